//! Pixels other than plain coverage: signed distances, and coverage per LCD subpixel.

mod chords;
mod distance;
mod lcd;

pub use distance::DistanceField;
pub use lcd::Lcd;
