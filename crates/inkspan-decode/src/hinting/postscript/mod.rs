//! Fits heights by the hints of `CFF` and `CFF2` fonts.
//!
//! A subfont declares its [`zones`], and a glyph its stems, of which masks say which apply to which
//! points. [`fit`] gives each stem one place for the whole glyph, and then moves the points under
//! each mask by a map of that mask's stems. Upright stems and counter masks are not used.
//!
//! Specifications: Adobe's *Type 1 Font Format*, chapters 5 and 8, and
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>, "Hint Operators".

pub(crate) mod fit;
mod lengths;
pub(crate) mod zones;
