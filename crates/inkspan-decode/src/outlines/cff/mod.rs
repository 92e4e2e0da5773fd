//! `CFF` and `CFF2`: PostScript outlines.
//!
//! The [`table`] and its dictionaries are read once, when the face is opened. To load a glyph's
//! [`outline`] is only to look up its [`subfont`] and run its [`charstring`].
//!
//! Specifications: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf> and
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/cff2>

#[cfg(feature = "hinting")]
mod blues;
mod charset;
mod charstring;
mod dict;
mod matrix;
mod outline;
mod strings;
mod subfont;
mod summary;
mod table;
mod version;

#[cfg(feature = "hinting")]
pub(crate) use self::blues::Blues;
pub(crate) use self::charstring::Scratch;
#[cfg(feature = "hinting")]
pub(crate) use self::charstring::hints::{StemHint, StemHints, StemSet};
pub(crate) use self::summary::Summary;
pub(crate) use self::table::Cff;
pub(crate) use self::version::Version;
