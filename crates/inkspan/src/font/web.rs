//! WOFF and WOFF2, unpacked to the font that they hold.
//!
//! Specifications:
//! - <https://www.w3.org/TR/WOFF/>
//! - <https://www.w3.org/TR/WOFF2/>

use alloc::format;
use alloc::vec::Vec;

use inkspan_decode::container::woff::{Version, WebFont};

use crate::{Error, ErrorKind};

/// The unpacker refuses a WOFF2 that packs better than 100 to 1, and rounds as it checks.
const MOST_RATIO: usize = 99;

/// The font inside `file`, or `None` if it is no web font.
pub(super) fn unpack(file: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let Some(font) = WebFont::parse(file)? else {
        return Ok(None);
    };
    let data = font.with_ratio_below(MOST_RATIO)?;
    let (name, unpacked) = match font.version {
        Version::Woff => ("WOFF", wuff::decompress_woff1(&data)),
        Version::Woff2 => ("WOFF2", wuff::decompress_woff2(&data)),
    };
    let damaged = |_| {
        Error::new(
            ErrorKind::Malformed,
            format!("this {name} font is damaged, and cannot be unpacked"),
        )
    };
    unpacked.map(Some).map_err(damaged)
}
