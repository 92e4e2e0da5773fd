//! Writes big-endian fields and table directories, for the files that are converted when they are
//! opened.

use alloc::vec::Vec;

use super::directory::TableRecord;
use crate::Tag;
use crate::read::cursor::Field;

const DIRECTORY_HEADER_SIZE: usize = 12;

#[derive(Default)]
pub(super) struct Writer(Vec<u8>);

impl Writer {
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    pub(super) fn zeros(&mut self, count: usize) -> &mut Self {
        self.0.resize(self.0.len() + count, 0);
        self
    }

    /// Fills up to a multiple of four bytes.
    pub(super) fn pad(&mut self) -> &mut Self {
        self.zeros(self.len().next_multiple_of(4) - self.len())
    }

    pub(super) fn u16(&mut self, value: u16) -> &mut Self {
        self.bytes(&value.to_be_bytes())
    }

    pub(super) fn i16(&mut self, value: i16) -> &mut Self {
        self.bytes(&value.to_be_bytes())
    }

    pub(super) fn u32(&mut self, value: u32) -> &mut Self {
        self.bytes(&value.to_be_bytes())
    }

    pub(super) fn tag(&mut self, tag: Tag) -> &mut Self {
        self.bytes(&tag.to_bytes())
    }

    pub(super) fn directory(&mut self, version: Tag, records: &[TableRecord]) -> &mut Self {
        let count = records.len() as u16;
        let log = count.max(1).ilog2() as u16;
        let record_size = TableRecord::SIZE as u16;
        let search_range = record_size.wrapping_mul(1 << log);
        let range_shift = record_size.wrapping_mul(count).wrapping_sub(search_range);
        self.tag(version).u16(count);
        self.u16(search_range).u16(log).u16(range_shift);
        for record in records {
            self.tag(record.tag).u32(record.checksum);
            self.u32(record.offset).u32(record.length);
        }
        self
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn finish(&mut self) -> Vec<u8> {
        core::mem::take(&mut self.0)
    }
}

/// Returns a font of `tables`, which are in the order of their tags.
pub(super) fn font(version: Tag, tables: &[(Tag, &[u8])]) -> Vec<u8> {
    let start = DIRECTORY_HEADER_SIZE + TableRecord::SIZE * tables.len();
    let mut data = Writer::default();
    let mut records = Vec::new();
    for &(tag, table) in tables {
        let offset = data.len();
        let words = data.bytes(table).pad().0[offset..].as_chunks().0.iter();
        records.push(TableRecord {
            tag,
            checksum: words.fold(0, |sum, &word| u32::from_be_bytes(word).wrapping_add(sum)),
            offset: (start + offset) as u32,
            length: table.len() as u32,
        });
    }
    let mut font = Writer::default();
    font.directory(version, &records).bytes(&data.0).finish()
}
