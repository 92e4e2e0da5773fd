//! The codes of the operators, under their names in the specification.
//!
//! Each stack effect is written `before → after`, with the top of the stack last. Braces make a
//! group. `?` marks what is optional, `*` what comes any number of times, and `+` what comes at least
//! once. In `CFF`, the first operator that clears the stack may also have the glyph's width as an
//! extra operand at the bottom.

// Path operators. Each one clears the stack.

/// `dx dy →` Starts a contour.
pub(super) const RMOVETO: u8 = 21;
/// `dx →` Starts a contour.
pub(super) const HMOVETO: u8 = 22;
/// `dy →` Starts a contour.
pub(super) const VMOVETO: u8 = 4;
/// `{dx dy}+ →` Draws lines.
pub(super) const RLINETO: u8 = 5;
/// `dx {dy dx}* dy? →` Draws lines that are horizontal and vertical in turn.
pub(super) const HLINETO: u8 = 6;
/// `dy {dx dy}* dx? →` Draws lines that are vertical and horizontal in turn.
pub(super) const VLINETO: u8 = 7;
/// `{dxa dya dxb dyb dxc dyc}+ →` Draws curves.
pub(super) const RRCURVETO: u8 = 8;
/// `{dxa dya dxb dyb dxc dyc}+ dx dy →` Draws curves, and then one line.
pub(super) const RCURVELINE: u8 = 24;
/// `{dx dy}+ dxa dya dxb dyb dxc dyc →` Draws lines, and then one curve.
pub(super) const RLINECURVE: u8 = 25;
/// `dya? {dxa dxb dyb dxc}+ →` Draws curves that start and end horizontally.
pub(super) const HHCURVETO: u8 = 27;
/// `dxa? {dya dxb dyb dyc}+ →` Draws curves that start and end vertically.
pub(super) const VVCURVETO: u8 = 26;
/// `{da dxb dyb dc}+ last? →` Draws curves that start horizontally and vertically in turn.
pub(super) const HVCURVETO: u8 = 31;
/// `{da dxb dyb dc}+ last? →` Draws curves that start vertically and horizontally in turn.
pub(super) const VHCURVETO: u8 = 30;
/// `{dx dy base accent}? →` Ends the glyph. With operands, it adds two glyphs by their codes.
pub(super) const ENDCHAR: u8 = 14;

// Hint operators. Each one clears the stack.

/// `{edge width}+ →` Declares horizontal stems.
pub(super) const HSTEM: u8 = 1;
/// `{edge width}+ →` Declares vertical stems.
pub(super) const VSTEM: u8 = 3;
/// `{edge width}+ →` Declares horizontal stems in a glyph that has hint masks.
pub(super) const HSTEMHM: u8 = 18;
/// `{edge width}+ →` Declares vertical stems in a glyph that has hint masks.
pub(super) const VSTEMHM: u8 = 23;
/// `{edge width}* →` Chooses the active stems. A bit for each stem follows in the code.
pub(super) const HINTMASK: u8 = 19;
/// `{edge width}* →` Groups stems into counters. A bit for each stem follows in the code.
pub(super) const CNTRMASK: u8 = 20;

// Subroutines.

/// `number →` Calls a subroutine of the subfont.
pub(super) const CALLSUBR: u8 = 10;
/// `number →` Calls a global subroutine.
pub(super) const CALLGSUBR: u8 = 29;
/// `→` Returns to the caller, and leaves the stack as it is.
pub(super) const RETURN: u8 = 11;

// Variations, in `CFF2` only.

/// `index →` Chooses the item variation data whose regions later blends use.
pub(super) const VSINDEX: u8 = 15;
/// `values(n) deltas(n × regions) n → values(n)` Adds the weighted deltas to the values.
pub(super) const BLEND: u8 = 16;

// Prefixes.

/// `→ number` Pushes the 16-bit integer that follows in the code.
pub(super) const SHORT_INTEGER: u8 = 28;
/// `→ number` Pushes the 16.16 number that follows in the code.
pub(super) const FIXED_NUMBER: u8 = 255;
/// The next byte is one of the operators below.
pub(super) const ESCAPE: u8 = 12;

// Flex operators, after `ESCAPE`. Each one draws two curves and clears the stack.

/// `dx1 dy1 … dx6 dy6 depth →` The depth matters only to hinting.
pub(super) const FLEX: u8 = 35;
/// `dx1 dx2 dy2 dx3 dx4 dx5 dx6 →` Both ends and the joint are horizontal.
pub(super) const HFLEX: u8 = 34;
/// `dx1 dy1 dx2 dy2 dx3 dx4 dx5 dy5 dx6 →` The joint is horizontal, and the ends have the same y.
pub(super) const HFLEX1: u8 = 36;
/// `dx1 dy1 … dx5 dy5 d6 →` `d6` runs along x or y, whichever the curves have travelled further in.
pub(super) const FLEX1: u8 = 37;

// Arithmetic, stack and storage operators, after `ESCAPE`. A truth value is 1 or 0.

/// `a b → (a and b)`
pub(super) const AND: u8 = 3;
/// `a b → (a or b)`
pub(super) const OR: u8 = 4;
/// `a → (not a)`
pub(super) const NOT: u8 = 5;
/// `a b → (a = b)`
pub(super) const EQ: u8 = 15;
/// `first second a b → (first if a ≤ b, else second)`
pub(super) const IFELSE: u8 = 22;
/// `a → |a|`
pub(super) const ABS: u8 = 9;
/// `a → −a`
pub(super) const NEG: u8 = 14;
/// `a b → (a + b)`
pub(super) const ADD: u8 = 10;
/// `a b → (a − b)`
pub(super) const SUB: u8 = 11;
/// `a b → (a × b)`
pub(super) const MUL: u8 = 24;
/// `a b → (a / b)`
pub(super) const DIV: u8 = 12;
/// `a → √a`
pub(super) const SQRT: u8 = 26;
/// `→ number` The number is above 0 and at most 1.
pub(super) const RANDOM: u8 = 23;
/// `a →`
pub(super) const DROP: u8 = 18;
/// `a → a a`
pub(super) const DUP: u8 = 27;
/// `a b → b a`
pub(super) const EXCH: u8 = 28;
/// `aᵢ … a₀ i → aᵢ … a₀ aᵢ`
pub(super) const INDEX: u8 = 29;
/// `values(n) n j → values(n)` Rotates the values by `j` places towards the top.
pub(super) const ROLL: u8 = 30;
/// `value slot →` Stores the value in the transient array.
pub(super) const PUT: u8 = 20;
/// `slot → value` Loads a value from the transient array.
pub(super) const GET: u8 = 21;
