//! The status codes that functions return, and their names.

use std::ffi::c_char;

use inkspan::ErrorKind;

/// INKSPAN_OK, or the class of a failure. A later version may add classes.
pub type inkspan_status = u32;

/// Success.
pub const INKSPAN_OK: inkspan_status = 0;
/// A pointer that is needed is null.
pub const INKSPAN_NULL_POINTER: inkspan_status = 1;
/// An argument is out of range or not a number, or a call came out of turn.
pub const INKSPAN_INVALID_ARGUMENT: inkspan_status = 2;
/// The caller's buffer or stride is too short.
pub const INKSPAN_BUFFER_TOO_SMALL: inkspan_status = 3;
/// The file cannot be read.
pub const INKSPAN_FILE_ERROR: inkspan_status = 4;
/// The bytes are not a font.
pub const INKSPAN_NOT_A_FONT: inkspan_status = 5;
/// The font or the glyph is damaged.
pub const INKSPAN_MALFORMED: inkspan_status = 6;
/// The font, or this build of the library, cannot do what was asked.
pub const INKSPAN_UNSUPPORTED: inkspan_status = 7;
/// The file has no face at the index.
pub const INKSPAN_NO_SUCH_FACE: inkspan_status = 8;
/// The font lacks the character.
pub const INKSPAN_NO_SUCH_CHARACTER: inkspan_status = 9;
/// The font has no glyph with the id.
pub const INKSPAN_NO_SUCH_GLYPH: inkspan_status = 10;
/// The font has no variation axis with the tag.
pub const INKSPAN_NO_SUCH_AXIS: inkspan_status = 11;
/// The glyph has no outline, and exists only in colour or as a bitmap.
pub const INKSPAN_COLOR_ONLY: inkspan_status = 12;
/// The job needs more pixels or more work than a limit allows.
pub const INKSPAN_LIMIT_EXCEEDED: inkspan_status = 13;
/// The glyphs of the current frame leave no room in the cache.
pub const INKSPAN_CACHE_FULL: inkspan_status = 14;
/// A bug in Inkspan. Free the renderer or cache that the call was given, and make another.
pub const INKSPAN_INTERNAL_ERROR: inkspan_status = 15;

pub(crate) fn status_of(kind: ErrorKind) -> inkspan_status {
    match kind {
        ErrorKind::NotAFont => INKSPAN_NOT_A_FONT,
        ErrorKind::Unsupported => INKSPAN_UNSUPPORTED,
        ErrorKind::Malformed => INKSPAN_MALFORMED,
        ErrorKind::NoSuchFace => INKSPAN_NO_SUCH_FACE,
        ErrorKind::NoSuchGlyph => INKSPAN_NO_SUCH_GLYPH,
        ErrorKind::NoSuchAxis => INKSPAN_NO_SUCH_AXIS,
        ErrorKind::ColorOnly => INKSPAN_COLOR_ONLY,
        ErrorKind::LimitExceeded => INKSPAN_LIMIT_EXCEEDED,
        ErrorKind::InvalidArgument => INKSPAN_INVALID_ARGUMENT,
        ErrorKind::BufferTooSmall => INKSPAN_BUFFER_TOO_SMALL,
        ErrorKind::CacheFull => INKSPAN_CACHE_FULL,
        _ => INKSPAN_INTERNAL_ERROR,
    }
}

/// Returns a few words for a status, such as "not a font". They are never null, and last for good.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_status_name(status: inkspan_status) -> *const c_char {
    let name = match status {
        INKSPAN_OK => c"ok",
        INKSPAN_NULL_POINTER => c"null pointer",
        INKSPAN_INVALID_ARGUMENT => c"invalid argument",
        INKSPAN_BUFFER_TOO_SMALL => c"buffer too small",
        INKSPAN_FILE_ERROR => c"file error",
        INKSPAN_NOT_A_FONT => c"not a font",
        INKSPAN_MALFORMED => c"malformed",
        INKSPAN_UNSUPPORTED => c"unsupported",
        INKSPAN_NO_SUCH_FACE => c"no such face",
        INKSPAN_NO_SUCH_CHARACTER => c"no such character",
        INKSPAN_NO_SUCH_GLYPH => c"no such glyph",
        INKSPAN_NO_SUCH_AXIS => c"no such axis",
        INKSPAN_COLOR_ONLY => c"color only",
        INKSPAN_LIMIT_EXCEEDED => c"limit exceeded",
        INKSPAN_CACHE_FULL => c"cache full",
        INKSPAN_INTERNAL_ERROR => c"internal error",
        _ => c"unknown status",
    };
    name.as_ptr()
}
