//! The effects that every command which draws has in common.

use clap::{Args, ValueEnum};
use inkspan::{FillRule, Outline, PixelFormat, Renderer, Style, Transform};
use tiny_skia::Color;

use super::paint::{PaintOptions, channels, color, opposite};
use super::values::{finite, length, numbers};
use crate::report::WrongUsage;

/// The effects that change a glyph's outline.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Effects")]
pub(crate) struct ShapeOptions {
    /// Thicken every stem by this much; a 24th of the size looks like a bold face
    #[arg(long, value_name = "PX", value_parser = setting(Style::bold), allow_negative_numbers = true)]
    bold: Option<f32>,

    /// Stretch by these factors, or by one for both; a negative one mirrors
    #[arg(long, value_name = "X,Y", value_parser = scale, allow_hyphen_values = true)]
    scale: Option<[f32; 2]>,

    /// Lean to the right; 12 looks like an oblique face
    #[arg(long, value_name = "DEGREES", value_parser = slant, allow_negative_numbers = true)]
    slant: Option<f32>,

    /// Turn counter-clockwise about the pen
    #[arg(long, value_name = "DEGREES", value_parser = finite, allow_negative_numbers = true)]
    rotate: Option<f32>,

    /// Apply this matrix, in the order of CSS and with y up, after the scale, slant and rotation
    #[arg(long, value_name = "XX,YX,XY,YY", value_parser = numbers::<4>, allow_hyphen_values = true)]
    transform: Option<[f32; 4]>,

    /// What is inside where contours overlap; "sum" counts edges twice, as most rasterizers do
    #[arg(long, value_name = "RULE", value_enum, default_value_t)]
    fill_rule: Rule,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Rule {
    #[default]
    NonZero,
    EvenOdd,
    Sum,
}

impl ShapeOptions {
    pub(crate) fn style(&self) -> Style {
        let steps = [
            self.scale.map(|[x, y]| Transform::scale(x, y)),
            self.slant
                .map(|degrees| Transform::skew(degrees.to_radians(), 0.0)),
            self.rotate.map(rotation),
            self.transform.map(|[xx, yx, xy, yy]| Transform {
                xx,
                yx,
                xy,
                yy,
                ..Transform::IDENTITY
            }),
        ];
        let transform = steps
            .into_iter()
            .flatten()
            .fold(Transform::IDENTITY, Transform::then);
        let rule = match self.fill_rule {
            Rule::NonZero => FillRule::NonZero,
            Rule::EvenOdd => FillRule::EvenOdd,
            Rule::Sum => FillRule::Sum,
        };
        Style::new()
            .bold(self.bold.unwrap_or(0.0))
            .transform(transform)
            .fill_rule(rule)
    }
}

/// All the effects.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Effects")]
pub(crate) struct EffectOptions {
    #[command(flatten)]
    shape: ShapeOptions,

    /// Surround each glyph with a border this wide
    #[arg(long, value_name = "PX", value_parser = setting(Style::border), allow_negative_numbers = true)]
    border: Option<f32>,

    /// The border's CSS colour [default: black, or white round a dark --color]
    #[arg(long, value_name = "COLOR", value_parser = color, requires = "border", conflicts_with_all = ["mono", "sdf", "msdf", "mtsdf", "sdf_range", "lcd"])]
    pub(crate) border_color: Option<Color>,

    /// Draw signed distance fields, in which the outline is at 127.5 and the inside is brighter
    #[arg(long, conflicts_with_all = ["mono", "lcd", "gamma"])]
    sdf: bool,

    /// Draw multi-channel distance fields, in RGB, whose corners stay sharp when magnified
    #[arg(long, conflicts_with_all = ["mono", "lcd", "gamma", "sdf", "mtsdf"])]
    msdf: bool,

    /// Draw the fields of --msdf, with those of --sdf as alpha
    #[arg(long, conflicts_with_all = ["mono", "lcd", "gamma", "sdf"])]
    mtsdf: bool,

