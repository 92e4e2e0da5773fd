//! Waterfalls from 8 to 24 px, in each mode.

use inkspan::{Font, Hinting, PixelFormat, Renderer, StrikeBuilder, Style};

use super::formats::postscript;
use super::{sans, serif};
use crate::picture::Picture;
use crate::sheet::Sheet;

const LATIN: &str = "Hamburgefonstiv AWxz 0258 éÅ&%";

/// Draws `text` at each size in each font, with the settings that `set` adds.
fn waterfall_of(
    renderer: &mut Renderer,
    fonts: [Font; 2],
    text: &str,
    set: impl Fn(StrikeBuilder) -> StrikeBuilder,
) -> Picture {
    let mut sheet = Sheet::new();
    for font in fonts {
        for size in 8..=24_u8 {
            sheet.line(
                renderer,
                &set(font.strike(size.into())).build().unwrap(),
                text,
            );
        }
    }
    sheet.finish()
}

fn waterfall(renderer: &mut Renderer, hinting: Hinting, format: PixelFormat) -> Picture {
    waterfall_of(renderer, [sans(), serif()], LATIN, |strike| {
        strike.hinting(hinting).style(Style::new().format(format))
    })
}

pub(super) fn waterfall_unhinted(renderer: &mut Renderer) -> Picture {
    waterfall(renderer, Hinting::None, PixelFormat::Gray)
}

pub(super) fn waterfall_normal(renderer: &mut Renderer) -> Picture {
    waterfall(renderer, Hinting::Normal, PixelFormat::Gray)
}

pub(super) fn waterfall_mono(renderer: &mut Renderer) -> Picture {
    waterfall(renderer, Hinting::Mono, PixelFormat::Mono)
}

/// Here only dropout control keeps the thin strokes.
pub(super) fn waterfall_mono_unhinted(renderer: &mut Renderer) -> Picture {
    waterfall(renderer, Hinting::None, PixelFormat::Mono)
}

/// The first font has CFF hints, and the second has bytecode.
pub(super) fn waterfall_light(renderer: &mut Renderer) -> Picture {
    waterfall_of(
        renderer,
        [postscript("LibertinusSerif-Regular"), sans()],
        LATIN,
        |strike| strike.hinting(Hinting::Light),
    )
}

pub(super) fn waterfall_auto(renderer: &mut Renderer) -> Picture {
    waterfall(renderer, Hinting::Auto, PixelFormat::Gray)
}

/// Greek, Cyrillic, Hebrew and Arabic letters, and two pictures that stay as they are.
pub(super) fn waterfall_auto_scripts(renderer: &mut Renderer) -> Picture {
    let bold = Font::new(dejavu::sans::bold()).expect("DejaVu Sans Bold opens");
    waterfall_of(
        renderer,
        [sans(), bold],
        "ΞΘέπσβ БЭёнзф אבהלסק ﺑﺴﻌﻜﻲ ★☺",
        |strike| strike.hinting(Hinting::Auto),
    )
}

pub(super) fn waterfall_darkened(renderer: &mut Renderer) -> Picture {
    let thin = Font::new(epaint_default_fonts::UBUNTU_LIGHT).expect("Ubuntu Light opens");
    waterfall_of(
        renderer,
        [thin, postscript("LibertinusSerif-Regular")],
        LATIN,
        |strike| strike.hinting(Hinting::Auto).stem_darkening(true),
    )
}
