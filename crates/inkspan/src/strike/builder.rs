//! Collects a strike's settings, checks them, and builds the strike.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use inkspan_decode::Scaler;

use super::color::ColorSettings;
#[cfg(feature = "color")]
use super::color::PictureSettings;
use super::hinting::Hinting;
use super::identity::Identity;
use super::scaled_font::{ScaledFont, Strike};
use super::variations::Variations;
use crate::error::check_range;
#[cfg(feature = "opentype")]
use crate::opentype::{Rules, Setup};
use crate::style::resolved::ResolvedStyle;
use crate::{Error, ErrorKind, Font, StrikeId, Style, Tag, limits};

impl Font {
    /// Starts a [`Strike`] of `size` pixels per em, from 0 to 65,535. The size may be fractional.
    pub fn strike(&self, size: f32) -> StrikeBuilder {
        StrikeBuilder {
            font: self.clone(),
            size,
            variations: Ok(Variations::default()),
            features: Ok(Vec::new()),
            hinting: Hinting::None,
            darkens_stems: false,
            style: Style::new(),
            color: ColorSettings::default(),
        }
    }
}

impl Strike {
    /// Starts another strike with all of this one's settings, of which some can then be changed.
    pub fn to_builder(&self) -> StrikeBuilder {
        StrikeBuilder {
            font: self.0.font.clone(),
            size: self.0.size,
            variations: Ok(self.0.variations.clone()),
            features: Ok(self.0.features.clone()),
            hinting: self.0.hinting,
            darkens_stems: self.0.darkens_stems,
            style: self.0.style.clone(),
            color: self.0.color,
        }
    }
}

/// The settings of a [`Strike`], from [`Font::strike`].
#[derive(Clone, Debug)]
#[must_use]
pub struct StrikeBuilder {
    font: Font,
    size: f32,
    /// The axis values so far, or the first mistake among them, which `build` reports.
    variations: Result<Variations, Error>,
    /// The same for the values of OpenType features.
    features: Result<Vec<(Tag, u32)>, Error>,
    hinting: Hinting,
    darkens_stems: bool,
    style: Style,
    color: ColorSettings,
}

impl StrikeBuilder {
    /// Replaces the size that [`Font::strike`] was given.
    pub fn size(self, size: f32) -> Self {
        Self { size, ..self }
    }

    /// Sets an axis of a variable font, such as `"wght"`, in the units that users see. The value is
    /// clamped to the axis, and a tag of under four characters is padded with spaces.
    pub fn variation(mut self, axis: &str, value: f32) -> Self {
        self.variations = self
            .variations
            .and_then(|variations| variations.with_value(&self.font, axis, value));
        self
    }

    /// Sets every axis as one of the font's [named instances](Font::instances) does, such as
    /// `"Bold Condensed"`. Case, spaces and hyphens do not matter. A later
    /// [`variation`](Self::variation) overrides its axis.
    pub fn instance(mut self, name: &str) -> Self {
        self.variations = self
            .variations
            .and_then(|variations| variations.with_instance(&self.font, name));
        self
    }

    /// Sets every axis by its normalized coordinate, as shapers such as HarfBuzz and parley give
    /// them: in the order of [`Font::axes`], after `avar`, and with 16,384 standing for 1.
    ///
    /// Coordinates are clamped to ±16,384, and those that are left out are 0, the default. They
    /// replace all earlier settings of axes, and a later [`variation`](Self::variation) overrides
    /// its axis. One that is not 0, for an axis that the font lacks, is an error.
    pub fn normalized_coords(mut self, coords: &[i16]) -> Self {
        self.variations = self
            .variations
            .and_then(|_| Variations::from_coords(&self.font, coords));
        self
    }

    /// Sets an OpenType feature, such as `"tnum"` for tabular digits: 0 is off, 1 is on, and a higher
    /// `value` picks among alternates. A feature that the font lacks does nothing.
    ///
    /// It acts on [`Strike::glyph`] and [`Strike::kerning`], and on texts, atlases and gly files. It
    /// needs the crate's feature `opentype`.
    pub fn feature(mut self, tag: &str, value: u32) -> Self {
        self.features = self.features.and_then(|mut features| {
            features.push((feature_tag(tag)?, value));
            Ok(features)
        });
        self
    }

    /// How outlines are fitted to the pixel grid. The default is [`Hinting::None`], and
    /// [`Hinting::Light`] suits nearly all small text.
    pub fn hinting(self, hinting: Hinting) -> Self {
        Self { hinting, ..self }
    }

