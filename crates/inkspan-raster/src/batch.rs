//! Runs one job per glyph, across cores when that pays.

use alloc::vec::Vec;

/// Applies `work` to each item, and returns the results in order.
///
/// The calling thread works with `scratch`, and each thread that joins it with one from `new_scratch`.
/// Threads join only once the first items have shown that there is enough work to wake them for.
pub fn map<T: Sync, S, R: Send>(
    items: &[T],
    scratch: &mut S,
    new_scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, &T) -> R + Sync,
) -> Vec<R> {
    #[cfg(feature = "rayon")]
    return parallel::map(items, scratch, new_scratch, work);
    #[cfg(not(feature = "rayon"))]
    {
        let _ = new_scratch;
        items.iter().map(|item| work(scratch, item)).collect()
    }
}

#[cfg(feature = "rayon")]
mod parallel {
    use std::sync::{Mutex, PoisonError};
    use std::time::{Duration, Instant};

    /// Waking a thread and warming its scratch takes about this long.
    const WAKING: Duration = Duration::from_micros(50);

    /// How much work a thread takes at a time: enough to hide the lock, and little enough that all
    /// threads finish together.
    const SHARE: Duration = Duration::from_micros(25);

    pub(super) fn map<T: Sync, S, R: Send>(
        items: &[T],
        scratch: &mut S,
        new_scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, &T) -> R + Sync,
    ) -> Vec<R> {
        let mut results = Vec::with_capacity(items.len());
        let start = Instant::now();
        while results.len() < items.len() {
            let done = items.len().min(4 * results.len() + 1);
            results.extend(items[results.len()..done].iter().map(|item| work(scratch, item)));
            let (rest, each) = (&items[done..], start.elapsed().as_secs_f32() / done as f32);
            let helpers = (each * rest.len() as f32 / (2.0 * WAKING.as_secs_f32())) as usize;
            // A few quick items say too little: the first ones also pay for cold caches.
            if helpers > 0 && (done > 16 || each * done as f32 > WAKING.as_secs_f32()) {
                let helpers = helpers.min(rayon::current_num_threads() - 1).min(rest.len() - 1);
                let share = ((SHARE.as_secs_f32() / each) as usize).clamp(1, rest.len());
                results
                    .extend(spread(rest, helpers, share, scratch, &new_scratch, &work).into_iter().flatten());
            }
        }
        results
    }

    /// Works through `items`, `share` at a time, with `helpers` more threads.
    fn spread<T: Sync, S, R: Send>(
        items: &[T],
        helpers: usize,
        share: usize,
        scratch: &mut S,
        new_scratch: &(impl Fn() -> S + Sync),
        work: &(impl Fn(&mut S, &T) -> R + Sync),
    ) -> Vec<Vec<R>> {
        let mut shares: Vec<Vec<R>> = items.chunks(share).map(|_| Vec::new()).collect();
        let queue = Mutex::new(items.chunks(share).zip(&mut shares));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = |scratch: &mut S| {
            while let Some((items, results)) = next() {
                *results = items.iter().map(|item| work(scratch, item)).collect();
            }
        };
        rayon::in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| drain(&mut new_scratch()));
            }
            drain(scratch);
        });
        shares
    }
}
