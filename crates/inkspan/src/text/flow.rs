//! Lays out a whole text, one paragraph after another.

use std::iter;
use std::ops::Range;

use super::layout::Layout;
use super::paragraph::Paragraph;
use super::shaper::Shaper;
use super::typesetter::Typesetter;
use super::work::Work;
use crate::error::{check_limit, check_range};
use crate::{Error, limits};

impl Typesetter {
    /// Lays out `text`. Every kind of line end starts a paragraph, but a final one adds no empty
    /// line unless that is [asked for](Self::empty_last_line).
    ///
    /// A character that no font has gets the first font's glyph 0, and is listed in
    /// [`Layout::missing`].
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a setting out of range, and
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) for more than 2²⁰ bytes or 2²¹ glyphs, or
    /// for too much work.
    pub fn layout(&self, text: &str) -> Result<Layout, Error> {
        self.layout_after(Work::default(), text)
    }

    /// Lays out a text on which `work` has been spent already.
    pub(super) fn layout_after(&self, work: Work, text: &str) -> Result<Layout, Error> {
        check_range(
            "the width",
            self.width.unwrap_or(0.0),
            0.0..=limits::text::MAX_SIDE as f32,
        )?;
        check_range(
            "the line spacing",
            self.line_spacing,
            0.0..=limits::text::MAX_LINE_SPACING,
        )?;
        check_range(
            "the letter spacing",
            self.letter_spacing,
            -limits::MAX_EFFECT_WIDTH..=limits::MAX_EFFECT_WIDTH,
        )?;
        check_limit(
            "the length of the text",
            text.len() as u64,
            limits::text::MAX_BYTES,
            "bytes",
        )?;
        let mut shaper = Shaper::new(self, text, work);
        let mut layout = Layout::new(self);
        for range in paragraphs(text, self.has_empty_last_line) {
            Paragraph::new(self, &mut shaper, range)?.set(&mut shaper, &mut layout)?;
        }
        layout.work = shaper.work;
        layout.finish(self, text);
        Ok(layout)
    }
}

/// Returns the bytes of each paragraph, without its line end. An empty text has one paragraph.
fn paragraphs(text: &str, has_empty_last_line: bool) -> impl Iterator<Item = Range<usize>> {
    const LINE_ENDS: [char; 7] = [
        '\n', '\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}',
    ];
    let mut next = Some(0);
    iter::from_fn(move || {
        let start = next.take()?;
        let end = text[start..]
            .find(LINE_ENDS)
            .map_or(text.len(), |length| start + length);
        let rest = &text[end..];
        let rest = rest
            .strip_prefix("\r\n")
            .or_else(|| rest.strip_prefix(LINE_ENDS))
            .unwrap_or(rest);
        let goes_on = !rest.is_empty() || (has_empty_last_line && end < text.len());
        next = goes_on.then(|| text.len() - rest.len());
        Some(start..end)
    })
}
