//! Instructions that shift points by a distance, or flip them on and off the curve.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use core::ops::Range;

use inkspan_outline::flag;

use crate::hinting::truetype::frame::{Frame, in_frame};
use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::opcode::has_flag;
use crate::hinting::truetype::vector::along;
use crate::hinting::truetype::zones::{PHANTOM_COUNT, Zp};

impl Machine<'_> {
    /// Returns the reference point that the opcode names, and how far that point has moved.
    #[inline(always)]
    fn reference_shift(&mut self, frame: impl Frame, opcode: u8) -> Option<(usize, i32)> {
        let (pointer, rp) = if has_flag(opcode) {
            (Zp::Zp0, 1)
        } else {
            (Zp::Zp1, 2)
        };
        let reference = self.zones.find(pointer, self.graphics.rp[rp])?;
        let node = &self.zones[reference];
        Some((reference, frame.project(self, node.current, node.original)))
    }

    /// `SHP: point… --` shifts points as far as a reference point has moved. If that point does not
    /// exist, the loop count is left to the next instruction that loops, as in FreeType.
    #[inline(never)]
    pub(super) fn shift_points(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        count: usize,
        numbers: &[i32],
    ) {
        let Some((_, distance)) = self.reference_shift(frame, opcode) else {
            self.graphics.loop_count = if numbers.len() == count { count } else { 1 };
            return;
        };
        for &number in numbers {
            if let Some(point) = self.zones.find(Zp::Zp2, number) {
                frame.shift_by(self, point, distance, true);
            }
        }
    }

    /// `SHC: contour --` shifts a contour as far as a reference point has moved. The twilight zone
    /// counts as one contour. Returns the work done.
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

    /// `SHZ: zone --` shifts a zone, without its phantom points, as far as a reference point has
    /// moved. As in FreeType, it shifts the zone of zp2 whichever zone it names. Returns the work
    /// done.
    #[inline(never)]
    pub(super) fn shift_zone(&mut self, opcode: u8, zone: i32) -> Option<usize> {
        let points = match zone {
            0 | 1 if self.zones.is_twilight(Zp::Zp2) => self.zones.twilight(),
            0 | 1 => self.zones.in_glyph(0..self.flags.len()),
            _ => return None,
        };
        in_frame!(self.shift_range(opcode, points, false))
    }

    /// Shifts all of `points` except the reference point itself. Returns the work done.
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

    /// `SHPIX: point… distance --` shifts points by a distance that is measured along the freedom
    /// vector.
    #[inline(never)]
    pub(super) fn shift_by_pixels(&mut self, distance: i32, numbers: &[i32]) {
        let offset = along(self.graphics.directions.freedom, distance);
        let axes = self.free_axes();
        for &number in numbers.iter().rev() {
            if let Some(point) = self.zones.find(Zp::Zp2, number)
                && (self.zones.any_is_twilight() || self.may_adjust(point))
            {
                self.displace(point, offset, axes, true);
            }
        }
    }

    /// `UTP: point --` marks a point as untouched along the axes in which the freedom vector has a
    /// component.
    #[inline(never)]
    pub(super) fn untouch(&mut self, number: i32) -> Option<()> {
        let point = self.zones.find(Zp::Zp0, number)?;
        let axes = self.free_axes();
        let touched = &mut self.zones[point].touched;
        *touched = [touched[0] && !axes[0], touched[1] && !axes[1]];
        Some(())
    }

    /// `FLIPPT: point… --`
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

    /// `FLIPRGON, FLIPRGOFF: first last --` puts a range of points on or off the curve. Returns the
    /// work done.
    #[inline(never)]
    pub(super) fn flip_range(&mut self, opcode: u8, ends: (i32, i32)) -> Option<usize> {
        if self.compatibility.is_finished() {
            return None;
        }
        let first = usize::from(ends.0 as u16);
        let last = usize::from(ends.1 as u16);
        let count = self.flags.len();
        if last >= count + PHANTOM_COUNT {
            return None;
        }
        // The range may include phantom points, but they have no flags to change.
        let range = self.flags.get_mut(first..count.min(last + 1))?;
        let on_curve = if has_flag(opcode) { flag::ON_CURVE } else { 0 };
        for flags in range.iter_mut() {
            *flags = (*flags & !flag::ON_CURVE) | on_curve;
        }
        Some(range.len())
    }
}
