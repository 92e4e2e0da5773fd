//! Combines a source surface with a backdrop, and lays the result over what lies beneath both.
//!
//! Specification: <https://www.w3.org/TR/compositing-1/#advancedcompositing>

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{load, store, vectors};
use inkspan_simd::{CpuToken, dispatch};

use crate::area::Area;
use crate::blend::BlendMode;
use crate::block::{self, BLOCK, Lanes};
use crate::pixel::{self, Pixel};
use crate::surface::Surface;

/// How much of one side of a Porter–Duff composite is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    /// None of it is kept.
    Zero,
    /// All of it is kept.
    One,
    /// It is kept where the other side has ink.
    Inside,
    /// It is kept where the other side is clear.
    Outside,
}

impl Factor {
    /// Returns the part of `own` in which anything can be kept.
    fn area(self, own: Area, other: Area) -> Area {
        match self {
            Self::Zero => Area::default(),
            Self::Inside => own.intersection(other),
            Self::One | Self::Outside => own,
        }
    }

    /// Returns the bits of the other side's alpha that count, and those that are then flipped, to
    /// make the share that is kept.
    #[inline(always)]
    fn bits(self) -> (u16, u16) {
        match self {
            Self::Zero => (0, 0),
            Self::One => (0, 255),
            Self::Inside => (255, 0),
            Self::Outside => (255, 255),
        }
    }

    fn keep(self, own: Pixel, other: Pixel) -> [u8; 4] {
        let (counted, flipped) = self.bits();
        pixel::scale(own, (((other >> 24) as u16 & counted) ^ flipped).into()).to_le_bytes()
    }

    #[inline(always)]
    fn keep_in_lanes<S: Simd>(self, own: Lanes<S>, other: Lanes<S>) -> S::u8s {
        let (counted, flipped) = self.bits();
        block::scale::<S>(own, (block::alphas::<S>(other) & counted) ^ flipped).bitcast()
    }
}

/// How a source and a backdrop combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompositeMode {
    /// The result is the saturated sum of what is kept of each.
    PorterDuff {
        /// What is kept of the source.
        source: Factor,
        /// What is kept of the backdrop.
        backdrop: Factor,
    },
    /// The source lies over the backdrop, and their colours mix.
    Blend(BlendMode),
}

impl CompositeMode {
    /// The source lies over the backdrop.
    pub const SOURCE_OVER: Self = Self::PorterDuff {
        source: Factor::One,
        backdrop: Factor::Outside,
    };

    /// Returns the area outside which the result is clear, given those of both sides.
    pub(crate) fn area(self, source_area: Area, backdrop_area: Area) -> Area {
        match self {
            Self::PorterDuff { source, backdrop } => source
                .area(source_area, backdrop_area)
                .union(backdrop.area(backdrop_area, source_area)),
            Self::Blend(_) => source_area.union(backdrop_area),
        }
    }

    /// Replaces the pixels of `backdrop` by the result. Both slices are whole blocks.
    pub(crate) fn apply(self, cpu: CpuToken, sources: &[Pixel], backdrops: &mut [Pixel]) {
        match self {
            Self::PorterDuff { source, backdrop } => dispatch!(
                cpu,
                simd => add_kept_in_lanes(simd, [source, backdrop], sources, backdrops),
                plain => add_kept([source, backdrop], sources, backdrops)
            ),
            Self::Blend(mode) => {
                for (&source, backdrop) in sources.iter().zip(backdrops) {
                    *backdrop = mode.apply(source, *backdrop);
                }
            }
        }
    }
}

fn add_kept(factors: [Factor; 2], sources: &[Pixel], backdrops: &mut [Pixel]) {
    for (&source, backdrop) in sources.iter().zip(backdrops) {
        let upper = factors[0].keep(source, *backdrop);
        let lower = factors[1].keep(*backdrop, source);
        *backdrop = Pixel::from_le_bytes(core::array::from_fn(|index| {
            upper[index].saturating_add(lower[index])
        }));
    }
}

#[inline(always)]
fn add_kept_in_lanes<S: Simd>(
    simd: S,
    factors: [Factor; 2],
    sources: &[Pixel],
    backdrops: &mut [Pixel],
) {
    for at in vectors::<S>(0..sources.len()) {
        let source = load(simd, sources, at);
        let backdrop = load(simd, backdrops, at);
        let upper = factors[0].keep_in_lanes::<S>(source, backdrop);
        let lower = factors[1].keep_in_lanes::<S>(backdrop, source);
        store(
            upper.saturating_add(lower).bitcast::<Lanes<S>>(),
            backdrops,
            at,
        );
    }
}

/// Lays `upper` over `lower`, which comes before it in `pixels` and whose area holds all of its own.
pub(crate) fn lay_over(cpu: CpuToken, pixels: &mut [Pixel], upper: Surface, lower: Surface) {
    let (earlier, later) = pixels.split_at_mut(upper.start);
    let targets = &mut earlier[lower.index_of(upper.area)..];
    // The padding of a row is always clear, so it changes nothing.
    let padded_width = upper.area.width().next_multiple_of(BLOCK);
    for row in 0..upper.area.height() {
        let sources = &later[row * upper.stride..][..padded_width];
        let targets = &mut targets[row * lower.stride..][..padded_width];
        dispatch!(
            cpu,
            simd => lay_row_in_lanes(simd, sources, targets),
            plain => for (&source, target) in sources.iter().zip(targets) {
                *target = pixel::over(source, *target);
            }
        );
    }
}

#[inline(always)]
fn lay_row_in_lanes<S: Simd>(simd: S, sources: &[Pixel], targets: &mut [Pixel]) {
    for at in vectors::<S>(0..sources.len()) {
        store(
            block::over::<S>(load(simd, sources, at), load(simd, targets, at)),
            targets,
            at,
        );
    }
}
