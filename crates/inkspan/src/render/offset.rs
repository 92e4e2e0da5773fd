//! Splits a caller's offset into whole pixels, which move the bounds, and a fraction, which moves
//! the outline. Far positions then give the same pixels as near ones.

use alloc::format;

use inkspan_outline::Point;
use inkspan_raster::Bounds;

use crate::{Error, limits};

/// A position to the right of and below the pen.
#[derive(Clone, Copy)]
pub(crate) struct Offset {
    whole: (i32, i32),
    fraction: (f32, f32),
}

impl Offset {
    pub(crate) const ZERO: Self = Self {
        whole: (0, 0),
        fraction: (0.0, 0.0),
    };

    /// Refuses an offset that is too far or is not a number.
    #[inline]
    pub(crate) fn check((x, y): (f32, f32)) -> Result<(), Error> {
        let is_near = x.abs() <= limits::MAX_OFFSET && y.abs() <= limits::MAX_OFFSET;
        if is_near {
            Ok(())
        } else {
            Err(out_of_range(x, y))
        }
    }

    #[inline]
    pub(crate) fn new((x, y): (f32, f32)) -> Result<Self, Error> {
        Self::check((x, y))?;
        let whole = (floor(x), floor(y));
        Ok(Self {
            whole,
            fraction: (x - whole.0 as f32, y - whole.1 as f32),
        })
    }

    /// Returns the part that moves the outline, with y up.
    #[inline]
    pub(crate) fn fraction(self) -> Point {
        Point::new(self.fraction.0, -self.fraction.1)
    }

    /// Moves `bounds` by the whole pixels. Empty bounds stay all zero.
    #[inline]
    pub(crate) fn place(self, bounds: Bounds) -> Bounds {
        let (x, y) = if bounds.is_empty() {
            (0, 0)
        } else {
            self.whole
        };
        Bounds {
            x: bounds.x + x,
            y: bounds.y + y,
            ..bounds
        }
    }
}

/// Rounds down. `f32::floor` needs `std`.
#[inline]
fn floor(value: f32) -> i32 {
    let truncated = value as i32;
    truncated - i32::from(value < truncated as f32)
}

#[cold]
fn out_of_range(x: f32, y: f32) -> Error {
    let limit = limits::MAX_OFFSET as u32;
    Error::invalid_argument(format!(
        "the offset must be within {limit} pixels of the pen, not ({x}, {y})"
    ))
}
