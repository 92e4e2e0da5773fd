//! The decoder, from a font's bytes to outlines and metrics, mostly on fonts built in code.

mod cases;
mod cff;
mod containers;
mod fixtures;
mod glyf;
mod hinting;
mod known_faults;
mod legacy;
mod limits;
mod tables;
mod varc;
mod variations;
