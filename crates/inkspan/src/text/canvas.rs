//! Adds groups of glyphs up into one picture, and finishes it in the pixel format that was asked for.

use crate::render::header::Header;
use crate::style::gamma::Gamma;
use crate::style::palette::{Color, over};
use crate::style::resolved::{Blend, Channels, ResolvedStyle};
use crate::{Bounds, FillRule, Image, PixelFormat, Style, Transform};

/// Returns the style in which to draw groups, which are already bold, transformed and cleaned.
pub(super) fn group_style(style: Style, resolved: &ResolvedStyle) -> Style {
    let linear = Style {
        gamma: Gamma::LINEAR,
        ..style
    };
    linear
        .format(resolved.rules.blend_format)
        .fill_rule(FillRule::NonZero)
        .bold(0.0)
        .transform(Transform::IDENTITY)
}

pub(super) struct Canvas<'a> {
    style: &'a ResolvedStyle,
    /// The bounds and format of `pixels`. Colours, gamma and packed bits are left to
    /// [`finish`](Self::finish), because none of them can be added up.
    header: Header,
    pixels: Vec<u8>,
}

impl<'a> Canvas<'a> {
    /// Returns a clear canvas for a picture in `style`.
    pub(super) fn new(style: &'a ResolvedStyle, bounds: Bounds) -> Self {
        let header = Header {
            bounds,
            format: style.rules.blend_format,
            ..Header::default()
        };
        Self {
            style,
            header,
            pixels: vec![0; header.byte_count()],
        }
    }

    /// Adds an image in the [`group_style`], whose pen is at `origin`.
    pub(super) fn add(&mut self, image: Image<'_>, origin: (i64, i64)) {
        let blend = self.style.rules.blend;
        self.for_each_row(image, origin, |target, source| {
            combine(blend, target, source);
        });
    }

    /// Turns the sums into the style's own format. Only colours have a `background`. With
    /// `needs_color`, a style with one channel gives colours too.
    pub(super) fn finish(&mut self, background: Color, needs_color: bool) {
        let style = self.style;
        style.gamma.apply(&mut self.pixels);
        match style.rules.channels {
            Channels::Single if needs_color => {
                let layers = self.pixels.iter().map(|&level| [level; 2]);
                self.pixels = paint(layers, style, background);
            }
            Channels::Single | Channels::Subpixels { .. } | Channels::Distances { .. } => {}
            Channels::Bit => self.pixels = pack_bits(&self.pixels, self.header.row_bytes()),
            Channels::FillAndBorder => {
                // Fills that add up can exceed the greatest of their borders.
                for [fill, whole] in self.pixels.as_chunks_mut().0 {
                    *whole = (*whole).max(*fill);
                }
            }
            Channels::Color => {
                let layers = self.pixels.as_chunks().0.iter().copied();
                self.pixels = paint(layers, style, background);
            }
        }
        self.header.format = if needs_color {
            PixelFormat::Rgba
        } else {
            style.format
        };
    }

    /// Lays a colour glyph over a canvas that was finished in colour.
    pub(super) fn add_color(&mut self, image: Image<'_>, origin: (i64, i64)) {
        self.for_each_row(image, origin, |target, source| {
            for (under, &top) in target
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(source.as_chunks().0)
            {
                // A clear pixel must not replace the colour that keeps a filter from fringing letters.
                if top[3] > 0 {
                    *under = over(top, *under);
                }
            }
        });
    }

    pub(super) fn into_pixels(self) -> Vec<u8> {
        self.pixels
    }

    /// Calls `mix` with each row of the canvas that `image` touches, and with that row of the image.
    /// Only clear pixels can lie outside the canvas.
    fn for_each_row(
        &mut self,
        image: Image<'_>,
        origin: (i64, i64),
        mix: impl Fn(&mut [u8], &[u8]),
    ) {
        let canvas = self.header.bounds;
        let left = origin.0 + i64::from(image.x()) - i64::from(canvas.x);
        let top = origin.1 + i64::from(image.y()) - i64::from(canvas.y);
        let right = left + i64::from(image.width());
        let columns = left.max(0)..right.min(canvas.width.into());
        if columns.is_empty() {
            return;
        }
        let bytes = |pixels: i64| self.header.format.row_bytes(pixels as u32);
        let skipped = bytes(columns.start - left);
        let start = bytes(columns.start);
        let length = bytes(columns.end - columns.start);
        let stride = self.header.row_bytes();
        for (row, source) in (top..).zip(image.rows()) {
            if (0..canvas.height.into()).contains(&row) {
                let target = &mut self.pixels[row as usize * stride + start..][..length];
                mix(target, &source[skipped..]);
            }
        }
    }
}

fn combine(blend: Blend, target: &mut [u8], source: &[u8]) {
    match blend {
        Blend::Add => {
            for (value, &new) in target.iter_mut().zip(source) {
                *value = value.saturating_add(new);
            }
        }
        Blend::Max => {
            for (value, &new) in target.iter_mut().zip(source) {
                *value = new.max(*value);
            }
        }
        Blend::AddFillMaxBorder => {
            let pixels = target.as_chunks_mut().0.iter_mut();
            for ([fill, whole], &[new_fill, new_whole]) in pixels.zip(source.as_chunks().0) {
                *fill = fill.saturating_add(new_fill);
                *whole = new_whole.max(*whole);
            }
        }
    }
}

/// Turns pairs of a fill and a border into colours on `background`.
fn paint(
    layers: impl Iterator<Item = [u8; 2]>,
    style: &ResolvedStyle,
    background: Color,
) -> Vec<u8> {
    let clear = over(style.palette.paint(0, 0), background);
    let color = |[fill, whole]: [u8; 2]| match whole.max(fill) {
        0 => clear,
        whole => over(style.palette.paint(fill, whole), background),
    };
    let colors: Vec<Color> = layers.map(color).collect();
    colors.into_flattened()
}

/// Packs rows of bytes that are 0 or 255, with the leftmost pixel in a byte's highest bit.
fn pack_bits(pixels: &[u8], width: usize) -> Vec<u8> {
    let pack = |eight: &[u8]| {
        let bits = eight.iter().enumerate();
        bits.fold(0, |byte, (index, value)| byte | (value & (0x80 >> index)))
    };
    let rows = pixels.chunks(width.max(1));
    rows.flat_map(|row| row.chunks(8).map(pack)).collect()
}
