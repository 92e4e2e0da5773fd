//! The options that decide where glyphs go.

use clap::{Args, ValueEnum};
use inkspan::text::{self, Feature, Layout, Typesetter};

use crate::options::Fonts;
use crate::options::values::{across_and_down, length, sides};
use crate::report::warn;

#[derive(Args)]
#[command(next_help_heading = "Layout")]
pub(super) struct LayoutOptions {
    /// Wrap lines at this width, which does not count the margins
    #[arg(long, value_name = "PX", value_parser = setting(Typesetter::width), allow_negative_numbers = true)]
    pub(super) width: Option<f32>,

    /// Where lines go; start and end follow each paragraph's direction
    #[arg(long, value_enum, default_value_t)]
    pub(super) align: Align,

    /// Multiply the distance between lines by this
    #[arg(long, value_name = "FACTOR", value_parser = setting(Typesetter::line_spacing), default_value_t = 1.0, allow_negative_numbers = true)]
    pub(super) line_spacing: f32,

    /// Add this much space between characters, or take it away
    #[arg(long, value_name = "PX", value_parser = setting(Typesetter::letter_spacing), default_value_t = 0.0, allow_negative_numbers = true)]
    letter_spacing: f32,

    /// Lower the size until the text fits this box, which does not count the margins
    #[arg(long, value_name = "WxH", value_parser = across_and_down::<u32>)]
    shrink_to: Option<[u32; 2]>,

    /// The size at which --shrink-to stops
    #[arg(long, value_name = "PX", value_parser = min_size, default_value_t = 1.0, requires = "shrink_to", allow_negative_numbers = true)]
    min_size: f32,

    /// Pixels round the text: one to four numbers, as in CSS
    #[arg(long, value_name = "PX", value_parser = sides::<u32>, default_value = "8")]
    pub(super) margin: [u32; 4],

    /// The main direction of each paragraph; auto takes that of its first letter
    #[arg(long, value_enum, default_value_t)]
    direction: Direction,

    /// Use the font's forms for this language, such as sr or zh-Hant
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(super) enum Align {
    #[default]
    Start,
    End,
    Left,
    #[value(alias = "centre")]
    Center,
    Right,
    Justify,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Direction {
    #[default]
    Auto,
    Ltr,
    Rtl,
}

impl LayoutOptions {
    pub(super) fn needs_shaping(&self) -> bool {
        let is_plain = self.language.is_none()
            && self.direction == Direction::Auto
            && self.letter_spacing == 0.0
            && self.shrink_to.is_none();
        !is_plain || self.align == Align::Justify
    }

    /// Lays the text out, and warns if it cannot shrink enough.
    pub(super) fn layout(
        &self,
        fonts: &Fonts,
        features: &[Feature],
        text: &str,
    ) -> Result<Layout, inkspan::Error> {
        let setter = self.typesetter(fonts, features);
        let Some([width, height]) = self.shrink_to else {
            return setter.layout(text);
        };
        let room = (width as f32, height as f32);
        let layout = setter.layout_to_fit(text, room, self.min_size)?;
        if !layout.fits(room) {
            let size = layout.strikes()[0].size();
            warn(format_args!(
                "the text does not fit {width} × {height} even at {size} px"
            ));
        }
        Ok(layout)
    }

    fn typesetter(&self, fonts: &Fonts, features: &[Feature]) -> Typesetter {
        let mut setter = fonts.strikes[1..]
            .iter()
            .fold(Typesetter::new(&fonts.strikes[0]), Typesetter::fallback);
        setter = features.iter().copied().fold(setter, Typesetter::feature);
        setter = self.width.into_iter().fold(setter, Typesetter::width);
        setter = self
            .language
            .as_deref()
            .into_iter()
            .fold(setter, Typesetter::language);
        let align = match self.align {
            Align::Start => text::Align::Start,
            Align::End => text::Align::End,
            Align::Left => text::Align::Left,
            Align::Center => text::Align::Center,
            Align::Right => text::Align::Right,
            Align::Justify => text::Align::Justify,
        };
        let direction = match self.direction {
            Direction::Auto => text::Direction::Auto,
            Direction::Ltr => text::Direction::LeftToRight,
            Direction::Rtl => text::Direction::RightToLeft,
        };
        setter
            .align(align)
            .direction(direction)
            .line_spacing(self.line_spacing)
            .letter_spacing(self.letter_spacing)
    }
}

/// Parses the value of one of a typesetter's settings.
fn setting(set: fn(Typesetter, f32) -> Typesetter) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| judged(text, |setter, value| set(setter, value).layout(""))
}

fn min_size(text: &str) -> Result<f32, String> {
    judged(text, |setter, size| {
        setter.layout_to_fit("", (0.0, 0.0), size)
    })
}

/// Parses a length and has the library judge it on an empty text, so that the two always agree.
fn judged(
    text: &str,
    try_out: impl Fn(Typesetter, f32) -> Result<Layout, inkspan::Error>,
) -> Result<f32, String> {
    let value = length(text)?;
    let strike =
        inkspan::Font::new(dejavu::sans::regular()).and_then(|font| font.strike(0.0).build());
    let verdict = strike.and_then(|strike| try_out(Typesetter::new(&strike), value));
    verdict.map(|_| value).map_err(|error| error.to_string())
}
