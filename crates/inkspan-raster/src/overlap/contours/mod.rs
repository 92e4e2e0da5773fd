//! Turns a resolved outline back into contours that do not cross.
//!
//! Before the crossings are found, [`outset`] grows the ink a little so that shapes which abut
//! merge. Afterwards, [`trace`] links the stretches of boundary, and the [`pen`] writes them. If
//! the slow method had to find the boundary, [`stitch`] links its loose lines instead.

mod outset;
mod pen;
mod stitch;
mod trace;

pub(super) use self::outset::find_outsets;
pub(super) use self::stitch::Stitcher;
pub(super) use self::trace::Tracer;
