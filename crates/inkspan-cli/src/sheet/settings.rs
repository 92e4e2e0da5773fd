//! What a command decides about its sheet.

use std::num::NonZeroU32;

use crate::picture::Colors;

/// How the cells of a sheet are arranged.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrangement {
    /// Centred, in this many columns, or else in as many as suit a screen.
    Grid(Option<NonZeroU32>),
    /// One below the other, flush left.
    List,
}

pub(crate) struct SheetSettings {
    pub arrangement: Arrangement,
    /// By default a page has as many rows as keep it easy to view.
    pub rows_per_page: Option<NonZeroU32>,
    /// An empty title takes no room.
    pub title: String,
    /// The size of the font, in pixels per em.
    pub size: f32,
    /// Each pixel of a picture becomes a square of this side.
    pub zoom: u32,
    pub colors: Colors,
}
