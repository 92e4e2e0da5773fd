//! Says what a glyph is, and loads its outline and its metrics.

mod pictures;
pub(crate) mod scaler;
