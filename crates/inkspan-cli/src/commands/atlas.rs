//! `inkspan atlas`: pages of glyphs and their descriptor, for a game engine.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum, ValueHint};
use inkspan::atlas::{self, Baker};
use inkspan::{GlyphId, PixelFormat, Strike, Style};
use rayon::prelude::*;

use crate::memory::bytes_per_pixel;
use crate::options::characters::CharList;
use crate::options::paint::channels;
use crate::options::values::{across_and_down, ends_in, sides};
use crate::options::{
    ColorOptions, EngineOptions, FallbackOptions, FontOptions, Fonts, PaintOptions, Selection,
    StrikeOptions, StyleOptions, outlines_only,
};
use crate::output::Folder;
use crate::report::{self, GlyphFaults, WrongUsage, counted};
use crate::source::Source;

const EXAMPLES: &str = "\
Examples:
  inkspan atlas --out font.fnt
  inkspan atlas MyFont.ttf --size 24 --chars-file dialogue.txt --fallback Symbols.ttf --out ui.fnt
  inkspan atlas MyFont.ttf --size 48 --border 2 --color gold --power-of-two --out title.fnt
  inkspan atlas MyFont.ttf --size 48 --border 5 --out fill.fnt --border-out border.fnt
  inkspan atlas MyFont.ttf --all --page-size 1024 --format binary --out all.fnt
  inkspan atlas MyFont.ttf --size 48 --msdf --format msdf-json --out field.json
  inkspan atlas MyFont.ttf --all --key glyph --mtsdf --format msdf-json --out shaped.json";

/// Bake a texture atlas for a game engine, as BMFont or as msdf-atlas-gen's JSON
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("font", outlines_only))]
pub(crate) struct Atlas {
    /// The descriptor to write; the pages go beside it, as NAME_0.png and so on
    #[arg(long, short, value_name = "NAME.fnt", value_hint = ValueHint::FilePath)]
    out: PathBuf,

    /// Bake the --border as a second atlas with the same metrics, to draw under that of --out;
    /// it is white unless --border-color is given
    #[arg(long, value_name = "NAME.fnt", value_hint = ValueHint::FilePath, requires = "border", conflicts_with = "background")]
    border_out: Option<PathBuf>,

    /// The kind of descriptor [default: text, unless --out ends in .xml, .bin or .json]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// What an engine looks glyphs up by [default: char, or glyph for --glyphs with msdf-json if that
    /// loses no character]
    #[arg(long, value_enum)]
    key: Option<Key>,

    /// Where y is 0 in msdf-json [default: bottom]
    #[arg(long, value_name = "EDGE", value_enum)]
    y_origin: Option<Edge>,

    /// Clear pixels inside each glyph's rectangle: one to four numbers, as in CSS
    #[arg(long, value_name = "PX", value_parser = sides::<u8>, default_value = "0")]
    padding: [u8; 4],

    /// Clear pixels between rectangles: one number, or X,Y
    #[arg(long, value_name = "PX", value_parser = across_and_down::<u8>, default_value = "1")]
    spacing: [u8; 2],

    /// Fill as many pages of this size as it takes: N or WxH [default: the smallest single page]
    #[arg(long, value_name = "SIZE", value_parser = across_and_down::<u32>)]
    page_size: Option<[u32; 2]>,

    /// Make each side of the page a power of two
    #[arg(long)]
    power_of_two: bool,

    /// Leave the kerning out
    #[arg(long)]
    no_kerning: bool,

