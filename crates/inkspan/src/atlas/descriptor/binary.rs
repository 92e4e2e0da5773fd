//! Writes BMFont in binary, version 3: blocks of little-endian fields.
//!
//! The format is described at <https://www.angelcode.com/products/bmfont/doc/file_format.html>.

use super::bmfont::BmFont;
use crate::{Error, ErrorKind};

// BMFont counts its flags from the top bit, and Godot from the bottom one. `SMOOTH` and `UNICODE`
// are set under both readings. Bold and italic cannot be, since their mirror images mean other
// things.
const SMOOTH: u8 = 0x81;
const UNICODE: u8 = 0x42;
const ITALIC: u8 = 0x20;
const BOLD: u8 = 0x10;

const INFO_BLOCK: u8 = 1;
const COMMON_BLOCK: u8 = 2;
const PAGES_BLOCK: u8 = 3;
const CHARS_BLOCK: u8 = 4;
const KERNING_BLOCK: u8 = 5;

#[derive(Clone, Copy)]
enum FieldType {
    U8,
    U16,
    I16,
    U32,
}

use FieldType::{I16, U8, U16, U32};

pub(super) fn write(font: &BmFont<'_>) -> Result<Vec<u8>, Error> {
    let mut file = File(b"BMF\x03".to_vec());
    file.block(INFO_BLOCK, |file| file.info(font))?;
    file.block(COMMON_BLOCK, |file| {
        file.record(font.common(), [U16, U16, U16, U16, U16, U8, U8, U8, U8, U8])
    })?;
    file.block(PAGES_BLOCK, |file| {
        font.pages.iter().for_each(|name| file.string(name));
        Ok(())
    })?;
    file.block(CHARS_BLOCK, |file| {
        font.chars().try_for_each(|fields| {
            file.record(fields, [U32, U16, U16, U16, U16, I16, I16, I16, U8, U8])
        })
    })?;
    if font.kernings().next().is_some() {
        file.block(KERNING_BLOCK, |file| {
            font.kernings()
                .try_for_each(|fields| file.record(fields, [U32, U32, I16]))
        })?;
    }
    Ok(file.0)
}

struct File(Vec<u8>);

impl File {
    fn block(
        &mut self,
        kind: u8,
        payload: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut block = Self(Vec::new());
        payload(&mut block)?;
        self.record(
            [("type", kind.into()), ("length", block.0.len() as i64)],
            [U8, U32],
        )?;
        self.0.append(&mut block.0);
        Ok(())
    }

    fn info(&mut self, font: &BmFont<'_>) -> Result<(), Error> {
        let flag = |is_set: bool, bits: u8| if is_set { bits } else { 0 };
        let flags = flag(!font.atlas.is_keyed_by_glyph, UNICODE)
            | flag(font.is_smooth, SMOOTH)
            | flag(font.is_italic, ITALIC)
            | flag(font.is_bold, BOLD);
        let fields = [
            ("size", font.size),
            ("flags", flags.into()),
            ("charset", 0),
            ("stretchH", 100),
            ("aa", 1),
        ];
        self.record(fields, [I16, U8, U8, U16, U8])?;
        self.0.extend(font.atlas.settings.padding);
        self.0.extend(font.atlas.settings.spacing);
        self.record([("outline", font.outline)], [U8])?;
        self.string(&font.face);
        Ok(())
    }

    fn string(&mut self, text: &str) {
        self.0.extend(text.bytes().chain([0]));
    }

    /// Appends each value as its type, and refuses one that does not fit.
    fn record<const N: usize>(
        &mut self,
        fields: [(&str, i64); N],
        types: [FieldType; N],
    ) -> Result<(), Error> {
        for ((name, value), kind) in fields.into_iter().zip(types) {
            let (size, range) = match kind {
                U8 => (1, 0..=u8::MAX.into()),
                U16 => (2, 0..=u16::MAX.into()),
                I16 => (2, i16::MIN.into()..=i16::MAX.into()),
                U32 => (4, 0..=u32::MAX.into()),
            };
            if !range.contains(&value) {
                let message = format!(
                    "{name}={value} does not fit binary BMFont; the other formats can hold it"
                );
                return Err(Error::new(ErrorKind::LimitExceeded, message));
            }
            self.0.extend(&value.to_le_bytes()[..size]);
        }
        Ok(())
    }
}
