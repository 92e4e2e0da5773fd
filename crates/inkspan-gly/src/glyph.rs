use core::cmp::Ordering;
use core::fmt;

use crate::font::body;
use crate::layout::{BW_TOGGLE, BitField, GREY_STEP, GREY_TOGGLE, Order, Toggle, record};
use crate::{Canvas, Error, GlyFont, Rect};

/// How a glyph's pixels are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Storage {
    /// One bit for each pixel.
    BwMap,
    /// Four bits for each pixel.
    GrayMap,
    /// One byte for each run of ink or of paper.
    BwToggle,
    /// Two bytes for each run of one of 16 levels.
    GrayToggle,
}

impl Storage {
    pub(crate) fn new(grey: bool, toggles: bool) -> Self {
        match (grey, toggles) {
            (false, false) => Self::BwMap,
            (true, false) => Self::GrayMap,
            (false, true) => Self::BwToggle,
            (true, true) => Self::GrayToggle,
        }
    }
}

/// One glyph of a [`GlyFont`].
#[derive(Clone, Copy)]
pub struct Glyph<'a> {
    font: GlyFont<'a>,
    record: &'a [u8; record::SIZE],
    index: u32,
}

impl<'a> Glyph<'a> {
    /// `index` has to be less than the font's glyph count.
    pub(crate) fn new(font: GlyFont<'a>, index: u32) -> Self {
        Self {
            font,
            record: &font.records[index as usize],
            index,
        }
    }

    /// The glyph's position in the file.
    pub fn index(&self) -> u32 {
        self.index
    }

    /// The character's number in the file's own encoding.
    pub fn code(&self) -> u32 {
        self.order().u32(self.record, record::CODE)
    }

    /// The character, unless the file's encoding is unknown or the number is not part of it.
    pub fn character(&self) -> Option<char> {
        self.font.character_of(self.code())
    }

    /// How far the pen moves, in pixels. The format calls this the stride.
    pub fn advance(&self) -> u16 {
        self.format(record::ADVANCE) as u16
    }

    /// The box of the glyph's pixels, which is empty if it has no ink.
    pub fn ink(&self) -> Rect {
        let (order, entry) = (self.order(), self.record);
        Rect {
            x: order.i16(entry, record::LEFT).into(),
            y: -i32::from(order.i16(entry, record::TOP)),
            width: order.u16(entry, record::WIDTH).into(),
            height: order.u16(entry, record::HEIGHT).into(),
        }
    }

    /// How the pixels are stored.
    pub fn storage(&self) -> Storage {
        Storage::new(
            self.format(record::GREY) != 0,
            self.format(record::TOGGLES) != 0,
        )
    }

    /// Draws the glyph with the pen at `x`, `y` on the baseline.
    ///
    /// Each pixel becomes the greater of itself and the glyph's coverage, from 0 to 255, so
    /// neighbours do not erase each other. After an error, part of the glyph may have been drawn.
    pub fn draw(&self, canvas: &mut Canvas<'_>, x: i32, y: i32) -> Result<(), Error> {
        let (ink, data) = (self.ink(), self.data()?);
        let corner = (
            i64::from(x) + i64::from(ink.x),
            i64::from(y) + i64::from(ink.y),
        );
        match self.storage() {
            Storage::BwMap => draw_map(canvas, corner, ink, |at| {
                (data[(at / 8) as usize] >> (7 - at % 8) & 1) * u8::MAX
            }),
            Storage::GrayMap => draw_map(canvas, corner, ink, |at| {
                (data[(at / 2) as usize] >> (4 - at % 2 * 4) & 0xF) * GREY_STEP
            }),
            Storage::BwToggle => {
                let runs = data
                    .iter()
                    .map(|&word| self.run(&BW_TOGGLE, word.into(), u8::MAX));
                return self.draw_runs(canvas, corner, runs);
            }
            Storage::GrayToggle => {
                let words = data
                    .as_chunks::<2>()
                    .0
                    .iter()
                    .map(|word| self.order().u16(word, 0));
                let runs = words.map(|word| self.run(&GREY_TOGGLE, word, GREY_STEP));
                return self.draw_runs(canvas, corner, runs);
            }
        }
        Ok(())
    }

