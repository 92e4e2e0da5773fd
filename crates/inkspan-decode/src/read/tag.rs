//! The four-byte names of tables, axes, scripts and features.

use core::fmt::{self, Write};

/// Four bytes that name a table or a variation axis.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag([u8; 4]);

impl Tag {
    /// The tag of these bytes.
    #[inline]
    pub const fn new(bytes: &[u8; 4]) -> Self {
        Self(*bytes)
    }

    /// The tag spelt by one to four bytes of `text`, padded with spaces.
    pub fn parse(text: &str) -> Option<Self> {
        let mut bytes = [b' '; 4];
        bytes
            .get_mut(..text.len())?
            .copy_from_slice(text.as_bytes());
        (!text.is_empty()).then_some(Self(bytes))
    }

    /// The four bytes.
    #[inline]
    pub const fn to_bytes(self) -> [u8; 4] {
        self.0
    }
}

/// Prints all four characters, with `?` for any that is not printable ASCII.
impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for byte in self.0 {
            let is_printable = matches!(byte, b' '..=b'~');
            f.write_char(if is_printable { byte.into() } else { '?' })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{self}'")
    }
}
