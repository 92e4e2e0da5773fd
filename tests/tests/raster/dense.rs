//! Outlines of very many segments, against the exact reference.

use inkspan::{FillRule, Outline, Point, Renderer, SimdLevel, Style, Transform};
use inkspan_raster::{Fill, Rasterizer, Treatment};
use inkspan_tests::random::{Random, tangle};
use inkspan_tests::shapes::{add_rectangle, rectangles, star};

use crate::exactness::{assert_exact, rule_for, tangle_count, treatment};

/// Appends the contours of `part`, moved by `transform`.
fn append(outline: &mut Outline, part: &Outline, transform: Transform) {
    for contour in part.contours() {
        for (index, segment) in contour.into_iter().enumerate() {
            let mut points = segment.points().to_vec();
            for point in &mut points {
                *point = transform.apply(*point);
            }
            if index == 0 {
                outline.move_to(points[0]);
            }
            match points[..] {
                [_, control, end] => outline.quad_to(control, end),
                [_, first, second, end] => outline.cubic_to(first, second, end),
                _ => outline.line_to(points[1]),
            };
        }
    }
}

fn scaled(mut outline: Outline, scale: f32) -> Outline {
    outline.transform(Transform::scale(scale, scale));
    outline
}

/// Checks an outline against the reference, and that every SIMD level gives the same bytes.
#[track_caller]
fn assert_exact_on_every_level(outline: &Outline, rule: FillRule, seed: u64) {
    assert_exact(&mut Renderer::new(), outline, rule, seed);
    let draw = |level| {
        let mut renderer = Renderer::with_simd(level).unwrap();
        let image = renderer.fill(outline, &Style::new().fill_rule(rule));
        image.unwrap().pixels().to_vec()
    };
    let expected = draw(SimdLevel::Scalar);
    for level in SimdLevel::supported() {
        assert_eq!(draw(level), expected, "seed {seed} on {level}");
    }
}

/// Walks along the lines of a grid round the origin, with some steps as curves that overshoot.
fn rectilinear_tangle(seed: u64) -> Outline {
    let mut random = Random(seed);
    let grid = [3, 6, 20, 150][random.below(4)];
    let degrees = 1 + random.below(3);
    let mut outline = Outline::new();
    for _ in 0..12 + random.below(90) {
        let start = [(); 2].map(|()| random.below(grid) as f32 - 2.0);
        let mut at = start;
        outline.move_to((at[0], at[1]));
        for _ in 0..2 + random.below(8) {
            let axis = random.below(2);
            let [first, second, end] = [(); 3].map(|()| {
                let mut point = at;
                point[axis] += random.below(7) as f32 - 3.0;
                point
            });
            let point = |[x, y]: [f32; 2]| Point::new(x, y);
            match random.below(degrees) {
                0 => outline.line_to(point(end)),
                1 => outline.quad_to(point(first), point(end)),
                _ => outline.cubic_to(point(first), point(second), point(end)),
            };
            at = end;
        }
        outline.line_to((start[0], at[1]));
    }
    let size = [2.0, 9.0, 40.0][random.below(3)] * (1.0 + random.fraction());
    scaled(outline, size / (grid + 6) as f32)
}

/// Small tangles that are strewn over a square of side 1, some apart and some over each other.
fn strewn_tangles(seed: u64) -> Outline {
    let mut random = Random(seed);
    let scale = [0.004, 0.015, 0.04][random.below(3)];
    let mut outline = Outline::new();
    for _ in 0..40 + random.below(160) {
        let shift = Transform::translate(random.fraction(), random.fraction());
        let part = tangle(random.bits());
        append(
            &mut outline,
            &part,
            Transform::scale(scale, scale).then(shift),
        );
    }
    outline
}

#[test]
fn rectilinear_tangles_are_exact() {
    for seed in 0..tangle_count() / 10 {
        assert_exact_on_every_level(&rectilinear_tangle(seed), rule_for(seed), seed);
    }
}

#[test]
fn outlines_of_several_pages_are_exact_down_to_tiny_sizes() {
    for seed in 0..tangle_count() / 100 {
        for size in [1.7, 6.0, 14.0, 60.0] {
            let outline = scaled(strewn_tangles(seed), size);
            assert_exact_on_every_level(&outline, rule_for(seed), seed);
        }
    }
}

/// No contour here has a segment that is no candidate, so each needs a ray at the curves.
#[test]
fn thousands_of_tangled_dots_are_within_the_budget() {
    let mut outline = rectangles(&[[-1.0, -1.0, 50.3, 50.3]]);
    let mut random = Random(1);
    for index in 0..100 * 100 {
        let shift = Transform::translate((index % 100) as f32, (index / 100) as f32);
        let turn = Transform::rotate(random.below(4) as f32 * 0.7);
        append(&mut outline, &star(0.4), turn.then(shift));
    }
    assert_eq!(treatment(&outline), Ok(Treatment::Resolved));
    assert_exact(&mut Renderer::new(), &outline, FillRule::NonZero, "dots");
}

