//! The fixed-point grid on which the kernel places vertices and sums areas.

/// The bits of a grid coordinate that lie within a pixel.
pub(super) const GRID_BITS: u32 = 12;
/// A pixel's width on the grid, and the coverage of a full pixel.
pub(super) const PIXEL: i32 = 1 << GRID_BITS;
