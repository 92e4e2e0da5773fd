//! An open font of either kind, with the name that messages call it by.

use anyhow::{Context, Result, bail, ensure};
use inkspan::{Font, GlyphId, Tag};
use inkspan_gly::GlyFont;

use crate::input::{self, Bytes};
use crate::installed::Found;

pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) font: AnyFont,
    /// The axis values of the design that was named, which `--instance` and `--var` override.
    pub(crate) variations: Vec<(Tag, f32)>,
}

pub(crate) enum AnyFont {
    Scalable(Font),
    /// Its glyph ids are positions in the file.
    Gly(GlyFile),
}

self_cell::self_cell!(
    pub(crate) struct GlyFile {
        owner: Bytes,
        #[covariant]
        dependent: GlyFont,
    }
);

impl GlyFile {
    /// Also checks the order of the glyphs, or a damaged file would seem to lack characters.
    pub(crate) fn open(bytes: Bytes) -> Result<Self> {
        let file = Self::try_new(bytes, |bytes| GlyFont::new(bytes.as_ref()))?;
        file.font().validate_order()?;
        Ok(file)
    }

    pub(crate) fn font(&self) -> GlyFont<'_> {
        *self.borrow_dependent()
    }
}

pub(crate) fn is_gly(bytes: &[u8]) -> bool {
    GlyFont::new(bytes).err() != Some(inkspan_gly::Error::NotGly)
}

impl Source {
    /// Opens face `index` of a file, which is recognised by its content.
    pub(crate) fn open(name: String, bytes: Bytes, index: u32) -> Result<Self> {
        let open = || -> Result<AnyFont> {
            if !is_gly(bytes.as_ref()) {
                return Ok(AnyFont::Scalable(Font::with_index(bytes, index)?));
            }
            ensure!(
                index == 0,
                "there is no face {index}: a gly file holds one face"
            );
            Ok(AnyFont::Gly(GlyFile::open(bytes)?))
        };
        Ok(Self {
            variations: Vec::new(),
            font: open().with_context(|| name.clone())?,
            name,
        })
    }

    /// Opens the font that is used when none is named.
    pub(crate) fn built_in(index: u32) -> Result<Self> {
        let name = "DejaVu Sans";
        let font = Font::with_index(dejavu::sans::regular(), index).context(name)?;
        Ok(Self {
            variations: Vec::new(),
            name: name.to_owned(),
            font: AnyFont::Scalable(font),
        })
    }

    pub(crate) fn of_found(found: &Found) -> Result<Self> {
        let Found { path, index, .. } = found;
        Ok(Self {
            variations: found.variations.clone(),
            ..Self::open(input::name(path), input::read(path)?, *index)?
        })
    }

    /// The font, for a command that needs outlines.
    pub(crate) fn scalable(&self) -> Result<&Font> {
        match &self.font {
            AnyFont::Scalable(font) => Ok(font),
            AnyFont::Gly(_) => {
                bail!(
                    "{}: a gly file holds bitmaps, and this needs a font with outlines",
                    self.name
                )
            }
        }
    }

    pub(crate) fn glyph_count(&self) -> u32 {
        match &self.font {
            AnyFont::Scalable(font) => font.glyph_count(),
            AnyFont::Gly(file) => file.font().glyph_count(),
        }
    }

    pub(crate) fn glyph(&self, character: char) -> Option<GlyphId> {
        match &self.font {
            AnyFont::Scalable(font) => font.glyph(character),
            AnyFont::Gly(file) => file
                .font()
                .glyph(character)
                .map(|glyph| GlyphId::new(glyph.index())),
        }
    }

    /// Every mapped character with its glyph, in ascending order.
    pub(crate) fn chars(&self) -> Box<dyn Iterator<Item = (char, GlyphId)> + '_> {
        match &self.font {
            AnyFont::Scalable(font) => Box::new(font.chars()),
            AnyFont::Gly(file) => Box::new(
                file.font()
                    .glyphs()
                    .filter_map(|glyph| Some((glyph.character()?, GlyphId::new(glyph.index())))),
            ),
        }
    }
}
