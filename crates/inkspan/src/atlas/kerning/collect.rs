//! Lists the kerning pairs of one strike, a first character at a time.

use super::budget::Budget;
use super::glyph_set::GlyphSet;
use super::kern_table::KernRows;
use super::lookup::{Lookup, LookupContext};
use super::row::Row;
use super::scripts::Scripts;
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::limits::atlas::MAX_KERNING_PAIRS;
use crate::opentype::Writing;
use crate::{Error, GlyphId, Strike};

/// Adds the pairs among `glyphs`, which are all from `strike`'s font and may each show a character.
/// `make_pair` is given the indices of the left and the right glyph, and their kerning in pixels.
pub(in crate::atlas) fn collect<Pair>(
    strike: &Strike,
    glyphs: &[(Option<char>, GlyphId)],
    pairs: &mut Vec<Pair>,
    make_pair: impl Fn(usize, usize, f32) -> Pair,
) -> Result<(), Error> {
    let face = strike.font().face();
    let budget = &mut Budget::new(strike)?;
    let pixels_per_unit = f64::from(strike.size()) / f64::from(face.units_per_em());
    let scale = pixels_per_unit * Baseline::of(strike).stretch;
    let writings = glyphs
        .iter()
        .map(|&(character, glyph)| character.map_or_else(|| strike.writing_of(glyph), Writing::of));
    let scripts = Scripts::new(strike, writings.collect());
    let glyph_set = GlyphSet::new(glyphs.iter().map(|&(_, glyph)| glyph));
    let context = LookupContext::new(strike, &glyph_set);
    let mut row = Row::new(glyphs.len());

    for (rules_index, rules) in scripts.rules.iter().enumerate() {
        let lookups: Vec<Lookup<'_>> = rules
            .lookups(face)
            .map(|stored| Lookup::new(&context, stored, rules.direction, budget))
            .collect::<Result<_, _>>()?;
        let subtables: Vec<KernRows<'_>> = rules
            .kern_subtables(face)
            .map(|stored| KernRows::new(stored, &glyph_set, face.gdef(), rules.direction, budget))
            .collect::<Result<_, _>>()?;
        if lookups.is_empty() && subtables.is_empty() {
            continue;
        }
        for (first, &(_, first_glyph)) in glyphs.iter().enumerate() {
            if !scripts.may_use(first, rules_index) {
                continue;
            }
            for lookup in &lookups {
                lookup.apply(first_glyph, &mut row, budget)?;
            }
            for subtable in &subtables {
                subtable.apply(first_glyph, &mut row, budget)?;
            }
            for (second, units) in row.drain() {
                // A row is in reading order, and an atlas lists its pairs in visual order.
                let (left, right) = rules.direction.left_and_right(first, second);
                if scripts.rules_of_pair(left, right) == Some(rules_index) {
                    pairs.push(make_pair(left, right, (f64::from(units) * scale) as f32));
                }
            }
            let count = pairs.len() as u64;
            check_limit("the kerning", count, MAX_KERNING_PAIRS, "pairs")?;
        }
    }
    Ok(())
}
