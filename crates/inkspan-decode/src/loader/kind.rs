//! Says what a glyph is, without loading it.

use super::{bitmaps, pictures};
use crate::limits::Budget;
use crate::{Face, GlyphId, Tag};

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
    /// The glyph is an image in `sbix`, `CBDT`, `EBDT` or `bdat`.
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
        let table = |tag| face.table(Tag::new(tag)).unwrap_or_default();
        let colr = table(b"COLR");
        if pictures::has_layers(colr, glyph) == Ok(true)
            || pictures::has_paint(colr, glyph) == Ok(true)
        {
            return Self::Layers;
        }
        if pictures::has_document(table(b"SVG "), glyph) == Ok(true) {
            return Self::Svg;
        }
        if bitmaps::has_sbix_image(table(b"sbix"), glyph) == Ok(true) {
            return Self::Bitmap;
        }
        for (locations, data) in bitmaps::TABLES {
            if bitmaps::has_bitmap(table(locations), table(data), glyph, budget) == Ok(true) {
                return Self::Bitmap;
            }
        }
        Self::Outline
    }
}
