//! Every limit of the painter, with its reason.

use inkspan_raster::Error;

/// All the work on one scene. A step is about what it takes to fill one pixel with a flat colour,
/// and [`cost`] gives the price of all else. Masks can take at most half as many bytes.
pub const MAX_STEPS: u32 = 1 << 28;

/// The pixels of all surfaces that are alive at once. They take 128 MiB.
pub const MAX_SURFACE_PIXELS: u32 = 1 << 25;

/// What each kind of work costs, in steps.
pub mod cost {
    /// A step of decoding or of the rasterizer: a point, a chord, or a comparison of two segments.
    pub const GEOMETRY: u64 = 8;
    /// A pixel of a mask.
    pub const MASK: u64 = 2;
    /// A pixel that is cleared, or filled with a flat colour.
    pub const SOLID: u64 = 1;
    /// A pixel of a gradient, or of a Porter–Duff composite.
    pub const GRADIENT: u64 = 8;
    /// A pixel of a gradient with many stops, or of a blend mode. These are done one at a time.
    pub const SLOW: u64 = 24;
}

/// Counts what a scene has used of [`MAX_STEPS`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget(u64);

impl Budget {
    pub(crate) fn take(&mut self) -> u64 {
        core::mem::take(&mut self.0)
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> Result<(), Error> {
        self.0 = self.0.saturating_add(steps);
        check(self.0, MAX_STEPS, "steps of painting")
    }
}

/// Refuses surfaces of more than [`MAX_SURFACE_PIXELS`].
pub(crate) fn check_surface_pixels(count: u64) -> Result<(), Error> {
    check(count, MAX_SURFACE_PIXELS, "pixels in colour surfaces")
}

#[inline]
fn check(count: u64, limit: u32, what: &'static str) -> Result<(), Error> {
    if count <= limit.into() {
        Ok(())
    } else {
        Err(Error::TooComplex { what, limit })
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn each_limit_allows_its_number_and_no_more() {
        let mut budget = Budget::default();
        assert_eq!(budget.spend(MAX_STEPS.into()), Ok(()));
        let message = budget.spend(1).unwrap_err().to_string();
        assert!(message.contains("268435456 steps of painting"));

        assert_eq!(check_surface_pixels(1 << 25), Ok(()));
        let message = check_surface_pixels((1 << 25) + 1).unwrap_err().to_string();
        assert!(message.contains("33554432 pixels in colour surfaces"));
    }
}
