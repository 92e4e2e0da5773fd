//! The layouts of pixels that a caller can ask for. What each implies for drawing is in `resolved`.

/// What the bytes of a bitmap mean. Rows run from the top, and pixels from the left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelFormat {
    /// One byte: 255 times the share of the pixel that is inked, by the glyph or its border.
    #[default]
    Gray,
    /// One byte, 0 or 255: whether the pixel's centre is inked. Thin strokes are kept unbroken.
    Mono,
    /// The same as one bit, with the leftmost pixel in a byte's highest. Rows are padded with 0 to
    /// whole bytes.
    MonoBits,
    /// Three bytes: the filtered coverage of red, green and blue, on a screen with red on the left.
    LcdRgb,
    /// Three bytes: the filtered coverage of red, green and blue, on a screen with blue on the left.
    LcdBgr,
    /// One byte: 255 × (½ + d / range), where d is the distance in pixels from the pixel's centre
    /// to the outline, positive inside. See [`Style::distance_range`](crate::Style::distance_range).
    Distance,
    /// Two bytes: the coverage of the glyph, then that of the glyph and its border together. With
    /// these, a shader can choose the colours, and put every border behind every glyph.
    FillAndBorder,
    /// Four bytes: red, green, blue and straight (not premultiplied) alpha, in the style's colours.
    Rgba,
    /// Four bytes: those of [`Rgba`](Self::Rgba), but with red, green and blue multiplied by alpha.
    /// A GPU filters them without fringes.
    RgbaPremultiplied,
    /// Three bytes: a multi-channel distance field, which keeps corners sharp when it is magnified.
    /// The median of the three is on the scale of [`Distance`](Self::Distance).
    Msdf,
    /// Four bytes: those of [`Msdf`](Self::Msdf), and then that of [`Distance`](Self::Distance),
    /// which suits borders, glows and shadows.
    Mtsdf,
}

impl PixelFormat {
    /// The size of one pixel.
    #[inline]
    pub const fn bits_per_pixel(self) -> u32 {
        match self {
            Self::MonoBits => 1,
            Self::Gray | Self::Mono | Self::Distance => 8,
            Self::FillAndBorder => 16,
            Self::LcdRgb | Self::LcdBgr | Self::Msdf => 24,
            Self::Rgba | Self::RgbaPremultiplied | Self::Mtsdf => 32,
        }
    }

    /// Returns whether the bytes are distances. They are data, so no colour, gamma or blending
    /// applies.
    #[inline]
    pub const fn is_distance_field(self) -> bool {
        matches!(self, Self::Distance | Self::Msdf | Self::Mtsdf)
    }

    /// The bytes in a row of `width` pixels.
    #[inline]
    pub const fn row_bytes(self, width: u32) -> usize {
        (width as u64 * self.bits_per_pixel() as u64).div_ceil(8) as usize
    }
}
