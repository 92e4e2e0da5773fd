//! The peak of heap memory, across threads and languages.
//!
//! The counting allocators on crates.io count all the time, which would slow the peers that allocate
//! for each glyph. This one costs a timed run one untaken branch.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

#[global_allocator]
static ALLOCATOR: Counter = Counter;

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// Runs `work`, and also gives the most bytes that it held at once. Nothing else may run meanwhile.
pub fn peak<R>(work: impl FnOnce() -> R) -> (R, usize) {
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    let result = work();
    IS_COUNTING.store(false, Relaxed);
    (result, PEAK.load(Relaxed).unsigned_abs())
}

#[inline]
pub(crate) fn is_counting() -> bool {
    IS_COUNTING.load(Relaxed)
}

#[inline]
pub(crate) extern "C" fn tally(change: isize) {
    if is_counting() {
        PEAK.fetch_max(HELD.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

struct Counter;

// SAFETY: Each call goes unchanged to the system's allocator, and counting neither allocates nor panics.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        tally(layout.size().cast_signed());
        // SAFETY: Our caller's promises are the ones that this needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        tally(layout.size().cast_signed());
        // SAFETY: As in `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        tally(size.cast_signed() - layout.size().cast_signed());
        // SAFETY: As in `alloc`, and every block came from `System`.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        tally(-layout.size().cast_signed());
        // SAFETY: As in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
