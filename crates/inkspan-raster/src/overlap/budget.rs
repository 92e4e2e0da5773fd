//! Bounds the work that one outline's overlaps may cause.

use crate::{Error, limits};

/// The work that is left for one outline's overlaps.
pub(crate) struct Budget(u32);

impl Budget {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(limits::MAX_OVERLAP_STEPS)
    }

    #[inline(always)]
    pub(crate) fn spent(&self) -> u64 {
        (limits::MAX_OVERLAP_STEPS - self.0).into()
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        match (self.0 as usize).checked_sub(steps) {
            Some(left) => {
                self.0 = left as u32;
                Ok(())
            }
            None => Err(Error::TooComplex {
                what: "steps to resolve overlaps",
                limit: limits::MAX_OVERLAP_STEPS,
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn the_last_step_is_allowed_and_no_more() {
        let mut budget = Budget::new();
        assert_eq!(budget.spend(limits::MAX_OVERLAP_STEPS as usize - 1), Ok(()));
        assert_eq!(budget.spend(1), Ok(()));
        assert!(
            budget
                .spend(1)
                .unwrap_err()
                .to_string()
                .contains("8388608 steps")
        );
    }
}
