//! The graphics state: the variables that decide how instructions act.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_graphics_state>

use super::directions::Directions;
use super::rounding::Rounding;
use super::vector::GridAxis;

/// The part of the graphics state that `prep` sets for every glyph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub minimum_distance: i32,
    pub control_value_cut_in: i32,
    pub single_width_cut_in: i32,
    pub single_width: i32,
    pub delta_base: u16,
    pub delta_shift: u8,
    pub auto_flip: bool,
    /// These bits are the flags that INSTCTRL sets.
    pub control: u8,
}

impl Settings {
    pub(super) const NO_HINTING: u8 = 1;
    pub(super) const DEFAULTS_FOR_GLYPHS: u8 = 2;
    pub(super) const NATIVE_CLEARTYPE: u8 = 4;

    /// These are the defaults of the specification.
    pub(super) const DEFAULT: Self = Self {
        minimum_distance: 64,
        control_value_cut_in: 68,
        single_width_cut_in: 0,
        single_width: 0,
        delta_base: 9,
        delta_shift: 3,
        auto_flip: true,
        control: 0,
    };

    /// FreeType 2.14 gives these settings to the glyphs of a font that has neither `fpgm` nor
    /// `prep`.
    pub(super) const ZERO: Self = Self {
        minimum_distance: 0,
        control_value_cut_in: 0,
        delta_base: 0,
        delta_shift: 0,
        auto_flip: false,
        ..Self::DEFAULT
    };

    /// Returns whether a flag of INSTCTRL is set.
    #[inline]
    pub(super) fn has(&self, flag: u8) -> bool {
        (self.control & flag) != 0
    }
}

/// The state of backward compatibility, which keeps programs that were written for black and white
/// from distorting grey glyphs.
///
/// While it is on, nothing moves in x, and nothing moves at all once IUP has run along both axes.
/// Microsoft describes the mode, and those two rules are FreeType's reading of it.
///
/// <https://learn.microsoft.com/en-us/typography/cleartype/truetypecleartype>
#[derive(Clone, Copy, Debug)]
pub(super) struct Compatibility {
    /// Moves along a locked axis are ignored.
    pub locked: [bool; 2],
    /// IUP has run along these axes.
    interpolated: [bool; 2],
}

impl Compatibility {
    #[inline]
    pub(super) fn new(is_on: bool) -> Self {
        Self {
            locked: [is_on, false],
            interpolated: [false; 2],
        }
    }

    #[inline(always)]
    pub(super) fn is_on(self) -> bool {
        self.locked[GridAxis::X as usize]
    }

    /// Returns whether backward compatibility has ended all movement.
    #[inline(always)]
    pub(super) fn is_finished(self) -> bool {
        self.locked[GridAxis::Y as usize]
    }

    #[inline]
    pub(super) fn note_interpolation(&mut self, axis: GridAxis) {
        self.interpolated[axis as usize] = true;
        self.locked[GridAxis::Y as usize] = self.is_on() && self.interpolated == [true; 2];
    }
}

/// The part of the graphics state that starts anew with each program.
#[derive(Clone, Copy, Debug)]
pub(super) struct Graphics {
    pub directions: Directions,
    pub rounding: Rounding,
    /// These are the point numbers of the reference points rp0, rp1 and rp2.
    pub rp: [i32; 3],
    /// The next instruction that loops takes this many points.
    pub loop_count: usize,
}

impl Default for Graphics {
    #[inline]
    fn default() -> Self {
        Self {
            directions: Directions::along(GridAxis::X),
            rounding: Rounding::GRID,
            rp: [0; 3],
            loop_count: 1,
        }
    }
}
