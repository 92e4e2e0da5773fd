//! The header of `GPOS`, and its lists of scripts, features and lookups.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2>

use super::lookup::PairLookup;
use crate::read::cursor::{Array, Cursor, Field, follow, read_at};
use crate::tables::layout::long_offset::long_offset;
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"GPOS");

/// A shaper tries these scripts, in this order, if the font lacks the script of the text. Only the
/// first is in the specification. Some fonts misspell it, or keep all their features under Latin.
const FALLBACK_SCRIPTS: [Tag; 3] = [Tag::new(b"DFLT"), Tag::new(b"dflt"), Tag::new(b"latn")];

/// Indic and some other scripts keep their kerning in `dist`.
const KERNING_FEATURES: [Tag; 2] = [Tag::new(b"kern"), Tag::new(b"dist")];

/// The positioning table. A table that is absent or damaged has no features and no lookups.
#[derive(Clone, Copy, Debug)]
pub struct Gpos<'a> {
    scripts: List<'a, (Tag, u16)>,
    features: List<'a, (Tag, u16)>,
    lookups: LookupList<'a>,
}

impl<'a> Gpos<'a> {
    fn new(table: &'a [u8]) -> Self {
        const VERSION_SIZE: usize = 4;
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
        }
    }

    /// The features of a script in its default language. `script_tags` holds the script's tags,
    /// with the preferred one first.
    pub fn features(&self, script_tags: &[Tag]) -> impl Iterator<Item = Feature<'a>> + use<'a> {
        let gpos = *self;
        let indices = self.feature_indices(script_tags).unwrap_or_default();
        indices.iter().filter_map(move |index| gpos.feature(index))
    }

    /// The lookup at `index`, if it adjusts pairs.
    pub fn pair_lookup(&self, index: u16) -> Option<PairLookup<'a>> {
        PairLookup::parse(self.lookups.get(index.into())?)
    }

    fn feature_indices(&self, script_tags: &[Tag]) -> Option<Array<'a, u16>> {
        /// The indices follow a reserved offset and the index of the required feature.
        const INDICES_FIELD: usize = 4;
        let mut candidates = script_tags.iter().chain(&FALLBACK_SCRIPTS);
        let script_offset = candidates.find_map(|&tag| self.script_offset(tag))?;
        let script = follow(self.scripts.data, script_offset.into())?;
        let language_offset: u16 = read_at(script, 0).ok()?;
        let language = follow(script, language_offset.into())?;
        Cursor::at(language, INDICES_FIELD)
            .ok()?
            .counted_array()
            .ok()
    }

    fn script_offset(&self, tag: Tag) -> Option<u16> {
        let (_, (found, offset)) = self.scripts.records.search(|(other, _)| other < tag)?;
        (found == tag).then_some(offset)
    }

    fn feature(&self, index: u16) -> Option<Feature<'a>> {
        let (tag, offset) = self.features.records.get(index.into())?;
        let mut cursor = Cursor::new(follow(self.features.data, offset.into())?);
        let _parameters_offset: u16 = cursor.read().ok()?;
        Some(Feature {
            tag,
            lookup_indices: cursor.counted_array().unwrap_or_default(),
        })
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

/// A typographic feature, and the lookups that carry it out.
#[derive(Clone, Copy, Debug)]
pub struct Feature<'a> {
    tag: Tag,
    lookup_indices: Array<'a, u16>,
}

impl<'a> Feature<'a> {
    /// Whether the feature kerns horizontal text.
    pub fn is_kerning(&self) -> bool {
        KERNING_FEATURES.contains(&self.tag)
    }

    /// The number of [`lookup_indices`](Self::lookup_indices).
    pub fn lookup_count(&self) -> usize {
        self.lookup_indices.len()
    }

    /// The feature's lookups, as indices for [`Gpos::pair_lookup`].
    pub fn lookup_indices(&self) -> impl Iterator<Item = u16> + use<'a> {
        self.lookup_indices.iter()
    }
}

impl<'a> Face<'a> {
    /// The positioning table.
    pub fn gpos(&self) -> Gpos<'a> {
        Gpos::new(self.table(TAG).unwrap_or_default())
    }
}
