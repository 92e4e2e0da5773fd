//! The table directory, and tables as bytes or as named fields.

use core::fmt;

use inkspan_decode::container::directory::TableRecord;
use inkspan_decode::tables::fields::Value;

use super::open::Font;
use crate::Tag;

/// The kind of outlines in a font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutlineFormat {
    /// TrueType outlines, in `glyf`.
    TrueType,
    /// PostScript outlines, in `CFF`.
    Cff,
    /// PostScript outlines that may vary, in `CFF2`.
    Cff2,
}

/// An entry in a font's table directory.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    record: TableRecord,
    data: &'a [u8],
}

impl<'a> Table<'a> {
    /// The table's name.
    pub fn tag(&self) -> Tag {
        self.record.tag
    }

    /// Where the table starts in [`Font::data`].
    pub fn offset(&self) -> u32 {
        self.record.offset
    }

    /// The size that the directory states, in bytes.
    pub fn length(&self) -> u32 {
        self.record.length
    }

    /// Returns the table's bytes. They are fewer than [`length`](Self::length) if the file is cut
    /// short.
    pub fn data(&self) -> &'a [u8] {
        self.data
    }

    /// The checksum that the directory states.
    pub fn checksum(&self) -> u32 {
        self.record.checksum
    }

    /// Whether the table is whole and has the stated checksum. This reads all of it.
    ///
    /// Many fonts that draw well have wrong checksums, so nothing else looks at them.
    pub fn verify(&self) -> bool {
        let is_whole = self.data.len() == self.length() as usize;
        is_whole && self.computed_checksum() == self.checksum()
    }

    /// Sums the table as 32-bit words, with the last one padded by zeros.
    fn computed_checksum(&self) -> u32 {
        // The third word of `head` evens out the sum of the whole file, so the table's own sum
        // leaves it out.
        let skipped_word = (self.tag() == Tag::new(b"head")).then_some(2);
        let (words, rest) = self.data.as_chunks::<4>();
        let mut last_word = [0; 4];
        last_word[..rest.len()].copy_from_slice(rest);
        let mut sum = 0_u32;
        for (index, &word) in words.iter().chain([&last_word]).enumerate() {
            if Some(index) != skipped_word {
                sum = sum.wrapping_add(u32::from_be_bytes(word));
            }
        }
        sum
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("tag", &self.tag())
            .field("length", &self.length())
            .finish()
    }
}

/// The value of one field of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum FieldValue<'a> {
    /// A whole number, a set of flags, or a date in seconds from the start of 1904.
    Integer(i64),
    /// A number with a fraction, or a version.
    Fraction(f64),
    /// Text, such as the vendor's tag.
    Text(&'a str),
    /// An array of bytes, such as the PANOSE digits.
    Bytes(&'a [u8]),
}

impl fmt::Display for FieldValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Fraction(value) => value.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Bytes(bytes) => write!(f, "{bytes:?}"),
        }
    }
}

impl Font {
    /// The kind of outlines, or `None` in a font that has only colour or bitmap glyphs.
    pub fn outline_format(&self) -> Option<OutlineFormat> {
        self.face().outline_format().map(|format| match format {
            inkspan_decode::OutlineFormat::Glyf => OutlineFormat::TrueType,
            inkspan_decode::OutlineFormat::Cff => OutlineFormat::Cff,
            inkspan_decode::OutlineFormat::Cff2 => OutlineFormat::Cff2,
        })
    }

    /// The table directory, in stored order.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert!(font.tables().all(|table| table.verify()));
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn tables(&self) -> impl Iterator<Item = Table<'_>> {
        self.face().table_records().map(|record| Table {
            record,
            data: record.data(self.data()),
        })
    }

    /// The bytes of any table.
    pub fn table(&self, tag: Tag) -> Option<&[u8]> {
        self.face().table(tag)
    }

    /// The fields of `head`, `maxp`, `hhea`, `vhea`, `OS/2`, `post` or `PCLT`, in order and under their
    /// names in the OpenType specification. Any other table, or one that the font lacks, has none.
    pub fn fields(&self, table: Tag) -> impl Iterator<Item = (&'static str, FieldValue<'_>)> {
        self.face().fields(table).map(|(name, value)| match value {
            Value::Integer(value) => (name, FieldValue::Integer(value)),
            Value::Fraction(value) => (name, FieldValue::Fraction(value)),
            Value::Text(text) => (name, FieldValue::Text(text)),
            Value::Bytes(bytes) => (name, FieldValue::Bytes(bytes)),
        })
    }

    /// One of a table's [`fields`](Self::fields).
    ///
    /// ```
    /// use inkspan::{FieldValue, Tag};
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert_eq!(font.field(Tag::new(b"OS/2"), "achVendID"), Some(FieldValue::Text("PfEd")));
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn field(&self, table: Tag, name: &str) -> Option<FieldValue<'_>> {
        self.fields(table)
            .find(|&(field, _)| field == name)
            .map(|(_, value)| value)
    }
}
