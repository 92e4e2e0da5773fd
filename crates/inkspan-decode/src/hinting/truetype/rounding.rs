//! The round state. Every mode is a period, a phase and a threshold, so one formula serves all.

/// How distances are rounded, in 64ths of a pixel.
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

    /// SROUND.
    pub(super) fn custom(selector: i32) -> Self {
        Self::on_grid(0x4000, selector)
    }

    /// S45ROUND: the grid is √2 / 2 pixels wide.
    pub(super) fn diagonal(selector: i32) -> Self {
        Self::on_grid(0x2D41, selector)
    }

    /// `grid` is in 16384ths of a pixel.
    fn on_grid(grid: i32, selector: i32) -> Self {
        let period = [grid / 2, grid, grid * 2, grid][(selector >> 6 & 3) as usize];
        let phase = period * (selector >> 4 & 3) / 4;
        let threshold = match selector & 15 {
            0 => period - 1,
            eighths => period * (eighths - 4) / 8,
        };
        Self {
            period: period >> 8,
            phase: phase >> 8,
            threshold: threshold >> 8,
        }
    }

    /// Rounds the magnitude, and never changes the sign.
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
        let excess = if period & (period - 1) == 0 {
            shifted & (period - 1)
        } else {
            shifted % period
        };
        with_sign_of(distance, (shifted - excess).wrapping_add(phase))
    }
}

/// `magnitude`, negated if `model` is negative.
#[inline(always)]
pub(super) fn with_sign_of(model: i32, magnitude: i32) -> i32 {
    if model < 0 {
        magnitude.wrapping_neg()
    } else {
        magnitude
    }
}
