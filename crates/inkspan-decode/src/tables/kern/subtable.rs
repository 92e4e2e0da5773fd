//! The header of a subtable in either layout, and the four formats behind it.

use super::classes::{ClassArray, IndexArray};
use super::list::PairList;
use super::machine::StateMachine;
use crate::GlyphId;
use crate::read::cursor::{Cursor, Truncated};

/// The kerning of one subtable.
#[derive(Clone, Copy, Debug)]
pub enum KernSubtable<'a> {
    /// Format 0.
    Listed(PairList<'a>),
    /// Format 1.
    Contextual(StateMachine<'a>),
    /// Format 2.
    ByClass(ClassArray<'a>),
    /// Format 3.
    ByIndex(IndexArray<'a>),
}

impl KernSubtable<'_> {
    /// How much further apart the two glyphs are set when they stand alone, in font units.
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> i32 {
        match self {
            Self::Listed(list) => list.find(left, right).unwrap_or(0).into(),
            Self::Contextual(machine) => machine.kerning(left, right),
            Self::ByClass(array) => array.find(left, right).unwrap_or(0).into(),
            Self::ByIndex(array) => array.find(left, right).unwrap_or(0).into(),
        }
    }

    /// The classes of `glyph` on the left and on the right of a pair. Glyphs of one class kern
    /// alike. In a list, each glyph is a class of its own.
    pub fn classes(&self, glyph: GlyphId) -> (u32, u32) {
        let number = |class: Option<u8>| class.map_or(u32::MAX, u32::from);
        match self {
            Self::Listed(_) => (glyph.get(), glyph.get()),
            Self::Contextual(machine) => {
                let class = machine.class(glyph).into();
                (class, class)
            }
            Self::ByClass(array) => (array.row(glyph).into(), array.column(glyph).into()),
            Self::ByIndex(array) => (number(array.row(glyph)), number(array.column(glyph))),
        }
    }
}

/// What a subtable's values mean beside those of earlier subtables.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Adds,
    Overrides,
    /// The values are the least kerning that is allowed, and are no kerning themselves.
    Limits,
}

impl Role {
    pub(super) fn combine(self, earlier: i32, value: i16) -> i32 {
        match self {
            Self::Adds => earlier + i32::from(value),
            Self::Overrides => value.into(),
            Self::Limits => earlier,
        }
    }
}

/// The header of a subtable, in terms that serve both layouts.
struct Header {
    length: usize,
    format: u8,
    /// Whether the subtable is for the advances of horizontal text.
    is_for_advances: bool,
    role: Role,
}

impl Header {
    fn read_microsoft(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        const HORIZONTAL: u8 = 0x01;
        const MINIMUM: u8 = 0x02;
        const CROSS_STREAM: u8 = 0x04;
        const OVERRIDE: u8 = 0x08;
        let (_version, length): (u16, u16) = cursor.read()?;
        let (format, flags): (u8, u8) = cursor.read()?;
        let role = if (flags & MINIMUM) != 0 {
            Role::Limits
        } else if (flags & OVERRIDE) != 0 {
            Role::Overrides
        } else {
            Role::Adds
        };
        Ok(Self {
            length: length.into(),
            format,
            is_for_advances: (flags & (HORIZONTAL | CROSS_STREAM)) == HORIZONTAL,
            role,
        })
    }

    fn read_apple(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        const VERTICAL: u8 = 0x80;
        const CROSS_STREAM: u8 = 0x40;
        const VARIATION: u8 = 0x20;
        let (length, flags, format): (u32, u8, u8) = cursor.read()?;
        let _tuple_index: u16 = cursor.read()?;
        Ok(Self {
            length: length as usize,
            format,
            is_for_advances: (flags & (VERTICAL | CROSS_STREAM | VARIATION)) == 0,
            role: Role::Adds,
        })
    }
}

/// A subtable as the table has it.
pub(super) struct Stored<'a> {
    /// It is `None` if it is damaged, or is not for the advances of horizontal text.
    pub subtable: Option<KernSubtable<'a>>,
    pub role: Role,
}

impl<'a> Stored<'a> {
    /// Reads a subtable, and moves `cursor` to the next.
    pub(super) fn read(cursor: &mut Cursor<'a>, is_apple: bool) -> Result<Self, Truncated> {
        let start = cursor.rest();
        let header = if is_apple {
            Header::read_apple(cursor)?
        } else {
            Header::read_microsoft(cursor)?
        };
        let subtable = match header.format {
            _ if !header.is_for_advances => None,
            0 => Some(KernSubtable::Listed(PairList::read(cursor)?)),
            1 => StateMachine::parse(cursor.rest()).map(KernSubtable::Contextual),
            2 => ClassArray::parse(start, *cursor).map(KernSubtable::ByClass),
            3 => IndexArray::parse(*cursor).map(KernSubtable::ByIndex),
            _ => None,
        };
        // More than 10,920 pairs overflow a length of 16 bits, so the next subtable is never taken
        // to start before the end of these pairs.
        let bytes_read = start.len() - cursor.rest().len();
        *cursor = Cursor::at(start, header.length.max(bytes_read)).unwrap_or_default();
        Ok(Self {
            subtable,
            role: header.role,
        })
    }
}
