//! Adds shapes up into one picture, and finishes it in the pixel format that was asked for.

use crate::effects::{Gamma, mix, over};
use crate::render::image::Header;
use crate::{Bounds, FillRule, Image, PixelFormat, Style, Transform};

pub(super) struct Canvas<'a> {
    style: &'a Style,
    /// Of the layers: colours, gamma and packed bits come last, since none of them can be added up.
    header: Header,
    pixels: Vec<u8>,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(style: &'a Style, bounds: Bounds) -> Self {
        let format = match style.format {
            PixelFormat::Rgba => PixelFormat::FillAndBorder,
            PixelFormat::MonoBits => PixelFormat::Mono,
            format => format,
        };
        let header = Header {
            bounds,
            format,
            ..Header::default()
        };
        Self {
            style,
            header,
            pixels: vec![0; header.byte_count()],
        }
    }

    /// The style in which to draw shapes, which are already bold, transformed and cleaned.
    pub(super) fn shape_style(&self) -> Style {
        let mut style = self
            .style
            .clone()
            .format(self.header.format)
            .fill_rule(FillRule::NonZero);
        style.gamma = Gamma::LINEAR;
        style.bold(0.0).transform(Transform::IDENTITY)
    }

    /// Adds `image`, whose pen is at `origin`. Only clear pixels can lie outside the canvas.
    pub(super) fn add(&mut self, image: Image<'_>, origin: (i64, i64)) {
        let Bounds {
            x,
            y,
            width,
            height,
        } = self.header.bounds;
        let left = origin.0 + i64::from(image.x()) - i64::from(x);
        let top = origin.1 + i64::from(image.y()) - i64::from(y);
        let columns = left.max(0)..(left + i64::from(image.width())).min(width.into());
        if columns.is_empty() {
            return;
        }
        let bytes = |pixels: i64| self.header.format.row_bytes(pixels as u32);
        let (skipped, start, length) = (
            bytes(columns.start - left),
            bytes(columns.start),
            bytes(columns.end - columns.start),
        );
        let stride = self.header.row_bytes();
        for (row, source) in (top..)
            .zip(image.rows())
            .filter(|(row, _)| (0..height.into()).contains(row))
        {
            let target = &mut self.pixels[row as usize * stride + start..][..length];
            combine(self.style, self.header.format, target, &source[skipped..]);
        }
    }

    pub(super) fn finish(mut self, background: [u8; 4]) -> Vec<u8> {
        let style = self.style;
        if !matches!(
            self.header.format,
            PixelFormat::Distance | PixelFormat::Mono
        ) {
            style.gamma.apply(&mut self.pixels);
        }
        if self.header.format == PixelFormat::FillAndBorder {
            self.pixels
                .as_chunks_mut()
                .0
                .iter_mut()
                .for_each(|[fill, whole]| *whole = (*whole).max(*fill));
        }
        match style.format {
            PixelFormat::Rgba => {
                let clear = over(style.clear_color(), background);
                let paint = |&[fill, whole]: &[u8; 2]| {
                    mix(style.color, fill, style.border_color, whole - fill)
                        .map_or(clear, |ink| over(ink, background))
                };
                self.pixels
                    .as_chunks()
                    .0
                    .iter()
                    .map(paint)
                    .collect::<Vec<_>>()
                    .into_flattened()
            }
            PixelFormat::MonoBits => {
                let pack = |levels: &[u8]| {
                    (0..)
                        .zip(levels)
                        .fold(0, |byte, (bit, level)| byte | level & 0x80 >> bit)
                };
                let rows = self.pixels.chunks(self.header.row_bytes().max(1));
                rows.flat_map(|row| row.chunks(8).map(pack)).collect()
            }
            _ => self.pixels,
        }
    }
}

/// Glyphs of different groups lie side by side, so their shares of a pixel add up. Borders and
/// distance fields lie on top of one another, so the greater counts.
fn combine(style: &Style, format: PixelFormat, target: &mut [u8], source: &[u8]) {
    let has_border = style.border > 0.0;
    if has_border && format == PixelFormat::FillAndBorder {
        for ([fill, whole], new) in target
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(source.as_chunks::<2>().0)
        {
            (*fill, *whole) = (fill.saturating_add(new[0]), new[1].max(*whole));
        }
    } else if has_border || format == PixelFormat::Distance {
        target
            .iter_mut()
            .zip(source)
            .for_each(|(level, &new)| *level = new.max(*level));
    } else {
        target
            .iter_mut()
            .zip(source)
            .for_each(|(level, &new)| *level = level.saturating_add(new));
    }
}
