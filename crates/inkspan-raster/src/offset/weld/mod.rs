//! Removes the slivers and specks from an outline that has no overlaps.
//!
//! Contours that nearly cancel leave ink, or cracks, far too thin to see. But an effect makes every
//! edge visible, however little lies behind it. So each vertex is welded to whatever passes within
//! the *grain* of it:
//!
//! ```text
//!   a-------->b--->c          a-->d--->b--->c
//!        d<--------e    ->        d<---b<---c    ->    a-->d
//! ```
//!
//! 1. [`contacts`] finds those places. Nearly every glyph has none, and is left as it is.
//! 2. [`graph`] cuts the segments there. The two sides of a sliver then join the same vertices in
//!    opposite directions, and cancel. What is left always links up into closed loops.
//! 3. [`slivers`] picks out the loops that are too thin to keep, and they are dropped.
//!
//! Only vertices move, so curves stay curves, and a true cusp keeps its tip.

mod contacts;
mod curves;
mod graph;
mod slivers;
mod welder;

pub(super) use self::welder::{Welder, grain_of};
