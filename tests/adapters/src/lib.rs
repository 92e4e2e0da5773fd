//! Sets text with cosmic-text and parley, for drawing it with both Inkspan and swash.
//!
//! `bash .ci/run adapters` installs the fonts and runs the tests. Without it, `INKSPAN_VARIABLE` has
//! to name Inter's variable font, and `INKSPAN_EMOJI` Noto Color Emoji.

pub mod cosmic;
pub mod fonts;
pub mod parley;
pub mod picture;
