//! The list of commands that a scene records: what it will cost, and how it is carried out.

use alloc::vec::Vec;

use inkspan_raster::Error;
use inkspan_simd::{Buffer, CpuToken};

use crate::area::Area;
use crate::clip::{Clip, Masks};
use crate::composite::{CompositeMode, lay_over};
use crate::fill::Target;
use crate::gradient::Shader;
use crate::limits::{Budget, check_surface_pixels, cost};
use crate::pixel::Pixel;
use crate::pixels::Pixels;
use crate::ramp::Segment;
use crate::surface::Surface;

#[derive(Debug)]
pub(crate) enum Command {
    /// Paints on the top surface.
    Fill(Clip, Brush),
    /// Puts a clear surface on the stack.
    Push(Area),
    /// Takes a source and then a backdrop of the same area off the stack, and lays what they make
    /// over the surface beneath.
    Composite(CompositeMode),
}

#[derive(Debug)]
pub(crate) enum Brush {
    Solid(Pixel),
    /// The index of a shader.
    Gradient(usize),
}

#[derive(Debug, Default)]
pub(crate) struct Plan {
    pub(crate) commands: Vec<Command>,
    pub(crate) masks: Masks,
    pub(crate) shaders: Vec<Shader>,
    pub(crate) segments: Vec<Segment>,
    /// The surface of the whole picture, which lies beneath the stack.
    root: Surface,
    stack: Vec<Surface>,
    /// The pixels of all surfaces, and how many of them are needed at most.
    pixels: Buffer<Pixel>,
    most_pixels: usize,
}

impl Plan {
    pub(crate) fn clear(&mut self) {
        self.commands.clear();
        self.masks.clear();
        self.shaders.clear();
        self.segments.clear();
        self.root = Surface::default();
    }

    /// Cuts each command to its surface, for a picture of `area`, and checks all against the limits.
    pub(crate) fn settle(&mut self, area: Area, budget: &mut Budget) -> Result<(), Error> {
        // This check keeps the sizes below within 32 bits.
        check_surface_pixels(area.pixel_count())?;
        let root = Surface::new(area, 0);
        self.most_pixels = root.end();
        self.stack.clear();
        for command in &mut self.commands {
            let top = *self.stack.last().unwrap_or(&root);
            let (area, cost) = match command {
                Command::Fill(clip, brush) => {
                    *clip = clip.within(top.area);
                    if clip.mask.is_none() && !clip.is_empty() {
                        budget.spend(cost::MASK * clip.area.width() as u64)?;
                        clip.mask = Some(self.masks.add_full(clip.area.width()));
                    }
                    let cost = match *brush {
                        Brush::Solid(_) => cost::SOLID,
                        Brush::Gradient(index) if self.shaders[index].ramp.is_slow() => cost::SLOW,
                        Brush::Gradient(_) => cost::GRADIENT,
                    };
                    (clip.area, cost)
                }
                Command::Push(area) => {
                    *area = area.intersection(top.area);
                    let surface = Surface::new(*area, top.end());
                    check_surface_pixels(surface.end() as u64)?;
                    self.most_pixels = self.most_pixels.max(surface.end());
                    self.stack.push(surface);
                    (*area, cost::SOLID)
                }
                Command::Composite(mode) => {
                    self.stack.truncate(self.stack.len().saturating_sub(2));
                    match mode {
                        CompositeMode::PorterDuff { .. } => (top.area, cost::GRADIENT),
                        CompositeMode::Blend(_) => (top.area, cost::SLOW),
                    }
                }
            };
            budget.spend(cost * area.touched_pixels())?;
        }
        self.root = root;
        Ok(())
    }

    /// Carries out the commands, once they are settled.
    pub(crate) fn paint(&mut self, cpu: CpuToken) -> Pixels<'_> {
        let root = self.root;
        if root.area.is_empty() {
            return Pixels::default();
        }
        let pixels = self.pixels.reserve(self.most_pixels);
        pixels[..root.end()].fill(0);
        self.stack.clear();
        for command in &self.commands {
            let top = *self.stack.last().unwrap_or(&root);
            match command {
                Command::Fill(clip, brush) => {
                    let Some(mask) = clip.mask else { continue };
                    let target = Target {
                        area: clip.area,
                        pixels: &mut pixels[top.index_of(clip.area)..],
                        pixel_stride: top.stride,
                        coverage: &self.masks.bytes()[mask.start..],
                        coverage_stride: mask.stride,
                    };
                    match *brush {
                        Brush::Solid(color) => target.fill_solid(cpu, color),
                        Brush::Gradient(index) => {
                            target.fill_gradient(cpu, &self.shaders[index], &self.segments);
                        }
                    }
                }
                Command::Push(area) => {
                    let surface = Surface::new(*area, top.end());
                    pixels[surface.start..surface.end()].fill(0);
                    self.stack.push(surface);
                }
                Command::Composite(mode) => {
                    if let (Some(source), Some(backdrop)) = (self.stack.pop(), self.stack.pop())
                        && !source.area.is_empty()
                    {
                        let (earlier, later) = pixels[..source.end()].split_at_mut(source.start);
                        mode.apply(cpu, later, &mut earlier[backdrop.start..]);
                        lay_over(cpu, pixels, backdrop, *self.stack.last().unwrap_or(&root));
                    }
                }
            }
        }
        Pixels {
            pixels,
            width: root.area.width(),
            height: root.area.height(),
            stride: root.stride,
        }
    }
}
