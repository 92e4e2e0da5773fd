//! The rasterizer, from outlines to coverage, against an exact reference.

mod coverage;
mod known_faults;
mod overlaps;
