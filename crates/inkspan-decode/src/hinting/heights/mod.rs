//! What the hinters that fit only heights have in common.
//!
//! Both the [autohinter](super::auto) and the one for [PostScript hints](super::postscript) decide
//! where a glyph's level edges go: first those in a [`zone`], and then those of each [`stem`]. The
//! decisions become the anchors of a [`map`] from old y to new y, which moves every point.
//!
//! All lengths here are in pixels, with y up, and a "row" is a border between two rows of pixels.

pub(crate) mod map;
pub(crate) mod stem;
pub(crate) mod zone;

/// Rounds to the nearest whole number, and a half to the even one.
///
/// Adding a large number drops the fraction. Unlike `roundf`, that needs no call on any CPU.
#[inline(always)]
pub(crate) fn nearest(value: f32) -> f32 {
    const SHIFTER: f32 = (3 << 22) as f32;
    (value + SHIFTER) - SHIFTER
}

/// Returns the lesser number, or the second if one is NaN. Unlike `f32::min`, it is one instruction.
#[inline(always)]
pub(crate) fn lesser(first: f32, second: f32) -> f32 {
    if first < second { first } else { second }
}

/// Returns the greater number, or the second if one is NaN.
#[inline(always)]
pub(crate) fn greater(first: f32, second: f32) -> f32 {
    if first > second { first } else { second }
}
