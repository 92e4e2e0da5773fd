//! The kinds of hinting that a strike can have, and their working memory.

use alloc::boxed::Box;

use inkspan_simd::CpuToken;

use super::auto::hinter::{AutoHinter, AutoScratch};
use super::own_hints::{OwnHints, OwnHintsScratch};
use super::truetype::{TrueTypeHinter, TrueTypeScratch};
use crate::{Error, Face, Hinting, Location, OutlineFormat};

/// Working memory for every kind of [`Hinter`].
#[derive(Clone, Debug, Default)]
pub(crate) struct HintingScratch {
    pub cpu: CpuToken,
    pub truetype: TrueTypeScratch,
    /// This is allocated at its first use.
    pub heights: Option<Box<HeightScratch>>,
}

impl HintingScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            cpu,
            truetype: TrueTypeScratch::new(cpu),
            heights: None,
        }
    }
}

/// Working memory for a [`HeightHinter`].
#[derive(Clone, Debug)]
pub(crate) struct HeightScratch {
    pub own: OwnHintsScratch,
    pub auto: AutoScratch,
}

impl HeightScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            own: OwnHintsScratch::new(cpu),
            auto: AutoScratch::default(),
        }
    }
}

/// A face made ready for hinting at one size and location.
#[derive(Clone, Debug)]
pub(crate) enum Hinter {
    /// The font's own bytecode decides the points of its `glyf` outlines, and their advances.
    TrueType(Box<TrueTypeHinter>),
    /// Only heights are fitted.
    Heights(Box<HeightHinter>),
}

/// Fits heights by the font's own hints, and by the autohinter where a glyph has none.
#[derive(Clone, Debug)]
pub(crate) struct HeightHinter {
    /// The size in pixels per em.
    pub size: f32,
    /// The number of pixels in a font unit.
    pub scale: f32,
    pub own_hints: OwnHints,
    pub auto: AutoHinter,
}

impl Hinter {
    /// Returns `None` unless bytecode has the last word, and an error if the font's own set-up fails.
    ///
    /// It has in every mode if the font assembles its glyphs by bytecode.
    pub(crate) fn by_bytecode(
        face: &Face<'_>,
        size: f32,
        location: &Location,
        hinting: Hinting,
    ) -> Result<Option<Self>, Error> {
        if face.outline_format() != Some(OutlineFormat::Glyf) {
            return Ok(None);
        }
        let hinting = if hinting.fits_only_heights() {
            Hinting::None
        } else {
            hinting
        };
        let hinter = TrueTypeHinter::new(face, size, location, hinting)?;
        Ok(hinter.map(|hinter| Self::TrueType(hinter.into())))
    }
}
