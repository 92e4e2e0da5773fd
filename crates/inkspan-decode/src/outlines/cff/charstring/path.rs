//! Queues the steps of path operators, and turns them into points in one flat pass.
//!
//! A step holds no numbers. It holds the positions on the stack's tape of its dx and its dy, so an
//! operator is queued by adding the stack's bottom to its operand map. For example,
//! `5 7 rmoveto 10 20 hlineto` gives:
//!
//! ```text
//! position   0   1   2   3   ...  last
//! tape       5   7   10  20  ...  0
//!
//! step   dx at   dy at   point
//!  0     last    last    (0, 0)     Every path starts with this step.
//!  1     0       1       (5, 7)     This step is a move, so it starts a contour.
//!  2     2       last    (15, 7)
//!  3     last    3       (15, 27)
//! ```
//!
//! Step 0 makes a contour of one point, which is dropped when the move closes it.

use core::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i8x32, u16x32};
use inkspan_outline::{Points, flag};

use super::operand_map::{MAP_POINTS, OperandMap, PathOperator};
use super::stack::{ONE, Stack, TAPE_LENGTH, Tape, underflow};
use super::step::NO_OPERAND;
use crate::Error;
use crate::limits::{self, CHARSTRING_OPERANDS};

/// A contour that ends this close to its start, in font units, was meant to end there. The rounding
/// of blends leaves such gaps.
const CLOSING_TOLERANCE: f32 = 1.0 / 1024.0;

/// The steps that are not yet points. Every step but the first uses up an operand, so arrays as long
/// as the tape hold them all.
#[derive(Clone, Debug)]
pub(super) struct Queue {
    /// The positions on the tape of each step's dx and dy.
    operands: [[u16; 2]; TAPE_LENGTH],
    flags: [u8; TAPE_LENGTH],
    /// The numbers of the steps that start contours.
    moves: [u16; TAPE_LENGTH],
}

impl Queue {
    pub(super) const EMPTY: Self = Self {
        operands: [[0; 2]; TAPE_LENGTH],
        flags: [0; TAPE_LENGTH],
        moves: [0; TAPE_LENGTH],
    };
}

/// The outline that a charstring is drawing.
pub(super) struct Path<'s> {
    queue: &'s mut Queue,
    step_count: usize,
    move_count: usize,
    /// The pen's position before the queued steps. It is in 16.16, so that sums are exact.
    pen: [i32; 2],
}

impl<'s> Path<'s> {
    /// Starts a contour at `origin`, in case the charstring draws before it moves.
    #[inline(always)]
    pub(super) fn new(queue: &'s mut Queue, origin: [i32; 2]) -> Self {
        queue.operands[0] = [NO_OPERAND; 2];
        queue.flags[0] = flag::ON_CURVE;
        Self {
            queue,
            step_count: 1,
            move_count: 0,
            pen: origin,
        }
    }

    /// Queues the steps of `operator`, and clears the stack.
    #[inline(always)]
    pub(super) fn draw<S: Simd>(
        &mut self,
        simd: S,
        operator: PathOperator,
        stack: &mut Stack<'_>,
    ) -> Result<(), Error> {
        loop {
            if let Some(map) = operator.map(stack.len()) {
                self.enqueue(simd, map, stack.bottom);
                stack.clear();
                return Ok(());
            }
            CHARSTRING_OPERANDS.check(stack.len())?;
            let (map, taken) = operator.split_first(stack.len()).ok_or_else(underflow)?;
            self.enqueue(simd, map, stack.bottom);
            stack.bottom += taken;
        }
    }

