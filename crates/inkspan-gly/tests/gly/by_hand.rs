//! The specification's C structs, laid out field by field, with no help from the crate.

/// A file in the making, in one byte order.
pub(crate) struct Structs {
    big_endian: bool,
    pub(crate) bytes: Vec<u8>,
}

/// The fields of a `glyphmeta`, under their C names.
#[derive(Clone, Copy, Default)]
pub(crate) struct GlyphMeta {
    pub(crate) inkbox: [i64; 4],
    pub(crate) logiwi: u64,
    pub(crate) gry: u64,
    pub(crate) toggle: u64,
    pub(crate) charno: i64,
    pub(crate) data: i64,
}

impl Structs {
    pub(crate) fn new(big_endian: bool) -> Self {
        Self {
            big_endian,
            bytes: Vec::new(),
        }
    }

    /// Integers of `size` bytes each.
    pub(crate) fn ints(&mut self, size: usize, values: &[i64]) -> &mut Self {
        for value in values {
            let (little, big) = (value.to_le_bytes(), value.to_be_bytes());
            self.bytes.extend(if self.big_endian {
                &big[8 - size..]
            } else {
                &little[..size]
            });
        }
        self
    }

    pub(crate) fn text(&mut self, size: usize, text: &str) -> &mut Self {
        self.bytes
            .extend(text.bytes().chain(std::iter::repeat(0)).take(size));
        self
    }

    /// One word of bit fields, each a width and a value, in the order declared.
    pub(crate) fn bits(&mut self, fields: &[(u32, u64)]) -> &mut Self {
        let push = |word: u64, &(width, value): &(u32, u64)| word << width | value;
        let word = if self.big_endian {
            fields.iter().fold(0, push)
        } else {
            fields.iter().rfold(0, push)
        };
        self.ints(
            fields
                .iter()
                .map(|&(width, _)| width as usize)
                .sum::<usize>()
                / 8,
            &[word as i64],
        )
    }

    pub(crate) fn glyph(&mut self, meta: GlyphMeta) -> &mut Self {
        self.ints(2, &meta.inkbox)
            .bits(&[(12, meta.logiwi), (1, meta.gry), (19, meta.toggle)])
            .ints(4, &[meta.charno, meta.data])
    }

    /// A header and a `fontmeta` that says no more than it has to, and then the glyphs.
    pub(crate) fn plain(big_endian: bool, encoding: u64, glyphs: &[GlyphMeta]) -> Self {
        let mut file = Self::new(big_endian);
        file.text(4, "gly0")
            .ints(4, &[0x0102_0304, -1])
            .text(204, "");
        file.ints(4, &[0, 0, glyphs.len() as i64, 264])
            .text(31, "")
            .bits(&[(6, 0), (2, encoding)]);
        for &glyph in glyphs {
            file.glyph(glyph);
        }
        file
    }
}
