//! Runs `fpgm` and `prep` once for a strike, and keeps what they leave.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/fpgm>
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/prep>

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::definitions::Definitions;
use super::environment::Environment;
use super::graphics_state::{Compatibility, Settings};
use super::machine::{Contours, Program};
use super::strike_state::StrikeState;
use super::workspace::{Job, Workspace};
use crate::error::InTable;
use crate::limits::BYTECODE_STEPS;
use crate::tables::cvt;
use crate::{Error, F2Dot14, Face, Fixed, Location, Tag};

pub(super) const FPGM: Tag = Tag::new(b"fpgm");
const PREP: Tag = Tag::new(b"prep");

/// Many fonts use more twilight points than `maxp` claims. They get this many more, which is
/// FreeType's allowance.
const SPARE_TWILIGHT_POINTS: usize = 4;

/// Many fonts use more of the stack than `maxp` claims. They get half as much again, and at least
/// this many more values, which is FreeType's allowance.
const LEAST_SPARE_STACK: usize = 128;

/// Returns the coordinate that GETVARIATION pushes for each variation axis. It is cut from 16.16 to
/// 2.14 without rounding, because fonts see that value in FreeType.
fn visible_coords(face: &Face<'_>, location: &Location) -> Vec<F2Dot14> {
    let coord = |axis| {
        location
            .unrounded_coords()
            .get(axis)
            .map_or(0, |coord: &Fixed| coord.0 >> 2)
    };
    (0..face.axes().count())
        .map(|axis| F2Dot14(coord(axis) as i16))
        .collect()
}

impl StrikeState {
    /// Runs `fpgm` and then `prep`, and fails if either does.
    pub(super) fn new(
        face: &Face<'_>,
        environment: Environment,
        location: &Location,
        is_tricky: bool,
    ) -> Result<Self, Error> {
        let fpgm = face.table(FPGM).unwrap_or_default();
        let prep = face.table(PREP).unwrap_or_default();
        // Reading a byte of code is a step, so a program that is too long can be refused at once.
        BYTECODE_STEPS.check(fpgm.len()).in_table(FPGM)?;
        BYTECODE_STEPS.check(prep.len()).in_table(PREP)?;
        let unscaled_values = cvt::values(face, location)?;
        let claimed_twilight = usize::from(face.maxp().max_twilight_points);
        let claimed_stack = usize::from(face.maxp().max_stack_elements);
        let mut strike = Self {
            environment,
            coords: visible_coords(face, location),
            code: [fpgm, prep].concat(),
            definitions: Definitions::default(),
            control_values: vec![0; unscaled_values.len()],
            storage: vec![0; face.maxp().max_storage.into()],
            twilight: Vec::new(),
            twilight_capacity: claimed_twilight + SPARE_TWILIGHT_POINTS,
            stack_capacity: claimed_stack + (claimed_stack / 2).max(LEAST_SPARE_STACK),
            settings: Settings::DEFAULT,
            is_backward_compatible: false,
        };
        let mut workspace = Workspace::default();
        let after_fpgm = strike
            .run(&mut workspace, Program::Font, 0..fpgm.len())
            .in_table(FPGM)?;
        strike.control_values = unscaled_values
            .iter()
            .map(|&value| environment.scale.times(value))
            .collect();
        let after_prep = strike
            .run(&mut workspace, Program::Size, fpgm.len()..strike.code.len())
            .in_table(PREP)?;
        let settings = match (fpgm, prep) {
            ([], []) => Settings::ZERO,
            (_, []) => after_fpgm,
            _ => after_prep,
        };
        strike.keep(&workspace, settings, is_tricky);
        Ok(strike)
    }

    /// Runs a part of the font's code, keeps its definitions, and returns the settings that it
    /// chose.
    fn run(
        &mut self,
        workspace: &mut Workspace,
        program: Program,
        part: Range<usize>,
    ) -> Result<Settings, Error> {
        workspace.reset();
        let job = Job {
            program,
            code: &self.code[..part.end],
            start: part.start,
            point_count: 0,
            flags: &mut [],
            contours: Contours::default(),
            compatibility: Compatibility::new(false),
        };
        let ((settings, definitions), result) = workspace.run(self, job, |machine| {
            (machine.settings, machine.definitions.into_owned())
        });
        result?;
        self.definitions = definitions;
        Ok(settings)
    }

    /// Keeps what `prep` has left as the starting state of every glyph.
    fn keep(&mut self, workspace: &Workspace, settings: Settings, is_tricky: bool) {
        workspace.control_values.commit(&mut self.control_values);
        workspace.storage.commit(&mut self.storage);
        self.twilight = workspace.nodes[..workspace.twilight_copied].to_vec();
        let wants_defaults = settings.has(Settings::DEFAULTS_FOR_GLYPHS);
        let defaults = Settings {
            control: settings.control & Settings::NO_HINTING,
            ..Settings::DEFAULT
        };
        self.settings = if wants_defaults { defaults } else { settings };
        // A tricky font moves its strokes into place in x too.
        self.is_backward_compatible = self.environment.is_smooth
            && !is_tricky
            && !self.settings.has(Settings::NATIVE_CLEARTYPE);
    }
}
