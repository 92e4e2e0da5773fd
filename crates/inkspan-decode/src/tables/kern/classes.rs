//! Formats 2 and 3, which have a value for each class of left glyph and each class of right glyph.

use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, Field, follow, read_at};

/// A value for each glyph from `first` on.
#[derive(Clone, Copy, Debug)]
pub(super) struct ClassTable<'a, T> {
    first: u16,
    classes: Array<'a, T>,
}

impl<'a, T: Field> ClassTable<'a, T> {
    pub(super) fn at(parent: &'a [u8], offset: u16) -> Option<Self> {
        let mut cursor = Cursor::new(follow(parent, offset.into())?);
        Some(Self {
            first: cursor.read().ok()?,
            classes: cursor.counted_array().ok()?,
        })
    }

    pub(super) fn get(&self, glyph: GlyphId) -> Option<T> {
        let index = glyph.to_u16()?.checked_sub(self.first)?;
        self.classes.get(index.into())
    }
}

/// Format 2. A class is stored as a byte offset, and the two of a pair add up to that of its value.
#[derive(Clone, Copy, Debug)]
pub struct ClassArray<'a> {
    subtable: &'a [u8],
    rows: ClassTable<'a, u16>,
    columns: ClassTable<'a, u16>,
    values_offset: u16,
}

impl<'a> ClassArray<'a> {
    /// Offsets count from the start of `subtable`, and `fields` is just past its header.
    pub(super) fn parse(subtable: &'a [u8], mut fields: Cursor<'a>) -> Option<Self> {
        let _row_size: u16 = fields.read().ok()?;
        Some(Self {
            subtable,
            rows: ClassTable::at(subtable, fields.read().ok()?)?,
            columns: ClassTable::at(subtable, fields.read().ok()?)?,
            values_offset: fields.read().ok()?,
        })
    }

    pub(super) fn row(&self, left: GlyphId) -> u16 {
        self.rows.get(left).unwrap_or(0)
    }

    pub(super) fn column(&self, right: GlyphId) -> u16 {
        self.columns.get(right).unwrap_or(0)
    }

    pub(super) fn find(&self, left: GlyphId, right: GlyphId) -> Option<i16> {
        // A glyph that does not kern has a row that lies before the values.
        let row = Some(self.row(left)).filter(|&row| row >= self.values_offset)?;
        let offset = usize::from(row) + usize::from(self.column(right));
        read_at(self.subtable, offset).ok()
    }
}

/// Format 3. Two classes lead to an index, and that to one of at most 255 values.
#[derive(Clone, Copy, Debug)]
pub struct IndexArray<'a> {
    values: Array<'a, i16>,
    rows: &'a [u8],
    columns: &'a [u8],
    column_count: u8,
    indices: &'a [u8],
}

impl<'a> IndexArray<'a> {
    pub(super) fn parse(mut fields: Cursor<'a>) -> Option<Self> {
        let (glyph_count, value_count): (u16, u8) = fields.read().ok()?;
        let (row_count, column_count, _flags): (u8, u8, u8) = fields.read().ok()?;
        let index_count = usize::from(row_count) * usize::from(column_count);
        Some(Self {
            values: fields.array(value_count.into()).ok()?,
            rows: fields.bytes(glyph_count.into()).ok()?,
            columns: fields.bytes(glyph_count.into()).ok()?,
            column_count,
            indices: fields.bytes(index_count).ok()?,
        })
    }

    pub(super) fn row(&self, left: GlyphId) -> Option<u8> {
        self.rows.get(left.get() as usize).copied()
    }

    pub(super) fn column(&self, right: GlyphId) -> Option<u8> {
        self.columns.get(right.get() as usize).copied()
    }

    pub(super) fn find(&self, left: GlyphId, right: GlyphId) -> Option<i16> {
        let row_start = usize::from(self.row(left)?) * usize::from(self.column_count);
        let cell = row_start + usize::from(self.column(right)?);
        self.values.get(usize::from(*self.indices.get(cell)?))
    }
}
