//! How lines are spaced, and how pairs of glyphs are.

use inkspan_decode::{Face, Location};

use super::Font;
use crate::{GlyphId, Tag};

/// The heights that text is laid out by, with y up from the baseline.
///
/// They are in font units from a [`Font`], and in pixels from a [`Strike`](crate::Strike).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LineMetrics {
    /// The top of a line.
    pub ascent: f32,
    /// The bottom of a line; negative when it is below the baseline.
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
    /// How far it reaches down from there.
    pub thickness: f32,
}

/// How one glyph is placed in vertical text, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VerticalMetrics {
    /// How far the pen moves down.
    pub advance: f32,
    /// From the pen down to the top of the ink, at the default of every axis.
    pub top_bearing: f32,
}

impl LineMetrics {
    /// From one baseline to the next.
    pub fn line_height(&self) -> f32 {
        self.ascent - self.descent + self.line_gap
    }

    pub(crate) fn horizontal(face: &Face<'_>, location: &Location, scale: f32) -> Self {
        let source = Source {
            face,
            location,
            scale,
        };
        let height = |name, tag| {
            source
                .get(b"OS/2", name, tag)
                .filter(|&height| height > 0.0)
        };
        let decoration = |table, top: (_, _), thickness: (_, _)| {
            let thickness = source
                .get(table, thickness.0, thickness.1)
                .filter(|&thickness| thickness > 0.0)?;
            Some(Decoration {
                top: source.get(table, top.0, top.1)?,
                thickness,
            })
        };
        Self {
            x_height: height("sxHeight", b"xhgt"),
            cap_height: height("sCapHeight", b"cpht"),
            underline: decoration(
                b"post",
                ("underlinePosition", b"undo"),
                ("underlineThickness", b"unds"),
            ),
            strikeout: decoration(
                b"OS/2",
                ("yStrikeoutPosition", b"stro"),
                ("yStrikeoutSize", b"strs"),
            ),
            ..source.line(horizontal_extents(face), [b"hasc", b"hdsc", b"hlgp"])
        }
    }

    pub(crate) fn vertical(face: &Face<'_>, location: &Location, scale: f32) -> Option<Self> {
        let extents = face
            .vhea()
            .map(|vhea| [vhea.ascender, vhea.descender, vhea.line_gap].map(i64::from))?;
        Some(
            Source {
                face,
                location,
                scale,
            }
            .line(extents, [b"vasc", b"vdsc", b"vlgp"]),
        )
    }
}

/// Stored metrics, varied by `MVAR` and scaled.
struct Source<'a> {
    face: &'a Face<'a>,
    location: &'a Location,
    scale: f32,
}

impl Source<'_> {
    fn vary(&self, stored: i64, tag: &[u8; 4]) -> f32 {
        (stored as f32 + self.face.metric_delta(Tag::new(tag), self.location)) * self.scale
    }

    fn get(&self, table: &[u8; 4], field: &str, tag: &[u8; 4]) -> Option<f32> {
        self.face
            .integer_field(table, field)
            .map(|stored| self.vary(stored, tag))
    }

    fn line(&self, extents: [i64; 3], tags: [&[u8; 4]; 3]) -> LineMetrics {
        let [ascent, descent, line_gap] =
            [0, 1, 2].map(|which| self.vary(extents[which], tags[which]));
        let (x_height, cap_height, underline, strikeout) = Default::default();
        LineMetrics {
            ascent,
            descent,
            line_gap,
            x_height,
            cap_height,
            underline,
            strikeout,
        }
    }
}

/// The ascent, descent and line gap. A font states them three times; the first set with a height wins.
fn horizontal_extents(face: &Face<'_>) -> [i64; 3] {
    const USE_TYPO_METRICS: i64 = 1 << 7;
    let os2 = |name| face.integer_field(b"OS/2", name).unwrap_or(0);
    let typographic = ["sTypoAscender", "sTypoDescender", "sTypoLineGap"].map(os2);
    let hhea = [
        face.hhea().ascender,
        face.hhea().descender,
        face.hhea().line_gap,
    ]
    .map(i64::from);
    let preferred = if os2("fsSelection") & USE_TYPO_METRICS != 0 {
        typographic
    } else {
        hhea
    };
    let windows = [os2("usWinAscent"), -os2("usWinDescent"), 0];
    // Some fonts store the descent without its sign.
    let sets = [preferred, hhea, typographic, windows]
        .map(|[ascent, descent, gap]| [ascent, -descent.abs(), gap]);
    let whole_em = [face.units_per_em().into(), 0, 0];
    sets.into_iter()
        .find(|[ascent, descent, _]| ascent > descent)
        .unwrap_or(whole_em)
}

impl Font {
    /// The line metrics in font units, at the default of every axis. For pixels, ask a
    /// [`Strike`](crate::Strike::line_metrics).
    pub fn line_metrics(&self) -> LineMetrics {
        LineMetrics::horizontal(self.face(), &Location::default(), 1.0)
    }

    /// For columns of vertical text, in font units: the ascent is to the right of their centre line,
    /// and the descent to the left. `None` if the font has no `vhea`.
    pub fn vertical_line_metrics(&self) -> Option<LineMetrics> {
        LineMetrics::vertical(self.face(), &Location::default(), 1.0)
    }

    /// The size, in pixels per em, at which the font measures `height` pixels from ascent to descent.
    /// Some libraries, such as stb_truetype, give sizes that way.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let line = font.strike(font.size_for_height(20.0)).build()?.line_metrics();
    /// assert!((line.ascent - line.descent - 20.0).abs() < 1e-4);
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn size_for_height(&self, height: f32) -> f32 {
        let [ascent, descent, _] = horizontal_extents(self.face());
        height * f32::from(self.units_per_em()) / (ascent - descent) as f32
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
