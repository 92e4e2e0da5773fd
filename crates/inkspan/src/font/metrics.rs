//! The metrics of lines, and the kerning of pairs of glyphs.

use inkspan_decode::tables::hhea::Hhea;
use inkspan_decode::tables::os2::Selection;
use inkspan_decode::{Face, Location};

use super::open::Font;
use crate::{GlyphId, Tag};

/// The heights that text is laid out by, with y up from the baseline.
///
/// They are in font units from a [`Font`], and in pixels from a [`Strike`](crate::Strike).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LineMetrics {
    /// The top of a line.
    pub ascent: f32,
    /// The bottom of a line, which is negative when it is below the baseline.
    pub descent: f32,
    /// The space between the bottom of one line and the top of the next.
    pub line_gap: f32,
    /// The height of a small x, if the font says.
    pub x_height: Option<f32>,
    /// The height of a capital H, if the font says.
    pub cap_height: Option<f32>,
    /// The line under text, if the font says.
    pub underline: Option<Decoration>,
    /// The line through text, if the font says.
    pub strikeout: Option<Decoration>,
}

/// A line drawn along text.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoration {
    /// The height of its top edge.
    pub top: f32,
    /// How far the line reaches down from its top edge.
    pub thickness: f32,
}

/// How one glyph is placed in vertical text, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VerticalMetrics {
    /// How far the pen moves down.
    pub advance: f32,
    /// The distance from the pen down to the top of the ink, at the default of every axis.
    pub top_bearing: f32,
}

impl LineMetrics {
    /// Returns the distance from one baseline to the next.
    pub fn line_height(&self) -> f32 {
        self.ascent - self.descent + self.line_gap
    }

    pub(crate) fn horizontal(face: &Face<'_>, location: &Location, scale: f32) -> Self {
        Self::with_extents(Extents::horizontal(face), face, location, scale)
    }

    pub(crate) fn hhea(face: &Face<'_>, location: &Location, scale: f32) -> Self {
        Self::with_extents(Extents::hhea(face), face, location, scale)
    }

    fn with_extents(extents: Extents, face: &Face<'_>, location: &Location, scale: f32) -> Self {
        let scaler = MetricScaler {
            face,
            location,
            scale,
        };
        let os2 = face.os2();
        let post = face.post();
        Self {
            x_height: scaler.positive(os2.x_height, b"xhgt"),
            cap_height: scaler.positive(os2.cap_height, b"cpht"),
            underline: Decoration::new(
                scaler.optional(post.underline_position, b"undo"),
                scaler.positive(post.underline_thickness, b"unds"),
            ),
            strikeout: Decoration::new(
                scaler.optional(os2.strikeout_position, b"stro"),
                scaler.positive(os2.strikeout_size, b"strs"),
            ),
            ..scaler.line(extents, [b"hasc", b"hdsc", b"hlgp"])
        }
    }

    pub(crate) fn vertical(face: &Face<'_>, location: &Location, scale: f32) -> Option<Self> {
        let extents = Extents::of_header(&face.vhea()?);
        let scaler = MetricScaler {
            face,
            location,
            scale,
        };
        Some(scaler.line(extents, [b"vasc", b"vdsc", b"vlgp"]))
    }
}

impl Decoration {
    fn new(top: Option<f32>, thickness: Option<f32>) -> Option<Self> {
        Some(Self {
            top: top?,
            thickness: thickness?,
        })
    }
}

/// Varies stored metrics and scales them. Each metric comes with the tag that `MVAR` knows it by.
struct MetricScaler<'a> {
    face: &'a Face<'a>,
    location: &'a Location,
    scale: f32,
}

impl MetricScaler<'_> {
    fn scaled(&self, stored: i32, tag: &[u8; 4]) -> f32 {
        let delta = self.face.metric_delta(Tag::new(tag), self.location);
        (stored as f32 + delta) * self.scale
    }

    fn optional(&self, stored: Option<i16>, tag: &[u8; 4]) -> Option<f32> {
        stored.map(|stored| self.scaled(stored.into(), tag))
    }

    /// Scales a height or a thickness. One that is not above 0 counts as absent.
    fn positive(&self, stored: Option<i16>, tag: &[u8; 4]) -> Option<f32> {
        self.optional(stored, tag).filter(|&length| length > 0.0)
    }

    fn line(&self, extents: Extents, tags: [&[u8; 4]; 3]) -> LineMetrics {
        let [ascent_tag, descent_tag, line_gap_tag] = tags;
        LineMetrics {
            ascent: self.scaled(extents.ascent, ascent_tag),
            descent: self.scaled(extents.descent, descent_tag),
            line_gap: self.scaled(extents.line_gap, line_gap_tag),
            x_height: None,
            cap_height: None,
            underline: None,
            strikeout: None,
        }
    }
}

