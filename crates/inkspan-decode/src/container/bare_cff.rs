//! A `CFF` table that is a file by itself, as PDFs embed it.
//!
//! It is given the OpenType tables that it lacks, made from its own dictionaries and charstrings, so
//! that all other code, and any shaper, sees an ordinary font. It gets no `cmap`: its characters come
//! from its glyphs' names, as in any font without one.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/otff>

use alloc::vec::Vec;

use super::directory::POSTSCRIPT_VERSION;
use super::writer::{self, Writer};
use crate::outlines::cff::Summary;
use crate::{Error, Tag};

const VERSION_1: u32 = 0x1_0000;

/// Returns an OpenType font that holds `file`, or `None` if that is no bare `CFF` font.
pub fn to_opentype(file: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    // The header has the version, its own size, and the size of an offset.
    if !matches!(file, [1, 0, 4..=16, 0..=4, ..]) {
        return Ok(None);
    }
    let font = Summary::read(file)?;
    let tables = [
        (Tag::new(b"CFF "), file),
        (Tag::new(b"head"), &head(&font)),
        (Tag::new(b"hhea"), &hhea(&font)),
        (Tag::new(b"hmtx"), &hmtx(&font)),
        (Tag::new(b"maxp"), &maxp(&font)),
        (Tag::new(b"name"), &name(&font)),
        (Tag::new(b"post"), &post(&font)),
    ];
    Ok(Some(writer::font(POSTSCRIPT_VERSION, &tables)))
}

fn head(font: &Summary<'_>) -> Vec<u8> {
    const MAGIC_NUMBER: u32 = 0x5F0F_3CF5;
    const DATES_SIZE: usize = 16;
    let is_bold = matches!(font.weight, Some(b"Bold" | b"Black"));
    let is_italic = font.italic_angle != 0.0;
    let mut table = Writer::default();
    // The revision is 1, and the adjustment of the checksum and the flags are 0.
    table.u32(VERSION_1).u32(VERSION_1).u32(0).u32(MAGIC_NUMBER);
    table.u16(0).u16(font.units_per_em).zeros(DATES_SIZE);
    for side in font.bounds {
        table.i16(side);
    }
    table.u16(u16::from(is_bold) | (u16::from(is_italic) << 1));
    // The least size, the direction and the two formats are of no account.
    table.zeros(8).finish()
}

/// `CFF` has no line metrics, so a line reaches as far as the box round all glyphs does.
fn hhea(font: &Summary<'_>) -> Vec<u8> {
    let [_, bottom, _, top] = font.bounds;
    let widest = font.advances.iter().copied().max().unwrap_or(0);
    let mut table = Writer::default();
    table.u32(VERSION_1).i16(top).i16(bottom).i16(0).u16(widest);
    // Between unused fields, a rise of 1 and a run of 0 make the caret upright.
    table.zeros(6).i16(1).zeros(14);
    table.u16(font.advances.len() as u16).finish()
}

/// The side bearings are 0, since they do not move PostScript outlines.
fn hmtx(font: &Summary<'_>) -> Vec<u8> {
    let mut table = Writer::default();
    for &advance in &font.advances {
        table.u16(advance).i16(0);
    }
    table.finish()
}

fn maxp(font: &Summary<'_>) -> Vec<u8> {
    const VERSION_0_5: u32 = 0x5000;
    let count = font.advances.len() as u16;
    Writer::default().u32(VERSION_0_5).u16(count).finish()
}

fn name(font: &Summary<'_>) -> Vec<u8> {
    /// These are the platform, the encoding and the language of American English on Windows.
    const ENGLISH: [u16; 3] = [3, 1, 0x409];
    /// Names are short, and the offsets of the table have 16 bits.
    const LONGEST: usize = 255;
    let names = [
        (1, font.family_name.or(font.postscript_name)),
        (2, font.weight),
        (4, font.full_name.or(font.postscript_name)),
        (6, font.postscript_name),
    ];
    let mut records = Writer::default();
    let mut texts = Writer::default();
    let mut count = 0;
    for (id, text) in names.into_iter().filter_map(|(id, text)| Some((id, text?))) {
        let offset = texts.len();
        for &byte in text.iter().take(LONGEST) {
            texts.u16(byte.into());
        }
        for field in ENGLISH {
            records.u16(field);
        }
        records
            .u16(id)
            .u16((texts.len() - offset) as u16)
            .u16(offset as u16);
        count += 1;
    }
    let mut table = Writer::default();
    table.u16(0).u16(count).u16(6 + records.len() as u16);
    table
        .bytes(&records.finish())
        .bytes(&texts.finish())
        .finish()
}

fn post(font: &Summary<'_>) -> Vec<u8> {
    const WITHOUT_NAMES: u32 = 0x3_0000;
    let angle = (font.italic_angle * 65536.0) as i32;
    // `CFF` gives the middle of the underline, and `post` its top.
    let [middle, thickness] = font.underline;
    let mut table = Writer::default();
    table.u32(WITHOUT_NAMES).u32(angle.cast_unsigned());
    table
        .i16(middle.saturating_add(thickness / 2))
        .i16(thickness);
    table.u32(font.is_fixed_pitch.into()).zeros(16).finish()
}
