//! What a font says of its colour and bitmap glyphs.

use inkspan_decode::color::cpal::Cpal;
use inkspan_decode::color::{colr, eblc, sbix, svg};
use inkspan_decode::limits::Budget;
use inkspan_decode::{Hinting, Location, Scaler, Scratch};

use super::open::Font;
use crate::{GlyphId, Tag};

/// The form in which a font stores a glyph. All but outlines are drawn only by a strike with
/// [`color_glyphs`](crate::StrikeBuilder::color_glyphs).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GlyphKind {
    /// An outline, which may be blank.
    Outline,
    /// Outlines that are painted with colours and gradients, in `COLR`.
    Layers,
    /// A part of an SVG document, in `SVG `.
    Svg,
    /// A colour picture of a fixed size, in `sbix` or `CBDT`.
    ColorBitmap,
    /// Grey or 1-bit pixels of a fixed size, in `EBDT` or `bdat`, of a glyph that has no outline.
    Bitmap,
}

impl GlyphKind {
    /// Returns whether such a glyph has colours of its own.
    pub const fn is_color(self) -> bool {
        matches!(self, Self::Layers | Self::Svg | Self::ColorBitmap)
    }
}

/// One size in which a font stores bitmaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BitmapStrike {
    /// The size in pixels per em. At this size, glyphs keep their own pixels.
    pub size: u16,
    /// The table that holds the bitmaps: `sbix`, `CBDT`, `EBDT` or `bdat`.
    pub table: Tag,
    /// Whether they have colours of their own.
    pub is_color: bool,
}

impl Font {
    /// Returns the form in which the font stores a glyph. Of several forms, layers come first, then
    /// SVG, and then a colour bitmap. A glyph that the font lacks counts as an outline.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert!(!font.glyph_kind(font.glyph('A').unwrap_or_default()).is_color());
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn glyph_kind(&self, glyph: GlyphId) -> GlyphKind {
        use inkspan_decode::GlyphKind as Stored;
        match Stored::of(self.face(), glyph, &mut Budget::new()) {
            _ if glyph.get() >= self.glyph_count() => GlyphKind::Outline,
            Stored::Layers => GlyphKind::Layers,
            Stored::Svg => GlyphKind::Svg,
            Stored::ColorBitmap => GlyphKind::ColorBitmap,
            Stored::Bitmap if self.lacks_outline(glyph) => GlyphKind::Bitmap,
            Stored::Bitmap | Stored::Outline => GlyphKind::Outline,
        }
    }

    fn lacks_outline(&self, glyph: GlyphId) -> bool {
        let face = self.face();
        Scaler::new(face, 0.0, Location::default(), Hinting::None).is_ok_and(|scaler| {
            !scaler.has_outline(face, glyph, &mut Scratch::default(), &mut Budget::new())
        })
    }

    /// Returns whether the font has a table of colour glyphs, as an emoji font does.
    pub fn has_color_glyphs(&self) -> bool {
        let face = self.face();
        face.has_pictures()
            && (face.table(colr::TAG).or(face.table(svg::TAG)).is_some()
                || self.bitmap_strikes().any(|strike| strike.is_color))
    }

    /// Returns the number of palettes, among which
    /// [`StrikeBuilder::palette`](crate::StrikeBuilder::palette) chooses.
    pub fn palette_count(&self) -> u16 {
        Cpal::of(self.face()).palette_count()
    }

    /// Returns the colours of a palette, each as red, green, blue and straight alpha.
    pub fn palette(&self, index: u16) -> Option<impl ExactSizeIterator<Item = [u8; 4]> + Clone> {
        Some(Cpal::of(self.face()).palette(index)?.colors())
    }

    /// Returns the sizes in which the font stores bitmaps, in stored order.
    pub fn bitmap_strikes(&self) -> impl Iterator<Item = BitmapStrike> {
        let files = sbix::strike_sizes(self.face()).map(|size| BitmapStrike {
            size,
            table: sbix::TAG,
            is_color: true,
        });
        files.chain(eblc::strikes(self.face()).map(|strike| BitmapStrike {
            size: strike.size.into(),
            table: strike.table,
            is_color: strike.is_color(),
        }))
    }
}
