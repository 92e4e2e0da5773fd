//! Grid fitting: each family of instructions on small programs, whole fonts beside skrifa, and the
//! modes that fit only heights.

mod arithmetic;
mod auto;
mod compatibility;
mod faults;
mod fixtures;
mod flow;
mod glyphs;
mod heights;
mod light;
mod mono;
mod points;
mod postscript;
mod state;
mod strikes;
mod whole_fonts;
