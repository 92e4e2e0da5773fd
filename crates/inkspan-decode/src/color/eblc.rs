//! `EBLC`, `CBLC` and `bloc`, which share one layout: they find a glyph's bitmap in another table.
//!
//! Specifications: <https://learn.microsoft.com/typography/opentype/spec/eblc> and
//! <https://learn.microsoft.com/typography/opentype/spec/cblc>

use super::strike_choice::is_better;
use crate::limits::{BITMAP_STRIKES, Budget};
use crate::read::cursor::{Array, Cursor, Truncated, read_at, tail};
use crate::{Error, Face, GlyphId, Tag};

/// Each table that locates bitmaps, with the table that holds them.
const TABLES: [(Tag, Tag); 3] = [
    (Tag::new(b"CBLC"), Tag::new(b"CBDT")),
    (Tag::new(b"EBLC"), Tag::new(b"EBDT")),
    (Tag::new(b"bloc"), Tag::new(b"bdat")),
];

const STRIKE_SIZE: usize = 48;
const SMALL_METRICS_SIZE: usize = 5;
const BIG_METRICS_SIZE: usize = 8;

/// The bits to a pixel of a colour strike.
const COLOR_DEPTH: u8 = 32;

/// One size of a font's bitmaps.
#[derive(Clone, Copy, Debug)]
pub struct Strike<'a> {
    /// The table that holds the bitmaps.
    pub table: Tag,
    /// The pixels to an em across.
    pub width: u8,
    /// The pixels to an em down, which is the strike's size.
    pub size: u8,
    /// The bits to a pixel.
    pub depth: u8,
    /// The pixels from the baseline up to the top of a line.
    pub ascent: i8,
    /// The same to its bottom, which is negative in most fonts.
    pub descent: i8,
    /// The list of ranges of glyphs, with all that follows it.
    list: &'a [u8],
    range_count: u32,
    images: &'a [u8],
}

/// A glyph's bitmap as it is stored.
#[derive(Clone, Copy, Debug)]
pub struct Stored<'a> {
    /// The strike that holds it.
    pub strike: Strike<'a>,
    /// The number of the image format.
    pub format: u16,
    /// The metrics, from the image or else from the index. They are empty if both lack them.
    pub metrics: &'a [u8],
    /// The bytes after the metrics.
    pub body: &'a [u8],
}

impl<'a> Strike<'a> {
    /// Returns whether the bitmaps have colours of their own.
    pub fn is_color(&self) -> bool {
        self.depth == COLOR_DEPTH
            || (self.table == TABLES[0].1 && !matches!(self.depth, 1 | 2 | 4 | 8))
    }

    /// Returns the glyph's bitmap. A damaged index counts as having none.
    pub(super) fn find(
        &self,
        glyph: u16,
        budget: &mut Budget,
    ) -> Result<Option<Stored<'a>>, Error> {
        let ranges = Cursor::new(self.list).array(self.range_count as usize);
        let ranges: Array<(u16, u16, u32)> = ranges.unwrap_or_default();
        // Strikes may share their ranges, so the size of the table alone does not bound the work.
        budget.spend(ranges.len())?;
        let range = ranges
            .iter()
            .find(|&(first, last, _)| (first..=last).contains(&glyph));
        Ok(range.and_then(|(first, _, offset)| self.in_subtable(offset, first, glyph).ok()?))
    }

    /// Looks in the index subtable at `offset`, which covers the glyphs from `first` on.
    fn in_subtable(
        &self,
        offset: u32,
        first: u16,
        glyph: u16,
    ) -> Result<Option<Stored<'a>>, Truncated> {
        let mut subtable = Cursor::at(self.list, offset as usize)?;
        let (index_format, format, images_offset): (u16, u16, u32) = subtable.read()?;
        let range = image_range(subtable, index_format, first, glyph)?;
        let Some((start, end)) = range.filter(|(start, end)| start < end) else {
            return Ok(None);
        };
        let onwards = tail(tail(self.images, images_offset as usize)?, start as usize)?;
        let mut image = Cursor::new(&onwards[..onwards.len().min((end - start) as usize)]);
        let metrics = match (format, index_format) {
            (1 | 2 | 8 | 17, _) => image.bytes(SMALL_METRICS_SIZE)?,
            (6 | 7 | 9 | 18, _) => image.bytes(BIG_METRICS_SIZE)?,
            // The metrics follow the size that all of the subtable's images have.
            (_, 2 | 5) => Cursor::at(subtable.rest(), 4)?.bytes(BIG_METRICS_SIZE)?,
            _ => &[],
        };
        Ok(Some(Stored {
            strike: *self,
            format,
            metrics,
            body: image.rest(),
        }))
    }
}

/// Returns the strikes of all three tables, in stored order. A damaged list ends early.
pub fn strikes<'a>(face: &Face<'a>) -> impl Iterator<Item = Strike<'a>> {
    TABLES.into_iter().flat_map(|(index_tag, table)| {
        let index = face.table(index_tag).unwrap_or_default();
        let images = face.table(table).unwrap_or_default();
        let count: u32 = read_at(index, 4).unwrap_or(0);
        let records = index
            .get(8..)
            .unwrap_or_default()
            .as_chunks::<STRIKE_SIZE>()
            .0;
        records
            .iter()
            .take(BITMAP_STRIKES.most.min(count as usize))
            .filter_map(move |record| {
                let (offset, _list_size, range_count): (u32, u32, u32) = read_at(record, 0).ok()?;
                let (ascent, descent) = read_at(record, 16).ok()?;
                let (width, size, depth) = read_at(record, 44).ok()?;
                Some(Strike {
                    table,
                    width,
                    size,
                    depth,
                    ascent,
                    descent,
                    list: index.get(offset as usize..)?,
                    range_count,
                    images,
                })
            })
    })
}

/// Returns the glyph's bitmap from the colour or the grey strike that serves `size` best.
pub fn find<'a>(
    face: &Face<'a>,
    glyph: GlyphId,
    size: f32,
    is_color: bool,
) -> Result<Option<Stored<'a>>, Error> {
    let Some(glyph) = glyph.to_u16() else {
        return Ok(None);
    };
    let budget = &mut Budget::new();
    let mut best: Option<Stored<'a>> = None;
    for strike in strikes(face).filter(|strike| strike.is_color() == is_color) {
        if is_better(
            strike.size.into(),
            best.map(|best| best.strike.size.into()),
            size,
        ) {
            best = strike.find(glyph, budget)?.or(best);
        }
    }
    Ok(best)
}

/// Returns the first strike in which the glyph has a bitmap with ink.
pub(crate) fn first_with_ink<'a>(
    face: &Face<'a>,
    glyph: u16,
    budget: &mut Budget,
) -> Result<Option<Strike<'a>>, Error> {
    for strike in strikes(face) {
        let body = strike
            .find(glyph, budget)?
            .map_or(&[][..], |stored| stored.body);
        budget.spend(body.len())?;
        // Fonts with both outlines and bitmaps have a blank bitmap for the space.
        if body.iter().any(|&byte| byte != 0) {
            return Ok(Some(strike));
        }
    }
    Ok(None)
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
            let entries: Array<(u16, u16)> = Array::new(body.rest());
            // That entry's glyph can be any number, so it must stay out of the search.
            body.array::<(u16, u16)>(count as usize)?
                .search(|(other, _)| other < glyph)
                .filter(|(_, (other, _))| *other == glyph)
                .and_then(|(index, (_, start))| Some(widen((start, entries.get(index + 1)?.1))))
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
