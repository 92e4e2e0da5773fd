//! Pictures of text, and how much two of them differ.

use std::collections::HashMap;

/// The premultiplied RGBA of each pixel that has ink.
#[derive(Debug, Default, PartialEq)]
pub struct Picture(HashMap<(i32, i32), [f32; 4]>);

impl Picture {
    /// Adds a colour with straight alpha to a pixel.
    pub fn add(&mut self, x: i32, y: i32, [red, green, blue, alpha]: [u8; 4]) {
        if alpha == 0 {
            return;
        }
        let pixel = self.0.entry((x, y)).or_default();
        for (sum, channel) in pixel.iter_mut().zip([red, green, blue, 255]) {
            *sum += f32::from(channel) * f32::from(alpha) / 255.0;
        }
    }

    /// Adds an image of black coverage or of RGBA, with its top left corner at `x`, `y`.
    pub fn add_image(&mut self, (x, y): (i32, i32), width: u32, is_color: bool, pixels: &[u8]) {
        let depth = if is_color { 4 } else { 1 };
        for (index, pixel) in (0..).zip(pixels.chunks(depth)) {
            let color = pixel.try_into().unwrap_or([0, 0, 0, pixel[0]]);
            self.add(x + index % width as i32, y + index / width as i32, color);
        }
    }

    /// The sum of all channels of all pixels.
    pub fn ink(&self) -> f32 {
        self.0.values().flatten().sum()
    }

    /// Whether any pixel is far from grey.
    pub fn is_colorful(&self) -> bool {
        self.0.values().any(|[red, _, blue, _]| red - blue > 128.0)
    }

    /// The sum of the differences between all channels, as a share of `expected`'s ink.
    pub fn difference(&self, expected: &Self) -> f32 {
        assert!(expected.ink() > 0.0, "the expected picture is blank");
        let mut differences = self.0.clone();
        for (&point, color) in &expected.0 {
            for (difference, channel) in differences.entry(point).or_default().iter_mut().zip(color)
            {
                *difference -= channel;
            }
        }
        differences
            .values()
            .flatten()
            .map(|difference| difference.abs())
            .sum::<f32>()
            / expected.ink()
    }

    /// Panics if the [`difference`](Self::difference) is more than `tolerance`.
    #[track_caller]
    pub fn assert_like(&self, expected: &Self, tolerance: f32) {
        let difference = self.difference(expected);
        println!("the pictures differ by {difference}");
        assert!(
            difference <= tolerance,
            "the pictures differ by {difference}"
        );
    }
}

/// swash flattens curves more coarsely than Inkspan, which moves about this share of a text's ink.
pub const OUTLINE_TOLERANCE: f32 = 0.03;

/// The two shrink a bitmap with different filters, and swash puts it on whole pixels.
pub const BITMAP_TOLERANCE: f32 = 0.2;
