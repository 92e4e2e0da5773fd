//! The limits on arguments and effects, each with its reason.

/// In pixels per em. No font has more units to the em, so a scale of 1 is always allowed.
pub(crate) const MAX_SIZE: f32 = 65_535.0;

/// In pixels. Any bitmap at such an offset still has both edges within `i32`.
pub(crate) const MAX_OFFSET: f32 = (1 << 30) as f32;

/// For bold, borders and distance ranges, in pixels: an eighth of the widest bitmap.
pub(crate) const MAX_EFFECT_WIDTH: f32 = 4096.0;

/// The lines and quadratics of an outline that gets bold or a border; each may become dozens. It is
/// half of the points that a glyph may have.
pub(crate) const MAX_GROWN_SEGMENTS: u32 = 1 << 15;

/// In pixels. In a narrower range, the outline may pass between two saturated samples.
pub(crate) const MIN_DISTANCE_RANGE: f32 = 1.0;

/// Gamma lies between this and its reciprocal. Beyond, nearly all coverage is 0 or 255.
pub(crate) const MAX_GAMMA: f32 = 10.0;

/// In pixels. It is the largest texture of most GPUs, and such a page's bytes still fit 32 bits.
#[cfg(feature = "cache")]
pub(crate) const MAX_CACHE_PAGE_SIDE: u32 = 16_384;

/// A cache holds one entry for so many pixels of its budget: fewer than a legible glyph takes.
#[cfg(feature = "cache")]
pub(crate) const CACHE_PIXELS_PER_ENTRY: u32 = 64;

/// In a tiny cache, spaces would otherwise crowd out the glyphs that its page has room for.
#[cfg(feature = "cache")]
pub(crate) const MIN_CACHE_ENTRIES: usize = 256;
