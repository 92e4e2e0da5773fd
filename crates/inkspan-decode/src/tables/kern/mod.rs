//! `kern`: pairs of glyphs that are set closer or further apart, in Microsoft's layout or Apple's.
//!
//! [`Face::kerning`] and [`Face::kerning_pairs`] report the pairs that the table lists one by one.
//! [`Face::kern_subtables`] gives all four formats, for kerning as a shaper does.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/kern>
//! - <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6kern.html>

mod classes;
mod list;
mod machine;
mod subtable;

use alloc::collections::BTreeMap;
use core::iter;

pub use classes::{ClassArray, IndexArray};
pub use list::PairList;
pub use machine::StateMachine;
pub use subtable::KernSubtable;
use subtable::{Role, Stored};

use crate::limits::KERN_SUBTABLES;
use crate::read::cursor::{Cursor, read_at};
use crate::{Face, GlyphId, Tag};

const TAG: Tag = Tag::new(b"kern");

impl<'a> Face<'a> {
    fn stored_kern_subtables(&self) -> impl Iterator<Item = Stored<'a>> + use<'a> {
        let table = self.table(TAG).unwrap_or_default();
        // Apple's version is 1.0, and it and the count have 32 bits. Microsoft's have 16.
        let is_apple = read_at(table, 0) == Ok(1u16);
        let field_size = if is_apple { 4 } else { 2 };
        let mut cursor = Cursor::at(table, field_size).unwrap_or_default();
        let count = cursor.uint(field_size).unwrap_or(0) as usize;
        iter::from_fn(move || Stored::read(&mut cursor, is_apple).ok())
            .take(count.min(KERN_SUBTABLES.most))
    }

    /// The subtables for the advances of horizontal text. A shaper adds up all their values, even
    /// those that claim to be limits or to override others.
    pub fn kern_subtables(&self) -> impl Iterator<Item = KernSubtable<'a>> + use<'a> {
        self.stored_kern_subtables()
            .filter_map(|stored| stored.subtable)
    }

    fn pair_lists(&self) -> impl Iterator<Item = (PairList<'a>, Role)> + use<'a> {
        self.stored_kern_subtables()
            .filter_map(|stored| match stored.subtable? {
                KernSubtable::Listed(list) => Some((list, stored.role)),
                _ => None,
            })
    }

    /// What the listed pairs add to the advance of `left` when `right` follows it, in font units.
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> i32 {
        self.pair_lists().fold(0, |sum, (list, role)| {
            list.find(left, right)
                .map_or(sum, |value| role.combine(sum, value))
        })
    }

    /// Every listed pair whose [`kerning`](Self::kerning) is not 0, in ascending order.
    pub fn kerning_pairs(&self) -> impl Iterator<Item = (GlyphId, GlyphId, i32)> + use<> {
        let mut sums = BTreeMap::new();
        for (list, role) in self.pair_lists() {
            for (left, right, value) in list.pairs() {
                let sum = sums.entry((left, right)).or_default();
                *sum = role.combine(*sum, value);
            }
        }
        let pairs = sums.into_iter().filter(|&(_, sum)| sum != 0);
        pairs.map(|((left, right), sum)| (left, right, sum))
    }
}
