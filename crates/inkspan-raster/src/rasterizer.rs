//! Takes an outline through the stages: gather its segments, treat their overlaps, clip them, and
//! hand them to the kernel.

use alloc::vec::Vec;

use inkspan_outline::{Outline, RawPoints, Transform};
use inkspan_simd::CpuToken;

use crate::coverage::{Kernel, Target};
use crate::overlap::{Overlaps, Treatment};
use crate::segments::Segments;
use crate::segments::clip::Clipper;
use crate::segments::gather::Gatherer;
use crate::{Bounds, Error, Fill, FillRule, SimdLevel, bounds};

/// Turns outlines into coverage. It owns all scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug)]
pub struct Rasterizer {
    cpu: CpuToken,
    /// The stages work in place, so they get this copy of an outline that may not be changed.
    copy: Outline,
    gatherer: Gatherer,
    segments: Segments,
    overlaps: Overlaps,
    clipper: Clipper,
    kernel: Kernel,
    /// The bounds of the prepared outline.
    bounds: Bounds,
    treatment: Treatment,
}

impl Default for Rasterizer {
    fn default() -> Self {
        Self::new()
    }
}

impl Rasterizer {
    /// A rasterizer on the fastest instruction set that this CPU has.
    pub fn new() -> Self {
        Self::on(CpuToken::default())
    }

    /// A rasterizer on `level`, if this CPU has it.
    pub fn with_simd(level: SimdLevel) -> Option<Self> {
        CpuToken::new(level).map(Self::on)
    }

    fn on(cpu: CpuToken) -> Self {
        Self {
            cpu,
            copy: Outline::new(),
            gatherer: Gatherer::default(),
            segments: Segments::default(),
            overlaps: Overlaps::default(),
            clipper: Clipper::default(),
            kernel: Kernel::default(),
            bounds: Bounds::default(),
            treatment: Treatment::Clean,
        }
    }

    /// The instruction set in use.
    pub fn simd(&self) -> SimdLevel {
        self.cpu.level()
    }

    /// Takes in an outline for [`draw`](Self::draw), and gives the bounds of its bitmap.
    pub fn prepare(&mut self, outline: &Outline, fill: Fill) -> Result<Bounds, Error> {
        let mut copy = core::mem::take(&mut self.copy);
        copy.points_mut().clone_from(outline.points());
        let bounds = self.prepare_in_place(&mut copy, fill);
        self.copy = copy;
        bounds
    }

    /// Like [`prepare`](Self::prepare), but saves a copy by leaving `outline` transformed and
    /// upside down.
    #[inline]
    pub fn prepare_in_place(&mut self, outline: &mut Outline, fill: Fill) -> Result<Bounds, Error> {
        self.take_in(outline, fill).map(|()| self.bounds)
    }

    fn take_in(&mut self, outline: &mut Outline, fill: Fill) -> Result<(), Error> {
        self.bounds = Bounds::default();
        self.treatment = Treatment::Clean;
        let Transform { yx, yy, dy, .. } = fill.transform;
        let y_down = Transform {
            yx: -yx,
            yy: -yy,
            dy: -dy,
            ..fill.transform
        };
        self.gatherer
            .gather(self.cpu, outline.points_mut(), y_down, &mut self.segments)?;
        let Segments { min, max, len, .. } = self.segments;
        // A NaN in the box marks a point that is not finite, which is an error even without
        // segments.
        if len == 0 && !min.x.is_nan() {
            return Ok(());
        }
        let bounds = bounds::enclose_clipped(min, max, fill.clip, fill.max_pixels)?;
        if !bounds.is_empty() {
            self.treatment = if fill.is_overlap_free {
                Treatment::Trusted
            } else {
                self.overlaps
                    .resolve(self.cpu, &mut self.segments, fill.rule)?
            };
            if fill.clip.is_some() {
                self.clipper.clip(&mut self.segments, bounds);
            }
            self.kernel.flatten(self.cpu, &self.segments, bounds)?;
        }
        self.bounds = bounds;
        Ok(())
    }

    /// What was done about the overlaps of the prepared outline.
    pub fn treatment(&self) -> Treatment {
        self.treatment
    }

    /// Writes every pixel of the prepared outline's bounds, with rows `stride` bytes apart, and no
    /// other byte.
    pub fn draw(&mut self, pixels: &mut [u8], stride: usize) -> Result<(), Error> {
        bounds::check_buffer(
            self.bounds.width as usize,
            self.bounds.height as usize,
            stride,
            pixels.len(),
        )?;
        self.draw_into(pixels, stride, false);
        Ok(())
    }

    /// Draws the prepared outline tightly packed at the start of `buffer`, which it grows as
    /// needed. This is faster than [`draw`](Self::draw), since the rest of the buffer need not be
    /// kept.
    pub fn draw_packed<'a>(&mut self, buffer: &'a mut Vec<u8>) -> &'a [u8] {
        let length = self.bounds.area() + Target::SLACK;
        if buffer.len() < length {
            // Fresh zeros cost nothing until they are written, unlike a resize.
            *buffer = alloc::vec![0; length + (length / 2).min(1 << 16)];
        }
        let pixels = &mut buffer[..length];
        self.draw_into(pixels, self.bounds.width as usize, true);
        &pixels[..self.bounds.area()]
    }

    fn draw_into(&mut self, pixels: &mut [u8], stride: usize, may_spill: bool) {
        if self.bounds.is_empty() {
            return;
        }
        let target = Target {
            pixels,
            width: self.bounds.width as usize,
            height: self.bounds.height as usize,
            stride,
            may_spill,
        };
        match self.treatment {
            Treatment::Summed => self.kernel.draw_deep(self.cpu, target),
            _ => self.kernel.draw(self.cpu, target),
        }
    }

    /// Writes to `cleaned` contours that enclose the same area as `outline` does under `rule`, and
    /// that do not cross. Curves stay curves, and ink lies on the right of each contour, with y up.
    pub fn remove_overlaps(
        &mut self,
        outline: &Outline,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<(), Error> {
        cleaned.points_mut().clone_from(outline.points());
        let had_both_directions = self.trace_in_place(cleaned, rule)?;
        if had_both_directions {
            // Shapes that abut merge only if they agree in direction, as the first pass makes them.
            self.trace_in_place(cleaned, FillRule::NonZero)?;
        }
        Ok(())
    }

    /// Replaces `outline` by its boundary, and tells whether that ran in both directions.
    fn trace_in_place(&mut self, outline: &mut Outline, rule: FillRule) -> Result<bool, Error> {
        self.gatherer.gather(
            self.cpu,
            outline.points_mut(),
            Transform::IDENTITY,
            &mut self.segments,
        )?;
        self.overlaps.trace(self.cpu, &self.segments, rule, outline)
    }
}
