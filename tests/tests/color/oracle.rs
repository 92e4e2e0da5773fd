//! The composite modes beside tiny-skia, which implements them independently.

use inkspan_tests::fonts::color_samples::{FIRST, SQUARE, painted};
use inkspan_tests::fonts::colr::{Colr, composite, cpal, glyph, solid};
use inkspan_tests::random::Random;
use tiny_skia::BlendMode::*;
use tiny_skia::{Color, Paint, Pixmap, Rect, Transform};

use crate::{at, draw, strike};

#[test]
fn composite_modes_agree_with_tiny_skia() {
    let modes = [
        Clear,
        Source,
        Destination,
        SourceOver,
        DestinationOver,
        SourceIn,
        DestinationIn,
        SourceOut,
        DestinationOut,
        SourceAtop,
        DestinationAtop,
        Xor,
        Plus,
        Screen,
        Overlay,
        Darken,
        Lighten,
        ColorDodge,
        ColorBurn,
        HardLight,
        SoftLight,
        Difference,
        Exclusion,
        Multiply,
    ];
    let side = |index| glyph(SQUARE, solid(index, 1.0));
    let font = painted(
        Colr::new(),
        (0..24).map(|mode| composite(side(0), mode, side(1))),
    );
    let mut random = Random(1);
    for _ in 0..40 {
        // With alphas of fifths and channels of fives, premultiplying rounds nothing.
        let mut color = || [5, 5, 5, 51].map(|step| (random.below(255 / step + 1) * step) as u8);
        let colors @ [source, backdrop] = [color(), color()];
        let strike = strike(&font.clone().table(b"CPAL", cpal(&[&colors])), 2.0);
        let strike = strike.to_builder().premultiplied(true).build().unwrap();
        for (glyph, blend_mode) in (FIRST..).zip(modes) {
            let to_color =
                |[red, green, blue, alpha]: [u8; 4]| Color::from_rgba8(red, green, blue, alpha);
            let mut pixmap = Pixmap::new(1, 1).unwrap();
            pixmap.fill(to_color(backdrop));
            let mut paint = Paint {
                blend_mode,
                force_hq_pipeline: true,
                ..Paint::default()
            };
            paint.set_color(to_color(source));
            pixmap.fill_rect(
                Rect::from_xywh(0.0, 0.0, 1.0, 1.0).unwrap(),
                &paint,
                Transform::identity(),
                None,
            );
            let own = at(&draw(&strike, glyph).unwrap(), 0, 0);
            let is_close = own
                .iter()
                .zip(pixmap.data())
                .all(|(own, &theirs)| own.abs_diff(theirs) <= 1);
            assert!(
                is_close,
                "{blend_mode:?} of {colors:?}: {own:?}, not {:?}",
                pixmap.data()
            );
        }
    }
}

/// tiny-skia cuts off a channel that falls below 0, where the specification pales the whole colour.
/// So these values come from the W3C's formulas instead.
#[test]
fn hue_saturation_color_and_luminosity_follow_the_specification() {
    let side = |index| glyph(SQUARE, solid(index, 1.0));
    let font = painted(
        Colr::new(),
        (24..28).map(|mode| composite(side(0), mode, side(1))),
    );
    let colors = [[120, 90, 165, 204], [120, 250, 40, 255]];
    let strike = strike(&font.table(b"CPAL", cpal(&[&colors])), 2.0);
    let mixed = [0, 1, 2, 3].map(|mode| at(&draw(&strike, FIRST + mode).unwrap(), 0, 0));
    assert_eq!(
        mixed,
        [
            [186, 184, 212, 255],
            [155, 218, 116, 255],
            [185, 187, 205, 255],
            [70, 172, 8, 255]
        ]
    );
}
