//! Lays out packed glyphs as the bytes of a file, and fills in its header.
//!
//! See `docs/gly.md#header-and-fontmeta` and `docs/gly.md#glyphmeta`.

use alloc::collections::BTreeMap;
use alloc::collections::btree_map::Entry;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::pack::PackedGlyph;
use super::style;
use super::xlfd::{DOTS_PER_INCH, Xlfd};
use crate::layout::{ORDER_MARK, SIGNATURE, head, record};
use crate::{Error, GlyFont, Rect, Storage};

/// Makes a little-endian gly file. It takes what cannot be seen in the glyphs, and measures the
/// rest.
///
/// ```
/// use inkspan_gly::{GlyFont, Packer, Rect, Writer};
///
/// let dot = Packer::new().pack('.', 4, Rect { x: 1, y: -2, width: 2, height: 2 }, &[255; 4])?;
/// let file = Writer::new(8).family("Dots").line(7, 2).write([dot])?;
/// assert_eq!(GlyFont::new(&file)?.measure("...").advance, 12);
/// # Ok::<(), inkspan_gly::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Writer {
    size: u16,
    line: Option<(u16, u16)>,
    foundry: String,
    family: String,
    style: String,
    bold: bool,
    italic: bool,
    monospaced: bool,
}

impl Writer {
    /// Starts a font whose glyphs were drawn at `size` pixels per em.
    pub fn new(size: u16) -> Self {
        Self {
            size,
            line: None,
            foundry: String::new(),
            family: String::new(),
            style: String::new(),
            bold: false,
            italic: false,
            monospaced: false,
        }
    }

    /// Sets the parts of a line above and below the baseline. By default they are those of the ink.
    pub fn line(self, ascent: u16, descent: u16) -> Self {
        Self {
            line: Some((ascent, descent)),
            ..self
        }
    }

    /// Sets who made the font.
    pub fn foundry(self, foundry: impl Into<String>) -> Self {
        Self {
            foundry: foundry.into(),
            ..self
        }
    }

    /// Sets the family's name, such as "DejaVu Sans".
    pub fn family(self, family: impl Into<String>) -> Self {
        Self {
            family: family.into(),
            ..self
        }
    }

    /// Sets the style's name, such as "Bold Oblique".
    pub fn style(self, style: impl Into<String>) -> Self {
        Self {
            style: style.into(),
            ..self
        }
    }

    /// Marks the font as bold.
    pub fn bold(self, bold: bool) -> Self {
        Self { bold, ..self }
    }

    /// Marks the font as italic or oblique.
    pub fn italic(self, italic: bool) -> Self {
        Self { italic, ..self }
    }

    /// Marks the font as designed with a fixed width. One whose glyphs all have the same advance,
    /// or none, is marked so anyway.
    pub fn monospaced(self, monospaced: bool) -> Self {
        Self { monospaced, ..self }
    }

