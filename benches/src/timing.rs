//! Wall time. The best of several rounds counts, since other programs only ever add to it.

use std::hint::black_box;
use std::time::Instant;

/// The seconds that `work` takes, without those to drop its result.
pub fn seconds<R>(work: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

/// The least of each figure that `round` gives. Figures to be compared belong in one round, so that
/// they take turns and meet the same load on the machine.
pub fn best_of<const N: usize>(rounds: u32, mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    (0..rounds).fold([f64::INFINITY; N], |best, _| {
        let latest = round();
        std::array::from_fn(|index| best[index].min(latest[index]))
    })
}

/// The round in which the ratio of two figures is the median. Where the two are near their target and
/// the machine's speed comes and goes, their bests would come from different moments, and a job for
/// two cores finds both undisturbed less often than a job for one finds either.
pub fn median_round(rounds: u32, mut round: impl FnMut() -> [f64; 2]) -> [f64; 2] {
    let mut all: Vec<[f64; 2]> = (0..rounds.max(1)).map(|_| round()).collect();
    all.sort_by(|[a, b], [c, d]| (a / b).total_cmp(&(c / d)));
    all[all.len() / 2]
}

/// Warns if this is a build whose times mean nothing.
pub fn warn_unless_optimized() {
    if cfg!(debug_assertions) {
        eprintln!("warning: these times mean nothing without --release");
    }
}
