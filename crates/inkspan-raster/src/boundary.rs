//! An outline as the kernel takes it, kept for drawing it again at other sizes and offsets.

use alloc::boxed::Box;
use alloc::vec::Vec;

use inkspan_outline::Point;
use inkspan_simd::lanes::MAX_LANES;

use crate::FillRule;
use crate::overlap::Treatment;
use crate::segments::{Columns, Segments, is_constant};

/// The segments round an outline's ink, in the outline's own units and without overlaps.
///
/// [`Rasterizer::boundary`](crate::Rasterizer::boundary) makes one. Drawing it skips gathering, the
/// proof and resolving, and gives exactly the pixels that the outline gives.
#[derive(Clone, Debug)]
pub struct Boundary {
    /// A column for the x of each control point, then one for each y, and a vector of slack.
    coordinates: Box<[f32]>,
    len: u32,
    are_cubic: bool,
    pub(crate) origin: Origin,
}

/// What a [`Boundary`] was made from, and how.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    /// The corners of the box round the outline.
    pub(crate) min: Point,
    pub(crate) max: Point,
    /// The number of the outline's segments, before any was cut or dropped.
    pub(crate) segment_count: u32,
    pub(crate) rule: FillRule,
    pub(crate) treatment: Treatment,
    /// The width of a pixel for which crossings were looked for, if they were.
    pub(crate) pixel: Option<f32>,
}

impl Boundary {
    /// Copies all the segments that have any width, since the kernel skips the others.
    pub(crate) fn new(segments: &Segments, origin: Origin) -> Self {
        if segments.are_cubic {
            Self::of_degree::<4>(segments, origin)
        } else {
            Self::of_degree::<3>(segments, origin)
        }
    }

    fn of_degree<const N: usize>(segments: &Segments, origin: Origin) -> Self {
        let hulls = (0..segments.len).map(|index| segments.get::<N>(index));
        let kept = hulls.filter(|hull| !is_constant(hull.x));
        let len = kept.clone().count();
        let mut coordinates: Vec<f32> = alloc::vec![0.0; 2 * N * len + MAX_LANES];
        for (index, hull) in kept.enumerate() {
            for k in 0..N {
                coordinates[k * len + index] = hull.x[k];
                coordinates[(N + k) * len + index] = hull.y[k];
            }
        }
        Self {
            coordinates: coordinates.into_boxed_slice(),
            len: len as u32,
            are_cubic: N == 4,
            origin,
        }
    }

    /// The bytes that it holds on the heap.
    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.coordinates)
    }

    #[inline(always)]
    pub(crate) fn columns(&self) -> Columns<'_> {
        let len = self.len as usize;
        let points = if self.are_cubic { 4 } else { 3 };
        Columns {
            x: &self.coordinates,
            y: &self.coordinates[points * len..],
            stride: len,
            len,
            are_cubic: self.are_cubic,
        }
    }
}
