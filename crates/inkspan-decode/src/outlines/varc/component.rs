//! The component records of `VARC`.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

use alloc::vec::Vec;

use inkspan_outline::Transform;

use super::store::{self, NO_VARIATION};
use super::table::Varc;
use crate::limits::Budget;
use crate::read::cursor::{Cursor, Truncated};
use crate::variations::component::TransformFields;
use crate::variations::packed::Values;
use crate::{Error, F2Dot14, GlyphId};

const RESET_UNSPECIFIED_AXES: u32 = 0x0001;
const HAS_AXES: u32 = 0x0002;
const AXIS_VALUES_VARY: u32 = 0x0004;
const TRANSFORM_VARIES: u32 = 0x0008;
const HAS_CONDITION: u32 = 0x0080;
const GLYPH_IS_24_BITS: u32 = 0x1000;
const RESERVED: u32 = !0x7FFF;
/// The flag of each transform field, in stored order.
const HAS_FIELD: [u32; 9] = [
    0x0010, 0x0020, 0x0040, 0x0100, 0x0200, 0x2000, 0x4000, 0x0400, 0x0800,
];

/// One component of a variable composite.
pub(super) struct Component<'a> {
    flags: u32,
    pub glyph: GlyphId,
    /// The number of the condition under which the component is drawn.
    pub condition: Option<u32>,
    /// The packed indices of the variation axes that the component sets.
    axis_list: &'a [u8],
    /// The item of the store that varies the axis values.
    axis_deltas: u32,
    /// The item of the store that varies the transform.
    transform_deltas: u32,
    /// Whether the record stores each of the transform fields.
    present: [bool; 9],
    fields: TransformFields,
}

impl<'a> Component<'a> {
    /// Reads a record, and puts a value for each of its [`axes`](Self::axes) in `axis_values`.
    pub(super) fn read(
        cursor: &mut Cursor<'_>,
        varc: &Varc<'a>,
        axis_values: &mut Vec<f32>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let flags = read_varying_uint(cursor)?;
        let optional = |cursor: &mut Cursor<'_>, flag| {
            (flags & flag != 0)
                .then(|| read_varying_uint(cursor))
                .transpose()
        };
        let glyph_size = if flags & GLYPH_IS_24_BITS != 0 { 3 } else { 2 };
        let glyph = cursor.uint(glyph_size)?.into();
        let condition = optional(cursor, HAS_CONDITION)?;
        let axis_list = match optional(cursor, HAS_AXES)? {
            Some(index) => varc.axis_lists.get(index as usize)?,
            None => &[],
        };
        read_axis_values(cursor, axis_list, axis_values)?;
        budget.spend(axis_values.len())?;
        let axis_deltas = optional(cursor, AXIS_VALUES_VARY)?.unwrap_or(NO_VARIATION);
        let transform_deltas = optional(cursor, TRANSFORM_VARIES)?.unwrap_or(NO_VARIATION);
        let present = HAS_FIELD.map(|flag| flags & flag != 0);
        let fields = TransformFields::read(cursor, present)?;
        // Each reserved flag that is set stands for one more number, which is skipped.
        for _ in 0..(flags & RESERVED).count_ones() {
            read_varying_uint(cursor)?;
        }
        Ok(Self {
            flags,
            glyph,
            condition,
            axis_list,
            axis_deltas,
            transform_deltas,
            present,
            fields,
        })
    }

    /// Adds the deltas at `coords` to the axis values and the transform.
    pub(super) fn vary(
        &mut self,
        varc: &Varc<'_>,
        coords: &[F2Dot14],
        axis_values: &mut [f32],
        budget: &mut Budget,
    ) -> Result<(), Error> {
        store::vary(varc.store, self.axis_deltas, coords, axis_values, budget)?;
        // Only the fields that are present have deltas.
        let count = self
            .present
            .iter()
            .filter(|&&is_present| is_present)
            .count();
        let mut deltas = [0.0; 9];
        store::vary(
            varc.store,
            self.transform_deltas,
            coords,
            &mut deltas[..count],
            budget,
        )?;
        let fields = self
            .fields
            .0
            .iter_mut()
            .zip(self.present)
            .filter(|&(_, is_present)| is_present);
        for ((field, _), delta) in fields.zip(deltas) {
            *field += delta;
        }
        Ok(())
    }

    /// Returns whether the axes that the component does not set go back to the font's location. If not,
    /// they keep the parent's values.
    pub(super) fn resets_axes(&self) -> bool {
        self.flags & RESET_UNSPECIFIED_AXES != 0
    }

    /// Returns the indices of the axes that the component sets.
    pub(super) fn axes(&self) -> impl Iterator<Item = u16> + use<'a> {
        let mut axes = Values::new(Cursor::new(self.axis_list));
        core::iter::from_fn(move || axes.read().ok().map(|axis| axis as u16))
    }

    pub(super) fn transform(&self) -> Transform {
        let mut fields = self.fields;
        if !self.present[TransformFields::SCALE_Y] {
            fields.make_scale_uniform();
        }
        fields.to_transform()
    }
}

/// Replaces `axis_values` with a value from `cursor` for each axis in `axis_list`.
fn read_axis_values(
    cursor: &mut Cursor<'_>,
    axis_list: &[u8],
    axis_values: &mut Vec<f32>,
) -> Result<(), Error> {
    const AXES: core::ops::Range<i32> = 0..1 << 16;
    let mut axes = Values::new(Cursor::new(axis_list));
    let mut values = Values::new(*cursor);
    axis_values.clear();
    while !axes.is_empty() {
        if !AXES.contains(&axes.read()?) || axis_values.len() == AXES.len() {
            return Err(Error::malformed(
                "a component sets an axis that no font can have",
            ));
        }
        axis_values.push(values.read()? as f32);
    }
    *cursor = values.rest();
    Ok(())
}

/// Reads a `uint32var`. The leading ones of its first byte tell how many bytes follow, and the rest of
/// that byte is the top of the number.
fn read_varying_uint(cursor: &mut Cursor<'_>) -> Result<u32, Truncated> {
    let first: u8 = cursor.read()?;
    let more_bytes = first.leading_ones();
    if more_bytes >= 4 {
        return cursor.read();
    }
    let high = u32::from(first & (0x7F >> more_bytes));
    let low = cursor.uint(more_bytes as usize)?;
    Ok((high << (8 * more_bytes)) | low)
}
