//! The meaning of each byte of a program. The names are the specification's, and the low bits of an
//! opcode carry its flags.
//!
//! A stack effect such as `a b -- c` lists what an instruction pops and then what it pushes, each
//! with the top of the stack last. `point…` stands for as many points as the loop count says.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM05/Chap5.html>

/// An instruction, without its flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    // The stack.
    /// `-- byte` is PUSHB for one byte. It and the next are half of most functions, so they have
    /// their own fast paths.
    PushByte,
    /// `-- byte byte` is PUSHB for two bytes.
    PushTwoBytes,
    /// `-- byte…` pushes up to 8 bytes from the code.
    Pushb,
    /// `-- word…` pushes up to 8 signed words from the code.
    Pushw,
    /// `-- byte…` reads a count from the code, and pushes that many bytes.
    Npushb,
    /// `-- word…` reads a count from the code, and pushes that many signed words.
    Npushw,
    /// `a -- a a`
    Dup,
    /// `a --`
    Pop,
    /// `… --`
    Clear,
    /// `a b -- b a`
    Swap,
    /// `-- height`
    Depth,
    /// `a … depth -- a … a`
    Cindex,
    /// `a … depth -- … a`
    Mindex,
    /// `a b c -- b c a`
    Roll,

    // Arithmetic in 26.6, and logic.
    /// `a b -- a+b`
    Add,
    /// `a b -- a-b`
    Sub,
    /// `a b -- a/b`
    Div,
    /// `a b -- a*b`
    Mul,
    /// `a -- abs(a)`
    Abs,
    /// `a -- -a`
    Neg,
    /// `a -- floor(a)`
    Floor,
    /// `a -- ceiling(a)`
    Ceiling,
    /// `a b -- max(a,b)`
    Max,
    /// `a b -- min(a,b)`
    Min,
    /// `a -- round(a)` rounds by the round state.
    Round,
    /// `a -- a` would compensate for a printer's dot size, which a screen does not need.
    Nround,
    /// `a b -- a<b`
    Lt,
    /// `a b -- a<=b`
    Lteq,
    /// `a b -- a>b`
    Gt,
    /// `a b -- a>=b`
    Gteq,
    /// `a b -- a==b`
    Eq,
    /// `a b -- a!=b`
    Neq,
    /// `a -- is_odd(round(a))`
    Odd,
    /// `a -- is_even(round(a))`
    Even,
    /// `a b -- a&&b`
    And,
    /// `a b -- a||b`
    Or,
    /// `a -- !a`
    Not,

    // Control flow.
    /// `condition --` skips to its ELSE or EIF if the condition is zero.
    If,
    /// `--` skips to its EIF.
    Else,
    /// `--` ends a branch.
    Eif,
    /// `offset --` jumps.
    Jmpr,
    /// `offset condition --` jumps if the condition is true.
    Jrot,
    /// `offset condition --` jumps if the condition is false.
    Jrof,
    /// `function --` defines a function.
    Fdef,
    /// `opcode --` defines an instruction.
    Idef,
    /// `--` ends a definition.
    Endf,
    /// `function --` calls a function.
    Call,
    /// `count function --` calls a function repeatedly.
    Loopcall,
    /// `number --` is for debuggers, and ends the program here.
    Debug,

    // The storage area and the control value table (CVT).
    /// `location value --` writes to storage.
    Ws,
    /// `location -- value` reads from storage.
    Rs,
    /// `cvt_index value --` writes a control value in pixels.
    Wcvtp,
    /// `cvt_index value --` writes a control value in font units.
    Wcvtf,
    /// `cvt_index -- value` reads a control value.
    Rcvt,

    // The projection and freedom vectors.
    /// `--` sets both vectors to a coordinate axis.
    Svtca,
    /// `--` sets the projection vector to a coordinate axis.
    Spvtca,
    /// `--` sets the freedom vector to a coordinate axis.
    Sfvtca,
    /// `to from --` sets the projection vector to a line.
    Spvtl,
    /// `to from --` sets the freedom vector to a line.
    Sfvtl,
    /// `to from --` sets the dual projection vector to a line.
    Sdpvtl,
    /// `x y --` sets the projection vector.
    Spvfs,
    /// `x y --` sets the freedom vector.
    Sfvfs,
    /// `--` sets the freedom vector to the projection vector.
    Sfvtpv,
    /// `-- x y` gets the projection vector.
    Gpv,
    /// `-- x y` gets the freedom vector.
    Gfv,

    // The rest of the graphics state.
    /// `point --` sets reference point 0.
    Srp0,
    /// `point --` sets reference point 1.
    Srp1,
    /// `point --` sets reference point 2.
    Srp2,
    /// `zone --` sets one zone pointer, and stands for SZP0, SZP1 and SZP2.
    Szp,
    /// `zone --` sets all three zone pointers.
    Szps,
    /// `count --` sets the loop count.
    Sloop,
    /// `distance --` sets the minimum distance.
    Smd,
    /// `distance --` sets the control value cut-in.
    Scvtci,
    /// `distance --` sets the single width cut-in.
    Sswci,
    /// `font_units --` sets the single width.
    Ssw,
    /// `--` turns auto flip on.
    Flipon,
    /// `--` turns auto flip off.
    Flipoff,
    /// `ppem --` sets the delta base.
    Sdb,
    /// `shift --` sets the delta shift.
    Sds,
    /// `--` selects rounding to the grid.
    Rtg,
    /// `--` selects rounding to the half grid.
    Rthg,
    /// `--` selects rounding to the double grid.
    Rtdg,
    /// `--` selects rounding down to the grid.
    Rdtg,
    /// `--` selects rounding up to the grid.
    Rutg,
    /// `--` turns rounding off.
    Roff,
    /// `selector --` selects a period, a phase and a threshold for rounding.
    Sround,
    /// `selector --` is SROUND for the diagonal grid.
    S45round,
    /// `value selector --` sets a flag of instruction control.
    Instctrl,

    // Measuring and moving points.
    /// `point -- coordinate` gets a coordinate.
    Gc,
    /// `to from -- distance` measures a distance.
    Md,
    /// `point coordinate --` sets a coordinate.
    Scfs,
    /// `point --` touches a point, and may round it.
    Mdap,
    /// `point cvt_index --` moves a point to a control value.
    Miap,
    /// `point --` moves a point to its original distance from rp0.
    Mdrp,
    /// `point cvt_index --` moves a point to a control value's distance from rp0.
    Mirp,
    /// `point distance --` moves a point to a distance from rp0.
    Msirp,
    /// `point… --` aligns points with rp0.
    Alignrp,
    /// `first second --` aligns two points with each other.
    Alignpts,
    /// `point a0 a1 b0 b1 --` moves a point to the intersection of two lines.
    Isect,
    /// `point… --` shifts points as a reference point was shifted.
    Shp,
    /// `contour --` shifts a contour as a reference point was shifted.
    Shc,
    /// `zone --` shifts a zone as a reference point was shifted.
    Shz,
    /// `point… distance --` shifts points by a distance.
    Shpix,
    /// `point… --` interpolates points between rp1 and rp2.
    Ip,
    /// `--` interpolates the untouched points.
    Iup,
    /// `point --` marks a point as untouched.
    Utp,
    /// `point… --` flips points on or off the curve.
    Flippt,
    /// `first last --` stands for FLIPRGON and FLIPRGOFF.
    Fliprg,
    /// `(exception point)… count --` moves points at single sizes.
    Deltap,
    /// `(exception cvt_index)… count --` changes control values at single sizes.
    Deltac,

    // The environment.
    /// `-- ppem` gets the size in whole pixels.
    Mppem,
    /// `-- size` gets the size in 26.6.
    Mps,
    /// `selector -- answers` asks about the rasterizer.
    Getinfo,
    /// `-- coordinate…` gets the location on each variation axis.
    Getvariation,
    /// `-- 17` is undocumented.
    Getdata,

    /// The font may define this opcode with IDEF.
    Undefined,
}

