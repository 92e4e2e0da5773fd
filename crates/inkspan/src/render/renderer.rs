//! Loads a strike's glyph and hands its outline to the painter.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::{GlyphId, Scratch};
use inkspan_outline::Outline;
use inkspan_raster::{Rasterizer, SimdLevel};

use super::glyph_outline::GlyphOutline;
use super::header::Header;
use super::image::Image;
use super::loader::Loader;
use super::offset::Offset;
use super::painter::{Job, Painter};
#[cfg(feature = "color")]
use super::picture::PictureLoader;
use super::prepared::Prepared;
use super::source::Source;
use crate::style::resolved::ResolvedStyle;
use crate::{Error, ErrorKind, Strike, Style, VerticalMetrics};

/// The scratch memory with which glyphs are drawn. Keep one per thread.
///
/// A renderer never affects a result: any strike of any font may follow any other, also after an
/// error. It allocates nothing once it has seen its largest glyph, except to stroke a border or to
/// add to its [outline cache](Self::set_outline_cache).
///
/// ```
/// # fn main() -> Result<(), Box<dyn std::error::Error>> {
/// # let font = inkspan::Font::new(dejavu::sans::regular())?;
/// let strike = font.strike(16.0).build()?;
/// let mut renderer = inkspan::Renderer::new();
/// let image = renderer.render(&strike, font.glyph('A').ok_or("no A")?)?;
/// assert_eq!((image.x(), image.y(), image.width(), image.height()), (0, -12, 11, 12));
/// # Ok(())
/// # }
/// ```
#[derive(Default)]
pub struct Renderer {
    loader: Loader,
    painter: Painter,
    #[cfg(feature = "color")]
    pictures: PictureLoader,
    /// The memory of the last image. It only ever grows, so that no call pays for zeroing it.
    pixels: Vec<u8>,
}

impl Renderer {
    /// A renderer on the fastest vector instructions that this CPU has.
    pub fn new() -> Self {
        Self::default()
    }

    /// A renderer on the given vector instructions. Every level gives the same bytes.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if this CPU lacks the level.
    pub fn with_simd(level: SimdLevel) -> Result<Self, Error> {
        let lacking = || {
            let message = format!("this CPU does not have {level}");
            Error::new(ErrorKind::Unsupported, message)
        };
        let rasterizer = Rasterizer::with_simd(level).ok_or_else(lacking)?;
        let scratch = Scratch::with_simd(inkspan_simd::CpuToken::new(level).ok_or_else(lacking)?);
        Ok(Self {
            loader: Loader {
                scratch,
                ..Loader::default()
            },
            painter: Painter::new(rasterizer),
            ..Self::default()
        })
    }

    /// The vector instructions in use.
    pub fn simd(&self) -> SimdLevel {
        self.painter.simd()
    }

    /// Lets the renderer keep up to `bytes` of decoded outlines, for drawing them again at any size
    /// or offset. It changes no pixel and no error. The default is 0, which keeps nothing.
    ///
    /// This suits text that zooms, moves by fractions of a pixel, or comes in several sizes. A glyph
    /// takes about a kilobyte. When the bytes are spent, glyphs that have gone unused make room. A
    /// budget smaller than the last one empties the cache and frees its memory.
    ///
    /// Strikes share outlines if they come from one [`Font`](crate::Font) or its clones, and have the
    /// same variations. Strikes with hinting must also have the same size and mode. The cache keeps
    /// no font alive. A glyph that is found in it allocates nothing, and one that is added does.
    ///
    /// In a batch, only the calling thread uses the cache. Other threads decode their glyphs anew.
    ///
    /// ```
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> {
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// # let glyph = font.glyph('A').ok_or("no A")?;
    /// let mut renderer = inkspan::Renderer::new();
    /// renderer.set_outline_cache(1 << 20);
    /// for size in [16.0, 16.5, 17.0] {
    ///     renderer.render(&font.strike(size).build()?, glyph)?; // It is decoded only once.
    /// }
    /// # Ok(())
    /// # }
    /// ```
    pub fn set_outline_cache(&mut self, bytes: usize) {
        self.loader.cache.set_budget(bytes);
    }

    /// Draws a glyph. One without ink, such as a space, gives an empty image with its advance.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSuchGlyph`], [`ErrorKind::ColorOnly`], [`ErrorKind::Malformed`] for a broken
    /// glyph, and [`ErrorKind::LimitExceeded`]. None of them affects any other glyph.
    pub fn render(&mut self, strike: &Strike, glyph: GlyphId) -> Result<Image<'_>, Error> {
        let (header, job) = self.prepare_glyph(strike, glyph, Offset::ZERO)?;
        self.draw(header, job)
            .map_err(|error| error.in_glyph(glyph))
    }

