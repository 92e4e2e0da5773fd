//! Loads a bitmap of `CBDT`, `EBDT` or `bdat` into the resampler.

use alloc::vec::Vec;

use inkspan_decode::color::eblc::Stored;
use inkspan_outline::Transform;
use inkspan_paint::{Pixel, Resampler};

use crate::Error;

/// Returns the transform from a bitmap's pixels, counted right and down from its top left corner,
/// to ems with y up, times `size`.
pub(super) fn placement(stored: &Stored<'_>, size: f32) -> Result<Transform, Error> {
    let metrics = stored.read_metrics()?;
    let corner = Transform::translate(metrics.left.into(), -f32::from(metrics.top));
    let down = size / f32::from(stored.strike.size);
    Ok(corner.then(Transform::scale(scale_across(stored, size), -down)))
}

/// Returns the bitmap's own advance at `size`.
pub(super) fn advance(stored: &Stored<'_>, size: f32) -> Result<f32, Error> {
    Ok(f32::from(stored.read_metrics()?.advance) * scale_across(stored, size))
}

fn scale_across(stored: &Stored<'_>, size: f32) -> f32 {
    match stored.strike.width {
        0 => size / f32::from(stored.strike.size),
        width => size / f32::from(width),
    }
}

/// Loads the pixels. Grey ones become the alpha of black. `samples` is scratch memory.
pub(super) fn load(
    stored: &Stored<'_>,
    samples: &mut Vec<u8>,
    resampler: &mut Resampler,
) -> Result<(), Error> {
    #[cfg(feature = "color-png")]
    if let Some(file) = stored.png() {
        return super::png::load(file, false, samples, resampler).map(drop);
    }
    let metrics = stored.read_metrics()?;
    stored.unpack(samples)?;
    let pixels = resampler
        .load(metrics.width.into(), metrics.height.into())?
        .flatten();
    if stored.strike.is_color() {
        for (pixel, &[blue, green, red, alpha]) in pixels.zip(samples.as_chunks().0) {
            // These are premultiplied already, and the painter relies on that.
            *pixel =
                Pixel::from_le_bytes([red, green, blue, alpha].map(|channel| channel.min(alpha)));
        }
    } else {
        for (pixel, &coverage) in pixels.zip(&*samples) {
            *pixel = Pixel::from_le_bytes([0, 0, 0, coverage]);
        }
    }
    Ok(())
}
