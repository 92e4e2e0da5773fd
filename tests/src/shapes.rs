//! Simple outlines in pixels, with y up. Ink is on the right of every contour.

use inkspan::{Outline, Point, Transform};

/// Adds a rectangle. Swapping `left` and `right` reverses its direction.
pub fn add_rectangle(outline: &mut Outline, [left, bottom, right, top]: [f32; 4]) {
    outline
        .move_to((left, bottom))
        .line_to((left, top))
        .line_to((right, top))
        .line_to((right, bottom));
}

/// A contour for each of left, bottom, right and top.
pub fn rectangles(edges: &[[f32; 4]]) -> Outline {
    let mut outline = Outline::new();
    edges
        .iter()
        .for_each(|&edges| add_rectangle(&mut outline, edges));
    outline
}

/// A plus sign 40 pixels across, of two bars 8 thick that overlap at the origin.
pub fn crossing_bars() -> Outline {
    rectangles(&[[-20.0, -4.0, 20.0, 4.0], [-4.0, -20.0, 4.0, 20.0]])
}

/// Five points round the origin, in one contour that crosses itself.
pub fn star(radius: f32) -> Outline {
    let tip = |index: u8| {
        Transform::rotate(f32::from(index) * -144f32.to_radians()).apply(Point::new(0.0, radius))
    };
    let mut outline = Outline::new();
    outline
        .move_to(tip(0))
        .line_to(tip(1))
        .line_to(tip(2))
        .line_to(tip(3))
        .line_to(tip(4));
    outline
}

/// Two circles of cubics round the origin, the inner one a counter.
pub fn ring(outer: f32, inner: f32) -> Outline {
    /// How far the control points of a quarter of a unit circle lie from its ends.
    const HANDLE: f32 = 0.552_284_8;
    let mut outline = Outline::new();
    for (x, y) in [(outer, outer), (-inner, inner)] {
        outline.move_to((0.0, y));
        outline.cubic_to((x * HANDLE, y), (x, y * HANDLE), (x, 0.0));
        outline.cubic_to((x, -y * HANDLE), (x * HANDLE, -y), (0.0, -y));
        outline.cubic_to((-x * HANDLE, -y), (-x, -y * HANDLE), (-x, 0.0));
        outline.cubic_to((-x, y * HANDLE), (-x * HANDLE, y), (0.0, y));
    }
    outline
}

/// The boundary of [`crossing_bars`], without the help of the code under test.
pub fn plus_sign() -> Outline {
    let mut outline = Outline::new();
    outline.move_to((-4.0, 4.0));
    for turn in [(1.0, 0.0), (0.0, -1.0), (-1.0, 0.0), (0.0, 1.0)] {
        for (x, y) in [(-4.0, 20.0), (4.0, 20.0), (4.0, 4.0)] {
            outline.line_to((x * turn.0 - y * turn.1, x * turn.1 + y * turn.0));
        }
    }
    outline
}
