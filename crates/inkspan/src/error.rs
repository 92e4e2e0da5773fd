use alloc::borrow::Cow;
use alloc::string::ToString;
use core::fmt;

use inkspan_decode::Cause;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes are no font.
    NotAFont,
    /// The font is in a format that cannot be read.
    Unsupported,
    /// The font is damaged.
    Malformed,
    /// The face index is too high.
    NoSuchFace,
    /// The glyph id is too high.
    NoSuchGlyph,
    /// The font has no such variation axis.
    UnknownAxis,
    /// The glyph exists only in colour or as a bitmap.
    ColorOnly,
    /// A limit was passed.
    LimitExceeded,
}

/// Why a font cannot be opened, or a glyph drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind, message: message.into() }
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl From<inkspan_decode::Error> for Error {
    fn from(error: inkspan_decode::Error) -> Self {
        let kind = match error.cause {
            Cause::NotAFont => ErrorKind::NotAFont,
            Cause::NoSuchFace { .. } => ErrorKind::NoSuchFace,
            Cause::NoSuchGlyph { .. } => ErrorKind::NoSuchGlyph,
            Cause::NoSuchAxis(_) => ErrorKind::UnknownAxis,
            Cause::Unsupported(_) => ErrorKind::Unsupported,
            Cause::Limit(_) => ErrorKind::LimitExceeded,
            Cause::ColorOnly => ErrorKind::ColorOnly,
            _ => ErrorKind::Malformed,
        };
        Self::new(kind, error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for Error {}
