//! The header of `GSUB` and `GPOS`, and its lists of scripts, features and lookups.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2>

use super::feature_variations::FeatureAlternates;
use super::long_offset::long_offset;
use super::lookup::Lookup;
use crate::read::cursor::{Array, Cursor, Field, follow, read_at};
use crate::tables::gdef::PositionDeltas;
use crate::{Location, Tag};

/// A `GSUB` or `GPOS` table. One that is absent or damaged has no scripts and no lookups.
#[derive(Clone, Copy, Debug)]
pub struct LayoutTable<'a> {
    scripts: List<'a, (Tag, u16)>,
    features: List<'a, (Tag, u16)>,
    lookups: LookupList<'a>,
    variations: Option<&'a [u8]>,
    /// The type of the lookups that only lead to their subtables by 32-bit offsets.
    extension_type: u16,
}

impl<'a> LayoutTable<'a> {
    pub(crate) fn new(table: &'a [u8], extension_type: u16) -> Self {
        const VERSION_SIZE: usize = 4;
        const VARIATIONS_MINOR_VERSION: u16 = 1;
        const VARIATIONS_FIELD: usize = 10;
        // From version 1.2 on, the header has a 32-bit offset to each list as well.
        const LONG_OFFSETS_MINOR_VERSION: u16 = 2;
        const LONG_SCRIPTS_FIELD: usize = 14;
        const LONG_FEATURES_FIELD: usize = 18;
        const LONG_LOOKUPS_FIELD: usize = 22;

        let (scripts, features, lookups): (u16, u16, u16) =
            read_at(table, VERSION_SIZE).unwrap_or_default();
        let long = |field| long_offset(table, LONG_OFFSETS_MINOR_VERSION, field);
        Self {
            scripts: List::at(table, long(LONG_SCRIPTS_FIELD).unwrap_or(scripts.into())),
            features: List::at(table, long(LONG_FEATURES_FIELD).unwrap_or(features.into())),
            lookups: match long(LONG_LOOKUPS_FIELD) {
                Some(offset) => LookupList::Long(List::at(table, offset)),
                None => LookupList::Short(List::at(table, lookups.into())),
            },
            variations: long_offset(table, VARIATIONS_MINOR_VERSION, VARIATIONS_FIELD)
                .and_then(|offset| follow(table, offset)),
            extension_type,
        }
    }

    /// The scripts for which the table has features.
    pub fn scripts(&self) -> impl Iterator<Item = Script<'a>> + use<'a> {
        let List { data, records } = self.scripts;
        records.iter().map(move |(tag, offset)| Script {
            tag,
            data: follow(data, offset.into()).unwrap_or_default(),
        })
    }

    /// The features that a variable font replaces at `location`.
    pub fn alternates(
        &self,
        location: &Location,
        deltas: &PositionDeltas<'_>,
    ) -> FeatureAlternates<'a> {
        self.variations
            .and_then(|table| FeatureAlternates::find(table, location, deltas))
            .unwrap_or_default()
    }

    /// The feature at `index`, or its alternate.
    pub fn feature(&self, index: u16, alternates: &FeatureAlternates<'a>) -> Option<Feature<'a>> {
        let (tag, offset) = self.features.records.get(index.into())?;
        let stored = || follow(self.features.data, offset.into());
        let mut cursor = Cursor::new(alternates.get(index).or_else(stored)?);
        let _parameters_offset: u16 = cursor.read().ok()?;
        Some(Feature {
            tag,
            lookup_indices: cursor.counted_array().unwrap_or_default(),
        })
    }

    /// Every feature as it is stored, whatever script it is for.
    #[cfg(feature = "hinting")]
    pub(crate) fn all_features(self) -> impl Iterator<Item = Feature<'a>> + use<'a> {
        let indices = 0..self.features.records.len() as u16;
        indices.filter_map(move |index| self.feature(index, &FeatureAlternates::default()))
    }

    /// Every lookup that can be read.
    #[cfg(feature = "hinting")]
    pub(crate) fn all_lookups(self) -> impl Iterator<Item = Lookup<'a>> + use<'a> {
        let count = match self.lookups {
            LookupList::Short(list) => list.records.len(),
            LookupList::Long(list) => list.records.len(),
        };
        (0..count as u16).filter_map(move |index| self.lookup(index))
    }

    /// The lookup at `index`, if it can be read.
    pub fn lookup(&self, index: u16) -> Option<Lookup<'a>> {
        Lookup::parse(self.lookups.get(index.into())?, self.extension_type)
    }
}

/// A counted array of records, whose offsets count from the start of `data`.
#[derive(Clone, Copy, Debug)]
struct List<'a, T> {
    data: &'a [u8],
    records: Array<'a, T>,
}

impl<'a, T: Field> List<'a, T> {
    fn at(table: &'a [u8], offset: u32) -> Self {
        let data = follow(table, offset).unwrap_or_default();
        Self {
            data,
            records: Cursor::new(data).counted_array().unwrap_or_default(),
        }
    }
}

/// The offsets of the lookups. They are as wide as the offset that leads to the list.
#[derive(Clone, Copy, Debug)]
enum LookupList<'a> {
    Short(List<'a, u16>),
    Long(List<'a, u32>),
}

impl<'a> LookupList<'a> {
    fn get(&self, index: usize) -> Option<&'a [u8]> {
        match self {
            Self::Short(list) => follow(list.data, list.records.get(index)?.into()),
            Self::Long(list) => follow(list.data, list.records.get(index)?),
        }
    }
}

/// A writing system, and the features that it has in its default language.
#[derive(Clone, Copy, Debug)]
pub struct Script<'a> {
    tag: Tag,
    data: &'a [u8],
}

impl<'a> Script<'a> {
    /// The script's tag, such as `latn`.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The index of the feature that cannot be turned off, if there is one, and those of the others.
    pub fn feature_indices(&self) -> (Option<u16>, impl Iterator<Item = u16> + use<'a>) {
        const NO_FEATURE: u16 = 0xFFFF;
        let mut cursor = Cursor::new(self.default_language().unwrap_or_default());
        let (_reserved, required): (u16, u16) = cursor.read().unwrap_or((0, NO_FEATURE));
        let others: Array<'a, u16> = cursor.counted_array().unwrap_or_default();
        ((required != NO_FEATURE).then_some(required), others.iter())
    }

    fn default_language(&self) -> Option<&'a [u8]> {
        // Some fonts list the default among the languages, under this tag, and shapers prefer that.
        const LISTED_DEFAULT: Tag = Tag::new(b"dflt");
        let mut cursor = Cursor::new(self.data);
        let default_offset: u16 = cursor.read().ok()?;
        let languages: Array<'a, (Tag, u16)> = cursor.counted_array().unwrap_or_default();
        let offset = match languages.search(|(tag, _)| tag < LISTED_DEFAULT) {
            Some((_, (tag, offset))) if tag == LISTED_DEFAULT => offset,
            _ => default_offset,
        };
        follow(self.data, offset.into())
    }
}

/// A typographic feature, and the lookups that carry it out.
#[derive(Clone, Copy, Debug)]
pub struct Feature<'a> {
    tag: Tag,
    lookup_indices: Array<'a, u16>,
}

impl<'a> Feature<'a> {
    /// The feature's tag, such as `kern`.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The feature's lookups, as indices for [`LayoutTable::lookup`].
    pub fn lookup_indices(&self) -> impl Iterator<Item = u16> + use<'a> {
        self.lookup_indices.iter()
    }
}
