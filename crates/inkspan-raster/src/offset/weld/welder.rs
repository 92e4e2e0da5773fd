//! Runs the steps of welding.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Segment};

use super::contacts::Contacts;
use super::curves::without_needle;
use super::graph::Graph;
use super::slivers::{Measures, is_sliver};
use crate::Error;
use crate::overlap::Budget;
use crate::vector::Extent;

/// The grain, as a share of the longer side of the outline's box. In a glyph of 1,000 units it is
/// a quarter of a unit, so nothing that a designer has drawn is as thin.
const GRAIN: f32 = 1.0 / 4096.0;

/// The grain is at most this many pixels, so that a long thin rule stays, as it does without effects.
/// Only outlines of over 2,048 pixels come to that.
const WIDEST_GRAIN: f32 = 0.5;

/// The grain is at least this share of the largest coordinate, which `f32` can still resolve.
const LEAST_GRAIN: f32 = 1.0 / (1 << 20) as f32;

/// Returns the width of the widest sliver that vanishes from an outline within `extent`, in whose
/// units a pixel is `pixel` wide.
pub(crate) fn grain_of(extent: Extent, pixel: f32) -> f32 {
    (extent.size() * GRAIN)
        .min(pixel * WIDEST_GRAIN)
        .max(extent.reach() * LEAST_GRAIN)
}

/// The scratch memory for welding.
#[derive(Clone, Debug, Default)]
pub(crate) struct Welder {
    /// Each segment starts at the vertex with its own number.
    segments: Vec<Segment>,
    /// The vertex at which each segment ends.
    ends: Vec<u32>,
    contacts: Contacts,
    graph: Graph,
}

impl Welder {
    /// Removes the slivers and specks from `outline`, which has no overlaps. `extent` is the box
    /// that it had with them, since all that is left of contours that cancel may be one speck.
    ///
    /// It tells whether a dropped sliver was large enough to leave one of its counters behind.
    pub(crate) fn weld(
        &mut self,
        outline: &mut Outline,
        extent: Extent,
        pixel: f32,
    ) -> Result<bool, Error> {
        let grain = grain_of(extent, pixel);
        let has_faults = self.list_segments(outline, grain);
        let mut budget = Budget::new();
        self.contacts
            .find(&self.segments, &self.ends, extent, grain, &mut budget)?;
        if has_faults || !self.contacts.list.is_empty() {
            self.graph
                .build(&self.segments, &self.ends, &self.contacts.list, grain);
            self.graph.cancel_opposites(grain, &mut budget)?;
            let dropped_area = self.graph.write_loops(grain, outline);
            return Ok(dropped_area > 3.0 * grain * grain);
        }
        Ok(false)
    }

    /// Lists the segments, and tells whether there is a sliver that no contact would reveal.
    fn list_segments(&mut self, outline: &Outline, grain: f32) -> bool {
        self.segments.clear();
        self.ends.clear();
        let mut has_faults = false;
        for contour in outline.contours() {
            let first = self.segments.len();
            for segment in contour {
                let line = without_needle(segment, grain);
                has_faults |= line.is_some();
                self.segments.push(line.unwrap_or(segment));
                self.ends.push(self.segments.len() as u32);
            }
            if let Some(end) = self.ends[first..].last_mut() {
                *end = first as u32;
                let segments = self.segments[first..].iter().copied();
                has_faults |= is_sliver(segments.clone(), Measures::of(segments), grain, false);
            }
        }
        has_faults
    }
}
