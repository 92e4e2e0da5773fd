//! Cleaning and growing hold on rough outlines, however tiny their details are.

use inkspan::{
    Bitmap, FillRule, Font, GlyphId, Outline, PixelFormat, Renderer, Segment, Style, Transform,
};
use inkspan_raster::Rasterizer;
use inkspan_raster::offset::{Cleaner, Region};
use inkspan_tests::fonts::{FontBuilder, Glyph, ON};
use inkspan_tests::growth::Checker;
use inkspan_tests::picture::ink;
use inkspan_tests::rough::{
    add_reversed, chequered, dithered, filled_ring, rough_tangle, sketched, torn,
};
use inkspan_tests::shapes::{add_rectangle, rectangles, ring};

fn fill(outline: &Outline, style: &Style) -> Bitmap {
    Renderer::new().fill(outline, style).unwrap().to_bitmap()
}

/// A font whose glyph 1 has these polygons.
fn font_of(polygons: &[&[(i16, i16)]]) -> Font {
    let on_curve = |corners: &&[(i16, i16)]| corners.iter().map(|&(x, y)| (x, y, ON)).collect();
    let contours: Vec<Vec<_>> = polygons.iter().map(on_curve).collect();
    let glyph = Glyph::simple(&Vec::from_iter(contours.iter().map(Vec::as_slice)));
    FontBuilder::new().glyphs([glyph]).font()
}

fn effects() -> [Style; 4] {
    let field = Style::new().format(PixelFormat::Distance);
    [
        Style::new().bold(3.0),
        Style::new().border(2.0),
        field.clone(),
        field.border(2.0),
    ]
}

fn assert_same_effects(outline: &Outline, expected: &Outline) {
    for style in effects() {
        let (got, expected) = (fill(outline, &style), fill(expected, &style));
        assert_eq!(got.bounds(), expected.bounds(), "{style:?}");
        let pairs = got.pixels().iter().zip(expected.pixels());
        assert!(
            pairs.map(|(a, b)| a.abs_diff(*b)).max() <= Some(2),
            "{style:?}"
        );
    }
}

/// The width by which the rough outline with this seed is grown.
fn width_for(seed: u64) -> f32 {
    [0.25, 0.8, 1.5, 2.5][seed as usize % 4]
}

fn assert_rough_outlines_obey_every_rule(seeds: &[u64]) {
    let mut checker = Checker::default();
    for &seed in seeds {
        let result = checker.check(&rough_tangle(seed), width_for(seed));
        assert!(result.is_ok(), "seed {seed}: {result:?}");
    }
}

/// `INKSPAN_ROUGH=1000000` tries that many outlines.
#[test]
fn random_rough_outlines_obey_every_rule() {
    let count = std::env::var("INKSPAN_ROUGH").map_or(1500, |count| count.parse().unwrap());
    let mut checker = Checker::default();
    let mut inked = 0;
    let mut faults = Vec::new();
    for seed in 0..count {
        match checker.check(&rough_tangle(seed), width_for(seed)) {
            Ok(has_ink) => inked += u64::from(has_ink),
            Err(fault) => faults.push(format!("seed {seed}: {fault}")),
        }
    }
    assert!(faults.is_empty(), "{} faults: {faults:#?}", faults.len());
    assert!(inked > count / 2);
}

#[test]
fn the_counter_of_a_knot_in_a_hairline_is_not_left_inside_out() {
    assert_rough_outlines_obey_every_rule(&[
        74_315, 116_645, 164_376, 165_097, 279_965, 285_692, 286_481, 438_025, 517_722, 534_125,
        565_343, 624_877, 633_506,
    ]);
}

#[test]
fn curves_that_nearly_coincide_can_be_grown() {
    assert_rough_outlines_obey_every_rule(&[819_205, 828_907]);
}

#[test]
fn a_tight_bend_of_many_tiny_lines_can_be_grown() {
    const LINES: u16 = 1000;
    let mut bitten = Outline::new();
    bitten
        .move_to((3.0, 0.0))
        .line_to((3.0, -4.0))
        .line_to((-3.0, -4.0))
        .line_to((-3.0, 0.0));
    for index in 0..=LINES {
        let angle = std::f32::consts::PI * f32::from(index) / f32::from(LINES);
        bitten.line_to(Transform::rotate(angle).apply((-2.0, 0.0).into()));
    }
    for width in [1.5, 2.5, 4.0] {
        let result = Checker::default().check(&bitten, width);
        assert_eq!(result, Ok(true), "by {width}");
    }
}

