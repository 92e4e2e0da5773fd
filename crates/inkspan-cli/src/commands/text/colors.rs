//! The colours of a text. Unlike a glyph's, its picture is made to be looked at.

use anyhow::Result;
use clap::Args;
use inkspan::{PixelFormat, Style};
use tiny_skia::Color;

use crate::options::paint::{channels, color, opposite};
use crate::options::{PaintOptions, StyleOptions};
use crate::picture::{Channels, Colors, Picture};

#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub(super) struct TextColors {
    /// The CSS colour of the text, such as teal, '#f80' or '#ff880080' [default: black]
    #[arg(long, value_name = "COLOR", value_parser = color)]
    color: Option<Color>,

    /// The colour behind it, which may be transparent [default: white]
    #[arg(long, value_name = "COLOR", value_parser = color)]
    background: Option<Color>,
}

impl TextColors {
    fn are_given(&self) -> bool {
        self.color.or(self.background).is_some()
    }

    /// The colours, and that of a border. Those not given are chosen so that nothing is invisible.
    fn choose(&self, options: &StyleOptions) -> (Colors, Color) {
        let has_border = options.effects.format() == PixelFormat::Rgba && !options.mono;
        let is_white = |color: Color| channels(color)[..3] == [255; 3];
        let paper = if !has_border && self.color.is_some_and(is_white) {
            Color::BLACK
        } else {
            Color::WHITE
        };
        let background = self.background.unwrap_or(paper);
        let border = options
            .effects
            .border_color
            .unwrap_or_else(|| opposite(background));
        let plain = opposite(background);
        let ink = self.color.unwrap_or(if has_border && border == plain {
            opposite(border)
        } else {
            plain
        });
        (Colors { ink, background }, border)
    }

    pub(super) fn ink(&self, options: &StyleOptions) -> [u8; 4] {
        channels(self.choose(options).0.ink)
    }

    pub(super) fn background(&self, options: &StyleOptions) -> [u8; 4] {
        channels(self.choose(options).0.background)
    }

    /// The library paints coverage, with or without a border. [`finish`](Self::finish) does the rest.
    pub(super) fn style(&self, options: &StyleOptions) -> Style {
        let (Colors { ink, .. }, border) = self.choose(options);
        let style = options
            .style(&PaintOptions::default())
            .color(channels(ink))
            .border_color(channels(border));
        let is_coverage = options.effects.format() == PixelFormat::Gray && !options.mono;
        if is_coverage && self.are_given() {
            style.format(PixelFormat::Rgba)
        } else {
            style
        }
    }

    pub(super) fn finish(
        &self,
        mut picture: Picture<'static>,
        options: &StyleOptions,
    ) -> Result<Picture<'static>> {
        if picture.is_empty() {
            // A PNG cannot be empty.
            picture = Picture {
                width: 1,
                height: 1,
                channels: Channels::Gray,
                pixels: vec![0].into(),
            };
        }
        match picture.channels {
            Channels::Rgba => {}
            _ if self.are_given() => return picture.painted(self.choose(options).0),
            // A distance field is data, and keeps its values.
            _ if options.effects.format() == PixelFormat::Distance => {}
            _ => picture
                .pixels
                .to_mut()
                .iter_mut()
                .for_each(|level| *level = 255 - *level),
        }
        Ok(picture)
    }
}
