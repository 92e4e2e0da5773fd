//! The kernel: segments to coverage by accumulation, in flat passes with almost no branch that
//! depends on the glyph.
//!
//! An edge that runs a width `w` through a pixel, at a mean depth `d` below the pixel's top, covers
//! `w·(1 − d)` of that pixel and `w` of every pixel under it. So the edge adds `w·(1 − d)` to the
//! pixel's cell and `w·d` to the cell below, and a running sum down each column gives the coverage.
//! Summing down the columns, not along the rows, makes that sum one vector addition per row, makes
//! vertical lines free, and makes a horizontal line a run of adjacent cells.
//!
//! 1. [`plan`] gives each segment a polynomial and a number of chords, each under a pixel long.
//! 2. [`vertices`] evaluates them, onto a grid of 1/4096 pixel.
//! 3. [`contributions`] cuts the chords at pixel borders, and sums the pieces in a pixel into one
//!    cell contribution.
//! 4. [`cells`] adds the contributions and the horizontal lines to the cells, a band of rows at a time.
//! 5. [`sweep`] sums the columns, writes the bytes, and leaves the cells zero.
//!
//! From the grid on, all sums are of integers. So widths cancel exactly below the outline, and the
//! bytes depend neither on the order of the sums nor on the width of the vectors.

mod bands;
mod cells;
mod contributions;
mod grid;
mod kernel;
mod plan;
mod product;
mod sweep;
mod vertices;

pub(crate) use self::kernel::Kernel;
pub(crate) use self::sweep::Target;
