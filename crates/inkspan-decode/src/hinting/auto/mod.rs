//! The autohinter, which fits the heights of a glyph that has no hints. It needs only outlines, so
//! it serves every format at every location.
//!
//! | when | file | step |
//! |---|---|---|
//! | Once for a font | [`classify`] | Finds the [`script`] of each glyph. |
//! | Once for a script at a location | [`measure`] | Finds the zones, from sample letters. |
//! | Once for a script in a strike | [`rows`] | Gives each zone a row. |
//! | For each glyph | [`edges`], [`sides`] | Finds the level edges, and on which side their ink is. |
//! | | [`stems`] | Pairs the edges that have a stroke between them. |
//! | | [`fit`] | Decides where they go, and moves the points. |
//!
//! The font keeps what it has [`learnt`], and [`hinter`] is the way in.

mod classify;
mod edges;
mod fit;
pub(crate) mod hinter;
pub(crate) mod learnt;
mod measure;
mod rows;
mod script;
mod sides;
mod stems;
