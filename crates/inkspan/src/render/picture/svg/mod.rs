//! Draws the glyphs of `SVG ` through usvg and resvg, which load nothing from outside the font.
//!
//! `document` unpacks and parses a document, which may hold thousands of glyphs. `extract` writes a
//! small document of one of them, with the `colors` of the strike filled in. resvg has no budget of
//! its own, so `cost` estimates its work before `draw` lets it start.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/svg>

mod colors;
mod cost;
mod document;
mod draw;
mod extract;

pub(super) use document::{Documents, SvgGlyph};
pub(super) use draw::load;
