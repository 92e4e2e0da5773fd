//! `sbix`, and the pairs of tables such as `EBLC` and `EBDT`, with the PNG files that go in them.

use super::{FontBuilder, Table};

/// A PNG file of any type. A `palette` has red, green, blue and alpha for each index.
pub fn png_file(width: u32, color: png::ColorType, samples: &[u8], palette: &[[u8; 4]]) -> Vec<u8> {
    let height = samples.len() / color.samples() / width as usize;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height as u32);
    encoder.set_color(color);
    if !palette.is_empty() {
        encoder.set_palette(
            palette
                .iter()
                .flat_map(|entry| &entry[..3])
                .copied()
                .collect::<Vec<u8>>(),
        );
        encoder.set_trns(palette.iter().map(|entry| entry[3]).collect::<Vec<u8>>());
    }
    let mut writer = encoder.write_header().expect("the header is valid");
    writer
        .write_image_data(samples)
        .expect("the rows are whole");
    writer.finish().expect("memory takes any bytes");
    file
}

/// A PNG file of RGBA pixels.
pub fn rgba_png(width: u32, pixels: &[[u8; 4]]) -> Vec<u8> {
    png_file(width, png::ColorType::Rgba, pixels.as_flattened(), &[])
}

/// What an `sbix` strike stores for one glyph.
pub fn sbix_entry(origin: [i16; 2], kind: &[u8; 4], data: impl Into<Vec<u8>>) -> Vec<u8> {
    Table::new().i16s(origin).bytes(kind).bytes(data).build()
}

/// `sbix`, from each strike's size and its entry for every glyph from 0 on. An entry may be empty.
pub fn sbix(strikes: &[(u16, &[Vec<u8>])]) -> Table {
    let strike = |&(size, entries): &(u16, &[Vec<u8>])| {
        let offsets = offsets(4 + 4 * (entries.len() + 1), entries);
        Table::new()
            .u16s([size, 72])
            .u32s(offsets)
            .bytes(entries.concat())
    };
    Table::new()
        .u16s([1, 1])
        .u32(strikes.len() as u32)
        .offsets(4, strikes.iter().map(strike))
}

/// Returns where each part starts, and where the last ends.
fn offsets(start: usize, parts: &[Vec<u8>]) -> Vec<u32> {
    let end_of = |count: usize| start + parts[..count].iter().map(Vec::len).sum::<usize>();
    (0..=parts.len())
        .map(|count| end_of(count) as u32)
        .collect()
}

/// The width, the height, the left edge, the top edge and the advance of a bitmap.
pub type Metrics = (u8, u8, i8, i8, u8);

/// One glyph of a [`BitmapStrike`], in an index subtable of its own.
#[derive(Clone, Debug)]
pub struct StoredBitmap {
    /// The glyph.
    pub glyph: u16,
    /// The format of the index subtable, from 1 to 5.
    pub index_format: u16,
    /// The format of the image.
    pub format: u16,
    /// The metrics, which go where the formats say.
    pub metrics: Metrics,
    /// The bits, the PNG file, or the count and the records of the components.
    pub body: Vec<u8>,
}

impl StoredBitmap {
    /// A bitmap in the usual index format for its image format.
    pub fn new(glyph: u16, format: u16, metrics: Metrics, body: impl Into<Vec<u8>>) -> Self {
        Self {
            glyph,
            index_format: if matches!(format, 5 | 19) { 2 } else { 1 },
            format,
            metrics,
            body: body.into(),
        }
    }

    fn small_metrics(&self) -> Table {
        let (width, height, left, top, advance) = self.metrics;
        Table::new()
            .u8s([height, width])
            .i8s([left, top])
            .u8(advance)
    }

    fn big_metrics(&self) -> Table {
        self.small_metrics().u8s([0; 3])
    }

    fn image(&self) -> Vec<u8> {
        let header = match self.format {
            1 | 2 | 17 => self.small_metrics(),
            8 => self.small_metrics().u8(0),
            6 | 7 | 9 | 18 => self.big_metrics(),
            _ => Table::new(),
        };
        let length = (self.format >= 17).then_some(self.body.len() as u32);
        header.u32s(length).bytes(self.body.clone()).build()
    }

    fn subtable(&self, offset: usize) -> Table {
        let length = self.image().len();
        let header = Table::new()
            .u16s([self.index_format, self.format])
            .u32(offset as u32);
        match self.index_format {
            1 => header.u32s([0, length as u32]),
            2 => header.u32(length as u32).bytes(self.big_metrics()),
            3 => header.u16s([0, length as u16]),
            4 => header.u32(1).u16s([self.glyph, 0, 0, length as u16]),
            _ => header
                .u32(length as u32)
                .bytes(self.big_metrics())
                .u32(1)
                .u16(self.glyph),
        }
    }
}

/// A size in pixels per em, the bits to a pixel, and the glyphs. Its lines rise to three quarters of
/// the size, and fall by the rest.
pub type BitmapStrike<'a> = (u8, u8, &'a [StoredBitmap]);

/// Adds a table that locates bitmaps and one that holds them, under the given tags.
pub fn with_bitmaps(
    font: FontBuilder,
    [index_tag, data_tag]: [&[u8; 4]; 2],
    strikes: &[BitmapStrike<'_>],
) -> FontBuilder {
    let mut data = vec![0, 2, 0, 0];
    let mut index = Table::new().u16s([2, 0]).u32(strikes.len() as u32);
    for &(size, depth, bitmaps) in strikes {
        let mut list = Table::new();
        for bitmap in bitmaps {
            list = list
                .u16s([bitmap.glyph; 2])
                .offset(4, bitmap.subtable(data.len()));
            data.extend(bitmap.image());
        }
        let descent = (size / 4) as i8;
        index = index
            .offset(4, list)
            .u32s([0, bitmaps.len() as u32, 0])
            .i8s([(size - size / 4) as i8, -descent])
            .u8s([0; 22])
            .u16s([0, u16::MAX])
            .u8s([size, size, depth, 1]);
    }
    font.table(index_tag, index).table(data_tag, data)
}

/// Packs rows of digits, in which `.` is 0 and `#` is the greatest value, at `depth` bits each.
pub fn pack_rows(rows: &[&str], depth: usize, are_padded: bool) -> Vec<u8> {
    let mut bits = Vec::new();
    for row in rows {
        for digit in row.chars() {
            let value = if digit == '#' {
                255
            } else {
                digit.to_digit(16).unwrap_or(0)
            };
            bits.extend((0..depth).rev().map(|bit| ((value >> bit) & 1) as u8));
        }
        if are_padded {
            bits.resize(bits.len().next_multiple_of(8), 0);
        }
    }
    bits.resize(bits.len().next_multiple_of(8), 0);
    bits.chunks(8)
        .map(|byte| byte.iter().fold(0, |sum, bit| (sum << 1) | bit))
        .collect()
}
