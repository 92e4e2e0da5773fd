//! Bytes that look random, for the tests that compare plain code with vector code.

use alloc::vec::Vec;

/// Returns `count` bytes, which are the same for the same `seed`.
pub(crate) fn bytes(seed: u64, count: usize) -> Vec<u8> {
    let mut state = seed;
    let next = |_| {
        state = state.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        state ^= state >> 29;
        (state >> 56) as u8
    };
    (0..count).map(next).collect()
}
