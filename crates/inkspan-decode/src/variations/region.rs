//! How strongly a region of the design space applies at a location.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/otvaroverview>

use super::Weight;
use crate::read::cursor::{Cursor, Field, Truncated};
use crate::{F2Dot14, Fixed};

/// A region's extent along one axis: its weight rises from `start` to `peak`, and falls to `end`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tent {
    pub start: F2Dot14,
    pub peak: F2Dot14,
    pub end: F2Dot14,
}

impl Field for Tent {
    const SIZE: usize = 6;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        let (start, peak, end) = cursor.read()?;
        Ok(Self { start, peak, end })
    }
}

impl Tent {
    /// The tent between 0 and `peak`.
    #[inline]
    pub(crate) fn from_peak(peak: F2Dot14) -> Self {
        Self {
            start: peak.min(F2Dot14::ZERO),
            peak,
            end: peak.max(F2Dot14::ZERO),
        }
    }
}

/// The weight at `coords` of a region, given as a tent for each axis number. An axis beyond
/// `coords` is at 0.
#[inline]
pub(crate) fn weight<W: Weight>(
    region: impl Iterator<Item = (usize, Tent)>,
    coords: &[W::Coord],
) -> W {
    let mut weight = W::ONE;
    for (axis, tent) in region {
        let coord = coords
            .get(axis)
            .map_or(0, |&coord| Into::<Fixed>::into(coord).0);
        let [start, peak, end] = [tent.start, tent.peak, tent.end].map(|value| value.to_fixed().0);
        // The specification says to ignore an axis whose tent peaks at 0, is out of order or
        // spans 0. At the peak, the axis's factor is 1.
        let is_ignored = peak == 0 || start > peak || peak > end || (start < 0 && end > 0);
        if is_ignored || coord == peak {
            continue;
        }
        if coord <= start || coord >= end {
            return W::ZERO;
        }
        weight = if coord < peak {
            weight.times_ratio(coord - start, peak - start)
        } else {
            weight.times_ratio(end - coord, end - peak)
        };
    }
    weight
}
