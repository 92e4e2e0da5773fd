//! A glyph and its border as two layers of coverage, and their colouring.

use alloc::vec::Vec;

use inkspan_outline::Outline;
use inkspan_raster::{Bounds, Fill, Rasterizer};

use super::Gamma;
use crate::{Error, Style};

#[derive(Default)]
pub(crate) struct Layers {
    width: usize,
    /// The glyph and its border together.
    whole: Vec<u8>,
    /// The glyph alone, in the same bounds.
    glyph: Vec<u8>,
    /// The glyph in its own bounds, which follow control points and so can stick out of the border's.
    unclipped: Vec<u8>,
}

impl Layers {
    /// Draws what `rasterizer` has prepared, within `bounds`, and then the glyph inside the border.
    pub(crate) fn draw(
        &mut self,
        rasterizer: &mut Rasterizer,
        bounds: Bounds,
        inside_border: Option<&Outline>,
        gamma: &Gamma,
    ) -> Result<(), Error> {
        self.width = bounds.width as usize;
        self.whole.resize(bounds.area(), 0);
        rasterizer.draw(&mut self.whole, self.width)?;
        gamma.apply(&mut self.whole);
        let Some(outline) = inside_border else {
            self.glyph.clone_from(&self.whole);
            return Ok(());
        };
        let inner = rasterizer.prepare(outline, Fill::default())?;
        self.unclipped.resize(inner.area(), 0);
        rasterizer.draw(&mut self.unclipped, inner.width as usize)?;
        gamma.apply(&mut self.unclipped);
        self.clip_glyph(inner, bounds);
        Ok(())
    }

    fn clip_glyph(&mut self, inner: Bounds, outer: Bounds) {
        self.glyph.clear();
        self.glyph.resize(outer.area(), 0);
        let (left, right) = (
            inner.x.max(outer.x),
            (inner.x + inner.width as i32).min(outer.x + outer.width as i32),
        );
        let (top, bottom) = (
            inner.y.max(outer.y),
            (inner.y + inner.height as i32).min(outer.y + outer.height as i32),
        );
        let Ok(length) = usize::try_from(right - left) else {
            return;
        };
        for y in top..bottom {
            let start = |bounds: Bounds| {
                (y - bounds.y) as usize * bounds.width as usize + (left - bounds.x) as usize
            };
            self.glyph[start(outer)..][..length]
                .copy_from_slice(&self.unclipped[start(inner)..][..length]);
        }
    }

    /// Each pixel of a row as the coverage of the glyph, and that of the whole, which is never less.
    fn row(&self, index: usize) -> impl Iterator<Item = [u8; 2]> {
        let start = index * self.width;
        self.glyph[start..]
            .iter()
            .zip(&self.whole[start..])
            .map(|(&glyph, &whole)| [glyph, whole.max(glyph)])
    }

    pub(crate) fn interleave(&self, index: usize, row: &mut [u8]) {
        for (pixel, layers) in row.as_chunks_mut().0.iter_mut().zip(self.row(index)) {
            *pixel = layers;
        }
    }

    pub(crate) fn paint(&self, index: usize, style: &Style, row: &mut [u8]) {
        let clear = style.clear_color();
        for (pixel, [glyph, whole]) in row.as_chunks_mut().0.iter_mut().zip(self.row(index)) {
            *pixel = mix(style.color, glyph, style.border_color, whole - glyph).unwrap_or(clear);
        }
    }
}

/// Two colours side by side in one pixel, unless it is clear. Laying one over the other instead
/// would let the background through along their common edge.
pub(crate) fn mix(
    first: [u8; 4],
    first_share: u8,
    second: [u8; 4],
    second_share: u8,
) -> Option<[u8; 4]> {
    let first_weight = u32::from(first[3]) * u32::from(first_share);
    let second_weight = u32::from(second[3]) * u32::from(second_share);
    let total = first_weight + second_weight;
    let channel = |index: usize| {
        let sum = u32::from(first[index]) * first_weight + u32::from(second[index]) * second_weight;
        ((sum + total / 2) / total) as u8
    };
    (total > 0).then(|| {
        [
            channel(0),
            channel(1),
            channel(2),
            ((total + 127) / 255) as u8,
        ]
    })
}
