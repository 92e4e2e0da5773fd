use clap::Args;
use inkspan::{PixelFormat, Style};

use super::numbers;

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
}

impl StyleOptions {
    pub(crate) fn style(&self) -> Style {
        Style::new().format(if self.mono { PixelFormat::Mono } else { PixelFormat::Gray })
    }

    pub(crate) fn offset(&self) -> (f32, f32) {
        self.offset.unwrap_or_default().into()
    }
}
