//! Loads glyphs of any format at one size and location.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Points, RawPoints};

use super::pictures;
use crate::error::InTable;
#[cfg(feature = "hinting")]
use crate::hinting::hinter::{GridFitter, HintingScratch};
use crate::limits::Budget;
use crate::outlines::glyf::exact::{self, Context, ExactScratch, Phantoms};
use crate::outlines::varc::{self, VarcScratch};
use crate::outlines::{cff, glyf};
use crate::tables::gvar;
use crate::tables::hvar::{self, AdvanceWeights};
use crate::variations::tuples::Place;
use crate::{Cause, Error, Face, GlyphId, Location, OutlineFormat};
use inkspan_simd::CpuToken;

/// Whether, and for what kind of pixels, a font's bytecode fits outlines to the grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Hinting {
    /// Outlines stay as they were designed.
    #[default]
    None,
    /// For grey pixels.
    Normal,
    /// For black and white pixels.
    Mono,
}

/// The unit of a loaded outline and its advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    /// Font units: the glyph is unhinted.
    Font,
    /// Pixels: the glyph is hinted.
    Pixels,
}

/// What is known of a glyph besides its outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loaded {
    /// How far the pen moves to the right.
    pub advance: f32,
    /// The unit of the outline and the advance.
    pub units: Units,
    /// Why hinting was given up, if it was. The glyph is then unhinted.
    pub hinting_error: Option<Error>,
}

impl Loaded {
    #[inline]
    pub(crate) fn unhinted(advance: f32) -> Self {
        Self {
            advance,
            units: Units::Font,
            hinting_error: None,
        }
    }
}

/// Working memory for loading glyphs. It never affects a result, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    glyf: ExactScratch,
    cff: cff::Scratch,
    varc: VarcScratch,
    /// For glyphs that are loaded only for their metrics.
    discarded: Outline,
    #[cfg(feature = "hinting")]
    hinting: HintingScratch,
}

impl Scratch {
    /// Memory for decoding with the given vector instructions, rather than the best that there are.
    pub fn with_simd(cpu: CpuToken) -> Self {
        Self {
            glyf: ExactScratch::new(cpu),
            cff: cff::Scratch::new(cpu),
            varc: VarcScratch::new(cpu),
            discarded: Outline::new(),
            #[cfg(feature = "hinting")]
            hinting: HintingScratch::new(cpu),
        }
    }
}

/// All that depends only on a face, a size, a location and a hinting mode, worked out once.
///
/// It must be used with the face that it was made for; another gives wrong glyphs or errors.
#[derive(Clone, Debug)]
pub struct Scaler {
    location: Location,
    is_varied: bool,
    /// Of the peaks that the glyphs in `gvar` share.
    shared_weights: Vec<f32>,
    /// Of the regions that `CFF2` blends.
    blend_weights: Vec<f32>,
    advance_weights: Option<AdvanceWeights<f32>>,
    vertical_advance_weights: Option<AdvanceWeights<f32>>,
    /// `None` where hinting does not apply, and an error where it should but cannot.
    #[cfg(feature = "hinting")]
    fitter: Option<Result<GridFitter, Error>>,
}

impl Scaler {
    /// A scaler for `size` pixels to the em. The size matters only to hinting.
    pub fn new(
        face: &Face<'_>,
        size: f32,
        location: Location,
        hinting: Hinting,
    ) -> Result<Self, Error> {
        #[cfg(not(feature = "hinting"))]
        let _ = (size, hinting);
        let (coords, is_varied) = (location.coords(), !location.is_default());
        let weigh = |tag| {
            let table = is_varied.then(|| face.table(tag)).flatten();
            table
                .map(|table| AdvanceWeights::new(table, coords))
                .transpose()
                .in_table(tag)
        };
        Ok(Self {
            is_varied,
            shared_weights: if is_varied {
                gvar::shared_weights(face, coords)?
            } else {
                Vec::new()
            },
            blend_weights: face
                .cff
                .as_ref()
                .map_or(Ok(Vec::new()), |cff| cff.region_weights(coords))?,
            advance_weights: weigh(hvar::TAG)?,
            vertical_advance_weights: weigh(hvar::VERTICAL_TAG)?,
            #[cfg(feature = "hinting")]
            fitter: GridFitter::new(face, size, &location, hinting).transpose(),
            location,
        })
    }

    /// Whether glyphs are hinted, but for variable composites and those whose programs run away.
    pub fn is_hinted(&self) -> bool {
        #[cfg(feature = "hinting")]
        return matches!(self.fitter, Some(Ok(_)));
        #[cfg(not(feature = "hinting"))]
        false
    }

    /// Where in the design space the glyphs are.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The unhinted advance in font units.
    pub fn advance(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
    ) -> Result<f32, Error> {
        for_glyph(face, glyph, || {
            self.varied_advance(face, glyph, self.phantoms(face, glyph, scratch)?)
        })
    }

    /// How far the pen moves down in vertical text, in font units, if the font says.
    pub fn vertical_advance(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
    ) -> Result<Option<f32>, Error> {
        for_glyph(face, glyph, || {
            let Some(vmtx) = face.vmtx() else {
                return Ok(None);
            };
            let phantoms = self.phantoms(face, glyph, scratch)?;
            let glyph = phantoms.map_or(glyph, |phantoms| phantoms.glyph());
            let delta = match self
                .vertical_advance_weights
                .as_ref()
                .zip(face.table(hvar::VERTICAL_TAG))
            {
                Some((weights, table)) => {
                    weights.delta(table, glyph).in_table(hvar::VERTICAL_TAG)?
                }
                None => phantoms.map_or(0.0, |phantoms| phantoms.vertical_advance_delta()),
            };
            Ok(Some(f32::from(vmtx.advance(glyph)) + delta))
        })
    }

