//! Faults in computing coverage that users of other rasterizers have met.

use inkspan::{Bounds, FillRule, Renderer, Style};
use inkspan_tests::distance::pixels_and_rim;
use inkspan_tests::fonts::Glyph;
use inkspan_tests::one_glyph::{blocks, draw, draw_at, fill, font_of, square, strike};
use inkspan_tests::picture::ink;
use inkspan_tests::reference::Coverage;
use inkspan_tests::shapes::rectangles;
use inkspan_tests::sheets::sans;

#[test]
fn an_overlap_counts_once() {
    assert_eq!(
        draw(&blocks(&[[0, 0, 150, 100]; 2]), 10.0).pixels(),
        [255, 128]
    );
}

#[test]
fn a_shared_edge_counts_once() {
    let tee = rectangles(&[[0.0, 2.0, 5.0, 3.3], [2.0, 0.0, 3.0, 3.3]]);
    assert_eq!(fill(&tee, Style::new()).pixels()[..5], [77; 5]);
}

#[test]
fn pixel_fonts_have_no_stray_lines() {
    let cells = [
        (0, 0),
        (1, 0),
        (1, 1),
        (2, 2),
        (4, 2),
        (4, 3),
        (0, 5),
        (7, 7),
        (7, -1),
    ];
    let font = blocks(&cells.map(|(x, y)| [x, y, x + 1, y + 1].map(|edge| edge * 125)));
    for size in 8..=64u8 {
        let side = f64::from(size) / 8.0;
        let share = |cell: i16, pixel: i32| {
            let (start, pixel) = (f64::from(cell) * side, f64::from(pixel));
            ((start + side).min(pixel + 1.0) - start.max(pixel)).max(0.0)
        };
        let bitmap = draw(&font, size.into());
        for (x, y, level) in pixels_and_rim(&bitmap) {
            let area: f64 = cells
                .iter()
                .map(|cell| share(cell.0, x) * share(cell.1, -1 - y))
                .sum();
            assert!(
                (f64::from(level) - 255.0 * area).abs() <= 0.5,
                "{level} at {x}, {y} in {size} px"
            );
        }
    }
}

#[test]
fn curves_are_as_exact_when_large_as_when_small() {
    let (glyph, mut renderer) = (sans().glyph('O').unwrap(), Renderer::new());
    for strike in [16.0, 512.0].map(|size| strike(&sans(), size)) {
        let truth = Coverage::of(
            renderer.outline(&strike, glyph).unwrap().outline(),
            FillRule::NonZero,
        );
        assert!(truth.worst_error(&renderer.render(&strike, glyph).unwrap()) <= 1.0);
    }
}

#[test]
fn bounds_follow_the_offset() {
    let moved = draw_at(&font_of(square()).font(), 4.0, (0.75, 0.75));
    assert_eq!(
        moved.bounds(),
        Bounds {
            x: 0,
            y: -4,
            width: 5,
            height: 5
        }
    );
    assert!((ink(&moved) - 16.0).abs() <= 2.0 / 255.0);
}

#[test]
fn a_nearly_flat_edge_changes_smoothly_with_the_offset() {
    let font = font_of(Glyph::polygon(&[
        (0, -1000),
        (0, 0),
        (30_000, 1),
        (30_000, -1000),
    ]))
    .font();
    // The edge sinks through this row, a level at a time.
    let row = |step: u16| {
        let bitmap = draw_at(&font, 2.0, (0.0, f32::from(step) / 256.0));
        let inside = |&(x, y, _): &(i32, i32, u8)| y == 0 && (0..60).contains(&x);
        Vec::from_iter(
            pixels_and_rim(&bitmap)
                .filter(inside)
                .map(|(.., level)| i32::from(level)),
        )
    };
    assert_eq!(row(0), [255; 60]);
    for step in 1..=256 {
        let changes = row(step - 1)
            .into_iter()
            .zip(row(step))
            .map(|(before, after)| before - after);
        assert_eq!(
            changes.filter(|change| (0..=2).contains(change)).count(),
            60,
            "step {step}"
        );
    }
    assert!(row(256).iter().all(|&level| level <= 1));
}