/// These take several steps, or have specks left out.
#[test]
fn dense_outlines_obey_every_rule() {
    let mut checker = Checker::default();
    for (index, outline) in [dithered(60), torn(300), sketched(), chequered()]
        .iter()
        .enumerate()
    {
        for width in [0.3, 1.0, 4.0] {
            assert_eq!(
                checker.check(outline, width),
                Ok(true),
                "outline {index} by {width}"
            );
        }
    }
}

#[test]
fn contours_that_cancel_leave_no_edge() {
    let dot = rectangles(&[[-2.25, -2.25, 2.25, 2.25]]);
    for ghost in [ring(20.0, 12.0), rectangles(&[[-20.0, -15.0, 20.0, 15.0]])] {
        for gap in [0.0, 1e-5, 1e-4, 1e-3, 4e-3] {
            let mut outline = ghost.clone();
            for contour in ghost.contours() {
                let segments: Vec<Segment> = contour.collect();
                add_reversed(&mut outline, &segments, || (gap, -gap / 2.0).into());
            }
            add_rectangle(&mut outline, [-2.25, -2.25, 2.25, 2.25]);
            assert_same_effects(&outline, &dot);
        }
    }
}

#[test]
fn a_counter_that_is_nearly_filled_leaves_no_crack() {
    let mut disc = ring(20.0, 0.0);
    disc.transform(Transform::translate(20.0, 20.0));
    for gap in [0.0, 1e-4, 3e-3] {
        assert_same_effects(&filled_ring(gap), &disc);
    }
}

#[test]
fn a_needle_vanishes_from_the_shape_that_it_grows_on() {
    let square = rectangles(&[[0.25, 0.25, 20.25, 20.25]]);
    for tip in [-12.0, 12.0] {
        let mut outline = square.clone();
        outline
            .line_to((10.002, 0.25))
            .line_to((10.0, tip))
            .line_to((9.998, 0.25));
        assert_same_effects(&outline, &square);
    }
}

#[test]
fn details_vanish_below_a_4096th_of_the_size_and_stay_above_it() {
    let contours_with_hairline = |width: i16| {
        let font = font_of(&[
            &[(0, 0), (0, 4000), (16_384, 4000), (16_384, 0)],
            &[
                (0, 8000),
                (0, 8000 + width),
                (16_384, 8000 + width),
                (16_384, 8000),
            ],
        ]);
        let strike = font.strike(10.0).build().unwrap();
        let mut renderer = Renderer::new();
        let cleaned = renderer
            .outline_without_overlaps(&strike, GlyphId::new(1))
            .unwrap();
        cleaned.outline().contours().count()
    };
    assert_eq!([3, 5].map(contours_with_hairline), [1, 2]);
}

#[test]
fn a_long_crack_vanishes_below_a_1024th_of_the_size() {
    let contours_with_counter = |(length, width): (i16, i16)| {
        let font = font_of(&[
            &[(0, 0), (0, 4000), (16_384, 4000), (16_384, 0)],
            &[
                (90, 90),
                (90 + length, 90),
                (90 + length, 90 + width),
                (90, 90 + width),
            ],
        ]);
        let strike = font.strike(10.0).build().unwrap();
        let mut renderer = Renderer::new();
        let cleaned = renderer
            .outline_without_overlaps(&strike, GlyphId::new(1))
            .unwrap();
        cleaned.outline().contours().count()
    };
    assert_eq!(
        [(9000, 15), (9000, 17), (300, 15)].map(contours_with_counter),
        [1, 2, 2]
    );
}

fn contours_once_cleaned(outline: &Outline) -> usize {
    let region = Region {
        rule: FillRule::EvenOdd,
        ..Region::in_pixels(outline)
    };
    let mut cleaner = Cleaner::default();
    let cleaned = cleaner.clean(region, &mut Rasterizer::default());
    cleaned.unwrap().contours().count()
}

#[test]
fn a_crack_that_is_one_curve_counts_with_its_true_length() {
    // The crack is 40 long and on average 2/3 of `width` wide. A 1,024th of the size is 0.125.
    let contours_with_crack = |width: f32| {
        let mut outline = rectangles(&[[0.0, 0.0, 128.0, 16.0]]);
        outline
            .move_to((4.0, 8.0))
            .quad_to((84.0, 8.0 + width / 2.0), (4.0, 8.0 + width));
        contours_once_cleaned(&outline)
    };
    assert_eq!([0.17, 0.21].map(contours_with_crack), [1, 2]);
}

