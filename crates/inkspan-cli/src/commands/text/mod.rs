//! `inkspan text`: a picture of some text, in a file or on the terminal.

mod colors;
mod gly;
mod layout;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueHint};
use inkspan::text::{Frame, Typesetter};

use self::colors::TextColors;
use self::layout::LayoutOptions;
use crate::drawing::{Drawing, Drawn};
use crate::options::values::png_file;
use crate::options::{
    ColorOptions, EngineOptions, FallbackOptions, FontOptions, PaintOptions, StrikeOptions,
    StyleOptions,
};
use crate::picture::Picture;
use crate::report::{self, WrongUsage, counted};
use crate::source::{AnyFont, Source};
use crate::{input, output, terminal};

const EXAMPLES: &str = "\
Examples:
  inkspan text --text 'Hello, world'
  inkspan text --text 'Game over' --color gold --border 2 --background transparent -o title.png
  inkspan text MyFont.ttf --text-file story.txt --width 600 --align justify -o page.png
  inkspan text --text 'Good game 👍🏽🎉' --fallback 'Noto Color Emoji' -o chat.png
  inkspan text --text 'Einstellungen' --size 48 --shrink-to 200x60 -o button.png
  echo 'office 1/2' | inkspan text MyFont.ttf --features=-liga,frac > line.png";

/// Set text, with shaping, both directions and wrapping
#[derive(Args)]
#[command(
    after_help = EXAMPLES,
    mut_arg("msdf", |flag| flag.hide(true)),
    mut_arg("mtsdf", |flag| flag.hide(true))
)]
pub(crate) struct Text {
    /// The text [default: standard input]
    #[arg(long, short, allow_hyphen_values = true)]
    text: Option<String>,

    /// A file with the text, in UTF-8, UTF-16 or UTF-32
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "text")]
    text_file: Option<PathBuf>,

    /// The picture to write [default: show it on the terminal, or write it to a pipe]
    #[arg(long, short, value_name = "FILE.png", value_parser = png_file(), value_hint = ValueHint::FilePath)]
    out: Option<PathBuf>,

    #[command(flatten)]
    font: FontOptions,
    /// This is taken only to tell the user of --text.
    #[arg(hide = true)]
    stray_words: Vec<String>,
    #[command(flatten)]
    fallbacks: FallbackOptions,
    #[command(flatten)]
    strike: StrikeOptions,
    #[command(flatten)]
    layout: LayoutOptions,
    #[command(flatten)]
    colors: TextColors,
    #[command(flatten)]
    color_glyphs: ColorOptions,
    #[command(flatten)]
    style: StyleOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

/// A finished picture, and what to say of it.
struct Typeset {
    picture: Picture<'static>,
    lines: usize,
    font: String,
    size: f32,
}

impl Text {
    pub(crate) fn run(self) -> Result<()> {
        self.check_arguments()?;
        if matches!(
            self.style.effects.format(),
            inkspan::PixelFormat::Msdf | inkspan::PixelFormat::Mtsdf
        ) {
            let advice = "--msdf and --mtsdf draw single glyphs, in `render` and `atlas`; for a text, use --sdf";
            return Err(crate::report::WrongUsage(advice.to_owned()).into());
        }
        let file = self.text_file()?;
        let source = self.font.open()?;
        let text = file.map_or_else(|| Ok(self.text.clone().unwrap_or_default()), read_text)?;
        let Typeset {
            picture,
            lines,
            font,
            size,
        } = match source.font {
            AnyFont::Scalable(_) => self.set_scalable(source, &text)?,
            AnyFont::Gly(_) => self.set_gly(&source, &text)?,
        };
        if picture.is_uniform() {
            report::warn_of_no_ink(&font, size);
        }
        let picture = self.colors.finish(picture, &self.style)?;
        let path = match &self.out {
            None if io::stdout().is_terminal() => {
                return output::print(|out| Ok(terminal::show(&picture, out)?));
            }
            path => path.as_deref().unwrap_or(Path::new("-")),
        };
        output::write_file(path, |out| Ok(picture.write_png(out)?))?;
        let (lines, Picture { width, height, .. }) = (counted(lines, "line"), picture);
        let place = if path == "-" {
            "standard output".to_owned()
        } else {
            path.display().to_string()
        };
        report::note(format_args!(
            "wrote {lines} to {place}, {width} × {height} ({font}, {size} px)"
        ));
        Ok(())
    }

