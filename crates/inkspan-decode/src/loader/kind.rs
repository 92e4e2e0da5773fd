//! Says what a glyph is, without loading it.

use crate::color::colr::Colr;
use crate::color::{eblc, sbix, svg};
use crate::limits::Budget;
use crate::{Face, GlyphId};

/// The form in which a font stores a glyph.
///
/// A glyph that is stored as a picture may have an outline as well, for programs that draw no
/// pictures. [`Scaler::has_outline`](crate::Scaler::has_outline) tells whether it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlyphKind {
    /// The glyph is an outline and nothing else. The outline may be blank.
    Outline,
    /// The glyph is a stack of coloured outlines, in `COLR`.
    Layers,
    /// The glyph is part of a document in `SVG `.
    Svg,
    /// The glyph is a colour image, in `sbix` or `CBDT`.
    ColorBitmap,
    /// The glyph is a grey image, in `EBDT` or `bdat`.
    Bitmap,
}

impl GlyphKind {
    /// Looks `glyph` up in the font's picture tables. A damaged table counts as having no pictures.
    /// If several tables have the glyph, the scalable forms come first.
    #[inline]
    pub fn of(face: &Face<'_>, glyph: GlyphId, budget: &mut Budget) -> Self {
        match u16::try_from(glyph.get()) {
            Ok(glyph) if face.tables.has_pictures => Self::look_up(face, glyph, budget),
            _ => Self::Outline,
        }
    }

    #[cold]
    fn look_up(face: &Face<'_>, glyph: u16, budget: &mut Budget) -> Self {
        if Colr::of(face).root(glyph.into()).is_some() {
            return Self::Layers;
        }
        if svg::document(face, glyph.into()).is_some() {
            return Self::Svg;
        }
        if sbix::has_picture(face, glyph) {
            return Self::ColorBitmap;
        }
        match eblc::first_with_ink(face, glyph, budget) {
            Ok(Some(strike)) if strike.is_color() => Self::ColorBitmap,
            Ok(Some(_)) => Self::Bitmap,
            Ok(None) | Err(_) => Self::Outline,
        }
    }
}
