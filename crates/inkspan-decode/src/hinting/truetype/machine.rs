//! The state of one running program.

use core::ops::Range;

use super::definitions::Definitions;
use super::environment::Environment;
use super::graphics_state::{Compatibility, Graphics, Settings};
use super::overlay::Overlay;
use super::vector::{GridAxis, Vector};
use super::zones::Zones;
use crate::F2Dot14;

/// The kinds of program that a font has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Program {
    /// The font program, `fpgm`, defines functions.
    Font,
    /// The control value program, `prep`, runs once for each size.
    Size,
    SimpleGlyph,
    CompositeGlyph,
}

/// The contours of a glyph, which may be a component of a composite.
#[derive(Clone, Copy, Default)]
pub(super) struct Contours<'a> {
    /// Each value is one past a contour's last point, counted within the outermost composite.
    pub ends: &'a [u32],
    /// The glyph's points start at this index in the outermost composite.
    pub first_point: u32,
}

impl Contours<'_> {
    /// Returns the points of a contour, counted from the glyph's first point.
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

/// All that a program works on, except the stack and the position in the code. [`Machine::run`]
/// keeps those two in registers.
pub(super) struct Machine<'a> {
    pub program: Program,
    pub environment: Environment,
    /// The location in the variation space is empty in a font that does not vary.
    pub coords: &'a [F2Dot14],
    /// The code of `fpgm`, followed by that of `prep`, holds every definition.
    pub font_code: &'a [u8],
    pub definitions: Definitions<'a>,
    pub control_values: Overlay<'a>,
    pub storage: Overlay<'a>,
    pub zones: Zones<'a>,
    /// Each point of the glyph has a byte of flags, but the phantom points have none.
    pub flags: &'a mut [u8],
    pub contours: Contours<'a>,
    pub settings: Settings,
    pub compatibility: Compatibility,
    pub graphics: Graphics,
}

impl Machine<'_> {
    /// Adds `offset` to a point along those of `axes` that backward compatibility allows.
    #[inline(always)]
    pub(super) fn displace(&mut self, point: usize, offset: Vector, axes: [bool; 2], touch: bool) {
        let node = &mut self.zones[point];
        for axis in 0..2 {
            let moves = axes[axis] && !self.compatibility.locked[axis];
            let distance = if moves { offset[axis] } else { 0 };
            node.current[axis] = node.current[axis].wrapping_add(distance);
            node.touched[axis] |= axes[axis] && touch;
        }
    }

    /// Returns whether the freedom vector has a component in x, and whether it has one in y.
    #[inline(always)]
    pub(super) fn free_axes(&self) -> [bool; 2] {
        self.graphics
            .directions
            .freedom
            .map(|component| component != 0)
    }

    /// Returns whether SHPIX or DELTAP may move a point. Backward compatibility lets them adjust
    /// only a point that has been touched in y, or the components of a composite.
    #[inline(always)]
    pub(super) fn may_adjust(&self, point: usize) -> bool {
        let y = GridAxis::Y as usize;
        let is_placed = || {
            let moves_component = self.program == Program::CompositeGlyph && self.free_axes()[y];
            self.zones[point].touched[y] || moves_component
        };
        !self.compatibility.is_on() || (!self.compatibility.is_finished() && is_placed())
    }

    /// Converts a distance from the units of [`ZonePoint::unscaled`](super::zones::ZonePoint::unscaled) to
    /// 26.6. The program of a composite sees only its hinted components, which are in 26.6 already.
    #[inline(always)]
    pub(super) fn scale_unscaled(&self, distance: i32) -> i32 {
        if self.program == Program::CompositeGlyph {
            distance
        } else {
            self.environment.scale.times(distance)
        }
    }
}
