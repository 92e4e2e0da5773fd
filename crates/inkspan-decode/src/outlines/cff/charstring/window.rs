//! Runs the numbers and path operators in one window of a charstring, with or without vectors.

use fearless_simd::prelude::*;
use fearless_simd::{i8x32, u16x16};

use super::code::Code;
use super::font::Font;
use super::number::{FIRST_LEAD, FORMS, is_operator};
use super::operand_map::{MAP_POINTS, OperandMap, PathOperator};
use super::path::{Path, Positions};
use super::prefetch;
use super::scan::{self, WINDOW};
use super::stack::{Stack, TAPE_LENGTH, underflow};
use crate::Error;
use crate::limits::CHARSTRING_OPERANDS;

/// The parts of the interpreter that depend on whether there are vectors.
pub(super) trait Reader: Copy {
    /// Starts to bring `code` and its subroutines into the cache.
    fn prefetch(self, font: &Font<'_>, code: Code<'_>);

    /// Runs numbers and path operators up to the end of a window. If another operator comes first, this
    /// stops after it and returns it.
    fn draw_window(
        self,
        code: &mut Code<'_>,
        stack: &mut Stack<'_>,
        path: &mut Path<'_>,
    ) -> Result<Option<u8>, Error>;

    /// Writes where on the tape the operands of `map` lie, if the stack starts at `bottom`. The sums
    /// saturate, so that [`NO_OPERAND`](super::step::NO_OPERAND) stays as it is.
    fn locate(self, map: &OperandMap, bottom: u16, positions: &mut Positions);

    /// Queues the steps of `operator`, and clears the stack.
    #[inline(always)]
    fn draw(
        self,
        operator: PathOperator,
        stack: &mut Stack<'_>,
        path: &mut Path<'_>,
    ) -> Result<(), Error> {
        loop {
            if let Some(map) = operator.map(stack.len()) {
                self.locate(map, stack.bottom as u16, path.enqueue(map));
                stack.clear();
                return Ok(());
            }
            CHARSTRING_OPERANDS.check(stack.len())?;
            let (map, taken) = operator.split_first(stack.len()).ok_or_else(underflow)?;
            Plain.locate(map, stack.bottom as u16, path.enqueue(map));
            stack.bottom += taken;
        }
    }
}

/// Reads a byte at a time.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl Reader for Plain {
    #[inline(always)]
    fn prefetch(self, font: &Font<'_>, code: Code<'_>) {
        prefetch::charstring_and_calls(font, code, prefetch::find_calls_plainly);
    }

    #[inline(always)]
    fn draw_window(
        self,
        code: &mut Code<'_>,
        stack: &mut Stack<'_>,
        path: &mut Path<'_>,
    ) -> Result<Option<u8>, Error> {
        let mut padded = None;
        let window = code.window(&mut padded);
        let length = code.length.min(WINDOW);
        let mut starts_token = true;
        let mut position = 0;
        while position < length {
            let byte = window[position];
            position += 1;
            if starts_token & is_operator(byte) {
                let Some(operator) = PathOperator::new(byte) else {
                    code.skip(position)?;
                    return Ok(Some(byte));
                };
                self.draw(operator, stack, path)?;
                continue;
            }
            // A branch on the size of a number would often be mispredicted. So a second byte is decoded
            // like a first, but the top is not raised over the result.
            let form = &FORMS[byte as usize];
            stack.tape[stack.top % TAPE_LENGTH] = form.base + form.factor * window[position] as i32;
            stack.top += starts_token as usize;
            starts_token = !starts_token | (byte < FIRST_LEAD);
        }
        code.skip(length + !starts_token as usize)?;
        Ok(None)
    }

    #[inline(always)]
    fn locate(self, map: &OperandMap, bottom: u16, positions: &mut Positions) {
        // Most operators have no more than the first group, so the loop's end is easy to predict.
        const GROUP: usize = 8;
        let mut done = 0;
        while done < positions.len() {
            let mut index = 0;
            while index < GROUP {
                positions[done + index] =
                    (map.operands[done + index] as u16).saturating_add(bottom);
                index += 1;
            }
            done += GROUP;
            if done >= 2 * map.point_count as usize {
                break;
            }
        }
    }
}

/// Reads a whole window at once.
#[derive(Clone, Copy)]
pub(super) struct Vectors<S>(pub S);

impl<S: Simd> Reader for Vectors<S> {
    #[inline(always)]
    fn prefetch(self, font: &Font<'_>, code: Code<'_>) {
        prefetch::charstring_and_calls(
            font,
            code,
            #[inline(always)]
            |line| prefetch::find_calls(self.0, line),
        );
    }

