//! `sbix`: a picture file for each glyph, in several sizes.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/sbix>

use super::strike_choice::is_better;
use crate::limits::{BITMAP_ALIASES, BITMAP_STRIKES};
use crate::read::cursor::{Array, Cursor, Truncated, read_at, tail};
use crate::{Error, Face, GlyphId, OutlineFormat, Tag};

/// The table's tag.
pub const TAG: Tag = Tag::new(b"sbix");

/// A PNG file, and where it goes.
#[derive(Clone, Copy, Debug)]
pub struct SbixPicture<'a> {
    /// The file.
    pub png: &'a [u8],
    /// The strike's size in pixels per em.
    pub size: u16,
    /// From the pen to the left edge, in the strike's pixels.
    pub left: i32,
    /// From the baseline up to the bottom edge, in the strike's pixels.
    pub bottom: i32,
    /// Whether the picture is mirrored from left to right, in its place.
    pub is_flipped: bool,
}

/// One size of the font's pictures.
#[derive(Clone, Copy)]
struct Strike<'a> {
    size: u16,
    data: &'a [u8],
}

/// What a strike stores for a glyph.
struct Entry<'a> {
    origin: (i16, i16),
    kind: [u8; 4],
    data: &'a [u8],
}

impl<'a> Strike<'a> {
    fn entry(self, glyph: u16) -> Result<Entry<'a>, Truncated> {
        const HEADER_SIZE: usize = 4;
        let (start, end): (u32, u32) = read_at(self.data, HEADER_SIZE + 4 * usize::from(glyph))?;
        let bytes = tail(self.data, start as usize)?;
        let length = bytes.len().min(end.saturating_sub(start) as usize);
        let mut cursor = Cursor::new(&bytes[..length]);
        let (origin, kind): (_, Tag) = cursor.read()?;
        Ok(Entry {
            origin,
            kind: kind.to_bytes(),
            data: cursor.rest(),
        })
    }

    /// Follows a glyph's aliases to a PNG file. The result has only the offsets that are stored.
    fn picture(self, mut glyph: u16, glyph_count: u32) -> Result<Option<SbixPicture<'a>>, Error> {
        let mut is_flipped = false;
        for _ in 0..=BITMAP_ALIASES.most {
            let Some(entry) = self
                .entry(glyph)
                .ok()
                .filter(|_| u32::from(glyph) < glyph_count)
            else {
                return Ok(None);
            };
            match (&entry.kind, read_at(entry.data, 0)) {
                (b"png ", Ok(_)) => {
                    return Ok(Some(SbixPicture {
                        png: entry.data,
                        size: self.size,
                        left: entry.origin.0.into(),
                        bottom: entry.origin.1.into(),
                        is_flipped,
                    }));
                }
                (b"dupe" | b"flip", Ok(other)) => {
                    is_flipped ^= &entry.kind == b"flip";
                    glyph = other;
                }
                _ => return Ok(None),
            }
        }
        Err(BITMAP_ALIASES.exceeded())
    }
}

/// Returns the strikes in stored order. A damaged list counts as empty.
fn strikes<'a>(face: &Face<'a>) -> impl Iterator<Item = Strike<'a>> + use<'a> {
    let table = face.table(TAG).unwrap_or_default();
    let offsets = Cursor::at(table, 4).and_then(|mut cursor| cursor.long_counted_array());
    let offsets: Array<u32> = offsets.unwrap_or_default();
    offsets
        .iter()
        .take(BITMAP_STRIKES.most)
        .filter_map(|offset| {
            let data = table.get(offset as usize..)?;
            let size = read_at(data, 0).ok()?;
            Some(Strike { size, data })
        })
}

/// Returns the size of each strike, in pixels per em.
pub fn strike_sizes<'a>(face: &Face<'a>) -> impl Iterator<Item = u16> + use<'a> {
    strikes(face).map(|strike| strike.size)
}

/// Returns whether any strike has a picture of the glyph, of a type that the specification names.
pub(crate) fn has_picture(face: &Face<'_>, glyph: u16) -> bool {
    strikes(face)
        .flat_map(|strike| strike.entry(glyph))
        .any(|entry| {
            let is_known = matches!(&entry.kind, b"png " | b"jpg " | b"tiff" | b"dupe" | b"flip");
            is_known && !entry.data.is_empty()
        })
}

/// Returns the glyph's PNG file from the strike that serves `size` best.
pub fn find<'a>(
    face: &Face<'a>,
    glyph: GlyphId,
    size: f32,
) -> Result<Option<SbixPicture<'a>>, Error> {
    let Some(id) = glyph.to_u16() else {
        return Ok(None);
    };
    let mut best: Option<SbixPicture<'a>> = None;
    for strike in strikes(face) {
        if is_better(strike.size, best.map(|best| best.size), size) {
            best = strike.picture(id, face.glyph_count())?.or(best);
        }
    }
    if let Some(picture) = &mut best
        && let Some((left, bottom)) = outline_corner(face, glyph)
    {
        let units_per_em = i32::from(face.units_per_em());
        let to_pixels =
            |units: i16| (i32::from(units) * i32::from(picture.size)).div_euclid(units_per_em);
        picture.left = picture.left.saturating_add(to_pixels(left));
        picture.bottom = picture.bottom.saturating_add(to_pixels(bottom));
    }
    Ok(best)
}

/// Returns the left bearing and the stored yMin of a glyph that has `glyf` contours. The offsets of
/// its pictures count from there, and not from the pen.
fn outline_corner(face: &Face<'_>, glyph: GlyphId) -> Option<(i16, i16)> {
    let glyf = face
        .tables
        .glyf
        .filter(|_| face.outline_format() == Some(OutlineFormat::Glyf))?;
    let header = glyf.get(face.loca.range(glyph).ok()?)?;
    let (contour_count, _x_min, y_min): (i16, i16, i16) = read_at(header, 0).ok()?;
    (contour_count > 0).then(|| (face.hmtx.bearing(glyph), y_min))
}
