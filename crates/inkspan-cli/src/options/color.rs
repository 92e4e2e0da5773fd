//! The switches for colour and bitmap glyphs.

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use inkspan::Strike;

use super::fallback::Fonts;

/// Whether and how colour and bitmap glyphs are drawn.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Drawing")]
pub(crate) struct ColorOptions {
    /// When to draw a glyph from the font's colour or bitmap tables
    #[arg(long, value_name = "WHEN", value_enum, default_value_t)]
    color_glyphs: When,

    /// Paint colour glyphs from this palette; `info` lists them [default: 0]
    #[arg(long, value_name = "N")]
    palette: Option<u16>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum When {
    /// Every glyph that has colours, and every bitmap that has no outline
    On,
    /// Never
    Off,
    /// Only a glyph that has no outline
    #[default]
    Auto,
}

impl ColorOptions {
    /// Returns the strike with these switches. `foreground` is the colour of the parts of a colour
    /// glyph that follow the text.
    pub(crate) fn apply(&self, strike: Strike, foreground: [u8; 4]) -> Result<Strike> {
        self.with_palette(strike, foreground, self.palette.unwrap_or(0))
    }

    /// Does the same for a fallback font, which need not have the palette.
    pub(crate) fn apply_to_fallback(&self, strike: Strike, foreground: [u8; 4]) -> Result<Strike> {
        let palette = self
            .palette
            .filter(|&index| index < strike.font().palette_count());
        self.with_palette(strike, foreground, palette.unwrap_or(0))
    }

    /// Applies the switches to a first strike and its fallbacks.
    pub(crate) fn apply_to_all(&self, fonts: &mut Fonts, foreground: [u8; 4]) -> Result<()> {
        for (index, (strike, source)) in fonts.strikes.iter_mut().zip(&fonts.sources).enumerate() {
            let apply = if index == 0 {
                Self::apply
            } else {
                Self::apply_to_fallback
            };
            *strike =
                apply(self, strike.clone(), foreground).with_context(|| source.name.clone())?;
        }
        Ok(())
    }

    fn with_palette(&self, strike: Strike, foreground: [u8; 4], palette: u16) -> Result<Strike> {
        let font = strike.font();
        let has_pictures = font.has_color_glyphs() || font.bitmap_strikes().next().is_some();
        if !has_pictures && palette == 0 {
            return Ok(strike);
        }
        let builder = strike
            .to_builder()
            .color_glyphs(self.color_glyphs != When::Off)
            .prefer_outlines(self.color_glyphs == When::Auto)
            .palette(palette)
            .foreground(foreground);
        Ok(builder.build()?)
    }
}
