//! Outlines and transforms at the ends of the range of `f32`, on every SIMD level.

use inkspan_outline::{Outline, Transform};
use inkspan_raster::{Bounds, Error, Fill, FillRule, Rasterizer, SimdLevel};

/// Draws on every level, and returns the result that all of them must share.
fn draw(outline: &Outline, fill: Fill) -> Result<Vec<u8>, Error> {
    let mut results = SimdLevel::supported().map(|level| {
        let mut rasterizer = Rasterizer::with_simd(level).unwrap();
        rasterizer.prepare(outline, fill)?;
        Ok(rasterizer.draw_packed(&mut Vec::new()).to_vec())
    });
    let first = results.next().unwrap();
    assert!(results.all(|result| result == first));
    first
}

fn triangle(width: f32, height: f32) -> Outline {
    let mut outline = Outline::new();
    outline
        .move_to((-width, -height))
        .line_to((width, -height))
        .line_to((0.0, height));
    outline
}

#[test]
fn a_huge_scale_draws_a_tiny_outline() {
    let tiny = 2_f32.powi(-120);
    for rule in [FillRule::NonZero, FillRule::Sum] {
        let fill = Fill {
            rule,
            ..Fill::default()
        };
        let transform = Transform::scale(1.0, 4.0 / tiny);
        let stretched = draw(&triangle(5.0, tiny), Fill { transform, ..fill });
        assert_eq!(stretched, draw(&triangle(5.0, 4.0), fill));
    }
}

#[test]
fn a_point_that_overflows_while_a_curve_is_raised_is_an_error() {
    let mut outline = Outline::new();
    outline
        .move_to((0.0, 0.0))
        .line_to((1.0, 2e38))
        .quad_to((5.0, 5.0), (10.0, 0.0));
    outline.cubic_to((8.0, -3.0), (2.0, -3.0), (0.0, 0.0));
    let result = draw(
        &outline,
        Fill {
            rule: FillRule::Sum,
            ..Fill::default()
        },
    );
    assert!(
        matches!(result, Err(Error::TooFar | Error::NotFinite)),
        "{result:?}"
    );
}

#[test]
fn a_speck_has_no_ink() {
    assert_eq!(
        draw(&triangle(1e-38, 1e-38), Fill::default()),
        Ok(vec![0; 4])
    );
}

/// The curve's x is the Chebyshev polynomial that swings across the whole bitmap three times.
#[test]
fn a_clipped_cubic_with_far_control_points_leaves_no_streak() {
    for width in [30_001, 32_000, 32_768] {
        let right = width as f32;
        let mut outline = Outline::new();
        outline.move_to((0.0, 1.0)).cubic_to(
            (3.0 * right, 4.0),
            (-2.0 * right, 7.0),
            (right, 10.0),
        );
        outline.line_to((right, 1.0));
        // A bar under the curve leaves a blank row between them, where any streak would show.
        outline
            .move_to((0.0, -1.0))
            .line_to((right, -1.0))
            .line_to((right, 0.0))
            .line_to((0.0, 0.0));
        let clip = Some(Bounds {
            x: 0,
            y: -10,
            width,
            height: 11,
        });
        let pixels = draw(
            &outline,
            Fill {
                clip,
                ..Fill::default()
            },
        )
        .unwrap();
        let rows: Vec<&[u8]> = pixels.chunks(width as usize).collect();
        assert!(
            rows[9].iter().all(|&grey| grey == 0),
            "at a width of {width}"
        );
        assert!(rows[10].iter().all(|&grey| grey == 255));
    }
}
