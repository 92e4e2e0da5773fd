//! Instructions that make points follow those that have been placed: IP and IUP.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use core::hint::select_unpredictable as select;

use crate::Fixed;
use crate::hinting::truetype::frame::Frame;
use crate::hinting::truetype::machine::Machine;
use crate::hinting::truetype::vector::GridAxis;
use crate::hinting::truetype::zones::{ZonePoint, Zp};
use crate::read::fixed::mul_div;

impl Machine<'_> {
    /// `IP: point… --` moves points so that each keeps its relative position between rp1 and rp2.
    #[inline(never)]
    pub(super) fn interpolate(&mut self, frame: impl Frame, numbers: &[i32]) -> Option<()> {
        let base = self.zones.find(Zp::Zp0, self.graphics.rp[1])?;
        let in_twilight = self.zones.any_is_twilight();
        let original_distance = |machine: &Machine<'_>, point: usize| {
            let position = |node: &ZonePoint| {
                if in_twilight {
                    node.original
                } else {
                    node.unscaled
                }
            };
            frame.project_original(
                machine,
                position(&machine.zones[point]),
                position(&machine.zones[base]),
            )
        };
        let (old_span, new_span) = match self.zones.find(Zp::Zp1, self.graphics.rp[2]) {
            Some(end) => (
                original_distance(self, end),
                self.current_distance(frame, end, base),
            ),
            None => (0, 0),
        };
        for &number in numbers.iter().rev() {
            let Some(point) = self.zones.find_exactly(Zp::Zp2, number) else {
                continue;
            };
            frame.move_by(self, point, |machine| {
                let old_distance = original_distance(machine, point);
                let distance = if old_span == 0 {
                    // With no span to divide, FreeType keeps the distance, even one in font units.
                    old_distance
                } else {
                    mul_div(old_distance, new_span, old_span)
                };
                distance.wrapping_sub(machine.current_distance(frame, point, base))
            });
        }
        Some(())
    }

    /// `IUP: --` moves the untouched points of each contour with the touched points on either side
    /// of them. It moves points in x even under backward compatibility. Returns the work done.
    #[inline(never)]
    pub(super) fn interpolate_untouched(&mut self, axis: GridAxis) -> usize {
        if self.compatibility.is_finished() {
            return 0;
        }
        self.compatibility.note_interpolation(axis);
        let nodes = self.zones.glyph();
        for points in (0..).map_while(|index| self.contours.get(index)) {
            let contour = nodes.get_mut(points).unwrap_or_default();
            match axis {
                GridAxis::X => interpolate_contour::<0>(contour),
                GridAxis::Y => interpolate_contour::<1>(contour),
            }
        }
        nodes.len() + self.contours.ends.len()
    }
}

/// Runs IUP on one contour, along the [`GridAxis`] whose index is `AXIS`.
fn interpolate_contour<const AXIS: usize>(nodes: &mut [ZonePoint]) {
    // These are the first and the last touched point that have been found so far.
    let mut ends: Option<(usize, usize)> = None;
    // Touched points are found in a bit mask, since a branch on each would be mispredicted.
    for start in (0..nodes.len()).step_by(64) {
        let block = &nodes[start..nodes.len().min(start + 64)];
        let touched = block
            .iter()
            .rev()
            .fold(0, |mask, node| (mask << 1) | u64::from(node.touched[AXIS]));
        if touched == 0 {
            continue;
        }
        let lowest = |mask: u64| start + mask.trailing_zeros() as usize;
        if let Some((_, last)) = ends {
            interpolate_gap::<AXIS>(&mut nodes[last..=lowest(touched)]);
        }
        // A gap lies between the last point of one run of touched points and the first of the next.
        // The block's first run has no gap before it, and its last run has none after it.
        let mut run_ends = touched & !(touched >> 1);
        let mut run_starts = without_lowest_bit(touched & !(touched << 1));
        while run_starts != 0 {
            interpolate_gap::<AXIS>(&mut nodes[lowest(run_ends)..lowest(run_starts) + 1]);
            run_ends = without_lowest_bit(run_ends);
            run_starts = without_lowest_bit(run_starts);
        }
        let first = ends.map_or(lowest(touched), |(first, _)| first);
        ends = Some((first, lowest(run_ends)));
    }
    let Some((first, last)) = ends else { return };
    if last == first {
        // A contour with a single touched point moves with that point.
        let shift = nodes[first].current[AXIS].wrapping_sub(nodes[first].original[AXIS]);
        for node in nodes.iter_mut().filter(|node| !node.touched[AXIS]) {
            node.current[AXIS] = node.current[AXIS].wrapping_add(shift);
        }
    } else {
        // The contour is closed, so the last gap wraps round its end.
        let span = Span::<AXIS>::between(&nodes[last], &nodes[first]);
        span.place(&mut nodes[last + 1..]);
        span.place(&mut nodes[..first]);
    }
}

#[inline(always)]
fn without_lowest_bit(mask: u64) -> u64 {
    mask & mask.wrapping_sub(1)
}

/// Places the points between the first and the last, which are touched.
#[inline(always)]
fn interpolate_gap<const AXIS: usize>(nodes: &mut [ZonePoint]) {
    if let [before, gap @ .., after] = nodes {
        Span::<AXIS>::between(before, after).place(gap);
    }
}

/// Two touched points, with the lower one first. A point between them keeps its relative position,
/// and a point beyond either end moves as that end did.
struct Span<const AXIS: usize> {
    original: [i32; 2],
    shift: [i32; 2],
    low_unscaled: i32,
    low_current: i32,
    scale: Fixed,
}

impl<const AXIS: usize> Span<AXIS> {
    #[inline(always)]
    fn between(a: &ZonePoint, b: &ZonePoint) -> Self {
        let (low, high) = if a.unscaled[AXIS] > b.unscaled[AXIS] {
            (b, a)
        } else {
            (a, b)
        };
        let old_length = high.unscaled[AXIS].wrapping_sub(low.unscaled[AXIS]);
        let new_length = high.current[AXIS].wrapping_sub(low.current[AXIS]);
        Self {
            original: [low, high].map(|end| end.original[AXIS]),
            shift: [low, high].map(|end| end.current[AXIS].wrapping_sub(end.original[AXIS])),
            low_unscaled: low.unscaled[AXIS],
            low_current: low.current[AXIS],
            scale: if old_length == 0 {
                Fixed::ZERO
            } else {
                Fixed::ratio(new_length, old_length)
            },
        }
    }

    /// Moves untouched points. It works out all three cases for each and picks one, because the
    /// choice is too irregular for a branch to be predicted.
    #[inline(always)]
    fn place(&self, nodes: &mut [ZonePoint]) {
        for node in nodes {
            let original = node.original[AXIS];
            let [below, above] = self.shift.map(|shift| original.wrapping_add(shift));
            let offset = self
                .scale
                .times(node.unscaled[AXIS].wrapping_sub(self.low_unscaled));
            let not_below = select(
                original >= self.original[1],
                above,
                self.low_current.wrapping_add(offset),
            );
            node.current[AXIS] = select(original <= self.original[0], below, not_below);
        }
    }
}
