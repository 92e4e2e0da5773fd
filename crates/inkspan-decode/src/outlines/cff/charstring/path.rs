//! Queues the steps of drawing operators, and turns them into points in one flat pass.

use core::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i8x32, u16x32};
use inkspan_outline::{Points, flag};

use super::shape::{Drawing, NONE, POINTS, Shape};
use super::stack::{Stack, TAPE, underflow};
use crate::Error;
use crate::limits::{self, CHARSTRING_OPERANDS};

/// A contour that ends this close to its start, in font units, was meant to end there: blends round.
const CLOSED: f32 = 1.0 / 1024.0;

/// Every step but the first uses up an operand, so arrays as long as the tape hold them all.
#[derive(Clone, Debug)]
pub(super) struct Queue {
    /// The places on the tape of each step's dx and dy.
    operands: [[u16; 2]; TAPE],
    flags: [u8; TAPE],
    /// The steps that start contours.
    moves: [u16; TAPE],
}

impl Queue {
    pub(super) const EMPTY: Self = Self {
        operands: [[0; 2]; TAPE],
        flags: [0; TAPE],
        moves: [0; TAPE],
    };
}

pub(super) struct Path<'s> {
    queue: &'s mut Queue,
    step_count: usize,
    move_count: usize,
    /// In 16.16, in which sums are exact.
    pen: [i32; 2],
}

impl<'s> Path<'s> {
    /// Starts a contour at `origin`, for a charstring that draws before it moves.
    #[inline(always)]
    pub(super) fn new(queue: &'s mut Queue, origin: [i32; 2]) -> Self {
        (queue.operands[0], queue.flags[0]) = ([NONE; 2], flag::ON_CURVE);
        Self {
            queue,
            step_count: 1,
            move_count: 0,
            pen: origin,
        }
    }

    /// Queues the steps of an operator, and empties the stack.
    #[inline(always)]
    pub(super) fn draw<S: Simd>(
        &mut self,
        simd: S,
        drawing: Drawing,
        stack: &mut Stack<'_>,
    ) -> Result<(), Error> {
        loop {
            if let Some(shape) = drawing.shape(stack.len()) {
                self.add_shape(simd, shape, stack.bottom);
                stack.advance();
                return Ok(());
            }
            CHARSTRING_OPERANDS.check(stack.len())?;
            let (shape, taken) = drawing.front(stack.len()).ok_or_else(underflow)?;
            self.add_shape(simd, shape, stack.bottom);
            stack.bottom += taken;
        }
    }

    /// All of a shape's places are written, and the next shape overwrites the spare ones.
    #[inline(always)]
    fn add_shape<S: Simd>(&mut self, simd: S, shape: &Shape, bottom: usize) {
        let (low, high) = i8x32::from_slice(simd, &shape.operands).widen();
        let operands: u16x32<S> = low.combine(high).bitcast();
        let steps = self.step_count..self.step_count + POINTS;
        operands
            .saturating_add(bottom as u16)
            .store_slice(self.queue.operands[steps.clone()].as_flattened_mut());
        self.queue.flags[steps].copy_from_slice(&shape.flags);
        self.queue.moves[self.move_count % TAPE] = self.step_count as u16;
        self.move_count += usize::from(shape.is_move);
        self.step_count += usize::from(shape.point_count);
    }

    /// Empties the queue into `points`. The last contour stays open.
    #[inline(always)]
    pub(super) fn flush(
        &mut self,
        tape: &[i32; TAPE],
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let mut count = points.len();
        resize(points, count + self.step_count);
        let mut first_step = 0;
        for number in 0..self.move_count {
            let next_move = self.queue.moves[number].into();
            count = self.trace(first_step..next_move, tape, points, count);
            count = close(points, count);
            first_step = next_move;
        }
        count = self.trace(first_step..self.step_count, tape, points, count);
        resize(points, count);
        (self.step_count, self.move_count) = (0, 0);
        // The open contour may yet lose its last point.
        limits::POINTS.check(count.saturating_sub(1))
    }

    /// Empties the queue into `points`, and closes the last contour.
    #[inline(always)]
    pub(super) fn finish(
        &mut self,
        tape: &[i32; TAPE],
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        self.flush(tape, points)?;
        let count = close(points, points.len());
        resize(points, count);
        limits::POINTS.check(count)
    }

    /// Writes the points of `steps` from place `at` on, and gives the place after them.
    #[inline(always)]
    fn trace(
        &mut self,
        steps: Range<usize>,
        tape: &[i32; TAPE],
        points: &mut Points<f32>,
        at: usize,
    ) -> usize {
        let places = at..at + steps.len();
        let queued = self.queue.operands[steps.clone()]
            .iter()
            .zip(&self.queue.flags[steps]);
        let coordinates = points.x[places.clone()]
            .iter_mut()
            .zip(&mut points.y[places.clone()]);
        let [mut pen_x, mut pen_y] = self.pen;
        for (((x, y), flag), (&[dx, dy], &queued_flag)) in coordinates
            .zip(&mut points.flags[places.clone()])
            .zip(queued)
        {
            pen_x = pen_x.wrapping_add(tape[usize::from(dx) % TAPE]);
            pen_y = pen_y.wrapping_add(tape[usize::from(dy) % TAPE]);
            (*x, *y, *flag) = (pen_x as f32 / 65536.0, pen_y as f32 / 65536.0, queued_flag);
        }
        self.pen = [pen_x, pen_y];
        places.end
    }
}

#[inline(always)]
fn resize(points: &mut Points<f32>, count: usize) {
    points.x.resize(count, 0.0);
    points.y.resize(count, 0.0);
    points.flags.resize(count, 0);
}

/// Ends the open contour, which has a point, before place `end`. Gives the place of the next point:
/// a last point that repeats the first is dropped, and with it a move that nothing follows.
#[inline(always)]
fn close(points: &mut Points<f32>, end: usize) -> usize {
    let first = points.contour_ends.last().map_or(0, |&end| end as usize);
    let is_back = |along: &[f32]| (along[end - 1] - along[first]).abs() < CLOSED;
    let end = end - usize::from(is_back(&points.x) & is_back(&points.y));
    if end > first {
        points.contour_ends.push(end as u32);
    }
    end
}
