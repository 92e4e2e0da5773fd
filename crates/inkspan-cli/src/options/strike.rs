use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use inkspan::text::Feature;
use inkspan::{Hinting, Strike, StrikeBuilder, Style, Tag};
use inkspan_gly::GlyFont;

use super::size::SizeOptions;
use super::values::finite;
use crate::report::{WrongUsage, warn};
use crate::source::Source;

const DEFAULT_SIZE: f32 = 32.0;

/// The size and the settings of a font.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct StrikeOptions {
    #[command(flatten)]
    pub(crate) size: SizeOptions,

    /// Set every axis as a named instance does, such as Bold; `info` lists them
    #[arg(long, value_name = "NAME")]
    instance: Option<String>,

    /// Set an axis of a variable font, such as wght=650; repeatable
    #[arg(long = "var", value_name = "TAG=VALUE", value_parser = variation)]
    variations: Vec<(String, f32)>,

    /// OpenType features to turn on or off, such as tnum,-kern,salt=2; ligatures form only in `text`
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    pub(crate) features: Vec<Feature>,

    /// Fit outlines to the pixel grid: light sharpens small text in any font, auto ignores the
    /// font's own hints, and normal and mono run TrueType bytecode and round advances
    #[arg(long, value_name = "MODE", value_enum, default_value_t)]
    hinting: HintingMode,

    /// Thicken thin strokes, so that small text does not look pale
    #[arg(long)]
    pub(crate) stem_darkening: bool,

    /// A command may build several strikes, but warns only once.
    #[arg(skip)]
    has_warned: AtomicBool,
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
        self.build_at(self.size.pixels()?.unwrap_or(DEFAULT_SIZE), source, style)
    }

    pub(crate) fn build_at(&self, size: f32, source: &Source, style: Style) -> Result<Strike> {
        let mut builder = self.builder(size, source, style)?;
        if let Some(name) = &self.instance {
            builder = builder.instance(name);
        }
        for (tag, value) in &self.variations {
            builder = builder.variation(tag, *value);
        }
        let strike = builder.build().with_context(|| source.name.clone())?;
        if let Some(warning) = self.idle_hinting(&strike)
            && !self.has_warned.swap(true, Ordering::Relaxed)
        {
            warn(format_args!("{}: {warning}", source.name));
        }
        Ok(strike)
    }

    /// Says why the hinting mode fits no outline of `strike`, if that is so.
    fn idle_hinting(&self, strike: &Strike) -> Option<String> {
        let mode = self.hinting.to_possible_value()?;
        let mode = mode.get_name();
        match self.hinting {
            HintingMode::None => None,
            _ if strike.font().outline_format().is_none() => Some(format!(
                "--hinting {mode} does nothing, because the font has no outlines"
            )),
            HintingMode::Light | HintingMode::Auto => (!strike.is_hinted())
                .then(|| format!("--hinting {mode} does nothing at so small a size")),
            HintingMode::Normal | HintingMode::Mono => (!strike.font().has_bytecode()).then(|| {
                format!(
                    "--hinting {mode} fits no outline, because the font has no TrueType bytecode; \
                     --hinting light works with any font"
                )
            }),
        }
    }

    /// A strike to go with `first`. It takes those of the axis settings that its font has axes for.
    pub(crate) fn build_fallback(&self, source: &Source, first: &Strike) -> Result<Strike> {
        let font = source.scalable()?;
        let mut builder = self.builder(first.size(), source, first.style().clone())?;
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

    /// Refuses a feature for a range of the text, in a command that has no text.
    pub(crate) fn check_features(&self) -> Result<(), WrongUsage> {
        if self
            .features
            .iter()
            .all(|feature| feature.setting().is_some())
        {
            return Ok(());
        }
        Err(WrongUsage(
            "a range in --features applies only to `text`".to_owned(),
        ))
    }

    /// Starts a strike with the settings that suit any font.
    fn builder(&self, size: f32, source: &Source, style: Style) -> Result<StrikeBuilder> {
        let spelling = |tag: Tag| String::from_utf8_lossy(&tag.to_bytes()).into_owned();
        let mut builder = source
            .scalable()?
            .strike(size)
            .hinting(self.hinting())
            .stem_darkening(self.stem_darkening)
            .style(style);
        for &(tag, value) in &source.variations {
            builder = builder.variation(&spelling(tag), value);
        }
        for (tag, value) in self.features.iter().filter_map(Feature::setting) {
            builder = builder.feature(&spelling(tag), value);
        }
        Ok(builder)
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
        if !self.features.is_empty() {
            bail!("{name}: a gly file is drawn without shaping, so give --features when baking it");
        }
        if let Some(size) = self.size.pixels()?.filter(|&size| size != f32::from(own)) {
            bail!(
                "{name}: this gly file holds glyphs of {own} px, and cannot be drawn at {size} px"
            );
        }
        if self.is_hinted()
            || self.stem_darkening
            || !self.variations.is_empty()
            || self.instance.is_some()
        {
            bail!(
                "{name}: a gly file holds finished bitmaps, so give --var, --instance, --hinting and --stem-darkening when baking it"
            );
        }
        Ok(())
    }
}

fn variation(text: &str) -> Result<(String, f32), String> {
    match text.rsplit_once('=') {
        Some((tag, value)) if !tag.is_empty() => Ok((tag.to_owned(), finite(value)?)),
        _ => Err("expected an axis and its value, such as wght=650".to_owned()),
    }
}
