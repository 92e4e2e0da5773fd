//! Instructions that shift points by a distance, or flip them on and off the curve.

use core::ops::Range;

use inkspan_outline::flag;

use crate::hinting::truetype::machine::{Frame, Machine, in_frame};
use crate::hinting::truetype::vector::along;
use crate::hinting::truetype::zones::{PHANTOM_COUNT, Zp};

impl Machine<'_> {
    /// The reference point that the opcode names, and how far it has moved.
    #[inline(always)]
    fn reference_shift(&mut self, frame: impl Frame, opcode: u8) -> Option<(usize, i32)> {
        let (pointer, rp) = if opcode & 1 == 1 {
            (Zp::Zp0, 1)
        } else {
            (Zp::Zp1, 2)
        };
        let reference = self.zones.find(pointer, self.graphics.rp[rp])?;
        Some((
            reference,
            frame.project(
                self,
                self.zones[reference].current,
                self.zones[reference].original,
            ),
        ))
    }

    /// SHP. Without a reference point, it leaves its loop count to the next instruction that loops.
    #[inline(never)]
    pub(super) fn shift_points(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        count: usize,
        numbers: &[i32],
    ) {
        let Some((_, distance)) = self.reference_shift(frame, opcode) else {
            self.graphics.repeat = if numbers.len() == count { count } else { 1 };
            return;
        };
        for &number in numbers {
            if let Some(point) = self.zones.find(Zp::Zp2, number) {
                frame.shift_by(self, point, distance, true);
            }
        }
    }

    /// SHC. The twilight zone is one contour. Returns the work done.
    #[inline(never)]
    pub(super) fn shift_contour(&mut self, opcode: u8, contour: i32) -> Option<usize> {
        let contour = usize::from(contour as u16);
        let points = if self.zones.is_twilight(Zp::Zp2) {
            (contour == 0).then(|| self.zones.twilight())?
        } else {
            self.zones.in_glyph(self.contours.get(contour)?)
        };
        in_frame!(self.shift_range(opcode, points, true))
    }

    /// SHZ. It shifts the zone of zp2 whichever it names, but no phantom point. Returns the work done.
    #[inline(never)]
    pub(super) fn shift_zone(&mut self, opcode: u8, zone: i32) -> Option<usize> {
        let points = match zone {
            0 | 1 if self.zones.is_twilight(Zp::Zp2) => self.zones.twilight(),
            0 | 1 => self.zones.in_glyph(0..self.flags.len()),
            _ => return None,
        };
        in_frame!(self.shift_range(opcode, points, false))
    }

    fn shift_range(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        points: Range<usize>,
        touch: bool,
    ) -> Option<usize> {
        let (reference, distance) = self.reference_shift(frame, opcode)?;
        for point in points.clone().filter(|&point| point != reference) {
            frame.shift_by(self, point, distance, touch);
        }
        Some(points.len())
    }

    /// SHPIX.
    #[inline(never)]
    pub(super) fn shift_by_pixels(&mut self, distance: i32, numbers: &[i32]) {
        let (offset, axes) = (
            along(self.graphics.directions.freedom, distance),
            self.free_axes(),
        );
        for &number in numbers.iter().rev() {
            if let Some(point) = self.zones.find(Zp::Zp2, number)
                && (self.zones.any_is_twilight() || self.may_nudge(point))
            {
                self.displace(point, offset, axes, true);
            }
        }
    }

    /// UTP.
    #[inline(never)]
    pub(super) fn untouch(&mut self, number: i32) -> Option<()> {
        let (point, axes) = (self.zones.find(Zp::Zp0, number)?, self.free_axes());
        let touched = &mut self.zones[point].touched;
        *touched = [touched[0] && !axes[0], touched[1] && !axes[1]];
        Some(())
    }

    /// FLIPPT.
    #[inline(never)]
    pub(super) fn flip_points(&mut self, numbers: &[i32]) {
        if self.compatibility.is_finished() {
            return;
        }
        for &number in numbers {
            if let Some(flags) = self.flags.get_mut(usize::from(number as u16)) {
                *flags ^= flag::ON_CURVE;
            }
        }
    }

    /// FLIPRGON and FLIPRGOFF. Returns the work done.
    #[inline(never)]
    pub(super) fn flip_range(&mut self, opcode: u8, ends: (i32, i32)) -> Option<usize> {
        if self.compatibility.is_finished() {
            return None;
        }
        let (first, last) = (usize::from(ends.0 as u16), usize::from(ends.1 as u16));
        let count = self.flags.len();
        let range = self
            .flags
            .get_mut(first..count.min(last + 1))
            .filter(|_| last < count + PHANTOM_COUNT)?;
        let on_curve = if opcode & 1 == 1 { flag::ON_CURVE } else { 0 };
        range
            .iter_mut()
            .for_each(|flags| *flags = *flags & !flag::ON_CURVE | on_curve);
        Some(range.len())
    }
}
