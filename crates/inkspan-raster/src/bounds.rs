//! The place and size of a bitmap, and the checks on them.

use inkspan_outline::Point;

use crate::{Error, limits};

/// Where a bitmap lies and how large it is, in pixels with y down. Without ink, all four are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// From the pen to the left edge.
    pub x: i32,
    /// From the baseline to the top edge: negative above the baseline.
    pub y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Bounds {
    /// Whether there is no pixel.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// The number of pixels.
    #[inline]
    pub const fn area(&self) -> usize {
        (self.width as usize).saturating_mul(self.height as usize)
    }
}

/// Checks that the box from `min` to `max` is finite, and within the limit on coordinates.
#[inline(always)]
pub(crate) fn check_range(min: Point, max: Point) -> Result<(), Error> {
    let sides = [min.x, min.y, max.x, max.y];
    if sides
        .iter()
        .all(|side| side.abs() <= limits::MAX_COORDINATE)
    {
        Ok(())
    } else if sides.iter().all(|side| side.is_finite()) {
        Err(Error::TooFar)
    } else {
        Err(Error::NotFinite)
    }
}

/// The pixels that the box from `min` to `max` touches, with y down, if the limits allow them.
#[inline(always)]
pub(crate) fn enclose(min: Point, max: Point, max_pixels: u64) -> Result<Bounds, Error> {
    check_range(min, max)?;
    if min.x >= max.x || min.y >= max.y {
        return Ok(Bounds::default());
    }
    let x = floor(min.x);
    let y = floor(min.y);
    let width = (-floor(-max.x) - x) as u32;
    let height = (-floor(-max.y) - y) as u32;
    if width.max(height) > limits::MAX_SIDE || u64::from(width) * u64::from(height) > max_pixels {
        return Err(Error::TooLarge {
            width,
            height,
            max_pixels,
        });
    }
    Ok(Bounds {
        x,
        y,
        width,
        height,
    })
}

/// Rounds down a coordinate that is within the limit, faster than a cast or `libm` does.
#[inline(always)]
fn floor(value: f32) -> i32 {
    /// Adding this rounds to the nearest whole number, and leaves that in the low bits.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    let sum = f64::from(value) + ROUNDER;
    sum.to_bits() as i32 - i32::from(sum - ROUNDER > f64::from(value))
}

/// Like [`enclose`], but gives only the pixels that also lie within `clip`.
#[inline(always)]
pub(crate) fn enclose_clipped(
    mut min: Point,
    mut max: Point,
    clip: Option<Bounds>,
    max_pixels: u64,
) -> Result<Bounds, Error> {
    if let Some(clip) = clip {
        // The check comes first, since clipping would hide a coordinate that is out of range.
        check_range(min, max)?;
        let right = i64::from(clip.x) + i64::from(clip.width);
        let bottom = i64::from(clip.y) + i64::from(clip.height);
        min = Point::new(min.x.max(clip.x as f32), min.y.max(clip.y as f32));
        max = Point::new(max.x.min(right as f32), max.y.min(bottom as f32));
        if min.x >= max.x || min.y >= max.y {
            return Ok(Bounds::default());
        }
    }
    enclose(min, max, max_pixels)
}

/// Checks that `rows` rows of `row_bytes` each, `stride` apart, fit in a buffer of `length` bytes.
#[inline]
pub fn check_buffer(
    row_bytes: usize,
    rows: usize,
    stride: usize,
    length: usize,
) -> Result<(), Error> {
    if row_bytes == 0 || rows == 0 {
        return Ok(());
    }
    if stride < row_bytes {
        return Err(Error::StrideTooSmall {
            needed: row_bytes,
            given: stride,
        });
    }
    let needed = stride.saturating_mul(rows - 1).saturating_add(row_bytes);
    if length < needed {
        Err(Error::BufferTooSmall {
            needed,
            given: length,
        })
    } else {
        Ok(())
    }
}
