//! `Renderer::advance` decodes an outline only where the advance depends on it.

use inkspan::{Error, Font, GlyphId, Renderer};
use inkspan_tests::fonts::variable_composites::{VariableComponent, glyf_composite};
use inkspan_tests::fonts::variations::{Tuple, glyph_variations, gvar, item_store};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table};
use inkspan_tests::paths::{assert_refused, unscaled_strike};

use crate::fixtures::{advance, square, two_axes};

const VARIABLE_USE_MY_METRICS: u32 = 0x0001;
const HALFWAY: &[(&str, f32)] = &[("wdth", 0.5)];

fn measure(font: &Font, at: &[(&str, f32)], glyph: u32) -> Result<f32, Error> {
    Renderer::new().advance(&unscaled_strike(font, at), GlyphId::new(glyph))
}

fn lending(glyph: u16) -> Component {
    Component::at(glyph, 0, 0).flags(Component::USE_MY_METRICS)
}

/// The points of glyph 1 are cut short, and the other glyphs contain it. Glyphs 3 and 4 take its
/// metrics, and glyph 4 also has a variable composite that lends none.
fn broken_glyphs() -> [Glyph; 5] {
    [
        Glyph::raw(1, Table::new().u16s([99, 0])).advance(300),
        Glyph::composite([Component::at(1, 0, 0)]).advance(700),
        Glyph::composite([lending(1)]).advance(700),
        Glyph::composite([lending(3), Component::at(5, 0, 0)]).advance(700),
        glyf_composite(&[VariableComponent::new(1)]).advance(900),
    ]
}

/// A font whose `gvar` adds 40 to the advance of a square glyph 1 at the end of the first axis.
fn widening() -> FontBuilder {
    let right_phantom = glyph_variations(&[5], &[Tuple::new(&[1.0, 0.0], &[(40, 0)])]);
    two_axes().table(b"gvar", gvar(2, &[], [right_phantom]))
}

/// Asserts that glyphs 1 to 5 have the `wanted` advances, although none of them can be decoded.
#[track_caller]
fn assert_measured_without_decoding(font: &Font, at: &[(&str, f32)], wanted: [f32; 5]) {
    for (glyph, wanted) in (1..).zip(wanted) {
        assert_refused(font, at, glyph, "ends too soon");
        assert_eq!(measure(font, at, glyph), Ok(wanted), "glyph {glyph}");
    }
}

#[test]
fn hmtx_suffices_in_a_static_font_and_at_the_default_location() {
    for font in [FontBuilder::new(), widening()] {
        let font = font.glyphs(broken_glyphs()).font();
        assert_measured_without_decoding(&font, &[], [300.0, 700.0, 300.0, 300.0, 900.0]);
    }
}

#[test]
fn hvar_suffices_at_any_location() {
    let rows: &[&[i16]] = &[&[0], &[20], &[40], &[60], &[80], &[100]];
    let store = item_store(&[&[[0.0, 1.0, 1.0], [0.0; 3]]], rows);
    let hvar = Table::new().u16s([1, 0]).offset(4, store).u32s([0; 3]);
    let font = widening()
        .glyphs(broken_glyphs())
        .table(b"HVAR", hvar)
        .font();
    assert_measured_without_decoding(&font, &[], [300.0, 700.0, 300.0, 300.0, 900.0]);
    assert_measured_without_decoding(&font, HALFWAY, [310.0, 720.0, 310.0, 310.0, 950.0]);
}

#[test]
fn a_varied_font_without_hvar_needs_its_phantom_points() {
    let font = widening().glyph(square().advance(300)).font();
    assert_eq!(measure(&font, HALFWAY, 1), Ok(320.0));
}

#[test]
fn a_variable_composite_varies_the_metrics_it_takes_even_at_the_default_location() {
    let widest = VariableComponent::new(2)
        .axis(0, 16384)
        .flags(VARIABLE_USE_MY_METRICS);
    let glyphs = [
        square().advance(300),
        Glyph::composite([lending(1)]),
        glyf_composite(&[widest]),
        Glyph::composite([lending(3)]),
    ];
    let font = widening().glyphs(glyphs).font();
    for (glyph, wanted) in [(2, 300.0), (3, 340.0), (4, 340.0)] {
        assert_eq!(measure(&font, &[], glyph), Ok(wanted));
        assert_eq!(advance(&font, &[], glyph), wanted);
    }
}
