//! Instructions that make exceptions for single sizes: DELTAP and DELTAC.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use crate::hinting::truetype::frame::{Frame, Oblique};
use crate::hinting::truetype::halt::Halt;
use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::vector::PIXEL;
use crate::hinting::truetype::zones::Zp;

/// `SDS: shift --` refuses a shift that would make a step less than a 64th of a pixel.
#[inline]
pub(super) fn shift(operand: i32) -> Result<u8, Halt> {
    if let 0..=6 = operand {
        Ok(operand as u8)
    } else {
        Err(Halt::BadOperand)
    }
}

/// DELTAP and DELTAC have three opcodes each, for three bands of this many sizes.
const SIZES_PER_BAND: i32 = 16;

/// The opcode of DELTAP3 follows this one, but that of DELTAP1 is far lower.
const DELTAP2: u8 = 0x71;

/// The opcodes of DELTAC2 and DELTAC3 follow this one.
const DELTAC1: u8 = 0x73;

/// The operand that says at which size an exception applies, and how large it is.
#[derive(Clone, Copy)]
struct Exception(i32);

impl Exception {
    /// Returns the size, counted from the first of the band.
    #[inline(always)]
    fn size(self) -> i32 {
        (self.0 >> 4) & 0xF
    }

    /// Returns the number of steps. The low four bits count from -8 to 8, and leave out 0.
    #[inline(always)]
    fn steps(self) -> i32 {
        let field = self.0 & 0xF;
        if field < 8 { field - 8 } else { field - 7 }
    }
}

impl Machine<'_> {
    /// Calls `apply` with the target and the distance of each exception that is for this size.
    /// Returns the work done.
    #[inline(always)]
    fn for_exceptions(
        &mut self,
        band: u8,
        pairs: &[[i32; 2]],
        apply: impl Fn(&mut Self, i32, i32),
    ) -> usize {
        let first_size = i32::from(self.settings.delta_base) + SIZES_PER_BAND * i32::from(band);
        let size = self.environment.ppem - first_size;
        if (0..SIZES_PER_BAND).contains(&size) {
            for &[bits, target] in pairs {
                let exception = Exception(bits);
                if exception.size() == size {
                    let step = PIXEL >> self.settings.delta_shift;
                    apply(self, target, exception.steps() * step);
                }
            }
        }
        pairs.len()
    }

    /// `DELTAP1, DELTAP2, DELTAP3: (exception point)… count --`
    #[inline(always)]
    pub(super) fn adjust_points(&mut self, opcode: u8, pairs: &[[i32; 2]]) -> usize {
        let band = opcode.saturating_sub(DELTAP2 - 1);
        self.for_exceptions(band, pairs, Self::adjust_point)
    }

    #[inline(never)]
    fn adjust_point(&mut self, number: i32, distance: i32) {
        if let Some(point) = self.zones.find(Zp::Zp0, number)
            && self.may_adjust(point)
        {
            Oblique.move_by(self, point, |_| distance);
        }
    }

    /// `DELTAC1, DELTAC2, DELTAC3: (exception cvt_index)… count --`
    #[inline(never)]
    pub(super) fn adjust_control_values(&mut self, opcode: u8, pairs: &[[i32; 2]]) -> usize {
        self.for_exceptions(opcode - DELTAC1, pairs, |machine, index, distance| {
            if let Some(value) = machine.control_values.get(index) {
                machine
                    .control_values
                    .set(index, value.wrapping_add(distance));
            }
        })
    }
}
