//! Whether a glyph exists in colour or as a bitmap. Pictures are never drawn, but a glyph that has
//! nothing else must not pass for a space.

use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, Truncated, read_at, tail};
use crate::{Error, Face, GlyphId, Tag};

/// Each table that locates bitmaps, and the table that holds them.
const BITMAP_TABLES: [(&[u8; 4], &[u8; 4]); 3] =
    [(b"CBLC", b"CBDT"), (b"EBLC", b"EBDT"), (b"bloc", b"bdat")];

/// Every blank glyph is looked for in each. Fonts have a dozen.
const MOST_STRIKES: usize = 256;

/// A damaged table has no pictures.
#[cold]
pub(crate) fn has_picture(face: &Face<'_>, glyph: GlyphId) -> bool {
    let Ok(glyph) = u16::try_from(glyph.get()) else {
        return false;
    };
    let table = |tag| face.table(Tag::new(tag)).unwrap_or_default();
    has_layers(table(b"COLR"), glyph) == Ok(true)
        || has_paint(table(b"COLR"), glyph) == Ok(true)
        || has_document(table(b"SVG "), glyph) == Ok(true)
        || has_image(table(b"sbix"), glyph) == Ok(true)
        || BITMAP_TABLES
            .iter()
            .any(|&(places, data)| has_bitmap(table(places), table(data), glyph) == Ok(true))
}

/// The bytes that the 32-bit offset at `field` leads to. An offset of 0 leads to none.
fn follow(table: &[u8], field: usize) -> Result<Cursor<'_>, Truncated> {
    match read_at::<u32>(table, field)? {
        0 => Ok(Cursor::default()),
        offset => Cursor::at(table, offset as usize),
    }
}

/// `COLR` version 0.
fn has_layers(colr: &[u8], glyph: u16) -> Result<bool, Truncated> {
    let bases: Array<(u16, u16, u16)> = follow(colr, 4)?.array(read_at::<u16>(colr, 2)?.into())?;
    let base = bases.search(|(base, ..)| base < glyph);
    Ok(base.is_some_and(|(_, (base, _, layer_count))| base == glyph && layer_count > 0))
}

/// `COLR` version 1.
fn has_paint(colr: &[u8], glyph: u16) -> Result<bool, Truncated> {
    if read_at::<u16>(colr, 0)? == 0 {
        return Ok(false);
    }
    let mut list = follow(colr, 14)?;
    let bases: Array<(u16, u32)> = list
        .read()
        .and_then(|count: u32| list.array(count as usize))?;
    Ok(bases
        .search(|(base, _)| base < glyph)
        .is_some_and(|(_, (base, _))| base == glyph))
}

fn has_document(svg: &[u8], glyph: u16) -> Result<bool, Truncated> {
    let documents: Array<(u16, u16, (u32, u32))> = follow(svg, 2)?.counted_array()?;
    Ok(documents
        .search(|(_, last, _)| last < glyph)
        .is_some_and(|(_, (first, ..))| first <= glyph))
}

fn has_image(sbix: &[u8], glyph: u16) -> Result<bool, Truncated> {
    const IMAGE_HEADER: u32 = 8;
    let strikes: Array<u32> = Cursor::at(sbix, 8)?.array(read_at::<u32>(sbix, 4)? as usize)?;
    let bounds = |strike: u32| {
        read_at::<(u32, u32)>(tail(sbix, strike as usize)?, 4 + 4 * usize::from(glyph))
    };
    let mut images = strikes.iter().take(MOST_STRIKES).flat_map(bounds);
    Ok(images.any(|(start, end)| end.saturating_sub(start) > IMAGE_HEADER))
}

fn has_bitmap(places: &[u8], data: &[u8], glyph: u16) -> Result<bool, Error> {
    const STRIKE_SIZE: usize = 48;
    // Strikes may share their ranges, so the size of the table alone does not bound the work.
    let mut budget = Budget::default();
    let mut strikes = Cursor::at(places, 8)?;
    for _ in (0..read_at::<u32>(places, 4)?).take(MOST_STRIKES) {
        let (offset, _size, count): (u32, u32, u32) = read_at(strikes.bytes(STRIKE_SIZE)?, 0)?;
        let list = tail(places, offset as usize)?;
        let ranges: Array<(u16, u16, u32)> = Cursor::new(list).array(count as usize)?;
        budget.spend(ranges.len())?;
        if let Some((first, _, offset)) = ranges
            .iter()
            .find(|range| (range.0..=range.1).contains(&glyph))
        {
            let pixels = bitmap_pixels(Cursor::at(list, offset as usize)?, data, first, glyph)?;
            budget.spend(pixels.len())?;
            // Fonts with outlines and bitmaps have a blank bitmap for the space.
            if pixels.iter().any(|&byte| byte != 0) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The data after the metrics of `glyph`, in a range that starts at `first`. Empty if there is none.
fn bitmap_pixels<'a>(
    mut range: Cursor<'_>,
    data: &'a [u8],
    first: u16,
    glyph: u16,
) -> Result<&'a [u8], Truncated> {
    const BIG_METRICS: usize = 8;
    const SMALL_METRICS: usize = 5;
    let (index_format, image_format, images): (u16, u16, u32) = range.read()?;
    let place = usize::from(glyph - first);
    let widen = |(start, end): (u16, u16)| (start.into(), end.into());
    let of_equal_size = |size: u32, place: usize| {
        let start = size.saturating_mul(place as u32);
        (start, start.saturating_add(size))
    };
    let bounds: Option<(u32, u32)> = match index_format {
        1 => Some(read_at(range.rest(), 4 * place)?),
        2 => Some(of_equal_size(range.read()?, place)),
        3 => Some(widen(read_at(range.rest(), 2 * place)?)),
        4 => {
            let count: u32 = range.read()?;
            let listed: Array<(u16, u16)> = range.array((count as usize).saturating_add(1))?;
            let found = listed
                .search(|(other, _)| other < glyph)
                .filter(|(_, (other, _))| *other == glyph);
            found.and_then(|(place, (_, start))| Some(widen((start, listed.get(place + 1)?.1))))
        }
        5 => {
            let (size, _metrics, count): (u32, i64, u32) = range.read()?;
            let found = range
                .array(count as usize)?
                .search(|other: u16| other < glyph);
            found
                .filter(|(_, other)| *other == glyph)
                .map(|(place, _)| of_equal_size(size, place))
        }
        _ => None,
    };
    let metrics_size = match image_format {
        1 | 2 | 8 | 17 => SMALL_METRICS,
        6 | 7 | 9 | 18 => BIG_METRICS,
        _ => 0,
    };
    let (start, end) = bounds.unwrap_or_default();
    let image = tail(data, images as usize)?
        .get(start as usize..end as usize)
        .unwrap_or_default();
    Ok(image.get(metrics_size..).unwrap_or_default())
}
