//! Says what a glyph is, and loads its outline and its metrics.
//!
//! `kind` tells an outline from a picture without loading either. A `Scaler` holds what the glyphs
//! of one size and location share, and `outline` and `metrics` give it its methods. Each of them
//! takes the work budget from its caller, so that a glyph made of many outlines has one limit.

#[cfg(feature = "hinting")]
mod fitted;
mod kind;
mod loaded;
mod metrics;
mod outline;
mod scaler;
mod scratch;

pub use kind::GlyphKind;
pub use loaded::{Hinting, Loaded, Units};
pub use scaler::Scaler;
pub use scratch::Scratch;