    /// A field's distance from value 0 to value 255; alone, it implies --sdf [default: 8]
    #[arg(long, value_name = "PX", value_parser = setting(Style::distance_range), allow_negative_numbers = true, conflicts_with_all = ["mono", "lcd", "gamma"])]
    sdf_range: Option<f32>,

    /// Draw filtered subpixel coverage, for a screen with stripes in this order
    #[arg(long, value_name = "ORDER", conflicts_with = "mono")]
    lcd: Option<Stripes>,

    /// Raise coverage to the power 1/G; above 1, edges are heavier [default: 1]
    #[arg(long, value_name = "G", value_parser = setting(Style::gamma), allow_negative_numbers = true, conflicts_with = "mono")]
    gamma: Option<f32>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Stripes {
    Rgb,
    Bgr,
}

impl EffectOptions {
    /// The format that the effects call for.
    pub(crate) fn format(&self) -> PixelFormat {
        match self.lcd {
            Some(Stripes::Rgb) => PixelFormat::LcdRgb,
            Some(Stripes::Bgr) => PixelFormat::LcdBgr,
            None if self.msdf => PixelFormat::Msdf,
            None if self.mtsdf => PixelFormat::Mtsdf,
            None if self.sdf || self.sdf_range.is_some() => PixelFormat::Distance,
            None if self.border.is_some() => PixelFormat::Rgba,
            None => PixelFormat::Gray,
        }
    }

    /// Refuses `what`, which would spoil the channels, if a multi-channel field is asked for.
    pub(crate) fn refuse_in_multi_channel_field(&self, what: &str) -> Result<(), WrongUsage> {
        if self.msdf || self.mtsdf {
            return Err(WrongUsage(format!(
                "the channels of --msdf and --mtsdf are distances, so {what} cannot be used with them"
            )));
        }
        Ok(())
    }

    /// The colours of a glyph and of its border.
    pub(crate) fn colors(&self, paint: &PaintOptions) -> [Color; 2] {
        let ink = paint.ink().unwrap_or(Color::WHITE);
        [ink, self.border_color.unwrap_or_else(|| opposite(ink))]
    }

    pub(crate) fn style(&self, paint: &PaintOptions) -> Style {
        let [ink, border] = self.colors(paint).map(channels);
        let style = self
            .shape
            .style()
            .format(self.format())
            .color(ink)
            .border_color(border);
        let style = style
            .border(self.border.unwrap_or(0.0))
            .gamma(self.gamma.unwrap_or(1.0));
        self.sdf_range
            .into_iter()
            .fold(style, Style::distance_range)
    }
}

/// Parses the value of one of a style's settings. The library judges it, so the two always agree.
fn setting(set: fn(Style, f32) -> Style) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| {
        let value = length(text)?;
        let verdict = Renderer::new()
            .fill(&Outline::new(), &set(Style::new(), value))
            .map(drop);
        verdict.map(|()| value).map_err(|error| error.to_string())
    }
}

fn scale(text: &str) -> Result<[f32; 2], String> {
    if text.contains(',') {
        numbers(text)
    } else {
        finite(text).map(|factor| [factor; 2])
    }
}

fn slant(text: &str) -> Result<f32, String> {
    let degrees = finite(text)?;
    if degrees.abs() < 90.0 {
        Ok(degrees)
    } else {
        Err("a slant lies between -90 and 90 degrees".to_owned())
    }
}

/// Exact at quarter turns, where a rounded π would push the bounds out by a pixel.
fn rotation(degrees: f32) -> Transform {
    let turn = Transform::rotate((degrees % 360.0).to_radians());
    if degrees % 90.0 != 0.0 {
        return turn;
    }
    Transform {
        xx: turn.xx.round(),
        xy: turn.xy.round(),
        yx: turn.yx.round(),
        yy: turn.yy.round(),
        ..turn
    }
}
