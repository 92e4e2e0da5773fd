//! The Type 2 charstring interpreter.
//!
//! Specification: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>
//!
//! An interpreter that takes one token at a time mispredicts a branch for most numbers and
//! operators. This one works in three passes that hardly branch:
//!
//! 1. [`scan`] decodes all the numbers in a window of bytes onto the [`stack`], and finds the
//!    operators.
//! 2. For each path operator, an [`operand_map`] is copied from a table. It says which operand is the
//!    dx and which is the dy of each new point.
//! 3. The [`path`] sums those operands into points.
//!
//! [`window`] joins the first two passes, and has a plain loop for CPUs without vectors.
//!
//! Any other operator, such as a call or a hint mask, ends the window, and the [`interpreter`] runs
//! it by itself. Stem hints are always counted, to know how long their masks are. They are recorded as
//! [`hints`] only if the glyph is to be hinted.
//!
//! [`glyph`] is the way in, and [`op`] gives the stack effect of each operator.

mod blend;
mod code;
mod escaped;
mod font;
mod glyph;
#[cfg_attr(
    not(feature = "hinting"),
    expect(dead_code, reason = "only a hinter reads hints")
)]
pub(super) mod hints;
mod interpreter;
mod number;
mod op;
mod operand_map;
mod path;
mod prefetch;
mod scan;
mod stack;
mod step;
mod width;
mod window;

pub(super) use self::font::Font;
pub(crate) use self::glyph::Scratch;
pub(super) use self::glyph::run;
pub(super) use self::width::stored_width;
