//! Conversion between quadratic and cubic curves.

use crate::flatten::{self, Polynomial};
use crate::{Outline, Point, Segment};

/// With more pieces than this, each would stray from the cubic by less than `f32` can tell.
const MOST_PIECES: f32 = 256.0;

impl Outline {
    /// The same shape with every quadratic curve as a cubic one, which is exact.
    #[must_use]
    pub fn to_cubics(&self) -> Self {
        self.rebuild(|outline, segment| match segment {
            Segment::Quadratic([start, control, end]) => {
                let towards_control = |point: Point| point + (control - point) * (2.0 / 3.0);
                outline.cubic_to(towards_control(start), towards_control(end), end);
            }
            other => outline.push(other),
        })
    }

    /// The shape with every cubic curve as a chain of quadratic ones, nowhere further from it than
    /// `tolerance`, in the outline's units.
    ///
    /// That holds for tolerances down to 1/100,000 of the largest coordinate, below which rounding
    /// takes over. A cubic becomes at most 256 pieces.
    ///
    /// ```
    /// # use inkspan_outline::{Outline, Segment};
    /// let mut arch = Outline::new();
    /// arch.move_to((0.0, 0.0)).cubic_to((0.0, 90.0), (100.0, 90.0), (100.0, 0.0));
    /// let converted = arch.to_quadratics(0.1);
    /// assert!(converted.contours().flatten().all(|segment| !matches!(segment, Segment::Cubic(_))));
    /// ```
    #[must_use]
    pub fn to_quadratics(&self, tolerance: f32) -> Self {
        // A tenth of the tolerance is left for rounding.
        let tolerance = tolerance * 0.9;
        self.rebuild(|outline, segment| match segment {
            Segment::Cubic(cubic) => quadratics(cubic, tolerance)
                .for_each(|piece| outline.push(Segment::Quadratic(piece))),
            other => outline.push(other),
        })
    }

    fn rebuild(&self, mut add: impl FnMut(&mut Self, Segment)) -> Self {
        let mut outline = Self::new();
        for contour in self.contours() {
            let mut segments = contour.peekable();
            if let Some(first) = segments.peek() {
                outline.move_to(first.start());
            }
            segments.for_each(|segment| add(&mut outline, segment));
        }
        outline
    }

    fn push(&mut self, segment: Segment) {
        match segment {
            Segment::Line([_, end]) => self.line_to(end),
            Segment::Quadratic([_, control, end]) => self.quad_to(control, end),
            Segment::Cubic([_, first, second, end]) => self.cubic_to(first, second, end),
        };
    }
}

/// A chain of quadratics within `tolerance` of a cubic, each as its start, control point and end.
///
/// A cubic a·t³ + b·t² + c·t + d strays |a|·√3/36 from the quadratic through its ends and middle.
/// Cut into n equal pieces, each strays n³ times less.
pub fn quadratics(cubic: [Point; 4], tolerance: f32) -> impl Iterator<Item = [Point; 3]> {
    /// This is √3/36.
    const STRAY: f32 = 0.048_112_523;
    let [start, .., end] = cubic;
    let curve = Polynomial::new(Segment::Cubic(cubic));
    let stray = libm::hypotf(curve.cubic.x, curve.cubic.y) * STRAY;
    let needed = libm::ceilf(libm::cbrtf(stray / tolerance.max(0.0)));
    let count = if needed > 1.0 {
        needed.min(MOST_PIECES) as u32
    } else {
        1
    };
    let ends = flatten::chord_ends(count, end, move |t| curve.at(t));
    let mut previous = start;
    ends.enumerate().map(move |(piece, to)| {
        let middle = curve.at((piece as f32 + 0.5) / count as f32);
        let from = core::mem::replace(&mut previous, to);
        [from, middle + (middle - from.midpoint(to)), to]
    })
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn segments(outline: &Outline) -> Vec<Segment> {
        outline.contours().flatten().collect()
    }

    fn at(segment: Segment, t: f32) -> Point {
        let mut points = segment.points().to_vec();
        while points.len() > 1 {
            points = points
                .windows(2)
                .map(|pair| pair[0] * (1.0 - t) + pair[1] * t)
                .collect();
        }
        points[0]
    }

    /// The furthest that equal `pieces` stray from `curve`.
    fn stray(curve: Segment, pieces: &[Segment]) -> f32 {
        let samples =
            (0..pieces.len()).flat_map(|piece| (0..=32).map(move |i| (piece, i as f32 / 32.0)));
        let gaps = samples.map(|(piece, t)| {
            at(pieces[piece], t) - at(curve, (piece as f32 + t) / pieces.len() as f32)
        });
        gaps.map(|gap| libm::hypotf(gap.x, gap.y))
            .fold(0.0, f32::max)
    }

    /// A closed curve, so that its contour has no closing line.
    fn teardrop() -> Outline {
        let mut outline = Outline::new();
        outline
            .move_to((10.0, 20.0))
            .cubic_to((900.0, 700.0), (-600.0, 800.0), (10.0, 20.0));
        outline
    }

    #[test]
    fn cubics_are_exact_and_lines_stay() {
        let mut leaf = Outline::new();
        leaf.move_to((0.0, 0.0))
            .quad_to((30.0, 90.0), (120.0, 60.0))
            .line_to((120.0, 0.0));
        let (before, after) = (segments(&leaf), segments(&leaf.to_cubics()));
        assert!(matches!(after[0], Segment::Cubic(_)));
        assert!(stray(before[0], &after[..1]) < 1e-4);
        assert_eq!(before[1..], after[1..]);
        assert_eq!(
            segments(&leaf.to_cubics().to_quadratics(0.01)).len(),
            before.len()
        );
    }

    #[test]
    fn quadratics_keep_within_the_tolerance_without_waste() {
        for tolerance in [10.0, 1.0, 0.1, 0.01] {
            let pieces = segments(&teardrop().to_quadratics(tolerance));
            assert!(
                pieces
                    .iter()
                    .all(|piece| matches!(piece, Segment::Quadratic(_)))
            );
            let stray = stray(segments(&teardrop())[0], &pieces);
            assert!(
                stray <= tolerance && stray > tolerance / 4.0,
                "{stray} at {tolerance}"
            );
        }
    }

    #[test]
    fn an_impossible_tolerance_gives_the_most_pieces() {
        for tolerance in [0.0, -1.0, f32::NAN, 1e-30] {
            assert_eq!(segments(&teardrop().to_quadratics(tolerance)).len(), 256);
        }
    }
}
