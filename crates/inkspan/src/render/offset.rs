use alloc::format;

use inkspan_outline::Point;
use inkspan_raster::Bounds;

use crate::{Error, limits};

/// A caller's offset, split so that far positions give the same pixels as near ones.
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
        let floor = |value: f32| value as i32 - i32::from(value < value as i32 as f32);
        let whole = (floor(x), floor(y));
        Ok(Self {
            whole,
            fraction: (x - whole.0 as f32, y - whole.1 as f32),
        })
    }

    /// The part that moves the outline, with y up.
    #[inline]
    pub(crate) fn fraction(self) -> Point {
        Point::new(self.fraction.0, -self.fraction.1)
    }

    /// Adds the whole pixels. Empty bounds stay all zero.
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

#[cold]
fn out_of_range(x: f32, y: f32) -> Error {
    let limit = limits::MAX_OFFSET as u32;
    Error::invalid_argument(format!(
        "the offset must be within {limit} pixels of the pen, not ({x}, {y})"
    ))
}
