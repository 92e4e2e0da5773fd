//! The rules by which each path operator turns its operands into points.
//!
//! Every path operator adds points, and each point's dx and dy is either an operand or zero. Which
//! operand it is depends only on the operator and on the number of operands. These functions run at
//! compile time, to fill the table of operand maps.

use inkspan_outline::flag::{CUBIC, ON_CURVE};

use super::op::*;

/// Stands in place of an operand's position, where the dx or the dy is zero.
pub(super) const NO_OPERAND: u16 = u16::MAX;

/// One move of the pen, which adds one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Step {
    /// The positions of the dx and the dy, counted from the bottom of the stack.
    pub operands: [u16; 2],
    /// The point's flag in the outline.
    pub flag: u8,
}

pub(super) const fn is_move(operator: u8) -> bool {
    matches!(operator, RMOVETO | HMOVETO | VMOVETO)
}

/// Returns how many points `operator` adds when it has `count` operands, or `None` for a move that
/// lacks operands. Operands that make no whole segment are ignored.
pub(super) const fn point_count(operator: u8, count: u16) -> Option<u16> {
    Some(match operator {
        RMOVETO if count < 2 => return None,
        HMOVETO | VMOVETO if count < 1 => return None,
        RMOVETO | HMOVETO | VMOVETO => 1,
        HLINETO | VLINETO => count,
        RLINETO => count / 2,
        RRCURVETO => count / 6 * 3,
        RCURVELINE if count >= 2 => (count - 2) / 6 * 3 + 1,
        RLINECURVE if count >= 6 => count / 2,
        HHCURVETO | VVCURVETO | HVCURVETO | VHCURVETO => count / 4 * 3,
        _ => 0,
    })
}

/// Returns the step to point number `point` of `operator`, when it has `count` operands.
pub(super) const fn step(operator: u8, count: u16, point: u16) -> Step {
    let pair = [2 * point, 2 * point + 1];
    // In a run of curves, two control points come before each point on the curve.
    let curve_flag = if point % 3 == 2 { ON_CURVE } else { CUBIC };
    let (operands, flag) = match operator {
        // A move takes the last operands, because the glyph's width may come before them. The width
        // is not needed, since `hmtx` has it too.
        RMOVETO => ([count - 2, count - 1], ON_CURVE),
        HMOVETO | VMOVETO => (
            oriented(operator == HMOVETO, count - 1, NO_OPERAND),
            ON_CURVE,
        ),
        HLINETO | VLINETO => {
            let is_horizontal = (operator == HLINETO) == point.is_multiple_of(2);
            (oriented(is_horizontal, point, NO_OPERAND), ON_CURVE)
        }
        RRCURVETO => (pair, curve_flag),
        RCURVELINE if point < (count - 2) / 6 * 3 => (pair, curve_flag),
        // The two points before the last are the control points of the final curve.
        RLINECURVE if matches!(count / 2 - point, 2 | 3) => (pair, CUBIC),
        HHCURVETO | VVCURVETO => (
            parallel_curve(operator == HHCURVETO, count, point),
            curve_flag,
        ),
        HVCURVETO | VHCURVETO => (
            turning_curve(operator == HVCURVETO, count, point),
            curve_flag,
        ),
        _ => (pair, ON_CURVE),
    };
    Step { operands, flag }
}

/// Puts the operands `along` and `across` a direction in the order dx, dy.
const fn oriented(is_horizontal: bool, along: u16, across: u16) -> [u16; 2] {
    if is_horizontal {
        [along, across]
    } else {
        [across, along]
    }
}

/// Returns a point's operands in curves that start and end in the same direction. If the count is
/// odd, the extra operand comes first, and tilts the start of the first curve.
const fn parallel_curve(is_horizontal: bool, count: u16, point: u16) -> [u16; 2] {
    let first = count % 4 + point / 3 * 4;
    match point % 3 {
        0 if point == 0 && count % 2 == 1 => oriented(is_horizontal, first, first - 1),
        0 => oriented(is_horizontal, first, NO_OPERAND),
        1 => [first + 1, first + 2],
        _ => oriented(is_horizontal, first + 3, NO_OPERAND),
    }
}

/// Returns a point's operands in curves that each turn from horizontal to vertical or back. If the
/// count is odd, the extra operand comes last, and tilts the end of the last curve.
const fn turning_curve(starts_horizontal: bool, count: u16, point: u16) -> [u16; 2] {
    // Two spare operands at the bottom of the stack are skipped.
    let first = (count & 2) + point / 3 * 4;
    let is_horizontal = starts_horizontal == (point / 3).is_multiple_of(2);
    match point % 3 {
        0 => oriented(is_horizontal, first, NO_OPERAND),
        1 => [first + 1, first + 2],
        _ if first + 5 == count => oriented(!is_horizontal, first + 3, first + 4),
        _ => oriented(!is_horizontal, first + 3, NO_OPERAND),
    }
}
