//! Loads a glyph's outline from whichever table has it, hinted if hinting applies.

use inkspan_outline::{Outline, Points, RawPoints};

use super::kind::GlyphKind;
use super::loaded::Loaded;
use super::scaler::{Scaler, for_glyph};
use super::scratch::Scratch;
#[cfg(feature = "hinting")]
use crate::hinting::hinter::Hinter;
use crate::limits::Budget;
use crate::outlines::{glyf, varc};
use crate::{Cause, Error, Face, GlyphId};

impl Scaler {
    /// Returns false if `glyph` exists only as a picture. A blank glyph has an outline. So has a
    /// broken one, so that loading it reports the damage.
    ///
    /// Nothing is decoded unless the font has a picture of the glyph.
    #[inline]
    pub fn has_outline(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> bool {
        if GlyphKind::of(face, glyph, budget) == GlyphKind::Outline {
            return true;
        }
        let mut outline = core::mem::take(&mut scratch.candidate);
        let loaded = self.load_unless_picture(face, glyph, scratch, budget, &mut outline);
        scratch.candidate = outline;
        !matches!(loaded, Ok(None))
    }

    /// Starts to bring the data of `glyph` into the CPU's cache, so that loading it a little later
    /// waits less.
    #[inline]
    pub fn prefetch(&self, face: &Face<'_>, glyph: GlyphId) {
        face.hmtx.prefetch(glyph);
        match &face.cff {
            Some(cff) => cff.prefetch(glyph),
            None => glyf::prefetch(face, glyph),
        }
    }

    /// Replaces `outline` with that of `glyph`. After an error, the outline is empty.
    ///
    /// It is an error to load a glyph for which [`has_outline`](Self::has_outline) is false.
    #[inline]
    pub fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        // Each branch builds its own result. To convert a shared one would copy it, and stall the CPU.
        #[cfg(feature = "hinting")]
        if let Some(hinter) = self.hinter_for(face, glyph) {
            return self
                .load_hinted(hinter, face, glyph, scratch, budget, outline)?
                .ok_or_else(|| color_only(face, glyph, outline));
        }
        match self.load_unhinted(face, glyph, scratch, budget, outline)? {
            Some(advance) => Ok(Loaded::unhinted(advance)),
            None => Err(color_only(face, glyph, outline)),
        }
    }

    /// Returns `None` for a glyph that exists only as a picture.
    #[inline(always)]
    fn load_unless_picture(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Option<Loaded>, Error> {
        #[cfg(feature = "hinting")]
        if let Some(hinter) = self.hinter_for(face, glyph) {
            return self.load_hinted(hinter, face, glyph, scratch, budget, outline);
        }
        let advance = self.load_unhinted(face, glyph, scratch, budget, outline)?;
        Ok(advance.map(Loaded::unhinted))
    }

    /// Returns the hinter, or why there is none, if `glyph` should be hinted.
    #[cfg(feature = "hinting")]
    #[inline(always)]
    fn hinter_for(&self, face: &Face<'_>, glyph: GlyphId) -> Option<&Result<Hinter, Error>> {
        let applies =
            |hinter: &&_| matches!(hinter, Ok(Hinter::Heights(_))) || !varc::covers(face, glyph);
        self.hinter.as_ref().filter(applies)
    }

    /// Loads the hinted glyph, or the unhinted one if hinting fails. That second attempt also tells
    /// a broken glyph from a broken program.
    #[cfg(feature = "hinting")]
    #[inline(never)]
    fn load_hinted(
        &self,
        hinter: &Result<Hinter, Error>,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Option<Loaded>, Error> {
        // A program that runs away must not leave the unhinted glyph without a budget.
        let mut unhinted_budget = budget.clone();
        outline.clear();
        let hinted = match hinter {
            Ok(Hinter::TrueType(hinter)) => {
                hinter.load(face, glyph, &mut scratch.hinting.truetype, budget, outline)
            }
            Ok(Hinter::Heights(hinter)) => {
                self.load_fitted(hinter, face, glyph, scratch, budget, outline)
            }
            Err(error) => Err(*error),
        };
        let hinting_error = match hinted {
            Ok(_) if is_only_picture(face, glyph, outline.points(), budget) => return Ok(None),
            Ok(loaded) => return Ok(Some(loaded)),
            // Some kinds of glyph are never hinted, and that is no failure.
            Err(error) if matches!(error.cause, Cause::Unsupported(_)) => None,
            Err(error) => Some(error),
        };
        let advance = self.load_unhinted(face, glyph, scratch, &mut unhinted_budget, outline);
        budget.spend_at_least(&unhinted_budget);
        Ok(advance?.map(|advance| Loaded {
            hinting_error,
            ..Loaded::unhinted(advance)
        }))
    }

    /// Loads the glyph in font units and returns its advance, unless it exists only as a picture.
    pub(super) fn load_unhinted(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Option<f32>, Error> {
        outline.clear();
        let advance = for_glyph(face, glyph, || {
            self.append(face, glyph, scratch, budget, outline.points_mut())
        });
        advance.inspect_err(|_| outline.clear())
    }

    #[inline(always)]
    fn append(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<Option<f32>, Error> {
        face.hmtx.prefetch(glyph);
        if let Some(table) = face.tables.varc {
            let coords = self.location.coords();
            if varc::append(
                face,
                table,
                glyph,
                coords,
                &mut scratch.varc,
                budget,
                points,
            )? {
                return self.advance(face, glyph, scratch, budget).map(Some);
            }
        }
        let phantoms = self.append_glyf(face, glyph, &mut scratch.glyf, budget, points)?;
        if let Some(cff) = &face.cff {
            cff.append(glyph, &self.blend_weights, &mut scratch.cff, budget, points)?;
        }
        if is_only_picture(face, glyph, points, budget) {
            return Ok(None);
        }
        self.varied_advance(face, glyph, phantoms).map(Some)
    }
}

/// Tells a glyph that exists only as a picture from a blank one, given its outline's `points`.
#[inline]
fn is_only_picture(
    face: &Face<'_>,
    glyph: GlyphId,
    points: &Points<f32>,
    budget: &mut Budget,
) -> bool {
    // Some picture fonts give each glyph two stray points, to set its box.
    let has_ink = || points.contour_ranges().any(|contour| contour.len() > 2);
    face.tables.has_pictures
        && !has_ink()
        && GlyphKind::of(face, glyph, budget) != GlyphKind::Outline
}

/// Empties `outline` of any stray points, and returns the error for a glyph that is only a picture.
#[cold]
fn color_only(face: &Face<'_>, glyph: GlyphId, outline: &mut Outline) -> Error {
    outline.clear();
    Error {
        glyph: Some(glyph),
        ..face.directory.explain(Error::new(Cause::ColorOnly))
    }
}
