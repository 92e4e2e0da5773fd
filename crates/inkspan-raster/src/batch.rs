//! Runs one job per glyph, across cores when that pays.

use alloc::vec::Vec;

/// Applies `work` to each number below `count`, and returns the results in order.
///
/// The calling thread works with `scratch`, and each thread that joins it with one from `new_scratch`.
/// Threads join only once the first jobs have shown that there is enough work to wake them for.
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

#[cfg(feature = "rayon")]
mod parallel {
    use std::ops::Range;
    use std::sync::{Mutex, MutexGuard, PoisonError};
    use std::time::{Duration, Instant};

    /// Waking a thread and warming its scratch takes about this long.
    const WAKING: Duration = Duration::from_micros(50);

    /// The least work that a thread takes at a time: enough to hide the lock, and little enough that
    /// all threads finish together.
    const SHARE: Duration = Duration::from_micros(25);

    /// A few quick jobs say too little: the first ones also pay for cold caches.
    const SAMPLE: usize = 16;

    pub(super) fn map<S, R: Send>(
        count: usize,
        scratch: &mut S,
        new_scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, usize) -> R + Sync,
    ) -> Vec<R> {
        let mut results = Vec::with_capacity(count);
        let (start, mut done) = (Instant::now(), count.min(1));
        loop {
            results.extend((results.len()..done).map(|job| work(scratch, job)));
            if done == count {
                return results;
            }
            let spent = start.elapsed();
            let (left, each) = (count - done, spent.as_secs_f32() / done as f32);
            let helpers = (each * left as f32 / (2.0 * WAKING.as_secs_f32())) as usize;
            if helpers > 0 && (done > SAMPLE || spent > WAKING) {
                let helpers = helpers.min(rayon::current_num_threads() - 1).min(left - 1);
                let share = ((SHARE.as_secs_f32() / each) as usize).clamp(1, left);
                return spread(results, count, helpers, share, scratch, &new_scratch, &work);
            }
            done = count.min(4 * done + 1);
        }
    }

    /// Adds the remaining `results`, `share` at a time, with `helpers` more threads.
    fn spread<S, R: Send>(
        mut results: Vec<R>,
        count: usize,
        helpers: usize,
        share: usize,
        scratch: &mut S,
        new_scratch: &(impl Fn() -> S + Sync),
        work: &(impl Fn(&mut S, usize) -> R + Sync),
    ) -> Vec<R> {
        // The caller works from the front, straight into the results, and the helpers from the back.
        let (queue, finished) = (Mutex::new(results.len()..count), Mutex::new(Vec::new()));
        rayon::in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    let mut scratch = new_scratch();
                    while let Some(jobs) = take(&queue, share, helpers, false) {
                        let part: Vec<R> =
                            jobs.clone().map(|job| work(&mut scratch, job)).collect();
                        lock(&finished).push((jobs.start, part));
                    }
                });
            }
            while let Some(jobs) = take(&queue, share, helpers, true) {
                results.extend(jobs.map(|job| work(scratch, job)));
            }
        });
        let mut parts = finished
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        parts.sort_unstable_by_key(|&(first, _)| first);
        parts
            .into_iter()
            .for_each(|(_, mut part)| results.append(&mut part));
        results
    }

    /// The next jobs from either end of `queue`: more than a `share` while many are left.
    fn take(
        queue: &Mutex<Range<usize>>,
        share: usize,
        helpers: usize,
        is_caller: bool,
    ) -> Option<Range<usize>> {
        let mut queue = lock(queue);
        let count = (queue.len() / (32 * (helpers + 1)))
            .clamp(share, 16 * share)
            .min(queue.len());
        let (start, end) = (queue.start, queue.end);
        let (jobs, rest) = if is_caller {
            (start..start + count, start + count..end)
        } else {
            (end - count..end, start..end - count)
        };
        *queue = rest;
        (count > 0).then_some(jobs)
    }

    fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
        mutex.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
