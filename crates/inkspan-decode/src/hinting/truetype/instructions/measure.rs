//! Instructions that read coordinates and distances.

use crate::hinting::truetype::machine::{Frame, Machine};
use crate::hinting::truetype::zones::Zp;

impl Machine<'_> {
    /// GC.
    #[inline(never)]
    pub(super) fn coordinate(&mut self, frame: impl Frame, opcode: u8, point: i32) -> Option<i32> {
        let point = self.zones.find_exactly(Zp::Zp2, point)?;
        let node = &self.zones[point];
        Some(match opcode & 1 {
            0 => frame.project(self, node.current, [0, 0]),
            _ => frame.project_original(self, node.original, [0, 0]),
        })
    }

    /// MD: 49 measures the hinted outline, and 4A the original.
    #[inline(never)]
    pub(super) fn distance(
        &mut self,
        frame: impl Frame,
        opcode: u8,
        to: i32,
        from: i32,
    ) -> Option<i32> {
        let (to, from) = (
            self.zones.find(Zp::Zp0, to)?,
            self.zones.find(Zp::Zp1, from)?,
        );
        Some(match opcode & 1 {
            0 => self.designed_distance(frame, to, from),
            _ => self.current_distance(frame, to, from),
        })
    }

    #[inline(always)]
    pub(super) fn current_distance(&self, frame: impl Frame, to: usize, from: usize) -> i32 {
        frame.project(self, self.zones[to].current, self.zones[from].current)
    }

    /// The unhinted distance between points of zones 0 and 1, from font units where both have them.
    #[inline(always)]
    pub(super) fn designed_distance(&self, frame: impl Frame, to: usize, from: usize) -> i32 {
        let (to, from) = (&self.zones[to], &self.zones[from]);
        if self.zones.is_twilight(Zp::Zp0) || self.zones.is_twilight(Zp::Zp1) {
            frame.project_original(self, to.original, from.original)
        } else {
            self.scale_unscaled(frame.project_original(self, to.unscaled, from.unscaled))
        }
    }
}
