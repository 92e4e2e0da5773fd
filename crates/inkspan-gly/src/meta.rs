//! Reads what a file says about its font as a whole.
//!
//! See `docs/gly.md#header-and-fontmeta`.

use core::fmt;
use core::ops::{Range, RangeInclusive};

use crate::Rect;
use crate::layout::{BitField, ByteOrder, head};

/// What the numbers of a file's characters mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Unicode code points.
    Unicode,
    /// ISO 8859-1, which is the first 256 code points of Unicode.
    Latin1,
    /// Any other encoding. Glyphs are then found by
    /// [`GlyFont::glyph_by_code`](crate::GlyFont::glyph_by_code).
    Other,
}

/// What a file says about its font as a whole: the format's `fontmeta`. Lengths are in pixels.
///
/// Drawing and measuring rely on none of it. A name that is not UTF-8 is cut where it stops being
/// so.
#[derive(Clone, Copy)]
pub struct Meta<'a> {
    pub(crate) bytes: &'a [u8; head::SIZE],
    pub(crate) order: ByteOrder,
}

impl<'a> Meta<'a> {
    /// Returns the font's name with its style, such as "DejaVu Sans Bold". The format calls this
    /// `style`.
    pub fn name(&self) -> &'a str {
        self.text(head::STYLE)
    }

    /// Returns who made the font.
    pub fn foundry(&self) -> &'a str {
        self.text(head::FOUNDRY)
    }

    /// Returns the font's X Logical Font Description.
    pub fn xlfd(&self) -> &'a str {
        self.text(head::XLFD)
    }

    /// Returns the X server's id for the font, if it has loaded it.
    pub fn xid(&self) -> Option<u32> {
        // The field is signed, and is negative in a font that no server has loaded.
        let xid = self.order.u32(self.bytes, head::XID).cast_signed();
        u32::try_from(xid).ok()
    }

    /// Returns the first and last character numbers. They mean nothing in a file without glyphs.
    pub fn codes(&self) -> RangeInclusive<u32> {
        self.order.u32(self.bytes, head::FIRST_CHAR)..=self.order.u32(self.bytes, head::LAST_CHAR)
    }

    /// Returns the size that the glyphs were drawn at, in pixels per em.
    pub fn size(&self) -> u16 {
        self.u16(head::NOMINAL_HEIGHT)
    }

    /// Returns the advised distance between baselines.
    pub fn line_height(&self) -> u16 {
        self.u16(head::FONT_HEIGHT)
    }

    /// Returns the part of a line above the baseline.
    pub fn ascent(&self) -> u16 {
        self.u16(head::ABOVE)
    }

    /// Returns the part of a line below the baseline.
    pub fn descent(&self) -> u16 {
        self.u16(head::BELOW)
    }

    /// Returns the least box that holds the ink of every glyph.
    pub fn ink(&self) -> Rect {
        // The file's edges have y up, and a `Rect` has y down.
        let edge = |at| i32::from(self.order.i16(self.bytes, at));
        let top = edge(head::INK_HIGHEST);
        let bottom = edge(head::INK_LOWEST);
        let left = edge(head::INK_LEFTMOST);
        let right = edge(head::INK_RIGHTMOST);
        let length = |from: i32, to: i32| u32::try_from(to - from).unwrap_or(0);
        Rect {
            x: left,
            y: -top,
            width: length(left, right),
            height: length(bottom, top),
        }
    }

    /// Returns the least and the greatest advance.
    pub fn advances(&self) -> RangeInclusive<u16> {
        self.u16(head::MIN_STRIDE)..=self.u16(head::MAX_STRIDE)
    }

    /// Returns the mean advance.
    pub fn average_advance(&self) -> u16 {
        self.u16(head::AVERAGE_STRIDE)
    }

    /// Returns the dots per inch that the XLFD's point size refers to.
    pub fn resolution(&self) -> u8 {
        self.bytes[head::RESOLUTION]
    }

    /// Returns the share of a glyph's box that is ink, averaged over the glyphs: 0 to 1.
    pub fn weight(&self) -> f32 {
        f32::from(self.bytes[head::WEIGHT]) / 255.0
    }

    /// Returns how far upright stems move to the right for each pixel that they rise: -1 to 1.
    pub fn slant(&self) -> f32 {
        (f32::from(self.bytes[head::SLANT].cast_signed()) / 127.0).max(-1.0)
    }

    /// Returns the length of a serif of the letter I, as a share of its height: 0 to 1.
    pub fn serif(&self) -> f32 {
        f32::from(self.bytes[head::SERIF]) / 255.0
    }

    /// Returns a rating that the format leaves to font selectors.
    pub fn beauty(&self) -> u8 {
        self.bytes[head::BEAUTY]
    }

    /// Returns a count that the format leaves to font selectors.
    pub fn use_count(&self) -> u8 {
        self.bytes[head::USE_COUNT]
    }

    /// Returns whether the font is bold.
    pub fn is_bold(&self) -> bool {
        self.flag(head::BOLD) != 0
    }

    /// Returns whether the font is italic or oblique.
    pub fn is_italic(&self) -> bool {
        self.flag(head::ITALIC) != 0
    }

    /// Returns whether the font has a fixed width.
    pub fn is_monospaced(&self) -> bool {
        self.flag(head::FIXED_WIDTH) != 0
    }

    /// Returns what the character numbers mean.
    pub fn encoding(&self) -> Encoding {
        match self.flag(head::ENCODING) {
            head::UNICODE => Encoding::Unicode,
            head::LATIN_1 => Encoding::Latin1,
            _ => Encoding::Other,
        }
    }

    fn u16(&self, at: usize) -> u16 {
        self.order.u16(self.bytes, at)
    }

    fn flag(&self, field: BitField) -> u32 {
        field.get(self.bytes[head::FLAGS], self.order)
    }

    /// Reads a string up to its NUL, or up to its first byte that is not UTF-8.
    fn text(&self, field: Range<usize>) -> &'a str {
        let text = self.bytes[field]
            .split(|&byte| byte == 0)
            .next()
            .unwrap_or_default();
        text.utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}

impl fmt::Debug for Meta<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meta")
            .field("name", &self.name())
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}
