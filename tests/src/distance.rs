//! Signed distances by brute force, in double precision: the reference for fields, borders and bold.

use inkspan::{Bitmap, Outline, Segment};

/// Chords per curve. At the sizes tested, they stray from it by about a thousandth of a pixel.
const STEPS: u32 = 64;

/// An outline without overlaps, as many short chords.
pub struct BruteForce {
    runs: Vec<Run>,
}

/// A few chords in a row. Their box saves looking at most of them.
struct Run {
    chords: Vec<[[f64; 2]; 2]>,
    min: [f64; 2],
    max: [f64; 2],
}

impl Run {
    fn new(chords: &[[[f64; 2]; 2]]) -> Self {
        let values = |axis: usize| chords.iter().flatten().map(move |point| point[axis]);
        Self {
            chords: chords.to_vec(),
            min: [0, 1].map(|axis| values(axis).fold(f64::MAX, f64::min)),
            max: [0, 1].map(|axis| values(axis).fold(f64::MIN, f64::max)),
        }
    }

    /// Whether it may be nearer to a point than the root of `nearest`, or level with it.
    fn matters(&self, x: f64, y: f64, nearest: f64) -> bool {
        let gap_x = (self.min[0] - x).max(x - self.max[0]).max(0.0);
        let gap_y = (self.min[1] - y).max(y - self.max[1]).max(0.0);
        gap_y == 0.0 || gap_x * gap_x + gap_y * gap_y < nearest
    }
}

impl BruteForce {
    /// Takes an outline in pixels, with y up.
    pub fn new(outline: &Outline) -> Self {
        let chords = |segment: Segment| {
            let steps = if segment.points().len() == 2 {
                1
            } else {
                STEPS
            };
            (0..steps).map(move |step| {
                [step, step + 1].map(|end| point_at(segment, f64::from(end) / f64::from(steps)))
            })
        };
        let chords: Vec<_> = outline.contours().flatten().flat_map(chords).collect();
        Self {
            runs: chords.chunks(16).map(Run::new).collect(),
        }
    }

    /// From the centre of a pixel, with y down, to the outline: positive inside.
    pub fn at_pixel(&self, column: i32, row: i32) -> f64 {
        self.at(f64::from(column) + 0.5, -f64::from(row) - 0.5)
    }

    /// From a point, with y up, to the outline: positive inside.
    pub fn at(&self, x: f64, y: f64) -> f64 {
        let (mut nearest, mut winding) = (f64::MAX, 0);
        for run in &self.runs {
            if !run.matters(x, y, nearest) {
                continue;
            }
            for &[[x0, y0], [x1, y1]] in &run.chords {
                let (dx, dy) = (x1 - x0, y1 - y0);
                let t = (((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy).max(1e-30))
                    .clamp(0.0, 1.0);
                let (gap_x, gap_y) = (x0 + t * dx - x, y0 + t * dy - y);
                nearest = nearest.min(gap_x * gap_x + gap_y * gap_y);
                if (y0 <= y) != (y1 <= y) && x0 + dx * (y - y0) / dy > x {
                    winding += if dy > 0.0 { 1 } else { -1 };
                }
            }
        }
        if winding == 0 {
            -nearest.sqrt()
        } else {
            nearest.sqrt()
        }
    }
}

fn point_at(segment: Segment, t: f64) -> [f64; 2] {
    let mut points: Vec<[f64; 2]> = segment
        .points()
        .iter()
        .map(|point| [point.x.into(), point.y.into()])
        .collect();
    while points.len() > 1 {
        points = points
            .windows(2)
            .map(|pair| [0, 1].map(|axis| pair[0][axis] * (1.0 - t) + pair[1][axis] * t))
            .collect();
    }
    points[0]
}

/// Each pixel of a one-byte bitmap with its position, and a rim of zeros to show what was clipped.
pub fn pixels_and_rim(bitmap: &Bitmap) -> impl Iterator<Item = (i32, i32, u8)> {
    let (width, height) = (bitmap.width() as i32, bitmap.height() as i32);
    (-1..=height).flat_map(move |y| {
        (-1..=width).map(move |x| {
            let is_inside = (0..width).contains(&x) && (0..height).contains(&y);
            (
                bitmap.x() + x,
                bitmap.y() + y,
                if is_inside {
                    bitmap.pixels()[(y * width + x) as usize]
                } else {
                    0
                },
            )
        })
    })
}

/// Checks that `grown` is solid out to `least` from the reference's shape, and empty beyond `most`.
pub fn assert_grown(grown: &Bitmap, reference: &BruteForce, least: f32, most: f32) {
    /// From a pixel's centre to its corners, and a little for the approximation of curves.
    const PIXEL: f64 = 0.73;
    for (x, y, level) in pixels_and_rim(grown) {
        let outside = -reference.at_pixel(x, y);
        assert!(
            outside > f64::from(least) - PIXEL || level >= 254,
            "a gap of {level} at {x}, {y} within {least}"
        );
        assert!(
            outside < f64::from(most) + PIXEL || level <= 1,
            "ink of {level} at {x}, {y} beyond {most}"
        );
    }
}
