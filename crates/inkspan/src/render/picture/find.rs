//! Chooses the table that a glyph is drawn from: `COLR`, `SVG `, `sbix` or `CBDT`, the outline, and
//! last `EBDT`. A table that this build cannot draw is passed over.

use inkspan_decode::GlyphId;
use inkspan_decode::color::colr::{Colr, Root};
use inkspan_decode::color::eblc::{self, Stored};
#[cfg(feature = "color-png")]
use inkspan_decode::color::sbix::{self, SbixPicture};

#[cfg(feature = "color-svg")]
use super::svg::{Documents, SvgGlyph};
use crate::render::loader::Loader;
use crate::strike::PictureSettings;
use crate::{Error, ErrorKind, Strike};

/// A glyph that has been found, and is yet to be read.
pub(super) enum Picture<'a> {
    Layers(Root),
    #[cfg(feature = "color-svg")]
    Svg(SvgGlyph),
    #[cfg(feature = "color-png")]
    Sbix(SbixPicture<'a>),
    ColorBitmap(Stored<'a>),
    GrayBitmap(Stored<'a>),
}

#[cfg(any(
    feature = "atlas",
    feature = "gly",
    feature = "text",
    feature = "tiles"
))]
impl Picture<'_> {
    pub(super) fn kind(&self) -> crate::GlyphKind {
        use crate::GlyphKind;
        match self {
            Self::Layers(_) => GlyphKind::Layers,
            #[cfg(feature = "color-svg")]
            Self::Svg(_) => GlyphKind::Svg,
            #[cfg(feature = "color-png")]
            Self::Sbix(_) => GlyphKind::ColorBitmap,
            Self::ColorBitmap(_) => GlyphKind::ColorBitmap,
            Self::GrayBitmap(_) => GlyphKind::Bitmap,
        }
    }
}

/// What is remembered from one search to the next.
#[derive(Default)]
pub(super) struct Finder {
    #[cfg(feature = "color-svg")]
    documents: Documents,
}

impl Finder {
    /// Returns the picture that the strike draws for a glyph, or `None` if it draws the outline.
    pub(super) fn find<'a>(
        &mut self,
        strike: &'a Strike,
        settings: &PictureSettings,
        glyph: GlyphId,
        loader: &mut Loader,
    ) -> Result<Option<Picture<'a>>, Error> {
        let face = strike.font().face();
        if glyph.get() >= face.glyph_count() {
            return Ok(None);
        }
        if settings.prefers_outlines
            && face.outline_format().is_some()
            && loader.load(strike, glyph).is_ok()
        {
            return Ok(None);
        }
        if let Some(picture) = self.find_color(strike, glyph)? {
            return Ok(Some(picture));
        }
        let Some(stored) = eblc::find(face, glyph, strike.size(), false)? else {
            return Ok(None);
        };
        // In a font without outlines, even a blank bitmap counts, for the sake of its advance.
        let lacks_outline = face.outline_format().is_none()
            || loader
                .load(strike, glyph)
                .is_err_and(|error| error.kind() == ErrorKind::ColorOnly);
        Ok(lacks_outline.then_some(Picture::GrayBitmap(stored)))
    }

    fn find_color<'a>(
        &mut self,
        strike: &'a Strike,
        glyph: GlyphId,
    ) -> Result<Option<Picture<'a>>, Error> {
        let face = strike.font().face();
        if let Some(root) = Colr::of(face).root(glyph) {
            return Ok(Some(Picture::Layers(root)));
        }
        #[cfg(feature = "color-svg")]
        if let Some(element) = self.documents.find(strike.font(), glyph)? {
            return Ok(Some(Picture::Svg(element)));
        }
        #[cfg(feature = "color-png")]
        if let Some(picture) = sbix::find(face, glyph, strike.size())? {
            return Ok(Some(Picture::Sbix(picture)));
        }
        let stored = eblc::find(face, glyph, strike.size(), true)?;
        let can_draw = |stored: &Stored<'_>| cfg!(feature = "color-png") || stored.png().is_none();
        Ok(stored.filter(can_draw).map(Picture::ColorBitmap))
    }
}
