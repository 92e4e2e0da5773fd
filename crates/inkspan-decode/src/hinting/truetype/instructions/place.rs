//! Instructions that put a point at a coordinate, or at a distance from another point.
//!
//! A twilight point has no place of its own, so most of them also give it its original position.

use crate::hinting::truetype::machine::{Frame, Machine, Oblique};
use crate::hinting::truetype::rounding::with_sign_of;
use crate::hinting::truetype::vector::{Vector, along, difference, sum};
use crate::hinting::truetype::zones::Zp;
use crate::read::fixed::mul_div;

// The flags of MDRP and MIRP.
const ROUND: u8 = 0x04;
const KEEP_MINIMUM: u8 = 0x08;
const SET_RP0: u8 = 0x10;

/// Whether `a` and `b` are further apart than `limit`.
#[inline(always)]
fn differ_by_more(a: i32, b: i32, limit: i32) -> bool {
    a.wrapping_sub(b).wrapping_abs() > limit
}

impl Machine<'_> {
    /// Moves a point from its coordinate to the one that `target` makes of it.
    #[inline(always)]
    fn move_to(
        &mut self,
        frame: impl Frame,
        point: usize,
        target: impl FnOnce(&Machine<'_>, i32) -> i32,
    ) {
        frame.move_by(self, point, |machine| {
            let coordinate = frame.project(machine, machine.zones[point].current, [0, 0]);
            target(machine, coordinate).wrapping_sub(coordinate)
        });
    }

    /// Moves a point to `distance` from `base`.
    #[inline(always)]
    fn link(
        &mut self,
        frame: impl Frame,
        point: usize,
        base: usize,
        distance: impl FnOnce(&Machine<'_>) -> i32,
    ) {
        frame.move_by(self, point, |machine| {
            distance(machine).wrapping_sub(machine.current_distance(frame, point, base))
        });
    }

    fn create_twilight_point(&mut self, point: usize, position: Vector) {
        let node = &mut self.zones[point];
        (node.original, node.current) = (position, position);
    }

    /// The point to move and rp0, which it is measured from.
    #[inline(always)]
    fn link_ends(&mut self, number: i32) -> Option<(usize, usize)> {
        Some((
            self.zones.find(Zp::Zp1, number)?,
            self.zones.find(Zp::Zp0, self.graphics.rp[0])?,
        ))
    }

    #[inline(always)]
    fn note_link(&mut self, number: i32, set_rp0: bool) {
        let base = self.graphics.rp[0];
        self.graphics.rp = [if set_rp0 { number } else { base }, base, number];
    }

    /// Rounds `distance` and keeps it from collapsing, as far as the opcode's flags ask.
    #[inline(always)]
    fn fit(&self, opcode: u8, distance: i32, original: i32) -> i32 {
        let rounded = if opcode & ROUND != 0 {
            self.graphics.rounding.round(distance)
        } else {
            distance
        };
        let least = if opcode & KEEP_MINIMUM != 0 {
            self.settings.minimum_distance
        } else {
            i32::MIN
        };
        with_sign_of(original, with_sign_of(original, rounded).max(least))
    }

    /// Replaces a distance that is close to the font's single width.
    #[inline(always)]
    fn single_width(&self, distance: i32) -> i32 {
        let (width, cut_in) = (
            self.settings.single_width,
            self.settings.single_width_cut_in,
        );
        if distance.wrapping_sub(width).wrapping_abs() < cut_in {
            with_sign_of(distance, width)
        } else {
            distance
        }
    }

    /// SCFS.
    #[inline(never)]
    pub(super) fn set_coordinate(
        &mut self,
        frame: impl Frame,
        (number, value): (i32, i32),
    ) -> Option<()> {
        let point = self.zones.find(Zp::Zp2, number)?;
        self.move_to(frame, point, |_, _| value);
        if self.zones.is_twilight(Zp::Zp2) {
            self.create_twilight_point(point, self.zones[point].current);
        }
        Some(())
    }

    /// MDAP.
    #[inline(never)]
    pub(super) fn place_directly(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        number: i32,
    ) -> Option<()> {
        let point = self.zones.find(Zp::Zp0, number)?;
        self.move_to(frame, point, |machine, coordinate| {
            if opcode & 1 == 1 {
                machine.graphics.rounding.round(coordinate)
            } else {
                coordinate
            }
        });
        self.graphics.rp[..2].fill(number);
        Some(())
    }

    /// MIAP.
    #[inline(never)]
    pub(super) fn place_indirectly(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        (number, index): (i32, i32),
    ) {
        self.graphics.rp[..2].fill(number);
        let (Some(point), Some(value)) = (
            self.zones.find(Zp::Zp0, number),
            self.control_values.get(index),
        ) else {
            return;
        };
        if self.zones.is_twilight(Zp::Zp0) {
            self.create_twilight_point(point, along(self.graphics.directions.freedom, value));
        }
        self.move_to(frame, point, |machine, coordinate| {
            if opcode & 1 == 0 {
                return value;
            }
            let too_far = differ_by_more(value, coordinate, machine.settings.control_value_cut_in);
            machine
                .graphics
                .rounding
                .round(if too_far { coordinate } else { value })
        });
    }

    /// MDRP.
    #[inline(never)]
    pub(super) fn link_directly(&mut self, frame: impl Frame, opcode: u8, number: i32) {
        if let Some((point, base)) = self.link_ends(number) {
            self.link(frame, point, base, |machine| {
                let distance = machine.single_width(machine.designed_distance(frame, point, base));
                machine.fit(opcode, distance, distance)
            });
        }
        self.note_link(number, opcode & SET_RP0 != 0);
    }

    /// MIRP. Control value -1 exists, and is zero.
    #[inline(never)]
    pub(super) fn link_indirectly(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        (number, index): (i32, i32),
    ) {
        let value = self
            .control_values
            .get(index)
            .or((index == -1).then_some(0));
        if let (Some((point, base)), Some(value)) = (self.link_ends(number), value) {
            let value = self.single_width(value);
            if self.zones.is_twilight(Zp::Zp1) {
                let offset = along(self.graphics.directions.freedom, value);
                self.create_twilight_point(point, sum(self.zones[base].original, offset));
            }
            self.link(frame, point, base, |machine| {
                let Machine {
                    zones, settings, ..
                } = machine;
                let original =
                    frame.project_original(machine, zones[point].original, zones[base].original);
                let value = if settings.auto_flip {
                    with_sign_of(original ^ value, value)
                } else {
                    value
                };
                let too_far = opcode & ROUND != 0
                    && zones.is_twilight(Zp::Zp0) == zones.is_twilight(Zp::Zp1)
                    && differ_by_more(value, original, settings.control_value_cut_in);
                machine.fit(opcode, if too_far { original } else { value }, original)
            });
        }
        self.note_link(number, opcode & SET_RP0 != 0);
    }

    /// MSIRP.
    #[inline(never)]
    pub(super) fn link_at_distance(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        operands: (i32, i32),
    ) -> Option<()> {
        let (number, distance) = operands;
        let (point, base) = self.link_ends(number)?;
        if self.zones.is_twilight(Zp::Zp1) {
            let offset = self
                .graphics
                .directions
                .point_travel()
                .map(|share| share.times(distance));
            self.create_twilight_point(point, sum(self.zones[base].original, offset));
        }
        self.link(frame, point, base, |_| distance);
        self.note_link(number, opcode & 1 == 1);
        Some(())
    }

    /// ALIGNRP.
    #[inline(never)]
    pub(super) fn align_to_reference(&mut self, frame: impl Frame, numbers: &[i32]) -> Option<()> {
        let base = self.zones.find(Zp::Zp0, self.graphics.rp[0])?;
        for &number in numbers.iter().rev() {
            if let Some(point) = self.zones.find(Zp::Zp1, number) {
                self.link(frame, point, base, |_| 0);
            }
        }
        Some(())
    }

    /// ALIGNPTS.
    #[inline(never)]
    pub(super) fn align_points(&mut self, (first, second): (i32, i32)) -> Option<()> {
        let (first, second) = (
            self.zones.find(Zp::Zp1, first)?,
            self.zones.find(Zp::Zp0, second)?,
        );
        let half = self.current_distance(Oblique, second, first) / 2;
        Oblique.move_by(self, first, |_| half);
        Oblique.move_by(self, second, |_| -half);
        Some(())
    }

    /// ISECT. It ignores the freedom vector, and backward compatibility too.
    #[inline(never)]
    pub(super) fn intersect(&mut self, [number, a0, a1, b0, b1]: [i32; 5]) -> Option<()> {
        let point = self.zones.find(Zp::Zp2, number)?;
        let mut position = |pointer, number| {
            self.zones
                .find(pointer, number)
                .map(|end| self.zones[end].current)
        };
        let a = [position(Zp::Zp1, a0)?, position(Zp::Zp1, a1)?];
        let b = [position(Zp::Zp0, b0)?, position(Zp::Zp0, b1)?];
        let node = &mut self.zones[point];
        (node.current, node.touched) = (intersection(a, b), [true; 2]);
        Some(())
    }
}

/// Where two lines meet or, if they are within three degrees of parallel, the middle of their ends.
fn intersection(a: [Vector; 2], b: [Vector; 2]) -> Vector {
    const COTANGENT_OF_THREE_DEGREES: i64 = 19;
    let product = |u: i32, v: i32| mul_div(u, v, 64);
    let (along_a, along_b) = (difference(a[1], a[0]), difference(b[1], b[0]));
    let across_b = |u: Vector| product(u[1], along_b[0]).wrapping_sub(product(u[0], along_b[1]));
    let sine = across_b(along_a);
    let cosine = product(along_a[0], along_b[0]).wrapping_add(product(along_a[1], along_b[1]));
    if COTANGENT_OF_THREE_DEGREES * i64::from(sine).abs() > i64::from(cosine).abs() {
        let gap = across_b(difference(b[0], a[0]));
        sum(a[0], along_a.map(|share| mul_div(gap, share, sine)))
    } else {
        sum(sum(a[0], a[1]), sum(b[0], b[1])).map(|total| total / 4)
    }
}
