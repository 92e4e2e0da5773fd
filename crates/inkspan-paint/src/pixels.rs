//! A finished picture, and its way into the caller's memory.

use fearless_simd::prelude::*;
use inkspan_raster::{Error, check_buffer};
use inkspan_simd::lanes::{lanes, load, store, vectors};
use inkspan_simd::{CpuToken, FloatLanes, dispatch};

use crate::block::{self, Lanes};
use crate::pixel::{self, Pixel};

/// Whether red, green and blue have been multiplied by alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alpha {
    /// They have not: half-clear red is (255, 0, 0, 128).
    Straight,
    /// They have: half-clear red is (128, 0, 0, 128).
    Premultiplied,
}

/// A picture in a painter's memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pixels<'a> {
    pub(crate) pixels: &'a [Pixel],
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) stride: usize,
}

impl<'a> Pixels<'a> {
    /// Returns the rows, from the top.
    pub fn rows(self) -> impl Iterator<Item = &'a [Pixel]> {
        (0..self.height).map(move |row| &self.pixels[row * self.stride..][..self.width])
    }

    /// Writes four bytes for each pixel, with rows `stride` bytes apart, and no other byte.
    pub fn write(
        self,
        cpu: CpuToken,
        alpha: Alpha,
        bytes: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        check_buffer(4 * self.width, self.height, stride, bytes.len())?;
        if self.width > 0 {
            dispatch!(
                cpu,
                simd => self.write_in_lanes(simd, alpha, bytes, stride),
                plain => self.write_plain(alpha, bytes, stride)
            );
        }
        Ok(())
    }

    #[inline(never)]
    fn write_plain(self, alpha: Alpha, bytes: &mut [u8], stride: usize) {
        for (source, target) in self.rows().zip(bytes.chunks_mut(stride)) {
            for (&pixel, target) in source.iter().zip(target.as_chunks_mut().0) {
                let pixel = if alpha == Alpha::Straight {
                    straightened(pixel)
                } else {
                    pixel
                };
                *target = pixel.to_le_bytes();
            }
        }
    }

    #[inline(always)]
    fn write_in_lanes<S: Simd>(self, simd: S, alpha: Alpha, bytes: &mut [u8], stride: usize) {
        if self.width < lanes::<S>() || cfg!(target_endian = "big") {
            return self.write_plain(alpha, bytes, stride);
        }
        for row in 0..self.height {
            let source = &self.pixels[row * self.stride..][..self.width];
            let target = &mut bytes[row * stride..][..4 * self.width];
            for at in vectors::<S>(0..self.width) {
                // The last vector moves back to end with the row, and so repeats some pixels.
                let at = at.min(self.width - lanes::<S>());
                let mut pixels: Lanes<S> = load(simd, source, at);
                if alpha == Alpha::Straight {
                    pixels = straightened_in_lanes(simd, pixels);
                }
                store(pixels.bitcast::<S::u8s>(), target, 4 * at);
            }
        }
    }
}

/// Divides red, green and blue by alpha.
fn straightened(pixel: Pixel) -> Pixel {
    if matches!(pixel >> 24, 0 | 255) {
        return pixel;
    }
    let [red, green, blue, alpha] = pixel.to_le_bytes().map(f32::from);
    let factor = 255.0 / alpha;
    pixel::pack([red * factor, green * factor, blue * factor, alpha])
}

#[inline(always)]
fn straightened_in_lanes<S: Simd>(simd: S, pixels: Lanes<S>) -> Lanes<S> {
    // Adding 1 takes alphas of 255 and 0 to 0 and 1. Most vectors have no other, and need no work.
    if ((pixels + (1 << 24)) >> 25).simd_eq(0).all_true() {
        return pixels;
    }
    let factor = S::f32s::splat(simd, 255.0) / block::channel::<S>(pixels, 3).greater(1.0);
    let mut straight = pixels & 0xFF00_0000;
    for index in 0..3 {
        straight |= block::to_channel::<S>(block::channel::<S>(pixels, index) * factor, index);
    }
    straight
}
