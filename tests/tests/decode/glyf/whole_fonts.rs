//! Every glyph of real fonts, and random variations, against skrifa.

use inkspan::{Font, GlyphId, Renderer, SimdLevel};
use inkspan_tests::fonts::variations::{Tuple, glyph_variations, gvar};
use inkspan_tests::fonts::{Component, Glyph, GlyphPoint};
use inkspan_tests::paths::{from_skrifa, is_same, unscaled_strike};
use proptest::prelude::*;
use skrifa::prelude::*;

use crate::fixtures::two_axes;

/// The glyphs that differ from skrifa's, or between SIMD levels.
fn differing_glyphs(font: &Font, variations: &[(&str, f32)]) -> Vec<u32> {
    let theirs = FontRef::new(font.data()).unwrap();
    let (outlines, location) = (theirs.outline_glyphs(), theirs.axes().location(variations));
    let strike = unscaled_strike(font, variations);
    let mut renderers: Vec<_> = SimdLevel::supported()
        .map(|level| Renderer::with_simd(level).unwrap())
        .collect();
    let mut differs = |glyph: u32| {
        let mut ours = renderers.iter_mut().map(|renderer| {
            renderer
                .outline(&strike, GlyphId::new(glyph))
                .unwrap()
                .outline()
        });
        let first = ours.next().unwrap();
        ours.any(|other| other != first)
            || !is_same(
                first,
                &from_skrifa(&outlines, (&location).into(), glyph),
                0.01,
            )
    };
    (0..font.glyph_count())
        .filter(|&glyph| differs(glyph))
        .collect()
}

#[test]
fn real_fonts_match() {
    let fonts = [
        ("DejaVu Sans", dejavu::sans::regular()),
        ("DejaVu Serif Italic", dejavu::serif::italic()),
        ("Hack", epaint_default_fonts::HACK_REGULAR),
        ("Ubuntu Light", epaint_default_fonts::UBUNTU_LIGHT),
        ("Noto Emoji", epaint_default_fonts::NOTO_EMOJI_REGULAR),
    ];
    for (name, bytes) in fonts {
        assert_eq!(
            differing_glyphs(&Font::new(bytes).unwrap(), &[]),
            [0; 0],
            "{name}"
        );
    }
}

/// A tuple that moves all of `count` points, or some of them. The phantom points stay.
fn any_tuple(count: usize) -> impl Strategy<Value = Tuple> {
    let peak = prop::sample::select(&[[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [-1.0, 0.0]][..]);
    let delta = || prop_oneof![Just(0), -100..100, -400..400];
    let deltas = prop::collection::vec((delta(), delta()), count);
    let points = prop::option::of(prop::sample::subsequence(
        (0..count as u16).collect::<Vec<_>>(),
        1..=count,
    ));
    (peak, deltas, points).prop_map(|(peak, deltas, points)| match points {
        Some(points) => Tuple::new(&peak, &deltas[..points.len()]).points(&points),
        None => Tuple::new(&peak, &[&deltas[..], &[(0, 0); 4]].concat()),
    })
}

fn any_varying_font() -> impl Strategy<Value = Font> {
    // A coarse grid puts many points level with each other, which is where inference has its corners.
    let point = (0..9_i16, 0..9_i16, 0..2_u8).prop_map(|(x, y, flag)| (100 * x, 100 * y, flag));
    let contours = prop::collection::vec(prop::collection::vec(point, 3..30), 1..5);
    let tuples = |count| prop::collection::vec(any_tuple(count), 1..5);
    let parts = contours.prop_flat_map(move |contours| {
        (tuples(contours.concat().len()), tuples(2), Just(contours))
    });
    parts.prop_map(|(of_simple, of_composite, contours)| {
        let simple = Glyph::simple(
            &contours
                .iter()
                .map(Vec::as_slice)
                .collect::<Vec<&[GlyphPoint]>>(),
        );
        let composite = Glyph::composite([
            Component::at(1, 5, 6),
            Component::at(1, 900, 0).scale(&[0.5, -0.75]),
        ]);
        let entries = [
            glyph_variations(&[], &of_simple),
            glyph_variations(&[], &of_composite),
        ];
        two_axes()
            .glyphs([simple, composite])
            .table(b"gvar", gvar(2, &[], entries))
            .font()
    })
}

proptest! {
    #![proptest_config(crate::fixtures::seeded(200))]

    #[test]
    fn random_variations_match(font in any_varying_font(), width in -16..=16_i8, height in 0..=16_i8) {
        let at = [("wdth", f32::from(width) / 16.0), ("hght", f32::from(height) / 16.0)];
        prop_assert_eq!(differing_glyphs(&font, &at), [0; 0]);
    }
}
