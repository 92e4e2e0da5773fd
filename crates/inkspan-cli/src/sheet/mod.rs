//! Contact sheets: labelled pictures in a grid, on as many pages as they take. A page is written a
//! row of cells at a time, so a sheet of any length takes little memory.

mod layout;
mod lettering;
mod pages;
mod settings;

pub(crate) use layout::Extent;
pub(crate) use pages::{Item, Sheet};
pub(crate) use settings::{Arrangement, SheetSettings};
