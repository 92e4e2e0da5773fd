//! Fits heights by a font's own hints, whichever kind it has, and leaves x as it was designed.

use alloc::boxed::Box;
use alloc::vec::Vec;

use inkspan_outline::{Outline, Points, RawPoints};
use inkspan_simd::CpuToken;

use super::heights::zone::Zones;
use super::lazy::Lazy;
use super::postscript::fit::{PostScriptScratch, Setting};
use super::postscript::zones::fit_zones;
use super::truetype::{TrueTypeHinter, TrueTypeScratch};
use crate::limits::Budget;
use crate::outlines::cff::{Cff, StemHints};
use crate::outlines::{glyf, varc};
use crate::{Error, Face, GlyphId, Hinting, Location, OutlineFormat};

/// Fitting moves a point by under a pixel, and the parts of a stacked accent by up to two. Bytecode that
/// moves one further, in pixels, was made for another outline, as is common where a tool wrote it.
const FURTHEST_MOVE: f32 = 2.0;

/// Working memory for either kind of hints.
#[derive(Clone, Debug, Default)]
pub(crate) struct OwnHintsScratch {
    /// The charstring interpreter records a glyph's hints here.
    pub stem_hints: StemHints,
    postscript: PostScriptScratch,
    truetype: TrueTypeScratch,
    /// The outline as its bytecode left it.
    instructed: Outline,
}

impl OwnHintsScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            truetype: TrueTypeScratch::new(cpu),
            ..Self::default()
        }
    }
}

/// A glyph that has been loaded unhinted and scaled to pixels.
pub(crate) struct Job<'a> {
    pub cpu: CpuToken,
    pub face: &'a Face<'a>,
    pub glyph: GlyphId,
    pub budget: &'a mut Budget,
    pub points: &'a mut Points<f32>,
}

/// A font's own hints, made ready for one size and location.
#[derive(Clone, Debug)]
pub(crate) enum OwnHints {
    /// The font has no hints that apply, or they are not wanted.
    None,
    /// If the font's set-up programs fail, so do the glyphs that have instructions.
    Bytecode(Result<Box<TrueTypeHinter>, Error>),
    PostScript(PostScriptHinter),
}

impl OwnHints {
    pub(crate) fn new(
        face: &Face<'_>,
        size: f32,
        location: &Location,
        blend_weights: &[f32],
    ) -> Self {
        if let Some(cff) = &face.cff {
            let scale = size / f32::from(face.units_per_em());
            return Self::PostScript(PostScriptHinter::new(cff, size, scale, blend_weights));
        }
        if face.outline_format() != Some(OutlineFormat::Glyf) {
            return Self::None;
        }
        let hinter = TrueTypeHinter::new(face, size, location, Hinting::Normal).transpose();
        hinter.map_or(Self::None, |hinter| Self::Bytecode(hinter.map(Box::new)))
    }

    /// Returns whether the glyphs have to be loaded with their stem hints.
    #[inline]
    pub(crate) fn reads_stems(&self) -> bool {
        matches!(self, Self::PostScript(_))
    }

    /// Fits the glyph and returns true, or leaves it alone if it has no hints. `measured_zones` gives
    /// the zones for a font that has stem hints but declares none.
    #[inline]
    pub(crate) fn fit<'z>(
        &'z self,
        job: Job<'_>,
        scratch: &mut OwnHintsScratch,
        measured_zones: impl FnOnce() -> Option<&'z Zones>,
    ) -> Result<bool, Error> {
        match self {
            Self::None => Ok(false),
            Self::Bytecode(hinter) => fit_by_bytecode(hinter, job, scratch),
            Self::PostScript(hinter) => hinter.fit(job, scratch, measured_zones),
        }
    }
}

