//! Packs a font as WOFF or WOFF2.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use inkspan::Font;

use super::Table;

fn padded(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    bytes
}

/// The fields that both versions start with.
fn header(signature: &[u8; 4], font: &Font, file_size: usize) -> Table {
    let header = Table::new()
        .bytes(signature)
        .bytes(&font.data()[..4])
        .uint(4, file_size);
    header
        .uint(2, font.tables().count())
        .u16(0)
        .uint(4, font.data().len())
}

/// A WOFF file, with each table compressed if that makes it smaller.
pub fn woff(font: &Font) -> Vec<u8> {
    let start = 44 + 20 * font.tables().count();
    let (mut directory, mut data) = (Table::new(), Vec::new());
    for table in font.tables() {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(table.data()).unwrap();
        let packed =
            std::cmp::min_by_key(table.data().to_vec(), encoder.finish().unwrap(), Vec::len);
        directory = directory
            .bytes(table.tag().to_bytes())
            .uint(4, start + data.len())
            .uint(4, packed.len());
        directory = directory.u32s([table.length(), table.checksum()]);
        data.extend(padded(packed));
    }
    header(b"wOFF", font, start + data.len())
        .bytes([0; 24])
        .bytes(directory)
        .bytes(data)
        .build()
}

/// A WOFF2 file, with no table transformed.
pub fn woff2(font: &Font) -> Vec<u8> {
    const TAG_FOLLOWS: u8 = 0x3F;
    let mut tables: Vec<_> = font.tables().collect();
    let is_outline =
        |table: &inkspan::Table<'_>| matches!(&table.tag().to_bytes(), b"glyf" | b"loca");
    // `loca` has to follow `glyf`.
    tables.sort_by_key(|table| (is_outline(table), table.tag()));
    let directory = tables.iter().fold(Table::new(), |directory, table| {
        let no_transform = if is_outline(table) { 0xC0 } else { 0 };
        directory
            .u8(no_transform | TAG_FOLLOWS)
            .bytes(table.tag().to_bytes())
            .bytes(base_128(table.length()))
    });
    let stream = stored_brotli(
        &tables
            .iter()
            .map(|table| table.data())
            .collect::<Vec<_>>()
            .concat(),
    );
    let body = padded([directory.build(), stream.clone()].concat());
    header(b"wOF2", font, 48 + body.len())
        .uint(4, stream.len())
        .bytes([0; 24])
        .bytes(body)
        .build()
}

/// WOFF2's number of seven bits to a byte.
pub fn base_128(value: u32) -> Vec<u8> {
    let digits = (0..=value.max(1).ilog(128)).rev();
    digits
        .map(|digit| (value >> (7 * digit)) as u8 & 0x7F | if digit > 0 { 0x80 } else { 0 })
        .collect()
}

/// A Brotli stream of uncompressed blocks.
fn stored_brotli(data: &[u8]) -> Vec<u8> {
    const LAST_AND_EMPTY: u8 = 0b11;
    let mut stream = Vec::new();
    for block in data.chunks(1 << 16) {
        // From the lowest bit: not the last, four nibbles of length, the length less one, uncompressed.
        let header = (block.len() as u32 - 1) << 3 | 1 << 19;
        // The stream starts with a 0 bit, for a window of 64 KiB.
        stream.extend(&(header << u32::from(stream.is_empty())).to_le_bytes()[..3]);
        stream.extend(block);
    }
    stream.push(LAST_AND_EMPTY);
    stream
}
