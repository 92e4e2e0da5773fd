//! The bound on the memory that pictures take, over all threads together.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use anyhow::{Result, ensure};
use inkspan::{PixelFormat, Style};

/// A picture under this many bytes is not counted. With a thread for each core, they add up to little.
const NEGLIGIBLE_BYTES: u64 = 1 << 20;

/// The bytes that threads hold now.
static IN_USE: Mutex<u64> = Mutex::new(0);
static FREED: Condvar = Condvar::new();

/// The most memory that the pictures of a run may take at once.
#[derive(Clone, Copy)]
pub(crate) struct MemoryLimit {
    mebibytes: u32,
}

/// Some of the memory, which is given back when this is dropped.
pub(crate) struct Reservation(u64);

impl MemoryLimit {
    pub(crate) fn new(mebibytes: u32) -> Self {
        Self { mebibytes }
    }

    pub(crate) fn bytes(self) -> u64 {
        u64::from(self.mebibytes) << 20
    }

    /// The most pixels that fit, if each takes `bytes_per_pixel`.
    pub(crate) fn pixels(self, bytes_per_pixel: u64) -> u64 {
        self.bytes() / bytes_per_pixel
    }

    /// Makes `style` refuse a bitmap of which `count` do not fit at once. Also returns the most pixels
    /// that fit.
    pub(crate) fn limit(self, style: Style, count: usize) -> (Style, u64) {
        let pixels = self.pixels(bytes_per_pixel(style.get_format(), false) * count as u64);
        let allowed = pixels.min(style.get_max_pixels());
        (style.max_pixels(allowed), pixels)
    }

    /// Waits until other threads leave room for a picture. A thread must hold no other reservation.
    /// Returns `None` for a picture that is too small to count.
    pub(crate) fn reserve(
        self,
        [width, height]: [u32; 2],
        bytes_per_pixel: u64,
    ) -> Result<Option<Reservation>> {
        let bytes = (u64::from(width) * u64::from(height)).saturating_mul(bytes_per_pixel);
        if bytes < NEGLIGIBLE_BYTES {
            return Ok(None);
        }
        ensure!(
            bytes <= self.bytes(),
            "{width} × {height} pixels need {} MiB, which is over the limit of {} MiB; --max-memory raises it",
            bytes.div_ceil(1 << 20),
            self.mebibytes
        );
        let is_full = |in_use: &mut u64| *in_use + bytes > self.bytes();
        let waited = FREED.wait_while(in_use(), is_full);
        *waited.unwrap_or_else(PoisonError::into_inner) += bytes;
        Ok(Some(Reservation(bytes)))
    }

    /// Tells of this limit in an error that the library gave for one of the `limits` that stand for it.
    pub(crate) fn explain(
        self,
        error: inkspan::Error,
        limits: impl IntoIterator<Item = u64>,
    ) -> anyhow::Error {
        let message = error.to_string();
        if limits
            .into_iter()
            .any(|limit| message.contains(&format!("limit of {limit}")))
        {
            anyhow::anyhow!(
                "{error}; that is what {} MiB hold, and --max-memory raises it",
                self.mebibytes
            )
        } else {
            error.into()
        }
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        *in_use() -= self.0;
        FREED.notify_all();
    }
}

fn in_use() -> MutexGuard<'static, u64> {
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The most memory that one pixel takes on its way to a file, with the renderer's working space and
/// the copies that are made of it. `is_painted` is for a picture that is given colours afterwards.
pub(crate) fn bytes_per_pixel(format: PixelFormat, is_painted: bool) -> u64 {
    /// Each byte is held by the renderer, by a copy, and by an encoder before and after it compresses.
    const COPIES: u64 = 4;
    /// A distance field is worked out in floats, with more of them for each channel.
    const FIELD_FACTOR: u64 = 3;
    let own = u64::from(format.bits_per_pixel()).div_ceil(8);
    let is_plain = matches!(
        format,
        PixelFormat::Gray
            | PixelFormat::Mono
            | PixelFormat::LcdRgb
            | PixelFormat::LcdBgr
            | PixelFormat::Rgba
    );
    let drawn = own * COPIES * if is_plain { 1 } else { FIELD_FACTOR };
    drawn + if is_painted { 4 * COPIES } else { 0 }
}
