//! The stack of operands. Its methods are always inlined, so that its height stays in a register.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use super::halt::Halt;

/// The stack of one program. An instruction that finds too few operands empties it and reads zero
/// for all of them, as in FreeType.
pub(super) struct Stack<'a> {
    values: &'a mut [i32],
    height: usize,
}

impl<'a> Stack<'a> {
    #[inline(always)]
    pub(super) fn new(values: &'a mut [i32]) -> Self {
        Self { values, height: 0 }
    }

    #[inline(always)]
    pub(super) fn height(&self) -> usize {
        self.height
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.height = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: i32) -> Result<(), Halt> {
        *self
            .values
            .get_mut(self.height)
            .ok_or(Halt::StackOverflow)? = value;
        self.height += 1;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn extend<T: Copy>(
        &mut self,
        items: &[T],
        convert: impl Fn(T) -> i32,
    ) -> Result<(), Halt> {
        let slots = self
            .values
            .get_mut(self.height..self.height + items.len())
            .ok_or(Halt::StackOverflow)?;
        for (slot, &item) in slots.iter_mut().zip(items) {
            *slot = convert(item);
        }
        self.height += items.len();
        Ok(())
    }

    #[inline(always)]
    pub(super) fn push_two(&mut self, first: i32, second: i32) -> Result<(), Halt> {
        self.push(first)?;
        self.push(second)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> i32 {
        let top = self.height.wrapping_sub(1);
        let Some(&value) = self.values.get(top) else {
            return empty();
        };
        self.height = top;
        value
    }

    /// Pops two values, and returns them in the order in which they were pushed. An array would be
    /// read by one wide load, which stalls on values that were just stored singly.
    #[inline(always)]
    pub(super) fn pop_two(&mut self) -> (i32, i32) {
        let start = self.height.wrapping_sub(2);
        if let Some(&first) = self.values.get(start)
            && let Some(&second) = self.values.get(start + 1)
        {
            self.height = start;
            return (first, second);
        }
        self.height = 0;
        (empty(), 0)
    }

    /// Pops `N` values, and returns them in the order in which they were pushed.
    #[inline(always)]
    pub(super) fn take<const N: usize>(&mut self) -> [i32; N] {
        if let Some(&values) = self.take_many(N).first_chunk() {
            return values;
        }
        self.height = 0;
        [empty(); N]
    }

    /// Pops `count` values, and returns them in the order in which they were pushed. If there are
    /// fewer, it pops none.
    #[inline(always)]
    pub(super) fn take_many(&mut self, count: usize) -> &[i32] {
        let end = self.height;
        self.height = end.checked_sub(count).unwrap_or(end);
        &self.values[self.height..end]
    }

    /// Pops a count, and then that many pairs, or as many as there are.
    #[inline(always)]
    pub(super) fn take_pairs(&mut self) -> &[[i32; 2]] {
        let count = (self.pop() as usize).min(self.height / 2);
        self.take_many(2 * count).as_chunks().0
    }

    /// `DUP: a -- a a`
    #[inline(always)]
    pub(super) fn duplicate(&mut self) -> Result<(), Halt> {
        match self.values.get(self.height.wrapping_sub(1)) {
            Some(&top) => self.push(top),
            None => self.push_two(empty(), 0),
        }
    }

    /// `SWAP: a b -- b a`
    #[inline(always)]
    pub(super) fn swap(&mut self) -> Result<(), Halt> {
        let (first, second) = self.pop_two();
        self.push_two(second, first)
    }

    /// `ROLL: a b c -- b c a`
    #[inline(always)]
    pub(super) fn roll(&mut self) -> Result<(), Halt> {
        if self.height < 3 {
            self.clear();
        }
        let (second, third) = self.pop_two();
        let first = self.pop();
        self.push_two(second, third)?;
        self.push(first)
    }

    /// Replaces the top value by the result of `operation`.
    #[inline(always)]
    pub(super) fn unary(&mut self, operation: impl FnOnce(i32) -> i32) -> Result<(), Halt> {
        match self.values.get_mut(self.height.wrapping_sub(1)) {
            Some(top) => *top = operation(*top),
            None => self.push(operation(empty()))?,
        }
        Ok(())
    }

    /// Replaces the top two values by the result of `operation`.
    #[inline(always)]
    pub(super) fn binary(&mut self, operation: impl FnOnce(i32, i32) -> i32) -> Result<(), Halt> {
        let (a, b) = self.pop_two();
        self.push(operation(a, b))
    }

    /// Replaces the top two values by 1 if a condition holds for them, and otherwise by 0.
    #[inline(always)]
    pub(super) fn test(&mut self, holds: impl FnOnce(i32, i32) -> bool) -> Result<(), Halt> {
        self.binary(|a, b| holds(a, b).into())
    }

    /// Returns the top `depth` values, or none if `depth` is out of range.
    #[inline(always)]
    fn top(&mut self, depth: i32) -> &mut [i32] {
        self.values
            .get_mut(self.height.wrapping_sub(depth as usize)..self.height)
            .unwrap_or_default()
    }

    /// `CINDEX: a … depth -- a … a` copies the value at a depth, where the top has depth 1.
    #[inline(always)]
    pub(super) fn copy_to_top(&mut self) -> Result<(), Halt> {
        let depth = self.pop();
        let value = self.top(depth).first().copied().unwrap_or(0);
        self.push(value)
    }

    /// `MINDEX: a … depth -- … a` moves the value at a depth to the top. Returns how many values
    /// moved.
    #[inline(always)]
    pub(super) fn move_to_top(&mut self) -> usize {
        let depth = self.pop();
        let values = self.top(depth);
        // Depths are small, and `rotate_left` would be a call.
        if let Some(mut carried) = values.first().copied() {
            for value in values.iter_mut().rev() {
                carried = core::mem::replace(value, carried);
            }
        }
        values.len()
    }
}

/// Returns the value that an empty stack gives. Calling it marks a branch as unlikely.
#[cold]
fn empty() -> i32 {
    0
}
