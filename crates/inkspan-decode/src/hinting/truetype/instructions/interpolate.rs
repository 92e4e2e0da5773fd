//! Instructions that make points follow those that have been placed: IP and IUP.

use core::hint::select_unpredictable as select;

use crate::Fixed;
use crate::hinting::truetype::machine::{Frame, Machine};
use crate::hinting::truetype::vector::Axis;
use crate::hinting::truetype::zones::{Node, Zp};
use crate::read::fixed::mul_div;

impl Machine<'_> {
    /// IP.
    #[inline(never)]
    pub(super) fn interpolate(&mut self, frame: impl Frame, numbers: &[i32]) -> Option<()> {
        let base = self.zones.find(Zp::Zp0, self.graphics.rp[1])?;
        let in_twilight = self.zones.any_is_twilight();
        let designed = |machine: &Machine<'_>, point: usize| {
            let position = |node: &Node| {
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
            Some(end) => (designed(self, end), self.current_distance(frame, end, base)),
            None => (0, 0),
        };
        for &number in numbers.iter().rev() {
            let Some(point) = self.zones.find_exactly(Zp::Zp2, number) else {
                continue;
            };
            frame.move_by(self, point, |machine| {
                let distance = match (designed(machine, point), old_span) {
                    // With no span to share out, FreeType takes even font units for pixels.
                    (distance, 0) => distance,
                    (distance, _) => mul_div(distance, new_span, old_span),
                };
                distance.wrapping_sub(machine.current_distance(frame, point, base))
            });
        }
        Some(())
    }

    /// IUP. It moves points in x even under backward compatibility. Returns the work done.
    #[inline(never)]
    pub(super) fn interpolate_untouched(&mut self, axis: Axis) -> usize {
        if self.compatibility.is_finished() {
            return 0;
        }
        self.compatibility.note_interpolation(axis);
        let nodes = self.zones.glyph();
        for points in (0..).map_while(|index| self.contours.get(index)) {
            let contour = nodes.get_mut(points).unwrap_or_default();
            match axis {
                Axis::X => interpolate_contour::<0>(contour),
                Axis::Y => interpolate_contour::<1>(contour),
            }
        }
        nodes.len() + self.contours.ends.len()
    }
}

fn interpolate_contour<const AXIS: usize>(nodes: &mut [Node]) {
    let mut ends: Option<(usize, usize)> = None;
    // Touched points are found in a bit mask, since a branch on each would be mispredicted.
    for start in (0..nodes.len()).step_by(64) {
        let block = &nodes[start..nodes.len().min(start + 64)];
        let touched = block
            .iter()
            .rev()
            .fold(0, |mask, node| mask * 2 + u64::from(node.touched[AXIS]));
        if touched == 0 {
            continue;
        }
        let lowest = |mask: u64| start + mask.trailing_zeros() as usize;
        if let Some((_, last)) = ends {
            interpolate_gap::<AXIS>(&mut nodes[last..=lowest(touched)]);
        }
        let (mut before_gaps, mut after_gaps) = (
            touched & !(touched >> 1),
            touched & !(touched << 1) & (touched - 1),
        );
        while after_gaps != 0 {
            interpolate_gap::<AXIS>(&mut nodes[lowest(before_gaps)..lowest(after_gaps) + 1]);
            (before_gaps, after_gaps) = (
                before_gaps & (before_gaps - 1),
                after_gaps & (after_gaps - 1),
            );
        }
        ends = Some((
            ends.map_or(lowest(touched), |(first, _)| first),
            lowest(before_gaps),
        ));
    }
    let Some((first, last)) = ends else { return };
    if last == first {
        let shift = nodes[first].current[AXIS].wrapping_sub(nodes[first].original[AXIS]);
        for node in nodes.iter_mut().filter(|node| !node.touched[AXIS]) {
            node.current[AXIS] = node.current[AXIS].wrapping_add(shift);
        }
    } else {
        let span = Span::<AXIS>::between(&nodes[last], &nodes[first]);
        span.place(&mut nodes[last + 1..]);
        span.place(&mut nodes[..first]);
    }
}

/// Places the points between the first and the last, which are touched.
#[inline(always)]
fn interpolate_gap<const AXIS: usize>(nodes: &mut [Node]) {
    if let [before, gap @ .., after] = nodes {
        Span::<AXIS>::between(before, after).place(gap);
    }
}

/// Two touched points, the lower first. Points between them keep their share of the way, and points
/// beyond either end move as that end did.
struct Span<const AXIS: usize> {
    original: [i32; 2],
    shift: [i32; 2],
    low_unscaled: i32,
    low_current: i32,
    scale: Fixed,
}

impl<const AXIS: usize> Span<AXIS> {
    #[inline(always)]
    fn between(a: &Node, b: &Node) -> Self {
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

    /// Works out all three answers and picks one, since the choice is too irregular to predict.
    #[inline(always)]
    fn place(&self, nodes: &mut [Node]) {
        for node in nodes {
            let original = node.original[AXIS];
            let [below, above] = self.shift.map(|shift| original.wrapping_add(shift));
            let way = self
                .scale
                .times(node.unscaled[AXIS].wrapping_sub(self.low_unscaled));
            let not_below = select(
                original >= self.original[1],
                above,
                self.low_current.wrapping_add(way),
            );
            node.current[AXIS] = select(original <= self.original[0], below, not_below);
        }
    }
}
