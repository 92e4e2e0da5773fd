//! Finds a paragraph's grapheme clusters: a letter with its marks, or a whole emoji sequence. Each
//! goes to one font, and no line ends or caret stands within one.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::emoji::stray_skin_tone;
use crate::limits::text::MAX_RUN_BYTES;

/// Where the grapheme clusters of a paragraph start. Positions are bytes of the whole text.
pub(super) struct Boundaries {
    start: usize,
    /// There is an entry for each byte of the paragraph, and one for its end.
    is_boundary: Vec<bool>,
}

impl Boundaries {
    /// A cluster that is too long for a run counts as several.
    pub(super) fn new(text: &str, paragraph: Range<usize>) -> Self {
        let mut is_boundary = vec![false; paragraph.len() + 1];
        is_boundary[paragraph.len()] = true;
        for (start, cluster) in text[paragraph.clone()].grapheme_indices(true) {
            if let Some(offset) = stray_skin_tone(cluster) {
                is_boundary[start + offset] = true;
            }
            let mut offset = 0;
            while offset < cluster.len() {
                is_boundary[start + offset] = true;
                offset = cluster.floor_char_boundary(offset + MAX_RUN_BYTES);
            }
        }
        Self {
            start: paragraph.start,
            is_boundary,
        }
    }

    pub(super) fn contains(&self, byte: usize) -> bool {
        self.is_boundary[byte - self.start]
    }

    /// Returns the bytes of each cluster in `bytes`, which starts and ends at boundaries.
    pub(super) fn split(&self, bytes: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let mut start = bytes.start;
        (bytes.start + 1..=bytes.end)
            .filter(|&end| self.contains(end))
            .map(move |end| std::mem::replace(&mut start, end)..end)
    }
}
