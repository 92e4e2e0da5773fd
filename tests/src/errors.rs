//! What a refusal has to be.

use inkspan::{Error, ErrorKind};

/// Asserts that `result` is an error of this kind, with `words` in its message.
#[track_caller]
pub fn refused<T>(result: Result<T, Error>, kind: ErrorKind, words: &str) {
    let error = result.map(drop).expect_err("it is refused");
    assert!(
        error.kind() == kind && error.to_string().contains(words),
        "{:?}: {error}",
        error.kind()
    );
}
