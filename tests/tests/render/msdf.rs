//! Multi-channel distance fields, drawn as a shader would.

use inkspan::{Bitmap, Outline, PixelFormat, Renderer, SimdLevel, Style, Transform};
use inkspan_tests::distance::BruteForce;
use inkspan_tests::shader::sample;
use inkspan_tests::shapes::{crossing_bars, plus_sign, rectangles, ring, star};
use inkspan_tests::sheets::{sans, serif};

const ZOOM: u32 = 6;

fn field(outline: &Outline, format: PixelFormat, range: f32) -> Bitmap {
    let style = Style::new().format(format).distance_range(range);
    Renderer::new().fill(outline, &style).unwrap().to_bitmap()
}

/// How far from the outline of `truth` each sample lies that a shader puts on the wrong side.
fn wrong_samples(field: &Bitmap, truth: &BruteForce) -> Vec<f64> {
    let places = |side: u32| (0..side * ZOOM).map(|index| (index as f32 + 0.5) / ZOOM as f32);
    let mut wrong = Vec::new();
    for y in places(field.height()) {
        for x in places(field.width()) {
            let distance = truth.at(
                (x + field.x() as f32).into(),
                (-y - field.y() as f32).into(),
            );
            if (sample(field, x, y) > 127.5) != (distance > 0.0) {
                wrong.push(distance.abs());
            }
        }
    }
    wrong
}

fn worst(field: &Bitmap, truth: &BruteForce) -> f64 {
    wrong_samples(field, truth).into_iter().fold(0.0, f64::max)
}

fn placed(mut outline: Outline) -> Outline {
    outline.transform(Transform::rotate(0.3).then(Transform::translate(0.4, 0.15)));
    outline
}

#[test]
fn corners_stay_sharp_where_one_channel_rounds_them() {
    let square = placed(rectangles(&[[0.0, 0.0, 9.0, 9.0]]));
    let truth = BruteForce::new(&square);
    assert!(worst(&field(&square, PixelFormat::Msdf, 4.0), &truth) < 0.03);
    assert!(worst(&field(&square, PixelFormat::Distance, 4.0), &truth) > 0.1);
}

#[test]
fn a_contour_with_one_corner_keeps_it() {
    let mut drop = Outline::new();
    drop.move_to((0.0, 0.0))
        .cubic_to((0.0, 30.0), (30.0, 0.0), (0.0, 0.0));
    let drop = placed(drop);
    assert!(
        worst(
            &field(&drop, PixelFormat::Msdf, 4.0),
            &BruteForce::new(&drop)
        ) < 0.05
    );
}

#[test]
fn overlaps_and_directions_leave_no_trace() {
    let truth = BruteForce::new(&placed(plus_sign()));
    let mut mirrored = crossing_bars();
    mirrored.transform(Transform::scale(-1.0, 1.0));
    for bars in [crossing_bars(), mirrored] {
        assert!(worst(&field(&placed(bars), PixelFormat::Msdf, 4.0), &truth) < 0.03);
    }
    // The middle of a star that crosses itself is solid.
    let star = field(&star(20.0), PixelFormat::Msdf, 4.0);
    assert!(sample(&star, -star.x() as f32, -star.y() as f32) > 254.0);
}

#[test]
fn letters_have_no_artefact_and_less_wrong_area_than_with_one_channel() {
    let mut renderer = Renderer::new();
    let mut counts = [0; 2];
    for (font, text) in [(sans(), "AKMRe4#Ç"), (serif(), "EWakg&")] {
        let strike = font.strike(32.0).build().unwrap();
        for character in text.chars() {
            let glyph = font.glyph(character).unwrap();
            let cleaned = renderer.outline_without_overlaps(&strike, glyph).unwrap();
            let truth = BruteForce::new(cleaned.outline());
            let [multi, single] = [PixelFormat::Msdf, PixelFormat::Distance]
                .map(|format| wrong_samples(&field(cleaned.outline(), format, 4.0), &truth));
            assert!(multi.iter().all(|&distance| distance < 0.5), "{character}");
            counts[0] += multi.len();
            counts[1] += single.len();
        }
    }
    assert!(2 * counts[0] < counts[1], "{counts:?}");
}

#[test]
fn mtsdf_is_msdf_with_the_true_field_as_alpha() {
    // The ring is drawn in several bands.
    for (outline, range) in [
        (star(9.0), 1.0),
        (star(14.0), 9.5),
        (ring(110.3, 40.0), 6.0),
    ] {
        let [all, channels, distances] =
            [PixelFormat::Mtsdf, PixelFormat::Msdf, PixelFormat::Distance]
                .map(|format| field(&outline, format, range));
        assert_eq!(all.bounds(), distances.bounds());
        let parts = channels.pixels().chunks(3).zip(distances.pixels());
        let joined: Vec<u8> = parts
            .flat_map(|(rgb, &alpha)| [rgb[0], rgb[1], rgb[2], alpha])
            .collect();
        assert!(all.pixels() == joined);
    }
}

#[test]
fn corners_hold_across_the_bands_of_a_large_field() {
    let teeth: Vec<_> = (0..20u8)
        .map(|k| f32::from(k) * 5.1)
        .map(|y| [y * 8.0, y, y * 8.0 + 5.0, y + 3.0])
        .collect();
    let outline = rectangles(&teeth);
    let field = field(&outline, PixelFormat::Msdf, 4.0);
    for [left, bottom, right, top] in teeth {
        for (x, y) in [(left + 0.06, bottom + 0.06), (right - 0.06, top - 0.06)] {
            assert!(
                sample(&field, x - field.x() as f32, -y - field.y() as f32) > 127.5,
                "{x}, {y}"
            );
        }
    }
}

#[test]
fn every_simd_level_gives_the_same_bytes() {
    let style = Style::new().format(PixelFormat::Mtsdf).distance_range(3.0);
    let strike = serif().strike(21.0).style(style).build().unwrap();
    let mut fastest = Renderer::new();
    for level in SimdLevel::supported() {
        let mut renderer = Renderer::with_simd(level).unwrap();
        for glyph in (0..strike.font().glyph_count()).step_by(41).map(Into::into) {
            assert_eq!(
                renderer.render(&strike, glyph),
                fastest.render(&strike, glyph),
                "{level}"
            );
        }
    }
}
