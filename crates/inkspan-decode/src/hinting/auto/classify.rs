//! Finds the script of each glyph: from its character, or else from the glyph that it replaces.

use alloc::vec;
use alloc::vec::Vec;

use super::learnt::Classes;
use super::script::{LARGE_BLOCKS, Script};
use crate::{Face, Tag};

pub(super) fn classify(face: &Face<'_>) -> Classes {
    let mut scripts = vec![None; face.glyph_count() as usize];
    let mut counts = [0_u32; Script::COUNT];
    let [first_block, second_block] = LARGE_BLOCKS;
    let small_blocks = [
        0..=first_block.start() - 1,
        first_block.end() + 1..=second_block.start() - 1,
        second_block.end() + 1..=char::MAX.into(),
    ];
    for (character, glyph) in small_blocks
        .into_iter()
        .flat_map(|codes| face.cmap().mappings_within(codes))
    {
        let script = if face.cmap().is_symbol() {
            Script::Picture
        } else {
            Script::of(character)
        };
        if let Some(slot @ None) = scripts.get_mut(glyph.index()) {
            *slot = Some(script);
            counts[script as usize] += 1;
        }
    }
    let pictures = counts[Script::Picture as usize] + counts[Script::PrivateUse as usize];
    let is_icon_font = pictures > counts.iter().sum::<u32>() / 2;
    let has_large_block = LARGE_BLOCKS
        .into_iter()
        .any(|codes| face.cmap().mappings_within(codes).next().is_some());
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
    Classes {
        scripts,
        fallback,
        small_capitals: Vec::new(),
    }
}