#[test]
fn a_crack_that_is_thin_on_average_stays_if_one_end_is_wide() {
    // Each crack is under a 1,024th of the size on average, which is 0.125. A 768th is 0.167.
    let contours_with_crack = |width: f32, is_flared: bool| {
        let mut outline = rectangles(&[[0.0, 0.0, 128.0, 16.0]]);
        outline.move_to((100.0, 8.0)).line_to((4.0, 8.0));
        outline.line_to((4.0, 8.0 + width));
        if is_flared {
            outline.cubic_to((36.0, 8.0), (68.0, 8.0), (100.0, 8.0));
        }
        contours_once_cleaned(&outline)
    };
    for (is_flared, wide) in [(false, 0.2), (true, 0.2), (true, 0.45)] {
        assert_eq!(contours_with_crack(0.15, is_flared), 1);
        assert_eq!(contours_with_crack(wide, is_flared), 2);
    }
}

#[test]
fn a_crack_that_rounding_can_have_made_vanishes_from_a_glyph() {
    // A 768th of this glyph is 1.04 units, and the crack tapers from the diagonal of a unit, 1.41.
    let font = font_of(&[
        &[(0, 0), (0, 800), (800, 800), (800, 0)],
        &[(101, 99), (700, 700), (100, 100)],
    ]);
    let strike = font.strike(10.0).build().unwrap();
    let mut renderer = Renderer::new();
    let cleaned = renderer.outline_without_overlaps(&strike, GlyphId::new(1));
    assert_eq!(cleaned.unwrap().outline().contours().count(), 1);
}

#[test]
fn two_cracks_through_one_pixel_are_both_filled() {
    // Each is a 1,365th of the size wide, and takes 6 grey levels from the pixels of one row.
    let gap = 32.0 / 1365.0;
    let cracks = [8.25, 8.75].map(|y| [4.0, y + gap, 28.0, y]);
    let outline = rectangles(&[[0.0, 0.0, 32.0, 32.0], cracks[0], cracks[1]]);
    let fault = Checker::default().check(&outline, 1.0).unwrap_err();
    assert!(fault.ends_with("by 12"), "{fault}");
    assert_eq!(Checker::counting_cracks().check(&outline, 1.0), Ok(true));
}

#[test]
fn a_long_thin_rule_keeps_its_ink() {
    let rule = rectangles(&[[0.0, 0.0, 9000.0, 1.0]]);
    assert_eq!(
        fill(&rule, &Style::new().bold(1.0)).pixels(),
        [255; 2 * 9001]
    );
    assert_eq!(fill(&rule, &Style::new().border(1.0)).height(), 3);
}

/// A wedge whose tip is cut off by one unit, and a speck of two.
fn font_with_tiny_details() -> Font {
    font_of(&[
        &[(0, 0), (300, 900), (301, 900), (600, 0)],
        &[(800, 400), (801, 402), (802, 400)],
    ])
}

#[test]
fn bold_and_borders_have_the_same_shape_at_every_size() {
    let font = font_with_tiny_details();
    for effect in [Style::bold, Style::border] {
        let share_of_em = |size: f32| {
            let strike = font.strike(size).style(effect(Style::new(), size / 8.0));
            let mut renderer = Renderer::new();
            let image = renderer
                .render(&strike.build().unwrap(), GlyphId::new(1))
                .unwrap();
            ink(&image.to_bitmap()) / (size * size)
        };
        for size in [2.0, 7.0, 30.0] {
            let ratio = share_of_em(size) / share_of_em(400.0);
            assert!((ratio - 1.0).abs() < 0.01, "{ratio} at {size} px");
        }
    }
}

#[test]
fn a_mirrored_glyph_gets_the_mirrored_border() {
    let outline = sketched();
    let border = Style::new().border(1.5);
    let upright = fill(&outline, &border);
    let mirrored = fill(&outline, &border.transform(Transform::scale(-1.0, 1.0)));
    assert_eq!(upright.width(), mirrored.width());
    for (row, other) in upright.rows().zip(mirrored.rows()) {
        assert!(
            row.iter()
                .zip(other.iter().rev())
                .all(|(a, b)| a.abs_diff(*b) <= 2)
        );
    }
}

/// With a thin border, the grown outline has several times the points that a glyph can have.
#[test]
fn thousands_of_specks_are_not_refused() {
    let mut outline = dithered(160);
    outline.transform(Transform::scale(8.0, 8.0));
    assert!(outline.contours().count() > 5500);
    let plain = ink(&fill(&outline, &Style::new()));
    for width in [0.15, 2.0, 20.0] {
        for style in [Style::new().border(width), Style::new().bold(2.0 * width)] {
            assert!(ink(&fill(&outline, &style)) > 1.3 * plain, "{style:?}");
        }
    }
}
