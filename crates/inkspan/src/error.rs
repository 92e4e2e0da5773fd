//! The one error type, and the checks of arguments that return it.

use alloc::borrow::Cow;
use alloc::format;
use core::fmt;
use core::ops::RangeInclusive;

use inkspan_decode::{Cause, GlyphId};

/// Why something could not be done. It displays as a sentence for users; programs match on
/// [`kind`](Self::kind).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Reason);

/// A glyph's failure is plain data, so that a broken glyph costs no allocation in every frame.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Reason {
    Decode(inkspan_decode::Error),
    Raster(inkspan_raster::Error, Option<GlyphId>),
    Other(ErrorKind, Cow<'static, str>, Option<GlyphId>),
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes are not a font.
    NotAFont,
    /// The font, the CPU or this build of the library cannot do what was asked.
    Unsupported,
    /// The font or the glyph is damaged.
    Malformed,
    /// The file has no face at the index.
    NoSuchFace,
    /// The font has no glyph with the id.
    NoSuchGlyph,
    /// The font has no variation axis with the tag.
    NoSuchAxis,
    /// The glyph has no outline, and exists only in colour or as a bitmap.
    ColorOnly,
    /// The job needs more pixels or more work than a limit allows.
    LimitExceeded,
    /// An argument is out of range, or is not a number.
    InvalidArgument,
    /// The caller's buffer or stride cannot hold the bitmap.
    BufferTooSmall,
    /// The glyphs of the current frame leave no room in a glyph cache.
    CacheFull,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self(Reason::Other(kind, message.into(), None))
    }

    #[cold]
    pub(crate) fn invalid_argument(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// Names the glyph in an error from a stage that knows only outlines or pixels.
    #[cold]
    pub(crate) fn in_glyph(self, glyph: GlyphId) -> Self {
        match self.0 {
            Reason::Raster(error, _) => Self(Reason::Raster(error, Some(glyph))),
            Reason::Other(kind, message, _) => Self(Reason::Other(kind, message, Some(glyph))),
            Reason::Decode(error) => Self(Reason::Decode(inkspan_decode::Error {
                glyph: Some(glyph),
                ..error
            })),
        }
    }

    /// Names the fallback font that an error is about. Font 0 is the caller's main one.
    #[cfg(any(feature = "atlas", feature = "text"))]
    #[cold]
    pub(crate) fn in_font(self, font: usize) -> Self {
        if font == 0 {
            self
        } else {
            let message = format!("fallback font {font}: {self}");
            Self(Reason::Other(self.kind(), message.into(), self.glyph()))
        }
    }

    /// What class of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        match &self.0 {
            Reason::Decode(error) => decode_kind(error.cause),
            Reason::Raster(error, _) => raster_kind(error),
            Reason::Other(kind, ..) => *kind,
        }
    }

    /// Returns the glyph that could not be loaded or drawn, if the error is about one.
    pub fn glyph(&self) -> Option<GlyphId> {
        match &self.0 {
            Reason::Decode(error) => error.glyph,
            Reason::Raster(_, glyph) | Reason::Other(.., glyph) => *glyph,
        }
    }
}

fn decode_kind(cause: Cause) -> ErrorKind {
    match cause {
        Cause::NotAFont => ErrorKind::NotAFont,
        Cause::FileEnds | Cause::MissingTable | Cause::Truncated | Cause::Malformed(_) => {
            ErrorKind::Malformed
        }
        Cause::NoSuchFace { .. } => ErrorKind::NoSuchFace,
        Cause::NoSuchGlyph { .. } => ErrorKind::NoSuchGlyph,
        Cause::NoSuchAxis(_) => ErrorKind::NoSuchAxis,
        Cause::Unsupported(_) => ErrorKind::Unsupported,
        Cause::Limit(_) => ErrorKind::LimitExceeded,
        Cause::ColorOnly => ErrorKind::ColorOnly,
    }
}

fn raster_kind(error: &inkspan_raster::Error) -> ErrorKind {
    use inkspan_raster::Error::{BufferTooSmall, NotFinite, StrideTooSmall};
    match error {
        NotFinite => ErrorKind::InvalidArgument,
        BufferTooSmall { .. } | StrideTooSmall { .. } => ErrorKind::BufferTooSmall,
        _ => ErrorKind::LimitExceeded,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Reason::Decode(error) => error.fmt(f),
            Reason::Raster(error, Some(glyph)) => write!(f, "glyph {glyph}: {error}"),
            Reason::Raster(error, None) => error.fmt(f),
            Reason::Other(_, message, _) => f.write_str(message),
        }
    }
}

impl core::error::Error for Error {}

#[doc(hidden)]
impl From<inkspan_decode::Error> for Error {
    #[cold]
    fn from(error: inkspan_decode::Error) -> Self {
        Self(Reason::Decode(error))
    }
}

#[doc(hidden)]
impl From<inkspan_raster::Error> for Error {
    #[cold]
    fn from(error: inkspan_raster::Error) -> Self {
        Self(Reason::Raster(error, None))
    }
}

/// Refuses an argument outside `range`, which NaN always is.
#[inline]
pub(crate) fn check_range(name: &str, value: f32, range: RangeInclusive<f32>) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::invalid_argument(format!(
        "{name} must be from {} to {}, not {value}",
        range.start(),
        range.end()
    )))
}

/// Refuses an `amount` of more than `limit`, and names what there is too much of.
#[cfg(any(
    feature = "color-svg",
    feature = "atlas",
    feature = "text",
    feature = "tiles"
))]
pub(crate) fn check_limit(
    what: impl fmt::Display,
    amount: u64,
    limit: u64,
    unit: &str,
) -> Result<(), Error> {
    if amount <= limit {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::LimitExceeded,
        format!("{what} is over the limit of {limit} {unit}"),
    ))
}
