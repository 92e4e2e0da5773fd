//! Replaces a glyph by the form that the features of `GSUB` give it.

use inkspan_decode::tables::gsub::SubstitutionLookup;
use inkspan_decode::{Face, GlyphId};

use super::plan::{Plans, Purpose};
use super::settings::Setup;
use super::writing::Writing;
use crate::limits::opentype::MAX_SINGLE_SUBTABLES;

const PURPOSE: Purpose = Purpose {
    accepts: |lookup| SubstitutionLookup::new(lookup).is_some(),
    has_stages: true,
    reads_deltas: false,
    max_subtables: MAX_SINGLE_SUBTABLES,
};

/// The plans are `None` if they would change nothing, as in most fonts.
pub(super) struct Substitutions(Option<Plans>);

impl Substitutions {
    pub(super) fn new(setup: Setup<'_>) -> Self {
        let gdef = setup.face.gdef();
        let weights = gdef.region_weights(setup.location);
        let plans = Plans::new(setup, setup.face.gsub(), &gdef.deltas(&weights), &PURPOSE);
        Self((!plans.is_empty()).then_some(plans))
    }

    pub(super) fn apply(&self, face: &Face<'_>, glyph: GlyphId, writing: Writing) -> GlyphId {
        let plan = self.0.as_ref().and_then(|plans| plans.get(writing));
        let Some(plan) = plan.filter(|plan| !plan.steps.is_empty()) else {
            return glyph;
        };
        let (gsub, gdef) = (face.gsub(), face.gdef());
        let substitute = plan.steps.iter().fold(glyph, |glyph, step| {
            gsub.and_then(|gsub| SubstitutionLookup::new(gsub.lookup(step.lookup)?))
                .and_then(|lookup| lookup.substitute(glyph, step.value, &gdef))
                .unwrap_or(glyph)
        });
        // A subsetter may drop a glyph and forget a rule that leads to it.
        if substitute.get() < face.glyph_count() {
            substitute
        } else {
            glyph
        }
    }
}
