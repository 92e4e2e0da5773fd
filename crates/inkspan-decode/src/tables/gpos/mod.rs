//! `GPOS`: the positioning of glyphs, as far as it moves single glyphs and kerns pairs.
//!
//! A [`SingleLookup`] has a [`ValueRecord`] for each of its glyphs. A [`PairLookup`] leads to its
//! [`PairSubtable`]s. A subtable gives a [`PairRow`] for a first glyph, and the row holds an
//! [`Adjustment`] for each second glyph. A caller can list a row, or ask for one pair with
//! [`PairLookup::find`].
//!
//! Each of these types is a view of the font's bytes, and none allocates. As in a shaper, a part
//! that cannot be read is passed over. Parts can be shared, so a few bytes can stand for endless
//! work: a caller must charge the counts that the types give to a budget.
//!
//! Of the beyond-64k extension, the header and the formats of coverage tables and class definitions
//! are read. Its pair subtables, which have formats 3 and 4, are not.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gpos>

mod adjustment;
mod lookup;
mod pairs;
mod single;

pub use adjustment::{Adjustment, TextDirection, ValueRecord};
pub use lookup::PairLookup;
pub use pairs::{ClassRow, PairRow, PairSet, PairSubtable};
pub use single::SingleLookup;

use super::layout::LayoutTable;
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"GPOS");
const EXTENSION: u16 = 9;

impl<'a> Face<'a> {
    /// The positioning table.
    pub fn gpos(&self) -> Option<LayoutTable<'a>> {
        Some(LayoutTable::new(self.table(TAG)?, EXTENSION))
    }
}
