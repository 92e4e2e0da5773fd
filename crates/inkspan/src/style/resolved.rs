//! A style that has been checked, with all that its pixel format implies.

use inkspan_outline::Transform;
use inkspan_raster::FillRule;

use super::gamma::Gamma;
use super::palette::{Color, Palette, premultiply};
use super::{PixelFormat, Style};
use crate::Error;

/// The way in which an outline becomes samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// Each sample is the covered share of a pixel.
    Coverage,
    /// The glyph and its border each get a layer of coverage.
    Layers,
    /// Each sample is the filtered coverage of a third of a pixel.
    Lcd,
    /// Each sample says whether a pixel's centre is inked.
    Mono,
    /// Each sample is the distance from a pixel's centre to the outline.
    Distance,
    /// Each sample is the distance to one of the edges that are nearest to a pixel's centre.
    MultiChannelDistance,
}

/// What the bytes of a pixel hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channels {
    /// A pixel is one bit.
    Bit,
    /// A pixel is one byte.
    Single,
    /// A pixel is the coverage of the glyph, and then that of the glyph and its border together.
    FillAndBorder,
    /// A pixel is the coverage of red, green and blue.
    Subpixels { is_blue_on_left: bool },
    /// A pixel is a colour with alpha.
    Color,
    /// A pixel is three distances whose median counts, and perhaps then the true distance.
    Distances { has_alpha: bool },
}

/// How two pictures combine where they share a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blend {
    /// Glyphs lie side by side, so their shares of a pixel add up.
    Add,
    /// Borders and distance fields lie on top of one another, so the greater value counts.
    Max,
    /// The first channel is a glyph and adds up. The second is a border and takes the greater value.
    AddFillMaxBorder,
}

/// All that a pixel format implies, for one style.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(
    not(feature = "text"),
    expect(dead_code, reason = "only a text combines pictures")
)]
pub(crate) struct FormatRules {
    pub(crate) method: Method,
    pub(crate) channels: Channels,
    /// How many pixels the format spreads ink to the left and to the right of an outline.
    pub(crate) margin_x: f32,
    /// How many pixels the format spreads ink above and below an outline.
    pub(crate) margin_y: f32,
    /// Whether the samples are coverage, to which gamma applies.
    pub(crate) takes_gamma: bool,
    /// The format in which pictures are combined. Colours and packed bits cannot be added up.
    pub(crate) blend_format: PixelFormat,
    /// How pictures in `blend_format` combine.
    pub(crate) blend: Blend,
}

impl FormatRules {
    /// This is the one place that gives a format its meaning. The `match` has no wildcard, so that
    /// a new format does not compile until it is described here.
    fn of(style: &Style) -> Self {
        let has_border = style.border > 0.0;
        let gray = Self {
            method: Method::Coverage,
            channels: Channels::Single,
            margin_x: 0.0,
            margin_y: 0.0,
            takes_gamma: true,
            blend_format: style.format,
            blend: if has_border { Blend::Max } else { Blend::Add },
        };
        let mono = Self {
            method: Method::Mono,
            takes_gamma: false,
            blend_format: PixelFormat::Mono,
            ..gray
        };
        let lcd = |is_blue_on_left| Self {
            method: Method::Lcd,
            channels: Channels::Subpixels { is_blue_on_left },
            margin_x: 1.0,
            ..gray
        };
        let layers = |channels| Self {
            method: Method::Layers,
            channels,
            blend_format: PixelFormat::FillAndBorder,
            blend: if has_border {
                Blend::AddFillMaxBorder
            } else {
                Blend::Add
            },
            ..gray
        };
        let field = Self {
            method: Method::Distance,
            margin_x: style.distance_range / 2.0,
            margin_y: style.distance_range / 2.0,
            takes_gamma: false,
            blend: Blend::Max,
            ..gray
        };
        let multi_channel_field = |has_alpha| Self {
            method: Method::MultiChannelDistance,
            channels: Channels::Distances { has_alpha },
            ..field
        };
        match style.format {
            PixelFormat::Gray => gray,
            PixelFormat::Mono => mono,
            PixelFormat::MonoBits => Self {
                channels: Channels::Bit,
                ..mono
            },
            PixelFormat::LcdRgb => lcd(false),
            PixelFormat::LcdBgr => lcd(true),
            PixelFormat::Distance => field,
            PixelFormat::Msdf => multi_channel_field(false),
            PixelFormat::Mtsdf => multi_channel_field(true),
            PixelFormat::FillAndBorder => layers(Channels::FillAndBorder),
            PixelFormat::Rgba | PixelFormat::RgbaPremultiplied => layers(Channels::Color),
        }
    }
}

