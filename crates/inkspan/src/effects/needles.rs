//! Caps the places where a contour doubles back on itself.
//!
//! There, rounding decides whether the contour seems to turn left or right, and a needle of ink
//! taken for a crack would get a notch instead of a tip. A disc round any point of a contour lies
//! within the grown shape, so one is added at each such place: harmless in a crack, and right on a
//! needle.

use core::f32::consts::TAU;

use inkspan_outline::{Outline, Point, Transform};

use super::piece::{Piece, direction, dot};

/// The cosine of a turn that counts as doubling back: 172°.
const REVERSAL: f32 = -0.99;

/// This many quadratics stray from a circle by a 5,000th of its radius.
const ARCS: u8 = 16;

/// Appends to `grown` a disc of `radius` for each place where the contour of `pieces` doubles back.
pub(super) fn cap(pieces: &[Piece], radius: f32, grown: &mut Outline) {
    let legs = pieces.iter().flat_map(|&piece| {
        let [start, control, end] = piece;
        let (first, second) = (direction(start, control), direction(control, end));
        // Each leg of the control polygon, with the piece if the turn into that leg lies inside it.
        [
            first.map(|heading| (heading, piece, false)),
            second.map(|heading| (heading, piece, first.is_some())),
        ]
    });
    let Some((mut before, ..)) = legs.clone().flatten().next_back() else {
        return;
    };
    for (heading, piece, is_inside) in legs.flatten() {
        if dot(before, heading) < REVERSAL {
            add_disc(
                if is_inside {
                    slowest_point(piece)
                } else {
                    piece[0]
                },
                radius,
                grown,
            );
        }
        before = heading;
    }
}

fn slowest_point([start, control, end]: Piece) -> Point {
    let (speed, braking) = (control - start, (control - start) - (end - control));
    let t = dot(speed, braking) / dot(braking, braking);
    start + (speed * 2.0 - braking * t) * t
}

fn add_disc(centre: Point, radius: f32, grown: &mut Outline) {
    let half_arc = Transform::rotate(-TAU / f32::from(2 * ARCS));
    let mut spoke = Point::new(radius, 0.0);
    grown.move_to(centre + spoke);
    for _ in 0..ARCS {
        let middle = half_arc.apply(spoke);
        spoke = half_arc.apply(middle);
        grown.quad_to(centre + middle * (1.0 / half_arc.xx), centre + spoke);
    }
}
