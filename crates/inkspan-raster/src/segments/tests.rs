use alloc::vec::Vec;

use inkspan_outline::{Outline, Point};

use super::{Hull, Segments};
use crate::samples::{outlines, plain, segments_of, vector_levels};

fn hulls<const N: usize>(segments: &Segments) -> Vec<Hull<f32, N>> {
    (0..segments.len).map(|index| segments.get(index)).collect()
}

#[test]
fn a_line_is_raised_and_a_repeated_point_is_dropped() {
    let mut outline = Outline::new();
    outline.move_to((9.0, 9.0));
    outline
        .move_to((0.0, 0.0))
        .line_to((4.0, 0.0))
        .line_to((4.0, 0.0))
        .quad_to((5.0, 3.0), (0.0, 2.0));
    let segments = segments_of(&outline, plain());
    let expected = [
        Hull {
            x: [0.0, 2.0, 4.0],
            y: [0.0, 0.0, 0.0],
        },
        Hull {
            x: [4.0, 5.0, 0.0],
            y: [0.0, 3.0, 2.0],
        },
        Hull {
            x: [0.0, 0.0, 0.0],
            y: [2.0, 1.0, 0.0],
        },
    ];
    assert_eq!(hulls::<3>(&segments), expected);
    assert_eq!(segments.contour_ends, [3]);
    // The lone point is no part of the box.
    assert_eq!(
        (segments.min, segments.max),
        (Point::new(0.0, 0.0), Point::new(5.0, 3.0))
    );
}

#[test]
fn the_vector_pass_gathers_what_the_plain_one_does() {
    for outline in outlines() {
        let expected = segments_of(&outline, plain());
        for cpu in vector_levels() {
            let segments = segments_of(&outline, cpu);
            assert_eq!(segments.are_cubic, expected.are_cubic);
            assert_eq!(segments.contour_ends, expected.contour_ends);
            assert_eq!((segments.min, segments.max), (expected.min, expected.max));
            if expected.are_cubic {
                assert_eq!(hulls::<4>(&segments), hulls::<4>(&expected));
            } else {
                assert_eq!(hulls::<3>(&segments), hulls::<3>(&expected));
            }
        }
    }
}
