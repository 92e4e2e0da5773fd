//! The kernel against the exact reference, and its dealings with the caller's memory.

use inkspan::{FillRule, Font, GlyphId, Outline, Renderer, SimdLevel, Style, Transform};
use inkspan_raster::{Error, Fill, Rasterizer, limits};
use inkspan_tests::reference::Coverage;
use inkspan_tests::shapes::{rectangles, ring, star};
use inkspan_tests::sheets::{sans, serif};

fn assert_glyphs_exact(font: &Font, size: f32, offset: (f32, f32), count: u32) {
    let (strike, mut renderer) = (font.strike(size).build().unwrap(), Renderer::new());
    for glyph in (0..count).map(|index| GlyphId::new(index * font.glyph_count() / count)) {
        let mut outline = renderer.outline(&strike, glyph).unwrap().outline().clone();
        outline.transform(Transform::translate(offset.0, -offset.1));
        let truth = Coverage::of(&outline, FillRule::NonZero);
        let error = truth.worst_error(&renderer.render_at(&strike, glyph, offset).unwrap());
        assert!(
            error <= if truth.has_overlaps { 2.0 } else { 1.0 },
            "{glyph:?} at {size}: {error} levels off"
        );
    }
}

#[test]
fn quadratic_and_cubic_glyphs_are_exact_at_any_size_and_offset() {
    for font in [sans(), serif()] {
        for (size, count) in [
            (1.0, 100),
            (5.0, 300),
            (12.5, 300),
            (16.0, 300),
            (64.0, 60),
            (512.0, 8),
        ] {
            assert_glyphs_exact(&font, size, (0.0, 0.0), count);
            assert_glyphs_exact(&font, size, (0.3, 0.75), count / 3);
        }
    }
}

#[test]
fn a_bitmap_of_many_bands_is_exact_on_every_level() {
    let mut outline = ring(700.0, 333.3);
    inkspan_tests::shapes::add_rectangle(&mut outline, [-900.5, -0.25, 0.0, 401.7]);
    let truth = Coverage::of(&outline, FillRule::NonZero);
    for level in SimdLevel::supported() {
        let mut renderer = Renderer::with_simd(level).unwrap();
        // The second time shows that the first left the cells clear.
        for _ in 0..2 {
            assert!(
                truth.worst_error(&renderer.fill(&outline, &Style::new()).unwrap()) <= 1.0,
                "{level}"
            );
        }
    }
}

#[test]
fn a_sliver_as_long_as_the_limit_is_exact() {
    let length = limits::MAX_SIDE as f32;
    for transform in [
        Transform::IDENTITY,
        Transform {
            xx: 0.0,
            yx: 1.0,
            xy: 1.0,
            yy: 0.0,
            dx: 0.0,
            dy: 0.0,
        },
    ] {
        let mut sliver = Outline::new();
        sliver
            .move_to((0.0, 0.0))
            .line_to((length, 2.0))
            .line_to((length, 0.0))
            .transform(transform);
        let truth = Coverage::of(&sliver, FillRule::NonZero);
        assert!(truth.worst_error(&Renderer::new().fill(&sliver, &Style::new()).unwrap()) <= 1.0);
    }
    let too_long = Rasterizer::new().prepare(
        &rectangles(&[[0.0, 0.0, length + 1.0, 1.0]]),
        Fill::default(),
    );
    assert!(matches!(too_long, Err(Error::TooLarge { .. })));
}

#[test]
fn drawing_with_a_stride_touches_no_other_byte() {
    for level in SimdLevel::supported() {
        let mut rasterizer = Rasterizer::with_simd(level).unwrap();
        for radius in (1..140).map(|step| step as f32 / 2.0) {
            let bounds = rasterizer.prepare(&star(radius), Fill::default()).unwrap();
            let (width, packed) = (
                bounds.width as usize,
                rasterizer.draw_packed(&mut Vec::new()).to_vec(),
            );
            for stride in [width, width + 3] {
                let mut expected = vec![0xAB; stride * bounds.height as usize + 70];
                let mut pixels = expected.clone();
                expected
                    .chunks_mut(stride)
                    .zip(packed.chunks(width))
                    .for_each(|(to, row)| to[..width].copy_from_slice(row));
                rasterizer.draw(&mut pixels, stride).unwrap();
                assert!(
                    pixels == expected,
                    "{level}, radius {radius}, stride {stride}"
                );
            }
        }
    }
}

#[test]
fn points_are_limited() {
    let circle = |points: u32| {
        let mut outline = Outline::new();
        let point = |index| {
            Transform::rotate(index as f32 / points as f32 * std::f32::consts::TAU)
                .apply((0.0, 50.0).into())
        };
        (1..points).fold(outline.move_to(point(0)), |outline, index| {
            outline.line_to(point(index))
        });
        Rasterizer::new()
            .prepare(&outline, Fill::default())
            .map(|bounds| bounds.height)
    };
    assert_eq!(circle(limits::MAX_POINTS), Ok(100));
    assert_eq!(
        circle(limits::MAX_POINTS + 1),
        Err(Error::TooComplex {
            what: "points",
            limit: limits::MAX_POINTS
        })
    );
}