/// The extents of a line as stored, in font units.
#[derive(Clone, Copy)]
struct Extents {
    ascent: i32,
    descent: i32,
    line_gap: i32,
}

impl Extents {
    fn of_header(header: &Hhea) -> Self {
        Self {
            ascent: header.ascender.into(),
            descent: header.descender.into(),
            line_gap: header.line_gap.into(),
        }
    }

    /// Takes `hhea` as it is stored, unless that gives a line no height.
    fn hhea(face: &Face<'_>) -> Self {
        Some(Self::of_header(face.hhea()))
            .filter(|extents| extents.ascent > extents.descent)
            .unwrap_or_else(|| Self::horizontal(face))
    }

    /// Returns the size at which the extents are `height` pixels apart.
    fn size_for_height(self, height: f32, units_per_em: u16) -> f32 {
        height * f32::from(units_per_em) / (self.ascent - self.descent) as f32
    }

    /// A font states its extents three times. The first set that gives a line some height wins.
    fn horizontal(face: &Face<'_>) -> Self {
        let os2 = face.os2();
        let hhea = Self::of_header(face.hhea());
        let typographic = Self {
            ascent: os2.typo_ascender.map_or(0, i32::from),
            descent: os2.typo_descender.map_or(0, i32::from),
            line_gap: os2.typo_line_gap.map_or(0, i32::from),
        };
        let windows = Self {
            ascent: os2.win_ascent.map_or(0, i32::from),
            descent: -os2.win_descent.map_or(0, i32::from),
            line_gap: 0,
        };
        let whole_em = Self {
            ascent: face.units_per_em().into(),
            descent: 0,
            line_gap: 0,
        };
        let prefers_typographic = os2.selection.is_some_and(Selection::uses_typo_metrics);
        let preferred = if prefers_typographic {
            typographic
        } else {
            hhea
        };
        [preferred, hhea, typographic, windows]
            .into_iter()
            .map(Self::with_negative_descent)
            .find(|extents| extents.ascent > extents.descent)
            .unwrap_or(whole_em)
    }

    /// Some fonts store the descent without its sign.
    fn with_negative_descent(self) -> Self {
        Self {
            descent: -self.descent.abs(),
            ..self
        }
    }
}

impl Font {
    /// The line metrics in font units, at the default of every axis. For pixels, ask a
    /// [`Strike`](crate::Strike::line_metrics).
    pub fn line_metrics(&self) -> LineMetrics {
        LineMetrics::horizontal(self.face(), &Location::default(), 1.0)
    }

    /// Works like [`line_metrics`](Self::line_metrics), but gives the ascent, descent and line gap
    /// of the `hhea` table, even if the font asks for those of `OS/2`. stb_truetype and Dear ImGui
    /// use these. A font whose `hhea` gives a line no height gets its usual metrics.
    pub fn hhea_metrics(&self) -> LineMetrics {
        LineMetrics::hhea(self.face(), &Location::default(), 1.0)
    }

    /// Returns the metrics for columns of vertical text in font units, or `None` if the font has no
    /// `vhea`. The ascent is to the right of a column's centre line, and the descent to the left.
    pub fn vertical_line_metrics(&self) -> Option<LineMetrics> {
        LineMetrics::vertical(self.face(), &Location::default(), 1.0)
    }

    /// Returns the size, in pixels per em, at which the font measures `height` pixels from the
    /// ascent to the descent of its [`line_metrics`](Self::line_metrics).
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let line = font.strike(font.size_for_height(20.0)).build()?.line_metrics();
    /// assert!((line.ascent - line.descent - 20.0).abs() < 1e-4);
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn size_for_height(&self, height: f32) -> f32 {
        Extents::horizontal(self.face()).size_for_height(height, self.units_per_em())
    }

    /// Works like [`size_for_height`](Self::size_for_height), with the font's
    /// [`hhea_metrics`](Self::hhea_metrics). This turns a size of stb_truetype's or Dear ImGui's
    /// into pixels per em.
    pub fn size_for_hhea_height(&self, height: f32) -> f32 {
        Extents::hhea(self.face()).size_for_height(height, self.units_per_em())
    }

    /// What the `kern` table adds to the advance of `left` when `right` follows it, in font units.
    ///
    /// Most newer fonts kern only in `GPOS`, which takes a shaper.
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> i32 {
        self.face().kerning(left, right)
    }

    /// Each left glyph, right glyph and [`kerning`](Self::kerning) that is not 0, in ascending order.
    pub fn kerning_pairs(&self) -> impl Iterator<Item = (GlyphId, GlyphId, i32)> {
        self.face().kerning_pairs()
    }
}
