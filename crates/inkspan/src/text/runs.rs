//! Cuts a paragraph into runs: stretches of one font, one script and one direction.

use std::ops::Range;

use harfrust::Script;

use unicode_bidi::Level;
use unicode_segmentation::UnicodeSegmentation;

use super::fallback::choose_font;
use super::font::GlyphSource;
use crate::limits::text::MAX_RUN_BYTES;
use crate::script::script_of;

#[derive(Clone)]
pub(super) struct Run {
    /// The run's range in the whole text.
    pub(super) bytes: Range<usize>,
    pub(super) font: usize,
    pub(super) script: Option<Script>,
    /// The embedding level of the Unicode Bidirectional Algorithm. Odd levels run right to left.
    pub(super) bidi_level: Level,
    /// A tab is a run of its own, whose width depends on where it starts.
    pub(super) is_tab: bool,
}

impl Run {
    fn continues_with(&self, next: &Self, text: &str) -> bool {
        // A long run ends after a word if it can, where the cut costs no ligature or join.
        let follows_space = text[..next.bytes.start].ends_with(' ');
        let max_bytes = if follows_space {
            MAX_RUN_BYTES / 2
        } else {
            MAX_RUN_BYTES
        };
        self.font == next.font
            && self.script == next.script
            && self.bidi_level == next.bidi_level
            && !self.is_tab
            && !next.is_tab
            && next.bytes.end - self.bytes.start <= max_bytes
    }
}

/// Returns the runs of `paragraph`, a range of `whole_text`, in logical order. `bidi_levels` has an
/// entry for each byte of the paragraph.
pub(super) fn split(
    fonts: &[GlyphSource<'_>],
    whole_text: &str,
    paragraph: Range<usize>,
    bidi_levels: &[Level],
) -> Vec<Run> {
    let text = &whole_text[paragraph.clone()];
    let mut runs: Vec<Run> = Vec::new();
    let mut script = None;
    for (offset, cluster) in clusters(text) {
        let start = paragraph.start + offset;
        let bidi_level = bidi_levels[offset];
        let last = runs.last();
        if last.is_none_or(|last| last.bidi_level != bidi_level) {
            // Leading punctuation belongs with what follows it in the same direction.
            let mut ahead = text[offset..]
                .char_indices()
                .take_while(|(at, _)| bidi_levels[offset + at] == bidi_level);
            script = ahead.find_map(|(_, character)| script_of(character));
        }
        script = cluster.chars().find_map(script_of).or(script);
        let font = choose_font(fonts, cluster, last.map_or(0, |last| last.font));
        let run = Run {
            bytes: start..start + cluster.len(),
            font,
            script,
            bidi_level,
            is_tab: cluster == "\t",
        };
        match runs.last_mut() {
            Some(last) if last.continues_with(&run, whole_text) => last.bytes.end = run.bytes.end,
            _ => runs.push(run),
        }
    }
    runs
}

/// Returns each grapheme cluster with its offset. A cluster too long for a run comes in pieces.
fn clusters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.grapheme_indices(true).flat_map(|(start, cluster)| {
        let mut next = 0;
        std::iter::from_fn(move || {
            let offset = next;
            let end = cluster.floor_char_boundary(offset + MAX_RUN_BYTES);
            next = end;
            (offset < end).then(|| (start + offset, &cluster[offset..end]))
        })
    })
}
