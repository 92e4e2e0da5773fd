//! Finds the last of some candidates that passes a dear test, from a guess.

use std::ops::Range;

use crate::Error;

/// Returns the first index in `range` that fails a test, or the range's end, where the earlier ones
/// pass. It starts at `guess`, and takes steps that double and then halve, so a good guess costs two
/// tests. The last test that passed was that of the index before the result.
pub(super) fn first_failure(
    mut range: Range<usize>,
    guess: usize,
    mut passes: impl FnMut(usize) -> Result<bool, Error>,
) -> Result<usize, Error> {
    let mut index = guess;
    let mut step = 1;
    while !range.is_empty() {
        if !range.contains(&index) {
            index = range.start.midpoint(range.end);
            // A step this long leaves the range, so every later test halves it too.
            step = range.len();
        }
        if passes(index)? {
            range.start = index + 1;
            index += step;
        } else {
            range.end = index;
            index = index.saturating_sub(step);
        }
        step *= 2;
    }
    Ok(range.start)
}

#[cfg(test)]
mod tests {
    use super::first_failure;

    #[test]
    fn the_search_is_right_from_any_guess_and_quick_from_a_good_one() {
        for answer in 0..=40_usize {
            for guess in 0..=40 {
                let mut tests = 0;
                let found = first_failure(0..40, guess, |index| {
                    tests += 1;
                    Ok(index < answer)
                });
                assert_eq!(found, Ok(answer));
                let most = if guess + 1 == answer { 2 } else { 12 };
                assert!(tests <= most, "{tests} tests for {answer} from {guess}");
            }
        }
    }
}
