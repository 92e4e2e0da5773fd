//! What each byte of a program means. The names are the specification's, and an opcode's low bits
//! carry its flags.

/// An instruction, without its flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Op {
    // The stack. The two shortest pushes stand apart, since they are half of most functions.
    PushByte, PushTwoBytes, Pushb, Pushw, Npushb, Npushw,
    Dup, Pop, Clear, Swap, Depth, Cindex, Mindex, Roll,
    // Arithmetic and logic.
    Add, Sub, Div, Mul, Abs, Neg, Floor, Ceiling, Max, Min, Round, Nround,
    Lt, Lteq, Gt, Gteq, Eq, Neq, Odd, Even, And, Or, Not,
    // Control flow.
    If, Else, Eif, Jmpr, Jrot, Jrof, Fdef, Idef, Endf, Call, Loopcall, Debug,
    // Storage and control values.
    Ws, Rs, Wcvtp, Wcvtf, Rcvt,
    // CpuToken.
    Svtca, Spvtca, Sfvtca, Spvtl, Sfvtl, Sdpvtl, Spvfs, Sfvfs, Sfvtpv, Gpv, Gfv,
    // The rest of the graphics state.
    Srp0, Srp1, Srp2, Szp, Szps, Sloop, Smd, Scvtci, Sswci, Ssw, Flipon, Flipoff, Sdb, Sds,
    Rtg, Rthg, Rtdg, Rdtg, Rutg, Roff, Sround, S45round, Instctrl,
    // Measuring and moving points.
    Gc, Md, Scfs, Mdap, Miap, Mdrp, Mirp, Msirp, Alignrp, Alignpts, Isect,
    Shp, Shc, Shz, Shpix, Ip, Iup, Utp, Flippt, Fliprg, Deltap, Deltac,
    // The environment.
    Mppem, Mps, Getinfo, Getvariation, Getdata,
    /// Free for the font to define.
    Undefined,
}

impl Op {
    #[inline(always)]
    pub(super) fn of(opcode: u8) -> Self {
        // Through a table, so that matching on the result is one jump, with no test of ranges.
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

/// How many values PUSHB or PUSHW pushes.
#[inline(always)]
pub(super) fn push_count(opcode: u8) -> usize {
    usize::from(opcode & 7) + 1
}

/// The instruction at `at`, and where the next one starts, if the code holds both.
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
