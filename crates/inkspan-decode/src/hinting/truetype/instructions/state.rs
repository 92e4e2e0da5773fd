//! Instructions that write storage and settings, or ask about the rasterizer.

use crate::hinting::truetype::halt::Halt;
use crate::hinting::truetype::machine::{Compatibility, Machine, Program, Settings};

/// What GETDATA pushes in every known rasterizer. Apple's early variable fonts use it.
pub(super) const UNDOCUMENTED_DATA: i32 = 17;

/// The version of Microsoft's rasterizer whose behaviour fonts may expect.
const VERSION: i32 = 40;

/// The operand of SLOOP.
#[inline]
pub(super) fn loop_count(operand: i32) -> Result<usize, Halt> {
    usize::try_from(operand.min(0xFFFF)).map_err(|_| Halt::BadOperand)
}

impl Machine<'_> {
    /// WS.
    #[inline(always)]
    pub(super) fn write_storage(&mut self, (index, value): (i32, i32)) {
        self.storage.set(index, value);
    }

    /// WCVTP.
    #[inline(always)]
    pub(super) fn write_control_value(&mut self, (index, value): (i32, i32)) {
        self.control_values.set(index, value);
    }

    /// WCVTF.
    pub(super) fn write_control_value_in_font_units(&mut self, (index, value): (i32, i32)) {
        self.control_values
            .set(index, self.environment.scale.times(value));
    }

    /// SZPS.
    pub(super) fn set_all_zones(&mut self, zone: i32) {
        (0..3).for_each(|pointer| self.zones.point_to(pointer, zone));
    }

    /// INSTCTRL. `prep` may set any flag, and a glyph may only waive backward compatibility.
    pub(super) fn set_instruction_control(&mut self, (value, selector): (i32, i32)) {
        let flag: u8 = if let 1..=3 = selector {
            1 << (selector - 1)
        } else {
            return;
        };
        if value != 0 && value != flag.into() {
            return;
        }
        match self.program {
            Program::Font => {}
            Program::Size => self.settings.control = self.settings.control & !flag | value as u8,
            Program::SimpleGlyph | Program::CompositeGlyph => {
                if flag == Settings::NATIVE_CLEARTYPE {
                    self.compatibility = Compatibility::new(value == 0);
                }
            }
        }
    }

    /// GETINFO. The answer to a question lies seven bits above it. Glyphs are hinted before any
    /// transform, so they are never rotated or stretched.
    #[inline]
    pub(super) fn information(&self, selector: i32) -> i32 {
        const VARIATIONS: i32 = 1 << 3;
        const CLEARTYPE: i32 = 1 << 6;
        const SUBPIXEL_POSITIONS: i32 = 1 << 10;
        const SYMMETRIC_SMOOTHING: i32 = 1 << 11;
        const GREY_CLEARTYPE: i32 = 1 << 12;
        const SMOOTH: i32 = CLEARTYPE | SUBPIXEL_POSITIONS | SYMMETRIC_SMOOTHING | GREY_CLEARTYPE;
        let truths = (i32::from(!self.coords.is_empty()) * VARIATIONS)
            | (i32::from(self.environment.is_smooth) * SMOOTH);
        ((selector & 1) * VERSION) | (selector & truths) << 7
    }
}
