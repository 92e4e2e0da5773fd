//! Draws in black and white, by sampling pixel centres. Strokes that slip between them are kept.
//!
//! 1. `crossings` finds where the contours cross the lines through the centres of the rows and of
//!    the columns.
//! 2. `ink` pairs the crossings into spans. A span of a row inks the centres that it covers. A span
//!    of a row or a column that covers none is a dropout, and inks the pixel nearest to its middle
//!    unless the pixel on its other side has ink. This is TrueType's smart dropout control with
//!    stubs included, the one mode in which no stroke loses a pixel.
//! 3. `canvas` writes that ink as bytes or as bits.

mod canvas;
mod crossings;
mod ink;
#[cfg(test)]
mod tests;

use inkspan_outline::Outline;

use self::canvas::{Bits, Bytes, Canvas, Packing};
use self::crossings::Crossings;
use self::ink::Ink;
use crate::{Bounds, Error, Fill, check_buffer};

/// Scratch memory for drawing outlines in black and white. It never affects a result.
#[derive(Debug, Default)]
pub struct MonoRasterizer {
    crossings: Crossings,
    ink: Ink,
}

impl MonoRasterizer {
    /// A rasterizer that has allocated nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Finds the ink of `outline`, and returns the bounds of that ink.
    pub fn prepare(&mut self, outline: &Outline, fill: Fill) -> Result<Bounds, Error> {
        self.ink.clear();
        // The frame is the box round the outline's points, and the ink is measured from its corner.
        let frame = self.crossings.find(outline, fill)?;
        self.ink.collect(&self.crossings, fill.rule);
        let area = self.ink.area();
        if area.is_empty() {
            return Ok(Bounds::default());
        }
        Ok(Bounds {
            x: frame.x + area.x,
            y: frame.y + frame.height as i32 + area.y,
            ..area
        })
    }

    /// Writes every pixel of the prepared bounds as a byte, 0 or 255.
    pub fn draw(&mut self, pixels: &mut [u8], stride: usize) -> Result<(), Error> {
        self.draw_as::<Bytes>(pixels, stride)
    }

    /// Writes every pixel of the prepared bounds as a bit, the leftmost in a byte's highest.
    /// A row takes `width.div_ceil(8)` bytes, and its spare bits are 0.
    pub fn draw_bits(&mut self, pixels: &mut [u8], stride: usize) -> Result<(), Error> {
        self.draw_as::<Bits>(pixels, stride)
    }

    fn draw_as<P: Packing>(&self, pixels: &mut [u8], stride: usize) -> Result<(), Error> {
        let area = self.ink.area();
        check_buffer(
            P::row_bytes(area.width as usize),
            area.height as usize,
            stride,
            pixels.len(),
        )?;
        self.ink
            .paint(&mut Canvas::<P>::blank(pixels, stride, area));
        Ok(())
    }
}
