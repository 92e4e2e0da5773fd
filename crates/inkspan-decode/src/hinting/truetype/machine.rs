//! The state of one running program, and the ways to measure and move that its instructions share.

use core::ops::Range;

use super::definitions::Definitions;
use super::overlay::Overlay;
use super::rounding::Rounding;
use super::vector::{Axis, Directions, Vector, difference, dot, snap_to_axis};
use super::zones::Zones;
use crate::{F2Dot14, Fixed};

/// Which program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Program {
    /// `fpgm`.
    Font,
    /// `prep`.
    Size,
    SimpleGlyph,
    CompositeGlyph,
}

/// What a program can find out about the strike.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Environment {
    pub ppem: i32,
    /// From font units to 26.6.
    pub scale: Fixed,
    /// Whether the glyphs are for grey pixels, where fonts are told that ClearType is on.
    pub is_smooth: bool,
}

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
    /// The flags of INSTCTRL.
    pub control: u8,
}

impl Settings {
    pub(super) const NO_HINTING: u8 = 1;
    pub(super) const DEFAULTS_FOR_GLYPHS: u8 = 2;
    pub(super) const NATIVE_CLEARTYPE: u8 = 4;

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

    /// What FreeType 2.14 gives the glyphs of a font that has neither `fpgm` nor `prep`.
    pub(super) const ZERO: Self = Self {
        minimum_distance: 0,
        control_value_cut_in: 0,
        delta_base: 0,
        delta_shift: 0,
        auto_flip: false,
        ..Self::DEFAULT
    };
}

/// Backward compatibility, which keeps programs written for black and white from distorting grey
/// glyphs: nothing moves in x, and nothing at all once IUP has run along both axes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Compatibility {
    /// Whether moves in x and in y are ignored.
    locked: [bool; 2],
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
        self.locked[Axis::X as usize]
    }

    #[inline(always)]
    pub(super) fn is_finished(self) -> bool {
        self.locked[Axis::Y as usize]
    }

    #[inline]
    pub(super) fn note_interpolation(&mut self, axis: Axis) {
        self.interpolated[axis as usize] = true;
        self.locked[Axis::Y as usize] = self.is_on() && self.interpolated == [true; 2];
    }
}

/// A glyph's contours, within those of the composites round it.
#[derive(Clone, Copy, Default)]
pub(super) struct Contours<'a> {
    pub ends: &'a [u32],
    pub first_point: u32,
}

impl Contours<'_> {
    /// The points of a contour, counted from the glyph's first.
    #[inline(always)]
    pub(super) fn get(self, index: usize) -> Option<Range<usize>> {
        let end = *self.ends.get(index)?;
        let start = self.ends[..index]
            .last()
            .copied()
            .unwrap_or(self.first_point);
        Some((start - self.first_point) as usize..(end - self.first_point) as usize)
    }
}

/// Everything but the stack and the position in the code, which [`Machine::run`] keeps in registers.
pub(super) struct Machine<'a> {
    pub program: Program,
    pub environment: Environment,
    /// The location, or nothing in a font that does not vary.
    pub coords: &'a [F2Dot14],
    /// `fpgm` and then `prep`, which hold every definition.
    pub font_code: &'a [u8],
    pub definitions: Definitions<'a>,
    pub control_values: Overlay<'a>,
    pub storage: Overlay<'a>,
    pub zones: Zones<'a>,
    /// Of the glyph's points, without the phantom points.
    pub flags: &'a mut [u8],
    pub contours: Contours<'a>,
    pub settings: Settings,
    pub compatibility: Compatibility,
    pub graphics: Graphics,
}

/// The part of the graphics state that starts anew with each program.
#[derive(Clone, Copy, Debug)]
pub(super) struct Graphics {
    pub directions: Directions,
    pub rounding: Rounding,
    /// The numbers of the three reference points.
    pub rp: [i32; 3],
    /// How many points the next instruction that loops takes.
    pub repeat: usize,
}

impl Default for Graphics {
    #[inline]
    fn default() -> Self {
        Self {
            directions: Directions::along(Axis::X),
            rounding: Rounding::GRID,
            rp: [0; 3],
            repeat: 1,
        }
    }
}

