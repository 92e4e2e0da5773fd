//! Counts the curves into which usvg cuts arcs. Their number grows with the radius, without a limit.

use svgtypes::{Length, PathParser, PathSegment};

/// An arc's own text pays for this many curves. They are enough for a radius of a million units.
const FREE_CURVES: f64 = 16.0;

/// usvg draws an arc with a smaller radius as a line.
const LEAST_RADIUS: f64 = 1e-5;

/// An inch is the longest absolute unit.
const UNITS_PER_INCH: f64 = 96.0;

/// Returns a bound on the curves that an attribute makes, beyond those that its text pays for.
pub(super) fn extra_curves(name: &str, value: &str) -> u64 {
    let curves = match name {
        "d" if value.contains(['a', 'A']) => in_path(value),
        "r" | "rx" | "ry" => {
            let radius = value.parse().map_or(0.0, |length: Length| length.number);
            in_ellipse(radius.abs() * UNITS_PER_INCH)
        }
        _ => 0.0,
    };
    curves as u64
}

fn in_path(data: &str) -> f64 {
    let mut curves = 0.0;
    // No point so far has a greater coordinate than this.
    let mut reach = 0.0_f64;
    for segment in PathParser::from(data).map_while(Result::ok) {
        let (is_absolute, x, y) = match segment {
            PathSegment::MoveTo { abs, x, y }
            | PathSegment::LineTo { abs, x, y }
            | PathSegment::CurveTo { abs, x, y, .. }
            | PathSegment::SmoothCurveTo { abs, x, y, .. }
            | PathSegment::Quadratic { abs, x, y, .. }
            | PathSegment::SmoothQuadratic { abs, x, y }
            | PathSegment::EllipticalArc { abs, x, y, .. } => (abs, x, y),
            PathSegment::HorizontalLineTo { abs, x } => (abs, x, 0.0),
            PathSegment::VerticalLineTo { abs, y } => (abs, 0.0, y),
            PathSegment::ClosePath { .. } => continue,
        };
        let step = x.abs().max(y.abs());
        reach = if is_absolute {
            reach.max(step)
        } else {
            reach + step
        };
        if let PathSegment::EllipticalArc { rx, ry, .. } = segment {
            // An ellipse that is too small to join the arc's ends is enlarged until it does.
            let shorter = rx.abs().min(ry.abs()).max(LEAST_RADIUS);
            let growth = (reach * std::f64::consts::SQRT_2 / shorter).max(1.0);
            curves += in_ellipse(rx.abs().max(ry.abs()) * growth);
        }
    }
    curves
}

/// A cubic's error falls by the sixth power of its angle, and usvg allows a tenth of a unit.
fn in_ellipse(radius: f64) -> f64 {
    ((12.0 * radius).powf(1.0 / 6.0) - FREE_CURVES).max(0.0)
}