    /// Queues the steps of `map`, whose operands lie on the tape from `bottom` on.
    ///
    /// To avoid branches, this writes all the map's entries and always writes a move. The counts take
    /// in only what is real, so the next map overwrites the rest.
    #[inline(always)]
    fn enqueue<S: Simd>(&mut self, simd: S, map: &OperandMap, bottom: usize) {
        let (low, high) = i8x32::from_slice(simd, &map.operands).widen();
        let operands: u16x32<S> = low.combine(high).bitcast();
        let steps = self.step_count..self.step_count + MAP_POINTS;
        // The sum saturates, so that `NO_OPERAND` stays as it is.
        operands
            .saturating_add(bottom as u16)
            .store_slice(self.queue.operands[steps.clone()].as_flattened_mut());
        self.queue.flags[steps].copy_from_slice(&map.flags);
        self.queue.moves[self.move_count % TAPE_LENGTH] = self.step_count as u16;
        self.move_count += usize::from(map.is_move);
        self.step_count += usize::from(map.point_count);
    }

    /// Empties the queue into `points`. The last contour stays open.
    #[inline(always)]
    pub(super) fn flush(&mut self, tape: &Tape, points: &mut Points<f32>) -> Result<(), Error> {
        let mut count = points.len();
        resize(points, count + self.step_count);
        let mut first_step = 0;
        for number in 0..self.move_count {
            let next_move = self.queue.moves[number].into();
            count = self.write_points(first_step..next_move, tape, points, count);
            count = close_contour(points, count);
            first_step = next_move;
        }
        count = self.write_points(first_step..self.step_count, tape, points, count);
        resize(points, count);
        self.step_count = 0;
        self.move_count = 0;
        // The open contour may yet lose its last point.
        limits::POINTS.check(count.saturating_sub(1))
    }

    /// Empties the queue into `points`, and closes the last contour.
    #[inline(always)]
    pub(super) fn finish(&mut self, tape: &Tape, points: &mut Points<f32>) -> Result<(), Error> {
        self.flush(tape, points)?;
        let count = close_contour(points, points.len());
        resize(points, count);
        limits::POINTS.check(count)
    }

    /// Writes the points of `steps` from index `start` on, and returns the index after them.
    #[inline(always)]
    fn write_points(
        &mut self,
        steps: Range<usize>,
        tape: &Tape,
        points: &mut Points<f32>,
        start: usize,
    ) -> usize {
        let end = start + steps.len();
        let queued = self.queue.operands[steps.clone()]
            .iter()
            .zip(&self.queue.flags[steps]);
        let slots = points.x[start..end]
            .iter_mut()
            .zip(&mut points.y[start..end])
            .zip(&mut points.flags[start..end]);
        let [mut pen_x, mut pen_y] = self.pen;
        for (((x, y), flag), (&[dx_at, dy_at], &queued_flag)) in slots.zip(queued) {
            // The remainder takes `NO_OPERAND` to the tape's last entry, which is always zero.
            pen_x = pen_x.wrapping_add(tape[usize::from(dx_at) % TAPE_LENGTH]);
            pen_y = pen_y.wrapping_add(tape[usize::from(dy_at) % TAPE_LENGTH]);
            *x = pen_x as f32 / ONE as f32;
            *y = pen_y as f32 / ONE as f32;
            *flag = queued_flag;
        }
        self.pen = [pen_x, pen_y];
        end
    }
}

#[inline(always)]
fn resize(points: &mut Points<f32>, count: usize) {
    points.x.resize(count, 0.0);
    points.y.resize(count, 0.0);
    points.flags.resize(count, 0);
}

/// Ends the open contour before index `end`, and returns the index for the next point. The contour
/// must have a point.
///
/// A last point that repeats the first is dropped. That also drops a move that nothing follows, since
/// its one point is both first and last.
#[inline(always)]
fn close_contour(points: &mut Points<f32>, end: usize) -> usize {
    let first = points.contour_ends.last().map_or(0, |&end| end as usize);
    let is_at_start = |coords: &[f32]| (coords[end - 1] - coords[first]).abs() < CLOSING_TOLERANCE;
    let repeats_first = is_at_start(&points.x) & is_at_start(&points.y);
    let end = end - usize::from(repeats_first);
    if end > first {
        points.contour_ends.push(end as u32);
    }
    end
}
