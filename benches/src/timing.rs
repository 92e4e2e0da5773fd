//! Wall time. The best of several rounds counts, since other programs only ever add to it.

use std::hint::black_box;

use crate::host;

/// The seconds that `work` takes, without those to drop its result.
pub fn seconds<R>(work: impl FnOnce() -> R) -> f64 {
    let start = host::now();
    let _result = black_box(work());
    host::now() - start
}

/// The least of each figure that `round` gives. Figures to be compared belong in one round, so that
/// they take turns and meet the same load on the machine.
pub fn best_of<const N: usize>(rounds: u32, mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    (0..rounds).fold([f64::INFINITY; N], |best, _| {
        let latest = round();
        std::array::from_fn(|index| best[index].min(latest[index]))
    })
}

/// The median of each figure that `round` gives, for ratios that are taken within a round. The bests of
/// two times come from different moments, and two cores are both undisturbed less often than one is.
pub fn median_of<const N: usize>(rounds: u32, mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    let mut all: Vec<[f64; N]> = (0..rounds.max(1)).map(|_| round()).collect();
    std::array::from_fn(|index| {
        all.sort_by(|a, b| a[index].total_cmp(&b[index]));
        all[all.len() / 2][index]
    })
}

/// Warns if this is a build whose times mean nothing.
pub fn warn_unless_optimized() {
    if cfg!(debug_assertions) {
        host::log("warning: these times mean nothing without --release");
    }
}
