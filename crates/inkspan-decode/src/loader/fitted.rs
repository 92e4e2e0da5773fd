//! Loads a glyph for the modes that fit only heights.
//!
//! The glyph is loaded as it was designed, and scaled. Then the font's own hints move its points up
//! and down, or else the autohinter does. So x and the advance are always the unhinted ones.

use alloc::boxed::Box;

use inkspan_outline::{Outline, RawPoints};
use inkspan_simd::CpuToken;

use super::loaded::{Hinting, Loaded, Units};
use super::scaler::{Scaler, for_glyph};
use super::scratch::Scratch;
use crate::hinting::auto::hinter::AutoHinter;
use crate::hinting::hinter::{HeightHinter, HeightScratch, Hinter};
use crate::hinting::own_hints::{Job, OwnHints, OwnHintsScratch};
use crate::hinting::source::Source;
use crate::limits::Budget;
use crate::outlines::{glyf, varc};
use crate::{Error, F2Dot14, Face, GlyphId};

/// Gives the hinters the glyphs of one strike.
struct Glyphs<'a> {
    scaler: &'a Scaler,
    face: &'a Face<'a>,
    own_hints: &'a OwnHints,
    /// The number of pixels in a font unit.
    scale: f32,
    cpu: CpuToken,
    scratch: &'a mut Scratch,
}

impl Glyphs<'_> {
    /// Loads `glyph` in font units, records any stem hints in `own`, and returns the advance.
    #[inline(always)]
    fn load(
        &mut self,
        glyph: GlyphId,
        own: &mut OwnHintsScratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<f32, Error> {
        let Self { scaler, face, .. } = *self;
        let hints = &mut own.stem_hints;
        hints.clear();
        match &face.cff {
            Some(cff) if self.own_hints.reads_stems() && !varc::covers(face, glyph) => {
                outline.clear();
                face.hmtx.prefetch(glyph);
                for_glyph(face, glyph, || {
                    let weights = &scaler.blend_weights;
                    let scratch = &mut self.scratch.cff;
                    cff.append_with_hints(
                        glyph,
                        weights,
                        scratch,
                        Some(hints),
                        budget,
                        outline.points_mut(),
                    )?;
                    scaler.varied_advance(face, glyph, None)
                })
            }
            _ => self.load_unhinted(glyph, budget, outline),
        }
    }

    #[inline(always)]
    fn to_pixels(&self, outline: &mut Outline) {
        let points = outline.points_mut();
        for column in [&mut points.x, &mut points.y] {
            column.iter_mut().for_each(|value| *value *= self.scale);
        }
    }
}

impl Source for Glyphs<'_> {
    fn coords(&self) -> &[F2Dot14] {
        self.scaler.location.coords()
    }

    fn load_unhinted(
        &mut self,
        glyph: GlyphId,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<f32, Error> {
        let advance = self
            .scaler
            .load_unhinted(self.face, glyph, self.scratch, budget, outline)?;
        advance.ok_or(Error::unsupported("hinting a picture"))
    }

    fn load_with_own_hints(
        &mut self,
        glyph: GlyphId,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> bool {
        let may_have_hints = match self.own_hints {
            OwnHints::None => false,
            OwnHints::Bytecode(_) => glyf::has_instructions(self.face, glyph),
            OwnHints::PostScript(_) => true,
        };
        let mut own = OwnHintsScratch::new(self.cpu);
        if !may_have_hints
            || self.load(glyph, &mut own, budget, outline).is_err()
            || outline.is_empty()
        {
            return false;
        }
        self.to_pixels(outline);
        let job = Job {
            cpu: self.cpu,
            face: self.face,
            glyph,
            budget,
            points: outline.points_mut(),
        };
        // A font that declares no zones takes the measured ones, so it has no rows of its own to offer.
        let mut has_zones = true;
        let is_fitted = self.own_hints.fit(job, &mut own, || {
            has_zones = false;
            None
        });
        is_fitted == Ok(true) && has_zones
    }
}

impl Scaler {
    /// Adds the hinter that fits heights at `size` pixels per em, if `hinting` asks for it.
    pub(super) fn with_height_hinter(
        mut self,
        face: &Face<'_>,
        size: f32,
        hinting: Hinting,
    ) -> Self {
        /// Below this many pixels per em, a letter has fewer rows than strokes.
        const LEAST_SIZE: f32 = 4.0;
        let has_outlines = face.outline_format().is_some();
        if !hinting.fits_only_heights()
            || self.hinter.is_some()
            || size < LEAST_SIZE
            || !has_outlines
        {
            return self;
        }
        let own_hints = match hinting {
            Hinting::Light => OwnHints::new(face, size, &self.location, &self.blend_weights),
            _ => OwnHints::None,
        };
        let scale = size / f32::from(face.units_per_em());
        let mut glyphs = Glyphs {
            scaler: &self,
            face,
            own_hints: &own_hints,
            scale,
            cpu: CpuToken::default(),
            scratch: &mut Scratch::default(),
        };
        let auto = AutoHinter::new(face, scale, &mut glyphs);
        let hinter = HeightHinter {
            size,
            scale,
            own_hints,
            auto,
        };
        self.hinter = Some(Ok(Hinter::Heights(hinter.into())));
        self
    }

    /// Replaces `outline` with `glyph`, fitted and in pixels. An icon stays in font units. After an
    /// error the outline may hold anything.
    pub(super) fn load_fitted(
        &self,
        hinter: &HeightHinter,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        let cpu = scratch.hinting.cpu;
        // The memory is taken out, so that the rest of the scratch can be lent to the decoders.
        let memory = scratch.hinting.heights.take();
        let mut memory = memory.unwrap_or_else(|| Box::new(HeightScratch::new(cpu)));
        let mut glyphs = Glyphs {
            scaler: self,
            face,
            own_hints: &hinter.own_hints,
            scale: hinter.scale,
            cpu,
            scratch,
        };
        let loaded = fit(hinter, &mut glyphs, glyph, &mut memory, budget, outline);
        scratch.hinting.heights = Some(memory);
        loaded
    }
}

#[inline(always)]
fn fit(
    hinter: &HeightHinter,
    glyphs: &mut Glyphs<'_>,
    glyph: GlyphId,
    memory: &mut HeightScratch,
    budget: &mut Budget,
    outline: &mut Outline,
) -> Result<Loaded, Error> {
    let Glyphs { face, cpu, .. } = *glyphs;
    let advance = glyphs.load(glyph, &mut memory.own, budget, outline)?;
    let fitted = Loaded {
        advance: advance * hinter.scale,
        units: Units::Pixels,
        hinting_error: None,
    };
    if outline.is_empty() {
        return Ok(fitted);
    }
    glyphs.to_pixels(outline);
    let job = Job {
        cpu,
        face,
        glyph,
        budget,
        points: outline.points_mut(),
    };
    let measured_zones = || {
        hinter
            .auto
            .rows(face, glyph, glyphs)
            .map(|rows| &rows.zones)
    };
    if hinter.own_hints.fit(job, &mut memory.own, measured_zones)? {
        return Ok(fitted);
    }
    let Some(rows) = hinter.auto.rows(face, glyph, glyphs) else {
        return glyphs
            .load_unhinted(glyph, budget, outline)
            .map(Loaded::unhinted);
    };
    let is_mark = advance == 0.0;
    rows.fit(
        cpu,
        hinter.size,
        is_mark,
        &mut memory.auto,
        budget,
        outline.points_mut(),
    )?;
    Ok(fitted)
}
