//! One colour and one pixel, with the arithmetic of painting. `block` has the same in lanes.

/// Red, green, blue and alpha from 0 to 255, premultiplied and not yet rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Color(pub(crate) [f32; 4]);

impl Color {
    /// Takes a colour with straight alpha, and fades it by `opacity`, which is clamped to 0..=1.
    #[inline]
    pub fn new([red, green, blue, alpha]: [u8; 4], opacity: f32) -> Self {
        let share = f32::from(alpha) / 255.0 * opacity.clamp(0.0, 1.0);
        Self([red, green, blue, 255].map(|channel| f32::from(channel) * share))
    }

    #[inline]
    pub(crate) fn to_pixel(self) -> Pixel {
        let [red, green, blue, alpha] = self.0.map(|channel| (channel + 0.5) as u8);
        u32::from_le_bytes([red.min(alpha), green.min(alpha), blue.min(alpha), alpha])
    }
}

/// Premultiplied red, green, blue and alpha, with red in the lowest byte. No channel exceeds alpha.
pub type Pixel = u32;

/// Red and blue, or after a shift green and alpha. With a spare byte above each, one multiplication
/// serves both.
pub(crate) const ALTERNATE_BYTES: u32 = 0x00FF_00FF;

/// Adding this to a small number rounds it to the nearest whole one, which then fills the low bits.
pub(crate) const ROUNDER: f32 = (1 << 23) as f32;

/// Rounds four channels from 0 to 255, and packs them.
#[inline]
pub(crate) fn pack(channels: [f32; 4]) -> Pixel {
    Pixel::from_le_bytes(channels.map(|channel| (channel + ROUNDER).to_bits() as u8))
}

/// Multiplies each channel by `share` / 255, and rounds to the nearest.
#[inline(always)]
pub(crate) fn scale(pixel: Pixel, share: u32) -> Pixel {
    let divided = |pair: u32| {
        let product = (pair & ALTERNATE_BYTES) * share + 0x0080_0080;
        (product + ((product >> 8) & ALTERNATE_BYTES)) & !ALTERNATE_BYTES
    };
    (divided(pixel) >> 8) | divided(pixel >> 8)
}

/// Returns the pixel of a colour with straight alpha.
#[inline]
pub fn premultiply([red, green, blue, alpha]: [u8; 4]) -> Pixel {
    scale(Pixel::from_le_bytes([red, green, blue, 255]), alpha.into())
}

/// Lays `source` over `backdrop`.
#[inline(always)]
pub(crate) fn over(source: Pixel, backdrop: Pixel) -> Pixel {
    source + scale(backdrop, 255 - (source >> 24))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaling_rounds_every_product_to_the_nearest() {
        for value in 0..=255 {
            for share in 0..=255 {
                let nearest = (value * share + 127) / 255;
                assert_eq!(scale(value * 0x0101_0101, share), nearest * 0x0101_0101);
            }
        }
    }
}
