//! WOFF and WOFF2, unpacked to the font that they hold.
//!
//! Specifications:
//! - <https://www.w3.org/TR/WOFF/>
//! - <https://www.w3.org/TR/WOFF2/>

use alloc::format;
use alloc::vec::Vec;

use inkspan_decode::container::woff::{Version, WebFont};

use crate::{Error, ErrorKind};

/// The font inside `file`, or `None` if it is no web font.
pub(super) fn unpack(file: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let Some(font) = WebFont::parse(file)? else {
        return Ok(None);
    };
    let (name, unpacked) = match font.version {
        Version::Woff => ("WOFF", wuff::decompress_woff1(font.data)),
        Version::Woff2 => ("WOFF2", wuff::decompress_woff2(font.data)),
    };
    let damaged = |_| {
        Error::new(
            ErrorKind::Malformed,
            format!("this {name} font is damaged, and cannot be unpacked"),
        )
    };
    unpacked.map(Some).map_err(damaged)
}
