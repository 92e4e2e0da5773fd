//! Joins the moved sides of a contour into a closed contour.
//!
//! At an outer corner the contour goes round, by an arc or a mitre. At an inner corner it goes back
//! to the corner itself, and out again. It then winds once round the ink, once more round the strip
//! that each side has swept, and once more round the wedge at each outer corner. Nothing counts
//! negatively, so however tiny or tangled the details are, the non-zero rule gives the union of all
//! these: the grown shape, with no gap.
//!
//! The way back is cut short only where that gives up an area which both strips cover.
//!
//! A hairpin bend can be thinner than the errors of welding and of converting cubics. Its sides may
//! then have swapped places, so that the tip of a needle looks like the end of a crack. It gets a
//! round cap, which is right for the one and lies within the ink for the other.

use inkspan_outline::{Outline, Point};

use super::sides::{Side, Step};
use crate::vector::{cross, dot, length, unit};

/// A mitre is cut off at this many times the distance, or the apex of an A would be a spike.
const MITRE_LIMIT: f32 = 2.0;

/// The furthest that a cut-off mitre reaches, in distances. It is √(1 + `MITRE_LIMIT`²).
pub(super) const MITRE_REACH: f32 = 2.24;

/// A turn whose cosine is below this, which is one of 178°, doubles back. Rounding decides whether
/// that seems a tip or a crack, and a mitre would be wrong for a crack, so it is always round.
const REVERSAL: f32 = -0.9994;

/// A hairpin turns so far that the cosine is below this, and is made of at most so many sides.
const HAIRPIN_COSINE: f32 = -0.5;
const HAIRPIN_SIDES: usize = 16;

/// An arc is halved at most this many times, and is then exact as far as `f32` can tell.
const MAX_HALVINGS: u32 = 6;

/// The shape of the outer corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Corners {
    Mitred,
    Round,
}

/// Appends the contour of `sides` to `grown`. Its points may be misplaced by about `blur`.
pub(super) fn join(sides: &[Side], step: Step, corners: Corners, blur: f32, grown: &mut Outline) {
    let Some(last) = sides.last() else {
        return;
    };
    let mut pen = Pen {
        grown,
        step,
        corners,
    };
    let way_to = |pen: &Pen<'_>, index: usize| {
        let before = &sides[index.checked_sub(1).unwrap_or(sides.len() - 1)];
        if ends_hairpin(sides, index, 4.0 * blur) {
            Way::Cap
        } else {
            pen.meeting(before, &sides[index])
                .map_or(Way::Turn, Way::Meeting)
        }
    };
    let mut way = way_to(&pen, 0);
    pen.grown.move_to(pen.end_of(last, way));
    let mut before = last;
    for (index, side) in sides.iter().enumerate() {
        match way {
            Way::Meeting(_) => {}
            Way::Turn => pen.turn(before, side),
            Way::Cap => pen.cap(before, side),
        }
        way = way_to(&pen, (index + 1) % sides.len());
        let end = pen.end_of(side, way);
        match side.control {
            Some(control) => pen.grown.quad_to(control, end),
            None => pen.grown.line_to(end),
        };
        before = side;
    }
}

/// How the contour gets from one side to the next.
#[derive(Clone, Copy)]
enum Way {
    Meeting(Point),
    Turn,
    Cap,
}

/// Whether the start of a side is a left turn, with which the contour has doubled back within a
/// length of `reach`.
fn ends_hairpin(sides: &[Side], index: usize, reach: f32) -> bool {
    let heading = sides[index].start.heading;
    let earlier = sides[..index]
        .iter()
        .rev()
        .chain(sides[index..].iter().rev());
    let mut travelled = 0.0;
    for (count, side) in earlier.take(HAIRPIN_SIDES).enumerate() {
        if travelled > reach || (count == 0 && cross(side.end.heading, heading) <= 0.0) {
            break;
        } else if dot(side.end.heading, heading) < HAIRPIN_COSINE {
            return true;
        }
        travelled += length(side.end.source - side.start.source);
    }
    false
}

struct Pen<'a> {
    grown: &'a mut Outline,
    step: Step,
    corners: Corners,
}

