//! The pair adjustments of `GPOS`. As in a shaper, a part that cannot be read is passed over.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use harfrust::Script;
use read_fonts::tables::gdef::Gdef;
use read_fonts::tables::gpos::{
    Gpos, PairPos, PairPosFormat1, PairPosFormat2, PositionSubtables, ValueRecord,
};
use read_fonts::tables::layout::{ClassDef, CoverageTable, DeviceOrVariationIndex, LookupFlag};
use read_fonts::tables::variations::ItemVariationStore;
use read_fonts::types::{F2Dot14, Tag};
use read_fonts::{FontData, FontRead, ReadError};

use super::{Budget, Row, Set};
use crate::{Error, GlyphId, Strike};

const KERN: Tag = Tag::new(b"kern");
/// Indic and other scripts keep their kerning in this feature.
const DIST: Tag = Tag::new(b"dist");

/// What each thing that is kept in memory costs, so that the budget also bounds memory.
const STEPS_PER_SUBTABLE: usize = 256;
const STEPS_PER_CLASS_MEMBER: usize = 4;

/// A font's positioning tables, at one location.
pub(super) struct Positioning<'a> {
    gpos: Option<Gpos<'a>>,
    glyph_classes: Option<ClassDef<'a>>,
    store: Option<ItemVariationStore<'a>>,
    coords: Vec<F2Dot14>,
    steps_per_value: usize,
}

impl<'a> Positioning<'a> {
    pub(super) fn new(strike: &'a Strike) -> Self {
        let table = |tag| {
            strike
                .font()
                .face()
                .table(crate::Tag::new(tag))
                .map(FontData::new)
        };
        let gdef = table(b"GDEF").and_then(|data| Gdef::read(data).ok());
        let is_varied = !strike.location().is_default();
        let store = gdef
            .as_ref()
            .filter(|_| is_varied)
            .and_then(|gdef| gdef.item_var_store()?.ok());
        let regions = store
            .as_ref()
            .and_then(|store| store.variation_region_list().ok());
        let region_steps = regions.map_or(0, |list| {
            usize::from(list.region_count()) * usize::from(list.axis_count()) / 8
        });
        Self {
            gpos: table(b"GPOS").and_then(|data| Gpos::read(data).ok()),
            glyph_classes: gdef.and_then(|gdef| gdef.glyph_class_def()?.ok()),
            store,
            coords: strike
                .location()
                .coords()
                .iter()
                .map(|coord| F2Dot14::from_bits(coord.0))
                .collect(),
            steps_per_value: 1 + region_steps,
        }
    }

    /// The lookups that kern `script` in its default language, or `None` if it has no such feature.
    pub(super) fn kerning_lookups(
        &self,
        script: Option<Script>,
        budget: &mut Budget,
    ) -> Result<Option<Vec<u16>>, Error> {
        let tags = script.map(Script::tags);
        let lists = self.gpos.as_ref().and_then(|gpos| {
            let scripts = gpos.script_list().ok()?;
            let chosen = scripts.select(tags.as_ref().map_or(&[], |tags| tags.as_slice()))?;
            Some((
                scripts.get(chosen.index).ok()?.default_lang_sys()?.ok()?,
                gpos.feature_list().ok()?,
            ))
        });
        let Some((language, features)) = lists else {
            return Ok(None);
        };
        let mut lookups: Option<BTreeSet<u16>> = None;
        for feature in language
            .feature_indices()
            .iter()
            .filter_map(|index| features.get(index.get()).ok())
        {
            budget.spend(1 + feature.lookup_list_indices().len())?;
            if [KERN, DIST].contains(&feature.tag) {
                lookups.get_or_insert_default().extend(
                    feature
                        .lookup_list_indices()
                        .iter()
                        .map(|index| index.get()),
                );
            }
        }
        Ok(lookups.map(Vec::from_iter))
    }

    /// Those of the lookups at `indices` that adjust pairs.
    pub(super) fn lookups(
        &self,
        indices: &[u16],
        is_rtl: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Lookup<'_>>, Error> {
        let Some(list) = self.gpos.as_ref().and_then(|gpos| gpos.lookup_list().ok()) else {
            return Ok(Vec::new());
        };
        let mut lookups = Vec::new();
        for lookup in indices
            .iter()
            .filter_map(|&index| list.lookups().get(index.into()).ok())
        {
            let Ok(PositionSubtables::Pair(tables)) = lookup.subtables() else {
                continue;
            };
            budget.spend((1 + tables.len()) * STEPS_PER_SUBTABLE)?;
            let subtables = tables.iter().flatten().filter_map(Subtable::new).collect();
            lookups.push(Lookup {
                font: self,
                flags: lookup.lookup_flag(),
                is_rtl,
                subtables,
            });
        }
        Ok(lookups)
    }

    /// A stored value, plus what the location adds.
    fn vary(
        &self,
        stored: Option<i16>,
        device: Option<Result<DeviceOrVariationIndex<'_>, ReadError>>,
    ) -> f32 {
        let delta = match (&self.store, device) {
            (Some(store), Some(Ok(DeviceOrVariationIndex::VariationIndex(index)))) => {
                store.compute_delta(index.into(), &self.coords)
            }
            _ => None,
        };
        f32::from(stored.unwrap_or(0)) + delta.map_or(0.0, |delta| delta.to_f64() as f32)
    }
}

