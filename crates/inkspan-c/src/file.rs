//! Fonts from files.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::path::Path;
use std::{fs, io};

use crate::font::{inkspan_font, open};
use crate::status::{Failure, INKSPAN_FILE_ERROR, give, inkspan_status};

/// Reads a font file, and opens face `index` of it. Index 0 is valid for any font.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_font_open(
    path: *const c_char,
    index: u32,
    font: Option<&mut MaybeUninit<Option<Box<inkspan_font>>>>,
) -> inkspan_status {
    give(font, || {
        // SAFETY: the caller gives a string, which is not kept.
        let path = unsafe { crate::arguments::bytes(path, "the path") }?;
        #[cfg(unix)]
        let path = Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path));
        #[cfg(not(unix))]
        let path = Path::new(
            str::from_utf8(path).map_err(|_| Failure::invalid(&"the path is not UTF-8"))?,
        );
        let unreadable = |error| {
            Failure::new(
                INKSPAN_FILE_ERROR,
                &format_args!("{}: {error}", path.display()),
            )
        };
        open(read(path).map_err(unreadable)?, index)
    })
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    // A pipe or a device may never end.
    if fs::metadata(path)?.is_file() {
        fs::read(path)
    } else {
        Err(io::Error::other("not a regular file"))
    }
}
