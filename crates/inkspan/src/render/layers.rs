//! A glyph and its border as two layers of coverage.

#[cfg(feature = "borders")]
use alloc::boxed::Box;
use alloc::vec::Vec;

#[cfg(feature = "borders")]
use inkspan_outline::Outline;
use inkspan_raster::{Bounds, Error, Rasterizer};
#[cfg(feature = "borders")]
use inkspan_raster::{Fill, SimdLevel};

use crate::style::gamma::Gamma;
use crate::style::resolved::ResolvedStyle;

/// Two layers with the same bounds, each with nothing between its rows.
#[derive(Default)]
pub(super) struct Layers {
    width: usize,
    /// The coverage of the glyph and its border together.
    whole: Vec<u8>,
    /// The coverage of the glyph alone.
    glyph: Vec<u8>,
    /// This is made for the first border, so that other renderers do not pay for it.
    #[cfg(feature = "borders")]
    inner: Option<Box<InnerGlyph>>,
}

/// The glyph inside a border. It has a rasterizer of its own, so that both outlines are prepared,
/// and checked against the limits, before either is drawn.
#[cfg(feature = "borders")]
struct InnerGlyph {
    rasterizer: Rasterizer,
    /// These bounds follow control points, and so can stick out of the border's.
    bounds: Bounds,
    coverage: Vec<u8>,
}

impl Layers {
    /// Draws what `rasterizer` has prepared into both layers, for a glyph without a border.
    pub(super) fn draw(
        &mut self,
        rasterizer: &mut Rasterizer,
        bounds: Bounds,
        gamma: &Gamma,
    ) -> Result<(), Error> {
        self.width = bounds.width as usize;
        draw_layer(rasterizer, bounds, gamma, &mut self.whole)?;
        self.glyph.clone_from(&self.whole);
        Ok(())
    }

    /// Prepares the glyph inside a border, for [`draw_bordered`](Self::draw_bordered).
    #[cfg(feature = "borders")]
    pub(super) fn prepare_glyph(
        &mut self,
        simd: SimdLevel,
        outline: &Outline,
        fill: Fill,
    ) -> Result<(), Error> {
        let inner = self.inner.get_or_insert_with(|| {
            Box::new(InnerGlyph {
                rasterizer: Rasterizer::with_simd(simd).unwrap_or_default(),
                bounds: Bounds::default(),
                coverage: Vec::new(),
            })
        });
        inner.bounds = inner.rasterizer.prepare(outline, fill)?;
        Ok(())
    }

    /// Draws the border that `rasterizer` has prepared, and the glyph inside it.
    #[cfg(feature = "borders")]
    pub(super) fn draw_bordered(
        &mut self,
        rasterizer: &mut Rasterizer,
        bounds: Bounds,
        gamma: &Gamma,
    ) -> Result<(), Error> {
        self.width = bounds.width as usize;
        draw_layer(rasterizer, bounds, gamma, &mut self.whole)?;
        self.glyph.clear();
        self.glyph.resize(bounds.area(), 0);
        if let Some(inner) = &mut self.inner {
            draw_layer(
                &mut inner.rasterizer,
                inner.bounds,
                gamma,
                &mut inner.coverage,
            )?;
            copy_overlap(&inner.coverage, inner.bounds, &mut self.glyph, bounds);
        }
        Ok(())
    }

    /// Writes row `index` with two bytes to a pixel.
    pub(super) fn interleave(&self, index: usize, row: &mut [u8]) {
        for (pixel, layers) in row.as_chunks_mut().0.iter_mut().zip(self.row(index)) {
            *pixel = layers;
        }
    }

    /// Writes row `index` in colour.
    pub(super) fn paint(&self, index: usize, style: &ResolvedStyle, row: &mut [u8]) {
        for (pixel, [glyph, whole]) in row.as_chunks_mut().0.iter_mut().zip(self.row(index)) {
            *pixel = style.paint(glyph, whole);
        }
    }

    /// Returns each pixel of a row as the coverage of the glyph, and that of the whole, which is
    /// never less.
    fn row(&self, index: usize) -> impl Iterator<Item = [u8; 2]> {
        let start = index * self.width;
        self.glyph[start..]
            .iter()
            .zip(&self.whole[start..])
            .map(|(&glyph, &whole)| [glyph, whole.max(glyph)])
    }
}

fn draw_layer(
    rasterizer: &mut Rasterizer,
    bounds: Bounds,
    gamma: &Gamma,
    layer: &mut Vec<u8>,
) -> Result<(), Error> {
    layer.resize(bounds.area(), 0);
    rasterizer.draw(layer, bounds.width as usize)?;
    gamma.apply(layer);
    Ok(())
}

/// Copies the pixels that lie within both bounds.
#[cfg(feature = "borders")]
fn copy_overlap(source: &[u8], from: Bounds, target: &mut [u8], to: Bounds) {
    let left = from.x.max(to.x);
    let right = (from.x + from.width as i32).min(to.x + to.width as i32);
    let top = from.y.max(to.y);
    let bottom = (from.y + from.height as i32).min(to.y + to.height as i32);
    let Ok(length) = usize::try_from(right - left) else {
        return;
    };
    for y in top..bottom {
        let start = |bounds: Bounds| {
            (y - bounds.y) as usize * bounds.width as usize + (left - bounds.x) as usize
        };
        target[start(to)..][..length].copy_from_slice(&source[start(from)..][..length]);
    }
}
