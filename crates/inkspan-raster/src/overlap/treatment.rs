//! Runs the proof on an outline, and resolves its overlaps where the proof fails.

use alloc::vec::Vec;

use inkspan_outline::Outline;
use inkspan_simd::CpuToken;

use super::budget::Budget;
use super::contours::{Stitcher, Tracer, find_outsets};
use super::prove::Proof;
use super::resolve::{
    Arrangement, Copies, Model, Rectilinear, Slabs, find_crossings, is_rectilinear, prune,
};
use crate::bezier::Vector;
use crate::segments::Segments;
use crate::{Error, FillRule, bounds};

/// How many differently nudged models [`Overlaps::trace`] tries before the slow method.
const ATTEMPTS: u32 = 8;

/// When the slow method traces contours, it is as exact as if the outline were this many pixels
/// across. Its lines then stray from the curves by 1/65,536 of the outline's size.
const FALLBACK_PIXELS: f32 = 32.0;

/// An outline smaller than this has no area that `f32` can work with.
const LEAST_TRACED_SIZE: f32 = 1e-9;

/// An outline is checked for being rectilinear only above this many segments, and for repeated
/// contours only above twice as many. The general method is quick enough for smaller ones.
const FEW_SEGMENTS: usize = 64;

/// What was done about an outline's overlaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// Nothing was done, as [`FillRule::Sum`] asks.
    Summed,
    /// Nothing was done, since the caller promised that there are none.
    Trusted,
    /// The quick proof showed that there are none.
    Clean,
    /// A closer look showed that there are none.
    CleanOnInspection,
    /// They were cut out.
    Resolved,
    /// They were cut out by the slow method, since the quick one found itself inconsistent.
    FellBack,
}

impl Treatment {
    fn after_inspection(had_overlaps: bool) -> Self {
        if had_overlaps {
            Self::Resolved
        } else {
            Self::CleanOnInspection
        }
    }
}

/// The scratch memory for treating overlaps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Overlaps {
    /// Whether the last call of [`resolve`](Self::resolve) used a tolerance, which depends on the
    /// width of a pixel.
    has_used_pixel_width: bool,
    /// The steps of work on all outlines since the count was last taken.
    pub(crate) steps: u64,
    rectilinear: Rectilinear,
    copies: Copies,
    proof: Proof,
    arrangement: Arrangement,
    slabs: Slabs,
    tracer: Tracer,
    stitcher: Stitcher,
    outsets: Vec<Vector>,
}

impl Overlaps {
    /// Changes `segments` so that the kernel draws the area inside by `rule`. The result is fine
    /// enough for pixels that are at least `pixel` of the segments' units wide.
    #[inline]
    pub(crate) fn resolve(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
    ) -> Result<Treatment, Error> {
        self.has_used_pixel_width = false;
        if rule == FillRule::Sum {
            Ok(Treatment::Summed)
        } else if segments.are_cubic {
            self.resolve_degree::<4>(cpu, segments, rule, pixel)
        } else {
            self.resolve_degree::<3>(cpu, segments, rule, pixel)
        }
    }

    /// Whether the last outline, which got `treatment`, may come out differently for pixels of
    /// another size. A trusted outline is never resolved, so the flag is then left from an earlier
    /// one.
    #[inline(always)]
    pub(crate) fn depends_on_size(&self, treatment: Treatment) -> bool {
        self.has_used_pixel_width && treatment != Treatment::Trusted
    }

