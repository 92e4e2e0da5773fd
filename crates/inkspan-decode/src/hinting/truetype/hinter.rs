//! Joins the interpreter to the assembler of `glyf` glyphs.

use inkspan_outline::{Outline, RawPoints};
use inkspan_simd::CpuToken;

use super::environment::Environment;
use super::glyph::GlyphHinter;
use super::strike_state::StrikeState;
use super::tricky::is_tricky;
use super::workspace::Workspace;
use crate::limits::Budget;
use crate::outlines::glyf::hinted::{HintedGlyphs, HintedScratch};
use crate::tables::hdmx::Widths;
use crate::{Error, Face, GlyphId, Hinting, Loaded, Location, Units};

/// Working memory for the assembler and the interpreter.
#[derive(Clone, Debug, Default)]
pub(crate) struct TrueTypeScratch {
    assembly: HintedScratch,
    workspace: Workspace,
}

impl TrueTypeScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            assembly: HintedScratch::new(cpu),
            workspace: Workspace::default(),
        }
    }

    /// Returns whether the programs of the glyph that was loaded last placed any point in y.
    pub(crate) fn has_touched_heights(&self) -> bool {
        self.workspace.has_touched_heights
    }
}

/// A face with `glyf` outlines whose `fpgm` and `prep` have run for one size and location.
#[derive(Clone, Debug)]
pub(crate) struct TrueTypeHinter {
    strike: StrikeState,
    glyphs: HintedGlyphs,
    /// If `hdmx` has advances for this size, they take the place of the hinted ones.
    widths: Option<Widths>,
    /// This is false for a tricky font whose hinting was not asked for.
    rounds_advances: bool,
}

impl TrueTypeHinter {
    /// Returns `None` if hinting does not apply, and an error if `fpgm` or `prep` fails.
    pub(crate) fn new(
        face: &Face<'_>,
        size: f32,
        location: &Location,
        hinting: Hinting,
    ) -> Result<Option<Self>, Error> {
        let is_tricky = is_tricky(face);
        if hinting == Hinting::None && !is_tricky {
            return Ok(None);
        }
        let Some(environment) = Environment::new(face, size, hinting != Hinting::Mono) else {
            return Ok(None);
        };
        let strike = StrikeState::new(face, environment, location, is_tricky)?;
        let widths = strike
            .fits_advances()
            .then(|| Widths::find(face, environment.ppem))
            .flatten();
        Ok(Some(Self {
            strike,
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
        scratch: &mut TrueTypeScratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        let hinter = GlyphHinter::new(&self.strike, &mut scratch.workspace);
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
