//! `head`: the font header.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/head>

use crate::read::cursor::Cursor;
use crate::{Error, Fixed, Tag};

pub(crate) const TAG: Tag = Tag::new(b"head");

const SIZE: usize = 54;

/// The font header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Head {
    /// The maker's version number.
    pub font_revision: Fixed,
    /// The header's flags, of which bit 3 asks for whole pixel sizes when hinting.
    pub flags: u16,
    /// The number of font units to the em, which is never 0.
    pub units_per_em: u16,
    /// When the font was created, in seconds from the start of 1904.
    pub created: i64,
    /// When the font was last changed, in seconds from the start of 1904.
    pub modified: i64,
    /// The stored box round all glyphs: xMin, yMin, xMax and yMax.
    pub bounds: [i16; 4],
    /// The style flags, which [`Self::is_bold`] and [`Self::is_italic`] read.
    pub mac_style: u16,
    /// The smallest readable size, in pixels to the em.
    pub lowest_recommended_ppem: u16,
    /// Whether `loca` has 32-bit offsets.
    pub has_long_loca: bool,
    /// The format of `glyf`: 0, or 1 in some fonts with variable composites or cubic curves.
    pub glyph_data_format: i16,
}

impl Head {
    const BOLD: u16 = 1 << 0;
    const ITALIC: u16 = 1 << 1;

    /// Whether the header says that the font is bold.
    pub fn is_bold(&self) -> bool {
        (self.mac_style & Self::BOLD) != 0
    }

    /// Whether the header says that the font is italic.
    pub fn is_italic(&self) -> bool {
        (self.mac_style & Self::ITALIC) != 0
    }

    #[inline]
    pub(crate) fn parse(data: &[u8]) -> Result<Self, Error> {
        let mut cursor = Cursor::new(Cursor::new(data).bytes(SIZE)?);
        let (_version, font_revision): (u32, _) = cursor.read()?;
        let (_checksum_adjustment, _magic_number): (u32, u32) = cursor.read()?;
        let (flags, units_per_em) = cursor.read()?;
        let (created, modified) = cursor.read()?;
        let bounds = [
            cursor.read()?,
            cursor.read()?,
            cursor.read()?,
            cursor.read()?,
        ];
        let (mac_style, lowest_recommended_ppem, _direction_hint): (_, _, i16) = cursor.read()?;
        let (loca_format, glyph_data_format): (i16, _) = cursor.read()?;
        if units_per_em == 0 {
            return Err(Error::malformed("unitsPerEm is 0"));
        }
        Ok(Self {
            font_revision,
            flags,
            units_per_em,
            created,
            modified,
            bounds,
            mac_style,
            lowest_recommended_ppem,
            has_long_loca: loca_format != 0,
            glyph_data_format,
        })
    }
}
