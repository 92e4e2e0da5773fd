//! Why a font or a glyph cannot be read.

use core::fmt;

use crate::read::cursor::Truncated;
use crate::{GlyphId, Tag};

/// The most that is allowed of one thing that the decoder counts.
#[derive(Debug, PartialEq, Eq)]
pub struct Limit {
    /// The highest count that is accepted.
    pub most: usize,
    /// What is counted, worded to follow the number.
    pub what: &'static str,
}

/// Why a font or a glyph cannot be read, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong.
    pub cause: Cause,
    /// The table in which the fault was found.
    pub table: Option<Tag>,
    /// The glyph that was asked for.
    pub glyph: Option<GlyphId>,
}

/// What is wrong with a font or a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The bytes do not start as a TrueType or OpenType font does.
    NotAFont,
    /// The file ends inside the error's table or, if the error names none, inside the directory.
    FileEnds,
    /// The face index is too high.
    NoSuchFace {
        /// The number of faces in the file.
        count: u32,
    },
    /// The glyph id is too high.
    NoSuchGlyph {
        /// The number of glyphs in the face.
        count: u32,
    },
    /// The font has no variation axis with this tag.
    NoSuchAxis(Tag),
    /// A table that is needed is absent.
    MissingTable,
    /// A count or an offset leads past the end of the data.
    Truncated,
    /// The data breaks its specification, in the way that the text says.
    Malformed(&'static str),
    /// The data is in a version or format, named by the text, that cannot be read.
    Unsupported(&'static str),
    /// One of the [`limits`](crate::limits) was exceeded.
    Limit(&'static Limit),
    /// The glyph has no outline, but exists in colour or as a bitmap.
    ColorOnly,
}

impl Error {
    pub(crate) const fn new(cause: Cause) -> Self {
        Self {
            cause,
            table: None,
            glyph: None,
        }
    }

    #[cold]
    pub(crate) const fn malformed(how: &'static str) -> Self {
        Self::new(Cause::Malformed(how))
    }

    #[cold]
    pub(crate) const fn unsupported(what: &'static str) -> Self {
        Self::new(Cause::Unsupported(what))
    }

    /// Names the table, unless a call closer to the fault has done so.
    #[cold]
    pub(crate) fn in_table(self, table: Tag) -> Self {
        Self {
            table: self.table.or(Some(table)),
            ..self
        }
    }
}

impl From<Truncated> for Error {
    #[cold]
    fn from(_: Truncated) -> Self {
        Self::new(Cause::Truncated)
    }
}

/// Adds the table's name to a failed result.
pub(crate) trait InTable<T> {
    fn in_table(self, table: Tag) -> Result<T, Error>;
}

impl<T, E: Into<Error>> InTable<T> for Result<T, E> {
    #[inline]
    fn in_table(self, table: Tag) -> Result<T, Error> {
        self.map_err(|error| error.into().in_table(table))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(glyph) = self.glyph {
            write!(f, "glyph {glyph}: ")?;
        }
        let place = fmt::from_fn(|f| match self.table {
            Some(tag) => write!(f, "table {}", alloc::format!("{tag}").trim_end()),
            None => f.write_str("the table directory"),
        });
        match self.cause {
            Cause::NotAFont => f.write_str("this is not a TrueType or OpenType font"),
            Cause::FileEnds => write!(f, "the file ends inside {place}"),
            Cause::NoSuchFace { count: 1 } => f.write_str("no such face: the file has only face 0"),
            Cause::NoSuchFace { count } => {
                write!(f, "no such face: the file has {count}, counted from 0")
            }
            Cause::NoSuchGlyph { count } => {
                write!(f, "no such glyph: the font has {count}, counted from 0")
            }
            Cause::NoSuchAxis(tag) => write!(f, "the font has no axis {tag:?}"),
            Cause::MissingTable => write!(f, "{place} is missing"),
            Cause::Truncated => write!(f, "{place} is damaged: its data ends too soon"),
            Cause::Malformed(how) if self.table.is_none() => f.write_str(how),
            Cause::Malformed(how) => write!(f, "{place} is damaged: {how}"),
            Cause::Unsupported(what) if self.table.is_none() => {
                write!(f, "{what} is not supported")
            }
            Cause::Unsupported(what) => write!(f, "{place}: {what} is not supported"),
            Cause::Limit(limit) => write!(f, "over the limit of {} {}", limit.most, limit.what),
            Cause::ColorOnly => {
                f.write_str("it exists only in colour or as a bitmap, and has no outline")
            }
        }
    }
}

impl core::error::Error for Error {}
