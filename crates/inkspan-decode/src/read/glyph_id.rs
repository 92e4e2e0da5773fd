//! The number by which a font knows a glyph.

use core::fmt;

/// The position of a glyph in its font. Glyph 0 is the one shown for a missing character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GlyphId(u32);

impl GlyphId {
    /// The glyph at position `id`.
    #[inline]
    pub const fn new(id: u32) -> Self {
        Self(id)
    }

    /// The position as a number.
    #[inline]
    pub const fn get(self) -> u32 {
        self.0
    }

    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    /// The id as most tables store it, if it fits.
    #[inline]
    pub(crate) fn to_u16(self) -> Option<u16> {
        self.0.try_into().ok()
    }
}

impl From<u16> for GlyphId {
    #[inline]
    fn from(id: u16) -> Self {
        Self(id.into())
    }
}

impl From<u32> for GlyphId {
    #[inline]
    fn from(id: u32) -> Self {
        Self(id)
    }
}

impl fmt::Display for GlyphId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