/// Thin bars, whose boxes all meet. Every `crooked`th one leans over its neighbours.
fn hatching(count: usize, crooked: usize) -> Outline {
    let mut outline = Outline::new();
    let pitch = 40.0 / count as f32;
    for index in 0..count {
        let left = index as f32 * pitch - 30.0;
        let lean = if (index + 1) % crooked == 0 { 2.2 } else { 0.0 };
        let top = left + 20.0 + lean * pitch;
        outline
            .move_to((left, 0.0))
            .line_to((top, 20.0))
            .line_to((top + pitch * 0.5, 20.0))
            .line_to((left + pitch * 0.5, 0.0));
    }
    outline
}

#[test]
fn slanted_hatching_is_exact() {
    for crooked in [3, 50, usize::MAX] {
        assert_exact_on_every_level(&hatching(300, crooked), FillRule::NonZero, 0);
    }
}

#[test]
fn thousands_of_slanted_bars_are_within_the_budget() {
    assert_eq!(treatment(&hatching(8000, usize::MAX)), Ok(Treatment::Clean));
}

#[test]
fn repeated_contours_are_exact() {
    for seed in 0..tangle_count() / 20 {
        let mut random = Random(seed);
        let divisor = 2 + random.below(3);
        let mut outline = Outline::new();
        for _ in 0..6 {
            let part = tangle(random.bits());
            let shift = Transform::translate(random.fraction() * 9.0, random.fraction() * 9.0);
            // Now and then, one copy more leaves the numbers of copies without a common divisor.
            let copies = divisor * (1 + random.below(2)) + usize::from(random.below(20) == 0);
            (0..copies).for_each(|_| append(&mut outline, &part, shift));
        }
        assert_exact_on_every_level(&outline, rule_for(seed), seed);
    }
}

#[test]
fn a_pile_of_nothing_but_copies_is_drawn_as_one() {
    let mut pile = Outline::new();
    (0..10_000).for_each(|_| append(&mut pile, &star(5.0), Transform::IDENTITY));
    let draw = |outline: &Outline| {
        let mut renderer = Renderer::new();
        let image = renderer.fill(outline, &Style::new()).unwrap();
        image.pixels().to_vec()
    };
    let (one, all) = (draw(&star(5.0)), draw(&pile));
    assert_eq!(one.len(), all.len());
    assert!(one.iter().zip(all).all(|(a, b)| a.abs_diff(b) <= 1));
}

/// A row of squares, each of which has the given width and starts 1 after the one before it.
fn squares(count: usize, width: f32) -> Outline {
    let mut outline = Outline::new();
    for left in (0..count).map(|index| index as f32) {
        add_rectangle(&mut outline, [left, 0.0, left + width, width]);
    }
    outline
}

#[test]
fn a_rectilinear_boundary_serves_at_every_size() {
    let serves = |outline: &Outline| {
        let mut rasterizer = Rasterizer::new();
        rasterizer.prepare(outline, Fill::default()).unwrap();
        let boundary = rasterizer.boundary().unwrap();
        let large = Fill {
            transform: Transform::scale(100.0, 100.0),
            ..Fill::default()
        };
        rasterizer.prepare_boundary(&boundary, large).is_some()
    };
    assert!(serves(&squares(17, 1.5)));
    // These are too few for the sweep, and the edges of the next span too many intervals.
    assert!(!serves(&squares(16, 1.5)));
    assert!(!serves(&squares(40, 40.5)));
}

#[test]
fn the_sweep_tells_whether_there_were_overlaps() {
    assert_eq!(
        treatment(&squares(20, 0.5)),
        Ok(Treatment::CleanOnInspection)
    );
    assert_eq!(treatment(&squares(20, 1.5)), Ok(Treatment::Resolved));
}

#[test]
fn too_many_distinct_coordinates_are_left_to_the_general_method() {
    let outline = scaled(squares(3000, 1.5), 0.3);
    assert_exact(&mut Renderer::new(), &outline, FillRule::NonZero, "squares");
}

/// These are bars of 9 units in every 32, at 6 px in an em of 16,384 units. On the kernel's grid, the
/// roundings of their 170 edges in a pixel would all go the same way.
#[test]
fn hundreds_of_edges_in_a_pixel_are_exact() {
    let mut bars = Outline::new();
    for left in (0..256).map(|index| index as f32 * 32.0) {
        add_rectangle(&mut bars, [left, 0.0, left + 9.0, 8192.0]);
    }
    for transform in [
        Transform::IDENTITY,
        Transform::rotate(90_f32.to_radians()),
        Transform::rotate(0.3),
    ] {
        let mut outline = bars.clone();
        outline.transform(transform);
        assert_exact_on_every_level(&scaled(outline, 6.0 / 16384.0), FillRule::NonZero, 0);
    }
}
