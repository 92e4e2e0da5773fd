//! `head`: the font header.

use crate::read::cursor::Cursor;
use crate::{Error, Fixed, Tag};

pub(crate) const TAG: Tag = Tag::new(b"head");

/// The font header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Head {
    /// The maker's version number.
    pub font_revision: Fixed,
    /// Bit 3 asks for whole pixel sizes when hinting; the specification lists the rest.
    pub flags: u16,
    /// Font units to the em. Never 0.
    pub units_per_em: u16,
    /// Seconds from the start of 1904.
    pub created: i64,
    /// Seconds from the start of 1904.
    pub modified: i64,
    /// The stored box round all glyphs: xMin, yMin, xMax and yMax.
    pub bounds: [i16; 4],
    /// Bit 0 is bold, and bit 1 italic.
    pub mac_style: u16,
    /// The smallest readable size, in pixels to the em.
    pub lowest_recommended_ppem: u16,
    /// Whether `loca` has 32-bit offsets.
    pub has_long_loca: bool,
    /// 0, or 1 in some fonts with variable composites or cubic curves.
    pub glyph_data_format: i16,
}

impl Head {
    #[inline]
    pub(crate) fn parse(data: &[u8]) -> Result<Self, Error> {
        let mut cursor = Cursor::new(Cursor::new(data).bytes(54)?);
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
