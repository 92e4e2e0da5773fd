//! Caps the places where a contour doubles back on itself.
//!
//! There, rounding decides whether the contour seems to turn left or right, and a needle of ink
//! taken for a crack would get a notch instead of a tip. A disc round any point of a contour lies
//! within the grown shape, so one is added at each such place: harmless in a crack, and right on a
//! needle.

use core::f32::consts::TAU;

use inkspan_outline::{Outline, Point, Transform};

use super::piece::{Piece, direction, dot};

/// A turn counts as doubling back if its cosine is below this, which is a turn of 172°.
const REVERSAL: f32 = -0.99;

/// A disc is made of this many quadratics, which stray from a circle by a 5,000th of its radius.
const ARCS: u8 = 16;

/// One side of a piece's control polygon.
#[derive(Clone, Copy)]
struct Leg {
    heading: Point,
    piece: Piece,
    /// Whether the turn into this leg lies inside the piece, rather than at its start.
    turns_inside: bool,
}

/// Appends to `grown` a disc of `radius` for each place where the contour of `pieces` doubles back.
pub(super) fn cap(pieces: &[Piece], radius: f32, grown: &mut Outline) {
    let legs = pieces.iter().copied().flat_map(legs_of).flatten();
    let Some(last) = legs.clone().next_back() else {
        return;
    };
    let mut before = last.heading;
    for leg in legs {
        if dot(before, leg.heading) < REVERSAL {
            let centre = if leg.turns_inside {
                slowest_point(leg.piece)
            } else {
                leg.piece[0]
            };
            add_disc(centre, radius, grown);
        }
        before = leg.heading;
    }
}

/// Returns the two legs of a piece. A leg that is too short to have a direction is `None`.
fn legs_of(piece: Piece) -> [Option<Leg>; 2] {
    let [start, control, end] = piece;
    let leg = |heading, turns_inside| Leg {
        heading,
        piece,
        turns_inside,
    };
    let first = direction(start, control).map(|heading| leg(heading, false));
    let second = direction(control, end).map(|heading| leg(heading, first.is_some()));
    [first, second]
}

/// Returns the point where the curve's derivative is shortest, which is the tip of its turn.
fn slowest_point([start, control, end]: Piece) -> Point {
    let speed = control - start;
    let braking = speed - (end - control);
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
