//! Finds out on which side of each edge the ink is, and drops the edges that have it on both.
//!
//! The direction of a contour does not tell: a mirrored component runs the other way, and in a
//! variable font many edges are hidden inside other strokes. So this counts the winding number
//! just above and just below each edge, along an upright ray through the links of all contours.

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_outline::Points;
use inkspan_simd::lanes::{MAX_LANES, load, vectors};
use inkspan_simd::{CpuToken, dispatch};

use super::edges::Edge;
use crate::hinting::heights::zone::Side;

/// The rays start this many pixels above and below an edge.
const CLEARANCE: f32 = 1.0 / 128.0;

/// An edge is tried at these shares of its link, since another stroke may cover a part of it.
const PLACES: [f32; 3] = [0.47, 0.06, 0.94];

/// The start and the end of each link. Links of no length fill up the last vector.
#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    count: usize,
    start_x: Vec<f32>,
    start_y: Vec<f32>,
    end_x: Vec<f32>,
    end_y: Vec<f32>,
}

impl Links {
    /// Gives each of the `edges` of `points` its side, and keeps only those that can be seen.
    pub(super) fn find_sides(
        &mut self,
        cpu: CpuToken,
        points: &Points<f32>,
        edges: &mut Vec<Edge>,
    ) {
        self.fill(points);
        let links = &*self;
        dispatch!(
            cpu,
            simd => links.keep_visible(edges, #[inline(always)] |x, y| links.windings_in_lanes(simd, x, y)),
            plain => links.keep_visible(edges, |x, y| links.windings(x, y))
        );
    }

    fn fill(&mut self, points: &Points<f32>) {
        self.count = points.len();
        let columns = [
            (&points.x, &mut self.start_x, &mut self.end_x),
            (&points.y, &mut self.start_y, &mut self.end_y),
        ];
        for (values, starts, ends) in columns {
            starts.clear();
            starts.extend_from_slice(values);
            starts.extend_from_slice(&[0.0; MAX_LANES + 1]);
            ends.clear();
            ends.extend_from_slice(&starts[1..]);
            for contour in points
                .contour_ranges()
                .filter(|contour| !contour.is_empty())
            {
                ends[contour.end - 1] = values[contour.start];
            }
        }
    }

    #[inline(always)]
    fn keep_visible(&self, edges: &mut Vec<Edge>, windings: impl Fn(f32, f32) -> [i32; 2]) {
        let mut kept = 0;
        for index in 0..edges.len() {
            let edge = edges[index];
            let link = edge.link[0] as usize;
            for share in PLACES {
                let x = self.start_x[link] + (self.end_x[link] - self.start_x[link]) * share;
                let y = self.start_y[link] + (self.end_y[link] - self.start_y[link]) * share;
                let [below, above] = windings(x, y);
                if (below == 0) != (above == 0) {
                    let side = if above == 0 { Side::Top } else { Side::Bottom };
                    edges[kept] = Edge { side, ..edge };
                    kept += 1;
                    break;
                }
            }
        }
        edges.truncate(kept);
    }

    /// Returns the winding numbers just below and just above a point.
    fn windings(&self, x: f32, y: f32) -> [i32; 2] {
        let mut windings = [0; 2];
        for link in 0..self.count {
            let start_x = self.start_x[link] - x;
            let end_x = self.end_x[link] - x;
            if (start_x < 0.0) == (end_x < 0.0) {
                continue;
            }
            // This is the link's height above the point, times the link's width.
            let height =
                (self.start_y[link] - y) * end_x.abs() + (self.end_y[link] - y) * start_x.abs();
            let clearance = (end_x - start_x).abs() * CLEARANCE;
            let direction = if start_x < 0.0 { 1 } else { -1 };
            windings[0] += direction * i32::from(height > -clearance);
            windings[1] += direction * i32::from(height > clearance);
        }
        windings
    }

    #[inline(always)]
    fn windings_in_lanes<S: Simd>(&self, simd: S, x: f32, y: f32) -> [i32; 2] {
        let mut windings = [0; 2];
        for at in vectors::<S>(0..self.count) {
            let start_x = load::<S, S::f32s>(simd, &self.start_x, at) - x;
            let end_x = load::<S, S::f32s>(simd, &self.end_x, at) - x;
            let start_y = load::<S, S::f32s>(simd, &self.start_y, at) - y;
            let end_y = load::<S, S::f32s>(simd, &self.end_y, at) - y;
            let starts_left = start_x.simd_lt(0.0).to_bitmask();
            let ends_left = end_x.simd_lt(0.0).to_bitmask();
            let height = start_y * end_x.abs() + end_y * start_x.abs();
            let clearance = (end_x - start_x).abs() * CLEARANCE;
            // A link that starts and ends on the left is counted both ways, which cancels.
            let sum = |links: u64| {
                (links & starts_left).count_ones() as i32 - (links & ends_left).count_ones() as i32
            };
            windings[0] += sum(height.simd_gt(-clearance).to_bitmask());
            windings[1] += sum(height.simd_gt(clearance).to_bitmask());
        }
        windings
    }
}
