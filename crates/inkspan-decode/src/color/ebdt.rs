//! `EBDT`, `CBDT` and `bdat`: a bitmap's metrics, and its pixels or its PNG file.
//!
//! Specifications: <https://learn.microsoft.com/typography/opentype/spec/ebdt> and
//! <https://learn.microsoft.com/typography/opentype/spec/cbdt>

use alloc::vec::Vec;

use super::eblc::Stored;
use crate::Error;
use crate::error::InTable;
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Truncated};

/// The size and the place of a bitmap, in its strike's pixels.
#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    /// The number of columns.
    pub width: u8,
    /// The number of rows.
    pub height: u8,
    /// From the pen to the left edge.
    pub left: i8,
    /// From the baseline up to the top edge.
    pub top: i8,
    /// How far the pen moves to the right.
    pub advance: u8,
}

/// The pixels that a bitmap and its components are unpacked into.
struct Canvas<'a> {
    samples: &'a mut [u8],
    samples_per_pixel: i32,
    /// The number of samples in a row.
    row_length: i32,
    height: i32,
}

impl<'a> Stored<'a> {
    /// Reads the metrics. The small and the big form start alike.
    pub fn read_metrics(&self) -> Result<Metrics, Error> {
        let stored = Cursor::new(self.metrics).read();
        let ((height, width), (left, top), advance) = stored.in_table(self.strike.table)?;
        Ok(Metrics {
            width,
            height,
            left,
            top,
            advance,
        })
    }

    /// Returns the PNG file, if the bitmap is one.
    pub fn png(&self) -> Option<&'a [u8]> {
        // A PNG file marks its own end, so the length that comes before it is not needed.
        matches!(self.format, 17..=19).then(|| self.body.get(4..).unwrap_or_default())
    }

    /// Replaces `samples` by the rows of a bitmap that is no PNG file. A grey pixel is one byte of
    /// coverage, and a colour pixel is premultiplied blue, green, red and alpha.
    pub fn unpack(&self, samples: &mut Vec<u8>) -> Result<(), Error> {
        let Metrics { width, height, .. } = self.read_metrics()?;
        let samples_per_pixel = if self.strike.is_color() { 4 } else { 1 };
        let row_length = samples_per_pixel * i32::from(width);
        samples.clear();
        samples.resize(row_length as usize * usize::from(height), 0);
        let canvas = &mut Canvas {
            samples,
            samples_per_pixel,
            row_length,
            height: height.into(),
        };
        self.draw(canvas, (0, 0), 0, &mut Budget::new())
            .in_table(self.strike.table)
    }

    /// Draws the bitmap with its top left corner at `corner`. It lies within `depth` composites.
    fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        corner: (i32, i32),
        depth: usize,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let mut body = Cursor::new(self.body);
        match self.format {
            1 | 6 => return self.draw_bits(canvas, corner, 8, budget),
            2 | 5 | 7 => return self.draw_bits(canvas, corner, 1, budget),
            // A byte pads the small metrics.
            8 => body.skip(1)?,
            9 => {}
            _ => return Err(Error::unsupported("this format of bitmap")),
        }
        let components: Array<(u16, i8, i8)> = body.counted_array()?;
        for (glyph, x, y) in components.iter() {
            budget.enter_component(depth + 1)?;
            let missing = Error::malformed("a component is a bitmap that the strike lacks");
            let component = self.strike.find(glyph, budget)?.ok_or(missing)?;
            let corner = (corner.0 + i32::from(x), corner.1 + i32::from(y));
            component.draw(canvas, corner, depth + 1, budget)?;
        }
        Ok(())
    }

    /// Draws rows of packed samples, each of which starts at a multiple of `alignment` bits.
    fn draw_bits(
        &self,
        canvas: &mut Canvas<'_>,
        (left, top): (i32, i32),
        alignment: usize,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Metrics { width, height, .. } = self.read_metrics()?;
        let sample_bits = match self.strike.depth {
            depth @ (1 | 2 | 4 | 8) => usize::from(depth),
            32 => 8,
            _ => return Err(Error::unsupported("this number of bits to a pixel")),
        };
        let greatest = u8::MAX >> (8 - sample_bits);
        let row_length = canvas.samples_per_pixel * i32::from(width);
        let row_bits = (row_length as usize * sample_bits).next_multiple_of(alignment);
        budget.spend(row_length as usize * usize::from(height))?;
        let bytes = self
            .body
            .get(..(row_bits * usize::from(height)).div_ceil(8))
            .ok_or(Truncated)?;
        for row in 0..i32::from(height) {
            for column in 0..row_length {
                let x = left * canvas.samples_per_pixel + column;
                let y = top + row;
                if (0..canvas.row_length).contains(&x) && (0..canvas.height).contains(&y) {
                    let bit = row as usize * row_bits + column as usize * sample_bits;
                    let value = (bytes[bit / 8] >> (8 - sample_bits - bit % 8)) & greatest;
                    let sample = &mut canvas.samples[(y * canvas.row_length + x) as usize];
                    *sample = (*sample).max(value * (u8::MAX / greatest));
                }
            }
        }
        Ok(())
    }
}
