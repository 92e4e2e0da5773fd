use clap::Args;
use tiny_skia::Color;

use crate::picture::Colors;

/// The colours of a picture.
#[derive(Args, Default)]
#[command(next_help_heading = "Drawing")]
pub(crate) struct PaintOptions {
    /// Write RGBA with ink of this CSS colour, such as teal, '#f80' or '#ff880080'
    #[arg(long, value_name = "COLOR", value_parser = color)]
    color: Option<Color>,

    /// Write RGBA on this background [default: transparent]
    #[arg(long, value_name = "COLOR", value_parser = color)]
    background: Option<Color>,
}

impl PaintOptions {
    /// The colours, if either was given.
    pub(crate) fn colors(&self) -> Option<Colors> {
        let background = self.background.unwrap_or(Color::TRANSPARENT);
        self.color.or(self.background).map(|_| Colors {
            ink: self.ink_on(background),
            background,
        })
    }

    /// The colours of a picture that is made to be looked at, and so always has a background.
    pub(crate) fn colors_on_paper(&self) -> Colors {
        let background = self
            .background
            .unwrap_or_else(|| self.color.map_or(Color::WHITE, opposite));
        Colors {
            ink: self.ink_on(background),
            background,
        }
    }

    /// The colour of the parts of a colour glyph that follow the text.
    pub(crate) fn foreground(&self) -> [u8; 4] {
        channels(self.colors().map_or(Color::BLACK, |colors| colors.ink))
    }

    /// The colour of ink, if it was given.
    pub(super) fn ink(&self) -> Option<Color> {
        self.color
    }

    fn ink_on(&self, background: Color) -> Color {
        self.color.unwrap_or_else(|| opposite(background))
    }
}

/// Black or white, whichever stands out against `color` laid on white.
pub(crate) fn opposite(color: Color) -> Color {
    let luma = 0.299 * color.red() + 0.587 * color.green() + 0.114 * color.blue();
    if (1.0 - luma) * color.alpha() > 0.5 {
        Color::WHITE
    } else {
        Color::BLACK
    }
}

/// Red, green, blue and straight alpha, as the library takes them.
pub(crate) fn channels(color: Color) -> [u8; 4] {
    let color = color.to_color_u8();
    [color.red(), color.green(), color.blue(), color.alpha()]
}

pub(crate) fn color(text: &str) -> Result<Color, String> {
    let parsed = csscolorparser::parse(text)
        .map_err(|_| "expected a colour such as teal, '#f80' or '#ff880080'")?;
    let [red, green, blue, alpha] = parsed.to_rgba8();
    Ok(Color::from_rgba8(red, green, blue, alpha))
}
