//! Runs the programs of one glyph and of its components.

use super::graphics_state::Compatibility;
use super::halt::Halt;
use super::machine::{Contours, Program};
use super::strike_state::StrikeState;
use super::workspace::{Job, Workspace};
use super::zones::{PHANTOM_COUNT, ZonePoint};
use crate::limits::Budget;
use crate::{Error, F26Dot6, Fixed};

/// A glyph's instructions, and all that they work on but the positions of its points.
pub(crate) struct GlyphProgram<'a> {
    pub instructions: &'a [u8],
    pub is_composite: bool,
    /// Each point has a byte of flags, but the phantom points have none.
    pub flags: &'a mut [u8],
    /// Each value is one past a contour's last point, plus `first_point`.
    pub contour_ends: &'a [u32],
    pub first_point: u32,
}

/// The interpreter for one glyph. A component sees what earlier components wrote, but no other
/// glyph does.
pub(crate) struct GlyphHinter<'a> {
    strike: &'a StrikeState,
    workspace: &'a mut Workspace,
    is_backward_compatible: bool,
}

impl<'a> GlyphHinter<'a> {
    #[inline]
    pub(super) fn new(strike: &'a StrikeState, workspace: &'a mut Workspace) -> Self {
        workspace.reset();
        Self {
            strike,
            workspace,
            is_backward_compatible: strike.is_backward_compatible,
        }
    }

    /// Returns the factor that converts font units to 26.6 pixels.
    #[inline]
    pub(crate) fn scale(&self) -> Fixed {
        self.strike.environment.scale
    }

    /// Returns whether the glyph is for grey pixels.
    #[inline]
    pub(crate) fn is_smooth(&self) -> bool {
        self.strike.environment.is_smooth
    }

    #[inline]
    pub(crate) fn runs_programs(&self) -> bool {
        self.strike.runs_glyph_programs()
    }

    /// Returns whether x and y are fitted to the grid. Backward compatibility leaves x alone.
    #[inline]
    pub(crate) fn fitted_axes(&self) -> [bool; 2] {
        [
            self.runs_programs() && !self.is_backward_compatible,
            self.runs_programs(),
        ]
    }

    /// Rounds the phantom points, which start on the grid even in a glyph without instructions.
    #[inline(always)]
    pub(crate) fn round_phantoms(
        mut phantoms: [ZonePoint; PHANTOM_COUNT],
    ) -> [ZonePoint; PHANTOM_COUNT] {
        for (index, node) in phantoms.iter_mut().enumerate() {
            // The first two phantom points give metrics in x, and the last two in y.
            let coordinate = &mut node.current[index / 2];
            *coordinate = F26Dot6(*coordinate).round().0;
        }
        phantoms
    }

    /// Returns the space where the caller puts `count` points and then the phantom points, before
    /// it calls [`Self::run`].
    #[inline]
    pub(crate) fn reserve_points(&mut self, count: usize) -> &mut [ZonePoint] {
        self.workspace
            .glyph_nodes(self.strike, count + PHANTOM_COUNT)
    }

    /// Runs a program, and returns the points as it left them.
    ///
    /// A runaway loop or recursion is an error. After any other fault the points stay as they are,
    /// because released fonts have such faults.
    pub(crate) fn run(
        &mut self,
        glyph: GlyphProgram<'_>,
        budget: &mut Budget,
    ) -> Result<&[ZonePoint], Error> {
        let count = glyph.flags.len();
        let steps_before = self.workspace.steps_left();
        let job = Job {
            program: if glyph.is_composite {
                Program::CompositeGlyph
            } else {
                Program::SimpleGlyph
            },
            code: glyph.instructions,
            start: 0,
            point_count: count + PHANTOM_COUNT,
            flags: glyph.flags,
            contours: Contours {
                ends: glyph.contour_ends,
                first_point: glyph.first_point,
            },
            compatibility: Compatibility::new(self.is_backward_compatible),
        };
        let (compatibility, result) = self
            .workspace
            .run(self.strike, job, |machine| machine.compatibility);
        if let Err(halt @ (Halt::TooManySteps | Halt::CallsTooDeep)) = result {
            return Err(halt.into());
        }
        self.is_backward_compatible = compatibility.is_on();
        budget.spend(count + steps_before - self.workspace.steps_left())?;
        if !self.workspace.has_touched_heights {
            let points = &self.reserve_points(count)[..count];
            self.workspace.has_touched_heights = points.iter().any(|point| point.touched[1]);
        }
        Ok(self.reserve_points(count))
    }
}
