//! `maxp`: the glyph count, and what the font says that it needs.

use crate::Tag;
use crate::read::cursor::{Array, Cursor, Truncated};

pub(crate) const TAG: Tag = Tag::new(b"maxp");

/// The font's own claims. They are often too low, and all but the first are 0 in a CFF font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Maxp {
    /// Glyphs in the font.
    pub glyph_count: u16,
    /// Points in a simple glyph.
    pub max_points: u16,
    /// Contours in a simple glyph.
    pub max_contours: u16,
    /// Points in a composite glyph.
    pub max_composite_points: u16,
    /// Contours in a composite glyph.
    pub max_composite_contours: u16,
    /// 2 if instructions use the twilight zone, else 1.
    pub max_zones: u16,
    /// Points in the twilight zone.
    pub max_twilight_points: u16,
    /// Places in the storage area.
    pub max_storage: u16,
    /// Function definitions.
    pub max_function_defs: u16,
    /// Instruction definitions.
    pub max_instruction_defs: u16,
    /// The depth of the interpreter's stack.
    pub max_stack_elements: u16,
    /// Bytes of instructions in a glyph.
    pub max_size_of_instructions: u16,
    /// Components at the top level of a composite.
    pub max_component_elements: u16,
    /// Levels of nested components.
    pub max_component_depth: u16,
}

impl Maxp {
    #[inline]
    pub(crate) fn parse(data: &[u8]) -> Result<Self, Truncated> {
        let mut cursor = Cursor::new(data);
        let (version, glyph_count): (u32, _) = cursor.read()?;
        let Some(maxima): Option<Array<u16>> =
            cursor.array(13).ok().filter(|_| version >= 0x1_0000)
        else {
            return Ok(Self {
                glyph_count,
                ..Self::default()
            });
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
