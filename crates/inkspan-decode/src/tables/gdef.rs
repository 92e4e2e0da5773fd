//! `GDEF`: the class of each glyph, and the deltas by which the values of `GPOS` vary.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gdef>

use alloc::vec::Vec;

use super::layout::class_def::ClassDef;
use super::layout::long_offset::long_offset;
use crate::read::cursor::{follow, read_at};
use crate::variations::store::{DeltaIndex, ItemStore};
use crate::{Face, Fixed, GlyphId, Location, Tag};

const TAG: Tag = Tag::new(b"GDEF");

/// The role of a glyph in text. A lookup can ignore the glyphs of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlyphClass {
    /// A spacing glyph for one character.
    Base,
    /// A spacing glyph for several characters.
    Ligature,
    /// A combining mark.
    Mark,
    /// A part of a character, or a glyph that the font does not classify.
    Other,
}

/// The glyph definitions. A table that is absent or damaged defines nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gdef<'a> {
    glyph_classes: ClassDef<'a>,
    store: Option<ItemStore<'a>>,
}

impl<'a> Gdef<'a> {
    fn new(table: &'a [u8]) -> Self {
        Self {
            glyph_classes: ClassDef::at(table, glyph_classes_offset(table)),
            store: item_store(table),
        }
    }

    /// The class of `glyph`.
    #[inline]
    pub fn glyph_class(&self, glyph: GlyphId) -> GlyphClass {
        match self.glyph_classes.class(glyph) {
            1 => GlyphClass::Base,
            2 => GlyphClass::Ligature,
            3 => GlyphClass::Mark,
            _ => GlyphClass::Other,
        }
    }

    /// Weighs the table's regions at `location`, once for all the values that vary.
    pub fn region_weights(&self, location: &Location) -> Vec<Fixed> {
        let Some(store) = self.store.filter(|_| !location.is_default()) else {
            return Vec::new();
        };
        let coords: Vec<Fixed> = location
            .coords()
            .iter()
            .map(|&coord| coord.into())
            .collect();
        store.region_weights(&coords).unwrap_or_default()
    }

    /// The deltas at the location that has these [`region_weights`](Self::region_weights).
    pub fn deltas(&self, weights: &'a [Fixed]) -> PositionDeltas<'a> {
        PositionDeltas {
            store: self.store.filter(|_| !weights.is_empty()),
            weights,
        }
    }
}

/// Finds the offset of the glyph classes, which can have 32 bits from version 1.4 on.
fn glyph_classes_offset(table: &[u8]) -> u32 {
    const SHORT_FIELD: usize = 4;
    const LONG_FIELD: usize = 18;
    const LONG_OFFSETS_MINOR_VERSION: u16 = 4;
    let short_offset: u16 = read_at(table, SHORT_FIELD).unwrap_or(0);
    long_offset(table, LONG_OFFSETS_MINOR_VERSION, LONG_FIELD).unwrap_or(short_offset.into())
}

/// Finds the item variation store, which the table has from version 1.3 on.
fn item_store(table: &[u8]) -> Option<ItemStore<'_>> {
    const STORE_FIELD: usize = 14;
    let (major_version, minor_version): (u16, u16) = read_at(table, 0).ok()?;
    if major_version != 1 || minor_version < 3 {
        return None;
    }
    let offset = read_at(table, STORE_FIELD).ok()?;
    ItemStore::parse(follow(table, offset)?).ok()
}

/// What one location adds to the values of `GPOS`. The default adds nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct PositionDeltas<'a> {
    store: Option<ItemStore<'a>>,
    weights: &'a [Fixed],
}

impl PositionDeltas<'_> {
    /// The number of regions, which is the most deltas that one value has.
    pub fn region_count(&self) -> usize {
        self.weights.len()
    }

    /// The delta at `index`, in font units. A row that cannot be read gives 0.
    pub(crate) fn get(&self, index: DeltaIndex) -> f32 {
        let Some(Ok(row)) = self.store.as_ref().map(|store| store.row(index)) else {
            return 0.0;
        };
        // The sum is exact: it has at most 2^16 terms, each of at most 2^47.
        let mut sum = 0_i64;
        for (region, delta) in row.take(self.region_count()) {
            let weight = self.weights.get(region).unwrap_or(&Fixed::ZERO);
            sum += i64::from(weight.0) * i64::from(delta);
        }
        (sum as f64 / f64::from(Fixed::ONE.0)) as f32
    }
}

impl<'a> Face<'a> {
    /// The glyph definitions that `GSUB` and `GPOS` rely on.
    pub fn gdef(&self) -> Gdef<'a> {
        Gdef::new(self.table(TAG).unwrap_or_default())
    }
}
