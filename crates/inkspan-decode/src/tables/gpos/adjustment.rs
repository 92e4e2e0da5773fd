//! Value records: how one glyph is moved, and the kerning that the two records of a pair amount to.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gpos#value-record>

use crate::read::cursor::{Cursor, Field, Truncated, follow, read_at};
use crate::tables::gdef::PositionDeltas;
use crate::variations::store::DeltaIndex;

const X_PLACEMENT: u16 = 0x0001;
const Y_PLACEMENT: u16 = 0x0002;
const X_ADVANCE: u16 = 0x0004;
const X_PLACEMENT_DEVICE: u16 = 0x0010;
const Y_PLACEMENT_DEVICE: u16 = 0x0020;
const X_ADVANCE_DEVICE: u16 = 0x0040;
/// The other bits of a value format are reserved.
const DEFINED_FIELDS: u16 = 0x00FF;

/// A device table of this format holds a [`DeltaIndex`]. The other formats correct single pixel
/// sizes, and are ignored.
const VARIATION_INDEX: u16 = 0x8000;

/// The way in which a script is read. `GPOS` lists the glyphs of a pair in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextDirection {
    /// The first glyph of a pair is the left one.
    LeftToRight,
    /// The first glyph of a pair is the right one.
    RightToLeft,
}

impl TextDirection {
    /// Puts the two members of a pair in visual order, with the left one first.
    #[inline]
    pub fn left_and_right<T>(self, first: T, second: T) -> (T, T) {
        match self {
            Self::LeftToRight => (first, second),
            Self::RightToLeft => (second, first),
        }
    }
}

/// A bit for each 16-bit field that a value record has. The fields are in the order of their bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct ValueFormat(pub u16);

impl ValueFormat {
    #[inline]
    pub(super) fn record_size(self) -> usize {
        2 * (self.0 & DEFINED_FIELDS).count_ones() as usize
    }

    /// Reads the field that `bit` stands for, if records of this format have it.
    #[inline]
    fn field<T: Field>(self, record: &[u8], bit: u16) -> Option<T> {
        if (self.0 & bit) == 0 {
            return None;
        }
        let earlier_fields = Self(self.0 & (bit - 1));
        read_at(record, earlier_fields.record_size()).ok()
    }
}

/// The formats of the value records for the first and the second glyph.
#[derive(Clone, Copy, Debug)]
pub(super) struct AdjustmentFormat {
    first: ValueFormat,
    second: ValueFormat,
}

impl Field for AdjustmentFormat {
    const SIZE: usize = 4;

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok(Self {
            first: ValueFormat(cursor.read()?),
            second: ValueFormat(cursor.read()?),
        })
    }
}

impl AdjustmentFormat {
    /// Whether a pair changes nothing but the advance of its first glyph, as in most fonts.
    #[inline]
    pub(super) fn is_advance_only(self) -> bool {
        (self.first.0, self.second.0) == (X_ADVANCE, 0)
    }

    /// The size of both records together, in bytes.
    #[inline]
    pub(super) fn record_size(self) -> usize {
        self.first.record_size() + self.second.record_size()
    }
}

/// How one glyph is moved, and how its advance changes, in font units.
#[derive(Clone, Copy, Debug)]
pub struct ValueRecord<'a> {
    format: ValueFormat,
    fields: &'a [u8],
    /// The table from whose start the offsets of device tables count.
    parent: &'a [u8],
}

impl<'a> ValueRecord<'a> {
    /// Reads the record at `cursor`, which lies in the table `parent`.
    #[inline]
    pub(super) fn read(
        cursor: &mut Cursor<'a>,
        format: ValueFormat,
        parent: &'a [u8],
    ) -> Option<Self> {
        Some(Self {
            format,
            fields: cursor.bytes(format.record_size()).ok()?,
            parent,
        })
    }

    /// How far the glyph moves to the right.
    pub fn x_placement(&self, deltas: &PositionDeltas<'_>) -> f32 {
        self.varied(X_PLACEMENT, X_PLACEMENT_DEVICE, deltas)
    }

    /// How far the glyph moves up.
    pub fn y_placement(&self, deltas: &PositionDeltas<'_>) -> f32 {
        self.varied(Y_PLACEMENT, Y_PLACEMENT_DEVICE, deltas)
    }

    /// What is added to the glyph's advance.
    pub fn x_advance(&self, deltas: &PositionDeltas<'_>) -> f32 {
        self.varied(X_ADVANCE, X_ADVANCE_DEVICE, deltas)
    }

    /// A stored value, plus what the location adds to it.
    fn varied(&self, value_bit: u16, device_bit: u16, deltas: &PositionDeltas<'_>) -> f32 {
        let stored: i16 = self.format.field(self.fields, value_bit).unwrap_or(0);
        let index = self.delta_index(device_bit);
        f32::from(stored) + index.map_or(0.0, |index| deltas.get(index))
    }

    fn delta_index(&self, device_bit: u16) -> Option<DeltaIndex> {
        let offset: u16 = self.format.field(self.fields, device_bit)?;
        let device = follow(self.parent, offset.into())?;
        let (index, format): (DeltaIndex, u16) = read_at(device, 0).ok()?;
        (format == VARIATION_INDEX).then_some(index)
    }
}

/// How the two glyphs of a pair are moved, and how their advances change.
#[derive(Clone, Copy, Debug)]
pub struct Adjustment<'a> {
    first: ValueRecord<'a>,
    second: ValueRecord<'a>,
}

impl<'a> Adjustment<'a> {
    /// Reads the two records at `offset` in `records`, which lie in the table `parent`.
    #[inline]
    pub(super) fn at(
        records: &'a [u8],
        offset: usize,
        format: AdjustmentFormat,
        parent: &'a [u8],
    ) -> Option<Self> {
        let mut cursor = Cursor::at(records, offset).ok()?;
        Some(Self {
            first: ValueRecord::read(&mut cursor, format.first, parent)?,
            second: ValueRecord::read(&mut cursor, format.second, parent)?,
        })
    }

    /// How much further apart the two glyphs are set, in font units.
    pub fn kerning(&self, direction: TextDirection, deltas: &PositionDeltas<'_>) -> f32 {
        let (left, right) = direction.left_and_right(&self.first, &self.second);
        left.x_advance(deltas) - left.x_placement(deltas) + right.x_placement(deltas)
    }
}
