use clap::Args;
use inkspan::{PixelFormat, Style};

use super::PaintOptions;
use super::effects::EffectOptions;
use super::values::numbers;

/// How outlines become pixels.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Drawing")]
pub(crate) struct StyleOptions {
    /// Make every pixel 0 or 255
    #[arg(long)]
    pub(crate) mono: bool,

    /// Move each glyph right and down, by fractions of a pixel
    #[arg(long, value_name = "X,Y", value_parser = numbers::<2>, allow_hyphen_values = true)]
    offset: Option<[f32; 2]>,

    #[command(flatten)]
    pub(crate) effects: EffectOptions,
}

impl StyleOptions {
    /// Only a bordered glyph takes its colour from `paint` here; other pixels are coloured later.
    pub(crate) fn style(&self, paint: &PaintOptions) -> Style {
        let style = self.effects.style(paint);
        if self.mono {
            style.format(PixelFormat::Mono)
        } else {
            style
        }
    }

    pub(crate) fn offset(&self) -> (f32, f32) {
        self.offset.unwrap_or_default().into()
    }
}
