//! Opens a file, finds its glyphs, and measures and draws lines of text.
//!
//! See `docs/gly.md#the-format`.

use core::fmt;

use crate::layout::{ByteOrder, ORDER_MARK, SIGNATURE, body, head, record};
use crate::limits::MAX_SHARED_TOGGLES;
use crate::{Canvas, Error, Glyph, Meta, Rect};

/// A gly file, borrowed.
#[derive(Clone, Copy)]
pub struct GlyFont<'a> {
    bytes: &'a [u8],
    meta: Meta<'a>,
    records: &'a [[u8; record::SIZE]],
}

/// The room that a line of text takes, from the pen at its start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// How far the pen moves.
    pub advance: i32,
    /// The least box that holds all the ink.
    pub ink: Rect,
    /// How many characters the font lacks. They take no room.
    pub missing: usize,
}

impl<'a> GlyFont<'a> {
    /// Opens a file in constant time. Damage to one glyph shows when that glyph is drawn, or in
    /// [`validate`](Self::validate).
    pub fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        if !bytes.starts_with(&SIGNATURE) {
            return Err(Error::NotGly);
        }
        let header = bytes
            .first_chunk::<{ head::SIZE }>()
            .ok_or(Error::HeaderCutShort)?;
        let order = [ByteOrder::Little, ByteOrder::Big]
            .into_iter()
            .find(|order| order.u32(header, head::ORDER) == ORDER_MARK)
            .ok_or(Error::UnknownByteOrder)?;
        let length = u64::from(order.u32(header, head::GLYPH_COUNT)) * record::SIZE as u64;
        let list = body(bytes, order.u32(header, head::GLYPHS), length)
            .ok_or(Error::GlyphListOutsideFile)?;
        Ok(Self {
            bytes,
            meta: Meta {
                bytes: header,
                order,
            },
            records: list.as_chunks().0,
        })
    }

    /// Returns what the file says about the font as a whole.
    pub fn meta(&self) -> Meta<'a> {
        self.meta
    }

    /// Returns the number of glyphs.
    pub fn glyph_count(&self) -> u32 {
        self.records.len() as u32
    }

    /// Returns the glyph of a character, if the font has one.
    pub fn glyph(&self, character: char) -> Option<Glyph<'a>> {
        self.glyph_by_code(character.into())
            .filter(|glyph| glyph.character() == Some(character))
    }

    /// Returns the glyph of a character number in the file's own [`Encoding`](crate::Encoding).
    pub fn glyph_by_code(&self, code: u32) -> Option<Glyph<'a>> {
        let order = self.meta.order;
        let index = self
            .records
            .binary_search_by_key(&code, |entry| order.u32(entry, record::CODE))
            .ok()?;
        self.glyph_at(index as u32)
    }

    /// Returns the glyph at a position in the file.
    pub fn glyph_at(&self, index: u32) -> Option<Glyph<'a>> {
        (index < self.glyph_count()).then(|| self.glyph_in_range(index))
    }

    /// Returns every glyph, in the order of their characters.
    pub fn glyphs(&self) -> impl ExactSizeIterator<Item = Glyph<'a>> + Clone + use<'a> {
        let font = *self;
        (0..self.glyph_count()).map(move |index| font.glyph_in_range(index))
    }

    /// Measures one line of text, without reading any pixel.
    pub fn measure(&self, text: &str) -> Extent {
        let mut extent = Extent::default();
        for character in text.chars() {
            let Some(glyph) = self.glyph(character) else {
                extent.missing += 1;
                continue;
            };
            let ink = glyph.ink();
            extent.ink = extent.ink.union(Rect {
                x: ink.x.saturating_add(extent.advance),
                ..ink
            });
            extent.advance = extent.advance.saturating_add(glyph.advance().into());
        }
        extent
    }

    /// Draws one line of text from the pen at `x`, `y` on the baseline, and gives the pen's new x.
    /// Characters that the font lacks are left out.
    pub fn draw(&self, text: &str, canvas: &mut Canvas<'_>, x: i32, y: i32) -> Result<i32, Error> {
        let mut pen = x;
        for glyph in text.chars().filter_map(|character| self.glyph(character)) {
            glyph.draw(canvas, pen, y)?;
            pen = pen.saturating_add(glyph.advance().into());
        }
        Ok(pen)
    }

    /// Checks the order of the glyphs, which searching relies on, without reading any pixel.
    pub fn validate_order(&self) -> Result<(), Error> {
        let codes = self.glyphs().map(|glyph| glyph.code());
        let mut neighbours = codes.clone().zip(codes.skip(1));
        match neighbours.find(|(previous, code)| previous >= code) {
            Some((_, code)) => Err(Error::OutOfOrder { code }),
            None => Ok(()),
        }
    }

    /// Checks the whole file, by reading the toggles of each glyph. After that, every glyph can be
    /// found and drawn. The time grows no faster than the file: see
    /// [`Error::TooManySharedToggles`].
    pub fn validate(&self) -> Result<(), Error> {
        self.validate_order()?;
        let toggles: u64 = self.glyphs().map(|glyph| glyph.toggle_count()).sum();
        if toggles > self.bytes.len() as u64 + MAX_SHARED_TOGGLES {
            return Err(Error::TooManySharedToggles);
        }
        self.glyphs().try_for_each(|glyph| glyph.validate())
    }

    /// Returns the glyph at `index`, which has to be less than the glyph count.
    fn glyph_in_range(&self, index: u32) -> Glyph<'a> {
        Glyph::new(self.bytes, self.meta, &self.records[index as usize], index)
    }
}

impl fmt::Debug for GlyFont<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GlyFont")
            .field("meta", &self.meta)
            .field("glyphs", &self.glyph_count())
            .finish()
    }
}
