//! An open font, and what it says of itself.

mod axes;
mod chars;
mod color;
mod foreign;
#[cfg(feature = "legacy")]
mod legacy;
mod metrics;
mod names;
mod open;
mod tables;
#[cfg(feature = "woff")]
mod web;

pub use self::axes::{Axis, Instance};
pub use self::color::{BitmapStrike, GlyphKind};
pub use self::metrics::{Decoration, LineMetrics, VerticalMetrics};
pub use self::names::{Name, NameId};
pub use self::open::Font;
pub use self::tables::{FieldValue, OutlineFormat, Table};
