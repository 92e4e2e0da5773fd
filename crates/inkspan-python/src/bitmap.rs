//! A picture on its way to Python.

use std::cell::RefCell;

use inkspan::{Bitmap, PixelFormat, Renderer};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

/// A picture's bytes, its height, width and channels, and then its `x`, `y`, `advance`, `is_color`
/// and `hinting_failed`.
pub(crate) type Parts<'py> = (Bound<'py, PyByteArray>, [u32; 3], i32, i32, f32, bool, bool);

/// `extra_advance` is what the font's features add to the bitmap's own advance.
pub(crate) fn parts<'py>(py: Python<'py>, bitmap: &Bitmap, extra_advance: f32) -> Parts<'py> {
    let shape = [bitmap.height(), bitmap.width(), channels(bitmap.format())];
    let pixels = PyByteArray::new(py, bitmap.pixels());
    (
        pixels,
        shape,
        bitmap.x(),
        bitmap.y(),
        bitmap.advance() + extra_advance,
        bitmap.is_color(),
        bitmap.hinting_failed(),
    )
}

pub(crate) fn channels(format: PixelFormat) -> u32 {
    format.bits_per_pixel() / 8
}

/// Lends this thread's renderer, so that its memory is warm from one call to the next.
pub(crate) fn with_renderer<T>(work: impl FnOnce(&mut Renderer) -> T) -> T {
    thread_local! {
        static RENDERER: RefCell<Renderer> = RefCell::default();
    }
    RENDERER.with_borrow_mut(work)
}
