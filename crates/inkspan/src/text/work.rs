//! Counts the work of a whole text, from shaping to drawing, against one limit.
//!
//! Each glyph has limits of its own, but a text may have a million glyphs. The unit here is the step
//! in which the rasterizer counts its work on overlaps. The other costs were measured against it.

use crate::Error;
use crate::error::check_limit;
use crate::limits::text::MAX_WORK;
use crate::style::resolved::{Method, ResolvedStyle};

/// The steps that a text has taken so far.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Work(u64);

impl Work {
    pub(super) fn spend(&mut self, steps: u64) -> Result<(), Error> {
        self.0 = self.0.saturating_add(steps);
        check_limit("the work on the text", self.0, MAX_WORK, "steps")
    }
}

/// Returns the steps for shaping a run of so many bytes into so many glyphs.
pub(super) fn shaping(bytes: usize, glyphs: usize) -> u64 {
    32 + 4 * (bytes + glyphs) as u64
}

/// The sizes of a shape on which the work of drawing it depends.
pub(super) struct Measures {
    pub(super) points: usize,
    /// The length of all the contours, in pixels.
    pub(super) length: f64,
    /// The pixels in the shape's box.
    pub(super) area: f64,
}

/// Returns the steps for drawing a shape, without those for its overlaps, which show only afterwards.
pub(super) fn drawing(shape: &Measures, style: &ResolvedStyle) -> u64 {
    let points = shape.points as f64;
    let coverage = points + shape.length / 4.0 + shape.area / 16.0;
    let samples = match style.rules.method {
        Method::Coverage => coverage,
        Method::Layers | Method::Lcd | Method::Mono => 4.0 * coverage,
        // In a field, each stretch of a contour is measured from all the pixels within reach.
        _ => {
            let side = f64::from(style.distance_range) + 8.0;
            let nearby = (side * side).min(shape.area);
            8.0 * coverage + (points + shape.length) * nearby / 64.0
        }
    };
    let stroking = if style.border > 0.0 {
        points * (32.0 + f64::from(style.border))
    } else {
        0.0
    };
    (samples + stroking) as u64
}
