//! Runs the programs of one glyph and of its components.

use super::halt::Halt;
use super::machine::{Compatibility, Contours, Program};
use super::setup::Frozen;
use super::workspace::{Job, Workspace};
use super::zones::{Node, PHANTOM_COUNT};
use crate::limits::Budget;
use crate::{Error, F26Dot6, Fixed};

/// A glyph's instructions, and all that they work on but the positions of its points.
pub(crate) struct GlyphProgram<'a> {
    pub instructions: &'a [u8],
    pub is_composite: bool,
    /// One for each point but the phantom points.
    pub flags: &'a mut [u8],
    /// One past each contour's last point, plus `first_point`.
    pub contour_ends: &'a [u32],
    pub first_point: u32,
}

/// The interpreter for one glyph. What a component writes, the next one sees; no other glyph does.
pub(crate) struct GlyphHinter<'a> {
    frozen: &'a Frozen,
    workspace: &'a mut Workspace,
    is_backward_compatible: bool,
}

impl<'a> GlyphHinter<'a> {
    #[inline]
    pub(crate) fn new(frozen: &'a Frozen, workspace: &'a mut Workspace) -> Self {
        workspace.reset();
        Self {
            frozen,
            workspace,
            is_backward_compatible: frozen.is_backward_compatible,
        }
    }

    /// From font units to 26.6 pixels.
    #[inline]
    pub(crate) fn scale(&self) -> Fixed {
        self.frozen.environment.scale
    }

    /// Whether the glyph is for grey pixels.
    #[inline]
    pub(crate) fn is_smooth(&self) -> bool {
        self.frozen.environment.is_smooth
    }

    #[inline]
    pub(crate) fn runs_programs(&self) -> bool {
        self.frozen.runs_glyph_programs()
    }

    /// Whether x and y are fitted to the grid. Backward compatibility leaves x alone.
    #[inline]
    pub(crate) fn fitted_axes(&self) -> [bool; 2] {
        [
            self.runs_programs() && !self.is_backward_compatible,
            self.runs_programs(),
        ]
    }

    /// Phantom points start on the grid, even in a glyph without instructions.
    #[inline(always)]
    pub(crate) fn round_phantoms(mut phantoms: [Node; PHANTOM_COUNT]) -> [Node; PHANTOM_COUNT] {
        for (index, node) in phantoms.iter_mut().enumerate() {
            node.current[index / 2] = F26Dot6(node.current[index / 2]).round().0;
        }
        phantoms
    }

    /// Where the caller puts `count` points and then the phantom points, before [`Self::run`].
    #[inline]
    pub(crate) fn room_for(&mut self, count: usize) -> &mut [Node] {
        self.workspace
            .glyph_nodes(self.frozen, count + PHANTOM_COUNT)
    }

    /// Gives the points as the program left them. A runaway loop or recursion is an error, but
    /// after any other fault the points stay as they are: released fonts have such faults.
    pub(crate) fn run(
        &mut self,
        glyph: GlyphProgram<'_>,
        budget: &mut Budget,
    ) -> Result<&[Node], Error> {
        let (count, steps_before) = (glyph.flags.len(), self.workspace.steps_left());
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
            .run(self.frozen, job, |machine| machine.compatibility);
        if let Err(halt @ (Halt::Runaway | Halt::CallsTooDeep)) = result {
            return Err(halt.into());
        }
        self.is_backward_compatible = compatibility.is_on();
        budget.spend(count + steps_before - self.workspace.steps_left())?;
        Ok(self.room_for(count))
    }
}
