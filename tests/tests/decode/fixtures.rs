//! Small TrueType fonts, static and variable, that the tests of the decoder share.

use inkspan::Font;
use inkspan_tests::fonts::variations::{self, Tuple, fvar, glyph_variations};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::paths::{self, rectangle};

pub(crate) fn font_of<const N: usize>(glyphs: [Glyph; N]) -> Font {
    FontBuilder::new().glyphs(glyphs).font()
}

pub(crate) fn advance(font: &Font, variations: &[(&str, f32)], glyph: u32) -> f32 {
    paths::load(font, variations, glyph).unwrap().1
}

/// A font with the axes `wdth` and `hght`, whose user values are the normalized ones.
pub(crate) fn two_axes() -> FontBuilder {
    FontBuilder::new().table(
        b"fvar",
        fvar(&[(b"wdth", -1.0, 0.0, 1.0), (b"hght", -1.0, 0.0, 1.0)], &[]),
    )
}

pub(crate) fn square() -> Glyph {
    Glyph::rectangle(0, 0, 100, 100)
}

/// Makes [`square`] 100 wider at the end of the first axis, and 100 taller at that of the second.
pub(crate) fn square_variations() -> Table {
    let wider = Tuple::new(&[1.0, 0.0], &[(0, 0), (100, 0)]).points(&[0, 2]);
    glyph_variations(
        &[],
        &[
            wider,
            Tuple::new(&[0.0, 1.0], &[(0, 0), (0, 100)]).points(&[0, 2]),
        ],
    )
}

/// [`two_axes`], with the varying square as glyph 1 and then `glyphs`, which vary by `entries`.
pub(crate) fn varying_square<const N: usize, const M: usize>(
    glyphs: [Glyph; N],
    entries: [Table; M],
) -> FontBuilder {
    let gvar = variations::gvar(2, &[], [square_variations()].into_iter().chain(entries));
    two_axes()
        .glyph(square())
        .glyphs(glyphs)
        .table(b"gvar", gvar)
}

/// The path of a rectangle at the origin.
pub(crate) fn sized(width: f32, height: f32) -> String {
    rectangle(0.0, 0.0, width, height)
}

/// The same random cases on every run.
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
