//! A picture of any pixel format, in the one form in which pictures are compared and stored.

use std::io::Cursor;

use inkspan::{Image, PixelFormat};

/// Pixels of red, green, blue and straight alpha, in rows from the top.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// `width` × `height` pixels.
    pub pixels: Vec<[u8; 4]>,
}

/// An opaque grey.
pub const fn gray(level: u8) -> [u8; 4] {
    [level, level, level, 255]
}

/// The `N` bytes of the pixel at a place from the glyph's origin, which are zero outside the image.
pub fn pixel_at<const N: usize>(image: Image<'_>, (x, y): (i32, i32)) -> [u8; N] {
    let (column, row) = ((x - image.x()) as u32, (y - image.y()) as u32);
    if column < image.width() && row < image.height() {
        image.pixels().as_chunks().0[(row * image.width() + column) as usize]
    } else {
        [0; N]
    }
}

impl Picture {
    /// A picture of one colour.
    pub fn filled(width: usize, height: usize, color: [u8; 4]) -> Self {
        Self {
            width,
            height,
            pixels: vec![color; width * height],
        }
    }

    /// Shows every byte of `image`. With two layers, the glyph is white and its border red.
    pub fn from_image(image: Image<'_>) -> Self {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let pixel = |row: &[u8], x: usize| match image.format() {
            PixelFormat::MonoBits => gray((row[x / 8] >> (7 - x % 8) & 1) * 255),
            PixelFormat::FillAndBorder => [row[2 * x + 1], row[2 * x], row[2 * x], 255],
            _ => widen(&row[x * row.len() / width..][..row.len() / width]),
        };
        let pixels = image
            .rows()
            .flat_map(|row| (0..width).map(move |x| pixel(row, x)))
            .collect();
        Self {
            width,
            height,
            pixels,
        }
    }

    /// Copies `other` in, with its top left corner at `left`, `top`.
    pub fn paste(&mut self, other: &Self, left: usize, top: usize) {
        for (y, row) in other.pixels.chunks_exact(other.width.max(1)).enumerate() {
            self.pixels[(top + y) * self.width..][..self.width][left..][..row.len()]
                .copy_from_slice(row);
        }
    }

    /// Reads an 8-bit PNG.
    pub fn from_png(bytes: &[u8]) -> Result<Self, png::DecodingError> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let mut bytes = vec![
            0;
            reader
                .output_buffer_size()
                .ok_or(png::DecodingError::LimitsExceeded)?
        ];
        let info = reader.next_frame(&mut bytes)?;
        let pixels = bytes
            .chunks_exact(info.color_type.samples())
            .map(widen)
            .collect();
        Ok(Self {
            width: info.width as usize,
            height: info.height as usize,
            pixels,
        })
    }

    /// Writes a PNG: a grey one if that loses nothing.
    pub fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let (color, bytes) = match self.pixels.iter().all(|&pixel| pixel == gray(pixel[0])) {
            true => (
                png::ColorType::Grayscale,
                self.pixels.iter().map(|pixel| pixel[0]).collect(),
            ),
            false => (png::ColorType::Rgba, self.pixels.concat()),
        };
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(color);
        encoder.set_compression(png::Compression::High);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&bytes)?;
        writer.finish()?;
        Ok(file)
    }
}

fn widen(channels: &[u8]) -> [u8; 4] {
    match *channels {
        [level] => gray(level),
        [level, alpha] => [level, level, level, alpha],
        [red, green, blue] => [red, green, blue, 255],
        [red, green, blue, alpha] => [red, green, blue, alpha],
        _ => panic!("a pixel of {} channels", channels.len()),
    }
}

/// The ink of a grey bitmap, in square pixels.
pub fn ink(bitmap: &inkspan::Bitmap) -> f32 {
    bitmap
        .pixels()
        .iter()
        .map(|&level| f32::from(level))
        .sum::<f32>()
        / 255.0
}
