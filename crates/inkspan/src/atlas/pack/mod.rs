//! Gives each rectangle a place, and chooses the size of the page.
//!
//! `pages` applies the settings and the limits, and `packer` searches for a page size. At each size
//! that it tries, `skyline` fills a page with rectangles from the `stock`.
//!
//! Every rectangle, and the page too, is grown by the spacing on its right and bottom. That leaves
//! the spacing between rectangles, and none at the edges.

mod geometry;
mod packer;
mod pages;
mod skyline;
mod stock;

pub(super) use geometry::{Place, Size};
pub(super) use pages::pack;
