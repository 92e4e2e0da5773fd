use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueHint};
use inkspan::{Strike, Style};

use super::font::is_bare_name;
use super::{StrikeOptions, describe};
use crate::report::{counted, warn};
use crate::source::Source;
use crate::{family, input};

/// Fonts for what the first one lacks.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct FallbackOptions {
    /// A font for the characters that earlier ones lack: FILE, FILE#INDEX or an installed family; repeatable
    #[arg(long = "fallback", value_name = "FONT", value_hint = ValueHint::FilePath)]
    fallbacks: Vec<PathBuf>,
}

/// The first font and then its fallbacks, with a strike of each.
pub(crate) struct Fonts {
    pub(crate) sources: Vec<Source>,
    pub(crate) strikes: Vec<Strike>,
}

impl FallbackOptions {
    pub(crate) fn is_empty(&self) -> bool {
        self.fallbacks.is_empty()
    }

    pub(crate) fn open(
        &self,
        first: Source,
        options: &StrikeOptions,
        style: Style,
    ) -> Result<Fonts> {
        let mut fonts = Fonts {
            strikes: vec![options.build(&first, style)?],
            sources: vec![first],
        };
        for fallback in &self.fallbacks {
            let (path, index) = locate(fallback)?;
            let source = Source::open(input::name(&path), input::read(&path)?, index)?;
            fonts
                .strikes
                .push(options.build_fallback(&source, &fonts.strikes[0])?);
            fonts.sources.push(source);
        }
        Ok(fonts)
    }
}

/// A file of that very name comes before any other reading.
fn locate(font: &Path) -> Result<(PathBuf, u32)> {
    let Some(name) = font.to_str().filter(|&name| name != "-" && !font.exists()) else {
        return Ok((font.into(), 0));
    };
    match name
        .rsplit_once('#')
        .and_then(|(path, index)| Some((path, index.parse().ok()?)))
    {
        Some((path, index)) => Ok((path.into(), index)),
        None if is_bare_name(font) => family::find(name),
        None => Ok((font.into(), 0)),
    }
}

impl Fonts {
    /// What messages call them: "a.ttf", or "a.ttf with b.ttf, c.ttf".
    pub(crate) fn name(&self) -> String {
        let fallbacks: Vec<&str> = self.sources[1..]
            .iter()
            .map(|source| source.name.as_str())
            .collect();
        let first = &self.sources[0].name;
        if fallbacks.is_empty() {
            first.clone()
        } else {
            format!("{first} with {}", fallbacks.join(", "))
        }
    }

    /// One warning for the characters that no font could draw, with what became of them.
    pub(crate) fn warn_of_missing(&self, missing: &[char], fate: &str) {
        if !missing.is_empty() {
            let (name, count, listed) = (
                self.name(),
                counted(missing.len(), "character"),
                describe(missing),
            );
            let has = |&character: &char| {
                self.sources
                    .iter()
                    .any(|source| source.glyph(character).is_some())
            };
            let lacks = if missing.iter().any(has) {
                "has no outline for"
            } else {
                "lacks"
            };
            warn(format_args!(
                "{name} {lacks} {count}, {fate}: {listed}; --fallback adds a font"
            ));
        }
    }
}
