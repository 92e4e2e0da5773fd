//! Instructions that write storage and settings, or ask about the rasterizer.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use crate::hinting::truetype::graphics_state::{Compatibility, Settings};
use crate::hinting::truetype::halt::Halt;
use crate::hinting::truetype::machine::{Machine, Program};

/// GETDATA pushes this number in every known rasterizer. Apple's early variable fonts use it.
pub(super) const UNDOCUMENTED_DATA: i32 = 17;

/// Fonts may expect the behaviour of this version of Microsoft's rasterizer.
const VERSION: i32 = 40;

/// `SLOOP: count --` refuses a negative count. The cap of 65,535 is FreeType's.
#[inline]
pub(super) fn loop_count(operand: i32) -> Result<usize, Halt> {
    usize::try_from(operand.min(0xFFFF)).map_err(|_| Halt::BadOperand)
}

impl Machine<'_> {
    /// `WS: location value --`
    #[inline(always)]
    pub(super) fn write_storage(&mut self, (index, value): (i32, i32)) {
        self.storage.set(index, value);
    }

    /// `WCVTP: cvt_index value --`
    #[inline(always)]
    pub(super) fn write_control_value(&mut self, (index, value): (i32, i32)) {
        self.control_values.set(index, value);
    }

    /// `WCVTF: cvt_index value --`
    pub(super) fn write_control_value_in_font_units(&mut self, (index, value): (i32, i32)) {
        self.control_values
            .set(index, self.environment.scale.times(value));
    }

    /// `SZPS: zone --`
    pub(super) fn set_all_zones(&mut self, zone: i32) {
        for pointer in 0..3 {
            self.zones.point_to(pointer, zone);
        }
    }

    /// `INSTCTRL: value selector --` sets or clears a flag. `prep` may change any flag, but a glyph
    /// may only choose whether it waives backward compatibility.
    pub(super) fn set_instruction_control(&mut self, (value, selector): (i32, i32)) {
        let flag = match selector {
            1 => Settings::NO_HINTING,
            2 => Settings::DEFAULTS_FOR_GLYPHS,
            3 => Settings::NATIVE_CLEARTYPE,
            _ => return,
        };
        if value != 0 && value != flag.into() {
            return;
        }
        match self.program {
            Program::Font => {}
            Program::Size => {
                self.settings.control = (self.settings.control & !flag) | (value as u8)
            }
            Program::SimpleGlyph | Program::CompositeGlyph => {
                if flag == Settings::NATIVE_CLEARTYPE {
                    self.compatibility = Compatibility::new(value == 0);
                }
            }
        }
    }

    /// `GETINFO: selector -- answers` answers the question in each bit of the selector. Glyphs are
    /// hinted before any transform, so they are never rotated or stretched.
    #[inline]
    pub(super) fn information(&self, selector: i32) -> i32 {
        const ASKS_VERSION: i32 = 1;
        const VARIATIONS: i32 = 1 << 3;
        const CLEARTYPE: i32 = 1 << 6;
        const SUBPIXEL_POSITIONS: i32 = 1 << 10;
        const SYMMETRIC_SMOOTHING: i32 = 1 << 11;
        const GREY_CLEARTYPE: i32 = 1 << 12;
        const SMOOTH: i32 = CLEARTYPE | SUBPIXEL_POSITIONS | SYMMETRIC_SMOOTHING | GREY_CLEARTYPE;
        /// The bit of an answer lies this far above the bit of its question.
        const ANSWER_SHIFT: u32 = 7;
        let variations = if self.coords.is_empty() {
            0
        } else {
            VARIATIONS
        };
        let smoothing = if self.environment.is_smooth {
            SMOOTH
        } else {
            0
        };
        let answers = selector & (variations | smoothing);
        let version = if (selector & ASKS_VERSION) != 0 {
            VERSION
        } else {
            0
        };
        version | (answers << ANSWER_SHIFT)
    }
}