pub(super) struct Lookup<'a> {
    font: &'a Positioning<'a>,
    flags: LookupFlag,
    is_rtl: bool,
    subtables: Vec<Subtable<'a>>,
}

struct Subtable<'a> {
    coverage: CoverageTable<'a>,
    pairs: Pairs<'a>,
}

enum Pairs<'a> {
    Listed(PairPosFormat1<'a>),
    /// With the atlas's characters in each second class, once they are needed.
    ByClass(PairPosFormat2<'a>, OnceCell<BTreeMap<u16, Vec<usize>>>),
}

impl<'a> Subtable<'a> {
    fn new(table: PairPos<'a>) -> Option<Self> {
        Some(match table {
            PairPos::Format1(table) => Self {
                coverage: table.coverage().ok()?,
                pairs: Pairs::Listed(table),
            },
            PairPos::Format2(table) => Self {
                coverage: table.coverage().ok()?,
                pairs: Pairs::ByClass(table, OnceCell::new()),
            },
            // These are for glyph ids beyond 16 bits.
            PairPos::Format3(_) | PairPos::Format4(_) => return None,
        })
    }
}

impl Lookup<'_> {
    /// Offers `row` the kerning of `first` against each glyph of `set`.
    pub(super) fn apply(
        &self,
        first: GlyphId,
        set: &Set,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(1 + self.subtables.len())?;
        row.start_lookup();
        for Subtable { coverage, pairs } in self.subtables.iter().filter(|_| !self.skips(first)) {
            let Some(index) = coverage.get(first.get()) else {
                continue;
            };
            match pairs {
                Pairs::Listed(table) => {
                    self.apply_listed(table, index as usize, set, row, budget)?
                }
                // It has a value for every second glyph, so no later subtable is reached.
                Pairs::ByClass(table, members) => {
                    budget.spend(if members.get().is_none() {
                        set.0.len() * STEPS_PER_CLASS_MEMBER
                    } else {
                        0
                    })?;
                    let members = members.get_or_init(|| self.second_classes(table, set));
                    return self.apply_classes(table, first, members, row, budget);
                }
            }
        }
        Ok(())
    }

    fn apply_listed(
        &self,
        table: &PairPosFormat1<'_>,
        index: usize,
        set: &Set,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Ok(list) = table.pair_sets().get(index) else {
            return Ok(());
        };
        budget.spend(list.pair_value_count().into())?;
        for record in list.pair_value_records().iter().flatten() {
            let second = GlyphId::new(record.second_glyph().to_u32());
            for place in set.places_of(second).filter(|_| !self.skips(second)) {
                budget.spend(self.font.steps_per_value)?;
                row.offer(
                    place,
                    self.gap(&record.value_record1, &record.value_record2),
                );
            }
        }
        Ok(())
    }

    fn apply_classes(
        &self,
        table: &PairPosFormat2<'_>,
        first: GlyphId,
        members: &BTreeMap<u16, Vec<usize>>,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(members.len() * self.font.steps_per_value)?;
        let (first_class, values) = (
            class_of(table.class_def1().ok().as_ref(), first),
            table.class_value_records(),
        );
        for (&second_class, places) in members {
            let units = values
                .get(first_class, second_class)
                .map_or(0.0, |[first, second]| self.gap(&first, &second));
            if units != 0.0 {
                budget.spend(places.len())?;
                places.iter().for_each(|&place| row.offer(place, units));
            }
        }
        Ok(())
    }

    fn second_classes(&self, table: &PairPosFormat2<'_>, set: &Set) -> BTreeMap<u16, Vec<usize>> {
        let (classes, mut members) = (table.class_def2().ok(), BTreeMap::<u16, Vec<usize>>::new());
        for &(glyph, place) in set.0.iter().filter(|&&(glyph, _)| !self.skips(glyph)) {
            members
                .entry(class_of(classes.as_ref(), glyph))
                .or_default()
                .push(place);
        }
        members
    }

    /// How much further apart the two records set their glyphs.
    fn gap(&self, first: &ValueRecord<'_>, second: &ValueRecord<'_>) -> f32 {
        let (left, right) = if self.is_rtl {
            (second, first)
        } else {
            (first, second)
        };
        let placement = |value: &ValueRecord<'_>| {
            self.font
                .vary(value.x_placement(), value.x_placement_device())
        };
        self.font.vary(left.x_advance(), left.x_advance_device()) - placement(left)
            + placement(right)
    }

    fn skips(&self, glyph: GlyphId) -> bool {
        match class_of(self.font.glyph_classes.as_ref(), glyph) {
            1 => self.flags.contains(LookupFlag::IGNORE_BASE_GLYPHS),
            2 => self.flags.contains(LookupFlag::IGNORE_LIGATURES),
            3 => self.flags.contains(LookupFlag::IGNORE_MARKS),
            _ => false,
        }
    }
}

fn class_of(classes: Option<&ClassDef<'_>>, glyph: GlyphId) -> u16 {
    classes
        .and_then(|classes| classes.get(glyph.get()).try_into().ok())
        .unwrap_or(0)
}
