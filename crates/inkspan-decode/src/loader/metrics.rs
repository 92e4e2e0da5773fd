//! Finds a glyph's unhinted advances, and decodes its outline only if they depend on it.

use inkspan_outline::RawPoints;

use super::scaler::{Scaler, for_glyph};
use super::scratch::Scratch;
use crate::error::InTable;
use crate::limits::Budget;
use crate::outlines::glyf;
use crate::outlines::glyf::exact::{Phantoms, own_phantoms};
use crate::tables::hvar;
use crate::{Error, Face, GlyphId, OutlineFormat, Tag};

impl Scaler {
    /// Returns the unhinted advance in font units.
    pub fn advance(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<f32, Error> {
        for_glyph(face, glyph, || {
            if let Some(source) = self.source_in_tables(face, glyph, budget)? {
                return self.varied_advance(face, source, None);
            }
            let phantoms = self.phantoms(face, glyph, scratch, budget)?;
            self.varied_advance(face, glyph, phantoms)
        })
    }

    /// Returns how far the pen moves down in vertical text, in font units, if the font says.
    /// `USE_MY_METRICS` lends only horizontal metrics, so it has no say here.
    pub fn vertical_advance(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<Option<f32>, Error> {
        for_glyph(face, glyph, || {
            let Some(vmtx) = face.vmtx() else {
                return Ok(None);
            };
            let vvar = face.table(hvar::VERTICAL_TAG);
            let is_glyf = face.outline_format() == Some(OutlineFormat::Glyf);
            let delta = match (
                self.vertical_advance_weights.as_ref().zip(vvar),
                self.place(),
            ) {
                (Some((weights, vvar)), _) => {
                    weights.delta(vvar, glyph).in_table(hvar::VERTICAL_TAG)?
                }
                (None, Some(place)) if is_glyf => {
                    let points = scratch.discarded.points_mut();
                    points.clear();
                    own_phantoms(face, glyph, &place, &mut scratch.glyf, budget, points)?
                        .vertical_advance_delta()
                }
                (None, _) => 0.0,
            };
            Ok(Some(f32::from(vmtx.advance(glyph)) + delta))
        })
    }

    /// Returns the advance in `hmtx`, varied by `HVAR` or else by the glyph's phantom points.
    #[inline(always)]
    pub(super) fn varied_advance(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        phantoms: Option<Phantoms>,
    ) -> Result<f32, Error> {
        let source = phantoms.map_or(glyph, |phantoms| phantoms.glyph());
        let delta = match self.advance_weights.as_ref().zip(face.tables.hvar) {
            Some((weights, table)) => weights.delta(table, source).in_table(hvar::TAG)?,
            None => phantoms.map_or(0.0, |phantoms| phantoms.advance_delta()),
        };
        Ok(f32::from(face.hmtx.advance(source)) + delta)
    }

    /// Returns the glyph whose entries in `hmtx` and `HVAR` give the advance of `glyph`, or `None`
    /// if the advance also depends on phantom points.
    fn source_in_tables(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        budget: &mut Budget,
    ) -> Result<Option<GlyphId>, Error> {
        if face.outline_format() != Some(OutlineFormat::Glyf) {
            return Ok(Some(glyph));
        }
        let uses_gvar = self.advance_weights.is_none() && face.table(Tag::new(b"gvar")).is_some();
        if uses_gvar && self.is_varied {
            return Ok(None);
        }
        let mut search_budget = budget.clone();
        let source = glyf::metrics_source(face, glyph, &mut search_budget)?;
        // A variable composite sets axes for its components, so `gvar` can move their phantom
        // points even at the font's default location.
        if uses_gvar && source.is_in_variable_composite {
            // Decoding visits the same components again, and they must count only once.
            return Ok(None);
        }
        *budget = search_budget;
        Ok(Some(source.glyph))
    }

    /// Decodes the glyph to find its phantom points, which only a `glyf` glyph has.
    fn phantoms(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<Option<Phantoms>, Error> {
        let points = scratch.discarded.points_mut();
        points.clear();
        self.append_glyf(face, glyph, &mut scratch.glyf, budget, points)
    }
}
