//! Outlines for the unit tests that compare each vector pass with its plain twin.

use alloc::vec::Vec;

use inkspan_outline::{Outline, RawPoints, flag};
use inkspan_simd::{CpuToken, SimdLevel};

use crate::segments::{Gatherer, Segments};

/// The level of the plain loops.
pub(crate) fn plain() -> CpuToken {
    CpuToken::new(SimdLevel::Scalar).expect("every CPU has it")
}

/// The levels of this CPU that have vectors.
pub(crate) fn vector_levels() -> impl Iterator<Item = CpuToken> {
    let levels = SimdLevel::supported().filter(|&level| level != SimdLevel::Scalar);
    levels.filter_map(CpuToken::new)
}

pub(crate) fn segments_of(outline: &Outline, cpu: CpuToken) -> Segments {
    let mut segments = Segments::default();
    let mut copy = outline.clone();
    Gatherer::default()
        .gather(cpu, copy.points_mut(), &mut segments)
        .expect("the points are finite");
    segments
}

/// Outlines of lines with quadratics, with cubics or with both, from a few segments to several
/// pages. Each contour is a random walk, so that some of its segments meet and most do not.
pub(crate) fn outlines() -> Vec<Outline> {
    let mut state = 1_u32;
    let mut below = move |limit: u32| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 8) % limit
    };
    let mut outlines = Vec::new();
    for number in 0..300 {
        let mut outline = Outline::new();
        let most_contours = if number % 10 == 9 { 60 } else { 6 };
        for _ in 0..=below(most_contours) {
            let mut at = (below(400) as f32, below(400) as f32);
            let kinds: Vec<u32> = (0..2 + below(20)).map(|_| below(5)).collect();
            outline.move_to(at);
            for kind in kinds {
                let from = at;
                let mut step = || {
                    at = (
                        at.0 + below(61) as f32 - 30.0,
                        at.1 + below(61) as f32 - 30.0,
                    );
                    at
                };
                let (first, second, third) = (step(), step(), step());
                match (kind, number % 3) {
                    (0, _) => outline.line_to((first.0, from.1)),
                    (1, _) => outline.line_to(first),
                    (_, 0) | (2, 2) => outline.quad_to(first, second),
                    _ => outline.cubic_to(first, second, third),
                };
            }
        }
        if number % 6 == 0 {
            // This gives implied points, also at the starts and the ends of contours.
            for flags in &mut outline.points_mut().flags {
                *flags = if below(2) == 0 { flag::ON_CURVE } else { 0 };
            }
        }
        outlines.push(outline);
    }
    outlines
}
