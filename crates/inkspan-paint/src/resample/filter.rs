//! The weights with which one axis of a picture is scaled.
//!
//! A new pixel is the mean of the old ones under a window, each by the length that the two share.
//! The window is the new pixel itself, so no old pixel is skipped however much the picture shrinks.

use alloc::vec::Vec;
use core::ops::Range;

use crate::area::floor;
use crate::pixel::{ALTERNATE_BYTES, Pixel};

/// The sum of the weights of a new pixel. Times a channel, it still fits 16 bits.
pub(super) const FULL_WEIGHT: u16 = 256;

/// Mixes pixels whose weights add up to no more than [`FULL_WEIGHT`].
#[inline]
pub(super) fn weighted_mean(taps: impl IntoIterator<Item = (Pixel, u16)>) -> Pixel {
    let mut red_blue = u32::from(FULL_WEIGHT / 2) * 0x0001_0001;
    let mut green_alpha = red_blue;
    for (pixel, weight) in taps {
        red_blue += (pixel & ALTERNATE_BYTES) * u32::from(weight);
        green_alpha += ((pixel >> 8) & ALTERNATE_BYTES) * u32::from(weight);
    }
    ((red_blue >> 8) & ALTERNATE_BYTES) | (green_alpha & !ALTERNATE_BYTES)
}

/// How a picture looks when it grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Enlarging {
    /// Colours change linearly from one old pixel's centre to the next.
    #[default]
    Smooth,
    /// Each old pixel stays a square.
    Sharp,
}

impl Enlarging {
    /// Returns the length of the window in old pixels.
    pub(super) fn window(self, scale: f32) -> f32 {
        match self {
            // A window of one old pixel shares it between two neighbours, as a linear ramp does.
            Self::Smooth => (1.0 / scale).max(1.0),
            Self::Sharp => 1.0 / scale,
        }
    }
}

/// Where one axis goes: the old coordinate `u` becomes `u × scale + shift`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct AxisMap {
    pub(super) scale: f32,
    pub(super) shift: f32,
}

#[derive(Debug, Default)]
pub(super) struct Filter {
    /// For each new pixel, the first old pixel that counts, and which of the weights are its own.
    taps: Vec<(usize, Range<usize>)>,
    weights: Vec<u16>,
}

impl Filter {
    /// Works out the weights of the `new` pixels, for a picture that is `old_length` long.
    pub(super) fn set(
        &mut self,
        map: AxisMap,
        enlarging: Enlarging,
        old_length: usize,
        new: Range<i32>,
    ) {
        self.taps.clear();
        self.weights.clear();
        let window = enlarging.window(map.scale);
        let density = f32::from(FULL_WEIGHT) / window;
        for pixel in new {
            let start = (pixel as f32 + 0.5 - map.shift) / map.scale - 0.5 * window;
            // Rounding the running sum, and not each weight, keeps a flat colour as it is.
            let weight_before =
                |edge: usize| (((edge as f32 - start) * density + 0.5) as u16).min(FULL_WEIGHT);
            let first = (floor(start).max(0) as usize).min(old_length);
            let own_start = self.weights.len();
            let mut sum = weight_before(first);
            for edge in first + 1..=old_length {
                let next = weight_before(edge);
                self.weights.push(next - sum);
                sum = next;
                if sum == FULL_WEIGHT {
                    break;
                }
            }
            self.taps.push((first, own_start..self.weights.len()));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.taps.len()
    }

    /// Returns the first old pixel that counts in a new one, and the weights from there on.
    #[inline(always)]
    pub(super) fn taps(&self, index: usize) -> (usize, &[u16]) {
        let (first, own) = &self.taps[index];
        (*first, &self.weights[own.clone()])
    }
}
