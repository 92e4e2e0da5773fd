//! Records clips, fills and composites, and keeps track of the pixels that they can ink.

use inkspan_outline::{Outline, Point, Transform};
use inkspan_raster::{Bounds, Error, Rasterizer};
use inkspan_simd::CpuToken;

use crate::area::Area;
use crate::clip::Clip;
use crate::composite::CompositeMode;
use crate::gradient::{Gradient, Shader};
use crate::limits::{Budget, cost};
use crate::pixel::Color;
use crate::pixels::Pixels;
use crate::plan::{Brush, Command, Plan};
use crate::ramp::{Extend, Stop};

/// A picture made of fills, each of which lies over those before it.
///
/// [`clear`](Self::clear) it, record the fills, call [`finish`](Self::finish) for the bounds, and
/// then [`paint`](Self::paint). Each outline is rasterized as it is recorded, so none is kept or
/// decoded twice. Every transform leads to pixels with y up.
#[derive(Debug, Default)]
pub struct Scene {
    plan: Plan,
    budget: Budget,
    /// The steps of the pictures before this one, since the count was last taken.
    earlier_steps: u64,
    /// The area that the fills so far can ink. Within a composite, only its current side counts.
    inked: Area,
}

/// A composite that has begun and is yet to be [ended](Scene::end_composite).
#[derive(Debug)]
#[must_use]
pub struct Composite {
    /// The indices of the commands that push the backdrop's surface and the source's.
    pushes: [usize; 2],
    inked_before: Area,
    backdrop: Area,
}

impl Scene {
    /// Starts a new picture, with a fresh budget. Neither it nor any of its layers may have more than
    /// `max_pixels`.
    pub fn clear(&mut self, max_pixels: u64) {
        self.plan.clear();
        self.plan.masks.max_pixels = max_pixels;
        self.earlier_steps += self.budget.take();
        self.inked = Area::default();
    }

    /// Returns the steps of work since the last call, so that a caller can limit their sum over many
    /// pictures. Call it between pictures.
    pub fn take_steps(&mut self) -> u64 {
        core::mem::take(&mut self.earlier_steps) + self.budget.take()
    }

    /// Counts the caller's steps of making an outline against the scene's budget.
    pub fn spend_on_geometry(&mut self, steps: usize) -> Result<(), Error> {
        self.budget.spend(cost::GEOMETRY * steps as u64)
    }

    /// Returns the part of `clip` that lies inside `outline`, which it may spoil.
    pub fn clip_to_outline(
        &mut self,
        clip: Clip,
        outline: &mut Outline,
        transform: Transform,
        rasterizer: &mut Rasterizer,
    ) -> Result<Clip, Error> {
        self.plan
            .masks
            .add_outline(clip, outline, transform, rasterizer, &mut self.budget)
    }

    /// Returns the part of `clip` that lies inside a box, given its least corner and its greatest.
    /// An upright box that is cut from the whole plane grows to whole pixels.
    pub fn clip_to_box(
        &mut self,
        clip: Clip,
        corners: [Point; 2],
        transform: Transform,
        rasterizer: &mut Rasterizer,
    ) -> Result<Clip, Error> {
        self.plan
            .masks
            .add_box(clip, corners, transform, rasterizer, &mut self.budget)
    }

    /// Fills `clip` with a flat colour.
    pub fn fill(&mut self, clip: Clip, color: Color) {
        self.add_fill(clip, Brush::Solid(color.to_pixel()));
    }

    /// Fills `clip` with a gradient, whose `stops` are sorted by offset.
    pub fn fill_gradient(
        &mut self,
        clip: Clip,
        gradient: Gradient,
        transform: Transform,
        stops: &[Stop],
        extend: Extend,
    ) {
        if let Some(shader) =
            Shader::new(gradient, transform, stops, extend, &mut self.plan.segments)
        {
            self.add_fill(clip, Brush::Gradient(self.plan.shaders.len()));
            self.plan.shaders.push(shader);
        }
    }

    fn add_fill(&mut self, clip: Clip, brush: Brush) {
        self.inked = self.inked.union(clip.area);
        self.plan.commands.push(Command::Fill(clip, brush));
    }

    /// Begins a composite. What is recorded next is its backdrop.
    pub fn begin_composite(&mut self) -> Composite {
        let (push, inked_before) = self.push_surface();
        Composite {
            pushes: [push; 2],
            inked_before,
            backdrop: Area::default(),
        }
    }

    /// Ends a composite's backdrop. What is recorded next is its source.
    pub fn begin_source(&mut self, composite: &mut Composite) {
        (composite.pushes[1], composite.backdrop) = self.push_surface();
    }

    /// Combines a composite's source and backdrop, and lays the result over what came before.
    pub fn end_composite(&mut self, composite: Composite, mode: CompositeMode) {
        let area = mode.area(self.inked, composite.backdrop);
        for index in composite.pushes {
            self.plan.commands[index] = Command::Push(area);
        }
        self.plan.commands.push(Command::Composite(mode));
        self.inked = composite.inked_before.union(area);
    }

    /// Adds a surface whose area is not known yet. Returns its command's index, and what was inked
    /// before it.
    fn push_surface(&mut self) -> (usize, Area) {
        self.plan.commands.push(Command::Push(Area::default()));
        (
            self.plan.commands.len() - 1,
            core::mem::take(&mut self.inked),
        )
    }

    /// Returns the picture's bounds, if the limits allow it to be painted. A picture in which some
    /// fill reaches the whole plane has no ink.
    pub fn finish(&mut self) -> Result<Bounds, Error> {
        if self.inked == Area::UNBOUNDED || self.inked.is_empty() {
            return Ok(Bounds::default());
        }
        let bounds = self.inked.checked_bounds(self.plan.masks.max_pixels)?;
        self.plan.settle(self.inked, &mut self.budget)?;
        Ok(bounds)
    }

    /// Paints the picture that was [finished](Self::finish).
    pub fn paint(&mut self, cpu: CpuToken) -> Pixels<'_> {
        self.plan.paint(cpu)
    }
}
