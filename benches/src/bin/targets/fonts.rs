//! Builds a colour font, with the tests' builders.

#![allow(
    dead_code,
    unreachable_pub,
    reason = "the tests own the builders, and use more of them"
)]

#[path = "../../../../tests/src/fonts/builder.rs"]
mod builder;
#[path = "../../../../tests/src/fonts/colr.rs"]
mod colr;
#[path = "../../../../tests/src/fonts/glyph.rs"]
mod glyph;
#[path = "../../../../tests/src/fonts/table.rs"]
mod table;

use inkspan::{Font, GlyphId};

use self::builder::FontBuilder;
use self::colr::{Colr, cpal};
use self::glyph::Glyph;
use self::table::Table;

/// The colour glyph of a [`layered`] font.
pub(crate) const LAYERED: GlyphId = GlyphId::new(1);

/// Returns a font whose colour glyph piles up so many half-clear triangles, of two shapes and colours.
pub(crate) fn layered(count: u16) -> Font {
    let layers: Vec<[u16; 2]> = (0..count).map(|layer| [2 + layer % 2, layer % 2]).collect();
    FontBuilder::new()
        .glyph(Glyph::empty())
        .glyph(Glyph::polygon(&[(0, 0), (500, 900), (1000, 0)]))
        .glyph(Glyph::polygon(&[(0, 900), (1000, 900), (500, 0)]))
        .table(b"CPAL", cpal(&[&[[255, 0, 0, 128], [0, 0, 255, 128]]]))
        .table(b"COLR", Colr::new().flat(LAYERED.get() as u16, &layers))
        .font()
}
