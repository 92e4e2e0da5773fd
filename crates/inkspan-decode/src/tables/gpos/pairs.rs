//! The pair adjustment subtables (lookup type 2), which list pairs by glyph or by class.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gpos>

use core::cmp::Ordering;

use super::adjustment::{Adjustment, AdjustmentFormat};
use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, Field, follow, read_at};
use crate::tables::layout::class_def::ClassDef;
use crate::tables::layout::coverage::Coverage;

/// The adjustments for pairs that start with one of some glyphs.
#[derive(Clone, Copy, Debug)]
pub struct PairSubtable<'a> {
    data: &'a [u8],
    first_glyphs: Coverage<'a>,
    format: AdjustmentFormat,
    rows: Rows<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Rows<'a> {
    /// Format 1 has the offset of a [`PairSet`] for each coverage index.
    Listed(Array<'a, u16>),
    /// Format 2.
    ByClass(ClassMatrix<'a>),
}

/// An adjustment for each class of first glyph and each class of second glyph.
#[derive(Clone, Copy, Debug)]
struct ClassMatrix<'a> {
    first_classes: ClassDef<'a>,
    second_classes: ClassDef<'a>,
    row_count: u16,
    column_count: u16,
    records: &'a [u8],
}

impl<'a> PairSubtable<'a> {
    /// Returns `None` if the header is damaged, and for formats 3 and 4, which are for glyph ids
    /// beyond 16 bits.
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        let (subtable_format, coverage_offset): (u16, u16) = cursor.read().ok()?;
        let format = cursor.read().ok()?;
        let rows = match subtable_format {
            1 => Rows::Listed(cursor.counted_array().ok()?),
            2 => Rows::ByClass(ClassMatrix {
                first_classes: ClassDef::at(data, cursor.read::<u16>().ok()?.into()),
                second_classes: ClassDef::at(data, cursor.read::<u16>().ok()?.into()),
                row_count: cursor.read().ok()?,
                column_count: cursor.read().ok()?,
                records: cursor.rest(),
            }),
            _ => return None,
        };
        Some(Self {
            data,
            first_glyphs: Coverage::parse(follow(data, coverage_offset.into())?)?,
            format,
            rows,
        })
    }

    /// The pairs that start with `first`, if the subtable covers that glyph.
    #[inline]
    pub fn row(&self, first: GlyphId) -> Option<PairRow<'a>> {
        let coverage_index = self.first_glyphs.index(first)?;
        Some(match self.rows {
            Rows::Listed(offsets) => {
                let set = follow(self.data, offsets.get(coverage_index)?.into())?;
                PairRow::Listed(PairSet::parse(set, self.format)?)
            }
            Rows::ByClass(matrix) => PairRow::ByClass(ClassRow {
                subtable: self.data,
                format: self.format,
                matrix,
                first_class: matrix.first_classes.class(first),
            }),
        })
    }
}

/// The pairs of one subtable that start with one glyph.
#[derive(Clone, Copy, Debug)]
pub enum PairRow<'a> {
    /// The row lists some second glyphs, and leaves the others to later subtables.
    Listed(PairSet<'a>),
    /// The row decides for every second glyph, so no later subtable is reached.
    ByClass(ClassRow<'a>),
}

/// Second glyphs in ascending order, each with its adjustment.
#[derive(Clone, Copy, Debug)]
pub struct PairSet<'a> {
    data: &'a [u8],
    format: AdjustmentFormat,
    records: &'a [u8],
    count: usize,
}

impl<'a> PairSet<'a> {
    fn parse(data: &'a [u8], format: AdjustmentFormat) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        let count = usize::from(cursor.read::<u16>().ok()?);
        Some(Self {
            data,
            format,
            records: cursor.bytes(count * Self::record_size(format)).ok()?,
            count,
        })
    }

    fn record_size(format: AdjustmentFormat) -> usize {
        u16::SIZE + format.record_size()
    }

    /// The number of second glyphs.
    pub fn pair_count(&self) -> usize {
        self.count
    }

    /// Each second glyph that [`find`](Self::find) finds, with its adjustment. Those are all of them,
    /// unless some are repeated or out of order.
    pub fn pairs(&self) -> impl Iterator<Item = (GlyphId, Adjustment<'a>)> + use<'a> {
        let set = *self;
        let second = move |index: usize| set.second(index);
        let is_sorted = (0..self.count).map(second).is_sorted_by(|a, b| a < b);
        (0..self.count)
            .filter(move |&index| {
                is_sorted || second(index).and_then(|glyph| set.position(glyph)) == Some(index)
            })
            .map_while(move |index| set.pair(index))
    }

    /// The adjustment for `second`, if the set lists that glyph.
    pub fn find(&self, second: GlyphId) -> Option<Adjustment<'a>> {
        let (_, adjustment) = self.pair(self.position(second)?)?;
        Some(adjustment)
    }

    /// The shaper searches each kind of record in the same way as here, so in a set that is out of
    /// order both find the same pairs.
    fn position(&self, second: GlyphId) -> Option<usize> {
        if self.format.is_advance_only() {
            let glyph = |&[high, low, _, _]: &[u8; 4]| u16::from_be_bytes([high, low]);
            let records = self.records.as_chunks().0;
            return records.binary_search_by_key(&second.to_u16()?, glyph).ok();
        }
        let mut candidates = 0..self.count;
        while !candidates.is_empty() {
            let middle = candidates.start.midpoint(candidates.end);
            match self.second(middle)?.cmp(&second) {
                Ordering::Less => candidates.start = middle + 1,
                Ordering::Greater => candidates.end = middle,
                Ordering::Equal => return Some(middle),
            }
        }
        None
    }

    #[inline]
    fn second(&self, index: usize) -> Option<GlyphId> {
        let offset = index * Self::record_size(self.format);
        read_at::<u16>(self.records, offset).ok().map(Into::into)
    }

    #[inline]
    fn pair(&self, index: usize) -> Option<(GlyphId, Adjustment<'a>)> {
        let offset = index * Self::record_size(self.format);
        let adjustment = Adjustment::at(self.records, offset + u16::SIZE, self.format, self.data)?;
        Some((self.second(index)?, adjustment))
    }
}

/// The adjustments of one first glyph against each class of second glyph.
#[derive(Clone, Copy, Debug)]
pub struct ClassRow<'a> {
    subtable: &'a [u8],
    format: AdjustmentFormat,
    matrix: ClassMatrix<'a>,
    first_class: u16,
}

impl<'a> ClassRow<'a> {
    /// The class of `second`, which is the same in every row of the subtable.
    #[inline]
    pub fn second_class(&self, second: GlyphId) -> u16 {
        self.matrix.second_classes.class(second)
    }

    /// The adjustment for `second_class`, or `None` if the subtable is too small for either class.
    #[inline]
    pub fn get(&self, second_class: u16) -> Option<Adjustment<'a>> {
        let matrix = &self.matrix;
        if self.first_class >= matrix.row_count || second_class >= matrix.column_count {
            return None;
        }
        let row_start = usize::from(self.first_class) * usize::from(matrix.column_count);
        let index = row_start + usize::from(second_class);
        let offset = index.checked_mul(self.format.record_size())?;
        Adjustment::at(matrix.records, offset, self.format, self.subtable)
    }
}
