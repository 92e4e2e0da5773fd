//! Decodes a PNG file into the resampler, with premultiplied alpha.

use alloc::format;
use alloc::vec::Vec;
use std::io::Cursor;

use inkspan_paint::{Pixel, Resampler, premultiply};
use png::{BitDepth, ColorType, Decoder, DecodingError, Info, Transformations};

use crate::{Error, ErrorKind, limits};

/// Loads a picture, mirrored if it `is_flipped`, and returns its height. `samples` is scratch memory.
pub(super) fn load(
    file: &[u8],
    is_flipped: bool,
    samples: &mut Vec<u8>,
    resampler: &mut Resampler,
) -> Result<u32, Error> {
    let mut decoder = Decoder::new(Cursor::new(file));
    // Damage that matters fails anyway, and colours are taken as they are stored.
    decoder.ignore_checksums(true);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    let (width, height) = header.size();
    if width.max(height) > limits::color::MAX_PNG_SIDE {
        let limit = limits::color::MAX_PNG_SIDE;
        let message =
            format!("a PNG of {width} × {height} is over the limit of {limit} pixels per side");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    // Nearly every emoji has a palette. Premultiplying that is far less work than its pixels are.
    if (header.color_type, header.bit_depth) != (ColorType::Indexed, BitDepth::Eight) {
        decoder
            .set_transformations(Transformations::normalize_to_color8() | Transformations::ALPHA);
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let length = reader.output_buffer_size().unwrap_or(0);
    samples.resize(samples.len().max(length), 0);
    let frame = reader.next_frame(&mut samples[..length]).map_err(damaged)?;
    let palette = premultiplied_palette(reader.info());
    let rows = resampler.load(frame.width, frame.height)?;
    for (row, source) in rows.zip(samples.chunks_exact(frame.line_size)) {
        match frame.color_type {
            ColorType::Indexed => convert(source, row, |[index]| palette[usize::from(index)]),
            ColorType::Grayscale => {
                convert(source, row, |[gray]| premultiply([gray, gray, gray, 255]))
            }
            ColorType::GrayscaleAlpha => convert(source, row, |[gray, alpha]| {
                premultiply([gray, gray, gray, alpha])
            }),
            ColorType::Rgb => convert(source, row, |[red, green, blue]| {
                premultiply([red, green, blue, 255])
            }),
            ColorType::Rgba => convert(source, row, premultiply),
        }
        if is_flipped {
            row.reverse();
        }
    }
    Ok(frame.height)
}

/// Returns the pixel of each index. An index beyond the palette is clear.
fn premultiplied_palette(info: &Info<'_>) -> [Pixel; 256] {
    let colors = info.palette.as_deref().unwrap_or_default().as_chunks().0;
    let alphas = info.trns.as_deref().unwrap_or_default();
    let mut palette = [0; 256];
    for (index, (pixel, &[red, green, blue])) in palette.iter_mut().zip(colors).enumerate() {
        *pixel = premultiply([red, green, blue, alphas.get(index).copied().unwrap_or(255)]);
    }
    palette
}

#[inline]
fn convert<const N: usize>(source: &[u8], row: &mut [Pixel], to_pixel: impl Fn([u8; N]) -> Pixel) {
    for (pixel, &samples) in row.iter_mut().zip(source.as_chunks().0) {
        *pixel = to_pixel(samples);
    }
}

#[cold]
fn damaged(error: DecodingError) -> Error {
    match error {
        DecodingError::LimitsExceeded => Error::new(
            ErrorKind::LimitExceeded,
            "its PNG file is over the limit of 64 MiB of metadata",
        ),
        _ => Error::new(
            ErrorKind::Malformed,
            format!("its PNG file is damaged: {error}"),
        ),
    }
}
