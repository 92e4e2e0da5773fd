//! Decides when a batch is worth more threads, and shares its jobs among them.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::threads::Helpers;

/// Starting a thread, warming its scratch and ending it take about this long.
const STARTING: Duration = Duration::from_micros(80);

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
    // The caller runs ever more jobs alone, until their timing shows that helpers would pay.
    let mut done = count.min(1);
    loop {
        results.extend((results.len()..done).map(|job| work(scratch, job)));
        if done == count {
            return results;
        }
        let spent = start.elapsed();
        let left = count - done;
        let seconds_per_job = spent.as_secs_f32() / done as f32;
        // Each helper must get at least twice as much work as it costs to start.
        let wanted = (seconds_per_job * left as f32 / (2.0 * STARTING.as_secs_f32())) as usize;
        if wanted > 0 && (done > SAMPLE || spent > STARTING) {
            let helpers = Helpers::hire(wanted.min(left - 1));
            let chunk = ((CHUNK.as_secs_f32() / seconds_per_job) as usize).clamp(1, left);
            return spread(results, count, helpers, chunk, scratch, &new_scratch, &work);
        }
        done = count.min(4 * done + 1);
    }
}

/// Adds the remaining `results`, `chunk` at a time, with the `helpers`.
fn spread<S, R: Send>(
    mut results: Vec<R>,
    count: usize,
    helpers: Helpers,
    chunk: usize,
    scratch: &mut S,
    new_scratch: &(impl Fn() -> S + Sync),
    work: &(impl Fn(&mut S, usize) -> R + Sync),
) -> Vec<R> {
    // The caller works from the front, straight into the results, and the helpers from the
    // back.
    let queue = Mutex::new(results.len()..count);
    let finished = Mutex::new(Vec::new());
    let threads = helpers.count() + 1;
    let mut own = || {
        while let Some(jobs) = take(&queue, chunk, threads, End::Front) {
            results.extend(jobs.map(|job| work(scratch, job)));
        }
    };
    helpers.run(&mut own, &|| {
        let mut scratch = new_scratch();
        while let Some(jobs) = take(&queue, chunk, threads, End::Back) {
            let part: Vec<R> = jobs.clone().map(|job| work(&mut scratch, job)).collect();
            lock(&finished).push((jobs.start, part));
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
    threads: usize,
    from: End,
) -> Option<Range<usize>> {
    let mut queue = lock(queue);
    let count = (queue.len() / (32 * threads))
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

/// A panic in a job reaches the caller when its thread is joined, so a poisoned lock needs no report.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
