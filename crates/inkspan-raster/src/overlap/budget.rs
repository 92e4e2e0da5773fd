use crate::{Error, limits};

/// The work that is left for one outline's overlaps.
pub(super) struct Budget(u32);

impl Budget {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(limits::MAX_OVERLAP_STEPS)
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        match (self.0 as usize).checked_sub(steps) {
            Some(left) => {
                self.0 = left as u32;
                Ok(())
            }
            None => {
                Err(Error::TooComplex { what: "steps to resolve overlaps", limit: limits::MAX_OVERLAP_STEPS })
            }
        }
    }
}
