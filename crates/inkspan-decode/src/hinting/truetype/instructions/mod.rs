//! The loop that runs a program, and its instructions, with a file for each family. [`Op`] gives
//! the stack effect of every instruction.
//!
//! An instruction that takes points returns `None` if one of them does not exist. It is then
//! skipped, which is what fonts have come to rely on.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

mod deltas;
mod flow;
mod interpolate;
mod measure;
mod place;
mod shift;
mod state;
mod vectors;

use core::convert::identity;

pub(super) use self::flow::Calls;
use self::flow::Flow;
use super::directions::Directions;
use super::frame::in_frame;
use super::halt::Halt;
use super::machine::Machine;
use super::opcode::{Op, push_count};
use super::rounding::Rounding;
use super::stack::Stack;
use super::vector::{GridAxis, PIXEL, multiply};

/// The opcodes of SZP1 and SZP2 follow this one.
const SZP0: u8 = 0x13;

impl<'a> Machine<'a> {
    /// Runs `code` from `start` to its end, and takes what that cost from `steps`.
    pub(super) fn run(
        &mut self,
        code: &'a [u8],
        start: usize,
        stack: &mut [i32],
        calls: &mut Calls,
        steps: &mut isize,
    ) -> Result<(), Halt> {
        let mut flow = Flow::new(code, start, calls, *steps);
        let mut stack = Stack::new(stack);
        let result = loop {
            let Some(opcode) = flow.next_byte() else {
                break flow.finish();
            };
            if let Err(halt) = self.execute(opcode, &mut flow, &mut stack) {
                break Err(halt);
            }
        };
        *steps = flow.steps_left();
        if *steps < 0 {
            Err(Halt::TooManySteps)
        } else {
            result
        }
    }

