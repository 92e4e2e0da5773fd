//! Runs one job per glyph, across cores when that pays.

use alloc::vec::Vec;

/// Applies `work` to each item, and returns the results in order. Each thread has its own scratch.
pub fn map<T: Sync, S, R: Send>(
    items: &[T],
    new_scratch: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, &T) -> R + Sync + Send,
) -> Vec<R> {
    #[cfg(feature = "rayon")]
    if items.len() > 64 {
        use rayon::prelude::*;
        return items.par_iter().with_min_len(32).map_init(new_scratch, work).collect();
    }
    let mut scratch = new_scratch();
    items.iter().map(|item| work(&mut scratch, item)).collect()
}
