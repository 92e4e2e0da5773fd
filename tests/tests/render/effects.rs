//! Transforms, bold, borders, distance fields, LCD pixels and gamma.

use inkspan::{Bitmap, Bounds, ErrorKind, Font, Outline, PixelFormat, Renderer, Style, Transform};
use inkspan_raster::DistanceField;
use inkspan_raster::offset::{Cleaner, Region};
use inkspan_raster::{Error, Rasterizer, limits};
use inkspan_tests::distance::{BruteForce, assert_grown, pixels_and_rim};
use inkspan_tests::picture::ink;
use inkspan_tests::random::tangle;
use inkspan_tests::shapes::{crossing_bars, plus_sign, rectangles, ring, star};
use inkspan_tests::sheets::{sans, serif};

fn fill(outline: &Outline, style: Style) -> Bitmap {
    Renderer::new().fill(outline, &style).unwrap().to_bitmap()
}

fn render(character: char, size: f32, style: Style) -> Bitmap {
    let strike = sans().strike(size).style(style).build().unwrap();
    Renderer::new()
        .render(&strike, strike.font().glyph(character).unwrap())
        .unwrap()
        .to_bitmap()
}

/// Quadratic and cubic glyphs, some with overlaps, and shapes that cross themselves: each as it
/// is, and the distance to its cleaned curves.
fn samples(size: f32) -> Vec<(Outline, BruteForce)> {
    let cff = Font::new(
        typst_assets::fonts()
            .find(|bytes| bytes.starts_with(b"OTTO"))
            .unwrap(),
    )
    .unwrap();
    let mut renderer = Renderer::new();
    let mut samples = Vec::new();
    for (font, text) in [(sans(), "Ai8Çę%"), (serif(), "Wga&"), (cff, "ReQ@")] {
        let strike = font.strike(size).build().unwrap();
        for glyph in text.chars().map(|character| font.glyph(character).unwrap()) {
            let reference = BruteForce::new(
                renderer
                    .outline_without_overlaps(&strike, glyph)
                    .unwrap()
                    .outline(),
            );
            samples.push((
                renderer.outline(&strike, glyph).unwrap().outline().clone(),
                reference,
            ));
        }
    }
    samples
}

fn assert_emboldened(outline: &Outline, reference: &BruteForce, half: f32) {
    let centred = Style::new()
        .bold(2.0 * half)
        .transform(Transform::translate(-half, -half));
    // The corners of a clipped mitre reach the furthest.
    assert_grown(&fill(outline, centred), reference, half, half * 5f32.sqrt());
}

fn worst_distance_error(outline: &Outline, reference: &BruteForce, range: f32) -> f64 {
    let field = fill(
        outline,
        Style::new()
            .format(PixelFormat::Distance)
            .distance_range(range),
    );
    let error = |(x, y, level)| {
        let expected = 255.0 * (0.5 + reference.at_pixel(x, y) / f64::from(range));
        (expected.clamp(0.0, 255.0) - f64::from(level)).abs()
    };
    pixels_and_rim(&field).map(error).fold(0.0, f64::max)
}

#[test]
fn a_quarter_turn_turns_the_pixels() {
    let upright = render('F', 20.0, Style::new());
    let turned = render(
        'F',
        20.0,
        Style::new().transform(Transform::rotate(90f32.to_radians())),
    );
    let level = |x, y| {
        pixels_and_rim(&turned)
            .find(|pixel| (pixel.0, pixel.1) == (x, y))
            .map_or(0, |pixel| pixel.2)
    };
    assert!(
        pixels_and_rim(&upright).all(|(x, y, expected)| level(y, -1 - x).abs_diff(expected) <= 1)
    );
    assert_eq!(turned.advance(), upright.advance());
}

#[test]
fn a_transform_scales_ink_by_its_determinant_and_the_advance_by_the_baseline() {
    let plain = render('g', 40.0, Style::new());
    let cases = [
        (Transform::skew(0.3, 0.0), 1.0, 1.0),
        (Transform::scale(2.0, 0.75), 1.5, 2.0),
        (Transform::scale(-1.0, 1.0), 1.0, 1.0),
    ];
    for (transform, area, advance) in cases {
        let bitmap = render('g', 40.0, Style::new().transform(transform));
        assert!(
            (ink(&bitmap) - area * ink(&plain)).abs() < 0.2,
            "{transform:?}"
        );
        assert_eq!(bitmap.advance(), advance * plain.advance());
    }
    assert!(
        render(
            'g',
            40.0,
            Style::new().transform(Transform::scale(0.0, 1.0))
        )
        .is_empty()
    );
}

#[test]
fn bold_keeps_a_corner_sharp_where_a_cubic_has_no_handle() {
    let mut wedge = Outline::new();
    wedge
        .move_to((0.0, 0.0))
        .cubic_to((0.0, 0.0), (0.0, 20.0), (20.0, 20.0))
        .line_to((20.0, 0.0));
    let bold = fill(&wedge, Style::new().bold(8.0));
    assert!(pixels_and_rim(&bold).any(|pixel| pixel == (0, -1, 255)));
}

