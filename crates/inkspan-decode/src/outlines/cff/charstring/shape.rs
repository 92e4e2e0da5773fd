//! What each drawing operator makes of its operands.
//!
//! Every one of them adds points, and each point's dx and dy is either an operand or zero. Which
//! operand depends only on the operator and on how many there are, so [`step`] is worked out at
//! compile time for short stacks, and drawing takes no branch on the operator. A long stack is drawn
//! as several short ones.

use inkspan_outline::flag::{CUBIC, ON_CURVE};

use super::op::*;

/// In place of an operand's position: the point does not move along this axis.
pub(super) const NONE: u16 = u16::MAX;
/// The most points in a [`Shape`].
pub(super) const POINTS: usize = 16;
/// The most operands for which shapes are prepared.
const OPERANDS: usize = 24;

/// One point: the positions on the stack of its dx and dy, and its flag.
type Step = ([u16; 2], u8);

/// The points of `operator` with `count` operands, or `None` for a move that lacks operands.
/// Operands that make no whole segment are ignored.
const fn point_count(operator: u8, count: u16) -> Option<u16> {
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

/// Point number `point` of `operator` with `count` operands.
const fn step(operator: u8, count: u16, point: u16) -> Step {
    let pair = [2 * point, 2 * point + 1];
    let in_curves = if point % 3 == 2 { ON_CURVE } else { CUBIC };
    match operator {
        // Moves take the last operands: the glyph's width, which `hmtx` has too, may come before.
        RMOVETO => ([count - 2, count - 1], ON_CURVE),
        HMOVETO | VMOVETO => (along(operator == HMOVETO, count - 1, NONE), ON_CURVE),
        HLINETO | VLINETO => (
            along(
                (operator == HLINETO) == point.is_multiple_of(2),
                point,
                NONE,
            ),
            ON_CURVE,
        ),
        RRCURVETO => (pair, in_curves),
        RCURVELINE if point < (count - 2) / 6 * 3 => (pair, in_curves),
        RLINECURVE if matches!(count / 2 - point, 2 | 3) => (pair, CUBIC),
        HHCURVETO | VVCURVETO => (
            parallel_curve(operator == HHCURVETO, count, point),
            in_curves,
        ),
        HVCURVETO | VHCURVETO => (
            turning_curve(operator == HVCURVETO, count, point),
            in_curves,
        ),
        _ => (pair, ON_CURVE),
    }
}

const fn along(is_horizontal: bool, main: u16, across: u16) -> [u16; 2] {
    if is_horizontal {
        [main, across]
    } else {
        [across, main]
    }
}

/// Curves that start and end along one axis. An odd operand comes first, and tilts the first start.
const fn parallel_curve(is_horizontal: bool, count: u16, point: u16) -> [u16; 2] {
    let first = count % 4 + point / 3 * 4;
    match point % 3 {
        0 => along(
            is_horizontal,
            first,
            if point == 0 && count % 2 == 1 {
                first - 1
            } else {
                NONE
            },
        ),
        1 => [first + 1, first + 2],
        _ => along(is_horizontal, first + 3, NONE),
    }
}

/// Curves that each turn from one axis to the other. An odd operand comes last, and tilts the last end.
const fn turning_curve(starts_horizontal: bool, count: u16, point: u16) -> [u16; 2] {
    let first = (count & 2) + point / 3 * 4;
    let is_horizontal = starts_horizontal == (point / 3).is_multiple_of(2);
    match point % 3 {
        0 => along(is_horizontal, first, NONE),
        1 => [first + 1, first + 2],
        _ => along(
            !is_horizontal,
            first + 3,
            if first + 5 == count { first + 4 } else { NONE },
        ),
    }
}

const fn is_move(operator: u8) -> bool {
    matches!(operator, RMOVETO | HMOVETO | VMOVETO)
}

/// The steps of one operator with one count of operands, in one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Shape {
    /// The positions of each point's dx and dy; -1 widens to [`NONE`].
    pub operands: [i8; 2 * POINTS],
    pub flags: [u8; POINTS],
    pub point_count: u8,
    pub is_move: bool,
    is_prepared: bool,
}

const DRAWING: [u8; 13] = [
    RRCURVETO, RMOVETO, HMOVETO, VMOVETO, RLINETO, HLINETO, VLINETO, RCURVELINE, RLINECURVE,
    HHCURVETO, VVCURVETO, HVCURVETO, VHCURVETO,
];

