//! The bound on the work of reading one font's kerning.

use crate::error::check_limit;
use crate::limits::atlas::MAX_KERNING_STEPS;
use crate::limits::opentype::MAX_PAIR_SUBTABLES;
use crate::{Error, ErrorKind, Strike};

/// Whatever is kept in memory costs steps, so that the budget also bounds memory.
pub(super) const STEPS_PER_KEPT_ITEM: usize = 4;

/// The steps spent so far. Tables can point at one another's parts, so a few bytes can stand for
/// endless work.
#[derive(Default)]
pub(super) struct Budget(u64);

impl Budget {
    /// Fails if the font's lookups are too many even to list, since pairs would then be missing.
    pub(super) fn new(strike: &Strike) -> Result<Self, Error> {
        if !strike.rules().positioning(strike.setup()).is_cut_short() {
            return Ok(Self::default());
        }
        let message = format!(
            "the work of reading the kerning is over the limit of {MAX_PAIR_SUBTABLES} subtables"
        );
        Err(Error::new(ErrorKind::LimitExceeded, message))
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.0 += steps as u64;
        check_limit(
            "the work of reading the kerning",
            self.0,
            MAX_KERNING_STEPS,
            "steps",
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_step_is_allowed_and_no_more() {
        let mut budget = Budget::default();
        assert!(budget.spend(MAX_KERNING_STEPS as usize - 1).is_ok());
        assert!(budget.spend(1).is_ok());
        let error = budget.spend(1).unwrap_err();
        assert!(error.to_string().contains("134217728 steps"));
    }
}
