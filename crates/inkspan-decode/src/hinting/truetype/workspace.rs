//! The memory that programs write to, and how a [`Machine`] is put together from it.

use inkspan_simd::Buffer;

use super::graphics_state::{Compatibility, Graphics};
use super::halt::Halt;
use super::instructions::Calls;
use super::machine::{Contours, Machine, Program};
use super::overlay::Writes;
use super::strike_state::StrikeState;
use super::zones::{ZonePoint, Zones};
use crate::limits::BYTECODE_STEPS;

/// Scratch memory for the programs of one glyph, or for `fpgm` or `prep`. It only ever grows.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    pub(super) control_values: Writes,
    pub(super) storage: Writes,
    /// The twilight zone comes first, and the glyph's points follow it.
    pub(super) nodes: Buffer<ZonePoint>,
    /// This many twilight points have been copied in from the strike.
    pub(super) twilight_copied: usize,
    /// A program of this glyph has placed one of its points in y.
    pub(super) has_touched_heights: bool,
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
        self.has_touched_heights = false;
        self.steps_left = BYTECODE_STEPS.most as isize;
    }

    #[inline]
    pub(super) fn steps_left(&self) -> usize {
        self.steps_left.max(0) as usize
    }

    /// Reserves space for the `count` points of a glyph, and returns it.
    #[inline]
    pub(super) fn glyph_nodes(&mut self, strike: &StrikeState, count: usize) -> &mut [ZonePoint] {
        let end = strike.twilight_capacity + count;
        self.nodes.reserve(end);
        &mut self.nodes[strike.twilight_capacity..end]
    }

    /// Runs a program. Returns what `keep` takes from the machine afterwards, and how the program
    /// ended.
    #[inline(always)]
    pub(super) fn run<'a, T>(
        &'a mut self,
        strike: &'a StrikeState,
        job: Job<'a>,
        keep: impl FnOnce(Machine<'a>) -> T,
    ) -> (T, Result<(), Halt>) {
        let point_count = self.glyph_nodes(strike, job.point_count).len();
        self.stack.reserve(strike.stack_capacity);
        // A font may claim 65,535 twilight points. No real font uses more than this bound,
        // which is FreeType's.
        let plausible = (2 * (point_count + strike.control_values.len())).max(30);
        let mut machine = Machine {
            program: job.program,
            environment: strike.environment,
            coords: &strike.coords,
            font_code: &strike.code,
            definitions: strike.definitions.borrowed(),
            control_values: self.control_values.over(&strike.control_values),
            storage: self.storage.over(&strike.storage),
            zones: Zones::new(
                &mut self.nodes[..strike.twilight_capacity + point_count],
                strike.twilight_capacity,
                &strike.twilight,
                strike.twilight_capacity.min(plausible),
                &mut self.twilight_copied,
            ),
            flags: job.flags,
            contours: job.contours,
            settings: strike.settings,
            compatibility: job.compatibility,
            graphics: Graphics::default(),
        };
        let stack = &mut self.stack[..strike.stack_capacity];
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
