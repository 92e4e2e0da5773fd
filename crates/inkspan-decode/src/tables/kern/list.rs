//! Format 0, which lists pairs one by one.

use crate::GlyphId;
use crate::read::cursor::{Cursor, Truncated};

/// The left glyph, the right glyph and the value, in two bytes each.
type Record = [u8; 6];

/// Pairs that ought to be in ascending order.
#[derive(Clone, Copy, Debug)]
pub struct PairList<'a>(&'a [Record]);

impl<'a> PairList<'a> {
    /// Reads as many of the stated pairs as there are bytes for.
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self, Truncated> {
        let count: u16 = cursor.read()?;
        let _search_fields: (u16, u16, u16) = cursor.read()?;
        let stated_size = usize::from(count) * size_of::<Record>();
        let bytes = cursor.bytes(stated_size.min(cursor.rest().len()))?;
        Ok(Self(bytes.as_chunks().0))
    }

    /// The number of records.
    pub fn record_count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn find(&self, left: GlyphId, right: GlyphId) -> Option<i16> {
        let index = self.position(left.to_u16()?, right.to_u16()?)?;
        Some(fields(&self.0[index]).2)
    }

    /// The pairs that a search finds, each once. Those are all of them, unless some are repeated or
    /// out of order.
    pub fn pairs(&self) -> impl Iterator<Item = (GlyphId, GlyphId, i16)> + use<'a> {
        let list = *self;
        let records = self.0.iter().map(fields).enumerate();
        records
            .filter(move |&(index, (left, right, _))| list.position(left, right) == Some(index))
            .map(|(_, (left, right, value))| (left.into(), right.into(), value))
    }

    /// The shaper searches with the standard library too, so in a list that is out of order both
    /// find the same pairs.
    fn position(&self, left: u16, right: u16) -> Option<usize> {
        let pair = |record: &Record| {
            let (left, right, _) = fields(record);
            (left, right)
        };
        self.0.binary_search_by_key(&(left, right), pair).ok()
    }
}

fn fields(record: &Record) -> (u16, u16, i16) {
    Cursor::new(record).read().unwrap_or_default()
}