    #[command(flatten)]
    font: FontOptions,
    #[command(flatten)]
    fallbacks: FallbackOptions,
    #[command(flatten)]
    strike: StrikeOptions,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    style: StyleOptions,
    #[command(flatten)]
    paint: PaintOptions,
    #[command(flatten)]
    color_glyphs: ColorOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// BMFont text, which the most engines read
    #[value(alias = "txt")]
    Text,
    /// BMFont XML
    Xml,
    /// BMFont binary
    #[value(alias = "bin")]
    Binary,
    /// BMFont JSON
    Json,
    /// msdf-atlas-gen's JSON, with one page, NAME.png
    #[value(alias = "msdf")]
    MsdfJson,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Key {
    /// Unicode characters
    Char,
    /// Glyph ids, for an engine that shapes its own text
    Glyph,
}

#[derive(Clone, Copy, ValueEnum)]
enum Edge {
    Bottom,
    Top,
}

/// What to bake.
enum Wanted {
    Characters(Vec<char>),
    Glyphs(Vec<GlyphId>),
}

/// An icon's name and its character.
type Icon = (String, char);

impl Wanted {
    fn unit(&self) -> &'static str {
        match self {
            Self::Characters(_) => "character",
            Self::Glyphs(_) => "glyph",
        }
    }

    /// Warns of what `atlas` lacks, and fails if that is everything.
    fn report_missing(&self, atlas: &atlas::Atlas, fonts: &Fonts) -> Result<()> {
        let name = fonts.name();
        fonts.warn_of_missing(atlas.left_out(), "left out");
        if let Some(first) = atlas.left_out_glyphs().first() {
            let count = counted(atlas.left_out_glyphs().len(), "glyph");
            report::warn(format_args!(
                "{name} has no outline for {count}, left out; the first is glyph {}",
                first.get()
            ));
        }
        let has_any = match self {
            Self::Characters(characters) => characters
                .iter()
                .any(|&character| atlas.entry(character).is_some()),
            Self::Glyphs(_) => !atlas.entries().is_empty(),
        };
        ensure!(has_any, "{name}: there is no {} to bake", self.unit());
        Ok(())
    }
}

impl Atlas {
    pub(crate) fn run(self) -> Result<()> {
        let (baker, layers) = (self.baker()?, self.layers()?);
        self.check_key()?;
        self.strike.check_features()?;
        // A list from standard input can be read only once, and `wanted` reads it for glyphs.
        let list = match self.key {
            Some(Key::Glyph) => CharList::default(),
            Some(Key::Char) | None => self.selection.baking_list()?,
        };
        let mut fonts = self.fallbacks.open(
            self.font.open()?,
            &self.strike,
            self.style(),
            list.listed.iter().copied(),
        )?;
        self.color_glyphs
            .apply_to_all(&mut fonts, self.style().get_color())?;
        let (name, strike) = (fonts.name(), &fonts.strikes[0]);
        let (wanted, icons) = self.wanted(list, &fonts)?;
        let memory = self.engine.memory();
        // The glyphs that are being drawn never have more pixels than the pages that they go on.
        let most_pixels = memory.pixels(bytes_per_pixel(self.style().get_format(), false));
        let baker = baker.max_pixels(most_pixels);
        let mut renderer = self.engine.start()?.renderer();
        let mut bake = |layer: &Layer<'_>| {
            let strikes = layer.strikes(&fonts.strikes)?;
            let baker = strikes[1..].iter().fold(baker.clone(), Baker::fallback);
            match &wanted {
                Wanted::Characters(characters) => {
                    baker.bake(&mut renderer, &strikes[0], characters.iter().copied())
                }
                Wanted::Glyphs(glyphs) => {
                    baker.bake_glyphs(&mut renderer, &strikes[0], glyphs.iter().copied())
                }
            }
        };
        // Every layer is baked before any is written, so that a failure leaves an older pair whole.
        let atlases: Vec<_> = (layers.iter().map(&mut bake).collect::<Result<_, _>>())
            .map_err(|error| memory.explain(error, [most_pixels]))
            .with_context(|| name.clone())?;
        let atlas = &atlases[0];
        wanted.report_missing(atlas, &fonts)?;
        let mut faults = GlyphFaults::default();
        atlas
            .unhinted()
            .iter()
            .for_each(|glyph| faults.unhinted(glyph.get()));
        faults.finish(&name)?;

