//! A failed call: its status, and the message that the thread keeps for `inkspan_last_error`.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::Display;
use std::io::Write;

use crate::status::{INKSPAN_INVALID_ARGUMENT, inkspan_status, status_of};

/// What inkspan_last_error_glyph returns for a failure that is not about a glyph.
pub const INKSPAN_NO_GLYPH: u32 = 0xFFFF_FFFF;

const MESSAGE_BYTES: usize = 512;

thread_local! {
    /// The message has a fixed size, so that a failure allocates nothing and a thread that ends has
    /// nothing to destroy.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
    /// The glyph that the message is about.
    static GLYPH: Cell<u32> = const { Cell::new(INKSPAN_NO_GLYPH) };
}

/// A status whose message has been recorded.
pub(crate) struct Failure(inkspan_status);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// Records `message` as this thread's last error. A message that does not fit is cut at the
    /// start of a character.
    #[cold]
    pub(crate) fn new(status: inkspan_status, message: &dyn Display) -> Self {
        let mut bytes = [0; MESSAGE_BYTES];
        // The last byte is left alone, so that the string always ends in NUL.
        _ = write!(&mut bytes[..MESSAGE_BYTES - 1], "{message}");
        if let Err(cut) = str::from_utf8(&bytes) {
            bytes[cut.valid_up_to()] = 0;
        }
        MESSAGE.set(bytes);
        GLYPH.set(INKSPAN_NO_GLYPH);
        Self(status)
    }

    #[cold]
    pub(crate) fn invalid(message: &dyn Display) -> Self {
        Self::new(INKSPAN_INVALID_ARGUMENT, message)
    }

    pub(crate) fn status(self) -> inkspan_status {
        self.0
    }
}

impl From<&inkspan::Error> for Failure {
    fn from(error: &inkspan::Error) -> Self {
        let failure = Self::new(status_of(error.kind()), error);
        if let Some(glyph) = error.glyph() {
            GLYPH.set(glyph.get());
        }
        failure
    }
}

impl From<inkspan::Error> for Failure {
    fn from(error: inkspan::Error) -> Self {
        Self::from(&error)
    }
}

/// Returns why this thread's last failed call failed, in a sentence for users. It is never null,
/// and lasts until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Returns the glyph that this thread's last failed call could not load or draw, or INKSPAN_NO_GLYPH.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_last_error_glyph() -> u32 {
    GLYPH.get()
}

#[cfg(test)]
pub(crate) mod tests {
    use std::ffi::CStr;

    use super::*;

    pub(crate) fn message() -> String {
        let bytes = MESSAGE.get();
        let message = CStr::from_bytes_until_nul(&bytes).unwrap();
        message.to_str().unwrap().into()
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        Failure::invalid(&"é".repeat(MESSAGE_BYTES));
        assert_eq!(message(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }
}
