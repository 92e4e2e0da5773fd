//! Loads glyphs of any format at one size and location.

use inkspan_outline::Outline;

use crate::limits::Budget;
use crate::{Cause, Error, Face, GlyphId, Location, OutlineFormat};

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
        Self { advance, units: Units::Font, hinting_error: None }
    }
}

/// Working memory for loading glyphs. It never affects a result, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Scratch {}

/// All that depends only on a face, a size, a location and a hinting mode, worked out once.
///
/// It must be used with the face that it was made for; another gives wrong glyphs or errors.
#[derive(Clone, Debug)]
pub struct Scaler {
    location: Location,
}

impl Scaler {
    /// A scaler for `size` pixels to the em. The size matters only to hinting.
    pub fn new(face: &Face<'_>, size: f32, location: Location, hinting: Hinting) -> Result<Self, Error> {
        let _ = (face, size, hinting);
        Ok(Self { location })
    }

    /// Where in the design space the glyphs are.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// The unhinted advance in font units.
    pub fn advance(&self, face: &Face<'_>, glyph: GlyphId, _scratch: &mut Scratch) -> Result<f32, Error> {
        Ok(face.hmtx.advance(glyph).into())
    }

    /// Replaces `outline` with that of `glyph`. After an error it is empty.
    pub fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        outline.clear();
        self.load_any_format(face, glyph, scratch, outline).map_err(|error| {
            outline.clear();
            Error { glyph: Some(glyph), ..face.directory.explain(error) }
        })
    }

    #[inline]
    fn load_any_format(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut Scratch,
        _outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        if glyph.get() >= face.glyph_count() {
            return Err(Error::new(Cause::NoSuchGlyph { count: face.glyph_count() }));
        }
        let _budget = &mut Budget::default();
        match face.outline_format() {
            Some(OutlineFormat::Glyf) => Err(Error::unsupported("glyf")),
            Some(OutlineFormat::Cff | OutlineFormat::Cff2) => Err(Error::unsupported("CFF")),
            None => self.advance(face, glyph, scratch).map(Loaded::unhinted),
        }
    }
}
