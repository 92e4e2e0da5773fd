//! The ways in which drawing can fail.

use core::fmt;

use crate::limits;

/// Why an outline was not drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    NotFinite,
    /// The outline lies beyond [`limits::MAX_COORDINATE`].
    TooFar,
    /// The bitmap would exceed the pixel limit, or [`limits::MAX_SIDE`].
    TooLarge {
        /// The width that it would have.
        width: u32,
        /// The height that it would have.
        height: u32,
        /// The limit that was in force.
        max_pixels: u64,
    },
    /// Drawing the outline would take more work than the limit allows.
    TooComplex {
        /// What there is too much of.
        what: &'static str,
        /// How many are allowed.
        limit: u32,
    },
    /// Rows would overlap in the caller's buffer.
    StrideTooSmall {
        /// The bytes in a row.
        needed: usize,
        /// The stride that was given.
        given: usize,
    },
    /// The caller's buffer cannot hold the bitmap.
    BufferTooSmall {
        /// The bytes up to the end of the last row.
        needed: usize,
        /// The length that was given.
        given: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotFinite => f.write_str("a coordinate is NaN or infinite"),
            Self::TooFar => {
                write!(
                    f,
                    "the outline lies over the limit of {} pixels from the origin",
                    limits::MAX_COORDINATE
                )
            }
            Self::TooLarge {
                width,
                height,
                max_pixels,
            } => {
                write!(f, "a bitmap of {width} × {height} is over the limit of ")?;
                if u64::from(width) * u64::from(height) > max_pixels {
                    write!(f, "{max_pixels} pixels per bitmap")
                } else {
                    write!(f, "{} pixels per side", limits::MAX_SIDE)
                }
            }
            Self::TooComplex { what, limit } => {
                write!(f, "the outline is over the limit of {limit} {what}")
            }
            Self::StrideTooSmall { needed, given } => {
                write!(
                    f,
                    "a stride of {given} bytes is less than a row of {needed}"
                )
            }
            Self::BufferTooSmall { needed, given } => {
                write!(
                    f,
                    "a buffer of {given} bytes is too small for a bitmap of {needed}"
                )
            }
        }
    }
}

impl core::error::Error for Error {}