impl Pen<'_> {
    fn end_of(&self, side: &Side, way_on: Way) -> Point {
        match way_on {
            Way::Meeting(point) => point,
            Way::Turn | Way::Cap => side.end.source + self.step.left(side.end.heading),
        }
    }

    /// Takes a left turn the long way round, clockwise.
    fn cap(&mut self, before: &Side, after: &Side) {
        let back = before.end.heading * -1.0;
        self.arc(after.start.source, before.end.heading, back, 0);
        let rest = after.start.heading - back;
        if length(rest) * self.step.distance > self.step.tolerance {
            self.arc(after.start.source, back, after.start.heading, 0);
        } else {
            self.grown
                .line_to(after.start.source + self.step.left(after.start.heading));
        }
    }

    fn is_mitred(&self, after: &Side) -> bool {
        self.corners == Corners::Mitred && after.starts_segment
    }

    /// Returns the point in which two sides can meet directly, if they are only lengthened or
    /// shortened a little.
    fn meeting(&self, before: &Side, after: &Side) -> Option<Point> {
        let cosine = dot(before.end.heading, after.start.heading);
        let sine = cross(before.end.heading, after.start.heading);
        if cosine < 0.0 {
            return None;
        }
        let shortening = self.step.distance * sine / (1.0 + cosine);
        let is_slight = self.step.distance * (1.0 - cosine) <= self.step.tolerance;
        let are_lines = before.control.is_none() && after.control.is_none();
        let can_meet = if sine > 0.0 {
            (is_slight || are_lines) && 2.0 * shortening <= before.end.leg.min(after.start.leg)
        } else {
            is_slight || (are_lines && self.is_mitred(after))
        };
        can_meet
            .then(|| after.start.source + self.step.mitre(before.end.heading, after.start.heading))
    }

    /// Goes from the end of one side to the start of the next.
    fn turn(&mut self, before: &Side, after: &Side) {
        let corner = after.start.source;
        let [from, to] = [before.end.heading, after.start.heading];
        let cosine = dot(from, to);
        let sine = cross(from, to);
        if cosine < REVERSAL || (sine <= 0.0 && !self.is_mitred(after)) {
            return self.arc(corner, from, to, 0);
        } else if sine <= 0.0 {
            self.mitre(corner, from, to);
        } else {
            let width = self.step.distance * sine;
            let is_under = |side: &Side, leg: f32| {
                leg.min(length(side.end.source - side.start.source)) >= 1.5 * width
            };
            let is_covered = is_under(before, before.end.leg) && is_under(after, after.start.leg);
            let is_hairline = width <= self.step.tolerance / 4.0;
            if !(cosine >= 0.5 && (is_covered || is_hairline)) {
                self.grown.line_to(corner);
            }
        }
        self.grown.line_to(corner + self.step.left(to));
    }

    /// Draws the tip of an outer corner, which is cut off if it is too long.
    fn mitre(&mut self, corner: Point, from: Point, to: Point) {
        let half_cosine = length(to + from) * 0.5;
        let half_sine = length(to - from) * 0.5;
        if half_cosine * MITRE_LIMIT >= 1.0 {
            self.grown.line_to(corner + self.step.mitre(from, to));
        } else {
            let overshoot = self.step.distance * (MITRE_LIMIT - half_cosine) / half_sine;
            self.grown
                .line_to(corner + self.step.left(from) + from * overshoot)
                .line_to(corner + self.step.left(to) - to * overshoot);
        }
    }

    /// Goes clockwise round `centre`, from one heading to another.
    fn arc(&mut self, centre: Point, from: Point, to: Point, halvings: u32) {
        let half_cosine = length(from + to) * 0.5;
        let bulge = (1.0 - half_cosine) * (1.0 - half_cosine) * self.step.distance;
        let is_close = half_cosine > 0.7 && bulge <= 2.0 * half_cosine * self.step.tolerance;
        let middle = if half_cosine > 0.5 {
            unit(from + to)
        } else {
            unit(Point::new(from.y - to.y, to.x - from.x))
        };
        match middle.filter(|_| !is_close && halvings < MAX_HALVINGS) {
            Some(middle) => {
                self.arc(centre, from, middle, halvings + 1);
                self.arc(centre, middle, to, halvings + 1);
            }
            None => {
                let control = centre + self.step.mitre(from, to);
                self.grown.quad_to(control, centre + self.step.left(to));
            }
        }
    }
}