/// A [`Style`] whose values are in range, in the form that drawing needs. A strike resolves its
/// style once, when it is built.
#[derive(Clone, Debug)]
pub(crate) struct ResolvedStyle {
    /// Whether the style needs nothing but the coverage rasterizer.
    pub(crate) is_plain: bool,
    /// Whether the rasterizer fills the outline as it is, only scaled and moved. The outline's
    /// boundary then serves in its place.
    pub(crate) fills_boundary: bool,
    /// Whether a bitmap's coverage can stand in for an outline's. Other styles need the outline.
    #[cfg(feature = "color")]
    pub(crate) takes_coverage: bool,
    pub(crate) format: PixelFormat,
    pub(crate) rules: FormatRules,
    pub(crate) transform: Transform,
    pub(crate) fill_rule: FillRule,
    pub(crate) max_pixels: u64,
    pub(crate) bold: f32,
    #[cfg(any(feature = "borders", feature = "text"))]
    pub(crate) border: f32,
    pub(crate) distance_range: f32,
    /// The style's gamma, or a linear one if the format takes none.
    pub(crate) gamma: Gamma,
    pub(crate) palette: Palette,
}

impl ResolvedStyle {
    pub(crate) fn new(style: &Style) -> Result<Self, Error> {
        style.check()?;
        let rules = FormatRules::of(style);
        if inkspan_simd::FAVORS_SIZE && rules.method == Method::MultiChannelDistance {
            let message = "the small build has no multi-channel distance fields";
            return Err(Error::new(crate::ErrorKind::Unsupported, message));
        }
        let gamma = if rules.takes_gamma {
            style.gamma.clone()
        } else {
            Gamma::LINEAR
        };
        let has_border = style.border > 0.0;
        let grows = style.bold > 0.0 || has_border;
        let is_filled = matches!(rules.method, Method::Coverage | Method::Layers);
        let is_upright = style.transform.xy == 0.0 && style.transform.yx == 0.0;
        Ok(Self {
            is_plain: rules.method == Method::Coverage && !grows && gamma.is_linear(),
            fills_boundary: is_filled && is_upright && !grows,
            #[cfg(feature = "color")]
            takes_coverage: is_filled && !grows,
            format: style.format,
            rules,
            transform: style.transform,
            fill_rule: style.fill_rule,
            max_pixels: style.max_pixels,
            bold: style.bold,
            #[cfg(any(feature = "borders", feature = "text"))]
            border: style.border,
            distance_range: style.distance_range,
            gamma,
            palette: Palette::new(style.color, has_border.then_some(style.border_color)),
        })
    }

    /// Returns the finished pixel of which the glyph covers `fill`, and the glyph and its border
    /// together cover `whole`.
    #[inline]
    pub(crate) fn paint(&self, fill: u8, whole: u8) -> Color {
        self.finish(self.palette.paint(fill, whole))
    }

    /// Returns a colour with straight alpha as the format stores it.
    #[inline]
    pub(crate) fn finish(&self, color: Color) -> Color {
        if self.format == PixelFormat::RgbaPremultiplied {
            premultiply(color)
        } else {
            color
        }
    }
}
