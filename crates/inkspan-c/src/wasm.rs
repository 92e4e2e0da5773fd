//! Lets JavaScript put bytes in the module's memory, where C would call `malloc`.

use std::ptr;

/// Memory is allocated in whole 64-bit words, so that it is aligned for any argument.
fn words(bytes: usize) -> usize {
    bytes.div_ceil(size_of::<u64>())
}

/// Allocates `bytes` bytes of zeros, or returns null if there is no room.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_allocate(bytes: usize) -> *mut u64 {
    let mut memory = Vec::<u64>::new();
    if memory.try_reserve_exact(words(bytes)).is_err() {
        return ptr::null_mut();
    }
    memory.resize(words(bytes), 0);
    Box::into_raw(memory.into_boxed_slice()).cast()
}

/// Frees memory from `inkspan_allocate`.
///
/// # Safety
///
/// `start` came from `inkspan_allocate(bytes)`, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_deallocate(start: *mut u64, bytes: usize) {
    // SAFETY: this is the boxed slice that `inkspan_allocate` gave up, at its length.
    drop(unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(start, words(bytes))) });
}
