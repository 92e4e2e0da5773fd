//! Runs one job per glyph, across cores when that pays.

use alloc::vec::Vec;

/// Applies `work` to each number below `count`, and returns the results in order.
///
/// The calling thread works with `scratch`, and each thread that joins it with one from
/// `new_scratch`. Threads join only once the first jobs have shown that there is enough work to
/// wake them for.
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

    /// The least work that a thread takes at a time: enough to hide the lock, and little enough
    /// that all threads finish together.
    const CHUNK: Duration = Duration::from_micros(25);

    /// The timing of this many quick jobs or fewer says too little, since the first ones also pay
    /// for cold caches.
    const SAMPLE: usize = 16;

    pub(super) fn map<S, R: Send>(
        count: usize,
        scratch: &mut S,
        new_scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, usize) -> R + Sync,
    ) -> Vec<R> {
        let mut results = Vec::with_capacity(count);
        let start = Instant::now();
        // The caller runs ever more jobs alone, until their timing shows that workers would pay.
        let mut done = count.min(1);
        loop {
            results.extend((results.len()..done).map(|job| work(scratch, job)));
            if done == count {
                return results;
            }
            let spent = start.elapsed();
            let left = count - done;
            let seconds_per_job = spent.as_secs_f32() / done as f32;
            // Each worker must get at least twice as much work as it costs to wake.
            let workers = (seconds_per_job * left as f32 / (2.0 * WAKING.as_secs_f32())) as usize;
            if workers > 0 && (done > SAMPLE || spent > WAKING) {
                let workers = workers.min(rayon::current_num_threads() - 1).min(left - 1);
                let chunk = ((CHUNK.as_secs_f32() / seconds_per_job) as usize).clamp(1, left);
                return spread(results, count, workers, chunk, scratch, &new_scratch, &work);
            }
            done = count.min(4 * done + 1);
        }
    }

    /// Adds the remaining `results`, `chunk` at a time, with `workers` more threads.
    fn spread<S, R: Send>(
        mut results: Vec<R>,
        count: usize,
        workers: usize,
        chunk: usize,
        scratch: &mut S,
        new_scratch: &(impl Fn() -> S + Sync),
        work: &(impl Fn(&mut S, usize) -> R + Sync),
    ) -> Vec<R> {
        // The caller works from the front, straight into the results, and the workers from the
        // back.
        let queue = Mutex::new(results.len()..count);
        let finished = Mutex::new(Vec::new());
        rayon::in_place_scope(|scope| {
            for _ in 0..workers {
                scope.spawn(|_| {
                    let mut scratch = new_scratch();
                    while let Some(jobs) = take(&queue, chunk, workers, End::Back) {
                        let part: Vec<R> =
                            jobs.clone().map(|job| work(&mut scratch, job)).collect();
                        lock(&finished).push((jobs.start, part));
                    }
                });
            }
            while let Some(jobs) = take(&queue, chunk, workers, End::Front) {
                results.extend(jobs.map(|job| work(scratch, job)));
            }
        });
        let mut parts = finished
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        parts.sort_unstable_by_key(|&(first, _)| first);
        for (_, mut part) in parts {
            results.append(&mut part);
        }
        results
    }

    /// An end of the queue of jobs.
    enum End {
        Front,
        Back,
    }

    /// Takes the next jobs from one end of `queue`. While many are left, it takes more than a
    /// `chunk`.
    fn take(
        queue: &Mutex<Range<usize>>,
        chunk: usize,
        workers: usize,
        from: End,
    ) -> Option<Range<usize>> {
        let mut queue = lock(queue);
        let count = (queue.len() / (32 * (workers + 1)))
            .clamp(chunk, 16 * chunk)
            .min(queue.len());
        let Range { start, end } = *queue;
        let (jobs, rest) = match from {
            End::Front => (start..start + count, start + count..end),
            End::Back => (end - count..end, start..end - count),
        };
        *queue = rest;
        (count > 0).then_some(jobs)
    }

    /// A panic in a job reaches the caller through the scope, so a poisoned lock needs no report.
    fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
        mutex.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
