//! Finds a glyph in `glyf`, and reads its header.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>, "Glyph headers".

use core::ops::Range;

use inkspan_simd::CACHE_LINE;

use crate::error::InTable;
use crate::read::cursor::{Cursor, Truncated, read_at, tail};
use crate::tables::hmtx::Hmtx;
use crate::tables::loca;
use crate::{Error, Face, GlyphId, Tag};

pub(super) const TAG: Tag = Tag::new(b"glyf");

/// Every glyph ends with phantom points for its left, right, top and bottom metrics.
pub(super) const PHANTOM_COUNT: usize = 4;

/// The kind of a glyph, which its stored number of contours tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Simple { contour_count: usize },
    Composite,
    VariableComposite,
}

/// The values that place a glyph's phantom points: the id of its metrics, and the top left corner of
/// its stored box.
///
/// They share one word, because a CPU stalls if it copies as a whole what it has just stored in parts.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Anchor(u64);

impl Anchor {
    #[inline(always)]
    fn new(id: GlyphId, x_min: i16, y_max: i16) -> Self {
        let corner = u64::from(x_min.cast_unsigned()) | (u64::from(y_max.cast_unsigned()) << 16);
        Self(u64::from(id.get()) | (corner << 32))
    }

    #[inline(always)]
    pub(super) fn id(self) -> GlyphId {
        GlyphId::new(self.0 as u32)
    }

    #[inline(always)]
    fn x_min(self) -> i16 {
        (self.0 >> 32) as i16
    }

    #[inline(always)]
    fn y_max(self) -> i16 {
        (self.0 >> 48) as i16
    }

    /// Returns the x of the left and the right phantom point.
    #[inline]
    pub(super) fn horizontal(self, face: &Face<'_>) -> [i32; 2] {
        let left = i32::from(self.x_min()) - i32::from(face.hmtx.bearing(self.id()));
        [left, left + i32::from(face.hmtx.advance(self.id()))]
    }

    /// Returns the y of the top and the bottom phantom point.
    #[inline]
    pub(super) fn vertical(self, metrics: &VerticalMetrics<'_>) -> [i32; 2] {
        match *metrics {
            VerticalMetrics::PerGlyph(vmtx) => {
                let top = i32::from(self.y_max()) + i32::from(vmtx.bearing(self.id()));
                [top, top - i32::from(vmtx.advance(self.id()))]
            }
            VerticalMetrics::Line {
                ascender,
                descender,
            } => [ascender.into(), descender.into()],
        }
    }
}

/// Where the top and bottom phantom points come from.
#[derive(Clone, Copy, Debug)]
pub(super) enum VerticalMetrics<'a> {
    PerGlyph(Hmtx<'a>),
    Line { ascender: i16, descender: i16 },
}

impl<'a> VerticalMetrics<'a> {
    /// Takes the metrics from `vmtx`, or else from `OS/2`, or else from `hhea`.
    pub(super) fn new(face: &Face<'a>) -> Self {
        const TYPO_ASCENDER_OFFSET: usize = 68;
        face.vmtx().map(Self::PerGlyph).unwrap_or_else(|| {
            let os2 = face.table(Tag::new(b"OS/2")).unwrap_or_default();
            let typographic = read_at(os2, TYPO_ASCENDER_OFFSET);
            let (ascender, descender) =
                typographic.unwrap_or((face.hhea().ascender, face.hhea().descender));
            Self::Line {
                ascender,
                descender,
            }
        })
    }
}

/// A glyph whose header has been read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glyph<'a> {
    pub kind: Kind,
    pub anchor: Anchor,
    /// The bytes after the header. They run on to the end of the file, so that a vector can be loaded
    /// from the glyph's last byte.
    pub onwards: &'a [u8],
    /// How many bytes of `onwards` are the glyph's own.
    pub length: usize,
}

impl<'a> Glyph<'a> {
    const HEADER_SIZE: usize = 10;

    #[inline(always)]
    pub(super) fn find(face: &Face<'a>, id: GlyphId) -> Result<Self, Error> {
        if id.get() >= face.glyph_count() {
            return Err(Error::malformed(
                "a component is a glyph that the font lacks",
            ));
        }
        let range = match face.loca.range(id) {
            Ok(range) => range,
            Err(Truncated) => Self::open_ended_range(face, id)?,
        };
        let empty = Self {
            kind: Kind::Simple { contour_count: 0 },
            anchor: Anchor::new(id, 0, 0),
            onwards: &[],
            length: 0,
        };
        if range.start == range.end {
            return Ok(empty);
        }
        let data = tail(face.tables.glyf.unwrap_or_default(), range.start)?;
        // Some fonts' last offset lies past the table, and some store their glyphs out of order.
        let length = range.end.wrapping_sub(range.start).min(data.len());
        let length = length.checked_sub(Self::HEADER_SIZE).ok_or(Truncated)?;
        prefetch_points(data, Self::HEADER_SIZE + length);
        let mut cursor = Cursor::new(data);
        let contour_count: i16 = cursor.read()?;
        let (x_min, _y_min): (i16, i16) = cursor.read()?;
        let (_x_max, y_max): (i16, i16) = cursor.read()?;
        let kind = match contour_count {
            0 => return Ok(empty),
            1.. => Kind::Simple {
                contour_count: contour_count as usize,
            },
            -2 => Kind::VariableComposite,
            _ => Kind::Composite,
        };
        Ok(Self {
            kind,
            anchor: Anchor::new(id, x_min, y_max),
            onwards: face.extend_to_file_end(cursor.rest()),
            length,
        })
    }

    /// Some tools leave out the last offset of `loca`, which only says where the last glyph ends.
    /// That glyph then runs to the end of `glyf`.
    #[cold]
    fn open_ended_range(face: &Face<'_>, id: GlyphId) -> Result<Range<usize>, Error> {
        let start = face
            .loca
            .start(id)
            .filter(|_| id.get() + 1 == face.glyph_count());
        let start = start.ok_or(Truncated).in_table(loca::TAG)?;
        let end = face.tables.glyf.unwrap_or_default().len();
        // What is too short for a header is the table's padding.
        let is_empty = end
            .checked_sub(start)
            .is_some_and(|length| length < Self::HEADER_SIZE);
        Ok(start..if is_empty { start } else { end })
    }

    /// Returns the glyph's own bytes after the header.
    #[inline(always)]
    pub(super) fn body(&self) -> Cursor<'a> {
        Cursor::new(self.onwards.get(..self.length).unwrap_or_default())
    }
}

/// Starts to bring a glyph into the cache.
#[inline(always)]
pub(crate) fn prefetch(face: &Face<'_>, id: GlyphId) {
    if let Some(glyf) = face.tables.glyf
        && let Ok(range) = face.loca.range(id)
    {
        inkspan_simd::prefetch(glyf, range.start);
        prefetch_points(glyf, range.end);
    }
}

/// Prefetches the cache lines around a glyph's `end`. Its points come last, after instructions of any
/// length, and vector loads reach a little past them.
#[inline(always)]
fn prefetch_points(data: &[u8], end: usize) {
    for line in 0..3 {
        let offset = end
            .wrapping_add(CACHE_LINE / 2)
            .wrapping_sub(line * CACHE_LINE);
        inkspan_simd::prefetch(data, offset);
    }
}