    /// Pops the points of an instruction that loops, and returns them in the order in which they
    /// were pushed.
    #[inline(always)]
    fn take_loop_points<'s>(
        &mut self,
        flow: &mut Flow<'_, '_>,
        stack: &'s mut Stack<'_>,
    ) -> Result<&'s [i32], Halt> {
        let points = stack.take_many(core::mem::replace(&mut self.graphics.loop_count, 1));
        flow.spend(points.len())?;
        Ok(points)
    }

    /// Runs one instruction. The match is flat, so that dispatch is a single jump. An instruction
    /// that is longer than a line is in the file of its family.
    #[inline(always)]
    fn execute(
        &mut self,
        opcode: u8,
        flow: &mut Flow<'a, '_>,
        stack: &mut Stack<'_>,
    ) -> Result<(), Halt> {
        let graphics = &mut self.graphics;
        match Op::of(opcode) {
            Op::PushByte => stack.push(flow.operand()?)?,
            Op::PushTwoBytes => stack.push_two(flow.operand()?, flow.operand()?)?,
            Op::Pushb => flow.push_bytes(Some(push_count(opcode)), stack)?,
            Op::Pushw => flow.push_words(Some(push_count(opcode)), stack)?,
            Op::Npushb => flow.push_bytes(None, stack)?,
            Op::Npushw => flow.push_words(None, stack)?,
            Op::Dup => stack.duplicate()?,
            Op::Pop => _ = stack.pop(),
            Op::Clear => stack.clear(),
            Op::Swap => stack.swap()?,
            Op::Roll => stack.roll()?,
            Op::Depth => stack.push(stack.height() as i32)?,
            Op::Cindex => stack.copy_to_top()?,
            Op::Mindex => flow.spend(stack.move_to_top())?,

            Op::Add => stack.binary(i32::wrapping_add)?,
            Op::Sub => stack.binary(i32::wrapping_sub)?,
            Op::Mul => stack.binary(multiply)?,
            Op::Div => divide(stack.pop_two()).and_then(|quotient| stack.push(quotient))?,
            Op::Abs => stack.unary(i32::wrapping_abs)?,
            Op::Neg => stack.unary(i32::wrapping_neg)?,
            Op::Floor => stack.unary(|a| a & -PIXEL)?,
            Op::Ceiling => stack.unary(|a| a.wrapping_add(PIXEL - 1) & -PIXEL)?,
            Op::Max => stack.binary(i32::max)?,
            Op::Min => stack.binary(i32::min)?,
            Op::Round => stack.unary(|a| graphics.rounding.round(a))?,
            Op::Nround => stack.unary(identity)?,
            Op::Lt => stack.test(|a, b| a < b)?,
            Op::Lteq => stack.test(|a, b| a <= b)?,
            Op::Gt => stack.test(|a, b| a > b)?,
            Op::Gteq => stack.test(|a, b| a >= b)?,
            Op::Eq => stack.test(|a, b| a == b)?,
            Op::Neq => stack.test(|a, b| a != b)?,
            Op::And => stack.test(|a, b| a != 0 && b != 0)?,
            Op::Or => stack.test(|a, b| a != 0 || b != 0)?,
            Op::Not => stack.unary(|a| (a == 0).into())?,
            Op::Odd => stack.unary(|a| is_odd(graphics.rounding.round(a)).into())?,
            Op::Even => stack.unary(|a| (!is_odd(graphics.rounding.round(a))).into())?,

            Op::If if stack.pop() != 0 => {}
            Op::If => flow.skip_branch(Op::If, &self.definitions)?,
            Op::Else => flow.skip_branch(Op::Else, &self.definitions)?,
            Op::Eif => {}
            Op::Jmpr => flow.jump(stack.pop(), stack)?,
            Op::Jrot => flow.jump_if(true, stack)?,
            Op::Jrof => flow.jump_if(false, stack)?,
            Op::Fdef | Op::Idef => flow.define(Op::of(opcode), stack.pop(), self)?,
            Op::Call => flow.call(self.definitions.function(stack.pop())?, 1, self.font_code)?,
            Op::Loopcall => flow.loop_call(stack.pop_two(), self)?,
            Op::Endf => flow.end_function()?,
            Op::Debug => return Err(Halt::NoSuchInstruction),

            Op::Rs => stack.unary(|index| self.storage.get(index).unwrap_or(0))?,
            Op::Ws => self.write_storage(stack.pop_two()),
            Op::Rcvt => stack.unary(|index| self.control_values.get(index).unwrap_or(0))?,
            Op::Wcvtp => self.write_control_value(stack.pop_two()),
            Op::Wcvtf => self.write_control_value_in_font_units(stack.pop_two()),

            Op::Svtca => graphics.directions = Directions::along(GridAxis::of(opcode)),
            Op::Spvtca => self.set_projection(Some(GridAxis::of(opcode).unit_vector())),
            Op::Sfvtca => self.set_freedom(Some(GridAxis::of(opcode).unit_vector())),
            Op::Spvtl => self.set_projection_to_line(opcode, stack.pop_two()),
            Op::Sfvtl => self.set_freedom_to_line(opcode, stack.pop_two()),
            Op::Sdpvtl => _ = self.set_dual_to_line(opcode, stack.pop_two()),
            Op::Spvfs => self.set_projection_from_stack(stack.pop_two()),
            Op::Sfvfs => self.set_freedom(vectors::from_stack(stack.pop_two())),
            Op::Sfvtpv => self.set_freedom(Some(self.graphics.directions.projection)),
            Op::Gpv => stack.extend(&graphics.directions.projection, identity)?,
            Op::Gfv => stack.extend(&graphics.directions.freedom, identity)?,

            Op::Srp0 => graphics.rp[0] = stack.pop(),
            Op::Srp1 => graphics.rp[1] = stack.pop(),
            Op::Srp2 => graphics.rp[2] = stack.pop(),
            Op::Szp => self.zones.point_to(usize::from(opcode - SZP0), stack.pop()),
            Op::Szps => self.set_all_zones(stack.pop()),
            Op::Sloop => graphics.loop_count = state::loop_count(stack.pop())?,
            Op::Smd => self.settings.minimum_distance = stack.pop(),
            Op::Scvtci => self.settings.control_value_cut_in = stack.pop(),
            Op::Sswci => self.settings.single_width_cut_in = stack.pop(),
            Op::Ssw => self.settings.single_width = self.environment.scale.times(stack.pop()),
            Op::Flipon => self.settings.auto_flip = true,
            Op::Flipoff => self.settings.auto_flip = false,
            Op::Sdb => self.settings.delta_base = stack.pop() as u16,
            Op::Sds => self.settings.delta_shift = deltas::shift(stack.pop())?,
            Op::Rtg => graphics.rounding = Rounding::GRID,
            Op::Rthg => graphics.rounding = Rounding::HALF_GRID,
            Op::Rtdg => graphics.rounding = Rounding::DOUBLE_GRID,
            Op::Rdtg => graphics.rounding = Rounding::DOWN,
            Op::Rutg => graphics.rounding = Rounding::UP,
            Op::Roff => graphics.rounding = Rounding::OFF,
            Op::Sround => graphics.rounding = Rounding::custom(stack.pop()),
            Op::S45round => graphics.rounding = Rounding::diagonal(stack.pop()),
            Op::Instctrl => self.set_instruction_control(stack.pop_two()),

            Op::Gc => {
                stack.unary(|point| in_frame!(self.coordinate(opcode, point)).unwrap_or(0))?
            }
            Op::Md => stack.binary(|a, b| in_frame!(self.distance(opcode, a, b)).unwrap_or(0))?,
            Op::Scfs => _ = in_frame!(self.set_coordinate(stack.pop_two())),
            Op::Mdap => _ = in_frame!(self.move_direct_absolute(opcode, stack.pop())),
            Op::Miap => in_frame!(self.move_indirect_absolute(opcode, stack.pop_two())),
            Op::Mdrp => in_frame!(self.move_direct_relative(opcode, stack.pop())),
            Op::Mirp => in_frame!(self.move_indirect_relative(opcode, stack.pop_two())),
            Op::Msirp => _ = in_frame!(self.move_stack_relative(opcode, stack.pop_two())),
            Op::Alignpts => _ = self.align_points(stack.pop_two()),
            Op::Isect => _ = self.intersect(stack.take()),
            Op::Alignrp => {
                let points = self.take_loop_points(flow, stack)?;
                in_frame!(self.align_to_reference(points));
            }
            Op::Ip => {
                let points = self.take_loop_points(flow, stack)?;
                in_frame!(self.interpolate(points));
            }
            Op::Shp => {
                let count = graphics.loop_count;
                let points = self.take_loop_points(flow, stack)?;
                in_frame!(self.shift_points(opcode, count, points));
            }
            Op::Shpix => {
                let distance = stack.pop();
                let points = self.take_loop_points(flow, stack)?;
                self.shift_by_pixels(distance, points);
            }
            Op::Flippt => {
                let points = self.take_loop_points(flow, stack)?;
                self.flip_points(points);
            }
            Op::Shc => flow.spend(self.shift_contour(opcode, stack.pop()).unwrap_or(0))?,
            Op::Shz => flow.spend(self.shift_zone(opcode, stack.pop()).unwrap_or(0))?,
            Op::Iup => flow.spend(self.interpolate_untouched(GridAxis::of(opcode)))?,
            Op::Utp => _ = self.untouch(stack.pop()),
            Op::Fliprg => flow.spend(self.flip_range(opcode, stack.pop_two()).unwrap_or(0))?,
            Op::Deltap => flow.spend(self.adjust_points(opcode, stack.take_pairs()))?,
            Op::Deltac => flow.spend(self.adjust_control_values(opcode, stack.take_pairs()))?,

            Op::Mppem => stack.push(self.environment.ppem)?,
            Op::Mps => stack.push(self.environment.ppem * PIXEL)?,
            Op::Getinfo => stack.unary(|selector| self.information(selector))?,
            Op::Getvariation if !self.coords.is_empty() => flow.push_coords(self.coords, stack)?,
            Op::Getdata if !self.coords.is_empty() => stack.push(state::UNDOCUMENTED_DATA)?,
            Op::Getvariation | Op::Getdata | Op::Undefined => {
                flow.call(self.definitions.instruction(opcode)?, 1, self.font_code)?;
            }
        }
        Ok(())
    }
}

/// `DIV: a b -- a/b` rounds towards zero, unlike MUL.
#[inline]
fn divide((a, b): (i32, i32)) -> Result<i32, Halt> {
    (i64::from(a) * i64::from(PIXEL))
        .checked_div(b.into())
        .map(|quotient| quotient as i32)
        .ok_or(Halt::BadOperand)
}

/// Returns whether a distance has an odd number of whole pixels.
#[inline(always)]
fn is_odd(distance: i32) -> bool {
    (distance & PIXEL) != 0
}
