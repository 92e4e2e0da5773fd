//! Finds the script of each glyph: from its character, or else from the glyph that it replaces.

use alloc::vec;
use alloc::vec::Vec;

use super::learnt::Classes;
use super::script::{LARGE_BLOCKS, Role, Script};
use crate::limits::{Budget, SUBSTITUTION_PASSES};
use crate::tables::gsub::replacements::{self, Replacement};
use crate::tables::layout::LayoutTable;
use crate::{Face, GlyphId, Tag};

pub(super) fn classify(face: &Face<'_>) -> Classes {
    let mut scripts = vec![None; face.glyph_count() as usize];
    let counts = follow_characters(face, &mut scripts);
    let pictures = counts[Script::Picture as usize] + counts[Script::PrivateUse as usize];
    let has_large_block = LARGE_BLOCKS
        .into_iter()
        .any(|codes| face.cmap().mappings_within(codes).next().is_some());
    let is_icon_font = !has_large_block && pictures > counts.iter().sum::<u32>() / 2;
    let fallback = if has_large_block {
        Script::Other
    } else if is_icon_font || face.table(Tag::new(b"COLR")).is_some() {
        // In a colour font, the glyphs that no text leads to are the layers of pictures.
        Script::Picture
    } else {
        // The last of equals wins, so a font without characters has no zones.
        let commonest = Script::FITTED
            .into_iter()
            .max_by_key(|&script| counts[script as usize]);
        commonest.unwrap_or(Script::Other)
    };
    let mut small_capitals = Vec::new();
    if let Some(gsub) = face.gsub() {
        follow_substitutions(gsub, is_icon_font, &mut scripts);
        small_capitals = find_small_capitals(face, gsub);
    }
    Classes {
        scripts,
        fallback,
        small_capitals,
    }
}

/// Gives each glyph the script of its first character. Returns how many glyphs each script has.
fn follow_characters(face: &Face<'_>, scripts: &mut [Option<Script>]) -> [u32; Script::COUNT] {
    let cmap = face.cmap();
    let [first_block, second_block] = LARGE_BLOCKS;
    let small_blocks = [
        0..=first_block.start() - 1,
        first_block.end() + 1..=second_block.start() - 1,
        second_block.end() + 1..=char::MAX.into(),
    ];
    let mut counts = [0; Script::COUNT];
    for (character, glyph) in small_blocks
        .into_iter()
        .flat_map(|codes| cmap.mappings_within(codes))
    {
        let script = if cmap.is_symbol() {
            Script::Picture
        } else {
            Script::of(character)
        };
        if let Some(slot @ None) = scripts.get_mut(glyph.index()) {
            *slot = Some(script);
            counts[script as usize] += 1;
        }
    }
    counts
}

/// Gives the glyphs that only shaping reaches the script of those that they replace.
fn follow_substitutions(gsub: LayoutTable<'_>, is_icon_font: bool, scripts: &mut [Option<Script>]) {
    let mut budget = Budget::new();
    for _ in 0..SUBSTITUTION_PASSES.most {
        let mut has_changed = false;
        let mut inherit = |Replacement {
                               from,
                               to,
                               is_ligature,
                           }| {
            let Some(&Some(script)) = scripts.get(from.index()) else {
                return;
            };
            // An icon font spells the names of its icons with ligatures.
            let script = if is_ligature && is_icon_font {
                Script::Picture
            } else {
                script
            };
            // Many fonts give their ligatures and small capitals private characters as well.
            if let Some(slot @ (None | Some(Script::PrivateUse))) = scripts.get_mut(to.index()) {
                has_changed |= slot.replace(script) != Some(script);
            }
        };
        for lookup in gsub.all_lookups() {
            replacements::visit(&lookup, &mut budget, &mut inherit);
        }
        if !has_changed {
            break;
        }
    }
}

/// Returns each sample letter that has a small capital, with that.
fn find_small_capitals(face: &Face<'_>, gsub: LayoutTable<'_>) -> Vec<(GlyphId, GlyphId)> {
    let samples = Script::FITTED.into_iter().flat_map(Script::samples);
    let mut wanted: Vec<GlyphId> = samples
        .filter(|sample| sample.role == Role::SmallCapitals)
        .flat_map(|sample| sample.flat.chars().chain(sample.round.chars()))
        .filter_map(|letter| face.cmap().glyph(letter))
        .collect();
    let mut found = Vec::new();
    let mut note = |Replacement { from, to, .. }| {
        if let Some(index) = wanted.iter().position(|&letter| letter == from) {
            found.push((wanted.swap_remove(index), to));
        }
    };
    // A font repeats the feature for each of its languages, mostly with the same lookups.
    let mut is_visited = Vec::new();
    let mut budget = Budget::new();
    let features = gsub
        .all_features()
        .filter(|feature| feature.tag() == Tag::new(b"smcp"));
    for index in features.flat_map(|feature| feature.lookup_indices()) {
        if budget.spend(1).is_err() {
            break;
        }
        is_visited.resize(is_visited.len().max(usize::from(index) + 1), false);
        if !core::mem::replace(&mut is_visited[usize::from(index)], true)
            && let Some(lookup) = gsub.lookup(index)
        {
            replacements::visit(&lookup, &mut budget, &mut note);
        }
    }
    found
}
