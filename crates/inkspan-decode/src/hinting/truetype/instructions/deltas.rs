//! Exceptions for single sizes: DELTAP and DELTAC.

use crate::hinting::truetype::halt::Halt;
use crate::hinting::truetype::machine::{Frame, Machine, Oblique};
use crate::hinting::truetype::zones::Zp;

/// The operand of SDS. A step is at least a 64th of a pixel.
#[inline]
pub(super) fn shift(operand: i32) -> Result<u8, Halt> {
    if let 0..=6 = operand {
        Ok(operand as u8)
    } else {
        Err(Halt::BadOperand)
    }
}

impl Machine<'_> {
    /// Calls `apply` with the target and distance of each exception that is for this size, and returns
    /// the work done. Each of an instruction's three `band`s covers 16 sizes.
    #[inline(always)]
    fn for_exceptions(
        &mut self,
        band: u8,
        pairs: &[[i32; 2]],
        apply: impl Fn(&mut Self, i32, i32),
    ) -> usize {
        let size =
            self.environment.ppem - i32::from(self.settings.delta_base) - 16 * i32::from(band);
        if let 0..16 = size {
            for &[code, target] in pairs.iter().filter(|[code, _]| code & 0xF0 == size << 4) {
                // The low four bits count from -8 to 8, and leave out 0.
                let steps = (code & 15) - 8 + (code >> 3 & 1);
                apply(self, target, steps * (64 >> self.settings.delta_shift));
            }
        }
        pairs.len()
    }

    /// DELTAP1 (5D), DELTAP2 (71) and DELTAP3 (72).
    #[inline(always)]
    pub(super) fn adjust_points(&mut self, opcode: u8, pairs: &[[i32; 2]]) -> usize {
        self.for_exceptions(opcode.saturating_sub(0x70), pairs, Self::adjust_point)
    }

    #[inline(never)]
    fn adjust_point(&mut self, number: i32, distance: i32) {
        if let Some(point) = self.zones.find(Zp::Zp0, number)
            && self.may_nudge(point)
        {
            Oblique.move_by(self, point, |_| distance);
        }
    }

    /// DELTAC1 to DELTAC3 (73 to 75).
    #[inline(never)]
    pub(super) fn adjust_control_values(&mut self, opcode: u8, pairs: &[[i32; 2]]) -> usize {
        self.for_exceptions(opcode - 0x73, pairs, |machine, index, distance| {
            if let Some(value) = machine.control_values.get(index) {
                machine
                    .control_values
                    .set(index, value.wrapping_add(distance));
            }
        })
    }
}