    /// Returns the file that holds `glyphs`, which may come in any order.
    pub fn write(&self, glyphs: impl IntoIterator<Item = PackedGlyph>) -> Result<Vec<u8>, Error> {
        let distinct: Vec<PackedGlyph> = glyphs.into_iter().collect();
        // Each record is a character, and the index of its glyph.
        let mut records: Vec<(char, usize)> = Vec::new();
        for (index, glyph) in distinct.iter().enumerate() {
            records.extend(glyph.characters.iter().map(|&character| (character, index)));
        }
        records.sort_unstable();
        if let Some(pair) = records.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::Duplicate {
                code: pair[0].0.into(),
            });
        }
        let glyphs: Vec<&PackedGlyph> =
            records.iter().map(|&(_, index)| &distinct[index]).collect();
        let mut file = FileBuffer(vec![0; head::SIZE + records.len() * record::SIZE]);
        file.put_header(&records);
        file.put_glyphs(&records, &distinct)?;
        self.put_names(&mut file, &glyphs);
        self.put_metrics(&mut file, &glyphs);
        file.put_style(&glyphs)?;
        Ok(file.0)
    }

    fn put_names(&self, file: &mut FileBuffer, glyphs: &[&PackedGlyph]) {
        let mut advances = glyphs
            .iter()
            .map(|glyph| glyph.advance)
            .filter(|&advance| advance != 0);
        let all_equal = advances
            .next()
            .is_some_and(|first| advances.all(|advance| advance == first));
        let xlfd = Xlfd {
            foundry: &self.foundry,
            family: &self.family,
            bold: self.bold,
            italic: self.italic,
            monospaced: self.monospaced || all_equal,
            size: self.size,
            average_advance_tenths: average_advance(glyphs, 10),
        };
        let name = format!("{} {}", self.family, self.style);
        for (field, text) in [
            (head::XLFD, &xlfd.to_text()),
            (head::FOUNDRY, &self.foundry),
            (head::STYLE, &name),
        ] {
            let text = text.trim();
            // The field's last byte is kept for the NUL.
            let length = text.floor_char_boundary(field.len() - 1);
            file.put(field.start, &text[..length]);
        }
        let flags = head::BOLD.put(self.bold)
            | head::ITALIC.put(self.italic)
            | head::FIXED_WIDTH.put(xlfd.monospaced)
            | head::ENCODING.put(head::UNICODE);
        file.put(head::FLAGS, [flags as u8]);
        file.put(head::RESOLUTION, [DOTS_PER_INCH]);
    }

    fn put_metrics(&self, file: &mut FileBuffer, glyphs: &[&PackedGlyph]) {
        // The packer has made sure that every edge fits 16 bits.
        let ink = glyphs
            .iter()
            .fold(Rect::default(), |ink, glyph| ink.union(glyph.ink));
        for (at, edge) in [
            (head::INK_HIGHEST, -ink.y),
            (head::INK_LOWEST, -ink.bottom()),
            (head::INK_LEFTMOST, ink.x),
            (head::INK_RIGHTMOST, ink.right()),
        ] {
            file.put(at, (edge as i16).to_le_bytes());
        }
        let ink_ascent = (-ink.y).max(0) as u16;
        let ink_descent = ink.bottom().max(0) as u16;
        let (ascent, descent) = self.line.unwrap_or((ink_ascent, ink_descent));
        let advances = glyphs.iter().map(|glyph| glyph.advance);
        for (at, length) in [
            (head::NOMINAL_HEIGHT, self.size),
            (head::FONT_HEIGHT, ascent.saturating_add(descent)),
            (head::ABOVE, ascent),
            (head::BELOW, descent),
            (head::AVERAGE_STRIDE, average_advance(glyphs, 1) as u16),
            (head::MAX_STRIDE, advances.clone().max().unwrap_or(0)),
            (head::MIN_STRIDE, advances.min().unwrap_or(0)),
        ] {
            file.put(at, length.to_le_bytes());
        }
    }
}

/// Returns the mean advance, rounded, in units of which `units_per_pixel` make a pixel.
fn average_advance(glyphs: &[&PackedGlyph], units_per_pixel: u64) -> u64 {
    let total: u64 = glyphs.iter().map(|glyph| u64::from(glyph.advance)).sum();
    let count = glyphs.len().max(1) as u64;
    (total * units_per_pixel + count / 2) / count
}

/// A file in the making, with room for its header and its list of glyphs.
struct FileBuffer(Vec<u8>);

impl FileBuffer {
    fn put(&mut self, at: usize, field: impl AsRef<[u8]>) {
        self.0[at..][..field.as_ref().len()].copy_from_slice(field.as_ref());
    }

