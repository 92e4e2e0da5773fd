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

use inkspan_outline::{Points, flag};

use super::number::ONE;
use super::operand_map::{MAP_POINTS, OperandMap};
use super::stack::{TAPE_LENGTH, Tape};
use super::step::NO_OPERAND;
use crate::Error;
use crate::limits::{self};

/// A contour that ends this close to its start, in font units, was meant to end there. The rounding
/// of blends leaves such gaps.
const CLOSING_TOLERANCE: f32 = 1.0 / 1024.0;

/// The number of steps that are summed, or appended, together. A loop writes whole groups, so that
/// its end is easier to predict.
const GROUP: usize = 8;

/// The positions on the tape of the dx and the dy of each point of an operand map.
pub(super) type Positions = [u16; 2 * MAP_POINTS];

/// The steps that are not yet points. Every step but the first uses up an operand, so arrays as long
/// as the tape hold them all.
#[derive(Clone, Debug)]
pub(super) struct Queue {
    /// The positions on the tape of each step's dx and dy.
    operands: [[u16; 2]; TAPE_LENGTH],
    flags: [u8; TAPE_LENGTH],
    /// The numbers of the steps that start contours.
    moves: [u16; TAPE_LENGTH],
    /// Where the pen is after each step, in 16.16.
    x: [i32; TAPE_LENGTH],
    y: [i32; TAPE_LENGTH],
}

impl Queue {
    pub(super) const EMPTY: Self = Self {
        operands: [[0; 2]; TAPE_LENGTH],
        flags: [0; TAPE_LENGTH],
        moves: [0; TAPE_LENGTH],
        x: [0; TAPE_LENGTH],
        y: [0; TAPE_LENGTH],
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

    /// Queues the steps of `map`, and returns the positions of their operands for the caller to fill.
    ///
    /// To avoid branches, this writes all the map's entries and always writes a move. The counts take
    /// in only what is real, so the next map overwrites the rest.
    #[inline(always)]
    pub(super) fn enqueue(&mut self, map: &OperandMap) -> &mut Positions {
        let first = self.step_count;
        // This one check stands in for several bounds checks.
        assert!(first <= TAPE_LENGTH - MAP_POINTS);
        self.queue.flags[first..first + MAP_POINTS].copy_from_slice(&map.flags);
        self.queue.moves[self.move_count % TAPE_LENGTH] = first as u16;
        self.move_count += usize::from(map.is_move);
        self.step_count += usize::from(map.point_count);
        self.queue.operands[first..]
            .as_flattened_mut()
            .first_chunk_mut()
            .expect("the tape is rewound before the queue is full")
    }

    /// Empties the queue into `points`. The last contour stays open.
    #[inline(always)]
    pub(super) fn flush(&mut self, tape: &Tape, points: &mut Points<f32>) -> Result<(), Error> {
        self.sum_steps(tape);
        let mut first_step = 0;
        for number in 0..self.move_count {
            let next_move = self.queue.moves[number].into();
            self.append_points(first_step..next_move, points);
            close_contour(points);
            first_step = next_move;
        }
        self.append_points(first_step..self.step_count, points);
        self.step_count = 0;
        self.move_count = 0;
        // The open contour may yet lose its last point.
        limits::POINTS.check(points.len().saturating_sub(1))
    }

    /// Does the same as [`flush`](Self::flush) in a function of its own. That gets a copy of the
    /// path, so that the compiler can still keep the path itself in registers.
    #[inline(always)]
    pub(super) fn flush_out_of_line(
        &mut self,
        tape: &Tape,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        #[inline(never)]
        fn flush(path: &mut Path<'_>, tape: &Tape, points: &mut Points<f32>) -> Result<(), Error> {
            path.flush(tape, points)
        }
        let mut copy = Path {
            queue: self.queue,
            ..*self
        };
        let result = flush(&mut copy, tape, points);
        self.step_count = copy.step_count;
        self.move_count = copy.move_count;
        self.pen = copy.pen;
        result
    }

    /// Empties the queue into `points`, and closes the last contour.
    #[inline(always)]
    pub(super) fn finish(&mut self, tape: &Tape, points: &mut Points<f32>) -> Result<(), Error> {
        self.flush(tape, points)?;
        close_contour(points);
        limits::POINTS.check(points.len())
    }

    /// Works out where the pen is after each step.
    #[inline(always)]
    fn sum_steps(&mut self, tape: &Tape) {
        let Queue { operands, x, y, .. } = &mut *self.queue;
        let [mut pen_x, mut pen_y] = self.pen;
        for group in 0..self.step_count.div_ceil(GROUP).min(TAPE_LENGTH / GROUP) {
            let mut index = 0;
            while index < GROUP {
                let step = group * GROUP + index;
                let [dx_at, dy_at] = operands[step];
                // The remainder takes `NO_OPERAND` to the tape's last entry, which is always zero.
                pen_x = pen_x.wrapping_add(tape[dx_at as usize % TAPE_LENGTH]);
                pen_y = pen_y.wrapping_add(tape[dy_at as usize % TAPE_LENGTH]);
                x[step] = pen_x;
                y[step] = pen_y;
                index += 1;
            }
        }
        if let Some(last) = self.step_count.checked_sub(1) {
            self.pen = [x[last], y[last]];
        }
    }

    /// Appends the points of `steps`, which have been summed.
    #[inline(always)]
    fn append_points(&self, steps: Range<usize>, points: &mut Points<f32>) {
        let end = points.len() + steps.len();
        let mut first = steps.start;
        while first < steps.end {
            // This one check stands in for several bounds checks.
            assert!(first <= TAPE_LENGTH - GROUP);
            let group = first..first + GROUP;
            points
                .x
                .extend_from_slice(&to_floats(&self.queue.x[group.clone()]));
            points
                .y
                .extend_from_slice(&to_floats(&self.queue.y[group.clone()]));
            points.flags.extend_from_slice(&self.queue.flags[group]);
            first += GROUP;
        }
        truncate(points, end);
    }
}

/// Converts a group of coordinates from 16.16.
#[inline(always)]
fn to_floats(coordinates: &[i32]) -> [f32; GROUP] {
    let mut floats = [0.0; GROUP];
    let mut index = 0;
    while index < GROUP {
        floats[index] = coordinates[index] as f32 / ONE as f32;
        index += 1;
    }
    floats
}

#[inline(always)]
fn truncate(points: &mut Points<f32>, count: usize) {
    points.x.truncate(count);
    points.y.truncate(count);
    points.flags.truncate(count);
}

/// Ends the open contour, which must have a point.
///
/// A last point that repeats the first is dropped. That also drops a move that nothing follows, since
/// its one point is both first and last.
#[inline(always)]
fn close_contour(points: &mut Points<f32>) {
    let first = points.contour_ends.last().map_or(0, |&end| end as usize);
    let last = points.len() - 1;
    let x_gap = (points.x[last] - points.x[first]).abs();
    let y_gap = (points.y[last] - points.y[first]).abs();
    let repeats_first = (x_gap < CLOSING_TOLERANCE) & (y_gap < CLOSING_TOLERANCE);
    let end = points.len() - usize::from(repeats_first);
    truncate(points, end);
    if end > first {
        points.contour_ends.push(end as u32);
    }
}
