//! Runs one job per glyph, across cores when that pays.

#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "rayon")]
mod threads;

use alloc::vec::Vec;

/// Applies `work` to each number below `count`, and returns the results in order.
///
/// The calling thread works with `scratch`, and each thread that joins it with one from
/// `new_scratch`. Threads join only once the first jobs have shown that there is enough work to
/// start them for.
pub fn map<S, R: Send>(
    count: usize,
    scratch: &mut S,
    new_scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, usize) -> R + Sync,
) -> Vec<R> {
    // WebAssembly without a system has neither threads nor a clock.
    #[cfg(feature = "rayon")]
    if !cfg!(all(target_family = "wasm", target_os = "unknown")) {
        return parallel::map(count, scratch, new_scratch, work);
    }
    let _ = new_scratch;
    (0..count).map(|job| work(scratch, job)).collect()
}

/// Limits every later batch of this process to `count` threads, with its caller. 0 lifts the limit.
pub fn set_most_threads(count: usize) {
    #[cfg(feature = "rayon")]
    threads::set_most_threads(count);
    let _ = count;
}
