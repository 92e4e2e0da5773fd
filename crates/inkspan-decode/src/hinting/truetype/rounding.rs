//! The round state. Every mode is a period, a phase and a threshold, as SROUND defines them, so one
//! formula serves all modes.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use super::vector::PIXEL;
use crate::Fixed;

/// A way to round distances. All three values are in 26.6.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rounding {
    period: i32,
    phase: i32,
    threshold: i32,
}

impl Rounding {
    pub(super) const GRID: Self = Self {
        period: 64,
        phase: 0,
        threshold: 32,
    };
    pub(super) const HALF_GRID: Self = Self {
        period: 64,
        phase: 32,
        threshold: 32,
    };
    pub(super) const DOUBLE_GRID: Self = Self {
        period: 32,
        phase: 0,
        threshold: 16,
    };
    pub(super) const DOWN: Self = Self {
        period: 64,
        phase: 0,
        threshold: 0,
    };
    pub(super) const UP: Self = Self {
        period: 64,
        phase: 0,
        threshold: 63,
    };
    pub(super) const OFF: Self = Self {
        period: 1,
        phase: 0,
        threshold: 0,
    };

    /// `SROUND: selector --` rounds to a grid that is one pixel wide.
    pub(super) fn custom(selector: i32) -> Self {
        Self::from_selector(Fixed::ONE, selector)
    }

    /// `S45ROUND: selector --` rounds to a grid that is √2 / 2 pixels wide.
    pub(super) fn diagonal(selector: i32) -> Self {
        const HALF_ROOT_OF_TWO: Fixed = Fixed(46_341);
        Self::from_selector(HALF_ROOT_OF_TWO, selector)
    }

    /// Decodes a selector by the three tables that the specification gives under SROUND.
    fn from_selector(grid_width: Fixed, selector: i32) -> Self {
        let period_field = (selector >> 6) & 0b11;
        let phase_field = (selector >> 4) & 0b11;
        let threshold_field = selector & 0b1111;

        let period = match period_field {
            0 => grid_width.0 / 2,
            2 => grid_width.0 * 2,
            // The value 3 is reserved, and FreeType takes it for 1.
            _ => grid_width.0,
        };
        // The phase counts quarters of the period.
        let phase = period * phase_field / 4;
        // The threshold is just short of the period, or counts its eighths from -3 to 11.
        let threshold = if threshold_field == 0 {
            period - 1
        } else {
            period * (threshold_field - 4) / 8
        };

        let floor_to_26_6 = |value: i32| value.div_euclid(Fixed::ONE.0 / PIXEL);
        Self {
            period: floor_to_26_6(period),
            phase: floor_to_26_6(phase),
            threshold: floor_to_26_6(threshold),
        }
    }

    /// Rounds the magnitude of `distance`, and never changes its sign.
    #[inline(always)]
    pub(super) fn round(self, distance: i32) -> i32 {
        let Self {
            period,
            phase,
            threshold,
        } = self;
        let shifted = distance
            .wrapping_abs()
            .wrapping_add(threshold - phase)
            .max(0);
        // Only S45ROUND has a period that is no power of two and so needs a division.
        let excess = if (period & (period - 1)) == 0 {
            shifted & (period - 1)
        } else {
            shifted % period
        };
        with_sign_of(distance, (shifted - excess).wrapping_add(phase))
    }
}

/// Returns `magnitude`, negated if `model` is negative.
#[inline(always)]
pub(super) fn with_sign_of(model: i32, magnitude: i32) -> i32 {
    if model < 0 {
        magnitude.wrapping_neg()
    } else {
        magnitude
    }
}
