//! Outlines with the details that display fonts have, and that trouble effects: specks, slivers,
//! tiny loops, cusps and near-copies. All are in pixels, with y up.

use inkspan::{Outline, Point, Segment, Transform};

use crate::random::{Random, tangle};
use crate::shapes::{add_rectangle, rectangles, ring};

/// A [`tangle`] with tiny details at some of its joins, and perhaps a contour that nearly cancels.
pub fn rough_tangle(seed: u64) -> Outline {
    let mut random = Random(!seed);
    let mut outline = Outline::new();
    for contour in tangle(seed).contours() {
        for (index, segment) in contour.enumerate() {
            if index == 0 {
                outline.move_to(segment.start());
            }
            add_segment(&mut outline, segment);
            if random.below(5) == 0 {
                add_detail(&mut outline, segment.end(), &mut random);
            }
        }
    }
    if random.below(3) == 0 {
        let first = outline
            .contours()
            .next()
            .into_iter()
            .flatten()
            .collect::<Vec<_>>();
        let gap = tiny(&mut random);
        add_reversed(&mut outline, &first, || offset(&mut random, gap));
    }
    outline.transform(Transform::scale(2.0, 2.0));
    outline
}

/// A length from a tenth of a pixel to a millionth.
fn tiny(random: &mut Random) -> f32 {
    0.1 * (1.0 + random.fraction()) / (2 << random.below(17)) as f32
}

fn offset(random: &mut Random, size: f32) -> Point {
    Point::new(random.fraction() - 0.5, random.fraction() - 0.5) * (2.0 * size)
}

/// Adds a loop, a cusp, a notch or a needle that starts and ends at or near `at`.
fn add_detail(outline: &mut Outline, at: Point, random: &mut Random) {
    let size = tiny(random);
    let [a, b, c] = [(); 3].map(|()| at + offset(random, size));
    match random.below(5) {
        0 => outline.cubic_to(a, b, at),
        1 => outline.quad_to(a, b).quad_to(a, c),
        2 => outline.line_to(a).line_to(b).line_to(c),
        3 => outline.line_to(at + offset(random, 1.0)).line_to(a),
        _ => outline.quad_to(at + offset(random, 1.0), a),
    };
}

fn add_segment(outline: &mut Outline, segment: Segment) {
    match segment {
        Segment::Quadratic([_, control, end]) => outline.quad_to(control, end),
        Segment::Cubic([_, first, second, end]) => outline.cubic_to(first, second, end),
        _ => outline.line_to(segment.end()),
    };
}

/// Adds a contour that runs backwards along `segments`, with each point moved by `shift`.
pub fn add_reversed(outline: &mut Outline, segments: &[Segment], mut shift: impl FnMut() -> Point) {
    for (index, segment) in segments.iter().rev().enumerate() {
        if index == 0 {
            outline.move_to(segment.end() + shift());
        }
        let end = segment.start() + shift();
        match *segment {
            Segment::Quadratic([_, control, _]) => outline.quad_to(control + shift(), end),
            Segment::Cubic([_, first, second, _]) => {
                outline.cubic_to(second + shift(), first + shift(), end)
            }
            _ => outline.line_to(end),
        };
    }
}

/// An H of separate specks, 40 pixels across, with `per_side` places for them along each side.
pub fn dithered(per_side: u16) -> Outline {
    let mut random = Random(1);
    let mut outline = Outline::new();
    let pitch = 40.0 / f32::from(per_side);
    for row in 0..per_side {
        for column in 0..per_side {
            let (x, y) = (f32::from(column) * pitch, f32::from(row) * pitch);
            let is_in_letter = !(12.0..28.0).contains(&x) || (16.0..24.0).contains(&y);
            if is_in_letter && random.below(3) == 0 {
                add_rectangle(&mut outline, [x, y, x + 0.8 * pitch, y + 0.8 * pitch]);
            }
        }
    }
    outline
}

/// A ring 40 pixels across whose edges are torn into `teeth` random teeth each.
pub fn torn(teeth: u16) -> Outline {
    let mut random = Random(2);
    let mut outline = Outline::new();
    for (radius, turn) in [(19.0, -1.0), (11.0, 1.0)] {
        let mut point = |index: u16| {
            let angle = turn * std::f32::consts::TAU * f32::from(index) / f32::from(2 * teeth);
            let spoke = Point::new(radius + 2.0 * random.fraction() - 1.0, 0.0);
            Transform::rotate(angle).apply(spoke) + Point::new(20.0, 20.0)
        };
        outline.move_to(point(0));
        for index in 1..2 * teeth {
            outline.line_to(point(index));
        }
    }
    outline
}

/// Thin curved strokes that cross and end in sharp tips, as a pen leaves them.
pub fn sketched() -> Outline {
    let mut random = Random(3);
    let mut outline = Outline::new();
    let corners = [
        (2.0, 0.0),
        (20.0, 40.0),
        (38.0, 0.0),
        (8.0, 14.0),
        (32.0, 14.0),
    ];
    for (from, to) in [(0, 1), (1, 2), (3, 4)].repeat(3) {
        let [from, to] = [from, to].map(|k| Point::from(corners[k]) + offset(&mut random, 2.0));
        let middle = (from + to) * 0.5 + offset(&mut random, 3.0);
        let across = Point::new(to.y - from.y, from.x - to.x) * 0.03;
        outline
            .move_to(from)
            .quad_to(middle, to)
            .quad_to(middle + across, from);
    }
    outline
}

/// Squares that touch only at their corners, and two that share a side.
pub fn chequered() -> Outline {
    let places = [
        (0, 0),
        (2, 0),
        (1, 1),
        (3, 1),
        (0, 2),
        (2, 2),
        (1, 3),
        (2, 3),
    ];
    rectangles(&places.map(|(x, y): (u8, u8)| {
        let (x, y) = (f32::from(x) * 10.0, f32::from(y) * 10.0);
        [x, y, x + 10.0, y + 10.0]
    }))
}

/// A disc whose counter is filled by a near-copy, as in a filled icon. It is 40 pixels across.
pub fn filled_ring(gap: f32) -> Outline {
    let mut outline = ring(20.0, 12.0);
    let counter: Vec<Segment> = outline.contours().skip(1).flatten().collect();
    let mut random = Random(4);
    add_reversed(&mut outline, &counter, || offset(&mut random, gap));
    outline.transform(Transform::translate(20.0, 20.0));
    outline
}
