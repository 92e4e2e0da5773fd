//! Moves single glyphs and kerns pairs, by `GPOS` and by `kern`. Lengths are in font units.

use alloc::vec::Vec;

use inkspan_decode::tables::gdef::{Gdef, GlyphClass, PositionDeltas};
use inkspan_decode::tables::gpos::{PairLookup, SingleLookup, TextDirection};
use inkspan_decode::tables::kern::KernSubtable;
use inkspan_decode::{Face, Fixed, GlyphId};

use super::plan::{Plan, Plans, Purpose, Step};
use super::settings::{KERN, Setup};
use super::writing::Writing;
use crate::limits::opentype::{MAX_PAIR_SUBTABLES, MAX_SINGLE_SUBTABLES};

const SINGLES: Purpose = Purpose {
    accepts: |lookup| SingleLookup::new(lookup).is_some(),
    has_stages: false,
    reads_deltas: true,
    max_subtables: MAX_SINGLE_SUBTABLES,
};

const PAIRS: Purpose = Purpose {
    accepts: |lookup| PairLookup::new(lookup).is_some(),
    has_stages: false,
    reads_deltas: true,
    max_subtables: MAX_PAIR_SUBTABLES,
};

/// How a glyph is moved whatever its neighbours are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shift {
    pub right: f32,
    pub up: f32,
    /// What is added to the glyph's advance.
    pub advance: f32,
}

/// Which subtables of `kern` apply.
#[derive(Clone, Copy, PartialEq)]
enum KernTable {
    None,
    /// A shaper runs no state machine beside `GPOS`.
    WithoutMachines,
    Whole,
}

/// How the pairs of one writing kern.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct PairRules<'a> {
    steps: &'a [Step],
    kern_table: KernTable,
    pub direction: TextDirection,
}

impl PairRules<'_> {
    pub(crate) fn lookups<'f>(&self, face: &Face<'f>) -> impl Iterator<Item = PairLookup<'f>> {
        let gpos = face.gpos();
        self.steps
            .iter()
            .filter_map(move |step| PairLookup::new(gpos?.lookup(step.lookup)?))
    }

    pub(crate) fn kern_subtables<'f>(
        &self,
        face: &Face<'f>,
    ) -> impl Iterator<Item = KernSubtable<'f>> {
        let kern_table = self.kern_table;
        let subtables = (kern_table != KernTable::None).then(|| face.kern_subtables());
        subtables.into_iter().flatten().filter(move |subtable| {
            kern_table == KernTable::Whole || !matches!(subtable, KernSubtable::Contextual(_))
        })
    }

    /// Whether a subtable of `kern` passes over a glyph, so that no pair with it is kerned.
    pub(crate) fn skips(subtable: &KernSubtable<'_>, glyph: GlyphId, gdef: &Gdef<'_>) -> bool {
        !matches!(subtable, KernSubtable::Contextual(_))
            && gdef.glyph_class(glyph) == GlyphClass::Mark
    }
}

pub(crate) struct Positioning {
    singles: Plans,
    pairs: Plans,
    region_weights: Vec<Fixed>,
    has_gpos: bool,
    is_kerning_on: bool,
}

impl Positioning {
    pub(super) fn new(setup: Setup<'_>) -> Self {
        let (gpos, gdef) = (setup.face.gpos(), setup.face.gdef());
        let region_weights = gdef.region_weights(setup.location);
        let deltas = gdef.deltas(&region_weights);
        Self {
            singles: Plans::new(setup, gpos, &deltas, &SINGLES),
            pairs: Plans::new(setup, gpos, &deltas, &PAIRS),
            has_gpos: gpos.is_some(),
            is_kerning_on: setup.setting(KERN) != Some(0),
            region_weights,
        }
    }

    /// Whether the font has more lookups of pairs than the limits allow.
    #[cfg(feature = "atlas")]
    pub(crate) fn is_cut_short(&self) -> bool {
        self.pairs.is_cut_short
    }

    /// Whether any script has a lookup that moves single glyphs.
    pub(crate) fn has_singles(&self) -> bool {
        !self.singles.is_empty()
    }

    pub(crate) fn deltas<'a>(&'a self, gdef: &Gdef<'a>) -> PositionDeltas<'a> {
        gdef.deltas(&self.region_weights)
    }

    pub(crate) fn pair_rules(&self, writing: Writing) -> PairRules<'_> {
        let plan = plan_of(&self.pairs, writing);
        let uses_gpos = self.has_gpos && (plan.is_some() || !writing.needs_own_positioning());
        // The older table serves the scripts for which `GPOS` has no kerning.
        let has_no_kerning = plan.is_none_or(|plan| !plan.has_kern);
        let kern_table = match has_no_kerning && self.is_kerning_on && writing.takes_kern_table() {
            false => KernTable::None,
            true if uses_gpos => KernTable::WithoutMachines,
            true => KernTable::Whole,
        };
        PairRules {
            steps: plan.map_or(&[], |plan| &plan.steps),
            kern_table,
            direction: writing.direction(),
        }
    }

    pub(crate) fn shift(&self, face: &Face<'_>, glyph: GlyphId, writing: Writing) -> Shift {
        let mut shift = Shift::default();
        let plan = plan_of(&self.singles, writing).filter(|plan| !plan.steps.is_empty());
        let Some(plan) = plan else {
            return shift;
        };
        let (gpos, gdef) = (face.gpos(), face.gdef());
        let deltas = self.deltas(&gdef);
        let find = |step: &Step| SingleLookup::new(gpos?.lookup(step.lookup)?)?.find(glyph, &gdef);
        for record in plan.steps.iter().filter_map(find) {
            shift.right += record.x_placement(&deltas);
            shift.up += record.y_placement(&deltas);
            shift.advance += record.x_advance(&deltas);
        }
        shift
    }

    /// How much further apart two glyphs are set than the advance of the left one says.
    pub(super) fn kerning(
        &self,
        face: &Face<'_>,
        [left, right]: [GlyphId; 2],
        writing: Writing,
    ) -> f32 {
        let rules = self.pair_rules(writing);
        let gdef = face.gdef();
        let deltas = self.deltas(&gdef);
        // `GPOS` lists a pair in reading order. Swapping the two also leads back to it.
        let (first, second) = rules.direction.left_and_right(left, right);
        let [left_shift, right_shift] = [left, right].map(|glyph| self.shift(face, glyph, writing));
        let mut units = left_shift.advance - left_shift.right + right_shift.right;
        for lookup in rules.lookups(face) {
            if let Some(adjustment) = lookup.find(first, second, &gdef) {
                units += adjustment.kerning(rules.direction, &deltas);
            }
        }
        for subtable in rules.kern_subtables(face) {
            let skips = |glyph| PairRules::skips(&subtable, glyph, &gdef);
            if !skips(left) && !skips(right) {
                units += subtable.kerning(left, right) as f32;
            }
        }
        units
    }
}

fn plan_of(plans: &Plans, writing: Writing) -> Option<&Plan> {
    if writing.needs_own_positioning() {
        plans.own(writing)
    } else {
        plans.get(writing)
    }
}