    /// Checks that the glyph can be drawn. Call it before allocating for a box from an unknown file.
    pub fn validate(&self) -> Result<(), Error> {
        let (data, code, order) = (self.data()?, self.code(), self.order());
        let pixels: u64 = match self.storage() {
            Storage::BwMap | Storage::GrayMap => return Ok(()),
            Storage::BwToggle => data
                .iter()
                .map(|&word| u64::from(BW_TOGGLE.run.get(word, order)))
                .sum(),
            Storage::GrayToggle => {
                let words = data
                    .as_chunks::<2>()
                    .0
                    .iter()
                    .map(|word| order.u16(word, 0));
                words
                    .map(|word| u64::from(GREY_TOGGLE.run.get(word, order)))
                    .sum()
            }
        };
        match pixels.cmp(&self.ink().area()) {
            Ordering::Less => Err(Error::TogglesFallShort { code }),
            Ordering::Equal => Ok(()),
            Ordering::Greater => Err(Error::TogglesOverrun { code }),
        }
    }

    /// None in a map.
    pub(crate) fn toggle_count(&self) -> u64 {
        self.format(record::TOGGLES).into()
    }

    /// A toggle's coverage and length.
    fn run(&self, toggle: &Toggle, word: u16, step: u8) -> (u8, u32) {
        (
            toggle.value.get(word, self.order()) as u8 * step,
            toggle.run.get(word, self.order()),
        )
    }

    fn draw_runs(
        &self,
        canvas: &mut Canvas<'_>,
        (left, top): (i64, i64),
        runs: impl Iterator<Item = (u8, u32)>,
    ) -> Result<(), Error> {
        let (ink, code) = (self.ink(), self.code());
        let (mut column, mut row) = (0, 0);
        for (coverage, mut length) in runs {
            // Other writers let a run cross the end of a row.
            while length > 0 {
                if row == ink.height || ink.width == 0 {
                    return Err(Error::TogglesOverrun { code });
                }
                let part = length.min(ink.width - column);
                if coverage != 0 {
                    let (_, pixels) =
                        canvas.span(left + i64::from(column), top + i64::from(row), part);
                    pixels
                        .iter_mut()
                        .for_each(|pixel| *pixel = coverage.max(*pixel));
                }
                length -= part;
                column += part;
                if column == ink.width {
                    (column, row) = (0, row + 1);
                }
            }
        }
        if row == ink.height || ink.is_empty() {
            Ok(())
        } else {
            Err(Error::TogglesFallShort { code })
        }
    }

    fn data(&self) -> Result<&'a [u8], Error> {
        let toggles = self.toggle_count();
        let length = match self.storage() {
            Storage::BwMap => self.ink().area().div_ceil(8),
            Storage::GrayMap => self.ink().area().div_ceil(2),
            Storage::BwToggle => toggles,
            Storage::GrayToggle => toggles * 2,
        };
        body(
            self.font.bytes,
            self.order().u32(self.record, record::DATA),
            length,
        )
        .ok_or(Error::PixelsOutsideFile { code: self.code() })
    }

    fn format(&self, field: BitField) -> u32 {
        field.get(self.order().u32(self.record, record::FORMAT), self.order())
    }

    fn order(&self) -> Order {
        self.font.meta.order
    }
}

/// `coverage` gives a pixel by its place in the stream of rows, which 32 bits always hold.
fn draw_map(
    canvas: &mut Canvas<'_>,
    (left, top): (i64, i64),
    ink: Rect,
    coverage: impl Fn(u32) -> u8,
) {
    for row in canvas.visible_rows(top, ink.height) {
        let (skipped, pixels) = canvas.span(left, top + i64::from(row), ink.width);
        for (pixel, at) in pixels.iter_mut().zip(row * ink.width + skipped..) {
            *pixel = coverage(at).max(*pixel);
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
