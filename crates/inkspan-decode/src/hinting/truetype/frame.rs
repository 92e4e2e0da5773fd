//! How instructions measure and move points, with a fast way for vectors that lie along an axis.

use super::machine::Machine;
use super::vector::{GridAxis, Vector, difference, project_onto};
use crate::Fixed;

/// A frame of reference in which to measure and move points.
///
/// The common instructions are compiled once for each frame: [`GridAxis`] needs no multiplication,
/// and [`Oblique`] is right for any vectors.
pub(super) trait Frame: Copy {
    /// Returns the distance from `b` to `a` along the projection vector.
    fn project(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32;

    /// Returns the distance from `b` to `a` along the dual projection vector.
    fn project_original(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32;

    /// Touches a point and moves it along the freedom vector, so that its projection grows by
    /// `distance`. The distance is a closure, so that it need not be worked out where backward
    /// compatibility ignores the move.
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

/// Calls a method of the machine with the cheapest [`Frame`] that suits the current vectors.
macro_rules! in_frame {
    ($machine:ident.$method:ident($($argument:expr),*)) => {
        match $machine.graphics.directions.aligned {
            Some(axis) => $machine.$method(axis, $($argument),*),
            None => $machine.$method($crate::hinting::truetype::frame::Oblique, $($argument),*),
        }
    };
}
pub(super) use in_frame;

impl Frame for GridAxis {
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
        let axis = self as usize;
        let node = &mut machine.zones[point];
        node.touched[axis] |= touch;
        if !machine.compatibility.locked[axis] {
            node.current[axis] = node.current[axis].wrapping_add(distance);
        }
    }
}

/// The [`Frame`] that follows the vectors of the graphics state, wherever they point.
#[derive(Clone, Copy)]
pub(super) struct Oblique;

impl Frame for Oblique {
    #[inline]
    fn project(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32 {
        project_onto(difference(a, b), machine.graphics.directions.projection)
    }

    #[inline]
    fn project_original(self, machine: &Machine<'_>, a: Vector, b: Vector) -> i32 {
        project_onto(difference(a, b), machine.graphics.directions.dual)
    }

    #[inline]
    fn move_by(
        self,
        machine: &mut Machine<'_>,
        point: usize,
        distance: impl FnOnce(&Machine<'_>) -> i32,
    ) {
        let distance = distance(machine);
        let travel = machine.graphics.directions.travel;
        let offset = travel.map(|component| component.times(distance));
        let axes = travel.map(|component| component != Fixed::ZERO);
        machine.displace(point, offset, axes, true);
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
