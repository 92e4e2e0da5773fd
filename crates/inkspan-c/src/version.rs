//! The version of the header, and that of the library.

use std::ffi::c_char;

/// The first number of this header's version.
pub const INKSPAN_VERSION_MAJOR: u32 = 0;
/// The second number of this header's version.
pub const INKSPAN_VERSION_MINOR: u32 = 1;
/// The third number of this header's version.
pub const INKSPAN_VERSION_PATCH: u32 = 0;
/// This header's version as one number, for `#if`. Version 1.2.3 is 1002003.
pub const INKSPAN_VERSION: u32 =
    INKSPAN_VERSION_MAJOR * 1_000_000 + INKSPAN_VERSION_MINOR * 1_000 + INKSPAN_VERSION_PATCH;

/// Returns the library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Returns the library's own INKSPAN_VERSION. It may be greater than the header's.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_version_number() -> u32 {
    INKSPAN_VERSION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_macros_follow_the_crate() {
        assert_eq!(
            format!("{INKSPAN_VERSION_MAJOR}.{INKSPAN_VERSION_MINOR}.{INKSPAN_VERSION_PATCH}"),
            env!("CARGO_PKG_VERSION")
        );
    }
}
