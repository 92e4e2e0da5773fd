//! Grid fitting by TrueType bytecode, with the points and advances of FreeType 2.14.
//!
//! [`setup`] runs `fpgm` and `prep` once, and freezes what they leave. [`glyph`] runs a glyph's
//! programs on top of that, when the composite assembler calls for it. Both use the [`machine`] and
//! its [`instructions`].

mod definitions;
mod glyph;
mod halt;
mod instructions;
mod machine;
mod opcode;
mod overlay;
mod rounding;
mod setup;
mod stack;
mod tricky;
mod vector;
mod workspace;
mod zones;

use inkspan_outline::Outline;

use self::glyph::GlyphHinter;
use self::machine::Environment;
use self::setup::Frozen;
use self::workspace::Workspace;
use crate::glyf::hinted::{HintedLocation, HintedScratch, load_hinted};
use crate::lanes::Vectors;
use crate::limits::Budget;
use crate::tables::hdmx::Widths;
use crate::{Error, Face, GlyphId, Hinting, Loaded, Location, OutlineFormat, Units};

/// Working memory for hinted glyphs.
#[derive(Clone, Debug, Default)]
pub(crate) struct HintingScratch {
    assembly: HintedScratch,
    workspace: Workspace,
}

impl HintingScratch {
    pub(crate) fn new(vectors: Vectors) -> Self {
        Self { assembly: HintedScratch::new(vectors), workspace: Workspace::default() }
    }
}

/// A face made ready for hinting at one size and location.
#[derive(Clone, Debug)]
pub(crate) struct GridFitter {
    frozen: Frozen,
    location: Option<HintedLocation>,
    /// Advances that the font's maker stored for this size, which take the place of hinted ones.
    widths: Option<Widths>,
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
        let is_tricky = tricky::is_tricky(face);
        if hinting == Hinting::None && !is_tricky {
            return Ok(None);
        }
        let Some(environment) = Environment::new(face, size, hinting != Hinting::Mono) else {
            return Ok(None);
        };
        let frozen = Frozen::new(face, environment, location, is_tricky)?;
        let uses_widths = frozen.runs_glyph_programs() && !frozen.is_backward_compatible;
        let widths = uses_widths.then(|| Widths::find(face, environment.ppem)).flatten();
        Ok(Some(Self { frozen, location: HintedLocation::new(face, location)?, widths }))
    }

    /// Fills the empty `outline` with `glyph` in pixels. After an error it may hold anything.
    pub(crate) fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut HintingScratch,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        let HintingScratch { assembly, workspace } = scratch;
        let hinter = &mut GlyphHinter::new(&self.frozen, workspace);
        let (location, budget) = (self.location.as_ref(), &mut Budget::default());
        let advance = load_hinted(face, glyph, location, hinter, assembly, budget, outline.points_mut())?;
        let stored = self.widths.and_then(|widths| widths.get(face, glyph));
        let advance = stored.map_or(advance.round().to_f32(), f32::from);
        Ok(Loaded { advance, units: Units::Pixels, hinting_error: None })
    }
}
