//! The lookups that apply to each script of `GSUB` or `GPOS`.

use alloc::vec::Vec;

use inkspan_decode::Tag;
use inkspan_decode::tables::gdef::PositionDeltas;
use inkspan_decode::tables::layout::{Feature, FeatureAlternates, LayoutTable, Lookup, Script};

use super::settings::{KERN, Setup, Stage};
use super::writing::Writing;
use crate::limits::opentype::{MAX_PLANNING_STEPS, MAX_SCRIPTS};

/// A shaper tries these scripts, in this order, if the font lacks the script of the text. Only the
/// first is in the specification. Some fonts misspell it, or keep all their features under Latin.
const FALLBACK_SCRIPTS: [Tag; 3] = [Tag::new(b"DFLT"), Tag::new(b"dflt"), Tag::new(b"latn")];

const ARABIC: Tag = Tag::new(b"arab");
const RCLT: Tag = Tag::new(b"rclt");

/// Working out a value's deltas for this many regions takes as long as searching a subtable.
const REGIONS_PER_SUBTABLE: usize = 16;

/// What a plan is made for.
pub(super) struct Purpose {
    /// Tells the lookups that belong in the plan.
    pub accepts: fn(Lookup<'_>) -> bool,
    /// Whether the order of the lookups matters. Adjustments only add up, and each applies once.
    pub has_stages: bool,
    /// Whether the lookups hold values that vary, whose deltas count towards `max_subtables`.
    pub reads_deltas: bool,
    pub max_subtables: usize,
}

/// One lookup to apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    stage: Stage,
    pub lookup: u16,
    /// The value of the lookup's feature, which chooses among alternates.
    pub value: u32,
}

/// The lookups of one script, in the order in which they apply.
#[derive(Debug, Default)]
pub(super) struct Plan {
    pub steps: Vec<Step>,
    /// Whether the script has the feature `kern`, even with no lookups.
    pub has_kern: bool,
    subtable_count: usize,
}

/// A plan for each script of a table.
#[derive(Debug, Default)]
pub(super) struct Plans {
    by_script: Vec<(Tag, Plan)>,
    /// Whether a limit was reached, so that lookups are missing.
    pub is_cut_short: bool,
}

impl Plans {
    pub(super) fn new(
        setup: Setup<'_>,
        table: Option<LayoutTable<'_>>,
        deltas: &PositionDeltas<'_>,
        purpose: &Purpose,
    ) -> Self {
        let mut plans = Self::default();
        let Some(table) = table else {
            return plans;
        };
        let cost_of_deltas = if purpose.reads_deltas {
            deltas.region_count() / REGIONS_PER_SUBTABLE
        } else {
            0
        };
        let mut planner = Planner {
            setup,
            table,
            alternates: table.alternates(setup.location, deltas),
            purpose,
            cost_of_deltas,
            steps_left: MAX_PLANNING_STEPS,
        };
        let scripts = || table.scripts().take(MAX_SCRIPTS);
        let tagged = |tag: Tag| scripts().find(|script| script.tag() == tag);
        // Arabic keeps its own features and stages, even where another script stands in for it.
        let stand_in = FALLBACK_SCRIPTS.into_iter().find_map(tagged);
        let arabic = stand_in
            .filter(|_| tagged(ARABIC).is_none())
            .map(|script| (ARABIC, script));
        for (tag, script) in scripts().map(|script| (script.tag(), script)).chain(arabic) {
            let mut plan = Plan::default();
            plans.is_cut_short |= planner.fill(&mut plan, script, tag).is_none();
            plans.by_script.push((tag, plan));
        }
        plans
    }

    /// Whether no script has a lookup.
    pub(super) fn is_empty(&self) -> bool {
        self.by_script.iter().all(|(_, plan)| plan.steps.is_empty())
    }

    /// The plan that the table has for the script itself.
    pub(super) fn own(&self, writing: Writing) -> Option<&Plan> {
        writing.script_tags().find_map(|tag| self.tagged(tag))
    }

    /// The script's own plan, or else the one that stands in for it.
    pub(super) fn get(&self, writing: Writing) -> Option<&Plan> {
        let fallback = || FALLBACK_SCRIPTS.iter().find_map(|&tag| self.tagged(tag));
        self.own(writing).or_else(fallback)
    }

    fn tagged(&self, script: Tag) -> Option<&Plan> {
        let found = self.by_script.iter().find(|(tag, _)| *tag == script);
        found.map(|(_, plan)| plan)
    }
}

/// Its methods return `None` when they reach a limit.
struct Planner<'a> {
    setup: Setup<'a>,
    table: LayoutTable<'a>,
    alternates: FeatureAlternates<'a>,
    purpose: &'a Purpose,
    cost_of_deltas: usize,
    steps_left: usize,
}

impl Planner<'_> {
    /// Plans for text in `script`, from the features that are `stored` for it or for its stand-in.
    fn fill(&mut self, plan: &mut Plan, stored: Script<'_>, script: Tag) -> Option<()> {
        let mut has_rclt = false;
        for index in stored.feature_indices().1 {
            self.spend()?;
            let feature = self.table.feature(index, &self.alternates);
            has_rclt |= feature.is_some_and(|feature| feature.tag() == RCLT);
        }
        let (required, others) = stored.feature_indices();
        if let Some(feature) =
            required.and_then(|index| self.table.feature(index, &self.alternates))
        {
            // A required feature that is also asked for by name takes that name's turn.
            let stage = match self.setup.value(feature.tag(), script) {
                0 => Stage::Variation,
                _ => Stage::of(feature.tag(), script, has_rclt),
            };
            self.add(plan, feature, stage, 1)?;
        }
        let mut applied = Vec::new();
        for index in others {
            let Some(feature) = self.table.feature(index, &self.alternates) else {
                continue;
            };
            let tag = feature.tag();
            let value = self.setup.value(tag, script);
            // Of several features with one tag, a shaper takes the first.
            if value != 0 && !applied.contains(&tag) {
                applied.push(tag);
                plan.has_kern |= tag == KERN;
                self.add(plan, feature, Stage::of(tag, script, has_rclt), value)?;
            }
        }
        Some(())
    }

    fn add(
        &mut self,
        plan: &mut Plan,
        feature: Feature<'_>,
        stage: Stage,
        value: u32,
    ) -> Option<()> {
        let stage = if self.purpose.has_stages {
            stage
        } else {
            Stage::Rest
        };
        for index in feature.lookup_indices() {
            self.spend()?;
            let lookup = self.table.lookup(index);
            let Some(lookup) = lookup.filter(|&lookup| (self.purpose.accepts)(lookup)) else {
                continue;
            };
            let order = |step: &Step| (step.stage, step.lookup);
            let Err(place) = plan.steps.binary_search_by_key(&(stage, index), order) else {
                continue;
            };
            plan.subtable_count += lookup.subtable_count().max(1) + self.cost_of_deltas;
            if plan.subtable_count > self.purpose.max_subtables {
                return None;
            }
            let step = Step {
                stage,
                lookup: index,
                value,
            };
            plan.steps.insert(place, step);
        }
        Some(())
    }

    fn spend(&mut self) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        Some(())
    }
}
