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

/// A WOFF file of `font`.
pub fn woff(font: &Font) -> Vec<u8> {
    Unpacked::parse(font.data()).unwrap().woff()
}

/// A WOFF2 file of `font`, with no table transformed.
pub fn woff2(font: &Font) -> Vec<u8> {
    Unpacked::parse(font.data()).unwrap().woff2(false)
}

/// The tables of a font, which need not make sense.
pub struct Unpacked<'a> {
    file: &'a [u8],
    tables: Vec<UnpackedTable<'a>>,
}

#[derive(Clone, Copy)]
struct UnpackedTable<'a> {
    tag: [u8; 4],
    checksum: u32,
    data: &'a [u8],
}

impl<'a> Unpacked<'a> {
    /// Reads a table directory, and leaves out each table that does not lie in the file.
    pub fn parse(file: &'a [u8]) -> Option<Self> {
        /// Tables may share their bytes, so their number bounds the work of packing them.
        const MOST_TABLES: usize = 32;
        let count = u16::from_be_bytes(*file.get(4..)?.first_chunk()?);
        let (words, _) = file.get(12..)?.as_chunks::<4>();
        let records = words
            .as_chunks::<4>()
            .0
            .iter()
            .take(MOST_TABLES.min(count.into()));
        let tables = records.filter_map(|&[tag, checksum, offset, length]| {
            let [checksum, offset, length] = [checksum, offset, length].map(u32::from_be_bytes);
            let data = file.get(offset as usize..)?.get(..length as usize)?;
            Some(UnpackedTable {
                tag,
                checksum,
                data,
            })
        });
        let tables = tables.collect();
        Some(Self { file, tables })
    }

    /// A WOFF file, with each table compressed if that makes it smaller.
    pub fn woff(&self) -> Vec<u8> {
        let start = 44 + 20 * self.tables.len();
        let (mut directory, mut data) = (Table::new(), Vec::new());
        for table in &self.tables {
            let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
            encoder.write_all(table.data).unwrap();
            let packed =
                std::cmp::min_by_key(table.data.to_vec(), encoder.finish().unwrap(), Vec::len);
            directory = directory
                .bytes(table.tag)
                .uint(4, start + data.len())
                .uint(4, packed.len());
            directory = directory.uint(4, table.data.len()).u32(table.checksum);
            data.extend(padded(packed));
        }
        let header = self.header(b"wOFF", start + data.len()).bytes([0; 24]);
        header.bytes(directory).bytes(data).build()
    }

    /// A WOFF2 file. With `is_transformed`, it says that `glyf` is in WOFF2's own form, such as
    /// [`transformed_glyf`], from which `loca` is rebuilt.
    pub fn woff2(&self, is_transformed: bool) -> Vec<u8> {
        const TAG_FOLLOWS: u8 = 0x3F;
        const UNTRANSFORMED_OUTLINES: u8 = 0xC0;
        let is_outline = |table: &UnpackedTable<'_>| matches!(&table.tag, b"glyf" | b"loca");
        let mut tables = self.tables.clone();
        // `loca` has to follow `glyf`.
        tables.sort_by_key(|table| (is_outline(table), table.tag));
        let (mut directory, mut data) = (Table::new(), Vec::new());
        for table in &tables {
            let is_dropped = is_transformed && table.tag == *b"loca";
            let stored = if is_dropped { &[] } else { table.data };
            let flags = if is_outline(table) && !is_transformed {
                UNTRANSFORMED_OUTLINES
            } else {
                0
            };
            directory = directory.u8(flags | TAG_FOLLOWS).bytes(table.tag);
            directory = directory.bytes(base_128(table.data.len() as u32));
            if is_outline(table) && is_transformed {
                directory = directory.bytes(base_128(stored.len() as u32));
            }
            data.extend(stored);
        }
        let stream = brotli(&data);
        let body = padded([directory.build(), stream.clone()].concat());
        let header = self.header(b"wOF2", 48 + body.len()).uint(4, stream.len());
        header.bytes([0; 24]).bytes(body).build()
    }

