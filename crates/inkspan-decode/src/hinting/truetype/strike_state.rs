//! What `fpgm` and `prep` leave for the glyphs of a strike.

use alloc::vec::Vec;

use super::definitions::Definitions;
use super::environment::Environment;
use super::graphics_state::Settings;
use super::zones::ZonePoint;
use crate::F2Dot14;

/// The state from which every glyph's program starts. Nothing changes it once
/// [`setup`](super::setup) has made it, so threads can share it.
#[derive(Clone, Debug)]
pub(super) struct StrikeState {
    pub(super) environment: Environment,
    pub(super) coords: Vec<F2Dot14>,
    /// The code of `fpgm` is followed by that of `prep`.
    pub(super) code: Vec<u8>,
    pub(super) definitions: Definitions<'static>,
    pub(super) control_values: Vec<i32>,
    pub(super) storage: Vec<i32>,
    /// The twilight zone is kept only as far as `prep` used it.
    pub(super) twilight: Vec<ZonePoint>,
    pub(super) twilight_capacity: usize,
    pub(super) stack_capacity: usize,
    pub(super) settings: Settings,
    pub(super) is_backward_compatible: bool,
}

impl StrikeState {
    /// Returns whether instructions decide the advances, which are otherwise only rounded.
    pub(super) fn fits_advances(&self) -> bool {
        self.runs_glyph_programs() && !self.is_backward_compatible
    }

    /// Returns false if `prep` has turned hinting off, as fonts do at very small and very large
    /// sizes.
    #[inline]
    pub(super) fn runs_glyph_programs(&self) -> bool {
        !self.settings.has(Settings::NO_HINTING)
    }
}
