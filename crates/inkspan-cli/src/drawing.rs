//! One glyph's picture, from a font of either kind.

use anyhow::{Context, Result, ensure};
use inkspan::{Adjustment, Image, PixelFormat, Renderer, Strike};
use inkspan_gly::{Canvas, Extent, GlyFont, Rect};

use crate::memory::bytes_per_pixel;
use crate::options::{ColorOptions, Engine, PaintOptions, Selected, StrikeOptions, StyleOptions};
use crate::picture::{Channels, Picture};
use crate::source::{AnyFont, Source};

/// A few bytes of toggles can describe a huge box, so gly glyphs have a limit as outlines do.
const MOST_GLY_PIXELS: u64 = 1 << 27;

/// A font with all that is needed to draw its glyphs.
pub(crate) enum Drawing<'a> {
    Scalable { strike: Strike, offset: (f32, f32) },
    Gly(GlyFont<'a>),
}

/// A picture, and where it goes from the pen.
pub(crate) struct Drawn<'a> {
    pub(crate) x: i32,
    pub(crate) y: i32,
    pub(crate) advance: f32,
    pub(crate) hinting_failed: bool,
    /// Whether the picture has colours of its own.
    pub(crate) is_color: bool,
    pub(crate) picture: Picture<'a>,
}

impl<'a> Drawing<'a> {
    pub(crate) fn new(
        source: &'a Source,
        strike: &StrikeOptions,
        style: &StyleOptions,
        paint: &PaintOptions,
    ) -> Result<Self> {
        if paint.colors().is_some() {
            style.effects.refuse_in_multi_channel_field("colours")?;
        }
        let AnyFont::Gly(file) = &source.font else {
            return Ok(Self::Scalable {
                strike: strike.build(source, style.style(paint))?,
                offset: style.offset(),
            });
        };
        strike.check_gly(&source.name, file.font())?;
        ensure!(
            *style == StyleOptions::default(),
            "{}: a gly file holds finished bitmaps, so of the drawing options only colours apply",
            source.name
        );
        Ok(Self::Gly(file.font()))
    }

    pub(crate) fn strike(&self) -> Option<&Strike> {
        match self {
            Self::Scalable { strike, .. } => Some(strike),
            Self::Gly(_) => None,
        }
    }

    /// Applies the switches for colour glyphs, which a gly file does not have.
    pub(crate) fn with_color_glyphs(
        mut self,
        color: &ColorOptions,
        paint: &PaintOptions,
    ) -> Result<Self> {
        if let Self::Scalable { strike, .. } = &mut self {
            *strike = color.apply(strike.clone(), paint.foreground())?;
        }
        Ok(self)
    }

    /// Pixels per em.
    pub(crate) fn size(&self) -> f32 {
        match self {
            Self::Scalable { strike, .. } => strike.size(),
            Self::Gly(font) => font.meta().size().into(),
        }
    }