    #[inline(always)]
    fn draw_window(
        self,
        code: &mut Code<'_>,
        stack: &mut Stack<'_>,
        path: &mut Path<'_>,
    ) -> Result<Option<u8>, Error> {
        let length_after = code.length.saturating_sub(WINDOW);
        loop {
            let length = (code.length - length_after).min(scan::width::<S>());
            let operator = self.draw_bytes(length, code, stack, path)?;
            if operator.is_some() || scan::width::<S>() == WINDOW || code.length <= length_after {
                return Ok(operator);
            }
        }
    }

    #[inline(always)]
    fn locate(self, map: &OperandMap, bottom: u16, positions: &mut Positions) {
        let (low, high) = i8x32::from_slice(self.0, &map.operands).widen();
        let (first, second) = positions.split_at_mut(MAP_POINTS);
        low.bitcast::<u16x16<S>>()
            .saturating_add(bottom)
            .store_slice(first);
        // Few operators need the second half, which takes 128-bit vectors several instructions.
        if S::u8s::LEN >= WINDOW || usize::from(map.point_count) > MAP_POINTS / 2 {
            high.bitcast::<u16x16<S>>()
                .saturating_add(bottom)
                .store_slice(second);
        }
    }
}

impl<S: Simd> Vectors<S> {
    /// Does the work of [`Reader::draw_window`] for the next `length` bytes, which one scan takes.
    #[inline(always)]
    fn draw_bytes(
        self,
        length: usize,
        code: &mut Code<'_>,
        stack: &mut Stack<'_>,
        path: &mut Path<'_>,
    ) -> Result<Option<u8>, Error> {
        let mut padded = None;
        let window = code.window(&mut padded);
        let old_top = stack.top;
        // All the numbers go on the tape at once. To push them is then only to raise the top.
        let values = &mut stack.tape[old_top..old_top + WINDOW];
        let mut tokens = scan::scan(self.0, window, length, values);
        while tokens.operators != 0 {
            // The remainder changes nothing, but it saves a bounds check.
            let position = tokens.operators.trailing_zeros() as usize % WINDOW;
            let up_to_operator = tokens.operators ^ (tokens.operators - 1);
            tokens.operators &= tokens.operators - 1;
            stack.top = old_top + (tokens.numbers & up_to_operator).count_ones() as usize;
            let operator = window[position];
            let Some(path_operator) = PathOperator::new(operator) else {
                code.skip(position + 1)?;
                return Ok(Some(operator));
            };
            self.draw(path_operator, stack, path)?;
        }
        stack.top = old_top + tokens.numbers.count_ones() as usize;
        // If the last byte starts a number of two bytes, the next byte has been used too.
        let last_starts_number = (tokens.numbers >> (length - 1)) & 1 == 1;
        let ends_in_lead = last_starts_number & (window[length - 1] >= FIRST_LEAD);
        code.skip(length + usize::from(ends_in_lead))?;
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use inkspan_outline::Points;
    use inkspan_simd::{CpuToken, SimdLevel, dispatch};

    use super::super::op::{HVCURVETO, RLINETO};
    use super::super::path::Queue;
    use super::*;
    use crate::noise;

    /// What a window returns, and the bytes and the operands that are left after it.
    type Outcome = (Result<Option<u8>, Error>, Option<(usize, Vec<i32>)>);

    #[inline(always)]
    fn run(reader: impl Reader, bytes: &[u8]) -> (Vec<Outcome>, Points<f32>) {
        let mut code = Code {
            bytes,
            length: bytes.len(),
        };
        let mut stack = Stack {
            tape: &mut [0; TAPE_LENGTH],
            bottom: 0,
            top: 0,
        };
        let mut queue = Queue::EMPTY;
        let mut path = Path::new(&mut queue, [0, 0]);
        let mut outcomes = Vec::new();
        let mut points = Points::default();
        while code.length > 0 {
            let result = reader.draw_window(&mut code, &mut stack, &mut path);
            outcomes.push((
                result,
                result
                    .is_ok()
                    .then(|| (code.length, stack.operands().to_vec())),
            ));
            if result.is_err() {
                return (outcomes, points);
            }
        }
        path.finish(stack.tape, &mut points).unwrap();
        (outcomes, points)
    }

    #[test]
    fn vectors_end_each_window_as_the_plain_loop_does() {
        for seed in 0..300 {
            let mut bytes = noise::bytes(seed, seed as usize);
            // With more leads and path operators, more windows run to their end.
            for byte in &mut bytes {
                *byte = match *byte {
                    1..8 => RLINETO,
                    8..16 => HVCURVETO,
                    16..32 if seed % 2 == 0 => FIRST_LEAD + *byte % 8,
                    other => other,
                };
            }
            let expected = run(Plain, &bytes);
            for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
                assert_eq!(
                    dispatch!(cpu, simd => run(Vectors(simd), &bytes)),
                    expected,
                    "{seed}"
                );
            }
        }
    }
}
