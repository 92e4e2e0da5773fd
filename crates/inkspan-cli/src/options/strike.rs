use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use inkspan::{Font, Hinting, Strike, Style, Tag};
use inkspan_gly::GlyFont;

use super::values::{finite, length};
use crate::source::Source;

const DEFAULT_SIZE: f32 = 32.0;

/// The size and the settings of a font.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct StrikeOptions {
    /// Pixels per em, which may be fractional [default: 32]
    #[arg(long, value_name = "PX", value_parser = size, allow_negative_numbers = true)]
    pub(crate) size: Option<f32>,

    /// Set every axis as a named instance does, such as Bold; `info` lists them
    #[arg(long, value_name = "NAME")]
    instance: Option<String>,

    /// Set an axis of a variable font, such as wght=650; repeatable
    #[arg(long = "var", value_name = "TAG=VALUE", value_parser = variation)]
    variations: Vec<(String, f32)>,

    /// Fit outlines to the pixel grid: light sharpens small text in any font, auto ignores the
    /// font's own hints, and normal and mono run TrueType bytecode and round advances
    #[arg(long, value_name = "MODE", value_enum, default_value_t)]
    hinting: HintingMode,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum HintingMode {
    #[default]
    None,
    Light,
    Auto,
    Normal,
    Mono,
}

impl StrikeOptions {
    pub(crate) fn is_hinted(&self) -> bool {
        self.hinting != HintingMode::None
    }

    /// Whether `--var` gives this axis a value.
    pub(crate) fn sets_axis(&self, axis: Tag) -> bool {
        let mut tags = self.variations.iter().map(|(tag, _)| Tag::parse(tag));
        tags.any(|tag| tag == Some(axis))
    }

    pub(crate) fn build(&self, source: &Source, style: Style) -> Result<Strike> {
        self.build_at(self.size.unwrap_or(DEFAULT_SIZE), source, style)
    }

    pub(crate) fn build_at(&self, size: f32, source: &Source, style: Style) -> Result<Strike> {
        let mut builder = source
            .scalable()?
            .strike(size)
            .hinting(self.hinting())
            .style(style);
        if let Some(name) = &self.instance {
            builder = builder.instance(name);
        }
        for (tag, value) in &self.variations {
            builder = builder.variation(tag, *value);
        }
        builder.build().with_context(|| source.name.clone())
    }

    /// A strike to go with `first`. It takes those of the axis settings that its font has axes for.
    pub(crate) fn build_fallback(&self, source: &Source, first: &Strike) -> Result<Strike> {
        let font = source.scalable()?;
        let mut builder = font
            .strike(first.size())
            .hinting(self.hinting())
            .style(first.style().clone());
        if let Some(name) = self
            .instance
            .as_ref()
            .filter(|name| font.strike(0.0).instance(name).build().is_ok())
        {
            builder = builder.instance(name);
        }
        for (tag, value) in &self.variations {
            if font.axes().any(|axis| Some(axis.tag) == Tag::parse(tag)) {
                builder = builder.variation(tag, *value);
            }
        }
        builder.build().with_context(|| source.name.clone())
    }

    fn hinting(&self) -> Hinting {
        match self.hinting {
            HintingMode::None => Hinting::None,
            HintingMode::Light => Hinting::Light,
            HintingMode::Auto => Hinting::Auto,
            HintingMode::Normal => Hinting::Normal,
            HintingMode::Mono => Hinting::Mono,
        }
    }

    /// Refuses what a gly file, whose glyphs are already drawn, cannot give.
    pub(crate) fn check_gly(&self, name: &str, font: GlyFont<'_>) -> Result<()> {
        let own = font.meta().size();
        if let Some(size) = self.size.filter(|&size| size != f32::from(own)) {
            bail!(
                "{name}: this gly file holds glyphs of {own} px, and cannot be drawn at {size} px"
            );
        }
        if self.is_hinted() || !self.variations.is_empty() || self.instance.is_some() {
            bail!(
                "{name}: a gly file holds finished bitmaps, so give --var, --instance and --hinting when baking it"
            );
        }
        Ok(())
    }
}

fn size(text: &str) -> Result<f32, String> {
    let size = length(text)?;
    // The library judges it, so the two always agree.
    let verdict = Font::new(dejavu::sans::regular()).and_then(|font| font.strike(size).build());
    verdict.map(|_| size).map_err(|error| error.to_string())
}

fn variation(text: &str) -> Result<(String, f32), String> {
    match text.rsplit_once('=') {
        Some((tag, value)) if !tag.is_empty() => Ok((tag.to_owned(), finite(value)?)),
        _ => Err("expected an axis and its value, such as wght=650".to_owned()),
    }
}
