//! The `vsindex` and `blend` operators of `CFF2`.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/cff2>

use alloc::vec::Vec;

use super::font::Font;
use super::stack::{Stack, underflow};
use crate::Error;
use crate::limits::Budget;

/// Holds the weight of each delta in a blend. The weights are not looked up until a blend needs them.
pub(super) struct Blender<'s> {
    weights: &'s mut Vec<f32>,
    /// The variation data whose weights are yet to be looked up.
    pending: Option<u32>,
}

impl<'s> Blender<'s> {
    #[inline(always)]
    pub(super) fn new(weights: &'s mut Vec<f32>, variation_data: u32) -> Self {
        Self {
            weights,
            pending: Some(variation_data),
        }
    }

    /// Runs `vsindex`, whose operand is `variation_data`.
    pub(super) fn choose(&mut self, variation_data: u32) {
        self.pending = Some(variation_data);
    }

    /// `values(n) deltas(n × regions) n → values(n)`
    ///
    /// Leaves the values as they are at the font's location.
    pub(super) fn blend(
        &mut self,
        font: &Font<'_>,
        stack: &mut Stack<'_>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        if let Some(variation_data) = self.pending.take() {
            let store = font
                .cff
                .store()
                .ok_or(Error::malformed("a charstring blends, but nothing varies"))?;
            let regions = store.region_indices(variation_data)?;
            budget.spend(regions.len())?;
            let weight = |region: u16| {
                font.region_weights
                    .get(usize::from(region))
                    .copied()
                    .unwrap_or(0.0)
            };
            self.weights.clear();
            self.weights.extend(regions.iter().map(weight));
        }
        let count = stack.pop_integer()? as usize;
        let operand_count = count.saturating_mul(self.weights.len() + 1);
        let first = stack
            .len()
            .checked_sub(operand_count)
            .ok_or_else(underflow)?;
        budget.spend(operand_count)?;
        let (values, deltas) = stack.operands()[first..].split_at_mut(count);
        let deltas_by_value = deltas.chunks_exact(self.weights.len().max(1));
        for (value, deltas) in values.iter_mut().zip(deltas_by_value) {
            let weighted = deltas
                .iter()
                .zip(&*self.weights)
                .map(|(&delta, weight)| delta as f32 * weight);
            *value = value.wrapping_add(weighted.sum::<f32>() as i32);
        }
        stack.top -= operand_count - count;
        Ok(())
    }
}
