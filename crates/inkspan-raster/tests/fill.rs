//! The clip box of a `Fill`, and its promise that an outline has no overlaps.

use inkspan_outline::{Outline, Transform};
use inkspan_raster::{Bounds, Error, Fill, FillRule, Lcd, Rasterizer, Treatment};

/// A bitmap with `channels` bytes per pixel.
struct Picture {
    bounds: Bounds,
    channels: usize,
    bytes: Vec<u8>,
}

impl Picture {
    fn draw(outline: &Outline, fill: Fill, channels: usize) -> Self {
        let mut rasterizer = Rasterizer::new();
        let mut lcd = Lcd::default();
        let bounds = match channels {
            1 => rasterizer.prepare(outline, fill).unwrap(),
            _ => lcd.prepare(&mut rasterizer, outline, fill).unwrap(),
        };
        let stride = bounds.width as usize * channels;
        let mut bytes = vec![0; bounds.area() * channels];
        match channels {
            1 => rasterizer.draw(&mut bytes, stride).unwrap(),
            _ => lcd.draw(&mut rasterizer, &mut bytes, stride).unwrap(),
        }
        Self {
            bounds,
            channels,
            bytes,
        }
    }

    /// The bytes within `window`, which are zero outside the bitmap.
    fn crop(&self, window: Bounds) -> Vec<u8> {
        let mut cropped = Vec::new();
        for y in window.y..window.y + window.height as i32 {
            for x in window.x..window.x + window.width as i32 {
                let column = (x - self.bounds.x) as u32;
                let row = (y - self.bounds.y) as u32;
                if column < self.bounds.width && row < self.bounds.height {
                    let first = (row * self.bounds.width + column) as usize * self.channels;
                    cropped.extend(&self.bytes[first..][..self.channels]);
                } else {
                    cropped.resize(cropped.len() + self.channels, 0);
                }
            }
        }
        cropped
    }
}

struct Random(u32);

impl Random {
    fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 16) % limit
    }

    /// Two contours that cross. Their points often lie on the side of a clip box.
    fn tangle(&mut self, has_cubics: bool) -> Outline {
        let mut outline = Outline::new();
        for _ in 0..2 {
            let mut coordinate = || self.below(60) as f32 * 0.5 - 15.0;
            let [a, b, c, d, e, f, g] = [(); 7].map(|()| (coordinate(), coordinate()));
            outline.move_to(a).line_to(b).quad_to(c, d);
            if has_cubics {
                outline.cubic_to(e, f, g);
            }
        }
        outline
    }

    fn window(&mut self) -> Bounds {
        Bounds {
            x: self.below(28) as i32 - 18,
            y: self.below(28) as i32 - 18,
            width: self.below(20),
            height: self.below(20),
        }
    }
}

/// A convex shape in the square from −1 to 1, whose first edge is the diagonal y = x.
fn leaf() -> Outline {
    let mut outline = Outline::new();
    outline
        .move_to((-1.0, -1.0))
        .line_to((1.0, 1.0))
        .quad_to((1.0, -1.0), (-1.0, -1.0));
    outline
}

#[test]
fn a_clipped_drawing_is_the_crop_of_the_whole() {
    let mut random = Random(1);
    let mut with_ink = 0;
    for case in 0..1200 {
        let outline = random.tangle(case % 2 == 0);
        let rule = [FillRule::NonZero, FillRule::EvenOdd, FillRule::Sum][case % 3];
        let channels = if case % 5 == 0 { 3 } else { 1 };
        let window = random.window();
        let fill = Fill {
            rule,
            ..Fill::default()
        };
        let whole = Picture::draw(&outline, fill, channels);
        let clipped = Picture::draw(
            &outline,
            Fill {
                clip: Some(window),
                ..fill
            },
            channels,
        );
        assert!(clipped.bounds.width <= window.width && clipped.bounds.height <= window.height);
        let expected = whole.crop(window);
        for (&ours, &theirs) in clipped.crop(window).iter().zip(&expected) {
            assert!(
                ours.abs_diff(theirs) <= 1,
                "case {case}: {ours} against {theirs}"
            );
        }
        with_ink += usize::from(expected.iter().any(|&byte| byte > 0));
    }
    assert!(with_ink > 600, "{with_ink}");
}

#[test]
fn a_huge_outline_costs_only_the_pixels_of_the_box() {
    let fill = Fill {
        transform: Transform::scale(1e6, 1e6),
        max_pixels: 4,
        ..Fill::default()
    };
    let refusal = Rasterizer::new().prepare(&leaf(), fill);
    assert!(matches!(refusal, Err(Error::TooLarge { .. })));

    let window = Bounds {
        x: -1,
        y: -1,
        width: 2,
        height: 2,
    };
    let clipped = Picture::draw(
        &leaf(),
        Fill {
            clip: Some(window),
            ..fill
        },
        1,
    );
    assert_eq!(clipped.bounds, window);
    for (byte, expected) in clipped.bytes.into_iter().zip([0, 128, 128, 255]) {
        assert!(byte.abs_diff(expected) <= 1, "{byte} against {expected}");
    }
}

#[test]
fn a_box_may_have_any_size_and_place() {
    let fill = Fill {
        transform: Transform::scale(5.0, 5.0),
        ..Fill::default()
    };
    for channels in [1, 3] {
        let clipped_from = |corner| {
            let clip = Some(Bounds {
                x: corner,
                y: corner,
                width: u32::MAX,
                height: u32::MAX,
            });
            Picture::draw(&leaf(), Fill { clip, ..fill }, channels)
        };
        assert_eq!(
            clipped_from(i32::MIN).bytes,
            Picture::draw(&leaf(), fill, channels).bytes
        );
        assert_eq!(clipped_from(i32::MAX).bounds, Bounds::default());
    }
}

#[test]
fn a_true_promise_of_no_overlaps_skips_the_proof_and_changes_no_byte() {
    let fill = Fill {
        transform: Transform::scale(9.3, 7.1),
        ..Fill::default()
    };
    let promised = Fill {
        is_overlap_free: true,
        ..fill
    };
    let mut rasterizer = Rasterizer::new();
    rasterizer.prepare(&leaf(), promised).unwrap();
    assert_eq!(rasterizer.treatment(), Treatment::Trusted);
    assert_eq!(
        Picture::draw(&leaf(), promised, 1).bytes,
        Picture::draw(&leaf(), fill, 1).bytes
    );
}

#[test]
fn a_false_promise_of_no_overlaps_spoils_only_its_own_drawing() {
    let mut stack = Outline::new();
    for _ in 0..40 {
        stack
            .move_to((0.2, 0.2))
            .line_to((9.0, 0.2))
            .line_to((5.0, 9.0));
    }
    let mut rasterizer = Rasterizer::new();
    let mut buffer = Vec::new();
    rasterizer
        .prepare(
            &stack,
            Fill {
                is_overlap_free: true,
                ..Fill::default()
            },
        )
        .unwrap();
    rasterizer.draw_packed(&mut buffer);
    rasterizer.prepare(&stack, Fill::default()).unwrap();
    assert_eq!(
        rasterizer.draw_packed(&mut buffer),
        Picture::draw(&stack, Fill::default(), 1).bytes
    );
}
