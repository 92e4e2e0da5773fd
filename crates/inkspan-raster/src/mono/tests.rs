//! Small pictures that pin down sampling and dropout control.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use inkspan_outline::{Outline, Transform};

use super::MonoRasterizer;
use crate::limits::MAX_MONO_CROSSINGS;
use crate::{Bounds, Error, Fill, FillRule};

/// Each rectangle is left, bottom, right and top.
fn rectangles(sides: &[[f32; 4]]) -> Outline {
    let mut outline = Outline::new();
    for &[left, bottom, right, top] in sides {
        outline
            .move_to((left, bottom))
            .line_to((left, top))
            .line_to((right, top))
            .line_to((right, bottom));
    }
    outline
}

/// The bounds, and the rows in `#` and `.`. Bytes and bits must agree, and spare their padding.
fn picture(outline: &Outline, fill: Fill) -> (Bounds, Vec<String>) {
    let mut rasterizer = MonoRasterizer::new();
    let bounds = rasterizer.prepare(outline, fill).unwrap();
    let (width, stride) = (bounds.width as usize, bounds.width as usize + 1);
    let mut bytes = vec![7; stride * bounds.height as usize];
    let mut bits = bytes.clone();
    rasterizer.draw(&mut bytes, stride).unwrap();
    rasterizer.draw_bits(&mut bits, stride).unwrap();
    let rows = bytes
        .chunks(stride)
        .zip(bits.chunks(stride))
        .map(|(bytes, bits)| {
            assert_eq!((bytes[width], bits[width.div_ceil(8)]), (7, 7));
            for x in 0..width.next_multiple_of(8) {
                assert_eq!(
                    (bits[x / 8] >> (7 - x % 8) & 1) * 255,
                    if x < width { bytes[x] } else { 0 }
                );
            }
            bytes[..width]
                .iter()
                .map(|&byte| if byte == 0 { '.' } else { '#' })
                .collect()
        });
    (bounds, rows.collect())
}

fn rows(outline: &Outline) -> Vec<String> {
    picture(outline, Fill::default()).1
}

#[test]
fn squares_on_the_grid_are_exact_at_any_scale_of_units() {
    for units in [1.0, 100.0, 125.0, 170.0, 333.0] {
        let sides = [[1., -1., 2., 2.], [2., 1., 20., 2.], [3., -1., 4., 0.]];
        let outline = rectangles(&sides.map(|sides| sides.map(|side| side * units)));
        let fill = Fill {
            transform: Transform::scale(1.0 / units, 1.0 / units),
            ..Fill::default()
        };
        let (bounds, rows) = picture(&outline, fill);
        assert_eq!(
            bounds,
            Bounds {
                x: 1,
                y: -2,
                width: 19,
                height: 3
            }
        );
        assert_eq!(
            rows,
            [
                "###################",
                "#..................",
                "#.#................"
            ]
        );
    }
}

#[test]
fn a_square_keeps_its_size_at_every_offset() {
    for step in 0..64 {
        let (x, y) = ((step % 8) as f32 / 8.0, (step / 8) as f32 / 8.0);
        assert_eq!(
            rows(&rectangles(&[[x, y, x + 2.0, y + 2.0]])),
            ["##", "##"],
            "at {x}, {y}"
        );
    }
}

#[test]
fn hairlines_are_one_pixel_thick_at_every_offset() {
    for step in 0..32 {
        let at = step as f32 / 32.0;
        assert_eq!(
            rows(&rectangles(&[[at, 0.0, at + 0.1, 3.0]])),
            ["#", "#", "#"]
        );
        assert_eq!(rows(&rectangles(&[[0.0, at, 3.0, at + 0.1]])), ["###"]);
        assert_eq!(rows(&rectangles(&[[at, at, at + 0.1, at + 0.1]])), ["#"]);
    }
}

#[test]
fn a_dropout_takes_the_nearer_pixel_unless_the_other_has_ink() {
    let x = |left: f32| {
        picture(
            &rectangles(&[[left, 0.0, left + 0.2, 1.0]]),
            Fill::default(),
        )
        .0
        .x
    };
    assert_eq!([x(4.6), x(4.9), x(5.1)], [4, 4, 5]);
    assert_eq!(
        rows(&rectangles(&[
            [0., 0., 1., 1.],
            [1.1, 0., 1.3, 1.],
            [3., 0., 4., 1.]
        ])),
        ["#..#"]
    );
}

#[test]
fn a_thin_ring_stays_closed() {
    let mut ring = Outline::new();
    for (radius, turn) in [(2.9, 1.0), (2.8, -1.0)] {
        let (x, y) = (radius * turn, radius);
        ring.move_to((0.0, y))
            .quad_to((x, y), (x, 0.0))
            .quad_to((x, -y), (0.0, -y));
        ring.cubic_to((-x * 0.67, -y), (-x, -y * 0.67), (-x, 0.0))
            .quad_to((-x, y), (0.0, y));
    }
    assert_eq!(
        rows(&ring),
        [".####.", "#....#", "#....#", "#....#", "#....#", ".####."]
    );
}

#[test]
fn overlaps_follow_the_fill_rule() {
    let outline = rectangles(&[[0., 0., 3., 1.], [2., 0., 5., 1.]]);
    assert_eq!(rows(&outline), ["#####"]);
    assert_eq!(
        picture(
            &outline,
            Fill {
                rule: FillRule::EvenOdd,
                ..Fill::default()
            }
        )
        .1,
        ["##.##"]
    );
}

#[test]
fn points_and_lines_have_no_ink() {
    let mut outline = Outline::new();
    assert_eq!(picture(&outline, Fill::default()).0, Bounds::default());
    outline.move_to((1.0, 1.0));
    assert_eq!(picture(&outline, Fill::default()).0, Bounds::default());
    outline.move_to((0.0, 0.0)).line_to((5.0, 3.0));
    assert_eq!(picture(&outline, Fill::default()).0, Bounds::default());
}

#[test]
fn bad_outlines_and_buffers_are_refused() {
    let mut rasterizer = MonoRasterizer::new();
    let mut prepare =
        |right| rasterizer.prepare(&rectangles(&[[0., 0., right, 2.]]), Fill::default());
    assert_eq!(prepare(f32::NAN), Err(Error::NotFinite));
    assert!(matches!(prepare(1e6), Err(Error::TooLarge { .. })));
    prepare(9.0).unwrap();
    assert_eq!(
        rasterizer.draw(&mut [0; 17], 9),
        Err(Error::BufferTooSmall {
            needed: 18,
            given: 17
        })
    );
    assert_eq!(
        rasterizer.draw_bits(&mut [0; 4], 1),
        Err(Error::StrideTooSmall {
            needed: 2,
            given: 1
        })
    );
}

#[test]
fn crossings_are_limited() {
    // Each bar crosses 2^14 rows twice, and no column. A closed contour cannot add fewer than two.
    let mut bars = vec![[0.1, 0.0, 0.2, 16384.0]; MAX_MONO_CROSSINGS as usize >> 15];
    assert!(
        MonoRasterizer::new()
            .prepare(&rectangles(&bars), Fill::default())
            .is_ok()
    );
    bars.push([0.1, 0.0, 0.2, 1.0]);
    let refusal = MonoRasterizer::new().prepare(&rectangles(&bars), Fill::default());
    assert!(matches!(
        refusal,
        Err(Error::TooComplex {
            limit: MAX_MONO_CROSSINGS,
            ..
        })
    ));
}