    /// Points to `--text` if the text was written where the font belongs, or after it.
    fn check_arguments(&self) -> Result<(), WrongUsage> {
        let has_text = self.text.is_some() || self.text_file.is_some();
        let is_font_file = |path: &&Path| {
            path.extension().is_some_and(|ending| ending.len() > 2)
                && !path.to_string_lossy().contains(' ')
        };
        let missing = self
            .font
            .missing_file()
            .filter(|path| !has_text && !is_font_file(path));
        if let Some(words) = missing {
            let words = words.display();
            return Err(WrongUsage(format!(
                "there is no font file '{words}'; to set that text, write --text '{words}', and for an installed font, --family"
            )));
        }
        if !self.stray_words.is_empty() {
            let words = self.stray_words.join(" ");
            return Err(WrongUsage(format!(
                "only the font stands by itself; to set that text, write --text '{words}'"
            )));
        }
        Ok(())
    }

    /// `None` if the text is on the command line.
    fn text_file(&self) -> Result<Option<&Path>, WrongUsage> {
        let refuse = |why: &str| {
            Err(WrongUsage(format!(
                "{why}; give the text with --text or --text-file"
            )))
        };
        let file = self.text_file.as_deref().unwrap_or(Path::new("-"));
        match self.text {
            Some(_) => Ok(None),
            None if file == "-" && self.font.is_piped() => refuse("standard input holds the font"),
            None if self.text_file.is_none() && io::stdin().is_terminal() => {
                refuse("there is nothing to set")
            }
            None => Ok(Some(file)),
        }
    }

    fn set_scalable(&self, source: Source, text: &str) -> Result<Typeset> {
        let memory = self.engine.memory();
        let (style, most_pixels) = memory.limit(self.colors.style(&self.style), 1);
        let mut fonts = self
            .fallbacks
            .open(source, &self.strike, style, text.chars())?;
        self.color_glyphs
            .apply_to_all(&mut fonts, self.colors.ink(&self.style))?;
        let font = fonts.name();
        let layout = self
            .layout
            .layout(&fonts, &self.strike.features, text)
            .with_context(|| font.clone())?;
        let size = layout.strikes()[0].size();
        let frame = Frame::new()
            .margin(self.layout.margin)
            .offset(self.style.offset());
        let frame = frame.background(self.colors.background(&self.style));
        let bitmap = layout
            .render(&mut self.engine.start()?.renderer(), &frame)
            .map_err(|error| memory.explain(error, [most_pixels]))
            .with_context(|| font.clone())?;
        fonts.warn_of_missing(layout.missing(), "shown as its glyph 0");
        if bitmap.hinting_failed() {
            report::warn(format_args!(
                "{font}: some glyphs are unhinted, because the hints are faulty or the outline is too dense"
            ));
        }
        let Picture {
            width,
            height,
            channels,
            ..
        } = Drawn::from_image(bitmap.as_image())?.picture;
        let picture = Picture {
            width,
            height,
            channels,
            pixels: bitmap.into_pixels().into(),
        };
        Ok(Typeset {
            picture,
            lines: layout.lines().len(),
            font,
            size,
        })
    }

    fn set_gly(&self, source: &Source, text: &str) -> Result<Typeset> {
        let drawing = Drawing::new(source, &self.strike, &self.style, &PaintOptions::default())?;
        match drawing {
            Drawing::Gly(font) if self.fallbacks.is_empty() && !self.layout.needs_shaping() => {
                let (picture, lines) =
                    gly::set(&source.name, font, text, &self.layout, self.engine.memory())
                        .with_context(|| source.name.clone())?;
                Ok(Typeset {
                    picture,
                    lines,
                    font: source.name.clone(),
                    size: drawing.size(),
                })
            }
            _ => bail!(
                "{}: a gly file is set without shaping, so --fallback, --language, --direction, \
                 --letter-spacing, --shrink-to and --align justify do not apply",
                source.name
            ),
        }
    }
}

/// Leaves out the blanks at the ends of lines and of the file, which editors keep or drop as they like.
///
/// It checks the length too, so that the message names the file, and gly fonts have the limit.
fn read_text(path: &Path) -> Result<String> {
    let (text, most) = (input::read_text(path)?, Typesetter::MAX_BYTES);
    ensure!(
        text.len() <= most,
        "{}: the text is over the limit of {most} bytes",
        input::name(path)
    );
    let lines: Vec<&str> = text
        .split('\n')
        .map(|line| line.trim_end_matches([' ', '\t']))
        .collect();
    Ok(lines.join("\n").trim_end_matches('\n').to_owned())
}