/// The number of an operator that draws.
#[derive(Clone, Copy)]
pub(super) struct Drawing(u8);

impl Drawing {
    /// `rrcurveto`, which comes first in [`DRAWING`].
    pub(super) const CURVES: Self = Self(0);

    #[inline(always)]
    pub(super) fn of(operator: u8) -> Option<Self> {
        static NUMBERS: [u8; 256] = {
            let mut numbers = [u8::MAX; 256];
            let mut number = 0;
            while number < DRAWING.len() {
                numbers[DRAWING[number] as usize] = number as u8;
                number += 1;
            }
            numbers
        };
        let number = NUMBERS[usize::from(operator)];
        (usize::from(number) < DRAWING.len()).then_some(Self(number))
    }

    /// The shape for `count` operands, unless it is too long or is an error.
    #[inline(always)]
    pub(super) fn shape(self, count: usize) -> Option<&'static Shape> {
        SHAPES[usize::from(self.0)]
            .get(count)
            .filter(|shape| shape.is_prepared)
    }

    /// For `count` operands that have no shape, that of the first few and their number. The operator
    /// then does with the rest what it would have done anyway. `None` for a move that lacks operands.
    #[cold]
    pub(super) fn front(self, count: usize) -> Option<(&'static Shape, usize)> {
        let (operator, taken) = match DRAWING[usize::from(self.0)] {
            RMOVETO | HMOVETO | VMOVETO => return Some((&Shape::EMPTY, count.checked_sub(2)?)),
            RRCURVETO | RCURVELINE => (RRCURVETO, 18),
            RLINETO | RLINECURVE => (RLINETO, 16),
            operator @ (HHCURVETO | VVCURVETO) => (operator, 16 + count % 4),
            operator @ (HVCURVETO | VHCURVETO) => (operator, 16 + (count & 2)),
            operator => (operator, 16),
        };
        Some((Self::of(operator)?.shape(taken)?, taken))
    }
}

static SHAPES: [[Shape; OPERANDS + 1]; DRAWING.len()] = {
    let mut shapes = [[Shape::EMPTY; OPERANDS + 1]; DRAWING.len()];
    let mut cell = 0;
    while cell < DRAWING.len() * (OPERANDS + 1) {
        let (number, count) = (cell / (OPERANDS + 1), cell % (OPERANDS + 1));
        shapes[number][count] = Shape::new(DRAWING[number], count as u16);
        cell += 1;
    }
    shapes
};

impl Shape {
    const EMPTY: Self = Self {
        operands: [0; _],
        flags: [0; _],
        point_count: 0,
        is_move: false,
        is_prepared: false,
    };

    const fn new(operator: u8, count: u16) -> Self {
        let mut shape = Self::EMPTY;
        let points = match point_count(operator, count) {
            Some(points) if points as usize <= POINTS => points as usize,
            _ => return shape,
        };
        let mut point = 0;
        while point < points {
            let ([dx, dy], flag) = step(operator, count, point as u16);
            (shape.operands[2 * point], shape.operands[2 * point + 1]) = (dx as i8, dy as i8);
            shape.flags[point] = flag;
            point += 1;
        }
        Self {
            point_count: points as u8,
            is_move: is_move(operator),
            is_prepared: true,
            ..shape
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn a_long_stack_in_parts_has_the_steps_of_the_whole() {
        for (operator, count) in DRAWING
            .into_iter()
            .flat_map(|operator| (2..100).map(move |count| (operator, count)))
        {
            let (drawing, mut bottom, mut steps) = (Drawing::of(operator).unwrap(), 0, Vec::new());
            while bottom < count {
                let left = count - bottom;
                let (shape, taken) = drawing
                    .shape(left)
                    .map_or_else(|| drawing.front(left).unwrap(), |shape| (shape, left));
                let place = |operand: i8| (operand as u16).saturating_add(bottom as u16);
                let points = shape
                    .operands
                    .as_chunks()
                    .0
                    .iter()
                    .zip(shape.flags)
                    .take(shape.point_count.into());
                steps.extend(
                    points.map(|(operands, flag): (&[i8; 2], _)| (operands.map(place), flag)),
                );
                bottom += taken;
            }
            let whole = (0..point_count(operator, count as u16).unwrap())
                .map(|point| step(operator, count as u16, point));
            assert_eq!(
                steps,
                Vec::from_iter(whole),
                "operator {operator} with {count} operands"
            );
        }
    }
}
