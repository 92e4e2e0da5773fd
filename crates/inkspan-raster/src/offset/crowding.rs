//! Judges whether a step would make the moved contours cross one another too often.

use alloc::vec::Vec;

use super::pieces::Pieces;
use crate::vector::{Extent, cross, dot};

/// The most cells along the outline. The counts in larger cells are scaled down.
const MAX_SIDE: usize = 128;

/// The pairs of close corners that a step may have for each piece, and in any case. Beyond that,
/// resolving their crossings takes longer than another step does.
const PAIRS_PER_PIECE: f32 = 12.0;
const FREE_PAIRS: usize = 1 << 12;

/// The scratch memory in which corners are counted.
#[derive(Clone, Debug, Default)]
pub(super) struct Crowding {
    counts: Vec<u32>,
}

impl Crowding {
    /// Whether too many corners and bends of `pieces` lie within about `distance` of one another.
    /// Once they are moved by that distance, each such pair is likely to cross.
    pub(super) fn is_excessive(&mut self, pieces: &Pieces, extent: Extent, distance: f32) -> bool {
        if pieces.list.len() <= FREE_PAIRS.isqrt() {
            return false;
        }
        let cell_size = distance.max(extent.size() / MAX_SIDE as f32);
        let side = (extent.size() / cell_size) as usize + 1;
        self.counts.clear();
        self.counts.resize(side * side, 0);
        let mut pairs = 0_u64;
        let mut piece_count = 0;
        for contour in pieces.kept() {
            piece_count += contour.len();
            let chords = contour
                .iter()
                .map(|piece| piece.points[2] - piece.points[0]);
            let Some(mut before) = chords.clone().next_back() else {
                continue;
            };
            for (piece, chord) in contour.iter().zip(chords) {
                // Where the contour runs on within 7° or so, its moved sides hardly cross.
                let is_smooth = 8.0 * cross(before, chord).abs() < dot(before, chord);
                before = chord;
                if !is_smooth {
                    let place = (piece.points[0] - extent.min) * (1.0 / cell_size);
                    let index = |value: f32| (value as u32 as usize).min(side - 1);
                    let count = &mut self.counts[index(place.y) * side + index(place.x)];
                    pairs += u64::from(*count);
                    *count += 1;
                }
            }
        }
        let share = distance / cell_size;
        pairs as f32 * share > piece_count as f32 * PAIRS_PER_PIECE + FREE_PAIRS as f32
    }
}