        if atlas.fullness() == 0.0 {
            report::warn_of_no_ink(&name, strike.size());
        }
        for (layer, atlas) in layers.iter().zip(&atlases) {
            layer.write(atlas, &icons)?;
            let (pages, page) = (counted(atlas.pages().len(), "page"), &atlas.pages()[0]);
            report::note(format_args!(
                "wrote {} to {}, on {pages} of {} × {}, {:.1}% full ({name}, {} px)",
                counted(atlas.entries().len(), wanted.unit()),
                layer.out.display(),
                page.width(),
                page.height(),
                100.0 * atlas.fullness(),
                strike.size(),
            ));
        }
        Ok(())
    }

    fn check_key(&self) -> Result<(), WrongUsage> {
        if self.key == Some(Key::Glyph) && !self.fallbacks.is_empty() {
            return Err(WrongUsage(
                "glyph ids belong to one font, so --key glyph cannot be used with --fallback"
                    .to_owned(),
            ));
        }
        Ok(())
    }

    /// msdf-atlas-gen keys its atlas by id if the glyphs were chosen by id. Such an atlas names only
    /// one character for each glyph, so it is the default only where that is all of them.
    fn default_key(&self, source: &Source) -> Key {
        let can_follow_ids = self.format == Some(Format::MsdfJson) && self.fallbacks.is_empty();
        if can_follow_ids && self.selection.is_unambiguous_ids(source) {
            Key::Glyph
        } else {
            Key::Char
        }
    }

    fn wanted(&self, list: CharList, fonts: &Fonts) -> Result<(Wanted, Vec<Icon>)> {
        let first = &fonts.sources[0];
        if self.key.unwrap_or_else(|| self.default_key(first)) == Key::Glyph {
            let selected = self.selection.by_glyph(first, Some(&fonts.strikes[0]))?;
            let glyphs = selected.iter().map(|selected| selected.glyph);
            return Ok((Wanted::Glyphs(glyphs.collect()), Vec::new()));
        }
        let mut characters = self.selection.wanted_of(list, &fonts.sources)?;
        let icons = self.selection.icon_characters(first)?;
        characters.extend(icons.iter().map(|&(_, character)| character));
        Ok((Wanted::Characters(characters), icons))
    }

    fn baker(&self) -> Result<Baker, WrongUsage> {
        let mut baker = Baker::new()
            .format(self.format()?)
            .offset(self.style.offset());
        baker = baker
            .padding(self.padding)
            .spacing(self.spacing)
            .power_of_two(self.power_of_two);
        if let Some([width, height]) = self.page_size {
            baker = baker.page_size(width, height);
        }
        if let Some(colors) = self.paint.colors() {
            baker = baker.background(channels(colors.background));
        }
        baker
            .check(&self.style())
            .map_err(|error| WrongUsage(error.to_string()))?;
        Ok(baker.kerning(!self.no_kerning))
    }

    fn style(&self) -> Style {
        let style = self.style.style(&self.paint);
        match (self.style.effects.format(), self.paint.colors()) {
            // A grey page shows a glyph and its border as one shape.
            (PixelFormat::Rgba, _) if self.format == Some(Format::MsdfJson) && !self.style.mono => {
                style.format(PixelFormat::Gray)
            }
            (PixelFormat::Rgba, _) | (_, None) => style,
            (_, Some(colors)) => style.color(channels(colors.ink)),
        }
    }

    fn format(&self) -> Result<atlas::Format, WrongUsage> {
        let by_extension = self
            .out
            .extension()
            .and_then(|ending| Format::from_str(ending.to_str()?, true).ok());
        let is_colored = self.paint.colors().is_some() || self.style.effects.border_color.is_some();
        if is_colored {
            self.style
                .effects
                .refuse_in_multi_channel_field("colours")?;
        }
        let refuse = |why: &str| Err(WrongUsage(why.to_owned()));
        match (
            self.format.or(by_extension).unwrap_or(Format::Text),
            self.y_origin,
        ) {
            (Format::MsdfJson, _) if is_colored => {
                refuse("the page of msdf-json is grey, so colours do not apply")
            }
            (Format::MsdfJson, Some(Edge::Top)) => Ok(atlas::Format::MsdfJsonYDown),
            (Format::MsdfJson, _) => Ok(atlas::Format::MsdfJson),
            (_, Some(_)) => refuse(
                "--y-origin needs --format msdf-json; in BMFont, y always counts from the top",
            ),
            (Format::Text, None) => Ok(atlas::Format::Text),
            (Format::Xml, None) => Ok(atlas::Format::Xml),
            (Format::Binary, None) => Ok(atlas::Format::Binary),
            (Format::Json, None) => Ok(atlas::Format::Json),
        }
    }

    /// The atlas of `--out`, and then that of `--border-out`.
    fn layers(&self) -> Result<Vec<Layer<'_>>, WrongUsage> {
        let Some(border_out) = &self.border_out else {
            return Ok(vec![Layer::new("--out", &self.out, None)?]);
        };
        // Each layer is a shape of one colour, so that an engine can tint it.
        let mut style = self.style();
        if style.get_format() == PixelFormat::Rgba {
            style = style.format(PixelFormat::Gray);
        }
        let border_color = self.style.effects.border_color.map_or([255; 4], channels);
        let fill = Layer::new("--out", &self.out, Some(style.clone().border(0.0)))?;
        let border = Layer::new("--border-out", border_out, Some(style.color(border_color)))?;
        if fill.stem.eq_ignore_ascii_case(border.stem) {
            return Err(WrongUsage(format!(
                "--out and --border-out need different names, or the pages of both would be called {}",
                fill.stem
            )));
        }
        Ok(vec![fill, border])
    }
}

