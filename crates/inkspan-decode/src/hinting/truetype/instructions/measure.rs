//! Instructions that read coordinates and distances.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use crate::hinting::truetype::frame::Frame;
use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::opcode::has_flag;
use crate::hinting::truetype::zones::Zp;

impl Machine<'_> {
    /// `GC: point -- coordinate` reads the original position if the flag is set, and otherwise the
    /// current one.
    #[inline(never)]
    pub(super) fn coordinate(&mut self, frame: impl Frame, opcode: u8, point: i32) -> Option<i32> {
        let point = self.zones.find_exactly(Zp::Zp2, point)?;
        let node = &self.zones[point];
        Some(if has_flag(opcode) {
            frame.project_original(self, node.original, [0, 0])
        } else {
            frame.project(self, node.current, [0, 0])
        })
    }

    /// `MD: to from -- distance` measures the hinted outline with opcode 0x49, and the original
    /// outline with 0x4A.
    #[inline(never)]
    pub(super) fn distance(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        to: i32,
        from: i32,
    ) -> Option<i32> {
        let to = self.zones.find(Zp::Zp0, to)?;
        let from = self.zones.find(Zp::Zp1, from)?;
        Some(if has_flag(opcode) {
            self.current_distance(frame, to, from)
        } else {
            self.original_distance(frame, to, from)
        })
    }

    #[inline(always)]
    pub(super) fn current_distance(&self, frame: impl Frame, to: usize, from: usize) -> i32 {
        frame.project(self, self.zones[to].current, self.zones[from].current)
    }

    /// Returns the unhinted distance between points in the zones of zp0 and zp1. It is measured in
    /// font units and then scaled, unless one of them is a twilight point, which has no such
    /// position.
    #[inline(always)]
    pub(super) fn original_distance(&self, frame: impl Frame, to: usize, from: usize) -> i32 {
        let to = &self.zones[to];
        let from = &self.zones[from];
        if self.zones.is_twilight(Zp::Zp0) || self.zones.is_twilight(Zp::Zp1) {
            frame.project_original(self, to.original, from.original)
        } else {
            self.scale_unscaled(frame.project_original(self, to.unscaled, from.unscaled))
        }
    }
}
