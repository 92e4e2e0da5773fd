//! Turns outlines into masks of coverage, through which fills are painted.

use inkspan_outline::{Outline, Point, Transform};
use inkspan_raster::{Bounds, Error, Fill, Rasterizer};
use inkspan_simd::Buffer;

use crate::area::{Area, corners, is_upright};
use crate::block::BLOCK;
use crate::limits::{Budget, cost};
use crate::pixel;

/// Cutting an outline to its clip takes longer than drawing a few pixels in vain. So an outline is
/// cut only if its box has more than this many pixels for each of the clip's, and for each of
/// [`LEAST_CUT_PIXELS`].
const MOST_WASTE: u64 = 4;
const LEAST_CUT_PIXELS: u64 = 1024;

/// The part of the plane that a fill reaches. It is good for the scene that made it, until that
/// scene is cleared.
#[derive(Clone, Copy, Debug)]
pub struct Clip {
    pub(crate) area: Area,
    /// The coverage of the area's pixels. Without one, all are covered in full.
    pub(crate) mask: Option<Mask>,
    /// Whether only boxes have shaped the mask.
    is_box: bool,
}

/// Rows of coverage among a scene's [`Masks`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mask {
    /// The index of the coverage of the clip's top left pixel.
    pub(crate) start: usize,
    pub(crate) stride: usize,
}

impl Clip {
    /// The whole plane.
    pub const NONE: Self = Self {
        area: Area::UNBOUNDED,
        mask: None,
        is_box: true,
    };

    /// Returns whether no fill can reach any pixel.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.area.is_empty()
    }

    /// Returns the part of the clip that lies within `area`.
    #[inline]
    pub(crate) fn within(self, area: Area) -> Self {
        let area = self.area.intersection(area);
        let mask = self.mask.filter(|_| !area.is_empty()).map(|mask| Mask {
            start: mask.start + self.area.offset_of(area, mask.stride),
            ..mask
        });
        Self { area, mask, ..self }
    }
}

/// The coverage of all the clips of a scene, one after another.
#[derive(Debug, Default)]
pub(crate) struct Masks {
    bytes: Buffer<u8>,
    len: usize,
    /// The most pixels of the picture, and so of any clip that is worth drawing.
    pub(crate) max_pixels: u64,
    rectangle: Outline,
}

impl Masks {
    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    /// Returns the bytes of every mask. A block can be read from any of them.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Returns a mask that covers every pixel of rows that are `width` long.
    pub(crate) fn add_full(&mut self, width: usize) -> Mask {
        let start = self.len;
        self.len += width;
        self.bytes.reserve(self.len + BLOCK)[start..].fill(255);
        Mask { start, stride: 0 }
    }

    /// Returns the part of `parent` that lies inside `outline`, which it may spoil.
    pub(crate) fn add_outline(
        &mut self,
        parent: Clip,
        outline: &mut Outline,
        transform: Transform,
        rasterizer: &mut Rasterizer,
        budget: &mut Budget,
    ) -> Result<Clip, Error> {
        let bounds = prepare(parent.area, outline, transform, rasterizer, budget)?;
        self.add_prepared(parent, bounds, false, rasterizer, budget)
    }

    /// Returns the part of `parent` that lies inside the box from `min` to `max`.
    pub(crate) fn add_box(
        &mut self,
        parent: Clip,
        [min, max]: [Point; 2],
        transform: Transform,
        rasterizer: &mut Rasterizer,
        budget: &mut Budget,
    ) -> Result<Clip, Error> {
        if min.x >= max.x || min.y >= max.y {
            return Ok(parent.within(Area::default()));
        }
        // The outermost box only says how large the picture is, so it grows to whole pixels.
        if parent.area == Area::UNBOUNDED && is_upright(transform) {
            return Ok(parent.within(Area::enclosing(min, max, transform)?));
        }
        let [first, others @ ..] = corners(min, max);
        self.rectangle.clear();
        self.rectangle.move_to(first);
        for corner in others {
            self.rectangle.line_to(corner);
        }
        let bounds = prepare(
            parent.area,
            &mut self.rectangle,
            transform,
            rasterizer,
            budget,
        )?;
        self.add_prepared(parent, bounds, true, rasterizer, budget)
    }

    fn add_prepared(
        &mut self,
        parent: Clip,
        bounds: Bounds,
        is_box: bool,
        rasterizer: &mut Rasterizer,
        budget: &mut Budget,
    ) -> Result<Clip, Error> {
        let whole = Clip {
            area: Area::of(bounds),
            mask: Some(Mask {
                start: self.len,
                stride: bounds.width as usize,
            }),
            is_box: is_box && parent.is_box,
        };
        let clip = whole.within(parent.area);
        let Some(inner) = clip.mask else {
            return Ok(clip);
        };
        clip.area.checked_bounds(self.max_pixels)?;
        budget.spend(cost::MASK * whole.area.touched_pixels())?;
        let start = self.len;
        self.len += bounds.area();
        let bytes = self.bytes.reserve(self.len + Rasterizer::SPILL.max(BLOCK));
        rasterizer.draw_spilling(&mut bytes[start..]);
        if let Some(outer) = parent.within(clip.area).mask {
            // Shapes often end exactly on their box. Multiplying would fade such an edge twice.
            if is_box || parent.is_box {
                combine(bytes, outer, inner, clip.area, u8::min);
            } else {
                let multiply = |a: u8, b: u8| pixel::scale(a.into(), b.into()) as u8;
                combine(bytes, outer, inner, clip.area, multiply);
            }
        }
        Ok(clip)
    }
}

/// Has the rasterizer prepare an outline, of which only the part within `area` is needed.
fn prepare(
    area: Area,
    outline: &mut Outline,
    transform: Transform,
    rasterizer: &mut Rasterizer,
    budget: &mut Budget,
) -> Result<Bounds, Error> {
    let fill = Fill {
        transform,
        ..Fill::default()
    };
    let steps_before = rasterizer.overlap_steps();
    let bounds = if area == Area::UNBOUNDED {
        rasterizer.prepare_in_place(outline, fill)?
    } else {
        let max_pixels = MOST_WASTE * area.pixel_count().max(LEAST_CUT_PIXELS);
        match rasterizer.prepare(outline, Fill { max_pixels, ..fill }) {
            Err(Error::TooLarge { .. }) => {
                let clip = Some(area.bounds());
                rasterizer.prepare_in_place(outline, Fill { clip, ..fill })?
            }
            bounds => bounds?,
        }
    };
    let overlap_steps = rasterizer.overlap_steps() - steps_before;
    budget.spend(cost::GEOMETRY * (overlap_steps + rasterizer.chord_count()))?;
    Ok(bounds)
}

/// Replaces the coverage of `inner` by a function of it and that of `outer`, an earlier mask.
fn combine(bytes: &mut [u8], outer: Mask, inner: Mask, area: Area, both: impl Fn(u8, u8) -> u8) {
    let (earlier, later) = bytes.split_at_mut(inner.start);
    for row in 0..area.height() {
        let outer_row = &earlier[outer.start + row * outer.stride..][..area.width()];
        for (own, &other) in later[row * inner.stride..].iter_mut().zip(outer_row) {
            *own = both(*own, other);
        }
    }
}
