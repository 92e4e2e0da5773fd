//! Finds a glyph in the tables of embedded bitmaps.
//!
//! Specifications: <https://learn.microsoft.com/typography/opentype/spec/sbix>,
//! <https://learn.microsoft.com/typography/opentype/spec/eblc> and
//! <https://learn.microsoft.com/typography/opentype/spec/ebdt>

use crate::Error;
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Truncated, read_at, tail};

/// Each table that locates bitmaps, with the table that holds them. All three share one layout.
pub(super) const TABLES: [(&[u8; 4], &[u8; 4]); 3] =
    [(b"CBLC", b"CBDT"), (b"EBLC", b"EBDT"), (b"bloc", b"bdat")];

/// The number of bitmap strikes that are searched. A glyph is looked for in each of them, and real
/// fonts have a dozen.
const MOST_STRIKES: usize = 256;

/// Returns whether any strike of `sbix` has an image for the glyph.
pub(super) fn has_sbix_image(sbix: &[u8], glyph: u16) -> Result<bool, Truncated> {
    const STRIKE_HEADER_SIZE: usize = 4;
    const IMAGE_HEADER_SIZE: u32 = 8;
    let count: u32 = read_at(sbix, 4)?;
    let strikes: Array<u32> = Cursor::at(sbix, 8)?.array(count as usize)?;
    let image_range = |strike: u32| {
        let strike = tail(sbix, strike as usize)?;
        read_at::<(u32, u32)>(strike, STRIKE_HEADER_SIZE + 4 * usize::from(glyph))
    };
    let mut images = strikes.iter().take(MOST_STRIKES).flat_map(image_range);
    Ok(images.any(|(start, end)| end.saturating_sub(start) > IMAGE_HEADER_SIZE))
}

/// Returns whether any strike in a pair of [`TABLES`] has a bitmap with ink for the glyph.
pub(super) fn has_bitmap(
    locations: &[u8],
    data: &[u8],
    glyph: u16,
    budget: &mut Budget,
) -> Result<bool, Error> {
    const STRIKE_SIZE: usize = 48;
    let mut strikes = Cursor::at(locations, 8)?;
    let strike_count: u32 = read_at(locations, 4)?;
    for _ in (0..strike_count).take(MOST_STRIKES) {
        let (offset, _size, count): (u32, u32, u32) = read_at(strikes.bytes(STRIKE_SIZE)?, 0)?;
        let list = tail(locations, offset as usize)?;
        let ranges: Array<(u16, u16, u32)> = Cursor::new(list).array(count as usize)?;
        // Strikes may share their ranges, so the size of the table alone does not bound the work.
        budget.spend(ranges.len())?;
        let range = ranges
            .iter()
            .find(|&(first, last, _)| (first..=last).contains(&glyph));
        let Some((first, _, offset)) = range else {
            continue;
        };
        let pixels = bitmap_pixels(Cursor::at(list, offset as usize)?, data, first, glyph)?;
        budget.spend(pixels.len())?;
        // Fonts with both outlines and bitmaps have a blank bitmap for the space.
        if pixels.iter().any(|&byte| byte != 0) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Returns the bytes after the metrics of the glyph's bitmap, or no bytes if it has none. The index
/// `subtable` covers the glyphs from `first` on.
fn bitmap_pixels<'a>(
    mut subtable: Cursor<'_>,
    data: &'a [u8],
    first: u16,
    glyph: u16,
) -> Result<&'a [u8], Truncated> {
    const BIG_METRICS_SIZE: usize = 8;
    const SMALL_METRICS_SIZE: usize = 5;
    let (index_format, image_format, images_offset): (u16, u16, u32) = subtable.read()?;
    let (start, end) = image_range(subtable, index_format, first, glyph)?.unwrap_or_default();
    let metrics_size = match image_format {
        1 | 2 | 8 | 17 => SMALL_METRICS_SIZE,
        6 | 7 | 9 | 18 => BIG_METRICS_SIZE,
        _ => 0,
    };
    let images = tail(data, images_offset as usize)?;
    let image = images.get(start as usize..end as usize).unwrap_or_default();
    Ok(image.get(metrics_size..).unwrap_or_default())
}

/// Returns where the glyph's image starts and ends, from the `body` of an index subtable.
fn image_range(
    mut body: Cursor<'_>,
    index_format: u16,
    first: u16,
    glyph: u16,
) -> Result<Option<(u32, u32)>, Truncated> {
    let index = usize::from(glyph - first);
    let widen = |(start, end): (u16, u16)| (start.into(), end.into());
    let of_equal_size = |size: u32, index: usize| {
        let start = size.saturating_mul(index as u32);
        (start, start.saturating_add(size))
    };
    Ok(match index_format {
        // Every glyph of the range has a 32-bit offset.
        1 => Some(read_at(body.rest(), 4 * index)?),
        // Every glyph of the range has an image of the same size.
        2 => Some(of_equal_size(body.read()?, index)),
        // Every glyph of the range has a 16-bit offset.
        3 => Some(widen(read_at(body.rest(), 2 * index)?)),
        // The listed glyphs have an offset each, and one more entry ends the last image.
        4 => {
            let count: u32 = body.read()?;
            let listed: Array<(u16, u16)> = body.array((count as usize).saturating_add(1))?;
            listed
                .search(|(other, _)| other < glyph)
                .filter(|(_, (other, _))| *other == glyph)
                .and_then(|(index, (_, start))| Some(widen((start, listed.get(index + 1)?.1))))
        }
        // The listed glyphs have images of the same size.
        5 => {
            let (size, _metrics, count): (u32, i64, u32) = body.read()?;
            body.array(count as usize)?
                .search(|other: u16| other < glyph)
                .filter(|(_, other)| *other == glyph)
                .map(|(index, _)| of_equal_size(size, index))
        }
        _ => None,
    })
}