    /// The fields that both versions start with.
    fn header(&self, signature: &[u8; 4], file_size: usize) -> Table {
        let header = Table::new()
            .bytes(signature)
            .bytes(&self.file[..4])
            .uint(4, file_size);
        header
            .uint(2, self.tables.len())
            .u16(0)
            .uint(4, self.file.len())
    }
}

/// WOFF2's form of a `glyf` with long offsets and three glyphs: an empty one, a triangle, and a
/// composite of that triangle.
pub fn transformed_glyf() -> Table {
    /// Such a point is on the curve, and has two bytes each for a positive dx and dy.
    const RIGHT_AND_UP: u8 = 127;
    let streams = [
        Table::new().i16s([0, 1, -1]),       // The contours of each glyph.
        Table::new().u8(3),                  // The points of each contour.
        Table::new().u8s([RIGHT_AND_UP; 3]), // The flags of each point.
        Table::new().u16s([0, 0, 500, 0, 0, 500]).u8(0), // Its move, and no instructions.
        Table::new().u16s([0x0002, 1]).u8s([0, 50]), // The component.
        Table::new().u32(1 << 29).i16s([0, 50, 500, 550]), // The box of glyph 2.
        Table::new(),                        // The instructions.
    ];
    let streams = streams.map(Table::build);
    let sizes = streams.iter().map(|stream| stream.len() as u32);
    Table::new()
        .u16s([0, 0, 3, 1])
        .u32s(sizes)
        .bytes(streams.concat())
}

/// WOFF2's number of seven bits to a byte.
pub fn base_128(value: u32) -> Vec<u8> {
    let digits = (0..=value.max(1).ilog(128)).rev();
    digits
        .map(|digit| (value >> (7 * digit)) as u8 & 0x7F | if digit > 0 { 0x80 } else { 0 })
        .collect()
}

/// The longest code for a run of literals stands for at least so many.
const LONG_RUN: usize = 22_594;

/// A Brotli stream of uncompressed blocks. Only a long run of zeros at the end is compressed.
fn brotli(data: &[u8]) -> Vec<u8> {
    const LAST_AND_EMPTY: u8 = 0b11;
    let zeros = data
        .iter()
        .skip(1)
        .rev()
        .take_while(|&&byte| byte == 0)
        .count();
    let zeros = if zeros > 1 << 16 {
        zeros.min(1 << 20)
    } else {
        0
    };
    let data = &data[..data.len() - zeros];
    let mut stream = Vec::new();
    for block in data.chunks(1 << 16) {
        // From the lowest bit: not the last, four nibbles of length, the length less one, uncompressed.
        let header = (block.len() as u32 - 1) << 3 | 1 << 19;
        // The stream starts with a 0 bit, for a window of 64 KiB.
        stream.extend(&(header << u32::from(stream.is_empty())).to_le_bytes()[..3]);
        stream.extend(block);
    }
    stream.extend(if zeros > 0 {
        last_block_of_zeros(zeros)
    } else {
        vec![LAST_AND_EMPTY]
    });
    stream
}

/// Each prefix code of this block has one symbol, which then takes no bits at all.
fn last_block_of_zeros(count: usize) -> Vec<u8> {
    const ONE_SYMBOL: (usize, u32) = (0b0001, 4);
    // Each field is a value and its number of bits.
    let fields = [
        (0b01, 2), // The block is the last, and is not empty.
        (1, 2),    // Its length has five nibbles.
        (count - 1, 20),
        (0, 13), // It has one of each kind of code, with the simplest settings.
        ONE_SYMBOL,
        (0, 8), // The only literal is 0.
        ONE_SYMBOL,
        (504, 10), // The only command inserts a long run.
        ONE_SYMBOL,
        (0, 6), // The only distance is never used.
        (count - LONG_RUN, 24),
    ];
    let bits = fields.iter().rev().fold(0_u128, |bits, &(value, width)| {
        bits << width | value as u128
    });
    let width: u32 = fields.iter().map(|&(_, width)| width).sum();
    bits.to_le_bytes()[..width.div_ceil(8) as usize].to_vec()
}
