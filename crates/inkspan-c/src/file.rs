//! Fonts from files.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::path::Path;
use std::{fs, io};

use crate::arguments::bytes;
use crate::call::guard_with_output;
use crate::failure::{Failure, Result};
use crate::font::{inkspan_font, open};
use crate::status::{INKSPAN_FILE_ERROR, inkspan_status};

/// Reads a font file, and opens face `index` of it. Index 0 is valid for any font.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_font_open(
    path: *const c_char,
    index: u32,
    font: Option<&mut MaybeUninit<Option<Box<inkspan_font>>>>,
) -> inkspan_status {
    guard_with_output(font, || {
        // SAFETY: the caller gives a string, which is not kept.
        let path = to_path(unsafe { bytes(path, "the path") }?)?;
        let data = read_regular_file(path).map_err(|error| {
            let message = format_args!("{}: {error}", path.display());
            Failure::new(INKSPAN_FILE_ERROR, &message)
        })?;
        open(data, index)
    })
}

/// On Unix a path is any string of bytes. Elsewhere it has to be UTF-8.
fn to_path(bytes: &[u8]) -> Result<&Path> {
    #[cfg(unix)]
    let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
    #[cfg(not(unix))]
    let path = str::from_utf8(bytes).map_err(|_| Failure::invalid(&"the path is not UTF-8"))?;
    Ok(Path::new(path))
}

/// Refuses a pipe or a device, because reading one may never end.
fn read_regular_file(path: &Path) -> io::Result<Vec<u8>> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    fs::read(path)
}