#[test]
fn bold_keeps_the_baseline_and_widens_every_advance_but_a_marks() {
    let (plain, bold) = (
        render('H', 32.0, Style::new()),
        render('H', 32.0, Style::new().bold(2.0)),
    );
    assert_eq!(
        bold.bounds(),
        Bounds {
            y: plain.y() - 2,
            width: plain.width() + 2,
            height: plain.height() + 2,
            ..plain.bounds()
        }
    );
    assert_eq!(bold.advance(), plain.advance() + 2.0);
    assert_eq!(
        render('\u{301}', 32.0, Style::new().bold(2.0)).advance(),
        0.0
    );
}

#[test]
fn bold_is_solid_at_any_width() {
    for (outline, reference) in samples(32.0) {
        for half in [0.6, 2.0, 7.0] {
            assert_emboldened(&outline, &reference, half);
        }
    }
}

#[test]
fn a_border_reaches_its_width_and_no_further() {
    for (outline, reference) in samples(32.0) {
        for width in [0.8, 3.0, 9.0] {
            assert_grown(
                &fill(&outline, Style::new().border(width)),
                &reference,
                width,
                width,
            );
        }
    }
}

/// Cusps, loops, shared edges and touching corners, as no sound font has them.
#[test]
fn effects_hold_for_tangled_outlines() {
    for seed in 0..100 {
        let mut outline = tangle(seed);
        outline.transform(Transform::scale(4.0, 4.0));
        let mut cleaner = Cleaner::default();
        let cleaned = cleaner.clean(Region::in_pixels(&outline), &mut Rasterizer::new());
        let reference = BruteForce::new(cleaned.unwrap());
        println!("seed {seed}");
        assert!(worst_distance_error(&outline, &reference, 6.0) <= 1.0);
        assert_grown(
            &fill(&outline, Style::new().border(2.0)),
            &reference,
            2.0,
            2.0,
        );
        assert_emboldened(&outline, &reference, 2.0);
    }
}

#[test]
fn too_many_segments_to_grow_are_refused() {
    // Each triangle is a few grains of the cleaning across, and far enough from the next to stay apart.
    let triangles = |count: u32| {
        let mut outline = Outline::new();
        for index in 0..count {
            let (x, y) = ((index % 256) as f32, (index / 256) as f32);
            outline
                .move_to((x, y))
                .line_to((x, y + 0.5))
                .line_to((x + 0.5, y));
        }
        Renderer::new()
            .fill(&outline, &Style::new().bold(0.1))
            .map(drop)
            .map_err(|error| error.to_string())
    };
    let most = limits::MAX_GROWN_SEGMENTS / 3;
    assert_eq!(triangles(most), Ok(()));
    assert_eq!(
        triangles(most + 1).unwrap_err(),
        "the outline is over the limit of 131072 segments with bold or a border"
    );
}

#[test]
fn glyph_and_border_have_their_own_colors_and_no_seam() {
    let bar = rectangles(&[[0.0, 0.0, 1.5, 9.0]]);
    let style = Style::new()
        .border(1.0)
        .color([255, 0, 0, 255])
        .border_color([0, 0, 255, 255]);
    let middle_row = |format| {
        fill(&bar, style.clone().format(format))
            .rows()
            .nth(5)
            .unwrap()
            .to_vec()
    };
    assert_eq!(
        middle_row(PixelFormat::FillAndBorder),
        [[0, 255], [255, 255], [128, 255], [0, 128]].concat()
    );
    let expected = [
        [0, 0, 255, 255],
        [255, 0, 0, 255],
        [128, 0, 127, 255],
        [0, 0, 255, 128],
    ];
    assert_eq!(middle_row(PixelFormat::Rgba), expected.concat());
}

#[test]
fn color_without_a_border_is_straight_alpha_even_where_clear() {
    let colored = render(
        'o',
        20.0,
        Style::new()
            .format(PixelFormat::Rgba)
            .color([10, 20, 30, 255]),
    );
    let expected: Vec<u8> = render('o', 20.0, Style::new())
        .pixels()
        .iter()
        .flat_map(|&level| [10, 20, 30, level])
        .collect();
    assert_eq!(colored.pixels(), expected);
}

#[test]
fn distances_are_within_a_level_of_brute_force() {
    for (size, range) in [(11.0, 1.0), (32.0, 2.0), (32.0, 8.0), (24.5, 21.0)] {
        for (outline, reference) in samples(size) {
            let worst = worst_distance_error(&outline, &reference, range);
            assert!(
                worst <= 1.0,
                "{worst} levels at {size} px with a range of {range}"
            );
        }
    }
}

#[test]
fn distances_ignore_the_edges_inside_an_overlap() {
    assert!(worst_distance_error(&crossing_bars(), &BruteForce::new(&plus_sign()), 16.0) <= 0.51);
}

