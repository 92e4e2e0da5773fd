//! The kernel: segments to coverage, by accumulation.
//!
//! An edge that runs a width `w` through a pixel, at a mean depth `d` below the pixel's top, covers
//! `w` of every pixel under it, and `w − w·d` of its own. So each pixel has a *cell*, which sums
//! the widths `w` and the areas `w·d` above the edges in it. A pixel's coverage is then the running
//! sum of the widths down its column, less its own cell's area. An edge that runs back has a
//! negative `w`, and so takes that ink away again.
//!
//! ```text
//!        |<-w->|                 cell      running sum   coverage
//!   +-----------------+ ---
//!   |    o..          |  d
//!   |    |##''.o      | ---     w, w·d          w         w − w·d
//!   |    |#####|      |
//!   +----|#####|------+
//!   |    |#####|      |         0, 0            w         w
//!   +----|#####|------+
//! ```
//!
//! Summing down the columns, and not along the rows, makes that sum one vector addition per row,
//! makes vertical lines free, and makes a horizontal line a run of adjacent cells.
//!
//! 1. [`edges`] drops the vertical lines, and sets the horizontal ones aside as [`spans`].
//! 2. [`plan`] gives each other segment a polynomial and a number of *chords*: the straight pieces
//!    that stand in for it, each under a pixel wide and tall.
//! 3. [`vertices`] evaluates the ends of the chords on the [`grid`].
//! 4. [`contributions`] cuts the chords at pixel borders, and lists what each piece adds to a cell.
//! 5. [`cells`] adds the contributions and the spans to the cells.
//! 6. [`sweep`] sums the columns, writes the bytes, and leaves the cells zero.
//!
//! Each of these files has its pass twice: first as a plain loop, and then in vector lanes with the
//! same arithmetic. Read the plain one first. It also runs where there are no vectors. Only the
//! adding of contributions has no vector twin.
//!
//! From the grid on, all sums are of integers. So widths cancel exactly below the outline, and the
//! bytes depend neither on the order of the sums nor on the width of the vectors.
//!
//! [`bands`] splits a large bitmap into bands of rows. [`dense`] takes over where so many edges
//! share a pixel that the grid is too coarse for them.

mod bands;
mod cells;
mod contributions;
mod dense;
mod edges;
mod grid;
mod kernel;
mod narrow_lanes;
mod packed;
mod plan;
mod spans;
mod sweep;
#[cfg(test)]
mod tests;
mod vertices;

pub(crate) use self::edges::{EdgePage, Edges};
pub(crate) use self::kernel::Kernel;
pub(crate) use self::sweep::Target;
