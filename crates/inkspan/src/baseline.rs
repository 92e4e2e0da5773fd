//! What a style's transform does to lines of text.

use crate::{Strike, Transform};

/// A transform as a stretch and a slant of the glyphs, followed by a turn of the whole text. Lines
/// are laid out before the turn, so that slanted ones still start below one another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Baseline {
    /// The factor for lengths along the baseline.
    pub(crate) stretch: f64,
    /// How far a point moves along the baseline for each pixel that it lay above it.
    #[cfg_attr(
        not(feature = "text"),
        expect(dead_code, reason = "an atlas places no marks")
    )]
    pub(crate) slant: f64,
    /// The factor for heights, which is never negative.
    pub(crate) height: f64,
    /// The unit vector along the baseline, with y down.
    along: (f64, f64),
    /// The unit vector from one line towards the next, with y down.
    down: (f64, f64),
}

impl Baseline {
    pub(crate) fn of(strike: &Strike) -> Self {
        let Transform { xx, yx, xy, yy, .. } = strike.style().transform;
        let [xx, yx, xy, yy] = [xx, yx, xy, yy].map(f64::from);
        let stretch = libm::hypot(xx, yx);
        let (cos, sin) = if stretch > 0.0 {
            (xx / stretch, yx / stretch)
        } else {
            (1.0, 0.0)
        };
        let height = cos * yy - sin * xy;
        let mirror = if height < 0.0 { -1.0 } else { 1.0 };

        Self {
            stretch,
            slant: cos * xy + sin * yy,
            height: height.abs(),
            along: (cos, -sin),
            down: (sin * mirror, cos * mirror),
        }
    }

    /// Returns where a point of the unturned text goes. Both have y down.
    #[cfg_attr(
        not(feature = "text"),
        expect(dead_code, reason = "an atlas lays out no text")
    )]
    pub(crate) fn turn(&self, x: f64, y: f64) -> (f64, f64) {
        (
            x * self.along.0 + y * self.down.0,
            x * self.along.1 + y * self.down.1,
        )
    }
}

/// The heights of a line, in whole pixels so that every baseline is sharp.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineBox {
    pub(crate) above: f64,
    pub(crate) below: f64,
    /// The distance from one baseline to the next.
    pub(crate) pitch: f64,
}

impl LineBox {
    pub(crate) fn of(strike: &Strike) -> Self {
        let metrics = strike.line_metrics();
        let height = Baseline::of(strike).height;
        // A whole number that rounding has left a hair too large is not worth another row.
        let rows = |length: f32| (f64::from(length) * height - 1e-3).ceil().max(0.0);
        let pitch = (f64::from(metrics.line_height()) * height).round().max(0.0);
        Self {
            above: rows(metrics.ascent),
            below: rows(-metrics.descent),
            pitch,
        }
    }

    #[cfg_attr(
        not(feature = "text"),
        expect(dead_code, reason = "an atlas has its first font's lines")
    )]
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            above: self.above.max(other.above),
            below: self.below.max(other.below),
            pitch: self.pitch.max(other.pitch),
        }
    }
}