    #[inline]
    fn resolve_degree<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
    ) -> Result<Treatment, Error> {
        let mut had_copies = false;
        if segments.len > FEW_SEGMENTS {
            if is_rectilinear::<N>(cpu, segments)
                && let Some(had_overlaps) = self.rectilinear.replace::<N>(segments, rule)
            {
                return Ok(Treatment::after_inspection(had_overlaps));
            }
            had_copies = segments.len > 2 * FEW_SEGMENTS
                && rule == FillRule::NonZero
                && self.copies.thin_out::<N>(segments);
        }
        let mut budget = Budget::new();
        self.proof.run::<N>(cpu, segments, false, &mut budget)?;
        let treatment = if self.proof.candidates.is_empty() && self.proof.probes.agree() {
            Treatment::Clean
        } else {
            self.cut_out::<N>(cpu, segments, rule, pixel, &mut budget)?
        };
        self.steps += budget.spent();
        Ok(if had_copies && treatment != Treatment::FellBack {
            Treatment::Resolved
        } else {
            treatment
        })
    }

    /// Resolves an outline that the proof could not show to be clean.
    #[inline(never)]
    fn cut_out<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
        budget: &mut Budget,
    ) -> Result<Treatment, Error> {
        self.has_used_pixel_width = true;
        self.proof.link(segments);
        let model = Model::<N>::for_pixels(segments, &self.proof, pixel);
        find_crossings(&model, &mut self.arrangement.cuts, budget)?;
        if self.arrangement.cuts.is_empty() && self.proof.probes.agree() {
            return Ok(Treatment::CleanOnInspection);
        }
        let is_consistent =
            self.arrangement
                .find_windings(cpu, &model, &self.proof.probes, budget)?;
        if !is_consistent {
            self.slabs.replace::<N>(segments, rule, pixel, budget)?;
            return Ok(Treatment::FellBack);
        }
        let has_changed = prune::<N>(&self.arrangement, rule, segments);
        Ok(Treatment::after_inspection(has_changed))
    }

    /// Writes the boundary of the area inside by `rule` to `cleaned`, with ink on the right. Tells
    /// whether some parts of it had the ink on their left and others on their right. It may spoil
    /// `segments`.
    pub(crate) fn trace(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<bool, Error> {
        cleaned.clear();
        if segments.len == 0 {
            return Ok(false);
        }
        bounds::check_range(segments.min, segments.max)?;
        if segments.size() < LEAST_TRACED_SIZE {
            return Ok(false);
        }
        let traced = if segments.are_cubic {
            self.trace_curves::<4>(cpu, segments, rule, cleaned)
        } else {
            self.trace_curves::<3>(cpu, segments, rule, cleaned)
        };
        match traced {
            Ok(Some(had_both_directions)) => Ok(had_both_directions),
            Ok(None) => self.trace_lines(segments, rule, cleaned).map(|()| false),
            // Curves that lie on one another can use up the budget, and still be easy in slabs.
            Err(error) => (self.trace_lines(segments, rule, cleaned))
                .map(|()| false)
                .or(Err(error)),
        }
    }

    /// Traces by the slow method, which cannot be inconsistent, but turns curves into lines.
    #[cold]
    fn trace_lines(
        &mut self,
        segments: &mut Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<(), Error> {
        let pixel = segments.size() / FALLBACK_PIXELS;
        let budget = &mut Budget::new();
        if segments.are_cubic {
            self.slabs.replace::<4>(segments, rule, pixel, budget)?;
        } else {
            self.slabs.replace::<3>(segments, rule, pixel, budget)?;
        }
        self.stitcher.stitch(segments, cleaned);
        Ok(())
    }

    /// Traces by the quick method, or returns `None` if every attempt is inconsistent.
    fn trace_curves<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<Option<bool>, Error> {
        let mut budget = Budget::new();
        self.proof.run::<N>(cpu, segments, true, &mut budget)?;
        self.proof.link(segments);
        find_outsets::<N>(segments, &mut self.outsets);
        for seed in 0..ATTEMPTS {
            let model = Model::<N>::for_contours(segments, &self.proof, &self.outsets, seed);
            find_crossings(&model, &mut self.arrangement.cuts, &mut budget)?;
            let is_consistent =
                self.arrangement
                    .find_windings(cpu, &model, &self.proof.probes, &mut budget)?;
            if is_consistent {
                self.steps += budget.spent();
                return Ok(Some(self.tracer.trace::<N>(
                    &self.arrangement,
                    segments,
                    rule,
                    cleaned,
                )));
            }
            // The nudges may have undone something that the proof showed, so a retry assumes less.
            self.proof.distrust_joins();
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use inkspan_outline::RawPoints;

    use super::*;
    use crate::segments::Gatherer;
    use crate::{Fill, Rasterizer};

    /// Draws `outline` in a box of 8 × 8 pixels.
    fn draw(outline: &Outline, rule: FillRule) -> Vec<u8> {
        let mut framed = outline.clone();
        framed.move_to((-1.0, -1.0)).line_to((7.0, 7.0));
        let mut rasterizer = Rasterizer::new();
        let fill = Fill {
            rule,
            ..Fill::default()
        };
        assert_eq!(rasterizer.prepare(&framed, fill).unwrap().area(), 64);
        rasterizer.draw_packed(&mut Vec::new()).to_vec()
    }

    /// Real outlines almost never need the slow method, so this calls it directly.
    #[test]
    fn the_slow_method_gives_closed_contours_without_overlaps() {
        let mut state = 7_u32;
        let mut coordinate = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 30) as f32 * 1.7
        };
        for rule in [FillRule::NonZero, FillRule::EvenOdd].repeat(60) {
            let mut outline = Outline::new();
            for _ in 0..3 {
                let [a, b, c, d, e] = [(); 5].map(|()| (coordinate(), coordinate()));
                outline.move_to(a).line_to(b).quad_to(c, d).line_to(e);
            }
            let mut segments = Segments::default();
            Gatherer::default()
                .gather(
                    CpuToken::default(),
                    outline.clone().points_mut(),
                    &mut segments,
                )
                .unwrap();
            let mut cleaned = Outline::new();
            Overlaps::default()
                .trace_lines(&mut segments, rule, &mut cleaned)
                .unwrap();
            // Signed areas add up to the picture only if no contours overlap or oppose.
            let summed = draw(&cleaned, FillRule::Sum);
            let pairs = summed.iter().zip(draw(&outline, rule));
            assert!(
                pairs.map(|(a, b)| a.abs_diff(b)).max() <= Some(2),
                "{outline:?}"
            );
            let area = |segment| crate::vector::swept_area(segment, Default::default());
            assert!(cleaned.contours().flatten().map(area).sum::<f32>() <= 0.0);
        }
    }
}
