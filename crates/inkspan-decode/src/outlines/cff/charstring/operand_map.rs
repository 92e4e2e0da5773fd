//! A table that says which operands are the dx and the dy of each point that a path operator adds.
//!
//! The table has an [`OperandMap`] for each operator and each short stack, so drawing takes no branch
//! on the operator. A long stack is drawn as several short ones.
//!
//! For example, `10 20 30 40 hvcurveto` draws one curve that starts horizontally and ends vertically.
//! The map for `hvcurveto` with four operands is:
//!
//! ```text
//! point   dx          dy          flag       the pen moves by
//!   0     operand 0   none        cubic      (10, 0)
//!   1     operand 1   operand 2   cubic      (20, 30)
//!   2     none        operand 3   on curve   (0, 40)
//! ```

use super::op::*;
use super::step::{is_move, point_count, step};

/// The most points in an [`OperandMap`].
pub(super) const MAP_POINTS: usize = 16;
/// The most operands for which the table has maps.
const MAP_OPERANDS: usize = 24;

const PATH_OPERATORS: [u8; 13] = [
    RRCURVETO, RMOVETO, HMOVETO, VMOVETO, RLINETO, HLINETO, VLINETO, RCURVELINE, RLINECURVE,
    HHCURVETO, VVCURVETO, HVCURVETO, VHCURVETO,
];

/// The table has a row for each of [`PATH_OPERATORS`], and a column for each count of operands.
static MAPS: [[OperandMap; MAP_OPERANDS + 1]; PATH_OPERATORS.len()] = {
    let mut maps = [[OperandMap::EMPTY; MAP_OPERANDS + 1]; PATH_OPERATORS.len()];
    let mut row = 0;
    while row < PATH_OPERATORS.len() {
        let mut count = 0;
        while count <= MAP_OPERANDS {
            maps[row][count] = OperandMap::new(PATH_OPERATORS[row], count as u16);
            count += 1;
        }
        row += 1;
    }
    maps
};

/// The steps of one operator with one count of operands. A map fills one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct OperandMap {
    /// The positions on the stack of each point's dx and dy. A position of -1 widens to
    /// [`NO_OPERAND`](super::step::NO_OPERAND).
    pub operands: [i8; 2 * MAP_POINTS],
    pub flags: [u8; MAP_POINTS],
    pub point_count: u8,
    pub is_move: bool,
    /// This is false if the points do not fit in a map, or if a move lacks operands.
    is_valid: bool,
}

impl OperandMap {
    const EMPTY: Self = Self {
        operands: [0; _],
        flags: [0; _],
        point_count: 0,
        is_move: false,
        is_valid: false,
    };

    const fn new(operator: u8, count: u16) -> Self {
        let mut map = Self::EMPTY;
        let points = match point_count(operator, count) {
            Some(points) if points as usize <= MAP_POINTS => points as usize,
            _ => return map,
        };
        let mut point = 0;
        while point < points {
            let step = step(operator, count, point as u16);
            map.operands[2 * point] = step.operands[0] as i8;
            map.operands[2 * point + 1] = step.operands[1] as i8;
            map.flags[point] = step.flag;
            point += 1;
        }
        Self {
            point_count: points as u8,
            is_move: is_move(operator),
            is_valid: true,
            ..map
        }
    }
}

/// An operator that moves or draws, held as its row in the table.
#[derive(Clone, Copy)]
pub(super) struct PathOperator(u8);

impl PathOperator {
    /// `rrcurveto` comes first in [`PATH_OPERATORS`].
    pub(super) const RRCURVETO: Self = Self(0);

    /// Returns `None` if `operator` is not a path operator.
    #[inline(always)]
    pub(super) fn new(operator: u8) -> Option<Self> {
        static ROWS: [u8; 256] = {
            let mut rows = [u8::MAX; 256];
            let mut row = 0;
            while row < PATH_OPERATORS.len() {
                rows[PATH_OPERATORS[row] as usize] = row as u8;
                row += 1;
            }
            rows
        };
        let row = ROWS[usize::from(operator)];
        (usize::from(row) < PATH_OPERATORS.len()).then_some(Self(row))
    }

    /// Returns the map for `count` operands, or `None` if they are too many or too few.
    #[inline(always)]
    pub(super) fn map(self, count: usize) -> Option<&'static OperandMap> {
        MAPS[usize::from(self.0)]
            .get(count)
            .filter(|map| map.is_valid)
    }

    /// Splits a stack of `count` operands that has no map. Returns a map for the first operands, and
    /// how many it takes, or `None` for a move that lacks operands.
    ///
    /// The cut falls where the operator does with the rest what it would have done anyway: after
    /// whole segments, and after an even number of those that alternate in direction.
    #[cold]
    pub(super) fn split_first(self, count: usize) -> Option<(&'static OperandMap, usize)> {
        let (operator, taken) = match PATH_OPERATORS[usize::from(self.0)] {
            RMOVETO | HMOVETO | VMOVETO => {
                return Some((&OperandMap::EMPTY, count.checked_sub(2)?));
            }
            RRCURVETO | RCURVELINE => (RRCURVETO, 18),
            RLINETO | RLINECURVE => (RLINETO, 16),
            operator @ (HHCURVETO | VVCURVETO) => (operator, 16 + count % 4),
            operator @ (HVCURVETO | VHCURVETO) => (operator, 16 + (count & 2)),
            operator => (operator, 16),
        };
        Some((Self::new(operator)?.map(taken)?, taken))
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use inkspan_outline::flag::{CUBIC, ON_CURVE};

    use super::super::step::Step;
    use super::*;

    fn steps_from_maps(operator: PathOperator, count: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut bottom = 0;
        while bottom < count {
            let left = count - bottom;
            let (map, taken) = match operator.map(left) {
                Some(map) => (map, left),
                None => operator.split_first(left).unwrap(),
            };
            let position = |at: usize| (map.operands[at] as u16).saturating_add(bottom as u16);
            steps.extend((0..usize::from(map.point_count)).map(|point| Step {
                operands: [position(2 * point), position(2 * point + 1)],
                flag: map.flags[point],
            }));
            bottom += taken;
        }
        steps
    }

    #[test]
    fn one_turning_curve_has_the_map_of_the_example() {
        let map = PathOperator::new(HVCURVETO).unwrap().map(4).unwrap();
        assert_eq!(map.point_count, 3);
        assert_eq!(map.operands[..6], [0, -1, 1, 2, -1, 3]);
        assert_eq!(map.flags[..3], [CUBIC, CUBIC, ON_CURVE]);
    }

    #[test]
    fn a_long_stack_in_parts_has_the_steps_of_the_whole() {
        for operator in PATH_OPERATORS {
            for count in 2..100 {
                let points = 0..point_count(operator, count).unwrap();
                let whole: Vec<_> = points.map(|point| step(operator, count, point)).collect();
                let in_parts = steps_from_maps(PathOperator::new(operator).unwrap(), count.into());
                assert_eq!(in_parts, whole, "operator {operator} with {count} operands");
            }
        }
    }
}
