//! An outline as the kernel takes it, kept for drawing it again at other sizes and offsets.

use alloc::boxed::Box;
use alloc::vec::Vec;

use inkspan_outline::Point;
use inkspan_simd::CpuToken;
use inkspan_simd::lanes::MAX_LANES;

use crate::FillRule;
use crate::coverage::{EdgePage, Edges};
use crate::overlap::Treatment;
use crate::segments::{Columns, Segments};

/// The segments round an outline's ink, in the outline's own units and without overlaps.
///
/// [`Rasterizer::boundary`](crate::Rasterizer::boundary) makes one. Drawing it skips gathering, the
/// proof and resolving, and gives exactly the pixels that the outline gives.
#[derive(Clone, Debug)]
pub struct Boundary {
    /// A block for each page of segments, and then a vector of slack. A block has the numbers of
    /// its slanted segments and of its spans, which a float holds exactly, and then their columns.
    blocks: Box<[f32]>,
    are_cubic: bool,
    pub(crate) provenance: Provenance,
}

/// What a [`Boundary`] was made from, and how.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Provenance {
    /// The corners of the box round the outline.
    pub(crate) min: Point,
    pub(crate) max: Point,
    /// The number of the outline's segments, before any was cut or dropped. After
    /// [`Treatment::FellBack`], it is the number of lines that the fallback made, if that is
    /// greater. It decides whether the dense kernel is used.
    pub(crate) segment_count: u32,
    pub(crate) rule: FillRule,
    pub(crate) treatment: Treatment,
    /// The width of a pixel, in the outline's units, for which overlaps were resolved. It is `None`
    /// if the boundary serves at every size.
    pub(crate) pixel: Option<f32>,
}

impl Boundary {
    /// Keeps the edges just as the kernel would sort them, so that it adds them in the same order.
    pub(crate) fn new(cpu: CpuToken, segments: &Segments, provenance: Provenance) -> Self {
        let mut scratch = EdgePage::default();
        let are_cubic = segments.are_cubic;
        let points = control_points(are_cubic);
        let mut blocks = Vec::with_capacity(2 * points * segments.len + 2 + MAX_LANES);
        for (page, len) in segments.filled_pages() {
            let Edges {
                slanted,
                spans,
                span_count,
            } = scratch.sort_on(cpu, page, len, are_cubic);
            blocks.extend([slanted.len as f32, span_count as f32]);
            for axis in [slanted.x, slanted.y] {
                for column in axis.chunks(slanted.stride).take(points) {
                    blocks.extend_from_slice(&column[..slanted.len]);
                }
            }
            for column in spans {
                blocks.extend_from_slice(&column[..span_count]);
            }
        }
        blocks.extend([0.0; MAX_LANES]);
        Self {
            blocks: blocks.into_boxed_slice(),
            are_cubic,
            provenance,
        }
    }

    /// The bytes that it holds on the heap.
    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.blocks)
    }

    /// The edges of each block.
    #[inline(always)]
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edges<'_>> {
        let mut rest = &*self.blocks;
        core::iter::from_fn(move || {
            if rest.len() <= MAX_LANES {
                return None;
            }
            // Each count is at most a page, so it fits 16 bits, and the offsets cannot overflow.
            let len = rest[0] as u16 as usize;
            let span_count = rest[1] as u16 as usize;
            let x = &rest[2..];
            let y = &x[control_points(self.are_cubic) * len..];
            let spans = &y[control_points(self.are_cubic) * len..];
            rest = &spans[3 * span_count..];
            Some(Edges {
                slanted: Columns {
                    x,
                    y,
                    stride: len,
                    len,
                    are_cubic: self.are_cubic,
                },
                spans: [spans, &spans[span_count..], &spans[2 * span_count..]],
                span_count,
            })
        })
    }
}

#[inline(always)]
fn control_points(are_cubic: bool) -> usize {
    if are_cubic { 4 } else { 3 }
}