#[test]
fn distances_ignore_shared_edges_and_contours_without_area() {
    let whole = BruteForce::new(&rectangles(&[[0.3, 0.3, 12.3, 12.3]]));
    let tiles = [
        [0.3, 0.3, 6.3, 6.3],
        [6.3, 0.3, 12.3, 6.3],
        [0.3, 6.3, 12.3, 12.3],
        [14.0, 2.0, 14.0, 9.0],
    ];
    assert!(worst_distance_error(&rectangles(&tiles), &whole, 16.0) <= 1.0);
}

#[test]
fn distances_hold_across_the_bands_of_a_large_field() {
    let outline = ring(150.3, 70.0);
    assert!(worst_distance_error(&outline, &BruteForce::new(&outline), 40.0) <= 1.0);
}

/// FreeType's field of this glyph, with a spread of 8. Its scale is 256 levels where ours is 255.
#[test]
fn a_distance_field_agrees_with_freetype() {
    let field = render(
        'I',
        64.0,
        Style::new()
            .format(PixelFormat::Distance)
            .distance_range(16.0),
    );
    assert_eq!(
        field.bounds(),
        Bounds {
            x: -2,
            y: -55,
            width: 23,
            height: 63
        }
    );
    let expected = [
        4, 20, 36, 52, 68, 84, 100, 116, 131, 147, 163, 177, 161, 145, 129, 114, 98, 82, 66, 50,
        34, 18, 2,
    ];
    let middle = field.rows().nth(31).unwrap();
    assert!(
        middle
            .iter()
            .zip(expected)
            .all(|(level, expected)| level.abs_diff(expected) <= 1),
        "{middle:?}"
    );
}

#[test]
fn a_distance_field_of_too_much_work_is_refused() {
    let specks: Vec<_> = (0..200u8)
        .map(|index| f32::from(index) * 2.0)
        .map(|x| [x, 0.0, x + 1.0, 1.0])
        .collect();
    let style = Style::new()
        .format(PixelFormat::Distance)
        .distance_range(4096.0);
    let error = Renderer::new()
        .fill(&rectangles(&specks), &style)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    assert!(error.to_string().ends_with("distance tests"), "{error}");
}

fn prepare_field(outline: &Outline, range: f32) -> Result<(), Error> {
    DistanceField::default()
        .prepare(outline, range, u64::MAX)
        .map(drop)
}

#[test]
fn distance_tests_are_limited() {
    // With this range, a level line of this length is near 4,096 × 1,024 pixels, there and again back.
    let (range, length, limit) = (1023.0, 3057.0, limits::MAX_DISTANCE_TESTS);
    let mut outline = Outline::new();
    for y in 0..limit >> 23 {
        outline.move_to((0.0, y as f32)).line_to((length, y as f32));
    }
    assert_eq!(prepare_field(&outline, range), Ok(()));
    outline.transform(Transform::scale((length + 1.5) / length, 1.0));
    assert_eq!(
        prepare_field(&outline, range),
        Err(Error::TooComplex {
            what: "distance tests",
            limit
        })
    );
}

#[test]
fn the_chords_of_a_distance_field_are_limited() {
    // The diagonal takes 1,024 chords each way, and the step aside one.
    let (mut outline, limit) = (Outline::new(), limits::MAX_DISTANCE_CHORDS);
    for _ in 0..limit / 2048 {
        outline.move_to((0.0, 0.0)).line_to((8184.0, 8184.0));
    }
    assert_eq!(prepare_field(&outline, 1.0), Ok(()));
    outline.line_to((8185.0, 8184.0));
    assert_eq!(
        prepare_field(&outline, 1.0),
        Err(Error::TooComplex {
            what: "chords in a distance field",
            limit
        })
    );
}

#[test]
fn lcd_pixels_hold_three_times_the_ink_at_any_position() {
    for step in -6..6i8 {
        let style = Style::new().transform(Transform::translate(f32::from(step) / 5.0, 0.0));
        let (gray, lcd) = (
            fill(&star(9.0), style.clone()),
            fill(&star(9.0), style.format(PixelFormat::LcdRgb)),
        );
        assert!(
            (ink(&lcd) / 3.0 - ink(&gray)).abs() < 0.1,
            "at {step} fifths"
        );
    }
}

#[test]
fn gamma_bends_coverage_but_not_its_ends_or_distances() {
    let steps = rectangles(&[[0.75, 0.0, 2.0, 1.0], [3.0, 0.0, 4.0, 1.0]]);
    for (gamma, quarter) in [(1.0, 64), (2.0, 128), (0.5, 16)] {
        assert_eq!(
            fill(&steps, Style::new().gamma(gamma)).pixels(),
            [quarter, 255, 0, 255]
        );
    }
    let field = Style::new().format(PixelFormat::Distance);
    assert_eq!(fill(&steps, field.clone().gamma(2.0)), fill(&steps, field));
}
