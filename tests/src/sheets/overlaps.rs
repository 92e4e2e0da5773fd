//! Contours that overlap, drawn exactly and by the usual sum.

use inkspan::{FillRule, Renderer, Style, Transform};

use super::sans;
use crate::picture::{Picture, gray};
use crate::random::tangle;
use crate::shapes::{rectangles, ring};
use crate::sheet::Sheet;

/// Shared edges, copies, nesting, opposite directions and random tangles, under each rule.
pub(super) fn overlaps(renderer: &mut Renderer) -> Picture {
    let mut shapes = vec![
        rectangles(&[[0.0, 24.0, 30.0, 30.3], [12.2, 0.0, 18.4, 30.3]]),
        rectangles(&[[0.4, 0.4, 20.5, 30.3]; 2]),
        rectangles(&[[0.0, 0.0, 30.0, 30.0], [8.5, 8.5, 21.5, 21.5]]),
        rectangles(&[[0.0, 0.0, 12.5, 30.0], [25.0, 0.0, 12.5, 30.0]]),
        ring(15.0, -8.0),
    ];
    shapes.extend((100..140).map(tangle).map(|mut outline| {
        outline.transform(Transform::scale(12.0, 12.0));
        outline
    }));
    let mut sheet = Sheet::new();
    for rule in [FillRule::NonZero, FillRule::EvenOdd, FillRule::Sum] {
        sheet.new_line();
        for shape in &shapes {
            sheet.add(renderer.fill(shape, &Style::new().fill_rule(rule)).unwrap());
        }
    }
    sheet.finish()
}

/// The README's picture: DejaVu Sans's ơ at 16 px, exactly and summed, with the wrong pixels framed.
pub(super) fn overlap_magnified(renderer: &mut Renderer) -> Picture {
    const ZOOM: usize = 20;
    let [exact, summed] = [FillRule::NonZero, FillRule::Sum].map(|rule| {
        let strike = sans()
            .strike(16.0)
            .style(Style::new().fill_rule(rule))
            .build()
            .unwrap();
        Picture::from_image(
            renderer
                .render(&strike, strike.font().glyph('ơ').unwrap())
                .unwrap(),
        )
    });
    let mut picture = Picture::filled(
        (2 * exact.width + 4) * ZOOM,
        (exact.height + 2) * ZOOM,
        gray(255),
    );
    for (panel, drawn) in [&exact, &summed].into_iter().enumerate() {
        for (index, (pixel, right)) in drawn.pixels.iter().zip(&exact.pixels).enumerate() {
            let (column, row) = (
                panel * (exact.width + 2) + 1 + index % exact.width,
                1 + index / exact.width,
            );
            let frame = if pixel[0].abs_diff(right[0]) > 2 {
                2
            } else {
                0
            };
            picture.paste(
                &Picture::filled(ZOOM, ZOOM, [230, 40, 40, 255]),
                column * ZOOM,
                row * ZOOM,
            );
            let square = Picture::filled(ZOOM - 2 * frame, ZOOM - 2 * frame, gray(255 - pixel[0]));
            picture.paste(&square, column * ZOOM + frame, row * ZOOM + frame);
        }
    }
    picture
}
