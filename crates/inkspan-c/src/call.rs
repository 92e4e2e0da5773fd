//! The wrappers around the body of each exported function, which turn its outcome into a status.

use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::arguments::required;
use crate::failure::{Failure, Result};
use crate::status::{INKSPAN_INTERNAL_ERROR, INKSPAN_OK, inkspan_status};

/// Runs `work` and returns its status. A panic stops here, because it must not unwind into C.
#[inline]
pub(crate) fn guard(work: impl FnOnce() -> Result<()>) -> inkspan_status {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(())) => INKSPAN_OK,
        Ok(Err(failure)) => failure.status(),
        Err(_panic) => {
            let message = "Inkspan has a bug; see standard error";
            Failure::new(INKSPAN_INTERNAL_ERROR, &message).status()
        }
    }
}

/// Runs `work` under [`guard`], and writes its value to `output`. If `work` fails, `output` holds
/// zero or null.
#[inline]
pub(crate) fn guard_with_output<T: Default>(
    output: Option<&mut MaybeUninit<T>>,
    work: impl FnOnce() -> Result<T>,
) -> inkspan_status {
    guard(|| {
        let output = required(output, "the place for the result")?.write(T::default());
        *output = work()?;
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::failure::tests::message;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("on purpose")), INKSPAN_INTERNAL_ERROR);
        assert!(message().contains("bug"));
    }
}
