//! The TrueType bytecode interpreter, which gives the points of FreeType 2.14.
//!
//! [`setup`] runs `fpgm` and `prep` once, and freezes what they leave. [`glyph`] runs a glyph's
//! programs on top of that, when the composite assembler calls for it. Both use the [`machine`] and
//! its [`instructions`].

mod definitions;
mod glyph;
mod halt;
mod instructions;
mod machine;
mod opcode;
mod overlay;
mod rounding;
mod setup;
mod stack;
mod tricky;
mod vector;
mod workspace;
mod zones;

pub(crate) use self::glyph::{GlyphHinter, GlyphProgram};
pub(crate) use self::machine::Environment;
pub(crate) use self::setup::Frozen;
pub(crate) use self::tricky::is_tricky;
pub(crate) use self::vector::Vector;
pub(crate) use self::workspace::Workspace;
pub(crate) use self::zones::Node;
