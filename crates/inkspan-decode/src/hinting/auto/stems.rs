//! Pairs the edges that have a stroke between them.

use alloc::vec::Vec;

use super::edges::Edge;
use crate::hinting::heights::map::SAME_HEIGHT;
use crate::hinting::heights::zone::Side;

/// The edges of a slanted stroke lie to the side of each other, by up to this share of its thickness.
const LEAN: f32 = 0.3;

/// A stem that is within this many pixels of a whole thickness takes it.
pub(super) const STEM_REACH: f32 = 0.19;

/// All the level strokes that lie between the same two heights, such as the four serifs of an H.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stem {
    pub bottom: f32,
    pub top: f32,
    pub weight: f32,
}

/// Replaces `stems` with those of `edges`, the heaviest first. None is thicker than `thickest`.
pub(super) fn pair(edges: &[Edge], thickest: f32, stems: &mut Vec<Stem>) {
    stems.clear();
    for edge in edges {
        let Some(other) = opposite(edge, edges, thickest) else {
            continue;
        };
        let (bottom, top) = match edge.side {
            Side::Bottom => (edge.y, other.y),
            Side::Top => (other.y, edge.y),
        };
        let weight = edge.weight.min(other.weight);
        let is_same =
            |stem: &Stem| (stem.bottom - bottom).abs() + (stem.top - top).abs() < SAME_HEIGHT;
        let mut index = stems.iter().position(is_same).unwrap_or_else(|| {
            stems.push(Stem {
                bottom,
                top,
                weight: 0.0,
            });
            stems.len() - 1
        });
        stems[index].weight += weight;
        while index > 0 && stems[index].weight > stems[index - 1].weight {
            stems.swap(index, index - 1);
            index -= 1;
        }
    }
}

/// Returns the nearest edge that faces `edge` across its ink.
#[inline(always)]
fn opposite<'a>(edge: &Edge, edges: &'a [Edge], thickest: f32) -> Option<&'a Edge> {
    let inwards = -edge.side.outwards();
    let mut found = None;
    let mut least = thickest;
    for other in edges {
        let distance = (other.y - edge.y) * inwards;
        // In a slanted stroke, the two edges lie a little to the side of each other.
        let allowance = distance * LEAN;
        let faces = (other.side != edge.side)
            & (other.left - allowance < edge.right)
            & (edge.left - allowance < other.right);
        let is_nearer = faces & (distance > 2.0 * SAME_HEIGHT) & (distance < least);
        found = core::hint::select_unpredictable(is_nearer, Some(other), found);
        least = core::hint::select_unpredictable(is_nearer, distance, least);
    }
    found
}