    /// Sets whether to thicken thin strokes, so that small text does not look pale. The default is
    /// not to.
    ///
    /// A stroke gains up to 0.35 pixels, and nothing once it is 2 pixels thick. Advances do not
    /// change, and edges that hinting has put on the grid stay there.
    pub fn stem_darkening(self, darkens_stems: bool) -> Self {
        Self {
            darkens_stems,
            ..self
        }
    }

    /// The pixel format and effects. The default is plain coverage.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Sets whether to draw colour glyphs, such as emoji, and the glyphs of bitmap fonts. It is off
    /// by default, and a glyph that has no outline is then a
    /// [`ColorOnly`](crate::ErrorKind::ColorOnly) error. It needs the feature `color`.
    ///
    /// A colour glyph comes as RGBA whatever the style's format is, so look at each image's
    /// [`format`](crate::Image::format). The style's transform applies to it, and bold widens its
    /// advance; borders, gamma and hinting leave it alone. A grey bitmap comes in the style's format,
    /// with every effect. Other glyphs do not change.
    ///
    /// ```
    /// # #[cfg(feature = "color")] {
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let strike = font.strike(32.0).color_glyphs(true).build()?;
    /// let mut renderer = inkspan::Renderer::new();
    /// let image = renderer.render(&strike, font.glyph('😀').unwrap_or_default())?;
    /// let bytes_per_pixel = if image.is_color() { 4 } else { 1 };
    /// assert_eq!(image.row_bytes(), bytes_per_pixel * image.width() as usize);
    /// # }
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn color_glyphs(mut self, is_on: bool) -> Self {
        self.color.is_on = is_on;
        self
    }

    /// Sets whether a glyph that has an outline is drawn from that, even with
    /// [`color_glyphs`](Self::color_glyphs). Colour then serves only where there would be an error.
    /// It is off by default.
    pub fn prefer_outlines(mut self, is_on: bool) -> Self {
        self.color.prefers_outlines = is_on;
        self
    }

    /// Sets which of the font's [palettes](Font::palette_count) colour glyphs use. The default, 0,
    /// is valid for any font.
    pub fn palette(mut self, index: u16) -> Self {
        self.color.palette = index;
        self
    }

    /// Sets the red, green, blue and straight alpha of the parts of colour glyphs that take the
    /// text's colour. The default is the style's [`color`](Style::color).
    pub fn foreground(mut self, color: [u8; 4]) -> Self {
        self.color.foreground = Some(color);
        self
    }

    /// Sets whether colour glyphs come as
    /// [`RgbaPremultiplied`](crate::PixelFormat::RgbaPremultiplied), which is quicker and suits
    /// filtered textures. By default they do only if that is the style's format, and are otherwise
    /// [`Rgba`](crate::PixelFormat::Rgba).
    pub fn premultiplied(mut self, is_on: bool) -> Self {
        self.color.is_premultiplied = is_on;
        self
    }

    /// Checks the settings, and does once all the work that glyphs share.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a value out of range,
    /// [`NoSuchAxis`](crate::ErrorKind::NoSuchAxis), and [`Malformed`](crate::ErrorKind::Malformed)
    /// if a table that every glyph needs is damaged.
    pub fn build(self) -> Result<Strike, Error> {
        let Self {
            font,
            size,
            variations,
            features,
            hinting,
            darkens_stems,
            style,
            color,
        } = self;
        check_range("the size", size, 0.0..=limits::MAX_SIZE)?;
        let resolved_style = ResolvedStyle::new(&style)?;
        let face = font.face();
        let variations = variations?;
        let location = variations.location(&font)?;
        let scaler = Scaler::new(face, size, location, hinting.for_decoder()?)?;
        color.check(&font)?;
        let scale = size / f32::from(face.units_per_em());
        let features = features?;
        Ok(Strike(Arc::new(ScaledFont {
            #[cfg(feature = "opentype")]
            rules: Rules::new(Setup {
                face,
                location: scaler.location(),
                features: &features,
            }),
            features,
            id: StrikeId::unique(),
            color,
            #[cfg(feature = "color")]
            pictures: PictureSettings::new(color, &font, size, &scaler, &style)?,
            identity: Identity::new(&font, &scaler, size, hinting, darkens_stems),
            font,
            scaler,
            size,
            scale,
            variations,
            hinting,
            darkens_stems,
            style,
            resolved_style,
        })))
    }
}

fn feature_tag(text: &str) -> Result<Tag, Error> {
    if cfg!(not(feature = "opentype")) {
        let message =
            "this build of Inkspan has no OpenType features; turn on the feature `opentype`";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    Tag::parse(text).ok_or_else(|| {
        Error::invalid_argument(format!(
            "'{text}' is not the tag of a feature, such as tnum"
        ))
    })
}