#[test]
fn the_distance_from_the_origin_is_limited() {
    let ending_at =
        |x: f32| Rasterizer::new().prepare(&rectangles(&[[x - 2.0, 0.0, x, 1.0]]), Fill::default());
    assert_eq!(
        ending_at(limits::MAX_COORDINATE).map(|bounds| bounds.width),
        Ok(2)
    );
    assert_eq!(ending_at(limits::MAX_COORDINATE + 1.0), Err(Error::TooFar));
}

#[test]
fn chords_are_limited() {
    // Each slanted side of a tooth takes 1,024 chords, and the speck one more.
    let mut comb = Outline::new();
    for tooth in 0..limits::MAX_CHORDS / 1024 {
        comb.move_to((tooth as f32, 0.0))
            .line_to((tooth as f32, 1003.0))
            .line_to((tooth as f32 + 0.5, 0.0));
    }
    let prepare = |outline: &Outline| {
        Rasterizer::new()
            .prepare(outline, Fill::default())
            .map(|bounds| bounds.height)
    };
    assert_eq!(prepare(&comb), Ok(1003));
    comb.move_to((-1.0, 0.0))
        .line_to((-1.0, 0.25))
        .line_to((-0.75, 0.0));
    assert_eq!(
        prepare(&comb),
        Err(Error::TooComplex {
            what: "chords",
            limit: limits::MAX_CHORDS
        })
    );
}

#[test]
fn a_far_outline_gives_one_error_on_every_level() {
    let outline = rectangles(&[[-2e38, 1.9e38, -1.9e38, 2e38]]);
    let fill = Fill {
        transform: Transform::translate(2e38, -2e38),
        ..Fill::default()
    };
    for level in SimdLevel::supported() {
        assert_eq!(
            Rasterizer::with_simd(level)
                .unwrap()
                .prepare(&outline, fill),
            Err(Error::TooFar),
            "{level}"
        );
    }
}

/// Polygons and rings of curves whose contours end just before, on and after a page of segments.
#[test]
fn outlines_are_exact_across_pages() {
    let point = |radius: f32, turn: f32| {
        Transform::rotate(turn * std::f32::consts::TAU).apply((0.0, radius).into())
    };
    for (outer, inner) in [
        (255, 3),
        (256, 256),
        (257, 255),
        (250, 6),
        (250, 7),
        (511, 40),
    ] {
        let mut outline = Outline::new();
        let corner = |index: u32| point(40.0, index as f32 / outer as f32);
        (1..outer).fold(outline.move_to(corner(0)), |outline, index| {
            outline.line_to(corner(index))
        });
        let at = |index: u32| point(19.0, -((index % (2 * inner)) as f32) / (2 * inner) as f32);
        (0..inner).fold(outline.move_to(at(0)), |outline, index| {
            outline.quad_to(at(2 * index + 1), at(2 * index + 2))
        });
        let truth = Coverage::of(&outline, FillRule::NonZero);
        for level in SimdLevel::supported() {
            let error = truth.worst_error(
                &Renderer::with_simd(level)
                    .unwrap()
                    .fill(&outline, &Style::new())
                    .unwrap(),
            );
            assert!(
                error <= 1.0,
                "{outer} and {inner} segments on {level}: {error}"
            );
        }
    }
}

#[test]
fn a_coordinate_that_is_not_finite_is_refused_on_every_level() {
    for level in SimdLevel::supported() {
        for value in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
            let mut outline = ring(5.0, 3.0);
            outline.quad_to((1.0, value), (2.0, 2.0));
            assert_eq!(
                Rasterizer::with_simd(level)
                    .unwrap()
                    .prepare(&outline, Fill::default()),
                Err(Error::NotFinite)
            );
        }
    }
}

/// Such a cubic is fastest in its middle, where its chords come closest to crossing two borders.
#[test]
fn straight_cubics_without_handles_are_exact() {
    let mut renderer = Renderer::new();
    for (length, shift) in (0..400).flat_map(|length| (0..10).map(move |shift| (length, shift))) {
        let (start, end) = (
            (0.0, shift as f32 / 10.0),
            (0.9, shift as f32 / 10.0 + 1.0 + length as f32 / 100.0),
        );
        let mut wedge = Outline::new();
        wedge
            .move_to(start)
            .cubic_to(start, end, end)
            .line_to((0.0, end.1));
        let error = Coverage::of(&wedge, FillRule::NonZero)
            .worst_error(&renderer.fill(&wedge, &Style::new()).unwrap());
        assert!(error <= 1.0, "{wedge:?}: {error} levels off");
    }
}
