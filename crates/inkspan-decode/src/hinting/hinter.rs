//! Decides whether hinting applies, and joins the interpreter to the assembler of `glyf` glyphs.

use inkspan_outline::{Outline, RawPoints};

use crate::hinting::truetype::{Environment, Frozen, GlyphHinter, Workspace, is_tricky};
use crate::limits::Budget;
use crate::outlines::glyf::hinted::{HintedGlyphs, HintedScratch};
use crate::tables::hdmx::Widths;
use crate::{Error, Face, GlyphId, Hinting, Loaded, Location, OutlineFormat, Units};
use inkspan_simd::CpuToken;

/// Working memory for hinted glyphs.
#[derive(Clone, Debug, Default)]
pub(crate) struct HintingScratch {
    assembly: HintedScratch,
    workspace: Workspace,
}

impl HintingScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            assembly: HintedScratch::new(cpu),
            workspace: Workspace::default(),
        }
    }
}

/// A face made ready for hinting at one size and location.
#[derive(Clone, Debug)]
pub(crate) struct GridFitter {
    frozen: Frozen,
    glyphs: HintedGlyphs,
    /// Advances that the font's maker stored for this size, which take the place of hinted ones.
    widths: Option<Widths>,
    /// False for a tricky font whose hinting was not asked for.
    rounds_advances: bool,
}

impl GridFitter {
    /// `None` where hinting does not apply, and an error where the font's own set-up fails.
    pub(crate) fn new(
        face: &Face<'_>,
        size: f32,
        location: &Location,
        hinting: Hinting,
    ) -> Result<Option<Self>, Error> {
        if face.outline_format() != Some(OutlineFormat::Glyf) {
            return Ok(None);
        }
        let is_tricky = is_tricky(face);
        if hinting == Hinting::None && !is_tricky {
            return Ok(None);
        }
        let Some(environment) = Environment::new(face, size, hinting != Hinting::Mono) else {
            return Ok(None);
        };
        let frozen = Frozen::new(face, environment, location, is_tricky)?;
        let widths = frozen
            .fits_advances()
            .then(|| Widths::find(face, environment.ppem))
            .flatten();
        Ok(Some(Self {
            frozen,
            glyphs: HintedGlyphs::new(face, location)?,
            widths,
            rounds_advances: hinting != Hinting::None,
        }))
    }

    /// Fills the empty `outline` with `glyph` in pixels. After an error it may hold anything.
    pub(crate) fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut HintingScratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        let hinter = GlyphHinter::new(&self.frozen, &mut scratch.workspace);
        let advance = self.glyphs.load(
            face,
            glyph,
            hinter,
            &mut scratch.assembly,
            budget,
            outline.points_mut(),
        )?;
        let stored = self.widths.and_then(|widths| widths.get(face, glyph));
        let advance = if self.rounds_advances {
            advance.round()
        } else {
            advance
        };
        let advance = stored.map_or(advance.to_f32(), f32::from);
        Ok(Loaded {
            advance,
            units: Units::Pixels,
            hinting_error: None,
        })
    }
}