impl Op {
    #[inline(always)]
    pub(super) fn of(opcode: u8) -> Self {
        // A table makes a match on the result a single jump, with no test of ranges.
        const TABLE: [Op; 256] = {
            let mut table = [Op::Undefined; 256];
            let mut opcode = 0;
            while opcode < 256 {
                table[opcode] = Op::decode(opcode as u8);
                opcode += 1;
            }
            table
        };
        TABLE[usize::from(opcode)]
    }

    #[rustfmt::skip]
    const fn decode(opcode: u8) -> Self {
        use Op::*;
        // SANGW (7E) and AA (7F) are obsolete. SCANCTRL (85) and SCANTYPE (8D) choose a kind of
        // dropout control, and our monochrome has only one. All four just drop their operand.
        const LOW: [Op; 0x98] = [
            /* 00 */ Svtca, Svtca, Spvtca, Spvtca, Sfvtca, Sfvtca, Spvtl, Spvtl,
            /* 08 */ Sfvtl, Sfvtl, Spvfs, Sfvfs, Gpv, Gfv, Sfvtpv, Isect,
            /* 10 */ Srp0, Srp1, Srp2, Szp, Szp, Szp, Szps, Sloop,
            /* 18 */ Rtg, Rthg, Smd, Else, Jmpr, Scvtci, Sswci, Ssw,
            /* 20 */ Dup, Pop, Clear, Swap, Depth, Cindex, Mindex, Alignpts,
            /* 28 */ Undefined, Utp, Loopcall, Call, Fdef, Endf, Mdap, Mdap,
            /* 30 */ Iup, Iup, Shp, Shp, Shc, Shc, Shz, Shz,
            /* 38 */ Shpix, Ip, Msirp, Msirp, Alignrp, Rtdg, Miap, Miap,
            /* 40 */ Npushb, Npushw, Ws, Rs, Wcvtp, Rcvt, Gc, Gc,
            /* 48 */ Scfs, Md, Md, Mppem, Mps, Flipon, Flipoff, Debug,
            /* 50 */ Lt, Lteq, Gt, Gteq, Eq, Neq, Odd, Even,
            /* 58 */ If, Eif, And, Or, Not, Deltap, Sdb, Sds,
            /* 60 */ Add, Sub, Div, Mul, Abs, Neg, Floor, Ceiling,
            /* 68 */ Round, Round, Round, Round, Nround, Nround, Nround, Nround,
            /* 70 */ Wcvtf, Deltap, Deltap, Deltac, Deltac, Deltac, Sround, S45round,
            /* 78 */ Jrot, Jrof, Roff, Undefined, Rutg, Rdtg, Pop, Pop,
            /* 80 */ Flippt, Fliprg, Fliprg, Undefined, Undefined, Pop, Sdpvtl, Sdpvtl,
            /* 88 */ Getinfo, Idef, Roll, Max, Min, Pop, Instctrl, Undefined,
            /* 90 */ Undefined, Getvariation, Getdata, Undefined, Undefined, Undefined, Undefined, Undefined,
        ];
        match opcode {
            0x00..=0x97 => LOW[opcode as usize],
            0x98..=0xAF => Undefined,
            0xB0 => PushByte,
            0xB1 => PushTwoBytes,
            0xB2..=0xB7 => Pushb,
            0xB8..=0xBF => Pushw,
            0xC0..=0xDF => Mdrp,
            0xE0..=0xFF => Mirp,
        }
    }
}

/// Returns whether the flag of an instruction that has only one is set.
#[inline(always)]
pub(super) fn has_flag(opcode: u8) -> bool {
    (opcode & 1) == 1
}

/// Returns how many values PUSHB or PUSHW pushes.
#[inline(always)]
pub(super) fn push_count(opcode: u8) -> usize {
    usize::from(opcode & 7) + 1
}

/// Returns the instruction at `at` and the position of the next one, or `None` if the code ends too
/// soon to tell.
#[inline]
pub(super) fn step_over(code: &[u8], at: usize) -> Option<(Op, usize)> {
    let opcode = *code.get(at)?;
    let op = Op::of(opcode);
    let data_length = match op {
        Op::PushByte | Op::PushTwoBytes | Op::Pushb => push_count(opcode),
        Op::Pushw => 2 * push_count(opcode),
        Op::Npushb => 1 + usize::from(*code.get(at + 1)?),
        Op::Npushw => 1 + 2 * usize::from(*code.get(at + 1)?),
        _ => 0,
    };
    Some((op, at + 1 + data_length))
}