    fn put_header(&mut self, records: &[(char, usize)]) {
        let code =
            |record: Option<&(char, usize)>| record.map_or(0, |&(character, _)| character.into());
        self.put(0, SIGNATURE);
        self.put(head::XID, (-1_i32).to_le_bytes());
        for (at, value) in [
            (head::ORDER, ORDER_MARK),
            (head::FIRST_CHAR, code(records.first())),
            (head::LAST_CHAR, code(records.last())),
            (head::GLYPH_COUNT, records.len() as u32),
            (head::GLYPHS, head::SIZE as u32),
        ] {
            self.put(at, value.to_le_bytes());
        }
    }

    fn put_glyphs(
        &mut self,
        records: &[(char, usize)],
        glyphs: &[PackedGlyph],
    ) -> Result<(), Error> {
        let mut stored = BTreeMap::new();
        let mut offsets = vec![None; glyphs.len()];
        for (&(character, index), at) in records.iter().zip((head::SIZE..).step_by(record::SIZE)) {
            let glyph = &glyphs[index];
            // Glyphs with the same pixels share them. The length comes first in the key, to spare
            // the tree most comparisons of whole pictures.
            let key = (glyph.data.len(), glyph.storage(), &glyph.data);
            let offset = match offsets[index] {
                Some(offset) => offset,
                None => match stored.entry(key) {
                    Entry::Occupied(entry) => *entry.get(),
                    Entry::Vacant(entry) => *entry.insert(self.append_pixels(glyph)?),
                },
            };
            offsets[index] = Some(offset);
            let format = record::ADVANCE.put(glyph.advance)
                | record::GRAY.put(glyph.is_gray)
                | record::TOGGLES.put(glyph.toggle_count);
            self.put(at + record::WIDTH, (glyph.ink.width as u16).to_le_bytes());
            self.put(at + record::HEIGHT, (glyph.ink.height as u16).to_le_bytes());
            self.put(at + record::LEFT, (glyph.ink.x as i16).to_le_bytes());
            self.put(at + record::TOP, (-glyph.ink.y as i16).to_le_bytes());
            self.put(at + record::FORMAT, format.to_le_bytes());
            self.put(at + record::CODE, u32::from(character).to_le_bytes());
            self.put(at + record::DATA, offset.to_le_bytes());
        }
        Ok(())
    }

    /// Appends a glyph's pixels and returns their offset, which is 0 if it has none.
    fn append_pixels(&mut self, glyph: &PackedGlyph) -> Result<u32, Error> {
        if glyph.data.is_empty() {
            return Ok(0);
        }
        // A C reader takes grey toggles as 16-bit words, straight from the mapped file.
        let alignment = if glyph.storage() == Storage::GrayToggle {
            2
        } else {
            1
        };
        let offset = self.0.len().next_multiple_of(alignment);
        u32::try_from(offset + glyph.data.len()).map_err(|_| Error::FileTooLarge)?;
        self.0.resize(offset, 0);
        self.0.extend_from_slice(&glyph.data);
        Ok(offset as u32)
    }

    /// Writes the weight, slant and serif length. This has to come last, because it reads the
    /// glyphs back from the file.
    fn put_style(&mut self, glyphs: &[&PackedGlyph]) -> Result<(), Error> {
        let inked = glyphs.iter().filter(|glyph| !glyph.ink.is_empty());
        let weight =
            inked.clone().map(|glyph| glyph.weight).sum::<f64>() / inked.count().max(1) as f64;
        let font = GlyFont::new(&self.0)?;
        let slant = style::slant(&font).clamp(-1.0, 1.0);
        let serif = style::serif(&font);
        // `round` needs `std`, so a half is added before each cast, which truncates and saturates.
        let weight = (weight * 255.0 + 0.5) as u8;
        let slant = (slant * 127.0 + 0.5_f64.copysign(slant)) as i8;
        let serif = (serif * 255.0 + 0.5) as u8;
        self.put(head::WEIGHT, [weight]);
        self.put(head::SLANT, slant.to_le_bytes());
        self.put(head::SERIF, [serif]);
        Ok(())
    }
}
