//! The blend modes, which mix the colours of two pixels where both have ink.
//!
//! Specification: <https://www.w3.org/TR/compositing-1/#blending>

use core::array::from_fn;

use crate::pixel::{self, Color, Pixel};

/// Red, green and blue from 0 to 1, not premultiplied.
type Rgb = [f32; 3];

/// A way to mix two colours. The modes are those of the W3C's Compositing and Blending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the specification defines each name")]
pub enum BlendMode {
    Screen,
    Overlay,
    Darken,
    Lighten,
    ColorDodge,
    ColorBurn,
    HardLight,
    SoftLight,
    Difference,
    Exclusion,
    Multiply,
    Hue,
    Saturation,
    Color,
    Luminosity,
}

impl BlendMode {
    /// Lays `source` over `backdrop`, with the mixed colour in the share of the pixel that both cover.
    pub(crate) fn apply(self, source: Pixel, backdrop: Pixel) -> Pixel {
        if source == 0 || backdrop == 0 {
            return pixel::over(source, backdrop);
        }
        let source = source.to_le_bytes().map(f32::from);
        let backdrop = backdrop.to_le_bytes().map(f32::from);
        let straight = |color: [f32; 4]| from_fn(|index| color[index] / color[3]);
        let [red, green, blue] = self.mix(straight(source), straight(backdrop));
        let mixed = [red, green, blue, 1.0];
        let source_share = source[3] / 255.0;
        let backdrop_share = backdrop[3] / 255.0;
        let channel = |index: usize| {
            source[index] * (1.0 - backdrop_share)
                + backdrop[index] * (1.0 - source_share)
                + mixed[index] * (source_share * backdrop[3])
        };
        Color(from_fn(channel)).to_pixel()
    }

    fn mix(self, source: Rgb, backdrop: Rgb) -> Rgb {
        let each = |mix: fn(f32, f32) -> f32| from_fn(|index| mix(source[index], backdrop[index]));
        match self {
            Self::Screen => each(screen),
            Self::Overlay => each(|source, backdrop| hard_light(backdrop, source)),
            Self::Darken => each(f32::min),
            Self::Lighten => each(f32::max),
            Self::ColorDodge => each(dodge),
            Self::ColorBurn => each(|source, backdrop| 1.0 - dodge(1.0 - source, 1.0 - backdrop)),
            Self::HardLight => each(hard_light),
            Self::SoftLight => each(soft_light),
            Self::Difference => each(|source, backdrop| (source - backdrop).abs()),
            Self::Exclusion => {
                each(|source, backdrop| screen(source, backdrop) - source * backdrop)
            }
            Self::Multiply => each(|source, backdrop| source * backdrop),
            Self::Hue => with_luminosity(with_saturation(source, backdrop), backdrop),
            Self::Saturation => with_luminosity(with_saturation(backdrop, source), backdrop),
            Self::Color => with_luminosity(source, backdrop),
            Self::Luminosity => with_luminosity(backdrop, source),
        }
    }
}

fn screen(source: f32, backdrop: f32) -> f32 {
    source + backdrop - source * backdrop
}

fn dodge(source: f32, backdrop: f32) -> f32 {
    if backdrop == 0.0 {
        0.0
    } else {
        (backdrop / (1.0 - source)).min(1.0)
    }
}

fn hard_light(source: f32, backdrop: f32) -> f32 {
    if source <= 0.5 {
        2.0 * source * backdrop
    } else {
        screen(2.0 * source - 1.0, backdrop)
    }
}

fn soft_light(source: f32, backdrop: f32) -> f32 {
    let room = if source <= 0.5 {
        backdrop * (1.0 - backdrop)
    } else if backdrop <= 0.25 {
        ((16.0 * backdrop - 12.0) * backdrop + 3.0) * backdrop
    } else {
        libm::sqrtf(backdrop) - backdrop
    };
    backdrop + (2.0 * source - 1.0) * room
}

fn luminosity([red, green, blue]: Rgb) -> f32 {
    0.3 * red + 0.59 * green + 0.11 * blue
}

/// Returns the least channel and the greatest.
fn extremes([red, green, blue]: Rgb) -> (f32, f32) {
    (red.min(green).min(blue), red.max(green).max(blue))
}

/// Gives `color` the luminosity of `model`, and pales it as far as it takes to stay within 0..=1.
fn with_luminosity(color: Rgb, model: Rgb) -> Rgb {
    let light = luminosity(model);
    let tint = color.map(|channel| channel - luminosity(color));
    let (least, greatest) = extremes(tint);
    let mut strength = 1.0_f32;
    if light + least < 0.0 {
        strength = light / -least;
    }
    if greatest > 0.0 && light + greatest > 1.0 {
        strength = strength.min((1.0 - light) / greatest);
    }
    tint.map(|channel| light + channel * strength)
}

/// Gives `color` the saturation of `model`.
fn with_saturation(color: Rgb, model: Rgb) -> Rgb {
    let (least, greatest) = extremes(color);
    if least == greatest {
        return [0.0; 3];
    }
    let (model_least, model_greatest) = extremes(model);
    color.map(|channel| (channel - least) * (model_greatest - model_least) / (greatest - least))
}
