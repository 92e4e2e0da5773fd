//! All that a program may write, and how a [`Machine`] is put together from it.

use inkspan_simd::Buffer;

use super::halt::Halt;
use super::instructions::Calls;
use super::machine::{Compatibility, Contours, Graphics, Machine, Program};
use super::overlay::Writes;
use super::setup::Frozen;
use super::zones::{Node, Zones};

use crate::limits::BYTECODE_STEPS;

/// Scratch memory for the programs of one glyph, or for `fpgm` or `prep`. It only ever grows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Workspace {
    pub(super) control_values: Writes,
    pub(super) storage: Writes,
    /// The twilight zone, and then the glyph's points.
    pub(super) nodes: Buffer<Node>,
    pub(super) twilight_copied: usize,
    stack: Buffer<i32>,
    calls: Calls,
    steps_left: isize,
}

/// A program, and the glyph that it works on. The points are in [`Workspace::glyph_nodes`].
pub(super) struct Job<'a> {
    pub program: Program,
    pub code: &'a [u8],
    pub start: usize,
    pub point_count: usize,
    pub flags: &'a mut [u8],
    pub contours: Contours<'a>,
    pub compatibility: Compatibility,
}

impl Workspace {
    /// Forgets all that programs have written, and renews their allowance of steps.
    #[inline]
    pub(super) fn reset(&mut self) {
        self.control_values.undo();
        self.storage.undo();
        self.twilight_copied = 0;
        self.steps_left = BYTECODE_STEPS.most as isize;
    }

    #[inline]
    pub(super) fn steps_left(&self) -> usize {
        self.steps_left.max(0) as usize
    }

    /// Room for a glyph's `count` points.
    #[inline]
    pub(super) fn glyph_nodes(&mut self, frozen: &Frozen, count: usize) -> &mut [Node] {
        let end = frozen.twilight_capacity + count;
        self.nodes.reserve(end);
        &mut self.nodes[frozen.twilight_capacity..end]
    }

    /// Runs a program, and gives what `keep` takes from the machine afterwards.
    #[inline(always)]
    pub(super) fn run<'a, T>(
        &'a mut self,
        frozen: &'a Frozen,
        job: Job<'a>,
        keep: impl FnOnce(Machine<'a>) -> T,
    ) -> (T, Result<(), Halt>) {
        let point_count = self.glyph_nodes(frozen, job.point_count).len();
        self.stack.reserve(frozen.stack_capacity);
        // A font may claim 65,535 twilight points. No real one uses more than this many.
        let plausible = (2 * (point_count + frozen.control_values.len())).max(30);
        let mut machine = Machine {
            program: job.program,
            environment: frozen.environment,
            coords: &frozen.coords,
            font_code: &frozen.code,
            definitions: frozen.definitions.borrowed(),
            control_values: self.control_values.over(&frozen.control_values),
            storage: self.storage.over(&frozen.storage),
            zones: Zones::new(
                &mut self.nodes[..frozen.twilight_capacity + point_count],
                frozen.twilight_capacity,
                &frozen.twilight,
                frozen.twilight_capacity.min(plausible),
                &mut self.twilight_copied,
            ),
            flags: job.flags,
            contours: job.contours,
            settings: frozen.settings,
            compatibility: job.compatibility,
            graphics: Graphics::default(),
        };
        let stack = &mut self.stack[..frozen.stack_capacity];
        let result = machine.run(
            job.code,
            job.start,
            stack,
            &mut self.calls,
            &mut self.steps_left,
        );
        (keep(machine), result)
    }
}
