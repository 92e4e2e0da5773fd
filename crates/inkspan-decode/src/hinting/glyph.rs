//! Runs the programs of one glyph and of its components.

use super::halt::Halt;
use super::machine::{Compatibility, Program};
use super::setup::Frozen;
use super::workspace::{Job, Workspace};
use super::zones::Node;
use crate::glyf::hinted::{GlyphZone, Hinter};
use crate::limits::Budget;
use crate::{Error, F26Dot6, Fixed};

/// What one component writes, the next one sees. No other glyph does.
pub(super) struct GlyphHinter<'a> {
    frozen: &'a Frozen,
    workspace: &'a mut Workspace,
    is_backward_compatible: bool,
}

impl<'a> GlyphHinter<'a> {
    #[inline]
    pub(super) fn new(frozen: &'a Frozen, workspace: &'a mut Workspace) -> Self {
        workspace.reset();
        Self { frozen, workspace, is_backward_compatible: frozen.is_backward_compatible }
    }

    fn run(&mut self, glyph: GlyphZone<'_>, budget: &mut Budget) -> Result<(), Error> {
        let GlyphZone { x, y, unscaled, flags, contour_ends, instructions } = glyph;
        let nodes = self.workspace.glyph_nodes(self.frozen, flags.len());
        load_nodes(nodes, x, y, unscaled);
        for (node, axis) in nodes.iter_mut().rev().zip([1, 1, 0, 0]) {
            node.current[axis] = F26Dot6(node.current[axis]).round().0;
        }
        let program = if unscaled.is_some() { Program::SimpleGlyph } else { Program::CompositeGlyph };
        let compatibility = Compatibility::new(self.is_backward_compatible);
        let job = Job { program, code: instructions, start: 0, flags, contour_ends, compatibility };
        let steps_before = self.workspace.steps_left();
        let (mut machine, result) = self.workspace.run(self.frozen, job);
        // After any other fault the points stay as they are. Released fonts have such faults.
        if result == Err(Halt::Runaway) {
            return Err(Halt::Runaway.into());
        }
        self.is_backward_compatible = machine.compatibility.is_on();
        for ((x, y), node) in x.iter_mut().zip(y).zip(machine.zones.glyph()) {
            [*x, *y] = node.current.map(F26Dot6);
        }
        drop(machine);
        budget.spend(x.len() + steps_before - self.workspace.steps_left())
    }
}

#[inline]
fn load_nodes(nodes: &mut [Node], x: &[F26Dot6], y: &[F26Dot6], unscaled: Option<[&[i32]; 2]>) {
    let node =
        |position, unscaled| Node { current: position, original: position, unscaled, touched: [false; 2] };
    let scaled = nodes.iter_mut().zip(x.iter().zip(y).map(|(x, y)| [x.0, y.0]));
    match unscaled {
        Some([x, y]) => {
            scaled.zip(x.iter().zip(y)).for_each(|((slot, at), (&x, &y))| *slot = node(at, [x, y]))
        }
        None => scaled.for_each(|(slot, at)| *slot = node(at, at)),
    }
}

impl Hinter for GlyphHinter<'_> {
    #[inline]
    fn scale(&self) -> Fixed {
        self.frozen.environment.scale
    }

    #[inline]
    fn is_smooth(&self) -> bool {
        self.frozen.environment.is_smooth
    }

    #[inline]
    fn fitted_axes(&self) -> [bool; 2] {
        let is_on = self.frozen.runs_glyph_programs();
        [is_on && !self.is_backward_compatible, is_on]
    }

    #[inline]
    fn hint(&mut self, glyph: GlyphZone<'_>, budget: &mut Budget) -> Result<(), Error> {
        if self.frozen.runs_glyph_programs() && !glyph.instructions.is_empty() {
            return self.run(glyph, budget);
        }
        let count = glyph.x.len();
        for phantom in glyph.x[count - 4..count - 2].iter_mut().chain(&mut glyph.y[count - 2..]) {
            *phantom = phantom.round();
        }
        Ok(())
    }
}
