//! `name`: the font's texts, each in several languages and encodings.

use crate::read::cursor::{Array, Cursor, read_at, tail};
use crate::read::mac_roman::MacRoman;
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"name");
const UNICODE: u16 = 0;
const MACINTOSH: u16 = 1;
const WINDOWS: u16 = 3;
/// No more fit before the texts, whose offset has 16 bits.
const MOST_RECORDS: usize = 0xFFFF / 12;

/// One text in one language, in Unicode or in Mac Roman.
#[derive(Clone, Copy, Debug)]
pub struct NameRecord<'a> {
    /// What the text is: 1 for the family, say.
    pub id: u16,
    /// 0 for Unicode, 1 for Macintosh and 3 for Windows.
    pub platform: u16,
    /// The platform's own code for the language.
    pub language: u16,
    bytes: &'a [u8],
}

impl<'a> NameRecord<'a> {
    /// The text. Half of a surrogate pair becomes U+FFFD.
    pub fn chars(&self) -> impl Iterator<Item = char> + use<'a> {
        let (mac_roman, utf_16): (&[u8], &[u8]) = if self.platform == MACINTOSH {
            (self.bytes, &[])
        } else {
            (&[], self.bytes)
        };
        let encoding = MacRoman::for_language(self.language);
        let utf_16 = char::decode_utf16(Array::new(utf_16).iter());
        let utf_16 = utf_16.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER));
        mac_roman
            .iter()
            .map(move |&byte| encoding.decode(byte))
            .chain(utf_16)
    }

    /// Lower is better: English before other languages, and Unicode before Mac Roman.
    fn rank(&self) -> u8 {
        match (self.platform, self.language) {
            (WINDOWS, 0x409) => 0,
            (WINDOWS, language) if language & 0x3FF == 9 => 1,
            (UNICODE, _) => 2,
            (MACINTOSH, 0) => 3,
            (WINDOWS, _) => 4,
            _ => 5,
        }
    }
}

impl<'a> Face<'a> {
    /// Every text that is whole, not empty, and in an encoding that can be read.
    pub fn names(&self) -> impl Iterator<Item = NameRecord<'a>> + use<'a> {
        let table = self.table(TAG).unwrap_or_default();
        let (count, storage): (u16, u16) = read_at(table, 2).unwrap_or_default();
        let storage = tail(table, storage.into()).unwrap_or_default();
        let records = Array::new(tail(table, 6).unwrap_or_default()).iter();
        records
            .take(MOST_RECORDS.min(count.into()))
            .filter_map(move |record| {
                let ((platform, encoding, language), (id, length, offset)): (_, (_, u16, u16)) =
                    record;
                let bytes = Cursor::at(storage, offset.into())
                    .ok()?
                    .bytes(length.into())
                    .ok()?;
                let is_readable = matches!(
                    (platform, encoding),
                    (UNICODE, _) | (MACINTOSH, 0u16) | (WINDOWS, 0 | 1 | 10)
                );
                (is_readable && length > 0).then_some(NameRecord {
                    id,
                    platform,
                    language,
                    bytes,
                })
            })
    }

    /// Text `id`, in English if the font has that.
    pub fn name(&self, id: u16) -> Option<NameRecord<'a>> {
        self.names()
            .filter(|record| record.id == id)
            .min_by_key(NameRecord::rank)
    }
}
