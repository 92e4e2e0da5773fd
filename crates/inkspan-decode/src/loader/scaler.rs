//! What all the glyphs of a face share at one size and location.

use alloc::vec::Vec;

use inkspan_outline::Points;

use super::loaded::Hinting;
use crate::error::InTable;
#[cfg(feature = "hinting")]
use crate::hinting::hinter::Hinter;
use crate::limits::Budget;
use crate::outlines::glyf::exact::{self, Context, ExactScratch, Phantoms};
use crate::tables::hvar::{self, AdvanceWeights};
use crate::variations::tuples::TupleLocation;
use crate::{Cause, Error, Face, GlyphId, Location, OutlineFormat};

/// All that depends only on a face, a size, a location and a hinting mode, worked out once.
///
/// It must be used with the face that it was made for; another gives wrong glyphs or errors.
#[derive(Clone, Debug)]
pub struct Scaler {
    pub(super) location: Location,
    /// Whether the location differs from the font's default.
    pub(super) is_varied: bool,
    /// The weight of each peak that the glyphs in `gvar` share.
    shared_weights: Vec<f32>,
    /// The weight of each region that `CFF2` blends.
    pub(super) blend_weights: Vec<f32>,
    /// The weights for `HVAR`, if the font has that table and is varied.
    pub(super) advance_weights: Option<AdvanceWeights<f32>>,
    /// The weights for `VVAR`, if the font has that table and is varied.
    pub(super) vertical_advance_weights: Option<AdvanceWeights<f32>>,
    /// This is `None` where hinting does not apply, and an error where it should apply but cannot.
    #[cfg(feature = "hinting")]
    pub(super) hinter: Option<Result<Hinter, Error>>,
}

impl Scaler {
    /// Returns a scaler for `size` pixels to the em. The size matters only to hinting.
    pub fn new(
        face: &Face<'_>,
        size: f32,
        location: Location,
        hinting: Hinting,
    ) -> Result<Self, Error> {
        #[cfg(not(feature = "hinting"))]
        let _ = (size, hinting);
        let coords = location.coords();
        let is_varied = !location.is_default();
        let shared_weights = if is_varied {
            face.shared_weights(coords)?
        } else {
            Vec::new()
        };
        let blend_weights = match &face.cff {
            Some(cff) => cff.region_weights(coords)?,
            None => Vec::new(),
        };
        let weigh_advances = |tag| {
            let table = is_varied.then(|| face.table(tag)).flatten();
            let weights = table.map(|table| AdvanceWeights::new(table, coords));
            weights.transpose().in_table(tag)
        };
        let scaler = Self {
            is_varied,
            shared_weights,
            blend_weights,
            advance_weights: weigh_advances(hvar::TAG)?,
            vertical_advance_weights: weigh_advances(hvar::VERTICAL_TAG)?,
            #[cfg(feature = "hinting")]
            hinter: Hinter::by_bytecode(face, size, &location, hinting).transpose(),
            location,
        };
        #[cfg(feature = "hinting")]
        let scaler = scaler.with_height_hinter(face, size, hinting);
        Ok(scaler)
    }

    /// Returns whether hinting can make an advance differ from the unhinted one.
    pub fn hints_advances(&self) -> bool {
        #[cfg(feature = "hinting")]
        return matches!(self.hinter, Some(Ok(Hinter::TrueType(_))));
        #[cfg(not(feature = "hinting"))]
        false
    }

    /// Returns whether glyphs are hinted. Even then, some may not be, such as icons and those whose
    /// hints are faulty.
    pub fn is_hinted(&self) -> bool {
        #[cfg(feature = "hinting")]
        return matches!(self.hinter, Some(Ok(_)));
        #[cfg(not(feature = "hinting"))]
        false
    }

    /// Returns where in the design space the glyphs are.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Appends the unhinted `glyph` from `glyf` and returns its phantom points. In a font with
    /// another outline format, it does nothing and returns `None`.
    #[inline(always)]
    pub(super) fn append_glyf(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut ExactScratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<Option<Phantoms>, Error> {
        if face.outline_format() != Some(OutlineFormat::Glyf) {
            return Ok(None);
        }
        let place = self.place();
        let context = Context {
            place: place.as_ref(),
            depth: 0,
        };
        exact::append(face, glyph, context, scratch, budget, points).map(Some)
    }

    /// Returns where `gvar` is applied, or `None` at the default location.
    #[inline(always)]
    pub(super) fn place(&self) -> Option<TupleLocation<'_, f32>> {
        self.is_varied.then(|| TupleLocation {
            coords: self.location.coords(),
            shared_weights: &self.shared_weights,
        })
    }
}

/// Does `work` if the face has `glyph`, and names the glyph in any error.
#[inline(always)]
pub(super) fn for_glyph<T>(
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
