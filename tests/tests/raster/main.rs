//! The rasterizer, from outlines to coverage, against an exact reference.

mod coverage;
mod dense;
mod exactness;
mod known_faults;
mod overlaps;
