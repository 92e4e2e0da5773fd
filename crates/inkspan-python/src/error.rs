//! Turns the library's errors into Python's exceptions.

use std::io;
use std::path::Path;

use inkspan::ErrorKind;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::{PyErr, import_exception};

import_exception!(inkspan._errors, Error);
import_exception!(inkspan._errors, MissingGlyphError);

/// Returns the exception for an error that is about the font called `name`.
pub(crate) fn in_font(name: &str, error: inkspan::Error) -> PyErr {
    let message = format!("{name}: {error}");
    match error.kind() {
        ErrorKind::InvalidArgument | ErrorKind::NoSuchAxis => PyValueError::new_err(message),
        ErrorKind::NoSuchGlyph => MissingGlyphError::new_err(message),
        _ => Error::new_err(message),
    }
}

/// Returns the exception for settings that are wrong whatever the font.
pub(crate) fn wrong_value(error: inkspan::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Returns an `OSError` that names the file. Python picks the subclass by the error's number.
pub(crate) fn unreadable(path: &Path, error: io::Error) -> PyErr {
    let path = path.display().to_string();
    match error.raw_os_error() {
        // Windows has numbers of its own, which Python would take for those of C.
        Some(number) if cfg!(unix) => {
            let message = error.to_string();
            let cause = message.split(" (os error").next().unwrap_or(&message);
            PyOSError::new_err((number, cause.to_owned(), path))
        }
        _ => io::Error::new(error.kind(), format!("{path}: {error}")).into(),
    }
}
