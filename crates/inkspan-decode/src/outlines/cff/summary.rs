//! What a `CFF` font says of itself that OpenType keeps in other tables: its names, its metrics and
//! its encoding. These are read only where those tables are missing.
//!
//! Specification: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf>, "Top DICT
//! Data", "Private DICT Data" and "Encodings".

use alloc::vec::Vec;

use super::charstring::{Font, stored_width};
use super::dict::Dict;
use super::matrix::font_matrix;
use super::strings::STANDARD_STRINGS;
use super::subfont::Subfont;
use super::table::{Cff, Header};
use super::version::Version;
use crate::error::InTable;
use crate::read::cursor::{Array, Cursor, Truncated};
use crate::{Error, Face, GlyphId};

// These are keys of the Top DICT.
const FULL_NAME: u16 = 2;
const FAMILY_NAME: u16 = 3;
const WEIGHT: u16 = 4;
const FONT_BOX: u16 = 5;
const ENCODING: u16 = 16;
const IS_FIXED_PITCH: u16 = 0x0C01;
const ITALIC_ANGLE: u16 = 0x0C02;
const UNDERLINE_POSITION: u16 = 0x0C03;
const UNDERLINE_THICKNESS: u16 = 0x0C04;

// These are keys of a Private DICT.
const DEFAULT_WIDTH: u16 = 20;
const NOMINAL_WIDTH: u16 = 21;

const DEFAULT_UNITS_PER_EM: u16 = 1000;

/// Lengths are in font units.
pub(crate) struct Summary<'a> {
    pub postscript_name: Option<&'a [u8]>,
    pub family_name: Option<&'a [u8]>,
    pub full_name: Option<&'a [u8]>,
    pub weight: Option<&'a [u8]>,
    pub italic_angle: f64,
    pub is_fixed_pitch: bool,
    pub units_per_em: u16,
    /// The left, bottom, right and top of all glyphs together.
    pub bounds: [i16; 4],
    /// The height of the underline's middle, and its thickness.
    pub underline: [i16; 2],
    pub advances: Vec<u16>,
}

impl<'a> Summary<'a> {
    pub(crate) fn read(table: &'a [u8]) -> Result<Self, Error> {
        let header = Header::read(table, Version::Cff).in_table(Version::Cff.tag())?;
        let top = header.top;
        let units_per_em = units_per_em(top);
        let cff = Cff::parse(table, Version::Cff, units_per_em)?;
        let number = |key, default: f64| top.numbers(key).map_or(default, |[value]| value);
        let string = |key| {
            let id = top.numbers(key).map(|[id]| id as usize)?;
            let standard = STANDARD_STRINGS.split(' ');
            match id.checked_sub(standard.clone().count()) {
                Some(own) => header.strings.get(own).ok(),
                None => standard.map(str::as_bytes).nth(id),
            }
        };
        Ok(Self {
            postscript_name: header.names.get(0).ok(),
            family_name: string(FAMILY_NAME),
            full_name: string(FULL_NAME),
            weight: string(WEIGHT),
            italic_angle: number(ITALIC_ANGLE, 0.0),
            is_fixed_pitch: number(IS_FIXED_PITCH, 0.0) != 0.0,
            units_per_em,
            bounds: top
                .numbers(FONT_BOX)
                .unwrap_or_default()
                .map(|side| side as i16),
            underline: [
                number(UNDERLINE_POSITION, -100.0) as i16,
                number(UNDERLINE_THICKNESS, 50.0) as i16,
            ],
            advances: cff.advances(),
        })
    }
}

/// The font matrix leads from font units to ems, unless it leaves that to the subfonts.
fn units_per_em(top: Dict<'_>) -> u16 {
    let scale = font_matrix(top).map_or(0.0, |matrix| matrix.yy.abs());
    match libm::roundf(scale.recip()) {
        units @ 2.0..=65535.0 => units as u16,
        _ => DEFAULT_UNITS_PER_EM,
    }
}

impl Cff<'_> {
    /// Returns each glyph's advance. That of a broken glyph is its subfont's default.
    fn advances(&self) -> Vec<u16> {
        // Searching a Private DICT takes time by its length, so each is searched only once.
        let widths_of = |subfont: &Subfont<'_>| {
            let keys = [DEFAULT_WIDTH, NOMINAL_WIDTH];
            keys.map(|key| {
                subfont
                    .private
                    .numbers(key)
                    .map_or(0.0, |[width]| width as f32)
            })
        };
        let widths: Vec<[f32; 2]> = (0..self.subfonts.len())
            .map(|number| self.subfonts.get(Some(number)).map_or([0.0; 2], widths_of))
            .collect();
        let advance = |glyph: GlyphId| {
            let number = self.subfonts.number_of(glyph);
            let subfont = self.subfonts.get(number).ok()?;
            let [default, nominal] = widths[number?];
            let font = Font {
                cff: self,
                subfont,
                region_weights: &[],
            };
            let width = stored_width(&font, glyph).map_or(default, |stored| nominal + stored);
            let scale = subfont.matrix.map_or(1.0, |matrix| matrix.xx);
            Some(libm::roundf(width * scale) as u16)
        };
        let glyphs = (0..self.charstrings.len() as u32).map(GlyphId::new);
        glyphs.map(|glyph| advance(glyph).unwrap_or(0)).collect()
    }
}

impl Face<'_> {
    /// Each code of the encoding that a `CFF` font stores, with its glyph. A font with a predefined
    /// encoding has none, since the names of its glyphs say all that the encoding would.
    pub fn cff_encoding(&self) -> Vec<(u8, GlyphId)> {
        let stored = || {
            let charset = self.cff.as_ref()?.charset?;
            let table = self.tables.cff?;
            let offset = Header::read(table, Version::Cff).ok()?.top.offset(ENCODING);
            let mut cursor = Cursor::at(table, offset.filter(|&offset| offset > 1)?).ok()?;
            let (codes, supplements) = read_encoding(&mut cursor).ok()?;
            let mut encoding: Vec<_> = codes.into_iter().zip((1..).map(GlyphId::new)).collect();
            let named = |(code, string_id)| Some((code, charset.glyph_of(string_id)?));
            encoding.extend(supplements.iter().filter_map(named));
            Some(encoding)
        };
        stored().unwrap_or_default()
    }
}

/// A supplement gives one more code to the glyph whose name has some string id.
type Supplements<'a> = Array<'a, (u8, u16)>;

/// Returns the codes of glyphs 1 and up, and the supplements.
fn read_encoding<'a>(cursor: &mut Cursor<'a>) -> Result<(Vec<u8>, Supplements<'a>), Truncated> {
    const HAS_RANGES: u8 = 0x01;
    const HAS_SUPPLEMENTS: u8 = 0x80;
    let (format, count): (u8, u8) = cursor.read()?;
    let codes = if (format & HAS_RANGES) == 0 {
        cursor.bytes(count.into())?.to_vec()
    } else {
        let ranges = cursor.array::<(u8, u8)>(count.into())?.iter();
        ranges
            .flat_map(|(first, more)| first..=first.saturating_add(more))
            .collect()
    };
    if (format & HAS_SUPPLEMENTS) == 0 {
        return Ok((codes, Array::default()));
    }
    let count: u8 = cursor.read()?;
    Ok((codes, cursor.array(count.into())?))
}
