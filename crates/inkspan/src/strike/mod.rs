//! A font at one size, with its settings.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::limits::Budget;
use inkspan_decode::{Cause, GlyphId, Location, Scaler, Scratch, Tag, Units};
use inkspan_outline::Outline;

use crate::error::check_range;
use crate::{Error, ErrorKind, Font, LineMetrics, Style, VerticalMetrics, limits};

/// Whether, and for what kind of pixels, a font's bytecode fits outlines to the grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hinting {
    /// Outlines and advances stay as they were designed, and are never rounded.
    #[default]
    None,
    /// Fits heights and leaves widths alone, for grey and LCD pixels.
    Normal,
    /// Fits both directions, for [`PixelFormat::Mono`](crate::PixelFormat::Mono).
    Mono,
}

impl Font {
    /// Starts a [`Strike`] of `size` pixels per em, from 0 to 65,535. The size may be fractional.
    pub fn strike(&self, size: f32) -> StrikeBuilder {
        let (font, variations) = (self.clone(), Ok(Vec::new()));
        StrikeBuilder {
            font,
            size,
            variations,
            hinting: Hinting::None,
            style: Style::new(),
        }
    }
}

/// The settings of a [`Strike`], from [`Font::strike`].
#[derive(Clone, Debug)]
#[must_use]
pub struct StrikeBuilder {
    font: Font,
    size: f32,
    /// The first mistake waits here for `build`.
    variations: Result<Vec<(Tag, f32)>, Error>,
    hinting: Hinting,
    style: Style,
}

impl StrikeBuilder {
    /// Sets an axis of a variable font, such as `"wght"`, in the units that users see. The value is
    /// clamped to the axis, and a tag of under four characters is padded with spaces.
    pub fn variation(mut self, axis: &str, value: f32) -> Self {
        self.variations = self.variations.and_then(|mut variations| {
            let tag = Tag::parse(axis).ok_or_else(|| no_such_axis(&self.font, axis))?;
            if value.is_nan() {
                return Err(Error::invalid_argument(format!(
                    "the value of axis {tag:?} is not a number"
                )));
            }
            variations.push((tag, value));
            Ok(variations)
        });
        self
    }

    /// Sets every axis as one of the font's [named instances](Font::instances) does, such as
    /// `"Bold Condensed"`. Case, spaces and hyphens do not matter. A later
    /// [`variation`](Self::variation) overrides its axis.
    pub fn instance(mut self, name: &str) -> Self {
        self.variations = self.variations.and_then(|mut variations| {
            variations.extend(self.font.instance(name)?.values());
            Ok(variations)
        });
        self
    }

    /// Whether to run the font's hints. The default is [`Hinting::None`].
    pub fn hinting(self, hinting: Hinting) -> Self {
        Self { hinting, ..self }
    }

    /// The pixel format and effects. The default is plain coverage.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Checks the settings, and does once all the work that glyphs share.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidArgument`] for a value out of range, [`ErrorKind::NoSuchAxis`], and
    /// [`ErrorKind::Malformed`] if a table that every glyph needs is damaged.
    pub fn build(self) -> Result<Strike, Error> {
        let Self {
            font,
            size,
            variations,
            hinting,
            style,
        } = self;
        check_range("the size", size, 0.0..=limits::MAX_SIZE)?;
        style.check()?;
        let face = font.face();
        let variations = variations?;
        let location = Location::new(face, &variations).map_err(|error| match error.cause {
            Cause::NoSuchAxis(tag) => no_such_axis(&font, tag),
            _ => error.into(),
        })?;
        let scaler = Scaler::new(face, size, location, decoder_hinting(hinting)?)?;
        let scale = size / f32::from(face.units_per_em());
        Ok(Strike(Arc::new(Inner {
            font,
            scaler,
            size,
            scale,
            variations,
            hinting,
            style,
        })))
    }
}

fn decoder_hinting(hinting: Hinting) -> Result<inkspan_decode::Hinting, Error> {
    match hinting {
        Hinting::None => Ok(inkspan_decode::Hinting::None),
        _ if !cfg!(feature = "hinting") => Err(Error::new(
            ErrorKind::Unsupported,
            "hinting needs the `hinting` feature of inkspan",
        )),
        Hinting::Normal => Ok(inkspan_decode::Hinting::Normal),
        Hinting::Mono => Ok(inkspan_decode::Hinting::Mono),
    }
}

#[cold]
fn no_such_axis(font: &Font, tag: impl fmt::Display) -> Error {
    let axes: Vec<String> = font
        .face()
        .axes()
        .map(|axis| format!("{:?}", axis.tag))
        .collect();
    let message = match axes.is_empty() {
        true => format!("the font has no axis '{tag}': it is not a variable font"),
        false => format!("the font has no axis '{tag}'; it has {}", axes.join(", ")),
    };
    Error::new(ErrorKind::NoSuchAxis, message)
}

/// A font at one size, with its variations, hinting and style. It never changes, is cheap to clone,
/// and can be shared between threads.
///
/// ```
/// # fn main() -> Result<(), inkspan::Error> {
/// # let font = inkspan::Font::new(dejavu::sans::regular())?;
/// let strike = font.strike(13.5).build()?;
/// assert_eq!(strike.size(), 13.5);
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Strike(Arc<Inner>);

struct Inner {
    font: Font,
    scaler: Scaler,
    size: f32,
    /// Pixels per font unit.
    scale: f32,
    variations: Vec<(Tag, f32)>,
    hinting: Hinting,
    style: Style,
}

