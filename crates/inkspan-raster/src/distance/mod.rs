//! Signed distance fields.
//!
//! A field saturates at half its range from the outline, so each piece of the outline matters only
//! to the pixels near it. The outline is flattened into chords that stay within a fraction of a
//! grey value of it. Each chord lowers the squared distances in its own small box, a vector of
//! pixels at a time, and marks where it crosses the centre of each column. One pass down the rows
//! then sums those marks into winding numbers, which give the sign, and takes the square roots.
//!
//! Rows are done in bands, which stay in the cache and bound the scratch memory.

mod band;
mod chords;
mod field;
mod grid;
mod multi;

pub use self::field::DistanceField;
pub use self::multi::MultiChannelField;