/// A way to measure and move. The common instructions are compiled once for each: [`Axis`] needs
/// no multiplication, and [`Oblique`] is right for any directions.
pub(super) trait Frame: Copy {
    /// From `b` to `a` along the projection vector.
    fn project(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32;

    /// From `b` to `a` along the dual projection vector.
    fn project_original(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32;

    /// Touches a point and moves it along the freedom vector, so that its projection grows by
    /// `distance`. That is not worked out where backward compatibility would ignore it.
    fn move_by(
        self,
        machine: &mut Machine<'_>,
        point: usize,
        distance: impl FnOnce(&Machine<'_>) -> i32,
    );

    /// Moves a point along the freedom vector, as far as a reference point whose projection has grown
    /// by `distance`.
    fn shift_by(self, machine: &mut Machine<'_>, point: usize, distance: i32, touch: bool);
}

/// Calls a method with the cheapest [`Frame`] that is right.
macro_rules! in_frame {
    ($machine:ident.$method:ident($($argument:expr),*)) => {
        match $machine.graphics.directions.aligned {
            Some(axis) => $machine.$method(axis, $($argument),*),
            None => $machine.$method($crate::hinting::truetype::machine::Oblique, $($argument),*),
        }
    };
}
pub(super) use in_frame;

impl Frame for Axis {
    #[inline(always)]
    fn project(self, _: &Machine<'_>, a: Vector, b: Vector) -> i32 {
        if self == Self::X {
            a[0].wrapping_sub(b[0])
        } else {
            a[1].wrapping_sub(b[1])
        }
    }

    #[inline(always)]
    fn project_original(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32 {
        self.project(machine, a, b)
    }

    #[inline(always)]
    fn move_by(
        self,
        machine: &mut Machine<'_>,
        point: usize,
        distance: impl FnOnce(&Machine<'_>) -> i32,
    ) {
        machine.zones[point].touched[self as usize] = true;
        if !machine.compatibility.locked[self as usize] {
            let distance = distance(machine);
            let coordinate = &mut machine.zones[point].current[self as usize];
            *coordinate = coordinate.wrapping_add(distance);
        }
    }

    #[inline(always)]
    fn shift_by(self, machine: &mut Machine<'_>, point: usize, distance: i32, touch: bool) {
        let (axis, node) = (self as usize, &mut machine.zones[point]);
        node.touched[axis] |= touch;
        if !machine.compatibility.locked[axis] {
            node.current[axis] = node.current[axis].wrapping_add(distance);
        }
    }
}

/// The [`Frame`] of whatever directions the graphics state has.
#[derive(Clone, Copy)]
pub(super) struct Oblique;

impl Frame for Oblique {
    #[inline]
    fn project(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32 {
        dot(
            difference(a, b),
            snap_to_axis(machine.graphics.directions.projection),
        )
    }

    #[inline]
    fn project_original(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32 {
        dot(
            difference(a, b),
            snap_to_axis(machine.graphics.directions.dual),
        )
    }

    #[inline]
    fn move_by(
        self,
        machine: &mut Machine<'_>,
        point: usize,
        distance: impl FnOnce(&Machine<'_>) -> i32,
    ) {
        let (distance, travel) = (
            distance(machine),
            machine.graphics.directions.point_travel(),
        );
        let axes = travel.map(|share| share != Fixed::ZERO);
        machine.displace(point, travel.map(|share| share.times(distance)), axes, true);
    }

    #[inline]
    fn shift_by(self, machine: &mut Machine<'_>, point: usize, distance: i32, touch: bool) {
        let [x, y] = machine.graphics.directions.travel;
        machine.displace(
            point,
            [x.times(distance), y.times(distance)],
            machine.free_axes(),
            touch,
        );
    }
}

impl Machine<'_> {
    /// Adds `offset` to a point along those of `axes` that backward compatibility allows.
    #[inline(always)]
    pub(super) fn displace(&mut self, point: usize, offset: Vector, axes: [bool; 2], touch: bool) {
        let node = &mut self.zones[point];
        for axis in 0..2 {
            let moves = axes[axis] && !self.compatibility.locked[axis];
            node.current[axis] =
                node.current[axis].wrapping_add(if moves { offset[axis] } else { 0 });
            node.touched[axis] |= axes[axis] && touch;
        }
    }

    /// Whether the freedom vector has a share of x and of y.
    #[inline(always)]
    pub(super) fn free_axes(&self) -> [bool; 2] {
        self.graphics.directions.freedom.map(|share| share != 0)
    }

    /// Whether SHPIX or DELTAP may nudge a point. Backward compatibility lets them adjust only what
    /// has been placed in y, or the parts of a composite.
    #[inline(always)]
    pub(super) fn may_nudge(&self, point: usize) -> bool {
        let y = Axis::Y as usize;
        let placed = || {
            self.zones[point].touched[y]
                || self.program == Program::CompositeGlyph && self.free_axes()[y]
        };
        !self.compatibility.is_on() || !self.compatibility.is_finished() && placed()
    }

    /// From the units of [`Node::unscaled`](super::zones::Node::unscaled) to 26.6. A composite's
    /// program sees only its components as they were hinted.
    #[inline(always)]
    pub(super) fn scale_unscaled(&self, distance: i32) -> i32 {
        if self.program == Program::CompositeGlyph {
            distance
        } else {
            self.environment.scale.times(distance)
        }
    }
}