    /// Starts to bring the data of `glyph` into the cache, so that loading it a little later waits less.
    #[inline]
    pub fn prefetch(&self, face: &Face<'_>, glyph: GlyphId) {
        face.hmtx.prefetch(glyph);
        match &face.cff {
            Some(cff) => cff.prefetch(glyph),
            None => glyf::prefetch(face, glyph),
        }
    }

    /// Replaces `outline` with that of `glyph`. After an error it is empty.
    #[inline]
    pub fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        #[cfg(feature = "hinting")]
        if let Some(fitter) = &self.fitter
            && !varc::covers(face, glyph)
        {
            return self.load_hinted(fitter, face, glyph, scratch, outline);
        }
        self.load_unhinted(face, glyph, scratch, outline)
            .map(Loaded::unhinted)
    }

    /// Falls back on the unhinted glyph, which also tells a broken glyph from a broken program.
    #[cfg(feature = "hinting")]
    #[inline(never)]
    fn load_hinted(
        &self,
        fitter: &Result<GridFitter, Error>,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        outline.clear();
        let fitter = fitter.as_ref().map_err(|error| *error);
        let hinting_error = match fitter.and_then(|fitter| {
            fitter.load(
                face,
                glyph,
                &mut scratch.hinting,
                &mut Budget::new(),
                outline,
            )
        }) {
            Ok(loaded) => return refuse_picture(face, glyph, outline.points()).map(|()| loaded),
            // Some kinds of glyph are never hinted, and that is no failure.
            Err(Error {
                cause: Cause::Unsupported(_),
                ..
            }) => None,
            Err(error) => Some(error),
        };
        Ok(Loaded {
            hinting_error,
            ..Loaded::unhinted(self.load_unhinted(face, glyph, scratch, outline)?)
        })
    }

    /// Gives the advance.
    fn load_unhinted(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<f32, Error> {
        outline.clear();
        let advance = for_glyph(face, glyph, || {
            self.append(face, glyph, scratch, outline.points_mut())
        });
        advance.inspect_err(|_| outline.clear())
    }

    #[inline(always)]
    fn append(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        points: &mut Points<f32>,
    ) -> Result<f32, Error> {
        face.hmtx.prefetch(glyph);
        let budget = &mut Budget::new();
        if let Some(table) = face.tables.varc
            && varc::append(
                face,
                table,
                glyph,
                self.location.coords(),
                &mut scratch.varc,
                budget,
                points,
            )?
        {
            return self.advance(face, glyph, scratch);
        }
        let place = self.place();
        let context = Context {
            place: place.as_ref(),
            depth: 0,
        };
        let phantoms = match face.outline_format() {
            Some(OutlineFormat::Glyf) => Some(exact::append(
                face,
                glyph,
                context,
                &mut scratch.glyf,
                budget,
                points,
            )?),
            _ => None,
        };
        if let Some(cff) = &face.cff {
            cff.append(glyph, &self.blend_weights, &mut scratch.cff, budget, points)?;
        }
        refuse_picture(face, glyph, points)?;
        self.varied_advance(face, glyph, phantoms)
    }

    #[inline]
    fn place(&self) -> Option<Place<'_, f32>> {
        self.is_varied.then(|| Place {
            coords: self.location.coords(),
            shared_weights: &self.shared_weights,
        })
    }

    /// Only a `glyf` glyph has phantom points, and it must be loaded to find them.
    fn phantoms(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
    ) -> Result<Option<Phantoms>, Error> {
        if face.outline_format() != Some(OutlineFormat::Glyf) {
            return Ok(None);
        }
        let (place, points) = (self.place(), scratch.discarded.points_mut());
        let context = Context {
            place: place.as_ref(),
            depth: 0,
        };
        points.clear();
        exact::append(
            face,
            glyph,
            context,
            &mut scratch.glyf,
            &mut Budget::default(),
            points,
        )
        .map(Some)
    }

    #[inline(always)]
    fn varied_advance(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        phantoms: Option<Phantoms>,
    ) -> Result<f32, Error> {
        let glyph = phantoms.map_or(glyph, |phantoms| phantoms.glyph());
        let delta = match self.advance_weights.as_ref().zip(face.tables.hvar) {
            Some((weights, table)) => weights.delta(table, glyph).in_table(hvar::TAG)?,
            None => phantoms.map_or(0.0, |phantoms| phantoms.advance_delta()),
        };
        Ok(f32::from(face.hmtx.advance(glyph)) + delta)
    }
}

/// Tells a glyph that exists only as a picture from a blank one.
#[inline]
fn refuse_picture(face: &Face<'_>, glyph: GlyphId, points: &Points<f32>) -> Result<(), Error> {
    // Some picture fonts give each glyph two stray points, to set its box.
    let has_ink = || points.contour_ranges().any(|contour| contour.len() > 2);
    if face.tables.has_pictures && !has_ink() && pictures::has_picture(face, glyph) {
        return Err(Error::new(Cause::ColorOnly));
    }
    Ok(())
}

/// Does `work` if the face has `glyph`, and names the glyph in any error.
#[inline(always)]
fn for_glyph<T>(
    face: &Face<'_>,
    glyph: GlyphId,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let count = face.glyph_count();
    let result = if glyph.get() < count {
        work()
    } else {
        Err(Error::new(Cause::NoSuchGlyph { count }))
    };
    result.map_err(|error| Error {
        glyph: Some(glyph),
        ..face.directory.explain(error)
    })
}
