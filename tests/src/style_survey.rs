//! Draws a whole font in colour, with light hinting, with a border and as a multi-channel field,
//! and holds each picture against the plain one.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use inkspan::{
    Bitmap, Error, ErrorKind, Font, GlyphId, Hinting, Image, Outline, PixelFormat, Renderer,
    Strike, StrikeBuilder, Style,
};
use inkspan_outline::RawPoints;

use crate::picture::pixel_at;

const SIZE: f32 = 16.0;
const BORDER: f32 = 1.0;

/// Light hinting moves points only up or down, and each by about a pixel at most. Rounding the bounds
/// outwards can add another row.
const MOST_HINTED_ROWS: u32 = 2;

/// A border contains its glyph, but cleaning may first take slivers of a few grey levels from that.
const SLIVERS: u8 = 8;

/// The ways to draw, by name.
pub const STYLES: [&str; 4] = ["colour", "light", "border", "msdf"];

/// How one glyph fared in one style.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// It was drawn, and keeps the style's rule.
    Drawn,
    /// The style applies to outlines, and the glyph is only a picture.
    NoOutline,
    /// An earlier glyph had the same outline, and the style depends on nothing else.
    Repeated,
    /// It gave an error, or a picture that breaks the style's rule, as the text says.
    Fault(String),
}

/// Remembers the outlines that it has seen, since families and collections share most of theirs.
#[derive(Default)]
pub struct StyleSurvey {
    renderer: Renderer,
    seen: HashSet<u64>,
}

impl StyleSurvey {
    /// Gives each glyph's outcome in each of the [`STYLES`].
    pub fn glyphs(&mut self, font: &Font, variations: &[(String, f32)]) -> Vec<[Outcome; 4]> {
        let vary =
            |strike: StrikeBuilder, (tag, value): &(String, f32)| strike.variation(tag, *value);
        let plain = || variations.iter().fold(font.strike(SIZE), vary);
        let strikes = [
            plain(),
            plain().color_glyphs(true),
            plain().hinting(Hinting::Light),
            plain().style(Style::new().border(BORDER)),
            plain().style(Style::new().format(PixelFormat::Msdf)),
        ];
        let strikes = strikes.map(|strike| strike.build().expect("the settings suit any font"));
        (0..font.glyph_count())
            .map(|glyph| self.glyph(&strikes, GlyphId::new(glyph)))
            .collect()
    }

    fn glyph(&mut self, strikes: &[Strike; 5], glyph: GlyphId) -> [Outcome; 4] {
        let [plain, colour, light, border, msdf] = strikes;
        let renderer = &mut self.renderer;
        let in_colour = judge(renderer.render(colour, glyph), |_| None);
        let is_new = match renderer.outline(plain, glyph) {
            Ok(outline) => self.seen.insert(fingerprint(outline.outline())),
            Err(error) if error.kind() == ErrorKind::ColorOnly => {
                return [
                    in_colour,
                    Outcome::NoOutline,
                    Outcome::NoOutline,
                    Outcome::NoOutline,
                ];
            }
            Err(_) => true,
        };
        let plain = match renderer.render(plain, glyph) {
            Ok(image) => image.to_bitmap(),
            Err(error) => return STYLES.map(|_| Outcome::Fault(error.to_string())),
        };
        let hinted = judge(renderer.render(light, glyph), |image| {
            hinting_fault(&plain, image)
        });
        if !is_new {
            return [in_colour, hinted, Outcome::Repeated, Outcome::Repeated];
        }
        let bordered = judge(renderer.render(border, glyph), |image| {
            border_fault(&plain, image)
        });
        let field = judge(renderer.render(msdf, glyph), |image| {
            field_fault(&plain, image)
        });
        [in_colour, hinted, bordered, field]
    }
}

fn judge(
    image: Result<Image<'_>, Error>,
    fault_of: impl FnOnce(Image<'_>) -> Option<&'static str>,
) -> Outcome {
    match image.map(fault_of) {
        Ok(None) => Outcome::Drawn,
        Ok(Some(fault)) => Outcome::Fault(fault.into()),
        Err(error) => Outcome::Fault(format!("an error: {error}")),
    }
}

fn fingerprint(outline: &Outline) -> u64 {
    let points = outline.points();
    let mut hasher = DefaultHasher::new();
    for coordinate in points.x.iter().chain(&points.y) {
        coordinate.to_bits().hash(&mut hasher);
    }
    (&points.flags, &points.contour_ends).hash(&mut hasher);
    hasher.finish()
}

/// Gives the place and the coverage of each pixel.
fn pixels_of(plain: &Bitmap) -> impl Iterator<Item = ((i32, i32), u8)> {
    (plain.y()..).zip(plain.rows()).flat_map(|(y, row)| {
        let pixels = (plain.x()..).zip(row);
        pixels.map(move |(x, &coverage)| ((x, y), coverage))
    })
}

fn hinting_fault(plain: &Bitmap, hinted: Image<'_>) -> Option<&'static str> {
    let is_visible = |pixels: &[u8]| pixels.iter().any(|&coverage| coverage >= 128);
    if !is_visible(plain.pixels()) {
        return None;
    } else if hinted.pixels().iter().all(|&coverage| coverage == 0) {
        return Some("the ink is lost");
    }
    let bottom = |top: i32, height: u32| top + height as i32;
    let top_shift = plain.y().abs_diff(hinted.y());
    let bottom_shift =
        bottom(plain.y(), plain.height()).abs_diff(bottom(hinted.y(), hinted.height()));
    (top_shift.max(bottom_shift) > MOST_HINTED_ROWS).then_some("the top or the bottom moves far")
}

fn border_fault(plain: &Bitmap, bordered: Image<'_>) -> Option<&'static str> {
    let loses_ink = pixels_of(plain).any(|(place, coverage)| {
        let [grown] = pixel_at(bordered, place);
        grown < coverage.saturating_sub(SLIVERS)
    });
    loses_ink.then_some("ink of the glyph is lost")
}

/// A pixel's centre can lie in a hole that is too small to show, but it is then near an edge.
fn field_fault(plain: &Bitmap, field: Image<'_>) -> Option<&'static str> {
    let is_on_wrong_side = pixels_of(plain).any(|(place, coverage)| {
        let mut channels: [u8; 3] = pixel_at(field, place);
        channels.sort_unstable();
        let median = channels[1];
        (coverage == 255 && median < 120) || (coverage == 0 && median > 136)
    });
    is_on_wrong_side.then_some("a full or an empty pixel is on the wrong side of the edge")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shapes::rectangles;

    #[test]
    fn each_rule_is_broken_by_the_picture_of_another_shape() {
        let draw = |top: f32, style: Style| {
            let square = rectangles(&[[0.0, top - 8.0, 8.0, top]]);
            Renderer::new().fill(&square, &style).unwrap().to_bitmap()
        };
        let plain = draw(8.0, Style::new());
        for (top, is_fault) in [(8.0, false), (11.0, true)] {
            let faults = [
                hinting_fault(&plain, draw(top, Style::new()).as_image()),
                border_fault(&plain, draw(top, Style::new().border(BORDER)).as_image()),
                field_fault(
                    &plain,
                    draw(top, Style::new().format(PixelFormat::Msdf)).as_image(),
                ),
            ];
            assert_eq!(faults.map(|fault| fault.is_some()), [is_fault; 3]);
        }
    }
}
