//! The TrueType bytecode interpreter, which gives the points of FreeType 2.14.
//!
//! [`setup`] runs `fpgm` and `prep` once, and keeps what they leave as a [`strike_state`].
//! [`glyph`] runs a glyph's programs on top of that state, when the composite assembler calls for
//! it. Both build a [`machine`] in a [`workspace`], and run its [`instructions`].
//! [`hinter`] is the way in for the rest of the crate.
//!
//! The interpreter follows the specification. Where that leaves a threshold, a precision or
//! the response to a fault open, fonts rely on what FreeType does, and a comment says so.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/ttch01>
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

mod definitions;
mod directions;
mod environment;
mod frame;
mod glyph;
mod graphics_state;
mod halt;
mod hinter;
mod instructions;
mod machine;
mod opcode;
mod overlay;
mod rounding;
mod setup;
mod stack;
mod strike_state;
mod tricky;
mod vector;
mod workspace;
mod zones;

pub(crate) use self::glyph::{GlyphHinter, GlyphProgram};
pub(crate) use self::hinter::{TrueTypeHinter, TrueTypeScratch};
pub(crate) use self::vector::Vector;
pub(crate) use self::zones::ZonePoint;
