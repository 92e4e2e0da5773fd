//! A font to measure with, as the command line names it.

use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use inkspan::{ErrorKind, Font, GlyphId, Renderer, StrikeBuilder, Tag};

use crate::host;

/// One face of a font file, at one place on its axes.
#[derive(Clone)]
pub struct Specimen {
    /// The file's name, with the face and axis values that were asked for.
    pub name: String,
    /// The whole file.
    pub bytes: &'static [u8],
    /// The face in a collection.
    pub index: u32,
    /// Axis tags and their values.
    pub variations: Vec<(String, f32)>,
}

impl Specimen {
    /// DejaVu Sans.
    pub fn embedded() -> Self {
        Self {
            name: "DejaVu Sans".to_owned(),
            bytes: dejavu::sans::regular(),
            index: 0,
            variations: Vec::new(),
        }
    }

    /// Opens the font anew, and starts a strike of it.
    pub fn strike(&self, size: f32) -> Result<StrikeBuilder, inkspan::Error> {
        let builder = Font::with_index(self.bytes, self.index)?.strike(size);
        Ok(self
            .variations
            .iter()
            .fold(builder, |builder, (axis, value)| {
                builder.variation(axis, *value)
            }))
    }

    /// The axis values with their tags as bytes.
    pub fn tagged_variations(&self) -> impl Iterator<Item = ([u8; 4], f32)> {
        self.variations
            .iter()
            .filter_map(|(axis, value)| Some((Tag::parse(axis)?.to_bytes(), *value)))
    }

    /// Up to `most` different glyphs from across the font, which every engine can be asked for: they
    /// have an outline, a 16-bit id, and a character, without which fontdue does not load them.
    pub fn glyphs(&self, most: usize) -> Result<Vec<GlyphId>> {
        let strike = self.strike(16.0)?.build()?;
        let mut mapped: Vec<GlyphId> = strike.font().chars().map(|(_, glyph)| glyph).collect();
        mapped.retain(|glyph| u16::try_from(glyph.get()).is_ok());
        mapped.sort_unstable();
        mapped.dedup();

        let (mut renderer, mut inked) = (Renderer::new(), Vec::new());
        for glyph in mapped {
            match renderer.outline(&strike, glyph) {
                Ok(outline) => inked.extend(outline.outline().contours().next().map(|_| glyph)),
                Err(error) if error.kind() == ErrorKind::ColorOnly => {}
                Err(error) => return Err(error).context(self.name.clone()),
            }
        }
        ensure!(
            !inked.is_empty(),
            "{}: no character has an outline",
            self.name
        );
        Ok(spread(&inked, most))
    }

    /// The mean number of lines and curves in `glyphs`.
    pub fn segments_per_glyph(&self, glyphs: &[GlyphId]) -> Result<usize> {
        let strike = self.strike(16.0)?.build()?;
        let mut renderer = Renderer::new();
        let mut segments = 0;
        for &glyph in glyphs {
            let outline = renderer.outline(&strike, glyph)?.outline();
            segments += outline.contours().flatten().count();
        }
        Ok(segments / glyphs.len().max(1))
    }
}

/// Up to `most` of `items`, evenly spaced.
pub fn spread<T: Copy>(items: &[T], most: usize) -> Vec<T> {
    let count = most.min(items.len());
    (0..count)
        .map(|index| items[index * items.len() / count])
        .collect()
}

/// Reads `FILE[#FACE][@AXIS=VALUE,...]`.
impl FromStr for Specimen {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        read(text).map_err(|error| format!("{error:#}"))
    }
}

fn read(text: &str) -> Result<Specimen> {
    let (face, axes) = split_suffix(text, '@');
    let (path, index) = split_suffix(face, '#');
    let specimen = Specimen {
        name: Path::new(text)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        bytes: host::read(path)
            .with_context(|| format!("cannot read {path}"))?
            .leak(),
        index: index
            .map_or(Ok(0), str::parse)
            .context("the face after # must be a number")?,
        variations: axes
            .into_iter()
            .flat_map(|axes| axes.split(','))
            .map(variation)
            .collect::<Result<_>>()?,
    };
    specimen.strike(16.0)?.build()?;
    Ok(specimen)
}

/// A `mark` in a folder's name, or in that of a file that exists, starts no suffix.
fn split_suffix(text: &str, mark: char) -> (&str, Option<&str>) {
    match text.rsplit_once(mark) {
        Some((start, suffix)) if !suffix.contains('/') && !Path::new(text).exists() => {
            (start, Some(suffix))
        }
        _ => (text, None),
    }
}

fn variation(text: &str) -> Result<(String, f32)> {
    let parsed = text
        .split_once('=')
        .and_then(|(axis, value)| Some((axis.to_owned(), value.parse().ok()?)));
    parsed.with_context(|| format!("'{text}' is no axis value such as wght=650"))
}
