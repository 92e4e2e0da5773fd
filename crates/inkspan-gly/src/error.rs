//! The crate's one error type, and its messages.

use core::fmt;

use crate::limits::MAX_SHARED_TOGGLES;

/// Why a file could not be read, drawn or written. A `code` is the glyph's character number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the one field, `code`, is described above")]
pub enum Error {
    /// The bytes do not start with `gly0`.
    NotGly,
    /// The header's byte order mark is neither little-endian nor big-endian.
    UnknownByteOrder,
    /// The file ends inside its header.
    HeaderCutShort,
    /// The list of glyphs does not lie between the header and the end of the file.
    GlyphListOutsideFile,
    /// A glyph's character does not come after that of the glyph before it.
    OutOfOrder { code: u32 },
    /// A glyph's pixels do not lie between the header and the end of the file.
    PixelsOutsideFile { code: u32 },
    /// A glyph's toggles hold more pixels than its box.
    TogglesOverrun { code: u32 },
    /// A glyph's toggles hold fewer pixels than its box.
    TogglesFallShort { code: u32 },
    /// The toggles of all glyphs outnumber the file's bytes by more than 2³⁰, which is too many to
    /// validate at once. Each glyph can still be validated and drawn.
    TooManySharedToggles,
    /// A buffer, or its stride, is too small for the width and height given with it.
    BufferTooSmall,
    /// A glyph to be written advances by more than 4,095 pixels.
    AdvanceTooLarge { code: u32 },
    /// A glyph to be written has ink more than 32,767 pixels from the pen.
    InkTooFar { code: u32 },
    /// Two glyphs to be written have the same character.
    Duplicate { code: u32 },
    /// The file to be written would be larger than its 32-bit offsets can reach.
    FileTooLarge,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotGly => f.write_str("this is not a gly file"),
            Self::UnknownByteOrder => f.write_str("the gly header has an unknown byte order mark"),
            Self::HeaderCutShort => f.write_str("the file ends inside its gly header"),
            Self::GlyphListOutsideFile => f.write_str(
                "the list of glyphs lies outside the file, which is cut short or damaged",
            ),
            Self::OutOfOrder { code } => {
                write!(f, "the list of glyphs is out of order at U+{code:04X}")
            }
            Self::PixelsOutsideFile { code } => {
                write!(
                    f,
                    "the pixels of U+{code:04X} lie outside the file, which is cut short or damaged"
                )
            }
            Self::TogglesOverrun { code } => {
                write!(f, "the toggles of U+{code:04X} overrun its box")
            }
            Self::TogglesFallShort { code } => {
                write!(f, "the toggles of U+{code:04X} do not fill its box")
            }
            Self::TooManySharedToggles => {
                write!(
                    f,
                    "the glyphs share more than the limit of {MAX_SHARED_TOGGLES} toggles"
                )
            }
            Self::BufferTooSmall => {
                f.write_str("the buffer or its stride is too small for the picture")
            }
            Self::AdvanceTooLarge { code } => {
                write!(
                    f,
                    "U+{code:04X} advances by more than the 4095 pixels that a gly file can hold"
                )
            }
            Self::InkTooFar { code } => {
                write!(
                    f,
                    "U+{code:04X} has ink beyond the 32767 pixels that a gly file can hold"
                )
            }
            Self::Duplicate { code } => write!(f, "U+{code:04X} is given twice"),
            Self::FileTooLarge => {
                f.write_str("the glyphs need more than the 4 GiB that a gly file can hold")
            }
        }
    }
}

impl core::error::Error for Error {}
