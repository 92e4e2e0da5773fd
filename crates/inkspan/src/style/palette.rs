//! Turns coverage into colour. Glyphs, texts and atlas pages are all coloured here.

/// Red, green, blue and straight (not premultiplied) alpha.
pub(crate) type Color = [u8; 4];

/// The colours of a glyph and of its border.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Palette {
    fill: Color,
    border: Color,
    /// The colour of a pixel without ink. It is transparent, but has the red, green and blue of the
    /// nearest ink, because a filtered texture would otherwise show a fringe.
    clear: Color,
}

impl Palette {
    pub(crate) fn new(fill: Color, border: Option<Color>) -> Self {
        let outermost = border.unwrap_or(fill);
        let [red, green, blue, _] = outermost;
        Self {
            fill,
            border: outermost,
            clear: [red, green, blue, 0],
        }
    }

    /// Returns the colour of a pixel of which the glyph covers `fill`, and the glyph and its border
    /// together cover `whole`, which is never less.
    #[inline]
    pub(crate) fn paint(&self, fill: u8, whole: u8) -> Color {
        mix(self.fill, fill, self.border, whole - fill).unwrap_or(self.clear)
    }
}

/// Multiplies red, green and blue by alpha.
#[inline]
pub(crate) fn premultiply([red, green, blue, alpha]: Color) -> Color {
    let scaled = |channel: u8| ((u16::from(channel) * u16::from(alpha) + 127) / 255) as u8;
    [scaled(red), scaled(green), scaled(blue), alpha]
}

/// Returns `top` laid over `background`.
#[cfg(any(feature = "atlas", feature = "text", feature = "tiles"))]
#[inline]
pub(crate) fn over(top: Color, background: Color) -> Color {
    let [.., top_alpha] = top;
    let [.., background_alpha] = background;
    if background_alpha == 0 {
        top
    } else if top_alpha == 0 {
        background
    } else {
        mix(top, 255, background, 255 - top_alpha).unwrap_or(top)
    }
}

/// Returns the colour of a pixel in which two colours lie side by side, or `None` if it is clear.
/// Laying one over the other instead would let the background through along their common edge.
#[inline]
fn mix(first: Color, first_share: u8, second: Color, second_share: u8) -> Option<Color> {
    let first_weight = u32::from(first[3]) * u32::from(first_share);
    let second_weight = u32::from(second[3]) * u32::from(second_share);
    let total = first_weight + second_weight;
    if total == 0 {
        return None;
    }
    let channel = |index: usize| {
        let sum = u32::from(first[index]) * first_weight + u32::from(second[index]) * second_weight;
        ((sum + total / 2) / total) as u8
    };
    let alpha = ((total + 127) / 255) as u8;
    Some([channel(0), channel(1), channel(2), alpha])
}
