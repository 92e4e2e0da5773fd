//! The component records of a composite glyph.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>, "Composite glyph
//! description".

use crate::read::cursor::{Cursor, Truncated};
use crate::{F2Dot14, GlyphId};

const ARGS_ARE_WORDS: u16 = 0x0001;
const ARGS_ARE_XY_VALUES: u16 = 0x0002;
#[cfg(feature = "hinting")]
pub(super) const ROUND_XY_TO_GRID: u16 = 0x0004;
const HAS_SCALE: u16 = 0x0008;
pub(super) const MORE_COMPONENTS: u16 = 0x0020;
const HAS_X_AND_Y_SCALE: u16 = 0x0040;
const HAS_TWO_BY_TWO: u16 = 0x0080;
pub(super) const HAS_INSTRUCTIONS: u16 = 0x0100;
pub(super) const USE_MY_METRICS: u16 = 0x0200;
const SCALED_OFFSET: u16 = 0x0800;
const UNSCALED_OFFSET: u16 = 0x1000;

/// A matrix has its entries in the stored order (a, b, c, d), where x' = a·x + c·y and y' = b·x + d·y.
pub(super) type Matrix = [F2Dot14; 4];

/// How a component is moved into place.
#[derive(Clone, Copy, Debug)]
pub(super) enum Placement {
    /// The component is moved by this many font units.
    Offset([i16; 2]),
    /// The component is moved so that its point `child` lies on point `parent` of the components
    /// before it.
    Match { parent: u16, child: u16 },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Component {
    flags: u16,
    pub glyph: GlyphId,
    pub placement: Placement,
    pub matrix: Option<Matrix>,
}

impl Component {
    #[inline(always)]
    pub(super) fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        let (flags, glyph): (u16, u16) = cursor.read()?;
        // Words and bytes are about equally common, so the choice is made without a branch.
        let is_wide = flags & ARGS_ARE_WORDS != 0;
        let arguments = cursor.bytes(2 << usize::from(is_wide))?;
        let (first, last) = arguments
            .first_chunk()
            .zip(arguments.last_chunk())
            .ok_or(Truncated)?;
        // Each argument goes to the high end of a word, and a shift then extends it with or without its
        // sign.
        let shift = if is_wide { 0 } else { 8 };
        let first = u16::from_be_bytes(*first);
        let second = u16::from_be_bytes(*last) << shift;
        let placement = if flags & ARGS_ARE_XY_VALUES == 0 {
            Placement::Match {
                parent: first >> shift,
                child: second >> shift,
            }
        } else {
            Placement::Offset([first.cast_signed() >> shift, second.cast_signed() >> shift])
        };
        Ok(Self {
            flags,
            glyph: glyph.into(),
            placement,
            matrix: read_matrix(cursor, flags)?,
        })
    }

    /// Returns the glyph of the record at `cursor`, or glyph 0 if the record is cut short.
    #[inline(always)]
    pub(super) fn next_glyph(mut cursor: Cursor<'_>) -> GlyphId {
        cursor
            .read::<(u16, u16)>()
            .map_or(GlyphId::new(0), |(_, glyph)| glyph.into())
    }

    /// Returns how many components there are from `cursor` on.
    pub(super) fn count(mut cursor: Cursor<'_>) -> Result<usize, Truncated> {
        let mut count = 1;
        while Self::read(&mut cursor)?.has(MORE_COMPONENTS) {
            count += 1;
        }
        Ok(count)
    }

    #[inline(always)]
    pub(super) fn has(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }

    /// Returns the matrix if it applies to the offset too. It does so only if `SCALED_OFFSET` is set and
    /// `UNSCALED_OFFSET` is not.
    #[inline(always)]
    pub(super) fn offset_matrix(&self) -> Option<Matrix> {
        self.matrix
            .filter(|_| self.flags & (SCALED_OFFSET | UNSCALED_OFFSET) == SCALED_OFFSET)
    }
}

#[inline(always)]
fn read_matrix(cursor: &mut Cursor<'_>, flags: u16) -> Result<Option<Matrix>, Truncated> {
    const ZERO: F2Dot14 = F2Dot14::ZERO;
    if flags & (HAS_SCALE | HAS_X_AND_Y_SCALE | HAS_TWO_BY_TWO) == 0 {
        return Ok(None);
    }
    let first = cursor.read()?;
    let matrix = if flags & HAS_SCALE != 0 {
        [first, ZERO, ZERO, first]
    } else if flags & HAS_X_AND_Y_SCALE != 0 {
        [first, ZERO, ZERO, cursor.read()?]
    } else {
        [first, cursor.read()?, cursor.read()?, cursor.read()?]
    };
    Ok(Some(matrix))
}
