//! The component records of a composite glyph.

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

/// In stored order (a, b, c, d): x' = a·x + c·y, and y' = b·x + d·y.
pub(super) type Matrix = [F2Dot14; 4];

#[derive(Clone, Copy, Debug)]
pub(super) enum Placement {
    /// Moved by so many font units.
    Offset([i16; 2]),
    /// Moved so that its point `child` lies on point `parent` of the components before it.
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
        let shift = if is_wide { 0 } else { 8 };
        let (first, second) = (
            u16::from_be_bytes(*first),
            u16::from_be_bytes(*last) << shift,
        );
        let placement = match flags & ARGS_ARE_XY_VALUES {
            0 => Placement::Match {
                parent: first >> shift,
                child: second >> shift,
            },
            _ => Placement::Offset([first as i16 >> shift, second as i16 >> shift]),
        };
        Ok(Self {
            flags,
            glyph: glyph.into(),
            placement,
            matrix: read_matrix(cursor, flags)?,
        })
    }

    /// The glyph of the record at `cursor`, if there is one.
    #[inline(always)]
    pub(super) fn next_glyph(mut cursor: Cursor<'_>) -> GlyphId {
        cursor
            .read::<(u16, u16)>()
            .map_or(GlyphId::new(0), |(_, glyph)| glyph.into())
    }

    /// How many components there are from `cursor` on.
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

    /// The matrix, if the offset goes through it too. With both flags or neither, it does not.
    #[inline(always)]
    pub(super) fn offset_matrix(&self) -> Option<Matrix> {
        self.matrix
            .filter(|_| self.flags & (SCALED_OFFSET | UNSCALED_OFFSET) == SCALED_OFFSET)
    }
}

#[inline(always)]
fn read_matrix(cursor: &mut Cursor<'_>, flags: u16) -> Result<Option<Matrix>, Truncated> {
    const ZERO: F2Dot14 = F2Dot14::ZERO;
    Ok(
        if flags & (HAS_SCALE | HAS_X_AND_Y_SCALE | HAS_TWO_BY_TWO) == 0 {
            None
        } else if flags & HAS_SCALE != 0 {
            let scale = cursor.read()?;
            Some([scale, ZERO, ZERO, scale])
        } else if flags & HAS_X_AND_Y_SCALE != 0 {
            Some([cursor.read()?, ZERO, ZERO, cursor.read()?])
        } else {
            Some([
                cursor.read()?,
                cursor.read()?,
                cursor.read()?,
                cursor.read()?,
            ])
        },
    )
}
