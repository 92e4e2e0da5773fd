//! The kerning between an atlas's characters, read from the font's tables as a shaper would apply
//! them to each pair alone. The time grows with the pairs that kern, not with all that there are.
//!
//! In this module a character goes by its index in the atlas's list of characters.

mod budget;
mod collect;
mod glyph_set;
mod kern_table;
mod lookup;
mod row;
mod scripts;

pub(super) use collect::collect;
