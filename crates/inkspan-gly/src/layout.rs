//! Where each field of the format lies, shared by the reader and the writer.
//!
//! See `docs/gly.md#header-and-fontmeta`, `docs/gly.md#glyphmeta` and `docs/gly.md#pixels`.

pub(crate) const SIGNATURE: [u8; 4] = *b"gly0";
pub(crate) const ORDER_MARK: u32 = 0x0102_0304;

/// What one step of a 4-bit grey value is worth in 8-bit coverage.
pub(crate) const GRAY_STEP: u8 = 17;

/// Offsets from the start of the file, in the header and the `fontmeta` struct that follows it.
pub(crate) mod head {
    use super::BitField;
    use core::ops::Range;

    pub(crate) const ORDER: usize = 4;
    pub(crate) const XID: usize = 8;
    pub(crate) const XLFD: Range<usize> = 12..114;
    pub(crate) const FOUNDRY: Range<usize> = 114..165;
    pub(crate) const STYLE: Range<usize> = 165..216;
    pub(crate) const FIRST_CHAR: usize = 216;
    pub(crate) const LAST_CHAR: usize = 220;
    pub(crate) const GLYPH_COUNT: usize = 224;
    pub(crate) const GLYPHS: usize = 228;
    pub(crate) const NOMINAL_HEIGHT: usize = 234;
    pub(crate) const FONT_HEIGHT: usize = 236;
    pub(crate) const AVERAGE_STRIDE: usize = 238;
    pub(crate) const ABOVE: usize = 240;
    pub(crate) const BELOW: usize = 242;
    pub(crate) const INK_HIGHEST: usize = 244;
    pub(crate) const INK_LOWEST: usize = 246;
    pub(crate) const INK_LEFTMOST: usize = 248;
    pub(crate) const INK_RIGHTMOST: usize = 250;
    pub(crate) const MAX_STRIDE: usize = 252;
    pub(crate) const MIN_STRIDE: usize = 254;
    pub(crate) const RESOLUTION: usize = 256;
    pub(crate) const WEIGHT: usize = 258;
    pub(crate) const SLANT: usize = 259;
    pub(crate) const SERIF: usize = 260;
    pub(crate) const BEAUTY: usize = 261;
    pub(crate) const USE_COUNT: usize = 262;
    pub(crate) const FLAGS: usize = 263;
    pub(crate) const SIZE: usize = 264;

    pub(crate) const BOLD: BitField = BitField::new(8, 3, 1);
    pub(crate) const ITALIC: BitField = BitField::new(8, 4, 1);
    pub(crate) const FIXED_WIDTH: BitField = BitField::new(8, 5, 1);
    pub(crate) const ENCODING: BitField = BitField::new(8, 6, 2);

    pub(crate) const UNICODE: u32 = 1;
    pub(crate) const LATIN_1: u32 = 2;
}

/// Offsets in a `glyphmeta` struct.
pub(crate) mod record {
    use super::BitField;

    pub(crate) const WIDTH: usize = 0;
    pub(crate) const HEIGHT: usize = 2;
    pub(crate) const LEFT: usize = 4;
    pub(crate) const TOP: usize = 6;
    pub(crate) const FORMAT: usize = 8;
    pub(crate) const CODE: usize = 12;
    pub(crate) const DATA: usize = 16;
    pub(crate) const SIZE: usize = 20;

    pub(crate) const ADVANCE: BitField = BitField::new(32, 0, 12);
    pub(crate) const GRAY: BitField = BitField::new(32, 12, 1);
    pub(crate) const TOGGLES: BitField = BitField::new(32, 13, 19);
}

/// Returns `length` bytes at `offset`, if they lie between the header and the end of the file.
pub(crate) fn body(file: &[u8], offset: u32, length: u64) -> Option<&[u8]> {
    if length == 0 {
        return Some(&[]);
    }
    let start = usize::try_from(offset).ok()?;
    let length = usize::try_from(length).ok()?;
    if start < head::SIZE {
        return None;
    }
    file.get(start..)?.get(..length)
}

/// The fields of a toggle: `run` pixels of one `value`.
pub(crate) struct Toggle {
    pub(crate) value: BitField,
    pub(crate) run: BitField,
}

pub(crate) const BW_TOGGLE: Toggle = Toggle {
    value: BitField::new(8, 0, 1),
    run: BitField::new(8, 1, 7),
};
pub(crate) const GRAY_TOGGLE: Toggle = Toggle {
    value: BitField::new(16, 0, 4),
    run: BitField::new(16, 4, 12),
};

/// The byte order of the machine that wrote a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// Reads the field at offset `at`. The offset is one of this module's constants and `bytes` is
    /// the fixed-size struct that it belongs to, so the field is always in range.
    pub(crate) fn u16<const N: usize>(self, bytes: &[u8; N], at: usize) -> u16 {
        let field = [bytes[at], bytes[at + 1]];
        if self == Self::Little {
            u16::from_le_bytes(field)
        } else {
            u16::from_be_bytes(field)
        }
    }

    pub(crate) fn i16<const N: usize>(self, bytes: &[u8; N], at: usize) -> i16 {
        self.u16(bytes, at).cast_signed()
    }

    pub(crate) fn u32<const N: usize>(self, bytes: &[u8; N], at: usize) -> u32 {
        let field = [bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]];
        if self == Self::Little {
            u32::from_le_bytes(field)
        } else {
            u32::from_be_bytes(field)
        }
    }
}

/// A C bit field as GCC lays it out: the first one declared takes the lowest bits of its word on a
/// little-endian machine, and the highest on a big-endian one.
#[derive(Clone, Copy)]
pub(crate) struct BitField {
    word_bits: u32,
    bits_before: u32,
    bits: u32,
}

impl BitField {
    /// Describes a field of `bits` bits, declared after `bits_before` others in its word.
    const fn new(word_bits: u32, bits_before: u32, bits: u32) -> Self {
        Self {
            word_bits,
            bits_before,
            bits,
        }
    }

    pub(crate) const fn max(self) -> u32 {
        (1 << self.bits) - 1
    }

    pub(crate) fn get(self, word: impl Into<u32>, order: ByteOrder) -> u32 {
        let shift = match order {
            ByteOrder::Little => self.bits_before,
            ByteOrder::Big => self.word_bits - self.bits_before - self.bits,
        };
        (word.into() >> shift) & self.max()
    }

    /// Shifts `value`, which has to fit the field, to its place in a little-endian word.
    #[cfg(feature = "write")]
    pub(crate) fn put(self, value: impl Into<u32>) -> u32 {
        value.into() << self.bits_before
    }
}
