//! The kernel: segments to coverage, by accumulation.
//!
//! An edge that runs a width `w` through a pixel, at a mean depth `d` below the pixel's top, covers
//! `w·(1 − d)` of that pixel and `w` of every pixel under it. So the edge adds `w·(1 − d)` to the
//! pixel's *cell* and `w·d` to the cell below, and a running sum down each column gives the
//! coverage. An edge that runs back has a negative `w`, and so takes that ink away again.
//!
//! ```text
//!        |<-w->|                    cells      running sum
//!   +-----------------+ ---
//!   |    o..          |  d
//!   |    |##''.o      | ---        w·(1 − d)    w·(1 − d)
//!   |    |#####|      |
//!   +----|#####|------+
//!   |    |#####|      |            w·d          w
//!   +----|#####|------+
//!   |    |#####|      |            0            w
//! ```
//!
//! Summing down the columns, and not along the rows, makes that sum one vector addition per row,
//! makes vertical lines free, and makes a horizontal line a run of adjacent cells.
//!
//! 1. [`plan`] gives each segment a polynomial and a number of *chords*: the straight pieces that
//!    stand in for it, each under a pixel wide and tall.
//! 2. [`vertices`] evaluates the ends of the chords on the [`grid`], and sets horizontal lines aside.
//! 3. [`contributions`] cuts the chords at pixel borders, and lists what each piece adds to a cell.
//! 4. [`cells`] adds the contributions and the horizontal lines to the cells.
//! 5. [`sweep`] sums the columns, writes the bytes, and leaves the cells zero.
//!
//! Each of these files has its pass twice: first as a plain loop, and then in vector lanes with the
//! same arithmetic. Read the plain one first. It also runs where there are no vectors.
//!
//! From the grid on, all sums are of integers. So widths cancel exactly below the outline, and the
//! bytes depend neither on the order of the sums nor on the width of the vectors.
//!
//! [`bands`] splits a large bitmap into bands of rows. [`dense`] takes over where so many edges share
//! a pixel that the grid is too coarse for them.

mod bands;
mod cells;
mod contributions;
mod dense;
mod grid;
mod kernel;
mod plan;
mod product;
mod sweep;
#[cfg(test)]
mod tests;
mod vertices;

pub(crate) use self::kernel::Kernel;
pub(crate) use self::sweep::Target;
