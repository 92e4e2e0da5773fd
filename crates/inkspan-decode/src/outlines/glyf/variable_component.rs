//! The component records of a variable composite in `glyf` format 1. Each record sets axis values of
//! its own, and `gvar` can vary those values and the record's transform.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/glyf1-varComposites.md>

use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, Truncated};
use crate::variations::component::TransformFields;

pub(super) const USE_MY_METRICS: u16 = 0x0001;
const AXIS_INDICES_ARE_WORDS: u16 = 0x0002;
const UNIFORM_SCALE: u16 = 0x0004;
/// The flags of the nine transform fields are this one and the next eight.
const HAS_FIRST_FIELD: u16 = 0x0008;
const GLYPH_IS_24_BITS: u16 = 0x1000;
pub(super) const AXIS_VALUES_VARY: u16 = 0x2000;
pub(super) const RESET_UNSPECIFIED_AXES: u16 = 0x4000;

/// The transform fields that each `gvar` point varies with its x and its y.
const FIELDS_OF_POINTS: [&[usize]; 5] = [&[0, 1], &[2], &[3, 4], &[5, 6], &[7, 8]];

/// One record of a variable composite.
pub(super) struct VariableComponent<'a> {
    flags: u16,
    pub glyph: GlyphId,
    axis_indices: &'a [u8],
    axis_values: Array<'a, i16>,
    /// Whether the record stores each of the transform fields.
    present: [bool; 9],
    pub fields: TransformFields,
}

impl<'a> VariableComponent<'a> {
    /// Reads all of a glyph's records. The glyph stores no count, so they go on until only padding is
    /// left.
    pub(super) fn read_all(
        mut cursor: Cursor<'a>,
    ) -> impl Iterator<Item = Result<Self, Truncated>> {
        const SMALLEST_SIZE: usize = 5;
        core::iter::from_fn(move || {
            (cursor.rest().len() >= SMALLEST_SIZE).then(|| Self::read(&mut cursor))
        })
    }

    fn read(cursor: &mut Cursor<'a>) -> Result<Self, Truncated> {
        let (flags, axis_count): (u16, u8) = cursor.read()?;
        let glyph_size = if flags & GLYPH_IS_24_BITS != 0 { 3 } else { 2 };
        let glyph = cursor.uint(glyph_size)?.into();
        let axis_indices = cursor.bytes(usize::from(axis_count) * axis_index_size(flags))?;
        let axis_values = cursor.array(axis_count.into())?;
        let present: [bool; 9] =
            core::array::from_fn(|field| flags & (HAS_FIRST_FIELD << field) != 0);
        let mut fields = TransformFields::read(cursor, present)?;
        if flags & UNIFORM_SCALE != 0 && !present[TransformFields::SCALE_Y] {
            fields.make_scale_uniform();
        }
        Ok(Self {
            flags,
            glyph,
            axis_indices,
            axis_values,
            present,
            fields,
        })
    }

    pub(super) fn has(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }

    /// Returns the index and the stored value of each variation axis that the component sets.
    pub(super) fn axes(&self) -> impl Iterator<Item = (u16, i16)> {
        let big_endian = |bytes: &[u8]| {
            bytes
                .iter()
                .fold(0, |index, &byte| (index << 8) | u16::from(byte))
        };
        self.axis_indices
            .chunks_exact(axis_index_size(self.flags))
            .map(big_endian)
            .zip(self.axis_values.iter())
    }

    /// Returns the fields that each of the transform's `gvar` points varies. A point exists if the
    /// record stores either of its fields, and it then varies both.
    pub(super) fn transform_points(&self) -> impl Iterator<Item = &'static [usize]> + use<> {
        let present = self.present;
        FIELDS_OF_POINTS
            .into_iter()
            .filter(move |fields| fields.iter().any(|&field| present[field]))
    }

    /// Returns how many points the component has in `gvar`.
    pub(super) fn point_count(&self) -> usize {
        let axis_points = if self.has(AXIS_VALUES_VARY) {
            self.axis_values.len()
        } else {
            0
        };
        axis_points + self.transform_points().count()
    }
}

fn axis_index_size(flags: u16) -> usize {
    if flags & AXIS_INDICES_ARE_WORDS != 0 {
        2
    } else {
        1
    }
}
