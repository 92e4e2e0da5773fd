//! Decides where a glyph's outline comes from: the font, or the outline cache.

use alloc::boxed::Box;

use inkspan_decode::{GlyphId, Scratch};
use inkspan_outline::{Outline, Point, RawPoints};

use super::outline_cache::{Geometry, OutlineCache};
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
        Ok(strike.scale(self.find_or_decode(strike, glyph)?))
    }

    /// Has `painter` prepare a glyph that is moved by `shift`. The cache keeps the glyph's boundary
    /// if the style can fill that, and otherwise its outline.
    #[inline(always)]
    pub(super) fn prepare<'a>(
        &mut self,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        shift: Point,
    ) -> Result<(Loaded, Job<'a>), Error> {
        let style = strike.resolved_style();
        let keeps_boundary = self.cache.is_on() && style.fills_boundary;
        let keeps_outline = self.cache.is_on() && !style.fills_boundary;
        if keeps_boundary && let Some(hit) = self.prepare_boundary(painter, strike, glyph, shift) {
            return Ok(hit);
        }
        let decoded = if keeps_outline {
            self.find_or_decode(strike, glyph)?
        } else {
            strike.decode(glyph, &mut self.scratch, &mut self.outline)?
        };
        let loaded = strike.scale(decoded);
        let job = painter
            .prepare_in_place(&mut self.outline, loaded.scale, shift, style)
            .map_err(|error| Error::from(error).in_glyph(glyph))?;
        if keeps_boundary && let Some(boundary) = painter.boundary() {
            let geometry = Geometry::Boundary(boundary);
            self.cache
                .insert(strike.identity(), glyph, decoded, geometry);
        }
        Ok((loaded, job))
    }

    /// Prepares a boundary from the cache, if one serves.
    #[inline(always)]
    fn prepare_boundary<'a>(
        &mut self,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        shift: Point,
    ) -> Option<(Loaded, Job<'a>)> {
        let style = strike.resolved_style();
        self.cache.find(
            strike.identity(),
            glyph,
            #[inline(always)]
            |decoded, geometry| {
                let Geometry::Boundary(boundary) = geometry else {
                    return None;
                };
                let loaded = strike.scale(decoded);
                let job = painter.prepare_boundary(boundary, loaded.scale, shift, style)?;
                Some((loaded, job))
            },
        )
    }

    /// Fills the outline from the cache, or else from the font, in which case the cache gets a copy.
    fn find_or_decode(&mut self, strike: &Strike, glyph: GlyphId) -> Result<Decoded, Error> {
        let found = self
            .cache
            .find(strike.identity(), glyph, |decoded, geometry| {
                let Geometry::Outline(kept) = geometry else {
                    return None;
                };
                self.outline.points_mut().clone_from(kept.points());
                Some(decoded)
            });
        if let Some(decoded) = found {
            return Ok(decoded);
        }
        let decoded = strike.decode(glyph, &mut self.scratch, &mut self.outline)?;
        if self.cache.is_on() {
            let geometry = Geometry::Outline(Box::new(self.outline.clone()));
            self.cache
                .insert(strike.identity(), glyph, decoded, geometry);
        }
        Ok(decoded)
    }
}
