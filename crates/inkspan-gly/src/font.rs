use core::fmt;

use crate::layout::{ORDER_MARK, Order, SIGNATURE, head, record};
use crate::{Canvas, Encoding, Error, Glyph, Meta, Rect};

/// Glyphs may share toggles, which `validate` has no memory to notice. This lets every character of
/// Unicode share one glyph of 900 toggles, and takes under a second to read.
pub(crate) const MAX_SHARED_TOGGLES: u64 = 1 << 30;

/// A gly file, borrowed.
#[derive(Clone, Copy)]
pub struct GlyFont<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) meta: Meta<'a>,
    pub(crate) records: &'a [[u8; record::SIZE]],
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
        let order = [Order::Little, Order::Big]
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

    /// What the file says about the font as a whole.
    pub fn meta(&self) -> Meta<'a> {
        self.meta
    }

    /// The number of glyphs.
    pub fn glyph_count(&self) -> u32 {
        self.records.len() as u32
    }

    /// The glyph of a character, if the font has one.
    pub fn glyph(&self, character: char) -> Option<Glyph<'a>> {
        self.glyph_by_code(character.into())
            .filter(|glyph| glyph.character() == Some(character))
    }

    /// The glyph of a character number in the file's own [`Encoding`].
    pub fn glyph_by_code(&self, code: u32) -> Option<Glyph<'a>> {
        let order = self.meta.order;
        let index = self
            .records
            .binary_search_by_key(&code, |entry| order.u32(entry, record::CODE))
            .ok()?;
        self.glyph_at(index as u32)
    }

    /// The glyph at a position in the file.
    pub fn glyph_at(&self, index: u32) -> Option<Glyph<'a>> {
        (index < self.glyph_count()).then(|| Glyph::new(*self, index))
    }

    /// Every glyph, in the order of their characters.
    pub fn glyphs(&self) -> impl ExactSizeIterator<Item = Glyph<'a>> + Clone + use<'a> {
        let font = *self;
        (0..self.glyph_count()).map(move |index| Glyph::new(font, index))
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
        text.chars()
            .filter_map(|character| self.glyph(character))
            .try_fold(x, |x, glyph| {
                glyph.draw(canvas, x, y)?;
                Ok(x.saturating_add(glyph.advance().into()))
            })
    }

    /// Checks the order of the glyphs, which searching relies on, without reading any pixel.
    pub fn validate_order(&self) -> Result<(), Error> {
        let codes = self.glyphs().map(|glyph| glyph.code());
        match codes
            .clone()
            .zip(codes.skip(1))
            .find(|(before, code)| before >= code)
        {
            Some((_, code)) => Err(Error::OutOfOrder { code }),
            None => Ok(()),
        }
    }

    /// Checks the whole file, by reading the toggles of each glyph. After that, every glyph can be found
    /// and drawn. The time grows no faster than the file: see [`Error::TooManySharedToggles`].
    pub fn validate(&self) -> Result<(), Error> {
        self.validate_order()?;
        let toggles: u64 = self.glyphs().map(|glyph| glyph.toggle_count()).sum();
        if toggles > self.bytes.len() as u64 + MAX_SHARED_TOGGLES {
            return Err(Error::TooManySharedToggles);
        }
        self.glyphs().try_for_each(|glyph| glyph.validate())
    }

    pub(crate) fn character_of(&self, code: u32) -> Option<char> {
        match self.meta.encoding() {
            Encoding::Unicode => char::from_u32(code),
            Encoding::Latin1 => u8::try_from(code).ok().map(char::from),
            Encoding::Other => None,
        }
    }
}

/// `length` bytes at `offset`, if they lie between the header and the end of the file.
pub(crate) fn body(bytes: &[u8], offset: u32, length: u64) -> Option<&[u8]> {
    if length == 0 {
        return Some(&[]);
    }
    let start = usize::try_from(offset)
        .ok()
        .filter(|&start| start >= head::SIZE)?;
    bytes.get(start..)?.get(..usize::try_from(length).ok()?)
}

impl fmt::Debug for GlyFont<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GlyFont")
            .field("meta", &self.meta)
            .field("glyphs", &self.glyph_count())
            .finish()
    }
}
