//! `GSUB` and `GPOS` with any scripts, features and feature variations.

use std::collections::BTreeMap;

use super::Table;
use super::layout::{coverage, lookup};

const NO_FEATURE: u16 = 0xFFFF;

/// A `GSUB` or `GPOS` table in the making. Features and lookups are numbered from 0 as they are added.
#[derive(Clone, Debug, Default)]
pub struct LayoutBuilder {
    scripts: BTreeMap<[u8; 4], Table>,
    features: Vec<([u8; 4], Table)>,
    lookups: Vec<Table>,
    /// Each set of conditions, with the features that it replaces.
    variations: Vec<[Table; 2]>,
}

impl LayoutBuilder {
    /// A table with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a script, with the features of its default language.
    pub fn script(mut self, tag: &[u8; 4], required: Option<u16>, features: &[u16]) -> Self {
        let language = Table::new()
            .u16s([0, required.unwrap_or(NO_FEATURE)])
            .bytes(counted(features));
        self.scripts
            .insert(*tag, Table::new().offset(2, language).u16(0));
        self
    }

    /// Adds a feature.
    pub fn feature(mut self, tag: &[u8; 4], lookups: &[u16]) -> Self {
        self.features.push((*tag, feature(lookups)));
        self
    }

    /// Adds a lookup.
    pub fn lookup(mut self, lookup: Table) -> Self {
        self.lookups.push(lookup);
        self
    }

    /// Gives a feature other lookups wherever `condition` holds, and no earlier one does.
    pub fn variation(mut self, condition: Table, feature_index: u16, lookups: &[u16]) -> Self {
        let alternates = Table::new()
            .u16s([1, 0, 1, feature_index])
            .offset(4, feature(lookups));
        self.variations
            .push([Table::new().u16(1).offset(4, condition), alternates]);
        self
    }

    /// The table.
    pub fn build(self) -> Table {
        let variations = Table::new()
            .u32(0x1_0000)
            .uint(4, self.variations.len())
            .offsets(4, self.variations.concat());
        let lookups = Table::new()
            .uint(2, self.lookups.len())
            .offsets(2, self.lookups);
        let scripts = tagged(self.scripts.into_iter().collect());
        Table::new()
            .u16s([1, 1])
            .offsets(2, [scripts, tagged(self.features), lookups])
            .offset(4, variations)
    }
}

/// The condition that the first axis is within a normalized range.
pub fn axis_range(min: f32, max: f32) -> Table {
    Table::new().u16s([1, 0]).f2dot14s([min, max])
}

/// A lookup of `GSUB` that replaces one glyph by another.
pub fn substitution(glyph: u16, substitute: u16) -> Table {
    let subtable = Table::new().u16(2).offset(2, coverage(&[glyph]));
    lookup(1, vec![subtable.u16s([1, substitute])])
}

/// A count, and then that many numbers.
pub fn counted(values: &[u16]) -> Table {
    Table::new()
        .uint(2, values.len())
        .u16s(values.iter().copied())
}

fn feature(lookups: &[u16]) -> Table {
    Table::new().u16(0).bytes(counted(lookups))
}

fn tagged(records: Vec<([u8; 4], Table)>) -> Table {
    let list = Table::new().uint(2, records.len());
    let add = |list: Table, (tag, table)| list.bytes(tag).offset(2, table);
    records.into_iter().fold(list, add)
}
