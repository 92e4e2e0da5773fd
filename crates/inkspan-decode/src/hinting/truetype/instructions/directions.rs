//! Instructions that set the projection and freedom vectors.

use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::vector::{Axis, Directions, Vector, difference, direction_of};
use crate::hinting::truetype::zones::{Node, Zp};

/// The operands of SPVFS and SFVFS, which need not have unit length.
pub(super) fn from_stack(operands: (i32, i32)) -> Option<Vector> {
    direction_of([operands.0, operands.1].map(|value| (value as i16).into()))
}

/// The direction of `line` or, if the opcode says so, a quarter turn to its left.
fn of_line(opcode: u8, line: Vector) -> Option<Vector> {
    direction_of(if opcode & 1 == 1 {
        [line[1].wrapping_neg(), line[0]]
    } else {
        line
    })
}

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn set_projection(&mut self, direction: Option<Vector>) {
        if let Some(direction) = direction {
            self.graphics.directions =
                Directions::new(direction, direction, self.graphics.directions.freedom);
        }
    }

    #[inline(never)]
    pub(super) fn set_freedom(&mut self, direction: Option<Vector>) {
        if let Some(direction) = direction {
            let Directions {
                projection, dual, ..
            } = self.graphics.directions;
            self.graphics.directions = Directions::new(projection, dual, direction);
        }
    }

    /// SPVFS. Even a zero vector resets the dual.
    #[inline(never)]
    pub(super) fn set_projection_from_stack(&mut self, operands: (i32, i32)) {
        self.set_projection(from_stack(operands).or(Some(self.graphics.directions.projection)));
    }

    fn line_ends(&mut self, (to, from): (i32, i32)) -> Option<[Node; 2]> {
        let ends = [
            self.zones.find(Zp::Zp1, to)?,
            self.zones.find(Zp::Zp2, from)?,
        ];
        Some(ends.map(|end| self.zones[end]))
    }

    /// A line of no length runs along x.
    fn current_direction(&mut self, opcode: u8, points: (i32, i32)) -> Option<Vector> {
        let [to, from] = self.line_ends(points)?;
        Some(of_line(opcode, difference(to.current, from.current)).unwrap_or(Axis::X.direction()))
    }

    /// SPVTL.
    #[inline(never)]
    pub(super) fn set_projection_to_line(&mut self, opcode: u8, points: (i32, i32)) {
        let direction = self.current_direction(opcode, points);
        self.set_projection(direction);
    }

    /// SFVTL.
    #[inline(never)]
    pub(super) fn set_freedom_to_line(&mut self, opcode: u8, points: (i32, i32)) {
        let direction = self.current_direction(opcode, points);
        self.set_freedom(direction);
    }

    /// SDPVTL. If the line had no length originally, neither vector is turned.
    #[inline(never)]
    pub(super) fn set_dual_to_line(&mut self, opcode: u8, points: (i32, i32)) -> Option<()> {
        let [to, from] = self.line_ends(points)?;
        let dual = of_line(opcode, difference(to.original, from.original));
        let projection = of_line(
            if dual.is_some() { opcode } else { 0 },
            difference(to.current, from.current),
        );
        let [projection, dual] =
            [projection, dual].map(|direction| direction.unwrap_or(Axis::X.direction()));
        self.graphics.directions =
            Directions::new(projection, dual, self.graphics.directions.freedom);
        Some(())
    }
}
