//! The checked byte cursor, and the small types that it reads.

pub(crate) mod cursor;
pub(crate) mod fixed;
pub(crate) mod glyph_id;
pub(crate) mod index;
pub(crate) mod mac_roman;
pub(crate) mod tag;
