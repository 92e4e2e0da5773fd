//! Runs `fpgm` and `prep`, once for a strike.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::definitions::Definitions;
use super::machine::{Compatibility, Contours, Environment, Program, Settings};
use super::workspace::{Job, Workspace};
use super::zones::Node;
use crate::error::InTable;
use crate::limits::BYTECODE_STEPS;
use crate::tables::cvt;
use crate::{Error, F2Dot14, F26Dot6, Face, Fixed, Location, Tag};

pub(super) const FPGM: Tag = Tag::new(b"fpgm");
const PREP: Tag = Tag::new(b"prep");

impl Environment {
    /// `None` for a size that rounds to no pixel, or at which the scale overflows.
    pub(crate) fn new(face: &Face<'_>, size: f32, is_smooth: bool) -> Option<Self> {
        const WHOLE_SIZES_ONLY: u16 = 1 << 3;
        let exact = F26Dot6::from_f32(size);
        let size = if face.head().flags & WHOLE_SIZES_ONLY != 0 {
            exact.round()
        } else {
            exact
        };
        let (ppem, units) = (exact.round().0 / 64, i32::from(face.units_per_em()));
        let fits = (1..=0xFFFF).contains(&ppem) && size.0 / units < i32::from(i16::MAX);
        fits.then(|| Self {
            ppem,
            scale: Fixed::ratio(size.0, units),
            is_smooth,
        })
    }
}

/// A value for each axis, for GETVARIATION. FreeType cuts them to 14 bits without rounding.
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

/// The state from which every glyph's program starts. Nothing changes it after [`Frozen::new`].
#[derive(Clone, Debug)]
pub(crate) struct Frozen {
    pub(super) environment: Environment,
    pub(super) coords: Vec<F2Dot14>,
    /// `fpgm` and then `prep`.
    pub(super) code: Vec<u8>,
    pub(super) definitions: Definitions<'static>,
    pub(super) control_values: Vec<i32>,
    pub(super) storage: Vec<i32>,
    /// The twilight zone, as far as `prep` used it.
    pub(super) twilight: Vec<Node>,
    pub(super) twilight_capacity: usize,
    pub(super) stack_capacity: usize,
    pub(super) settings: Settings,
    pub(super) is_backward_compatible: bool,
}

impl Frozen {
    pub(crate) fn new(
        face: &Face<'_>,
        environment: Environment,
        location: &Location,
        is_tricky: bool,
    ) -> Result<Self, Error> {
        let [fpgm, prep] = [FPGM, PREP].map(|tag| face.table(tag).unwrap_or_default());
        // Reading a byte of code is a step, so this refuses early what could not run.
        BYTECODE_STEPS.check(fpgm.len()).in_table(FPGM)?;
        BYTECODE_STEPS.check(prep.len()).in_table(PREP)?;
        let unscaled_values = cvt::values(face, location)?;
        let claimed_stack = usize::from(face.maxp().max_stack_elements);
        let mut frozen = Self {
            environment,
            coords: visible_coords(face, location),
            code: [fpgm, prep].concat(),
            definitions: Definitions::default(),
            control_values: vec![0; unscaled_values.len()],
            storage: vec![0; face.maxp().max_storage.into()],
            twilight: Vec::new(),
            // Many fonts claim less than they need, so both have the slack that fonts have come to expect.
            twilight_capacity: usize::from(face.maxp().max_twilight_points) + 4,
            stack_capacity: claimed_stack + (claimed_stack / 2).max(128),
            settings: Settings::DEFAULT,
            is_backward_compatible: false,
        };
        let mut workspace = Workspace::default();
        let after_fpgm = frozen
            .run(&mut workspace, Program::Font, 0..fpgm.len())
            .in_table(FPGM)?;
        frozen.control_values = unscaled_values
            .iter()
            .map(|&value| environment.scale.times(value))
            .collect();
        let after_prep = frozen
            .run(&mut workspace, Program::Size, fpgm.len()..frozen.code.len())
            .in_table(PREP)?;
        let settings = match (fpgm, prep) {
            ([], []) => Settings::ZERO,
            (_, []) => after_fpgm,
            _ => after_prep,
        };
        frozen.keep(&workspace, settings, is_tricky);
        Ok(frozen)
    }

    /// Runs a part of the font's code, keeps its definitions, and gives the settings that it chose.
    fn run(
        &mut self,
        workspace: &mut Workspace,
        program: Program,
        part: Range<usize>,
    ) -> Result<Settings, Error> {
        workspace.reset();
        let (code, compatibility) = (&self.code[..part.end], Compatibility::new(false));
        let job = Job {
            program,
            code,
            start: part.start,
            point_count: 0,
            flags: &mut [],
            contours: Contours::default(),
            compatibility,
        };
        let ((settings, definitions), result) = workspace.run(self, job, |machine| {
            (machine.settings, machine.definitions.into_owned())
        });
        result?;
        self.definitions = definitions;
        Ok(settings)
    }

    /// Freezes what `prep` has left.
    fn keep(&mut self, workspace: &Workspace, settings: Settings, is_tricky: bool) {
        workspace.control_values.commit(&mut self.control_values);
        workspace.storage.commit(&mut self.storage);
        self.twilight = workspace.nodes[..workspace.twilight_copied].to_vec();
        let wants_defaults = settings.control & Settings::DEFAULTS_FOR_GLYPHS != 0;
        let defaults = Settings {
            control: settings.control & Settings::NO_HINTING,
            ..Settings::DEFAULT
        };
        self.settings = if wants_defaults { defaults } else { settings };
        // A tricky font moves its strokes into place in x too.
        self.is_backward_compatible = self.environment.is_smooth
            && !is_tricky
            && self.settings.control & Settings::NATIVE_CLEARTYPE == 0;
    }

    /// Whether instructions decide advances, which are otherwise only rounded.
    pub(crate) fn fits_advances(&self) -> bool {
        self.runs_glyph_programs() && !self.is_backward_compatible
    }

    /// False where `prep` has turned hinting off, as fonts do at very small and very large sizes.
    #[inline]
    pub(super) fn runs_glyph_programs(&self) -> bool {
        self.settings.control & Settings::NO_HINTING == 0
    }
}
