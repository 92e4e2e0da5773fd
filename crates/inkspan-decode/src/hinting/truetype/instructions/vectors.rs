//! Instructions that set the projection and freedom vectors.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use crate::hinting::truetype::directions::Directions;
use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::opcode::has_flag;
use crate::hinting::truetype::vector::{GridAxis, Vector, difference, unit_vector};
use crate::hinting::truetype::zones::{ZonePoint, Zp};

/// Returns the direction of the operands of SPVFS or SFVFS, which need not have unit length.
pub(super) fn from_stack(operands: (i32, i32)) -> Option<Vector> {
    unit_vector([operands.0, operands.1].map(|value| (value as i16).into()))
}

/// Returns the unit vector along `line`, or the one a quarter turn counter-clockwise from it.
fn of_line(line: Vector, is_perpendicular: bool) -> Option<Vector> {
    if is_perpendicular {
        unit_vector([line[1].wrapping_neg(), line[0]])
    } else {
        unit_vector(line)
    }
}

impl Machine<'_> {
    /// Sets the projection vector and its dual, if there is a direction.
    #[inline(never)]
    pub(super) fn set_projection(&mut self, direction: Option<Vector>) {
        if let Some(direction) = direction {
            self.graphics.directions =
                Directions::new(direction, direction, self.graphics.directions.freedom);
        }
    }

    /// Sets the freedom vector, if there is a direction.
    #[inline(never)]
    pub(super) fn set_freedom(&mut self, direction: Option<Vector>) {
        if let Some(direction) = direction {
            let Directions {
                projection, dual, ..
            } = self.graphics.directions;
            self.graphics.directions = Directions::new(projection, dual, direction);
        }
    }

    /// `SPVFS: x y --` keeps the projection vector if both operands are zero, but resets the dual
    /// even then.
    #[inline(never)]
    pub(super) fn set_projection_from_stack(&mut self, operands: (i32, i32)) {
        self.set_projection(from_stack(operands).or(Some(self.graphics.directions.projection)));
    }

    fn line_ends(&mut self, (to, from): (i32, i32)) -> Option<[ZonePoint; 2]> {
        let ends = [
            self.zones.find(Zp::Zp1, to)?,
            self.zones.find(Zp::Zp2, from)?,
        ];
        Some(ends.map(|end| self.zones[end]))
    }

    /// Returns the direction that the opcode asks for, from the current positions of two points. A
    /// line of no length gives the x axis, as in FreeType.
    fn current_direction(&mut self, opcode: u8, points: (i32, i32)) -> Option<Vector> {
        let [to, from] = self.line_ends(points)?;
        let direction = of_line(difference(to.current, from.current), has_flag(opcode));
        Some(direction.unwrap_or(GridAxis::X.unit_vector()))
    }

    /// `SPVTL: to from --`
    #[inline(never)]
    pub(super) fn set_projection_to_line(&mut self, opcode: u8, points: (i32, i32)) {
        let direction = self.current_direction(opcode, points);
        self.set_projection(direction);
    }

    /// `SFVTL: to from --`
    #[inline(never)]
    pub(super) fn set_freedom_to_line(&mut self, opcode: u8, points: (i32, i32)) {
        let direction = self.current_direction(opcode, points);
        self.set_freedom(direction);
    }

    /// `SDPVTL: to from --` takes the dual from the original positions, and the projection vector
    /// from the current ones. If the line had no length originally, the flag turns neither vector,
    /// as in FreeType.
    #[inline(never)]
    pub(super) fn set_dual_to_line(&mut self, opcode: u8, points: (i32, i32)) -> Option<()> {
        let [to, from] = self.line_ends(points)?;
        let dual = of_line(difference(to.original, from.original), has_flag(opcode));
        let is_perpendicular = has_flag(opcode) && dual.is_some();
        let projection = of_line(difference(to.current, from.current), is_perpendicular);
        let dual = dual.unwrap_or(GridAxis::X.unit_vector());
        let projection = projection.unwrap_or(GridAxis::X.unit_vector());
        self.graphics.directions =
            Directions::new(projection, dual, self.graphics.directions.freedom);
        Some(())
    }
}
