//! The settings of a strike.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use inkspan::{FillRule, Hinting, StrikeBuilder, Style, Transform};

use crate::arguments::{array, required, text, unknown};
use crate::call::{guard, guard_with_output};
use crate::failure::Result;
use crate::image::{inkspan_format, pixel_format};
use crate::status::inkspan_status;

/// Whether and how outlines are fitted to the pixel grid: one of INKSPAN_HINTING_*.
pub type inkspan_hinting = u32;

/// Outlines and advances stay as they were designed.
pub const INKSPAN_HINTING_NONE: inkspan_hinting = 0;
/// Runs TrueType bytecode for grey and LCD pixels, and rounds advances.
pub const INKSPAN_HINTING_NORMAL: inkspan_hinting = 1;
/// Runs TrueType bytecode for INKSPAN_FORMAT_MONO, in both directions, and rounds advances.
pub const INKSPAN_HINTING_MONO: inkspan_hinting = 2;
/// Fits heights by the font's hints or else by the autohinter, and leaves x and advances alone.
/// It suits nearly all small text.
pub const INKSPAN_HINTING_LIGHT: inkspan_hinting = 3;
/// Is like INKSPAN_HINTING_LIGHT, but always uses the autohinter.
pub const INKSPAN_HINTING_AUTO: inkspan_hinting = 4;

/// What counts as inside an outline: one of INKSPAN_FILL_*.
pub type inkspan_fill_rule = u32;

/// A point is inside wherever the contours wind round at all. Fonts mean this.
pub const INKSPAN_FILL_NON_ZERO: inkspan_fill_rule = 0;
/// A point is inside wherever the contours wind round an odd number of times.
pub const INKSPAN_FILL_EVEN_ODD: inkspan_fill_rule = 1;
/// Areas are added, as in most rasterizers: edge pixels count twice where contours overlap.
pub const INKSPAN_FILL_SUM: inkspan_fill_rule = 2;

/// Settings for inkspan_strike_new, which checks their ranges and keeps no pointer to them.
#[derive(Default)]
pub struct inkspan_strike_options {
    coords: Option<Vec<i16>>,
    instance: Option<String>,
    variations: Vec<(String, f32)>,
    features: Vec<(String, u32)>,
    hinting: Hinting,
    darkens_stems: bool,
    style: Style,
    pub(crate) color: ColorOptions,
}

/// The settings for colour and bitmap glyphs.
#[derive(Default)]
pub(crate) struct ColorOptions {
    pub(crate) is_on: bool,
    pub(crate) prefers_outlines: bool,
    pub(crate) palette: u16,
    pub(crate) foreground: Option<[u8; 4]>,
    pub(crate) is_premultiplied: bool,
}

impl inkspan_strike_options {
    pub(crate) fn style(&self) -> &Style {
        &self.style
    }

    pub(crate) fn apply(&self, mut strike: StrikeBuilder) -> StrikeBuilder {
        if let Some(coords) = &self.coords {
            strike = strike.normalized_coords(coords);
        }
        if let Some(name) = &self.instance {
            strike = strike.instance(name);
        }
        for (axis, value) in &self.variations {
            strike = strike.variation(axis, *value);
        }
        for (tag, value) in &self.features {
            strike = strike.feature(tag, *value);
        }
        strike
            .hinting(self.hinting)
            .stem_darkening(self.darkens_stems)
            .color_glyphs(self.color.is_on)
            .prefer_outlines(self.color.prefers_outlines)
            .palette(self.color.palette)
            .foreground(self.color.foreground.unwrap_or(self.style.get_color()))
            .premultiplied(self.color.is_premultiplied)
            .style(self.style.clone())
    }
}

/// Applies a setter's `change` to the style. If that fails, the style stays as it was.
fn restyle(
    options: Option<&mut inkspan_strike_options>,
    change: impl FnOnce(Style) -> Result<Style>,
) -> inkspan_status {
    guard(|| {
        let style = &mut required(options, "the options handle")?.style;
        *style = change(style.clone())?;
        Ok(())
    })
}

/// Makes options for plain, unhinted coverage.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_new(
    options: Option<&mut MaybeUninit<Option<Box<inkspan_strike_options>>>>,
) -> inkspan_status {
    guard_with_output(options, || Ok(Some(Box::default())))
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_free(options: Option<Box<inkspan_strike_options>>) {
    drop(options);
}

/// Sets an axis of a variable font, such as "wght". The value is clamped to the axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_strike_options_variation(
    options: Option<&mut inkspan_strike_options>,
    axis: *const c_char,
    value: f32,
) -> inkspan_status {
    guard(|| {
        let variations = &mut required(options, "the options handle")?.variations;
        // SAFETY: the caller gives a string, which is copied.
        let axis = unsafe { text(axis, "the axis") }?;
        variations.retain(|(earlier, _)| earlier != axis);
        variations.push((axis.into(), value));
        Ok(())
    })
}

/// Sets an OpenType feature, such as "tnum": 0 is off, 1 is on, and a higher value picks among
/// alternates. It acts on inkspan_strike_glyph, inkspan_strike_kerning and shaped text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_strike_options_feature(
    options: Option<&mut inkspan_strike_options>,
    tag: *const c_char,
    value: u32,
) -> inkspan_status {
    guard(|| {
        let features = &mut required(options, "the options handle")?.features;
        // SAFETY: the caller gives a string, which is copied.
        let tag = unsafe { text(tag, "the feature") }?;
        features.retain(|(earlier, _)| earlier != tag);
        features.push((tag.into(), value));
        Ok(())
    })
}

