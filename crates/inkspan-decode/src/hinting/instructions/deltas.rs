//! Exceptions for single sizes: DELTAP and DELTAC.

use crate::hinting::halt::Halt;
use crate::hinting::machine::{Frame, Machine, Oblique};
use crate::hinting::zones::Zp;

/// The operand of SDS. A step is at least a 64th of a pixel.
#[inline]
pub(super) fn shift(operand: i32) -> Result<u8, Halt> {
    if let 0..=6 = operand { Ok(operand as u8) } else { Err(Halt::BadOperand) }
}

impl Machine<'_> {
    /// The target and distance of each exception that is for this size. Each of an instruction's
    /// three `bands` covers 16 sizes.
    #[inline(always)]
    fn exceptions<'p>(&self, band: u8, pairs: &'p [[i32; 2]]) -> impl Iterator<Item = (i32, i32)> + use<'p> {
        let size = self.environment.ppem - i32::from(self.settings.delta_base) - 16 * i32::from(band);
        let step = 64 >> self.settings.delta_shift;
        let pairs = if let 0..16 = size { pairs } else { &[] };
        pairs.iter().rev().filter(move |[code, _]| code >> 4 & 15 == size).map(move |&[code, target]| {
            // The low four bits count from -8 to 8, and leave out 0.
            let steps = (code & 15) - 8 + (code >> 3 & 1);
            (target, steps * step)
        })
    }

    /// DELTAP1 (5D), DELTAP2 (71) and DELTAP3 (72). Returns the work done.
    pub(super) fn adjust_points(&mut self, opcode: u8, pairs: &[[i32; 2]]) -> usize {
        for (number, distance) in self.exceptions(opcode.saturating_sub(0x70), pairs) {
            if let Some(point) = self.zones.find(Zp::Zp0, number)
                && self.may_nudge(point)
            {
                Oblique.move_by(self, point, |_| distance);
            }
        }
        pairs.len()
    }

    /// DELTAC1 to DELTAC3 (73 to 75). Returns the work done.
    pub(super) fn adjust_control_values(&mut self, opcode: u8, pairs: &[[i32; 2]]) -> usize {
        for (index, distance) in self.exceptions(opcode - 0x73, pairs) {
            if let Some(value) = self.control_values.get(index) {
                self.control_values.set(index, value.wrapping_add(distance));
            }
        }
        pairs.len()
    }
}
