//! Takes an outline through the stages: gather its segments, treat their overlaps, clip them, and
//! hand them to the kernel.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use inkspan_outline::{Outline, RawPoints, Transform};
use inkspan_simd::CpuToken;

use crate::boundary::{Boundary, Provenance};
use crate::coverage::{Kernel, Target};
use crate::float::greater;
use crate::overlap::{Overlaps, Treatment};
use crate::placement::Placement;
use crate::segments::clip::Clipper;
use crate::segments::{Gatherer, Segments};
use crate::{Bounds, Error, Fill, FillRule, SimdLevel, bounds};

/// While an outline's [`reach`](Segments::reach) in its own units lies in this range, no product in
/// the proof leaves the range of `f32`. Any other outline is first transformed to pixels.
pub(crate) const SAFE_REACH: RangeInclusive<f32> = 1.0 / 1024.0..=(1 << 20) as f32;

/// An outline's *size class* is the first of 128, 2,048, 32,768 and so on that is at least its size
/// in pixels. Crossings are found finely enough for that class, so one result serves every size in
/// it.
const SMALLEST_SIZE_CLASS: f32 = 128.0;
const SIZE_CLASS_RATIO: f32 = 16.0;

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
    /// How `segments` came about, if they can serve as a [`Boundary`].
    provenance: Option<Provenance>,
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
            provenance: None,
        }
    }

    /// The instruction set in use.
    pub fn simd(&self) -> SimdLevel {
        self.cpu.level()
    }

    /// The proof that the CPU has that instruction set.
    pub fn cpu(&self) -> CpuToken {
        self.cpu
    }

    /// Takes in an outline for [`draw`](Self::draw), and gives the bounds of its bitmap.
    pub fn prepare(&mut self, outline: &Outline, fill: Fill) -> Result<Bounds, Error> {
        let mut copy = core::mem::take(&mut self.copy);
        copy.points_mut().clone_from(outline.points());
        let bounds = self.prepare_in_place(&mut copy, fill);
        self.copy = copy;
        bounds
    }

    /// Does the same as [`prepare`](Self::prepare), but saves a copy by being free to transform
    /// `outline`.
    #[inline]
    pub fn prepare_in_place(&mut self, outline: &mut Outline, fill: Fill) -> Result<Bounds, Error> {
        self.bounds = Bounds::default();
        self.treatment = Treatment::Clean;
        self.provenance = None;
        if !self.prepare_in_own_units(outline, &fill)? {
            self.prepare_in_pixels(outline, &fill)?;
        }
        Ok(self.bounds)
    }

    /// Prepares an outline in the usual way, which leaves scaling and shifting to the kernel. It
    /// returns false if the outline has to be transformed first.
    fn prepare_in_own_units(&mut self, outline: &mut Outline, fill: &Fill) -> Result<bool, Error> {
        let Some(placement) = placement_of(fill) else {
            return Ok(false);
        };
        self.gatherer
            .gather(self.cpu, outline.points_mut(), &mut self.segments)?;
        let Segments { min, max, len, .. } = self.segments;
        let mut provenance = Provenance {
            min,
            max,
            segment_count: len as u32,
            rule: fill.rule,
            treatment: Treatment::Clean,
            pixel: None,
        };
        if len == 0 {
            self.provenance = Some(provenance);
            return Ok(true);
        } else if !SAFE_REACH.contains(&self.segments.reach()) {
            return Ok(false);
        }
        let bounds = enclose(&provenance, placement, fill)?;
        if bounds.is_empty() {
            return Ok(true);
        }
        let pixel = nominal_pixel(&provenance, placement);
        // A size class asks for more precision than this size needs, so an outline that is over a
        // limit here may be within it in pixels.
        if self.treat_overlaps(fill, pixel).is_err() {
            return Ok(false);
        }
        let len = self.count_for_kernel(len);
        self.flatten(placement, bounds, len)?;
        provenance.segment_count = len as u32;
        provenance.treatment = self.treatment;
        provenance.pixel = self
            .overlaps
            .depends_on_size(self.treatment)
            .then_some(pixel);
        self.provenance = Some(provenance);
        Ok(true)
    }

    /// Transforms an outline to pixels and then prepares it. A rotation, a slant or a clip box
    /// needs this, as does an outline that could not be treated in its own units.
    fn prepare_in_pixels(&mut self, outline: &mut Outline, fill: &Fill) -> Result<(), Error> {
        // The transform has y up, and the bitmap has y down.
        let Transform { yx, yy, dy, .. } = fill.transform;
        outline.transform(Transform {
            yx: -yx,
            yy: -yy,
            dy: -dy,
            ..fill.transform
        });
        self.gatherer
            .gather(self.cpu, outline.points_mut(), &mut self.segments)?;
        let Segments { min, max, len, .. } = self.segments;
        if len == 0 {
            return Ok(());
        }
        let bounds = bounds::enclose_clipped(min, max, fill.clip, fill.max_pixels)?;
        if bounds.is_empty() {
            return Ok(());
        }
        self.treat_overlaps(fill, 1.0)?;
        if fill.clip.is_some() {
            self.clipper.clip(&mut self.segments, bounds);
        }
        self.flatten(Placement::IDENTITY, bounds, self.count_for_kernel(len))
    }

    #[inline(always)]
    fn treat_overlaps(&mut self, fill: &Fill, pixel: f32) -> Result<(), Error> {
        self.treatment = if fill.is_overlap_free {
            Treatment::Trusted
        } else {
            self.overlaps
                .resolve(self.cpu, &mut self.segments, fill.rule, pixel)?
        };
        Ok(())
    }

    /// The number of segments by which the kernel judges how dense the outline is. That is the
    /// `gathered` number, unless the fallback has cut the curves into far more lines.
    #[inline(always)]
    fn count_for_kernel(&self, gathered: usize) -> usize {
        if self.treatment == Treatment::FellBack {
            gathered.max(self.segments.len)
        } else {
            gathered
        }
    }

    #[inline(always)]
    fn flatten(
        &mut self,
        placement: Placement,
        bounds: Bounds,
        segment_count: usize,
    ) -> Result<(), Error> {
        self.kernel.start(placement, bounds, segment_count);
        self.kernel.add_segments(self.cpu, &self.segments)?;
        self.bounds = bounds;
        Ok(())
    }

    /// A copy of the prepared outline's boundary, for [`prepare_boundary`](Self::prepare_boundary).
    /// There is none after an error, a rotation, a slant or a clip box, or for a scale of zero. Nor
    /// is there one for an outline that had to be transformed to pixels first, or after
    /// `prepare_boundary` or `remove_overlaps`.
    pub fn boundary(&self) -> Option<Boundary> {
        self.provenance
            .map(|provenance| Boundary::new(self.cpu, &self.segments, provenance))
    }

    /// Takes in a boundary for [`draw`](Self::draw), with exactly the result that its outline has.
    ///
    /// It returns `None` if the boundary does not serve for `fill`, and the outline itself must be
    /// prepared. That is so for another fill rule, a rotation, a slant or a clip box, and for an
    /// outline with overlaps at a very different size.
    #[inline]
    pub fn prepare_boundary(
        &mut self,
        boundary: &Boundary,
        fill: Fill,
    ) -> Option<Result<Bounds, Error>> {
        let provenance = &boundary.provenance;
        let placement = placement_of(&fill)?;
        let serves = provenance.rule == fill.rule
            && (provenance.treatment == Treatment::Trusted) == fill.is_overlap_free
            && provenance
                .pixel
                .is_none_or(|pixel| pixel == nominal_pixel(provenance, placement));
        serves.then(|| {
            self.bounds = Bounds::default();
            self.treatment = provenance.treatment;
            self.provenance = None;
            if provenance.segment_count > 0 {
                let bounds = enclose(provenance, placement, &fill)?;
                if !bounds.is_empty() {
                    self.kernel
                        .start(placement, bounds, provenance.segment_count as usize);
                    for edges in boundary.edges() {
                        self.kernel.add_edges(self.cpu, &edges)?;
                    }
                }
                self.bounds = bounds;
            }
            Ok(self.bounds)
        })
    }

    /// The steps of work on overlaps that [`take_steps`](Self::take_steps) would return.
    pub fn overlap_steps(&self) -> u64 {
        self.overlaps.steps
    }

    /// The work of drawing the edges of the prepared outline, counted in chords.
    pub fn chord_count(&self) -> u64 {
        if self.bounds.is_empty() {
            return 0;
        }
        self.kernel.chord_count(self.segments.len, self.bounds)
    }

    /// What was done about the overlaps of the prepared outline.
    pub fn treatment(&self) -> Treatment {
        self.treatment
    }

    /// Returns the steps of work on overlaps since the last call, so that a caller can limit their sum
    /// over many outlines.
    pub fn take_steps(&mut self) -> u64 {
        core::mem::take(&mut self.overlaps.steps)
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
            // Fresh zeros cost nothing until they are written, unlike a resize. The extra half, of
            // at most 64 KiB, spares a slightly larger glyph another allocation.
            *buffer = alloc::vec![0; length + (length / 2).min(1 << 16)];
        }
        let pixels = &mut buffer[..length];
        self.draw_into(pixels, self.bounds.width as usize, true);
        &pixels[..self.bounds.area()]
    }

    /// The bytes after a bitmap that [`draw_spilling`](Self::draw_spilling) may overwrite.
    pub const SPILL: usize = Target::SLACK;

    /// Draws as [`draw_packed`](Self::draw_packed) does, at the start of `pixels`.
    ///
    /// # Panics
    ///
    /// Panics unless `pixels` holds the bitmap and [`SPILL`](Self::SPILL) bytes more.
    pub fn draw_spilling(&mut self, pixels: &mut [u8]) {
        let pixels = &mut pixels[..self.bounds.area() + Self::SPILL];
        self.draw_into(pixels, self.bounds.width as usize, true);
    }

    fn draw_into(&mut self, pixels: &mut [u8], stride: usize, may_spill: bool) {
        if self.bounds.is_empty() {
            return;
        }
        let target = &mut Target {
            pixels,
            width: self.bounds.width as usize,
            height: self.bounds.height as usize,
            stride,
            may_spill,
        };
        self.kernel
            .draw(self.cpu, target, self.treatment == Treatment::Summed);
    }

    /// Writes to `cleaned` contours that enclose the same area as `outline` does under `rule`, and
    /// that do not cross. Curves stay curves, and ink lies on the right of each contour, with y up.
    pub fn remove_overlaps(
        &mut self,
        outline: &Outline,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<(), Error> {
        self.provenance = None;
        cleaned.points_mut().clone_from(outline.points());
        let had_both_directions = self.trace_in_place(cleaned, rule)?;
        if had_both_directions {
            // Shapes that abut merge only if they agree in direction, as the first pass makes them.
            self.trace_in_place(cleaned, FillRule::NonZero)?;
        }
        Ok(())
    }

    /// Replaces `outline` by its boundary, and tells whether some parts had the ink on their left
    /// and others on their right.
    fn trace_in_place(&mut self, outline: &mut Outline, rule: FillRule) -> Result<bool, Error> {
        self.gatherer
            .gather(self.cpu, outline.points_mut(), &mut self.segments)?;
        self.overlaps
            .trace(self.cpu, &mut self.segments, rule, outline)
    }
}

/// The placement with which an outline can be treated in its own units, if any.
#[inline(always)]
fn placement_of(fill: &Fill) -> Option<Placement> {
    Placement::of(fill.transform).filter(|_| fill.clip.is_none())
}

#[inline(always)]
fn enclose(provenance: &Provenance, placement: Placement, fill: &Fill) -> Result<Bounds, Error> {
    let (min, max) = placement.place_box(provenance.min, provenance.max);
    bounds::enclose(min, max, fill.max_pixels)
}

/// The width of a pixel in the outline's units, at the largest size of the outline's size class.
#[inline(always)]
fn nominal_pixel(provenance: &Provenance, placement: Placement) -> f32 {
    let size = greater(
        provenance.max.x - provenance.min.x,
        provenance.max.y - provenance.min.y,
    );
    let mut size_class = SMALLEST_SIZE_CLASS;
    while size_class < size * placement.magnification() {
        size_class *= SIZE_CLASS_RATIO;
    }
    size / size_class
}
