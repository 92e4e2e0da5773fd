//! The fonts that are installed, and finding one by its name as fontconfig would.
//!
//! `fontdb` knows where each system keeps its fonts. The `catalog` has a `face` for each static font
//! and each named instance. A name is read as a family and a `style`, or through `aliases`.

mod aliases;
mod catalog;
mod face;
mod fallback;
mod lookup;
mod style;

pub(crate) use catalog::Catalog;
pub(crate) use face::{Face, Found};
pub(crate) use style::{FontStyle, StyleRequest, folded, weight};