/// Starts from a variable font's named instance, such as "Bold". Variations override it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_strike_options_instance(
    options: Option<&mut inkspan_strike_options>,
    name: *const c_char,
) -> inkspan_status {
    guard(|| {
        // SAFETY: the caller gives a string, which is copied.
        let name = unsafe { text(name, "the name") }?;
        required(options, "the options handle")?.instance = Some(name.into());
        Ok(())
    })
}

/// Sets every axis by its normalized coordinate, as hb_font_get_var_coords_normalized gives them: in
/// the order of the font's axes, after `avar`, and with 16384 standing for 1. Those that are left out
/// are 0. They replace all earlier settings of axes, and later ones override them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_strike_options_normalized_coords(
    options: Option<&mut inkspan_strike_options>,
    coords: *const i32,
    count: usize,
) -> inkspan_status {
    guard(|| {
        let options = required(options, "the options handle")?;
        // SAFETY: the caller gives `count` coordinates, which are copied.
        let coords = unsafe { array(coords, count, "the coordinate array") }?;
        let narrow = |&coord: &i32| coord.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        options.coords = Some(coords.iter().map(narrow).collect());
        options.instance = None;
        options.variations.clear();
        Ok(())
    })
}

/// Sets how outlines are fitted to the pixel grid. The default is INKSPAN_HINTING_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_hinting(
    options: Option<&mut inkspan_strike_options>,
    hinting: inkspan_hinting,
) -> inkspan_status {
    guard(|| {
        required(options, "the options handle")?.hinting = match hinting {
            INKSPAN_HINTING_NONE => Hinting::None,
            INKSPAN_HINTING_NORMAL => Hinting::Normal,
            INKSPAN_HINTING_MONO => Hinting::Mono,
            INKSPAN_HINTING_LIGHT => Hinting::Light,
            INKSPAN_HINTING_AUTO => Hinting::Auto,
            _ => return Err(unknown("kind of hinting", hinting)),
        };
        Ok(())
    })
}

/// Sets whether thin strokes are thickened, so that small text does not look pale. The default is false.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_stem_darkening(
    options: Option<&mut inkspan_strike_options>,
    darkens_stems: bool,
) -> inkspan_status {
    guard(|| {
        required(options, "the options handle")?.darkens_stems = darkens_stems;
        Ok(())
    })
}

/// Sets what the pixels hold. The default is INKSPAN_FORMAT_GRAY.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_format(
    options: Option<&mut inkspan_strike_options>,
    format: inkspan_format,
) -> inkspan_status {
    restyle(options, |style| Ok(style.format(pixel_format(format)?)))
}

/// Moves each point of the outline, in pixels with y up, to
/// (xx * x + xy * y + dx, yx * x + yy * y + dy).
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_transform(
    options: Option<&mut inkspan_strike_options>,
    xx: f32,
    yx: f32,
    xy: f32,
    yy: f32,
    dx: f32,
    dy: f32,
) -> inkspan_status {
    restyle(options, |style| {
        Ok(style.transform(Transform {
            xx,
            yx,
            xy,
            yy,
            dx,
            dy,
        }))
    })
}

/// Thickens every stem, and widens every advance, by `pixels`. A 24th of the size looks like a bold
/// face.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_bold(
    options: Option<&mut inkspan_strike_options>,
    pixels: f32,
) -> inkspan_status {
    restyle(options, |style| Ok(style.bold(pixels)))
}

/// Sets the glyph's colour in INKSPAN_FORMAT_RGBA, as 0xRRGGBBAA. The default is white.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_color(
    options: Option<&mut inkspan_strike_options>,
    color: u32,
) -> inkspan_status {
    restyle(options, |style| Ok(style.color(color.to_be_bytes())))
}

/// Surrounds the glyph with a border `pixels` wide. In INKSPAN_FORMAT_RGBA its colour is
/// 0xRRGGBBAA.
#[cfg(feature = "borders")]
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_border(
    options: Option<&mut inkspan_strike_options>,
    pixels: f32,
    color: u32,
) -> inkspan_status {
    restyle(options, |style| {
        Ok(style.border(pixels).border_color(color.to_be_bytes()))
    })
}

/// Sets the distance from byte 0 to byte 255 in a distance field of any kind. The default is 8 pixels.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_distance_range(
    options: Option<&mut inkspan_strike_options>,
    pixels: f32,
) -> inkspan_status {
    restyle(options, |style| Ok(style.distance_range(pixels)))
}

/// Raises coverage to the power 1 / `gamma`, for `gamma` from 0.1 to 10. The default, 1, is linear.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_gamma(
    options: Option<&mut inkspan_strike_options>,
    gamma: f32,
) -> inkspan_status {
    restyle(options, |style| Ok(style.gamma(gamma)))
}

/// Sets what counts as inside. The default is INKSPAN_FILL_NON_ZERO.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_fill_rule(
    options: Option<&mut inkspan_strike_options>,
    rule: inkspan_fill_rule,
) -> inkspan_status {
    restyle(options, |style| {
        Ok(style.fill_rule(match rule {
            INKSPAN_FILL_NON_ZERO => FillRule::NonZero,
            INKSPAN_FILL_EVEN_ODD => FillRule::EvenOdd,
            INKSPAN_FILL_SUM => FillRule::Sum,
            _ => return Err(unknown("fill rule", rule)),
        }))
    })
}

/// Refuses an image with more pixels than this, before anything is allocated. The default is 2^27.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_max_pixels(
    options: Option<&mut inkspan_strike_options>,
    max_pixels: u64,
) -> inkspan_status {
    restyle(options, |style| Ok(style.max_pixels(max_pixels)))
}
