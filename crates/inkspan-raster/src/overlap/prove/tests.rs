use alloc::vec::Vec;

use inkspan_simd::CpuToken;

use super::probes::Cast;
use super::ray::crossing;
use super::{Probe, Proof, fat_lines};
use crate::overlap::budget::Budget;
use crate::samples::{outlines, plain, segments_of, vector_levels};
use crate::segments::{PAGE, Segments, extent};

fn prove(segments: &Segments, cpu: CpuToken) -> Proof {
    let mut proof = Proof::default();
    let budget = &mut Budget::new();
    if segments.are_cubic {
        proof.run::<4>(cpu, segments, true, budget).unwrap();
    } else {
        proof.run::<3>(cpu, segments, true, budget).unwrap();
    }
    proof
}

fn probes(proof: &Proof, segments: &Segments) -> Vec<Option<Probe>> {
    (0..segments.contour_ends.len())
        .map(|contour| proof.probes.get(contour))
        .collect()
}

#[test]
fn the_vector_passes_find_what_the_plain_ones_do() {
    for outline in outlines() {
        let segments = segments_of(&outline, plain());
        let expected = prove(&segments, plain());
        for cpu in vector_levels() {
            let proof = prove(&segments, cpu);
            assert_eq!(proof.candidates, expected.candidates, "{}", cpu.level());
            assert_eq!(probes(&proof, &segments), probes(&expected, &segments));
        }
    }
}

/// Checks a proof against the obvious loops over all pairs, and returns how many pairs may meet.
fn check_by_brute_force<const N: usize>(segments: &Segments) -> usize {
    let proof = prove(segments, plain());
    let overlap =
        |a: [f32; N], b: [f32; N]| extent(a).0 <= extent(b).1 && extent(b).0 <= extent(a).1;
    let mut may_meet = 0;
    for second in 0..segments.len {
        for first in 0..second {
            let (a, b) = (segments.get::<N>(first), segments.get::<N>(second));
            if overlap(a.x, b.x)
                && overlap(a.y, b.y)
                && !fat_lines::separate(a, b, 0.0)
                && segments.successor(first) != second
                && segments.successor(second) != first
            {
                may_meet += 1;
                assert!(
                    proof
                        .candidates
                        .binary_search(&[first as u32, second as u32])
                        .is_ok()
                );
            }
        }
    }
    for probe in probes(&proof, segments).into_iter().flatten() {
        let cast = Cast::from(segments.get::<N>(probe.segment));
        let crossed = (0..segments.len).map(|index| {
            let hull = segments.get::<N>(index);
            let end = |k: usize| cast.ray.orient(hull.x[k], hull.y[k]);
            crossing(cast.start, end(0), end(N - 1))
        });
        assert_eq!(probe.winding, cast.winding(crossed.sum()));
    }
    may_meet
}

#[test]
fn no_pair_and_no_chord_is_missed() {
    let mut pairs_on_one_page = 0;
    let mut pairs_on_several = 0;
    for outline in outlines() {
        let segments = segments_of(&outline, plain());
        let pairs = if segments.are_cubic {
            check_by_brute_force::<4>(&segments)
        } else {
            check_by_brute_force::<3>(&segments)
        };
        if segments.len <= PAGE {
            pairs_on_one_page += pairs;
        } else {
            pairs_on_several += pairs;
        }
    }
    assert!(pairs_on_one_page > 1000 && pairs_on_several > 1000);
}