/// One atlas to bake, and where it goes.
struct Layer<'a> {
    out: &'a Path,
    /// What the names of the pages start with.
    stem: &'a str,
    /// The style that takes the place of the fonts' own, if any does.
    style: Option<Style>,
}

impl<'a> Layer<'a> {
    /// `option` is the one that gave `out`.
    fn new(option: &str, out: &'a Path, style: Option<Style>) -> Result<Self, WrongUsage> {
        let is_folder = out.to_string_lossy().ends_with(std::path::is_separator) || out.is_dir();
        let is_descriptor = !is_folder && !ends_in(out, "png") && out != Path::new("-");
        match out.file_stem().and_then(|stem| stem.to_str()) {
            Some(stem) if is_descriptor => Ok(Self { out, stem, style }),
            _ => Err(WrongUsage(format!(
                "{option} must name the descriptor, such as font.fnt, not '{}'; the pages go beside it",
                out.display()
            ))),
        }
    }

    fn strikes(&self, strikes: &[Strike]) -> Result<Vec<Strike>, inkspan::Error> {
        let Some(style) = &self.style else {
            return Ok(strikes.to_vec());
        };
        let restyled = |strike: &Strike| strike.to_builder().style(style.clone()).build();
        strikes.iter().map(restyled).collect()
    }

    fn write(&self, atlas: &atlas::Atlas, icons: &[(String, char)]) -> Result<()> {
        let stem = self.stem;
        let descriptor = atlas
            .descriptor(stem)
            .with_context(|| format!("cannot write {}", self.out.display()))?;
        let folder = Folder::create(self.out.parent().unwrap_or(Path::new(".")))?;
        atlas
            .pages()
            .par_iter()
            .enumerate()
            .try_for_each(|(index, page)| {
                folder.stage(atlas.page_name(stem, index).as_ref(), |out| {
                    Ok(page.write_png(out)?)
                })
            })?;
        // No descriptor has a place for names, and a game needs them to find its icons.
        if !icons.is_empty() {
            folder.stage(format!("{stem}.codepoints").as_ref(), |out| {
                for (name, character) in icons {
                    writeln!(out, "{name} {:04x}", u32::from(*character))?;
                }
                Ok(())
            })?;
        }
        let name = self.out.file_name().unwrap_or_default();
        folder.write_index(name, |out| Ok(out.write_all(&descriptor)?))?;
        folder.finish(name)
    }
}
