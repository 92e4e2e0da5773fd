//! Format 1, a state machine that pushes glyphs on a stack and pops them to move them.
//!
//! Specification of state tables:
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6Tables.html>

use super::classes::ClassTable;
use crate::GlyphId;
use crate::limits::KERN_TRANSITIONS;
use crate::read::cursor::{Cursor, Field, read_at};

// These classes are predefined.
const END_OF_TEXT: u8 = 0;
const OUT_OF_BOUNDS: u8 = 1;

// These are the parts of an entry's flags.
const PUSH: u16 = 0x8000;
const DO_NOT_ADVANCE: u16 = 0x4000;
const VALUES_OFFSET: u16 = 0x3FFF;

const STACK_SIZE: usize = 8;

/// The offset of the next state, and flags.
type Entry = (u16, u16);

/// A state table, whose offsets all count from the start of `data`.
#[derive(Clone, Copy, Debug)]
pub struct StateMachine<'a> {
    data: &'a [u8],
    class_count: u16,
    classes: ClassTable<'a, u8>,
    first_state: u16,
    entries_offset: u16,
}

impl<'a> StateMachine<'a> {
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        Some(Self {
            data,
            class_count: cursor.read().ok()?,
            classes: ClassTable::at(data, cursor.read().ok()?)?,
            first_state: cursor.read().ok()?,
            entries_offset: cursor.read().ok()?,
        })
    }

    pub(super) fn class(&self, glyph: GlyphId) -> u8 {
        let class = self.classes.get(glyph);
        class
            .filter(|&class| u16::from(class) < self.class_count)
            .unwrap_or(OUT_OF_BOUNDS)
    }

    /// Runs the machine on a text of two glyphs. A value moves its glyph and all that follow, so
    /// only those of the right glyph change the distance between the two.
    pub(super) fn kerning(&self, left: GlyphId, right: GlyphId) -> i32 {
        const RIGHT: usize = 1;
        let text = [self.class(left), self.class(right), END_OF_TEXT];
        let mut position = 0;
        let mut state = self.first_state;
        let mut stack = [0; STACK_SIZE];
        let mut depth = 0;
        let mut kerning = 0;
        for _ in 0..KERN_TRANSITIONS.most {
            let Some((next_state, flags)) = self.entry(state, text[position]) else {
                break;
            };
            if (flags & PUSH) != 0 && depth == STACK_SIZE {
                depth = 0;
            } else if (flags & PUSH) != 0 {
                stack[depth] = position;
                depth += 1;
            }
            let mut values = self.values(flags & VALUES_OFFSET);
            while depth > 0
                && let Ok(value) = values.read::<i16>()
            {
                depth -= 1;
                if stack[depth] == RIGHT {
                    kerning += i32::from(value & !1);
                }
                // An odd value ends the list, unless it falls to the end of the text.
                if (value & 1) != 0 && stack[depth] <= RIGHT {
                    break;
                }
            }
            if position > RIGHT {
                break;
            }
            state = next_state;
            position += usize::from((flags & DO_NOT_ADVANCE) == 0);
        }
        kerning
    }

    fn entry(&self, state: u16, class: u8) -> Option<Entry> {
        let index: u8 = read_at(self.data, usize::from(state) + usize::from(class)).ok()?;
        let offset = usize::from(self.entries_offset) + usize::from(index) * Entry::SIZE;
        read_at(self.data, offset).ok()
    }

    /// A null offset leads to no values.
    fn values(&self, offset: u16) -> Cursor<'a> {
        let values = Cursor::at(self.data, offset.into()).ok();
        values.filter(|_| offset != 0).unwrap_or_default()
    }
}