    /// Draws a glyph once other threads leave memory for it, and lends it to `take`. `is_painted`
    /// says that `take` will give it colours.
    pub(crate) fn draw_in_turn<T>(
        &self,
        engine: Engine,
        renderer: &mut Renderer,
        &Selected {
            glyph, adjustment, ..
        }: &Selected,
        is_painted: bool,
        take: impl FnOnce(&Drawn<'_>) -> T,
    ) -> Result<T> {
        let reserve = |size, format| {
            engine
                .memory
                .reserve(size, bytes_per_pixel(format, is_painted))
        };
        match self {
            Self::Scalable { strike, offset } => {
                let prepared = renderer.prepare(strike, glyph, moved(*offset, adjustment))?;
                let bounds = prepared.bounds();
                let reservation = reserve([bounds.width, bounds.height], prepared.format())?;
                let bitmap = prepared.into_bitmap();
                // A renderer would keep the working space of its largest glyph.
                if reservation.is_some() {
                    *renderer = engine.renderer();
                }
                Ok(take(
                    &Drawn::from_image(bitmap?.as_image())?.widened(adjustment),
                ))
            }
            Self::Gly(font) => {
                let ink = font
                    .glyph_at(glyph.get())
                    .map(|glyph| glyph.ink())
                    .unwrap_or_default();
                let _reservation = reserve([ink.width, ink.height], PixelFormat::Gray)?;
                Ok(take(&Drawn::from_gly(font, glyph.get())?))
            }
        }
    }

    pub(crate) fn draw<'r>(
        &self,
        renderer: &'r mut Renderer,
        &Selected {
            glyph, adjustment, ..
        }: &Selected,
    ) -> Result<Drawn<'r>> {
        match self {
            Self::Scalable { strike, offset } => {
                let image = renderer.render_at(strike, glyph, moved(*offset, adjustment))?;
                Ok(Drawn::from_image(image)?.widened(adjustment))
            }
            Self::Gly(font) => Drawn::from_gly(font, glyph.get()),
        }
    }
}

fn moved((x, y): (f32, f32), adjustment: Adjustment) -> (f32, f32) {
    (x + adjustment.offset.0, y + adjustment.offset.1)
}

impl<'r> Drawn<'r> {
    pub(crate) fn from_image(image: Image<'r>) -> Result<Self> {
        let channels = Channels::of(image.format())?;
        Ok(Self {
            x: image.x(),
            y: image.y(),
            advance: image.advance(),
            hinting_failed: image.hinting_failed(),
            is_color: image.is_color(),
            picture: Picture {
                width: image.width(),
                height: image.height(),
                channels,
                pixels: image.pixels().into(),
            },
        })
    }

    fn widened(mut self, adjustment: Adjustment) -> Self {
        self.advance += adjustment.advance;
        self
    }

    fn from_gly(font: &GlyFont<'_>, index: u32) -> Result<Self> {
        let count = font.glyph_count();
        let glyph = font
            .glyph_at(index)
            .with_context(|| format!("there is no glyph {index}: the file has {count}"))?;
        let ink = Some(glyph.ink())
            .filter(|ink| !ink.is_empty())
            .unwrap_or_default();
        let picture = gly_picture(ink, |canvas, x, y| glyph.draw(canvas, x, y))?;
        Ok(Self {
            x: ink.x,
            y: ink.y,
            advance: glyph.advance().into(),
            hinting_failed: false,
            is_color: false,
            picture,
        })
    }

    /// The ink of one line of text.
    pub(crate) fn from_gly_line(font: GlyFont<'_>, text: &str) -> Result<Self> {
        let Extent { advance, ink, .. } = font.measure(text);
        let picture = gly_picture(ink, |canvas, x, y| font.draw(text, canvas, x, y).map(drop))?;
        Ok(Self {
            x: ink.x,
            y: ink.y,
            advance: advance as f32,
            hinting_failed: false,
            is_color: false,
            picture,
        })
    }
}

/// The part `area` of what `draw` puts on a canvas, given the place of the pen.
pub(crate) fn gly_picture(
    area: Rect,
    draw: impl FnOnce(&mut Canvas<'_>, i32, i32) -> Result<(), inkspan_gly::Error>,
) -> Result<Picture<'static>> {
    let Rect {
        x,
        y,
        width,
        height,
    } = area;
    let count = u64::from(width) * u64::from(height);
    ensure!(
        count <= MOST_GLY_PIXELS,
        "{width} × {height} pixels is over the limit of {MOST_GLY_PIXELS} in a bitmap"
    );
    let mut pixels = vec![0; count as usize];
    draw(
        &mut Canvas::new(&mut pixels, width, height, width as usize)?,
        x.saturating_neg(),
        y.saturating_neg(),
    )?;
    Ok(Picture {
        width,
        height,
        channels: Channels::Gray,
        pixels: pixels.into(),
    })
}
