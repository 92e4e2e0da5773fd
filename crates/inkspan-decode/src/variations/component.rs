//! What the variable components of `glyf` and of `VARC` share: the transform, and the axis values.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

use alloc::vec::Vec;
use core::f32::consts::PI;

use inkspan_outline::Transform;

use crate::limits::Budget;
use crate::read::cursor::{Cursor, Truncated};
use crate::{Error, F2Dot14};

/// The nine fields of a component's transform, in stored order and in their stored units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TransformFields(pub [f32; 9]);

impl TransformFields {
    pub(crate) const SCALE_X: usize = 3;
    pub(crate) const SCALE_Y: usize = 4;
    const UNIT_SCALE: f32 = 1024.0;
    const RADIANS_PER_UNIT: f32 = PI / 4096.0;

    /// Reads the fields that are `present`. The others keep their defaults.
    pub(crate) fn read(cursor: &mut Cursor<'_>, present: [bool; 9]) -> Result<Self, Truncated> {
        let mut fields = [0.0; 9];
        fields[Self::SCALE_X] = Self::UNIT_SCALE;
        fields[Self::SCALE_Y] = Self::UNIT_SCALE;
        for (field, is_present) in fields.iter_mut().zip(present) {
            if is_present {
                *field = cursor.read::<i16>()?.into();
            }
        }
        Ok(Self(fields))
    }

    pub(crate) fn make_scale_uniform(&mut self) {
        self.0[Self::SCALE_Y] = self.0[Self::SCALE_X];
    }

    pub(crate) fn to_transform(self) -> Transform {
        let [
            dx,
            dy,
            rotation,
            scale_x,
            scale_y,
            skew_x,
            skew_y,
            center_x,
            center_y,
        ] = self.0;
        Transform::translate(-center_x, -center_y)
            // A positive skew in x leans to the left.
            .then(Transform::skew(
                -skew_x * Self::RADIANS_PER_UNIT,
                skew_y * Self::RADIANS_PER_UNIT,
            ))
            .then(Transform::scale(
                scale_x / Self::UNIT_SCALE,
                scale_y / Self::UNIT_SCALE,
            ))
            .then(Transform::rotate(rotation * Self::RADIANS_PER_UNIT))
            .then(Transform::translate(center_x + dx, center_y + dy))
    }
}

/// Coordinates for each level of nesting, which keep their memory from glyph to glyph.
#[derive(Clone, Debug, Default)]
pub(crate) struct CoordsPool(Vec<Vec<F2Dot14>>);

impl CoordsPool {
    /// Copies `inherited`, and overwrites it with `settings`. A setting is an axis index and a
    /// value in 16384ths.
    pub(crate) fn take(
        &mut self,
        inherited: &[F2Dot14],
        settings: impl Iterator<Item = (u16, f32)>,
        budget: &mut Budget,
    ) -> Result<Vec<F2Dot14>, Error> {
        let mut coords = self.0.pop().unwrap_or_default();
        coords.clear();
        coords.extend(inherited);
        for (axis, value) in settings {
            // Components may use axes that `fvar` does not list.
            coords.resize(coords.len().max(usize::from(axis) + 1), F2Dot14::ZERO);
            coords[usize::from(axis)] = F2Dot14::from_f32(value / f32::from(F2Dot14::ONE.0));
        }
        budget.spend(coords.len())?;
        Ok(coords)
    }

    pub(crate) fn give_back(&mut self, coords: Vec<F2Dot14>) {
        self.0.push(coords);
    }
}
