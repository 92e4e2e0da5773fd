//! A style's settings, as the caller gives them.

use inkspan_outline::Transform;
use inkspan_raster::FillRule;

use super::PixelFormat;
use super::gamma::Gamma;
use crate::error::check_range;
use crate::{Error, limits};

/// How an outline becomes pixels: every setting that needs no font.
///
/// The default is plain, exact coverage. Effects apply in the order bold, transform, border, format,
/// gamma, and a bitmap's bounds always include them. Values are checked where the style is used, by
/// [`StrikeBuilder::build`](crate::StrikeBuilder::build) and [`Renderer::fill`](crate::Renderer::fill).
///
/// ```
/// # fn main() -> Result<(), inkspan::Error> {
/// # let font = inkspan::Font::new(dejavu::sans::regular())?;
/// use inkspan::{PixelFormat, Style, Transform};
///
/// let bold_oblique = Style::new().bold(1.0).transform(Transform::skew(0.2, 0.0));
/// let strike = font.strike(24.0).style(bold_oblique.format(PixelFormat::LcdRgb)).build()?;
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Style {
    pub(crate) format: PixelFormat,
    pub(crate) transform: Transform,
    /// The factor by which the transform multiplies lengths along the baseline.
    pub(crate) stretch: f32,
    pub(crate) fill_rule: FillRule,
    pub(crate) max_pixels: u64,
    pub(crate) bold: f32,
    pub(crate) border: f32,
    pub(crate) distance_range: f32,
    pub(crate) gamma: Gamma,
    pub(crate) color: [u8; 4],
    pub(crate) border_color: [u8; 4],
}

impl Default for Style {
    fn default() -> Self {
        Self::new()
    }
}

impl Style {
    /// Plain coverage.
    pub const fn new() -> Self {
        Self {
            format: PixelFormat::Gray,
            transform: Transform::IDENTITY,
            stretch: 1.0,
            fill_rule: FillRule::NonZero,
            max_pixels: inkspan_raster::limits::DEFAULT_MAX_PIXELS,
            bold: 0.0,
            border: 0.0,
            distance_range: 8.0,
            gamma: Gamma::LINEAR,
            color: [255; 4],
            border_color: [0, 0, 0, 255],
        }
    }

    /// What the pixels hold. The default is [`PixelFormat::Gray`].
    pub fn format(self, format: PixelFormat) -> Self {
        Self { format, ..self }
    }

    /// Rotates, slants, stretches or mirrors the outline about the pen, in pixels with y up, after
    /// hinting. Advances are then measured along the transformed baseline.
    pub fn transform(self, transform: Transform) -> Self {
        Self {
            transform,
            stretch: libm::hypotf(transform.xx, transform.yx),
            ..self
        }
    }

    /// Thickens every stem by `pixels`, from 0 to 4,096, and keeps corners sharp. A 24th of the size
    /// looks like a bold face.
    ///
    /// The glyph grows up and to the right, so it stays on its baseline. Every advance but a zero
    /// one grows by the same amount.
    pub fn bold(self, pixels: f32) -> Self {
        Self {
            bold: pixels,
            ..self
        }
    }

    /// Surrounds the glyph with a border `pixels` wide, from 0 to 4,096, with round corners. The
    /// advance does not change.
    ///
    /// [`PixelFormat::Rgba`] and [`PixelFormat::FillAndBorder`] tell the border from the glyph; the
    /// other formats show the two as one shape.
    #[cfg(feature = "borders")]
    pub fn border(self, pixels: f32) -> Self {
        Self {
            border: pixels,
            ..self
        }
    }

    /// The glyph's red, green, blue and straight alpha in [`PixelFormat::Rgba`]. The default is white.
    pub fn color(self, color: [u8; 4]) -> Self {
        Self { color, ..self }
    }

    /// The border's red, green, blue and straight alpha in [`PixelFormat::Rgba`]. The default is
    /// black. The border does not reach under the glyph, so a clear glyph gives hollow letters.
    #[cfg(feature = "borders")]
    pub fn border_color(self, border_color: [u8; 4]) -> Self {
        Self {
            border_color,
            ..self
        }
    }

    /// Sets the distance from byte 0 to byte 255 in a distance field of any kind, from 1 to 4,096
    /// pixels. The default is 8. Bounds grow by half of it on each side.
    ///
    /// This is msdfgen's range, and twice FreeType's spread.
    pub fn distance_range(self, pixels: f32) -> Self {
        Self {
            distance_range: pixels,
            ..self
        }
    }

    /// Raises coverage to the power 1 / `gamma`, for `gamma` from 0.1 to 10. Above 1, edges are
    /// heavier. The default, 1, is linear. Distances are not affected.
    pub fn gamma(self, gamma: f32) -> Self {
        Self {
            gamma: Gamma::new(gamma),
            ..self
        }
    }

    /// What counts as inside. The default is [`FillRule::NonZero`].
    pub fn fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }

    /// A bitmap with more pixels than this is refused, before anything is allocated for it. The
    /// default is 2²⁷.
    pub fn max_pixels(self, max_pixels: u64) -> Self {
        Self { max_pixels, ..self }
    }

    /// Returns an advance in pixels with bold and the transform applied. A mark keeps its zero.
    #[inline]
    pub(crate) fn advance(&self, advance: f32) -> f32 {
        if advance == 0.0 {
            0.0
        } else {
            (advance + self.bold) * self.stretch
        }
    }

    /// Refuses any value that is out of range.
    pub(super) fn check(&self) -> Result<(), Error> {
        let matrix = self.transform;
        let values = [
            matrix.xx, matrix.yx, matrix.xy, matrix.yy, matrix.dx, matrix.dy,
        ];
        if !(values.into_iter().all(f32::is_finite) && self.stretch.is_finite()) {
            return Err(Error::invalid_argument(
                "the transform holds a NaN or an infinity",
            ));
        }
        let widest = limits::MAX_EFFECT_WIDTH;
        check_range("the bold width", self.bold, 0.0..=widest)?;
        check_range("the border width", self.border, 0.0..=widest)?;
        check_range(
            "the distance range",
            self.distance_range,
            limits::MIN_DISTANCE_RANGE..=widest,
        )?;
        check_range(
            "gamma",
            self.gamma.value(),
            1.0 / limits::MAX_GAMMA..=limits::MAX_GAMMA,
        )
    }
}
