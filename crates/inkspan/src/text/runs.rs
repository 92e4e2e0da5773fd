//! Cuts a paragraph into runs: stretches of one font, one script and one direction.

use std::ops::Range;

use harfrust::Script;
use harfrust::unicode::{Decomposed, compose, decompose};
use unicode_bidi::Level;
use unicode_segmentation::UnicodeSegmentation;

use super::shaper::Shaper;
use crate::limits::text::MAX_RUN_BYTES;
use crate::script::script_of;

#[derive(Clone)]
pub(super) struct Run {
    /// In the whole text.
    pub(super) bytes: Range<usize>,
    pub(super) font: usize,
    pub(super) script: Option<Script>,
    pub(super) level: Level,
    /// A tab is a run of its own, whose width depends on where it starts.
    pub(super) is_tab: bool,
}

impl Run {
    fn continues_with(&self, next: &Self, text: &str) -> bool {
        // A long run ends after a word if it can, where the cut costs no ligature or join.
        let most_bytes = if text[..next.bytes.start].ends_with(' ') {
            MAX_RUN_BYTES / 2
        } else {
            MAX_RUN_BYTES
        };
        (self.font, self.script, self.level) == (next.font, next.script, next.level)
            && !(self.is_tab || next.is_tab)
            && next.bytes.end - self.bytes.start <= most_bytes
    }
}

/// The runs of `paragraph`, in the order of the text. `levels` has an entry for each of its bytes.
pub(super) fn split(shaper: &Shaper<'_>, paragraph: Range<usize>, levels: &[Level]) -> Vec<Run> {
    let text = &shaper.text[paragraph.clone()];
    let mut runs: Vec<Run> = Vec::new();
    let mut script = None;
    for (offset, cluster) in clusters(text) {
        let (start, level, last) = (paragraph.start + offset, levels[offset], runs.last());
        if last.is_none_or(|last| last.level != level) {
            // Leading punctuation belongs with what follows it in the same direction.
            let mut ahead = text[offset..]
                .char_indices()
                .take_while(|(at, _)| levels[offset + at] == level);
            script = ahead.find_map(|(_, character)| script_of(character));
        }
        script = cluster.chars().find_map(script_of).or(script);
        let font = choose_font(shaper, cluster, last.map_or(0, |last| last.font));
        let run = Run {
            bytes: start..start + cluster.len(),
            font,
            script,
            level,
            is_tab: cluster == "\t",
        };
        match runs.last_mut() {
            Some(last) if last.continues_with(&run, shaper.text) => last.bytes.end = run.bytes.end,
            _ => runs.push(run),
        }
    }
    runs
}

/// Each letter with its marks, and where it starts. One too long for a run comes in pieces.
fn clusters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.grapheme_indices(true).flat_map(|(start, whole)| {
        let mut done = 0;
        std::iter::from_fn(move || {
            let (offset, end) = (done, whole.floor_char_boundary(done + MAX_RUN_BYTES));
            done = end;
            (offset < end).then(|| (start + offset, &whole[offset..end]))
        })
    })
}

/// The first font that has the whole cluster, or else its base.
fn choose_font(shaper: &Shaper<'_>, cluster: &str, previous: usize) -> usize {
    let mut fonts = 0..shaper.font_count();
    if fonts.len() == 1 {
        return 0;
    }
    let visible = || {
        cluster
            .chars()
            .filter(|&character| !is_invisible(character))
    };
    let Some(base) = visible().next() else {
        return previous;
    };
    let composed = visible().skip(1).try_fold(base, |so_far, mark| {
        char::from_u32(compose(so_far.into(), mark.into())?)
    });
    let has_all = |&font: &usize| {
        visible().all(|character| can_draw(shaper, font, character.into()))
            || composed.is_some_and(|character| shaper.has(font, character))
    };
    fonts
        .clone()
        .find(has_all)
        .or_else(|| fonts.find(|&font| shaper.has(font, base)))
        .unwrap_or(0)
}

/// The shaper builds a letter that a font lacks from its parts.
fn can_draw(shaper: &Shaper<'_>, font: usize, code: u32) -> bool {
    char::from_u32(code).is_some_and(|character| shaper.has(font, character))
        || match decompose(code) {
            Some(Decomposed::Singleton(same)) => can_draw(shaper, font, same),
            Some(Decomposed::Pair(base, mark)) => {
                can_draw(shaper, font, base) && can_draw(shaper, font, mark)
            }
            None => false,
        }
}

/// Controls, joiners, direction marks and variation selectors, which no font needs to have.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180B}'..='\u{180F}' | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}'
            | '\u{E0000}'..='\u{E0FFF}')
}
