//! Waterfalls from 8 to 24 px, in each mode.

use inkspan::{Hinting, PixelFormat, Renderer, Style};

use super::{sans, serif};
use crate::picture::Picture;
use crate::sheet::Sheet;

fn waterfall(renderer: &mut Renderer, hinting: Hinting, format: PixelFormat) -> Picture {
    let mut sheet = Sheet::new();
    for font in [sans(), serif()] {
        for size in 8..=24_u8 {
            let strike = font
                .strike(size.into())
                .hinting(hinting)
                .style(Style::new().format(format));
            sheet.line(
                renderer,
                &strike.build().unwrap(),
                "Hamburgefonstiv AWxz 0258 éÅ&%",
            );
        }
    }
    sheet.finish()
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
