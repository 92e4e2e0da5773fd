//! Instructions that put a point at a coordinate, or at a distance from another point.
//!
//! A twilight point has no position in the outline, so most of these instructions also give it its
//! original position.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use crate::hinting::truetype::frame::{Frame, Oblique};
use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::opcode::has_flag;
use crate::hinting::truetype::rounding::with_sign_of;
use crate::hinting::truetype::vector::{Line, Vector, along, sum};
use crate::hinting::truetype::zones::Zp;

// These are the flags in the opcodes of MDRP and MIRP.
const ROUND: u8 = 0x04;
const KEEP_MINIMUM: u8 = 0x08;
const SET_RP0: u8 = 0x10;

/// Returns whether `a` and `b` are further apart than `limit`.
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
    fn move_relative(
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
        node.original = position;
        node.current = position;
    }

    /// Returns the indices of the point to move and of rp0, which it is measured from.
    #[inline(always)]
    fn point_and_rp0(&mut self, number: i32) -> Option<(usize, usize)> {
        let point = self.zones.find(Zp::Zp1, number)?;
        let rp0 = self.zones.find(Zp::Zp0, self.graphics.rp[0])?;
        Some((point, rp0))
    }

    /// After a relative move, rp1 is the old rp0, and rp2 is the point that moved.
    #[inline(always)]
    fn update_reference_points(&mut self, number: i32, set_rp0: bool) {
        let base = self.graphics.rp[0];
        self.graphics.rp = [if set_rp0 { number } else { base }, base, number];
    }

    /// Rounds `distance`, and keeps it at least the minimum distance on the side of `original`, as
    /// far as the opcode's flags ask.
    #[inline(always)]
    fn round_and_limit(&self, opcode: u8, distance: i32, original: i32) -> i32 {
        let rounded = if (opcode & ROUND) != 0 {
            self.graphics.rounding.round(distance)
        } else {
            distance
        };
        let least = if (opcode & KEEP_MINIMUM) != 0 {
            self.settings.minimum_distance
        } else {
            i32::MIN
        };
        with_sign_of(original, with_sign_of(original, rounded).max(least))
    }

    /// Replaces a distance that is close to the font's single width by that width.
    #[inline(always)]
    fn single_width(&self, distance: i32) -> i32 {
        let width = self.settings.single_width;
        let cut_in = self.settings.single_width_cut_in;
        if distance.wrapping_sub(width).wrapping_abs() < cut_in {
            with_sign_of(distance, width)
        } else {
            distance
        }
    }

    /// `SCFS: point coordinate --`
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

    /// `MDAP: point --` touches a point, and rounds its coordinate if the flag is set.
    #[inline(never)]
    pub(super) fn move_direct_absolute(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        number: i32,
    ) -> Option<()> {
        let point = self.zones.find(Zp::Zp0, number)?;
        self.move_to(frame, point, |machine, coordinate| {
            if has_flag(opcode) {
                machine.graphics.rounding.round(coordinate)
            } else {
                coordinate
            }
        });
        self.graphics.rp[..2].fill(number);
        Some(())
    }

    /// `MIAP: point cvt_index --` moves a point to a control value. If the flag is set, the cut-in
    /// applies and the coordinate is rounded.
    #[inline(never)]
    pub(super) fn move_indirect_absolute(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        (number, index): (i32, i32),
    ) {
        self.graphics.rp[..2].fill(number);
        let Some(point) = self.zones.find(Zp::Zp0, number) else {
            return;
        };
        let Some(value) = self.control_values.get(index) else {
            return;
        };
        if self.zones.is_twilight(Zp::Zp0) {
            self.create_twilight_point(point, along(self.graphics.directions.freedom, value));
        }
        self.move_to(frame, point, |machine, coordinate| {
            if !has_flag(opcode) {
                return value;
            }
            let too_far = differ_by_more(value, coordinate, machine.settings.control_value_cut_in);
            machine
                .graphics
                .rounding
                .round(if too_far { coordinate } else { value })
        });
    }

    /// `MDRP: point --` moves a point to its original distance from rp0.
    #[inline(never)]
    pub(super) fn move_direct_relative(&mut self, frame: impl Frame, opcode: u8, number: i32) {
        if let Some((point, base)) = self.point_and_rp0(number) {
            self.move_relative(frame, point, base, |machine| {
                let distance = machine.single_width(machine.original_distance(frame, point, base));
                machine.round_and_limit(opcode, distance, distance)
            });
        }
        self.update_reference_points(number, (opcode & SET_RP0) != 0);
    }

    /// `MIRP: point cvt_index --` moves a point to a control value's distance from rp0. The index
    /// -1 is valid and reads as zero, as in FreeType.
    #[inline(never)]
    pub(super) fn move_indirect_relative(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        (number, index): (i32, i32),
    ) {
        let value = self
            .control_values
            .get(index)
            .or((index == -1).then_some(0));
        if let Some((point, base)) = self.point_and_rp0(number)
            && let Some(value) = value
        {
            let value = self.single_width(value);
            if self.zones.is_twilight(Zp::Zp1) {
                let offset = along(self.graphics.directions.freedom, value);
                self.create_twilight_point(point, sum(self.zones[base].original, offset));
            }
            self.move_relative(frame, point, base, |machine| {
                let Machine {
                    zones, settings, ..
                } = machine;
                let original =
                    frame.project_original(machine, zones[point].original, zones[base].original);
                let signs_differ = (original < 0) != (value < 0);
                let value = if settings.auto_flip && signs_differ {
                    value.wrapping_neg()
                } else {
                    value
                };
                // The cut-in applies only within one zone, which is FreeType's rule.
                let too_far = (opcode & ROUND) != 0
                    && zones.is_twilight(Zp::Zp0) == zones.is_twilight(Zp::Zp1)
                    && differ_by_more(value, original, settings.control_value_cut_in);
                machine.round_and_limit(opcode, if too_far { original } else { value }, original)
            });
        }
        self.update_reference_points(number, (opcode & SET_RP0) != 0);
    }

    /// `MSIRP: point distance --` moves a point to a distance from rp0. If the flag is set, the
    /// point becomes rp0.
    #[inline(never)]
    pub(super) fn move_stack_relative(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        operands: (i32, i32),
    ) -> Option<()> {
        let (number, distance) = operands;
        let (point, base) = self.point_and_rp0(number)?;
        if self.zones.is_twilight(Zp::Zp1) {
            let offset = self
                .graphics
                .directions
                .travel
                .map(|component| component.times(distance));
            self.create_twilight_point(point, sum(self.zones[base].original, offset));
        }
        self.move_relative(frame, point, base, |_| distance);
        self.update_reference_points(number, has_flag(opcode));
        Some(())
    }

    /// `ALIGNRP: point… --` moves points until their distance from rp0 is zero.
    #[inline(never)]
    pub(super) fn align_to_reference(&mut self, frame: impl Frame, numbers: &[i32]) -> Option<()> {
        let base = self.zones.find(Zp::Zp0, self.graphics.rp[0])?;
        for &number in numbers.iter().rev() {
            if let Some(point) = self.zones.find(Zp::Zp1, number) {
                self.move_relative(frame, point, base, |_| 0);
            }
        }
        Some(())
    }

    /// `ALIGNPTS: first second --` moves each of two points halfway to the other.
    #[inline(never)]
    pub(super) fn align_points(&mut self, (first, second): (i32, i32)) -> Option<()> {
        let first = self.zones.find(Zp::Zp1, first)?;
        let second = self.zones.find(Zp::Zp0, second)?;
        let half = self.current_distance(Oblique, second, first) / 2;
        Oblique.move_by(self, first, |_| half);
        Oblique.move_by(self, second, |_| -half);
        Some(())
    }

    /// `ISECT: point a0 a1 b0 b1 --` moves a point to where the lines a and b meet. If they are
    /// parallel, the specification puts it midway between them.
    ///
    /// The move ignores the freedom vector, and backward compatibility too.
    #[inline(never)]
    pub(super) fn intersect(&mut self, [number, a0, a1, b0, b1]: [i32; 5]) -> Option<()> {
        let point = self.zones.find(Zp::Zp2, number)?;
        let a = self.current_line(Zp::Zp1, a0, a1)?;
        let b = self.current_line(Zp::Zp0, b0, b1)?;
        let node = &mut self.zones[point];
        node.current = a.intersection(b).unwrap_or_else(|| a.midway_to(b));
        node.touched = [true; 2];
        Some(())
    }

    /// Returns the line through the current positions of two points in one zone.
    fn current_line(&mut self, pointer: Zp, start: i32, end: i32) -> Option<Line> {
        let start = self.zones.find(pointer, start)?;
        let end = self.zones.find(pointer, end)?;
        Some(Line {
            start: self.zones[start].current,
            end: self.zones[end].current,
        })
    }
}
