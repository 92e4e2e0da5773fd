//! Chooses where the lines of a paragraph end.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

pub(super) const SOFT_HYPHEN: char = '\u{AD}';

/// A line may be too wide by this many pixels, so that a text still fits its own width after that
/// has been rounded to `f32`.
const TOLERANCE: f64 = 1.0 / 256.0;

/// A paragraph as measured on one endless line.
pub(super) struct Measured<'a> {
    pub(super) text: &'a str,
    /// The pen's position before each byte, and then at the end of the text.
    pub(super) pens: Vec<f64>,
    /// The width that a line gains by ending in a soft hyphen.
    pub(super) hyphen: f64,
}

impl Measured<'_> {
    /// Fills each line as far as `width` allows. Spaces stay with the line that they end.
    pub(super) fn wrap(&self, width: f64) -> Vec<Range<usize>> {
        let mut lines = Vec::new();
        let mut start = 0;
        let mut word_start = 0;
        for (next, _) in unicode_linebreak::linebreaks(self.text) {
            let word = self.text[word_start..next].trim_end();
            let word_end = word_start + word.len();
            if !word.is_empty() && !self.fits(start..word_end, width) {
                if start < word_start {
                    lines.push(start..word_start);
                    start = word_start;
                }
                // Only a word that is too long for a line of its own is cut here.
                for (offset, cluster) in word.grapheme_indices(true) {
                    let at = word_start + offset;
                    if start < at && !self.fits(start..at + cluster.len(), width) {
                        lines.push(start..at);
                        start = at;
                    }
                }
            }
            word_start = next;
        }
        lines.push(start..self.text.len());
        lines
    }

    fn fits(&self, line: Range<usize>, width: f64) -> bool {
        let hyphen = if self.text[line.clone()].ends_with(SOFT_HYPHEN) {
            self.hyphen
        } else {
            0.0
        };
        self.pens[line.end] - self.pens[line.start] + hyphen <= width + TOLERANCE
    }
}

#[cfg(test)]
mod tests {
    use super::Measured;

    /// Wraps a text in which every visible character is one pixel wide.
    fn wrap(text: &str, width: f64) -> Vec<&str> {
        let visible = |end| {
            text.char_indices()
                .filter(|&(at, c)| at < end && c.is_ascii())
                .count() as f64
        };
        let measured = Measured {
            text,
            pens: (0..=text.len()).map(visible).collect(),
            hyphen: 1.0,
        };
        measured
            .wrap(width)
            .into_iter()
            .map(|line| &text[line])
            .collect()
    }

    #[test]
    fn spaces_hang_and_hyphens_end_lines() {
        assert_eq!(wrap("one two   three", 7.0), ["one two   ", "three"]);
        assert_eq!(wrap("one two three", 6.0), ["one ", "two ", "three"]);
        assert_eq!(wrap("well-known", 7.0), ["well-", "known"]);
        assert_eq!(wrap("", 7.0), [""]);
    }

    #[test]
    fn a_soft_hyphen_needs_room_to_show() {
        assert_eq!(wrap("a ras\u{AD}ter", 6.0), ["a ras\u{AD}", "ter"]);
        assert_eq!(wrap("aa ras\u{AD}ter", 6.0), ["aa ", "ras\u{AD}ter"]);
    }

    #[test]
    fn only_an_overlong_word_is_cut_and_never_before_a_mark() {
        assert_eq!(wrap("a abcdefg b", 4.0), ["a ", "abcd", "efg ", "b"]);
        assert_eq!(wrap("ae\u{301}i", 0.0), ["a", "e\u{301}", "i"]);
    }
}
