//! Reads one glyph's record, and draws or checks its pixels.
//!
//! See `docs/gly.md#glyphmeta` and `docs/gly.md#pixels`.

use core::cmp::Ordering;
use core::fmt;

use crate::layout::{BitField, ByteOrder, body, record};
use crate::storage::{Run, bw_map_pixel, bw_runs, gray_map_pixel, gray_runs};
use crate::{Canvas, Encoding, Error, Meta, Rect, Storage};

/// One glyph of a [`GlyFont`](crate::GlyFont).
#[derive(Clone, Copy)]
pub struct Glyph<'a> {
    file: &'a [u8],
    meta: Meta<'a>,
    record: &'a [u8; record::SIZE],
    index: u32,
}

impl<'a> Glyph<'a> {
    pub(crate) fn new(
        file: &'a [u8],
        meta: Meta<'a>,
        record: &'a [u8; record::SIZE],
        index: u32,
    ) -> Self {
        Self {
            file,
            meta,
            record,
            index,
        }
    }

    /// Returns the glyph's position in the file.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// Returns the character's number in the file's own encoding.
    pub fn code(&self) -> u32 {
        self.order().u32(self.record, record::CODE)
    }

    /// Returns the character, unless the file's encoding is unknown or the number is not part of
    /// it.
    pub fn character(&self) -> Option<char> {
        let code = self.code();
        match self.meta.encoding() {
            Encoding::Unicode => char::from_u32(code),
            Encoding::Latin1 => u8::try_from(code).ok().map(char::from),
            Encoding::Other => None,
        }
    }

    /// Returns how far the pen moves, in pixels. The format calls this the stride.
    pub fn advance(&self) -> u16 {
        self.format(record::ADVANCE) as u16
    }

    /// Returns the box of the glyph's pixels, which is empty if it has no ink.
    pub fn ink(&self) -> Rect {
        let order = self.order();
        Rect {
            x: order.i16(self.record, record::LEFT).into(),
            y: -i32::from(order.i16(self.record, record::TOP)),
            width: order.u16(self.record, record::WIDTH).into(),
            height: order.u16(self.record, record::HEIGHT).into(),
        }
    }

    /// Returns how the pixels are stored.
    pub fn storage(&self) -> Storage {
        Storage::new(
            self.format(record::GRAY) != 0,
            self.format(record::TOGGLES) != 0,
        )
    }

    /// Draws the glyph with the pen at `x`, `y` on the baseline.
    ///
    /// Each pixel becomes the greater of itself and the glyph's coverage, from 0 to 255, so
    /// neighbours do not erase each other. After an error, part of the glyph may have been drawn.
    pub fn draw(&self, canvas: &mut Canvas<'_>, x: i32, y: i32) -> Result<(), Error> {
        let data = self.data()?;
        let ink = self.ink();
        let left = i64::from(x) + i64::from(ink.x);
        let top = i64::from(y) + i64::from(ink.y);
        let corner = (left, top);
        match self.storage() {
            Storage::BwMap => draw_map(canvas, corner, ink, |index| bw_map_pixel(data, index)),
            Storage::GrayMap => draw_map(canvas, corner, ink, |index| gray_map_pixel(data, index)),
            Storage::BwToggle => self.draw_runs(canvas, corner, bw_runs(data, self.order()))?,
            Storage::GrayToggle => self.draw_runs(canvas, corner, gray_runs(data, self.order()))?,
        }
        Ok(())
    }

    /// Checks that the glyph can be drawn. Call it before allocating for a box from an unknown
    /// file.
    pub fn validate(&self) -> Result<(), Error> {
        let data = self.data()?;
        let length = |run: Run| u64::from(run.length);
        let pixels: u64 = match self.storage() {
            Storage::BwMap | Storage::GrayMap => return Ok(()),
            Storage::BwToggle => bw_runs(data, self.order()).map(length).sum(),
            Storage::GrayToggle => gray_runs(data, self.order()).map(length).sum(),
        };
        let code = self.code();
        match pixels.cmp(&self.ink().area()) {
            Ordering::Less => Err(Error::TogglesFallShort { code }),
            Ordering::Equal => Ok(()),
            Ordering::Greater => Err(Error::TogglesOverrun { code }),
        }
    }

    /// Returns the number of toggles, which is 0 for a map.
    pub(crate) fn toggle_count(&self) -> u64 {
        self.format(record::TOGGLES).into()
    }

    fn draw_runs(
        &self,
        canvas: &mut Canvas<'_>,
        (left, top): (i64, i64),
        runs: impl Iterator<Item = Run>,
    ) -> Result<(), Error> {
        let ink = self.ink();
        let code = self.code();
        let mut column = 0;
        let mut row = 0;
        for run in runs {
            let coverage = run.coverage;
            let mut length = run.length;
            // A run is drawn row by row, because other writers let it cross the end of a row.
            while length > 0 {
                if row == ink.height || ink.width == 0 {
                    return Err(Error::TogglesOverrun { code });
                }
                let in_row = length.min(ink.width - column);
                if coverage != 0 {
                    let x = left + i64::from(column);
                    let y = top + i64::from(row);
                    let (_, pixels) = canvas.span(x, y, in_row);
                    for pixel in pixels {
                        *pixel = coverage.max(*pixel);
                    }
                }
                length -= in_row;
                column += in_row;
                if column == ink.width {
                    column = 0;
                    row += 1;
                }
            }
        }
        if row == ink.height || ink.is_empty() {
            Ok(())
        } else {
            Err(Error::TogglesFallShort { code })
        }
    }

    /// Returns the bytes of the stored pixels.
    fn data(&self) -> Result<&'a [u8], Error> {
        let toggles = self.toggle_count();
        let length = match self.storage() {
            Storage::BwMap => self.ink().area().div_ceil(8),
            Storage::GrayMap => self.ink().area().div_ceil(2),
            Storage::BwToggle => toggles,
            Storage::GrayToggle => toggles * 2,
        };
        let offset = self.order().u32(self.record, record::DATA);
        body(self.file, offset, length).ok_or(Error::PixelsOutsideFile { code: self.code() })
    }

    /// Reads one bit field of the record's format word.
    fn format(&self, field: BitField) -> u32 {
        field.get(self.order().u32(self.record, record::FORMAT), self.order())
    }

    fn order(&self) -> ByteOrder {
        self.meta.order
    }
}

/// Draws the visible part of a map. `coverage` takes a pixel's index in the stream of rows. The
/// index always fits 32 bits, because each side of the box fits 16.
fn draw_map(
    canvas: &mut Canvas<'_>,
    (left, top): (i64, i64),
    ink: Rect,
    coverage: impl Fn(u32) -> u8,
) {
    for row in canvas.visible_rows(top, ink.height) {
        let (skipped, pixels) = canvas.span(left, top + i64::from(row), ink.width);
        for (pixel, index) in pixels.iter_mut().zip(row * ink.width + skipped..) {
            *pixel = coverage(index).max(*pixel);
        }
    }
}

impl fmt::Debug for Glyph<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Glyph")
            .field("code", &self.code())
            .field("advance", &self.advance())
            .field("ink", &self.ink())
            .field("storage", &self.storage())
            .finish()
    }
}
