//! One node of a paint graph. Lengths are in font units, with y up.

use core::ops::Range;

use inkspan_outline::{Point, Transform};

use crate::GlyphId;
use crate::color::colr::PaintId;

/// A node of the graph.
#[derive(Clone, Debug)]
pub enum Paint<'a> {
    /// The paints at these indices of the layer list, from the bottom.
    Layers(Range<u32>),
    /// A flat colour.
    Solid(PaletteColor),
    /// A gradient.
    Gradient(Shape, ColorLine<'a>),
    /// A paint that is cut to a glyph's outline.
    Glyph(GlyphId, PaintId),
    /// The graph of another glyph, within that glyph's clip box.
    ColorGlyph(GlyphId),
    /// A paint under a transform.
    Transform(Transform, PaintId),
    /// Two paints that are combined.
    Composite {
        /// The upper paint.
        source: PaintId,
        /// The number of the composite mode.
        mode: u8,
        /// The lower paint.
        backdrop: PaintId,
    },
    /// A format of a later version, which is to be skipped.
    Unknown,
}

/// An entry of the palette, or the foreground if there is no such entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaletteColor {
    /// The entry.
    pub index: u16,
    /// The factor for its alpha. Variations can take it outside 0..=1.
    pub opacity: f32,
}

/// The geometry of a gradient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// The start, the end, and a point that has the start's colour.
    Linear([Point; 3]),
    /// The centres of two circles, and their radii.
    Radial([Point; 2], [f32; 2]),
    /// The centre, and the angles of the start and the end in turns.
    Sweep(Point, [f32; 2]),
}

/// The stops of a gradient, which [`Graph::stops`](super::Graph::stops) reads.
#[derive(Clone, Copy, Debug)]
pub struct ColorLine<'a> {
    /// The number of the extend mode.
    pub extend: u8,
    /// The number of stops.
    pub stop_count: usize,
    pub(super) stops: &'a [u8],
    pub(super) is_variable: bool,
}
