//! Counts the work of a whole text, from shaping to drawing, against one limit.
//!
//! Each glyph has limits of its own, but a text may have a million glyphs. The unit here is the step
//! in which the rasterizer counts its work on overlaps, about 50 ns. The other costs were measured
//! against it, to within a factor of two or so.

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
    8 + (bytes + glyphs) as u64
}

/// Returns the steps for laying a picture of so many pixels on the canvas.
pub(super) fn pasting(area: f64) -> u64 {
    (area / 8.0) as u64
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
    let coverage = points / 2.0 + shape.length / 16.0 + shape.area / 32.0;
    let samples = match style.rules.method {
        Method::Coverage => coverage,
        Method::Layers | Method::Lcd => 2.0 * coverage,
        Method::Mono => coverage + shape.length / 2.0,
        // In a field, each stretch of a contour is measured from all the pixels within reach.
        _ => {
            let side = f64::from(style.distance_range) + 8.0;
            let nearby = (side * side).min(shape.area);
            8.0 * coverage + (points + shape.length) * nearby / 512.0
        }
    };
    let stroking = if style.border > 0.0 {
        points * (16.0 + f64::from(style.border) / 4.0)
    } else {
        0.0
    };
    (samples + stroking) as u64
}

#[cfg(test)]
mod tests {
    use super::{MAX_WORK, Work};
    use crate::text::search::first_failure;
    use crate::text::{Frame, Typesetter};
    use crate::{Font, Renderer};

    #[test]
    fn the_last_step_is_allowed_and_no_more() {
        let mut work = Work::default();
        assert_eq!(work.spend(MAX_WORK), Ok(()));
        let message = work.spend(1).unwrap_err().to_string();
        assert_eq!(
            message,
            "the work on the text is over the limit of 134217728 steps"
        );
    }

    /// Returns the fewest steps that must be left for a text to be drawn.
    fn steps_to_draw(letter_spacing: f32) -> usize {
        let strike = Font::new(dejavu::sans::regular()).unwrap().strike(20.0);
        let setter = Typesetter::new(&strike.build().unwrap()).letter_spacing(letter_spacing);
        let is_refused = |left| {
            let layout = setter.layout_after(Work(MAX_WORK - left as u64), &"W".repeat(32));
            let picture =
                layout.and_then(|layout| layout.render(&mut Renderer::new(), &Frame::new()));
            Ok(picture.is_err())
        };
        first_failure(0..1 << 20, 1 << 10, is_refused).unwrap()
    }

    #[test]
    fn overlaps_between_glyphs_count() {
        let (apart, piled) = (steps_to_draw(0.0), steps_to_draw(-19.0));
        assert!(piled > 4 * apart, "{piled} and {apart} steps");
    }
}
