//! Decides where a glyph's outline comes from: the font, or the outline cache.

use alloc::boxed::Box;

use inkspan_decode::{GlyphId, Scratch};
use inkspan_outline::{Outline, Point, RawPoints};

use super::outline_cache::{OutlineCache, Shape};
use super::painter::{Job, Painter};
use crate::strike::{Decoded, Loaded};
use crate::{Error, Strike};

/// The memory of every stage before the painter.
#[derive(Default)]
pub(super) struct Loader {
    pub(super) scratch: Scratch,
    /// The outline that was loaded last.
    pub(super) outline: Outline,
    pub(super) cache: OutlineCache,
}

impl Loader {
    /// Replaces the outline with that of `glyph`, before the style is applied.
    pub(super) fn load(&mut self, strike: &Strike, glyph: GlyphId) -> Result<Loaded, Error> {
        let outline = &mut self.outline;
        let copy = |decoded, shape: &Shape| match shape {
            Shape::Outline(kept) => {
                outline.points_mut().clone_from(kept.points());
                Some(decoded)
            }
            Shape::Boundary(_) => None,
        };
        if let Some(decoded) = self.cache.find(strike.identity(), glyph, copy) {
            return Ok(strike.scale(decoded));
        }
        let decoded = self.decode(strike, glyph)?;
        if self.cache.is_on() {
            let shape = Shape::Outline(Box::new(self.outline.clone()));
            self.cache.insert(strike.identity(), glyph, decoded, shape);
        }
        Ok(strike.scale(decoded))
    }

    /// Has `painter` prepare a glyph that is moved by `shift`.
    #[inline(always)]
    pub(super) fn prepare<'a>(
        &mut self,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        shift: Point,
    ) -> Result<(Loaded, Job<'a>), Error> {
        if self.cache.is_on() {
            return self.prepare_cached(painter, strike, glyph, shift);
        }
        let loaded = strike.scale(self.decode(strike, glyph)?);
        self.prepare_outline(painter, strike, glyph, loaded, shift)
    }

    #[inline(always)]
    fn prepare_cached<'a>(
        &mut self,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        shift: Point,
    ) -> Result<(Loaded, Job<'a>), Error> {
        let style = strike.resolved_style();
        let prepare = |decoded, shape: &Shape| match shape {
            Shape::Boundary(boundary) => {
                let loaded = strike.scale(decoded);
                let job = painter.prepare_boundary(boundary, loaded.scale, shift, style)?;
                Some((loaded, job))
            }
            Shape::Outline(_) => None,
        };
        if style.fills_boundary
            && let Some((loaded, job)) = self.cache.find(strike.identity(), glyph, prepare)
        {
            let job = job.map_err(|error| Error::from(error).in_glyph(glyph))?;
            return Ok((loaded, job));
        }
        self.prepare_without_boundary(painter, strike, glyph, shift)
    }

    /// Prepares a glyph from its outline, and keeps whichever form serves the style next time.
    #[inline(never)]
    fn prepare_without_boundary<'a>(
        &mut self,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        shift: Point,
    ) -> Result<(Loaded, Job<'a>), Error> {
        if !strike.resolved_style().fills_boundary {
            let loaded = self.load(strike, glyph)?;
            return self.prepare_outline(painter, strike, glyph, loaded, shift);
        }
        let decoded = self.decode(strike, glyph)?;
        let prepared =
            self.prepare_outline(painter, strike, glyph, strike.scale(decoded), shift)?;
        if let Some(boundary) = painter.boundary() {
            let shape = Shape::Boundary(boundary);
            self.cache.insert(strike.identity(), glyph, decoded, shape);
        }
        Ok(prepared)
    }

    #[inline(always)]
    fn decode(&mut self, strike: &Strike, glyph: GlyphId) -> Result<Decoded, Error> {
        strike.decode(glyph, &mut self.scratch, &mut self.outline)
    }

    /// Prepares the outline that was just loaded, and may spoil it.
    #[inline(always)]
    fn prepare_outline<'a>(
        &mut self,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        loaded: Loaded,
        shift: Point,
    ) -> Result<(Loaded, Job<'a>), Error> {
        let style = strike.resolved_style();
        let job = painter
            .prepare_in_place(&mut self.outline, loaded.scale, shift, style)
            .map_err(|error| Error::from(error).in_glyph(glyph))?;
        Ok((loaded, job))
    }
}
