//! Draws the glyphs of `SVG ` through usvg and resvg, which load nothing from outside the font.
//!
//! `document` unpacks and parses a document, which may hold thousands of glyphs. `extract` writes a
//! small document of one of them, with the `colors` of the strike filled in. Neither usvg nor resvg has
//! a budget of its own. So `survey` counts the work of parsing, with `css` and `arcs`, and `cost`
//! estimates that of painting before `draw` lets it start.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/svg>

mod arcs;
mod colors;
mod cost;
mod css;
mod document;
mod draw;
mod extract;
mod survey;

pub(super) use document::{Documents, SvgGlyph};
pub(super) use draw::load;
