//! Seeded random outlines, on grids so coarse that shared points and edges are common.

use inkspan::{Outline, Point, Segment, Transform};

use crate::shapes::add_rectangle;

/// A small generator (SplitMix64), so that a seed means the same in every version of everything.
pub struct Random(pub u64);

impl Random {
    /// The next 64 bits.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    /// A number from 0 to `count` − 1.
    pub fn below(&mut self, count: usize) -> usize {
        (self.bits() % count as u64) as usize
    }

    /// A number from 0 to 1.
    pub fn fraction(&mut self) -> f32 {
        self.below(1 << 24) as f32 / (1 << 24) as f32
    }
}

/// A few contours of lines, curves, rectangles and copies of each other, a few pixels across.
pub fn tangle(seed: u64) -> Outline {
    let mut random = Random(seed);
    let (grid, degrees) = (
        [2, 3, 4, 5, 9, 1000][random.below(6)],
        [1, 1, 2, 3][random.below(4)],
    );
    let mut outline = Outline::new();
    for _ in 0..=random.below(4) {
        match random.below(6) {
            0 => add_rectangle(&mut outline, [(); 4].map(|()| random.below(grid) as f32)),
            1 => add_copy(&mut outline, &mut random, grid),
            _ => add_scribble(&mut outline, &mut random, grid, degrees),
        }
    }
    let size = [1.0, 2.0, 3.0, 0.5 + 6.0 * random.fraction()][random.below(4)] / (grid - 1) as f32;
    let turn = if random.below(4) == 0 {
        random.fraction() * 7.0
    } else {
        0.0
    };
    let mut shift = || {
        if random.below(2) == 0 {
            random.fraction()
        } else {
            0.0
        }
    };
    outline.transform(
        Transform::scale(size, size)
            .then(Transform::rotate(turn))
            .then(Transform::translate(shift(), shift())),
    );
    outline
}

fn add_scribble(outline: &mut Outline, random: &mut Random, grid: usize, degrees: usize) {
    let point =
        |random: &mut Random| Point::new(random.below(grid) as f32, random.below(grid) as f32);
    outline.move_to(point(random));
    for _ in 0..=random.below(6) {
        match random.below(degrees) {
            0 => outline.line_to(point(random)),
            1 => outline.quad_to(point(random), point(random)),
            _ => outline.cubic_to(point(random), point(random), point(random)),
        };
    }
}

/// Adds the first contour again: perhaps mirrored, moved, backwards, or with its quadratics halved.
fn add_copy(outline: &mut Outline, random: &mut Random, grid: usize) {
    let mut segments: Vec<Vec<Point>> = outline
        .contours()
        .take(1)
        .flatten()
        .map(|segment: Segment| segment.points().to_vec())
        .collect();
    if random.below(2) == 0 {
        segments.reverse();
        segments.iter_mut().for_each(|points| points.reverse());
    }
    let mirror = Transform::scale(-1.0, 1.0).then(Transform::translate((grid - 1) as f32, 0.0));
    let place = [
        Transform::IDENTITY,
        Transform::IDENTITY,
        mirror,
        Transform::translate(1.0, 0.0),
    ][random.below(4)];
    let is_halved = random.below(2) == 0;
    for (index, points) in segments.iter().enumerate() {
        let points: Vec<Point> = points.iter().map(|&point| place.apply(point)).collect();
        if index == 0 {
            outline.move_to(points[0]);
        }
        match points[..] {
            [start, control, end] if is_halved => {
                let (first, second) = ((start + control) * 0.5, (control + end) * 0.5);
                outline
                    .quad_to(first, (first + second) * 0.5)
                    .quad_to(second, end)
            }
            [_, control, end] => outline.quad_to(control, end),
            [_, first, second, end] => outline.cubic_to(first, second, end),
            _ => outline.line_to(points[1]),
        };
    }
}