/// What is known of a loaded glyph besides its outline.
pub(crate) struct Loaded {
    /// From the outline's units to pixels.
    pub(crate) scale: f32,
    /// In pixels, with the style applied.
    pub(crate) advance: f32,
    pub(crate) is_hinted: bool,
    pub(crate) hinting_failed: bool,
}

impl Strike {
    /// The font.
    #[inline]
    pub fn font(&self) -> &Font {
        &self.0.font
    }

    /// The size in pixels per em.
    #[inline]
    pub fn size(&self) -> f32 {
        self.0.size
    }

    /// Each axis of a variable font with its value here, in the units that users see.
    pub fn variations(&self) -> impl Iterator<Item = (Tag, f32)> {
        self.font().axes().map(|axis| {
            let set = self.0.variations.iter().rfind(|(tag, _)| *tag == axis.tag);
            (
                axis.tag,
                set.map_or(axis.default, |(_, value)| value.max(axis.min).min(axis.max)),
            )
        })
    }

    /// The hinting that was asked for.
    #[inline]
    pub fn hinting(&self) -> Hinting {
        self.0.hinting
    }

    /// Whether hinting applies. It does not to CFF outlines, below half a pixel per em, or where the
    /// font's own set-up programs are broken. It does, even with [`Hinting::None`], to the old CJK
    /// fonts that assemble their glyphs by bytecode.
    ///
    /// Single glyphs may still be unhinted, as [`Image::is_hinted`](crate::Image::is_hinted) tells.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert!(!font.strike(13.0).build()?.is_hinted());
    /// # #[cfg(feature = "hinting")]
    /// assert!(font.strike(13.0).hinting(inkspan::Hinting::Normal).build()?.is_hinted());
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    #[inline]
    pub fn is_hinted(&self) -> bool {
        self.0.scaler.is_hinted()
    }

    /// The pixel format and effects.
    #[inline]
    pub fn style(&self) -> &Style {
        &self.0.style
    }

    #[cfg(any(feature = "atlas", feature = "text"))]
    pub(crate) fn location(&self) -> &Location {
        self.0.scaler.location()
    }

    /// Only hints, which can change an advance, need the glyph's `outline`.
    pub(crate) fn advance(
        &self,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<f32, Error> {
        let Inner {
            font,
            scaler,
            scale,
            style,
            ..
        } = &*self.0;
        if scaler.is_hinted() {
            return Ok(self.load(glyph, scratch, outline)?.advance);
        }
        Ok(style.advance(scaler.advance(font.face(), glyph, scratch, &mut Budget::new())? * scale))
    }

    pub(crate) fn vertical_metrics(
        &self,
        glyph: GlyphId,
        scratch: &mut Scratch,
    ) -> Result<Option<VerticalMetrics>, Error> {
        let Inner {
            font,
            scaler,
            scale,
            ..
        } = &*self.0;
        let stored = scaler
            .vertical_advance(font.face(), glyph, scratch, &mut Budget::new())?
            .zip(font.face().top_bearing(glyph));
        Ok(stored.map(|(advance, bearing)| VerticalMetrics {
            advance: advance * scale,
            top_bearing: f32::from(bearing) * scale,
        }))
    }

    /// The line metrics in pixels, at this strike's variations. They are never rounded, and the style
    /// does not change them.
    pub fn line_metrics(&self) -> LineMetrics {
        LineMetrics::horizontal(self.font().face(), self.0.scaler.location(), self.0.scale)
    }

    /// As [`Font::vertical_line_metrics`], in pixels and at this strike's variations.
    pub fn vertical_line_metrics(&self) -> Option<LineMetrics> {
        LineMetrics::vertical(self.font().face(), self.0.scaler.location(), self.0.scale)
    }

    /// As [`Font::kerning`], in pixels along the baseline, like an advance.
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> f32 {
        self.font().kerning(left, right) as f32 * self.0.scale * self.0.style.stretch
    }

    #[inline(always)]
    pub(crate) fn load(
        &self,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        let Inner {
            font,
            scaler,
            scale,
            style,
            ..
        } = &*self.0;
        let loaded = scaler.load(font.face(), glyph, scratch, &mut Budget::new(), outline)?;
        let scale = if loaded.units == Units::Font {
            *scale
        } else {
            1.0
        };
        let advance = style.advance(loaded.advance * scale);
        Ok(Loaded {
            scale,
            advance,
            is_hinted: loaded.units == Units::Pixels,
            hinting_failed: loaded.hinting_error.is_some(),
        })
    }

    /// Starts to bring a glyph that is about to be loaded into the cache.
    #[inline]
    pub(crate) fn prefetch(&self, glyph: GlyphId) {
        self.0.scaler.prefetch(self.0.font.face(), glyph);
    }
}

/// Reserves a strike's address without keeping its font alive.
#[cfg(feature = "cache")]
pub(crate) struct WeakStrike {
    _inner: alloc::sync::Weak<Inner>,
}

#[cfg(feature = "cache")]
impl Strike {
    /// The same for a strike and its clones, and for no other while a [`WeakStrike`] of it lives.
    #[inline]
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub(crate) fn downgrade(&self) -> WeakStrike {
        WeakStrike {
            _inner: Arc::downgrade(&self.0),
        }
    }
}

impl fmt::Debug for Strike {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Inner {
            font,
            size,
            hinting,
            style,
            ..
        } = &*self.0;
        let mut strike = f.debug_struct("Strike");
        strike
            .field("font", font)
            .field("size", size)
            .field("hinting", hinting)
            .field("style", style);
        strike.finish_non_exhaustive()
    }
}
