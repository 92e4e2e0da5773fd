//! The tables of colour and bitmap glyphs, which are together called *pictures*.
//!
//! Finding a glyph in them is always built, since a glyph that is only a picture must not pass for
//! a space. Reading paints and unpacking pixels takes the feature `color`.

pub mod colr;
pub mod cpal;
#[cfg(feature = "color")]
pub mod ebdt;
pub mod eblc;
#[cfg(feature = "color")]
pub mod paint;
pub mod sbix;
mod strike_choice;
pub mod svg;
