//! Grid fitting: each family of instructions on small programs, and whole fonts beside skrifa.

mod arithmetic;
mod compatibility;
mod faults;
mod fixtures;
mod flow;
mod glyphs;
mod mono;
mod points;
mod state;
mod strikes;
mod whole_fonts;