/// Runs the glyph's bytecode, and takes only the heights from the result. Its x is rounded to 64ths
/// at best, and at worst fitted, or scaled for another size.
fn fit_by_bytecode(
    hinter: &Result<Box<TrueTypeHinter>, Error>,
    job: Job<'_>,
    scratch: &mut OwnHintsScratch,
) -> Result<bool, Error> {
    let Job {
        face,
        glyph,
        budget,
        points,
        ..
    } = job;
    if varc::covers(face, glyph) || !glyf::has_instructions(face, glyph) {
        return Ok(false);
    }
    let hinter = hinter.as_ref().map_err(|&error| error)?;
    let OwnHintsScratch {
        truetype,
        instructed,
        ..
    } = scratch;
    instructed.clear();
    hinter.load(face, glyph, truetype, budget, instructed)?;
    let heights = &instructed.points().y;
    let is_near = |(fitted, designed): (&f32, &f32)| (fitted - designed).abs() <= FURTHEST_MOVE;
    // A program that only sets up dropout control touches no point.
    let fits_heights = truetype.has_touched_heights()
        && heights.len() == points.len()
        && heights.iter().zip(&points.y).all(is_near);
    if fits_heights {
        points.y.copy_from_slice(heights);
        points.flags.copy_from_slice(&instructed.points().flags);
    }
    Ok(fits_heights)
}

/// Holds the zones of each subfont at one size and location, from when they are first needed.
#[derive(Clone, Debug)]
pub(crate) struct PostScriptHinter {
    size: f32,
    /// The number of pixels in a font unit.
    scale: f32,
    blend_weights: Vec<f32>,
    subfonts: Vec<Lazy<Result<Option<Subfont>, Error>>>,
}

/// A subfont at one size. A height of `y` in its charstrings is `y * scale + offset` in pixels.
#[derive(Clone, Debug)]
struct Subfont {
    zones: Zones,
    scale: f32,
    offset: f32,
}

impl PostScriptHinter {
    fn new(cff: &Cff<'_>, size: f32, scale: f32, blend_weights: &[f32]) -> Self {
        let mut hinter = Self {
            size,
            scale,
            blend_weights: blend_weights.into(),
            subfonts: Vec::new(),
        };
        let subfonts =
            (0..cff.subfont_count()).map(|number| Lazy::new(|| hinter.subfont(cff, number)));
        hinter.subfonts = subfonts.collect();
        hinter
    }

    /// Returns `None` if the subfont's matrix tilts or flips its level edges.
    #[cold]
    fn subfont(&self, cff: &Cff<'_>, number: usize) -> Result<Option<Subfont>, Error> {
        let (blues, matrix) = cff.blues(number, &self.blend_weights)?;
        if matrix.yx != 0.0 || matrix.yy <= 0.0 {
            return Ok(None);
        }
        let scale = matrix.yy * self.scale;
        let offset = matrix.dy * self.scale;
        let zones = fit_zones(&blues, scale, offset, self.size);
        Ok(Some(Subfont {
            zones,
            scale,
            offset,
        }))
    }

    fn fit<'z>(
        &'z self,
        job: Job<'_>,
        scratch: &mut OwnHintsScratch,
        measured_zones: impl FnOnce() -> Option<&'z Zones>,
    ) -> Result<bool, Error> {
        let hints = &scratch.stem_hints;
        let Some(cff) = job.face.cff.as_ref().filter(|_| !hints.stems().is_empty()) else {
            return Ok(false);
        };
        let number = hints.subfont();
        let subfont = self
            .subfonts
            .get(number)
            .map(|subfont| subfont.get(|| self.subfont(cff, number)));
        let subfont = match subfont {
            Some(Ok(Some(subfont))) => subfont,
            Some(Err(error)) => return Err(*error),
            _ => return Ok(false),
        };
        let zones = &subfont.zones;
        let setting = Setting {
            zones: if zones.is_empty() {
                measured_zones().unwrap_or(zones)
            } else {
                zones
            },
            size: self.size,
            scale: subfont.scale,
            offset: subfont.offset,
        };
        scratch
            .postscript
            .fit(job.cpu, hints, &setting, job.budget, job.points)?;
        Ok(true)
    }
}
