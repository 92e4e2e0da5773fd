//! How a simple glyph is stored. The plain decoder and the vector decoder both work from this.
//!
//! After the header come the last point of each contour, the instructions, the flags, all the x deltas
//! and all the y deltas. Two bits of a point's flag say how its x delta is stored, and two more say
//! the same for y:
//!
//! ```text
//! is_short   same_or_positive   delta
//!    0              0           two bytes, signed
//!    0              1           no bytes: it is 0
//!    1              0           one byte, negative
//!    1              1           one byte, positive
//! ```
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>, "Simple glyph
//! description".

pub(super) const CONTOURS_OUT_OF_ORDER: &str = "the contours do not end in rising order";

/// If a flag has this bit, the next byte says how many more points have the same flag.
pub(super) const REPEAT: u8 = 0x08;

/// The two flag bits that describe a point's x delta, or the two that describe its y delta.
#[derive(Clone, Copy)]
pub(super) struct DeltaBits {
    pub is_short: u8,
    pub same_or_positive: u8,
}

pub(super) const X: DeltaBits = DeltaBits {
    is_short: 0x02,
    same_or_positive: 0x10,
};
pub(super) const Y: DeltaBits = DeltaBits {
    is_short: 0x04,
    same_or_positive: 0x20,
};

/// The flag of a point that stores no delta.
pub(super) const NO_DELTAS: u8 = X.same_or_positive | Y.same_or_positive;

impl DeltaBits {
    #[inline(always)]
    pub(super) const fn both(self) -> u8 {
        self.is_short | self.same_or_positive
    }

    /// Returns the number of bytes in the delta of a point that has `flag`.
    #[inline(always)]
    pub(super) const fn size(self, flag: u8) -> usize {
        let is_byte = flag & self.is_short != 0;
        let is_word = flag & self.both() == 0;
        is_byte as usize + 2 * is_word as usize
    }

    /// Returns the [`size`](Self::size) for each of the eight flags in a word, in the flag's own byte.
    #[inline(always)]
    pub(super) fn sizes(self, flags: u64) -> u64 {
        let is_byte = ones_where(flags, self.is_short);
        let is_word = !(is_byte | (flags >> self.same_or_positive.trailing_zeros())) & ONES;
        is_byte + 2 * is_word
    }
}

/// A word that has 1 in each byte.
pub(super) const ONES: u64 = u64::MAX / 0xFF;

/// Returns 1 in each byte of `word` that has `bit`, and 0 in the others.
#[inline(always)]
pub(super) fn ones_where(word: u64, bit: u8) -> u64 {
    (word >> bit.trailing_zeros()) & ONES
}

/// Returns, in each byte, the sum of that byte of `word` and all lower ones. It must be under 256.
#[inline(always)]
pub(super) fn byte_sums(word: u64) -> u64 {
    word.wrapping_mul(ONES)
}

/// The counts of a simple glyph that has points, and where its parts lie.
pub(super) struct Layout<'a> {
    /// The bytes from the end of the glyph's header to the end of the file.
    pub data: &'a [u8],
    /// How many of the bytes are the glyph's own.
    pub length: usize,
    pub flags_offset: usize,
    pub contour_count: usize,
    pub point_count: usize,
}
