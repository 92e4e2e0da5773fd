//! One font's glyphs, fitted to a tile and ready to be drawn.

use super::canvas::Canvas;
use super::fit::{self, Fitted, Fitter};
use super::ink::Measure;
use super::tiler::{Fit, Tiler};
use crate::{Error, GlyphId, Renderer, Strike, Transform};

/// A font's glyphs on tiles, from [`Tiler::arrange`]. It can be shared between threads.
#[derive(Clone, Debug)]
pub struct TileSet {
    canvas: Canvas,
    fitter: Fitter,
    /// The glyphs that were measured for the fit, in ascending order.
    glyphs: Vec<GlyphId>,
    /// Their one size. It is `None` if each glyph has a size of its own.
    shared: Option<Fitted>,
}

/// How a glyph lies on its tile.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tile {
    /// The pixels per em that the glyph was drawn at.
    pub size: f32,
    /// The pen, to the right of and below the tile's top left corner.
    pub pen: (f32, f32),
    /// Whether any pixel of the tile has ink.
    pub has_ink: bool,
    /// Whether some of the glyph's ink lies outside the tile.
    pub is_clipped: bool,
    /// Whether the glyph has colours of its own.
    pub is_color: bool,
    /// Whether the font's hints were asked for but are broken, so that the glyph is unhinted.
    pub hinting_failed: bool,
}

impl Tiler {
    /// Fits `glyphs` to the tile. They take all of `strike`'s settings except its size and the
    /// translation in its transform.
    ///
    /// With hinting, [`Fit::Font`] and [`Fit::Glyph`] choose whole sizes, and the baseline lies
    /// between two rows of pixels. A broken glyph has no say in the fit, and fails when it is drawn.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for settings that do not go together,
    /// such as a padding or a border that leaves no room, and
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) for a side of over 4,096 pixels.
    pub fn arrange(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        glyphs: &[GlyphId],
    ) -> Result<TileSet, Error> {
        let canvas = Canvas::new(*self, strike.style())?;
        let fitter = Fitter::new(*self, strike)?;
        // Only in this fit does one glyph's place depend on the others.
        let mut glyphs = match self.fit {
            Fit::Font => glyphs.to_vec(),
            Fit::Glyph | Fit::Em => Vec::new(),
        };
        glyphs.sort_unstable();
        glyphs.dedup();
        let shared = (self.fit != Fit::Glyph).then(|| fitter.fit(renderer, &glyphs));
        Ok(TileSet {
            shared: shared.transpose()?,
            canvas,
            fitter,
            glyphs,
        })
    }
}

impl TileSet {
    /// Draws a glyph's tile at the start of `pixels`, with nothing between rows. A glyph that was
    /// not among those arranged can be drawn too, but may be clipped.
    ///
    /// # Errors
    ///
    /// As for [`Renderer::render`], and the tile is then [blank](Tiler::blank). A glyph far larger
    /// than its tile is over the limit. [`BufferTooSmall`](crate::ErrorKind::BufferTooSmall), with
    /// nothing written, if `pixels` cannot hold a tile.
    pub fn draw(
        &self,
        renderer: &mut Renderer,
        glyph: GlyphId,
        pixels: &mut [u8],
    ) -> Result<Tile, Error> {
        self.draw_transformed(renderer, glyph, Transform::IDENTITY, pixels)
    }

    /// Fits a glyph as [`draw`](Self::draw) does, and then turns, stretches or moves it, as the
    /// augmentation of a data set needs. `transform` is in pixels, about the middle of the tile and
    /// with y up. It applies to the outline, so the pixels are as exact as ever.
    ///
    /// # Errors
    ///
    /// As for [`draw`](Self::draw), and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if
    /// the transform is not finite.
    pub fn draw_transformed(
        &self,
        renderer: &mut Renderer,
        glyph: GlyphId,
        transform: Transform,
        pixels: &mut [u8],
    ) -> Result<Tile, Error> {
        let pixels = self.canvas.tile(pixels)?;
        self.canvas.clear(pixels);
        let tile = self.draw_ink(renderer, glyph, transform, pixels);
        if tile.is_err() {
            self.canvas.clear(pixels);
        }
        self.canvas.finish(pixels);
        tile
    }

    fn draw_ink(
        &self,
        renderer: &mut Renderer,
        glyph: GlyphId,
        transform: Transform,
        pixels: &mut [u8],
    ) -> Result<Tile, Error> {
        let own;
        let (fitted, index) = match &self.shared {
            Some(shared) => (shared, self.glyphs.binary_search(&glyph).ok()),
            None => {
                own = self.fitter.fit(renderer, &[glyph])?;
                (&own, Some(0))
            }
        };
        let mut strike = &fitted.strike;
        let mut measure = match index.and_then(|index| fitted.measures[index]) {
            Some(measure) => measure,
            None => Measure::of(renderer, strike, glyph)?,
        };
        let adjustment = self.fitter.adjustment(strike, glyph);
        measure.advance += adjustment.advance;
        let mut pen = self.fitter.pen(fitted, measure);
        let mut origin = (pen.0 + adjustment.offset.0, pen.1 + adjustment.offset.1);
        let transformed;
        if transform != Transform::IDENTITY {
            [pen, origin] = [pen, origin].map(|place| self.fitter.moved(place, transform));
            transformed = fit::transformed(strike, transform)?;
            strike = &transformed;
            measure = Measure::of(renderer, strike, glyph)?;
        }

        let prepared = renderer.prepare(strike, glyph, origin)?;
        let hinting_failed = prepared.hinting_failed();
        let is_color = prepared.is_color();
        self.canvas.draw(prepared, pixels)?;
        Ok(Tile {
            size: strike.size(),
            pen,
            has_ink: self.canvas.has_ink(pixels),
            is_clipped: measure
                .ink
                .is_some_and(|ink| self.fitter.is_clipped(ink, origin)),
            is_color,
            hinting_failed,
        })
    }
}
