//! Starts the threads that help with one batch, and ends them with it.
//!
//! A pool would save starting them. But a shared pool makes the caller wait behind other people's
//! jobs, and any pool is dead after `fork`, and outlives a library that is unloaded.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, panic, thread};

/// The program's own limit, or 0 if it has set none.
static MOST_THREADS: AtomicUsize = AtomicUsize::new(0);

/// The helpers of all batches in this process. Batches that run at once share the cores, so that
/// each does not start a thread for every core.
static HIRED: AtomicUsize = AtomicUsize::new(0);

pub(super) fn set_most_threads(count: usize) {
    MOST_THREADS.store(count, Relaxed);
}

/// Returns how many threads a batch may use, with its caller.
fn most_threads() -> usize {
    match MOST_THREADS.load(Relaxed) {
        // Outside a pool, asking rayon for its size would start its global one.
        0 if rayon_core::current_thread_index().is_some() => rayon_core::current_num_threads(),
        0 => default_threads(),
        count => count,
    }
}

/// Counting the cores reads several files, so the answer is kept. It is kept without a lock, which
/// a `fork` could leave held.
fn default_threads() -> usize {
    static KNOWN: AtomicUsize = AtomicUsize::new(0);
    if KNOWN.load(Relaxed) == 0 {
        let asked = env::var("RAYON_NUM_THREADS")
            .ok()
            .and_then(|text| text.parse().ok());
        let count = asked.or_else(|| thread::available_parallelism().ok());
        KNOWN.store(count.map_or(1, NonZero::get), Relaxed);
    }
    KNOWN.load(Relaxed)
}

/// The right to start some threads, which ends when it is dropped.
pub(super) struct Helpers {
    count: usize,
}

impl Helpers {
    /// Takes up to `wanted` of the helpers that no other batch has.
    pub(super) fn hire(wanted: usize) -> Self {
        let most_helpers = most_threads() - 1;
        let mut count = 0;
        _ = HIRED.fetch_update(Relaxed, Relaxed, |hired| {
            count = wanted.min(most_helpers.saturating_sub(hired));
            Some(hired + count)
        });
        Self { count }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Runs `own` on this thread and `help` on each helper, and waits for them all. A thread that
    /// cannot be started is done without, so `own` must be able to do all the work.
    pub(super) fn run(self, own: &mut dyn FnMut(), help: &(dyn Fn() + Sync)) {
        run_with(self.count, own, help);
    }
}

impl Drop for Helpers {
    fn drop(&mut self) {
        HIRED.fetch_sub(self.count, Relaxed);
    }
}

/// Each thread starts two others at most, so that no thread spends long on starting them.
fn run_with(helpers: usize, own: &mut dyn FnMut(), help: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        let start = |share: usize| {
            let further = share.checked_sub(1)?;
            let builder = thread::Builder::new().name("inkspan".into());
            builder
                .spawn_scoped(scope, move || run_with(further, &mut || help(), help))
                .ok()
        };
        let threads = [helpers.div_ceil(2), helpers / 2].map(start);
        own();
        for thread in threads.into_iter().flatten() {
            if let Err(payload) = thread.join() {
                panic::resume_unwind(payload);
            }
        }
    });
}
