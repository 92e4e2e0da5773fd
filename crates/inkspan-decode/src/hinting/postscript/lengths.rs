//! Finds out which edge of a stem is level for longer.
//!
//! A hint does not say. In a brush stroke or a wedge serif, one edge is long and the other only
//! touches its height, and it is the long one that has to be on a row.

use alloc::vec::Vec;

use inkspan_outline::Points;

use crate::hinting::heights::map::SAME_HEIGHT;

/// Lengths are whole numbers of this many to a pixel, so that the order of a sum does not matter
/// and it can run in lanes.
const STEPS: f32 = 16.0;

/// The height and the length of each level link between two points of a glyph.
#[derive(Clone, Debug, Default)]
pub(super) struct LevelLengths {
    heights: Vec<f32>,
    lengths: Vec<u32>,
}

impl LevelLengths {
    pub(super) fn measure(&mut self, points: &Points<f32>) {
        self.heights.resize(points.len(), 0.0);
        self.lengths.resize(points.len(), 0);
        let mut count = 0;
        for contour in points
            .contour_ranges()
            .filter(|contour| !contour.is_empty())
        {
            let mut before = (points.x[contour.end - 1], points.y[contour.end - 1]);
            for (&x, &y) in points.x[contour.clone()].iter().zip(&points.y[contour]) {
                // Every link is written, but only a level one is kept. A branch would be mispredicted.
                self.heights[count] = y;
                self.lengths[count] = u32::from(((x - before.0).abs() * STEPS) as u16);
                count += usize::from(y == before.1);
                before = (x, y);
            }
        }
        self.heights.truncate(count);
        self.lengths.truncate(count);
    }

    /// Returns from -1, if only the bottom of a stem is level, to 1 if only its top is.
    pub(super) fn leaning(&self, bottom: f32, top: f32) -> f32 {
        let [below, above] = [bottom, top].map(|edge| self.at(edge) as f32);
        (above - below) / (above + below + 1.0)
    }

    #[inline(always)]
    fn at(&self, edge: f32) -> u32 {
        let links = self.heights.iter().zip(&self.lengths);
        links
            .map(|(height, &length)| u32::from((height - edge).abs() < SAME_HEIGHT) * length)
            .sum()
    }
}
