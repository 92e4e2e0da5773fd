//! `maxp`: the glyph count, and what the font says that it needs.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/maxp>

use crate::Tag;
use crate::read::cursor::{Array, Cursor, Truncated};

pub(crate) const TAG: Tag = Tag::new(b"maxp");

/// Version 0.5 has only the glyph count. This version adds the maxima.
const VERSION_1: u32 = 0x1_0000;
const MAXIMUM_COUNT: usize = 13;

/// The font's own claims. The maxima are often too low, and are all 0 in a CFF font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Maxp {
    /// The number of glyphs in the font.
    pub glyph_count: u16,
    /// The most points in a simple glyph.
    pub max_points: u16,
    /// The most contours in a simple glyph.
    pub max_contours: u16,
    /// The most points in a composite glyph.
    pub max_composite_points: u16,
    /// The most contours in a composite glyph.
    pub max_composite_contours: u16,
    /// The number of zones: 2 if instructions use the twilight zone, and otherwise 1.
    pub max_zones: u16,
    /// The most points in the twilight zone.
    pub max_twilight_points: u16,
    /// The number of locations in the storage area.
    pub max_storage: u16,
    /// The most function definitions.
    pub max_function_defs: u16,
    /// The most instruction definitions.
    pub max_instruction_defs: u16,
    /// The depth of the interpreter's stack.
    pub max_stack_elements: u16,
    /// The most bytes of instructions in a glyph.
    pub max_size_of_instructions: u16,
    /// The most components at the top level of a composite.
    pub max_component_elements: u16,
    /// The most levels of nested components.
    pub max_component_depth: u16,
}

impl Maxp {
    #[inline]
    pub(crate) fn parse(data: &[u8]) -> Result<Self, Truncated> {
        let mut cursor = Cursor::new(data);
        let (version, glyph_count): (u32, _) = cursor.read()?;
        let maxima: Array<u16> = if version >= VERSION_1 {
            cursor.array(MAXIMUM_COUNT).unwrap_or_default()
        } else {
            Array::default()
        };
        let field = |index| maxima.get(index).unwrap_or(0);
        Ok(Self {
            glyph_count,
            max_points: field(0),
            max_contours: field(1),
            max_composite_points: field(2),
            max_composite_contours: field(3),
            max_zones: field(4),
            max_twilight_points: field(5),
            max_storage: field(6),
            max_function_defs: field(7),
            max_instruction_defs: field(8),
            max_stack_elements: field(9),
            max_size_of_instructions: field(10),
            max_component_elements: field(11),
            max_component_depth: field(12),
        })
    }
}
