//! Finds the places at which a line may end.

use std::ops::Range;

use super::characters::{hangs, is_invisible};
use super::graphemes::Boundaries;

/// A place at which a line may end. Positions are bytes of the whole text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Break {
    /// Where the next line starts.
    pub(super) end: usize,
    /// Where the spaces before `end` start. They take no room.
    pub(super) shown_end: usize,
}

/// Returns the places between the words of a paragraph, by Unicode Standard Annex 14. The last one is
/// the paragraph's end.
pub(super) fn between_words(
    text: &str,
    paragraph: Range<usize>,
    boundaries: &Boundaries,
) -> Vec<Break> {
    let own = &text[paragraph.clone()];
    let mut offsets: Vec<usize> = unicode_linebreak::linebreaks(own)
        .map(|(offset, _)| offset)
        .collect();
    #[cfg(feature = "text-dictionaries")]
    offsets.extend(by_dictionary(own));
    offsets.push(own.len());
    offsets.sort_unstable();
    offsets.dedup();

    let mut last = Break {
        end: paragraph.start,
        shown_end: paragraph.start,
    };
    let ends = offsets.into_iter().map(|offset| paragraph.start + offset);
    ends.filter(|&end| boundaries.contains(end))
        .map(|end| {
            let mut shown_end = last.end + text[last.end..end].trim_end_matches(hangs).len();
            if shown_end == last.end {
                shown_end = last.shown_end;
            }
            // A space may be part of the cluster before it, as it is after an Arabic number sign.
            while !boundaries.contains(shown_end) {
                shown_end += 1;
            }
            last = Break { end, shown_end };
            last
        })
        .collect()
}

/// Returns the places within a word that is too wide for a line. None leaves a space or a soft hyphen
/// to start the next line.
pub(super) fn within_word(text: &str, word: Range<usize>, boundaries: &Boundaries) -> Vec<Break> {
    let mut cuts = Vec::new();
    let mut shown_end = None;
    for cluster in boundaries.split(word) {
        let characters = || text[cluster.clone()].chars();
        if characters().all(hangs) {
            continue;
        }
        if let Some(shown_end) = shown_end
            && !characters().all(is_invisible)
        {
            cuts.push(Break {
                end: cluster.start,
                shown_end,
            });
        }
        shown_end = Some(cluster.end);
    }
    cuts
}

/// Returns the offsets between the words of Thai, Lao, Khmer and Burmese, which are written without
/// spaces. Dictionaries are used rather than ICU4X's neural model, whose floating-point functions
/// could break lines differently from one platform to the next.
#[cfg(feature = "text-dictionaries")]
fn by_dictionary(text: &str) -> Vec<usize> {
    use icu_segmenter::LineSegmenter;
    use unicode_linebreak::{BreakClass, break_property};

    use crate::limits::text::MAX_RUN_BYTES;

    let needs_dictionary =
        |character: char| break_property(character.into()) == BreakClass::ComplexContext;
    let mut offsets = Vec::new();
    let mut segmenter = None;
    let mut start = 0;
    while let Some(skipped) = text[start..].find(needs_dictionary) {
        start += skipped;
        // The segmenter's time grows faster than its input, so it gets a run's worth at once.
        let rest = &text[start..text.floor_char_boundary(start + MAX_RUN_BYTES)];
        let length = rest.find(|next| !needs_dictionary(next));
        let phrase = &rest[..length.unwrap_or(rest.len())];
        let segmenter =
            segmenter.get_or_insert_with(|| LineSegmenter::new_dictionary(Default::default()));
        let inner = segmenter.segment_str(phrase);
        let inner = inner.filter(|offset| (1..phrase.len()).contains(offset));
        offsets.extend(inner.map(|offset| start + offset));
        start += phrase.len();
    }
    offsets
}