    /// Draws a glyph moved right and down by `offset` pixels. The image's position includes the
    /// offset, and only the offset's fraction affects the pixels.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), and [`ErrorKind::InvalidArgument`] if the offset is not a
    /// number within ±2³⁰.
    pub fn render_at(
        &mut self,
        strike: &Strike,
        glyph: GlyphId,
        offset: (f32, f32),
    ) -> Result<Image<'_>, Error> {
        let (header, job) = self.prepare_glyph(strike, glyph, Offset::new(offset)?)?;
        self.draw(header, job)
            .map_err(|error| error.in_glyph(glyph))
    }

    /// Finds a glyph's bounds first, so that it can be drawn straight into the caller's memory.
    /// The two steps together cost no more than [`render_at`](Self::render_at).
    ///
    /// ```
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> {
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// # let (strike, glyph) = (font.strike(16.0).build()?, font.glyph('A').ok_or("no A")?);
    /// # let mut renderer = inkspan::Renderer::new();
    /// let mut atlas = vec![0; 256 * 256];
    /// let prepared = renderer.prepare(&strike, glyph, (0.25, 0.0))?;
    /// let (left, top) = (40, 8); // Wherever there is room for its width and height.
    /// prepared.draw(&mut atlas[top * 256 + left..], 256)?;
    /// # Ok(())
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`render_at`](Self::render_at).
    pub fn prepare<'a>(
        &'a mut self,
        strike: &'a Strike,
        glyph: GlyphId,
        offset: (f32, f32),
    ) -> Result<Prepared<'a>, Error> {
        let (header, job) = self.prepare_glyph(strike, glyph, Offset::new(offset)?)?;
        Ok(self.postpone(header, job))
    }

    /// The advance that the glyph's image would have, for measuring text without drawing it.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSuchGlyph`]. Where the advance depends on the outline, as it does with hinting,
    /// also those of [`render`](Self::render).
    pub fn advance(&mut self, strike: &Strike, glyph: GlyphId) -> Result<f32, Error> {
        #[cfg(feature = "color")]
        if let Some(advance) = self.pictures.advance(&mut self.loader, strike, glyph)? {
            return Ok(advance);
        }
        strike.advance_with(glyph, &mut self.loader.scratch, &mut self.loader.outline)
    }

    /// The glyph's metrics for vertical text, or `None` if the font has no `vmtx`. Neither hinting nor
    /// the style changes them.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSuchGlyph`], and [`ErrorKind::Malformed`] for a broken glyph.
    pub fn vertical_metrics(
        &mut self,
        strike: &Strike,
        glyph: GlyphId,
    ) -> Result<Option<VerticalMetrics>, Error> {
        strike.vertical_metrics(glyph, &mut self.loader.scratch)
    }

    /// Draws an outline of the caller's, given in pixels with y up.
    ///
    /// ```
    /// use inkspan::{Outline, Renderer, Style};
    ///
    /// let mut triangle = Outline::new();
    /// triangle.move_to((0.0, 0.0)).line_to((2.0, 0.0)).line_to((0.0, 1.0));
    /// let mut renderer = Renderer::new();
    /// assert_eq!(renderer.fill(&triangle, &Style::new())?.pixels(), [191, 64]);
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidArgument`] for a bad style or a coordinate that is not finite, and
    /// [`ErrorKind::LimitExceeded`].
    pub fn fill(&mut self, outline: &Outline, style: &Style) -> Result<Image<'_>, Error> {
        let style = ResolvedStyle::new(style)?;
        let job = self.painter.prepare(Source::new(outline, 1.0), &style)?;
        let header = Header {
            bounds: job.bounds,
            format: style.format,
            ..Header::default()
        };
        self.draw(header, job)
    }

    /// A glyph's contours in pixels, with y up: varied, hinted, emboldened and transformed, but
    /// without a border. Overlaps are kept.
    ///
    /// For font units, use an unhinted strike whose size is the font's units per em: its scale is
    /// exactly 1.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render).
    pub fn outline(&mut self, strike: &Strike, glyph: GlyphId) -> Result<GlyphOutline<'_>, Error> {
        let loaded = self.loader.load(strike, glyph)?;
        let source = Source::new(&self.loader.outline, loaded.scale);
        let outline = self
            .painter
            .outline(source, strike.resolved_style())
            .map_err(|error| Error::from(error).in_glyph(glyph))?;
        Ok(GlyphOutline::new(outline, &loaded))
    }

    /// Like [`outline`](Self::outline), but no contours cross, and ink lies on the right of each.
    /// Curves stay curves. This is the form that strokers, meshers and cutters need.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render).
    pub fn outline_without_overlaps(
        &mut self,
        strike: &Strike,
        glyph: GlyphId,
    ) -> Result<GlyphOutline<'_>, Error> {
        let loaded = self.loader.load(strike, glyph)?;
        let source = Source::new(&self.loader.outline, loaded.scale);
        let outline = self
            .painter
            .clean_outline(source, strike.resolved_style())
            .map_err(|error| Error::from(error).in_glyph(glyph))?;
        Ok(GlyphOutline::new(outline, &loaded))
    }

    /// Returns a glyph's contours without overlaps, for merging with those of its neighbours. Only an
    /// effect needs them cleaned. Otherwise they are traced into `traced`, with every detail.
    #[cfg(feature = "text")]
    pub(crate) fn outline_for_text<'a>(
        &'a mut self,
        strike: &Strike,
        glyph: GlyphId,
        traced: &'a mut Outline,
    ) -> Result<GlyphOutline<'a>, Error> {
        let style = strike.resolved_style();
        if style.bold != 0.0 || style.border > 0.0 || style.format.is_distance_field() {
            return self.outline_without_overlaps(strike, glyph);
        }
        let loaded = self.loader.load(strike, glyph)?;
        let source = Source::new(&self.loader.outline, loaded.scale);
        self.painter
            .trace_exactly(source, style, traced)
            .map_err(|error| Error::from(error).in_glyph(glyph))?;
        Ok(GlyphOutline::new(traced, &loaded))
    }

    /// Returns false if the glyph exists only in colour or as a bitmap. A broken glyph has an
    /// outline, so that drawing it reports the damage.
    #[cfg(any(feature = "atlas", feature = "gly", feature = "text"))]
    pub(crate) fn has_outline(&mut self, strike: &Strike, glyph: GlyphId) -> bool {
        strike.has_outline(glyph, &mut self.loader.scratch)
    }

    /// Returns the steps of work on decoding and on overlaps since the last call.
    #[cfg(feature = "text")]
    pub(crate) fn take_steps(&mut self) -> u64 {
        // A step of decoding takes about an eighth of the time of one on overlaps.
        self.loader.scratch.take_steps() / 8 + self.painter.take_steps()
    }

    /// Returns the kind of picture that the strike draws for a glyph, or `None` if it draws the outline.
    #[cfg(any(
        feature = "atlas",
        feature = "gly",
        feature = "text",
        feature = "tiles"
    ))]
    pub(crate) fn picture_kind(
        &mut self,
        strike: &Strike,
        glyph: GlyphId,
    ) -> Option<crate::GlyphKind> {
        #[cfg(feature = "color")]
        return self.pictures.kind(&mut self.loader, strike, glyph);
        #[cfg(not(feature = "color"))]
        {
            let _ = (strike, glyph);
            None
        }
    }

    /// Returns false if the glyph exists only as a picture that the strike does not draw.
    #[cfg(any(feature = "atlas", feature = "gly", feature = "text"))]
    pub(crate) fn can_draw(&mut self, strike: &Strike, glyph: GlyphId) -> bool {
        self.picture_kind(strike, glyph).is_some() || self.has_outline(strike, glyph)
    }

    /// Loads a glyph and prepares it. Every glyph that is drawn comes through here.
    #[inline(always)]
    pub(super) fn prepare_glyph<'a>(
        &mut self,
        strike: &'a Strike,
        glyph: GlyphId,
        offset: Offset,
    ) -> Result<(Header, Job<'a>), Error> {
        #[cfg(feature = "color")]
        if strike.pictures().is_some()
            && let Some(prepared) =
                self.pictures
                    .prepare(&mut self.loader, &mut self.painter, strike, glyph, offset)?
        {
            return Ok(prepared);
        }
        let style = strike.resolved_style();
        let (loaded, job) =
            self.loader
                .prepare(&mut self.painter, strike, glyph, offset.fraction())?;
        let header = Header {
            bounds: offset.place(job.bounds),
            advance: loaded.advance,
            format: style.format,
            is_hinted: loaded.is_hinted,
            is_color: false,
            hinting_failed: loaded.hinting_failed,
        };
        Ok((header, job))
    }

    /// Draws a job into the renderer's own memory.
    #[inline(always)]
    pub(super) fn draw(&mut self, header: Header, job: Job<'_>) -> Result<Image<'_>, Error> {
        let pixels = self.painter.draw_packed(job, &mut self.pixels)?;
        Ok(Image { header, pixels })
    }

    /// Wraps a job, so that it can be drawn later into other memory.
    #[inline(always)]
    pub(super) fn postpone<'a>(&'a mut self, header: Header, job: Job<'a>) -> Prepared<'a> {
        Prepared {
            header,
            job,
            painter: &mut self.painter,
        }
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("simd", &self.simd())
            .finish_non_exhaustive()
    }
}
