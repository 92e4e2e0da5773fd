//! `name`: the font's texts, each in several languages and encodings.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/name>

use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at, tail};
use crate::read::mac_roman::MacRoman;
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"name");
const HEADER_SIZE: usize = 6;

// These are platform ids.
const UNICODE: u16 = 0;
const MACINTOSH: u16 = 1;
const WINDOWS: u16 = 3;

const MACINTOSH_ENGLISH: u16 = 0;
const WINDOWS_AMERICAN_ENGLISH: u16 = 0x409;
/// The low bits of a Windows language id give the language, and the high bits the country.
const WINDOWS_LANGUAGE_MASK: u16 = 0x3FF;
const WINDOWS_ENGLISH: u16 = 9;

/// No more records fit before the texts, whose offset has 16 bits.
const MOST_RECORDS: usize = 0xFFFF / StoredRecord::SIZE;

/// A name record as the table has it, before its text is found.
struct StoredRecord {
    platform: u16,
    encoding: u16,
    language: u16,
    id: u16,
    length: u16,
    offset: u16,
}

impl Field for StoredRecord {
    const SIZE: usize = 12;

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok(Self {
            platform: cursor.read()?,
            encoding: cursor.read()?,
            language: cursor.read()?,
            id: cursor.read()?,
            length: cursor.read()?,
            offset: cursor.read()?,
        })
    }
}

impl StoredRecord {
    /// Finds the text in `storage`, unless it is empty, cut short or in another encoding.
    fn resolve<'a>(&self, storage: &'a [u8]) -> Option<NameRecord<'a>> {
        // Macintosh encoding 0 is Mac Roman, and the three Windows encodings are all UTF-16.
        let is_readable = matches!(
            (self.platform, self.encoding),
            (UNICODE, _) | (MACINTOSH, 0) | (WINDOWS, 0 | 1 | 10)
        );
        if !is_readable || self.length == 0 {
            return None;
        }
        let mut text = Cursor::at(storage, self.offset.into()).ok()?;
        Some(NameRecord {
            id: self.id,
            platform: self.platform,
            language: self.language,
            bytes: text.bytes(self.length.into()).ok()?,
        })
    }
}

/// One text in one language, in Unicode or in Mac Roman.
#[derive(Clone, Copy, Debug)]
pub struct NameRecord<'a> {
    /// What the text is: 1 for the family, say.
    pub id: u16,
    /// The platform: 0 for Unicode, 1 for Macintosh and 3 for Windows.
    pub platform: u16,
    /// The platform's own code for the language.
    pub language: u16,
    bytes: &'a [u8],
}

impl<'a> NameRecord<'a> {
    /// The text. Half of a surrogate pair becomes U+FFFD.
    pub fn chars(&self) -> impl Iterator<Item = char> + use<'a> {
        // One of the two slices is empty, so that both encodings give one type of iterator.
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

    /// Ranks English before other languages, and Unicode before Mac Roman. The best rank is 0.
    fn rank(&self) -> u8 {
        match (self.platform, self.language) {
            (WINDOWS, WINDOWS_AMERICAN_ENGLISH) => 0,
            (WINDOWS, language) if (language & WINDOWS_LANGUAGE_MASK) == WINDOWS_ENGLISH => 1,
            (UNICODE, _) => 2,
            (MACINTOSH, MACINTOSH_ENGLISH) => 3,
            (WINDOWS, _) => 4,
            _ => 5,
        }
    }
}

impl<'a> Face<'a> {
    /// Every text that is whole, not empty, and in an encoding that can be read.
    pub fn names(&self) -> impl Iterator<Item = NameRecord<'a>> + use<'a> {
        let table = self.table(TAG).unwrap_or_default();
        let (_version, count, storage_offset): (u16, u16, u16) =
            read_at(table, 0).unwrap_or_default();
        let storage = tail(table, storage_offset.into()).unwrap_or_default();
        Array::<StoredRecord>::new(tail(table, HEADER_SIZE).unwrap_or_default())
            .iter()
            .take(MOST_RECORDS.min(count.into()))
            .filter_map(move |record| record.resolve(storage))
    }

    /// The text with this `id`, in English if the font has that.
    pub fn name(&self, id: u16) -> Option<NameRecord<'a>> {
        self.names()
            .filter(|record| record.id == id)
            .min_by_key(NameRecord::rank)
    }
}
