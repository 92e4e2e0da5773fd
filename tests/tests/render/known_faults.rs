//! Faults in effects and in reusing memory that users of other rasterizers have met.

use inkspan::{Bounds, PixelFormat, Renderer, Strike, Style};
use inkspan_tests::distance::{BruteForce, assert_grown, pixels_and_rim};
use inkspan_tests::one_glyph::{FIRST, draw, fill, strike, widening};
use inkspan_tests::picture::ink;
use inkspan_tests::shapes::{crossing_bars, plus_sign, rectangles, ring};

#[test]
fn no_state_leaks_through_scratch_memory() {
    let (font, mut renderer) = (widening(1, 333), Renderer::new());
    let mut reused = |strike: Strike| renderer.render(&strike, FIRST).unwrap().to_bitmap();
    assert_ne!(
        reused(font.strike(9.5).variation("wght", 700.0).build().unwrap()),
        draw(&font, 9.5)
    );
    for size in [9.5, 300.0, 0.3, 64.0, 17.25, 1000.0, 9.5] {
        assert_eq!(reused(strike(&font, size)), draw(&font, size));
    }
}

#[test]
fn bold_thickens_contours_of_either_direction_alike() {
    let opposite = rectangles(&[[0.0, 0.0, 3.0, 8.0], [13.0, 0.0, 10.0, 8.0]]);
    let expected = rectangles(&[[0.0, 0.0, 4.5, 9.5], [10.0, 0.0, 14.5, 9.5]]);
    assert_eq!(
        fill(&opposite, Style::new().bold(1.5)),
        fill(&expected, Style::new())
    );
}

#[test]
fn a_bar_over_the_left_third_of_a_pixel_is_red_and_unclipped() {
    let bar = rectangles(&[[0.0, 0.0, 1.0 / 3.0, 1.0]]);
    let [rgb, bgr] = [PixelFormat::LcdRgb, PixelFormat::LcdBgr]
        .map(|format| fill(&bar, Style::new().format(format)));
    assert_eq!(
        rgb.bounds(),
        Bounds {
            x: -1,
            y: -1,
            width: 2,
            height: 1
        }
    );
    assert_eq!(rgb.pixels(), [0, 8, 77, 86, 77, 8]);
    assert_eq!(bgr.pixels(), [77, 8, 0, 8, 77, 86]);
}

#[test]
fn a_border_round_crossing_bars_is_one_solid_band() {
    let style = Style::new().border(3.0);
    let whole = fill(&crossing_bars(), style.clone());
    assert_grown(&whole, &BruteForce::new(&plus_sign()), 3.0, 3.0);
    // The bars, a band along each side less its overlaps in the corners, and eight quarter circles.
    assert!(
        (ink(&whole) - (576.0 + 160.0 * 3.0 - 4.0 * 9.0 + 18.0 * std::f32::consts::PI)).abs() < 0.3
    );

    let hollow = fill(
        &crossing_bars(),
        style.format(PixelFormat::Rgba).color([0; 4]),
    );
    let reference = BruteForce::new(&plus_sign());
    for ((x, y, level), pixel) in pixels_and_rim(&whole)
        .filter(|&(x, y, _)| x.max(y) < 23 && x.min(y) >= -23)
        .zip(hollow.pixels().chunks(4))
    {
        assert_eq!(
            pixel[3],
            if reference.at_pixel(x, y) > 0.0 {
                0
            } else {
                level
            },
            "at {x}, {y}"
        );
    }
}

#[test]
fn a_border_wider_than_a_counter_closes_it() {
    for width in [3.9, 4.1, 6.0, 30.0] {
        let outline = ring(40.0, 4.0);
        assert_grown(
            &fill(&outline, Style::new().border(width)),
            &BruteForce::new(&outline),
            width,
            width,
        );
    }
}
