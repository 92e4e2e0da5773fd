//! Small tools for the grid of pixel centres, which lie at whole coordinates.

use alloc::vec::Vec;

#[inline(always)]
pub(super) fn refill<T: Copy>(cells: &mut Vec<T>, length: usize, value: T) {
    cells.clear();
    cells.resize(length, value);
}

/// The first index at or after `position`.
#[inline(always)]
pub(super) fn ceil(position: f32) -> usize {
    let whole = position as i32;
    (whole + i32::from((whole as f32) < position)).max(0) as usize
}
