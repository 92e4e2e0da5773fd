use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::{GlyphId, Scratch};
use inkspan_outline::{Outline, Point};
use inkspan_raster::{Rasterizer, SimdLevel, batch};

use crate::render::image::Header;
use crate::render::offset::Offset;
use crate::render::painter::{Painter, Source, is_plain};
use crate::{
    Bitmap, Error, ErrorKind, GlyphOutline, Image, Prepared, Strike, Style, VerticalMetrics,
};

/// The scratch memory with which glyphs are drawn. Keep one per thread.
///
/// A renderer never affects a result: any strike of any font may follow any other, also after an
/// error. It allocates nothing once it has seen its largest glyph, except to stroke a border.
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
    scratch: Scratch,
    outline: Outline,
    painter: Painter,
    /// Only ever grows, so that no call pays for zeroing it.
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
            Error::new(
                ErrorKind::Unsupported,
                format!("this CPU does not have {level}"),
            )
        };
        let rasterizer = Rasterizer::with_simd(level).ok_or_else(lacking)?;
        let scratch = Scratch::with_simd(inkspan_simd::CpuToken::new(level).ok_or_else(lacking)?);
        Ok(Self {
            scratch,
            painter: Painter::new(rasterizer),
            ..Self::default()
        })
    }

    /// The vector instructions in use.
    pub fn simd(&self) -> SimdLevel {
        self.painter.simd()
    }

    /// Draws a glyph. One without ink, such as a space, gives an empty image with its advance.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSuchGlyph`], [`ErrorKind::ColorOnly`], [`ErrorKind::Malformed`] for a broken
    /// glyph, and [`ErrorKind::LimitExceeded`]. None of them affects any other glyph.
    pub fn render(&mut self, strike: &Strike, glyph: GlyphId) -> Result<Image<'_>, Error> {
        let header = self.prepare_glyph(strike, glyph, Offset::ZERO)?;
        self.draw(header, strike.style())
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
        let header = self.prepare_glyph(strike, glyph, Offset::new(offset)?)?;
        self.draw(header, strike.style())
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
        let header = self.prepare_glyph(strike, glyph, Offset::new(offset)?)?;
        Ok(Prepared {
            header,
            style: strike.style(),
            painter: &mut self.painter,
        })
    }

    /// The advance that the glyph's image would have, for measuring text without drawing it.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoSuchGlyph`]. Where the advance depends on the outline, as it does with hinting,
    /// also those of [`render`](Self::render).
    pub fn advance(&mut self, strike: &Strike, glyph: GlyphId) -> Result<f32, Error> {
        strike.advance(glyph, &mut self.scratch, &mut self.outline)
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
        strike.vertical_metrics(glyph, &mut self.scratch)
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
        style.check()?;
        let bounds = self.painter.prepare(
            Source {
                outline,
                scale: 1.0,
                shift: Point::default(),
            },
            style,
        )?;
        self.draw(
            Header {
                bounds,
                format: style.format,
                ..Header::default()
            },
            style,
        )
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
        let loaded = strike.load(glyph, &mut self.scratch, &mut self.outline)?;
        let source = Source {
            outline: &self.outline,
            scale: loaded.scale,
            shift: Point::default(),
        };
        let outline = self
            .painter
            .outline(source, strike.style())
            .map_err(|error| error.in_glyph(glyph))?;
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
        let loaded = strike.load(glyph, &mut self.scratch, &mut self.outline)?;
        let source = Source {
            outline: &self.outline,
            scale: loaded.scale,
            shift: Point::default(),
        };
        let outline = self
            .painter
            .clean_outline(source, strike.style())
            .map_err(|error| error.in_glyph(glyph))?;
        Ok(GlyphOutline::new(outline, &loaded))
    }

    /// Draws many glyphs, on all cores where that pays, and gives one result per glyph, in order.
    ///
    /// ```
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> {
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let glyphs: Vec<_> = (' '..='~').filter_map(|character| font.glyph(character)).collect();
    /// let bitmaps = inkspan::Renderer::new().render_batch(&font.strike(32.0).build()?, &glyphs);
    /// assert_eq!(bitmaps.iter().flatten().count(), 95);
    /// # Ok(())
    /// # }
    /// ```
    pub fn render_batch(
        &mut self,
        strike: &Strike,
        glyphs: &[GlyphId],
    ) -> Vec<Result<Bitmap, Error>> {
        let draw = |renderer: &mut Self, job: usize| {
            if let Some(&next) = glyphs.get(job + 1) {
                strike.prefetch(next);
            }
            let header = renderer.prepare_glyph(strike, glyphs[job], Offset::ZERO)?;
            // Copying a small bitmap is cheaper than zeroing its memory first.
            match header.byte_count() <= 1 << 16 {
                true => Ok(renderer.draw(header, strike.style())?.to_bitmap()),
                false => Prepared {
                    header,
                    style: strike.style(),
                    painter: &mut renderer.painter,
                }
                .into_bitmap(),
            }
        };
        match is_light(strike, glyphs.len()) {
            true => (0..glyphs.len()).map(|job| draw(self, job)).collect(),
            false => self.map_jobs(glyphs.len(), draw),
        }
    }

    /// Calls `work` for each item, on all cores where that pays, and gives the results in order.
    /// Each thread has a renderer of its own, at this one's SIMD level.
    ///
    /// This is the batch for mixed strikes and offsets, or for doing more with each image while it
    /// is still in the cache. It runs in the current rayon pool; without the `rayon` feature it is
    /// a plain loop.
    pub fn map_batch<T: Sync, R: Send>(
        &mut self,
        items: &[T],
        work: impl Fn(&mut Renderer, &T) -> R + Send + Sync,
    ) -> Vec<R> {
        self.map_jobs(items.len(), |renderer, job| work(renderer, &items[job]))
    }

    fn map_jobs<R: Send>(
        &mut self,
        count: usize,
        work: impl Fn(&mut Self, usize) -> R + Sync,
    ) -> Vec<R> {
        let level = self.simd();
        batch::map(
            count,
            self,
            || Self::with_simd(level).unwrap_or_default(),
            work,
        )
    }

    #[inline(always)]
    fn prepare_glyph(
        &mut self,
        strike: &Strike,
        glyph: GlyphId,
        offset: Offset,
    ) -> Result<Header, Error> {
        let loaded = strike.load(glyph, &mut self.scratch, &mut self.outline)?;
        let bounds = self
            .painter
            .prepare_in_place(
                &mut self.outline,
                loaded.scale,
                offset.fraction(),
                strike.style(),
            )
            .map_err(|error| error.in_glyph(glyph))?;
        Ok(Header {
            bounds: offset.place(bounds),
            advance: loaded.advance,
            format: strike.style().format,
            is_hinted: loaded.is_hinted,
            hinting_failed: loaded.hinting_failed,
        })
    }

    #[inline(always)]
    fn draw(&mut self, header: Header, style: &Style) -> Result<Image<'_>, Error> {
        Ok(Image {
            header,
            pixels: self.painter.draw_packed(style, &header, &mut self.pixels)?,
        })
    }
}

/// Whether so many glyphs are done long before a thread would wake, which then takes no clock to know.
fn is_light(strike: &Strike, count: usize) -> bool {
    /// Up to this size, a glyph's time hardly depends on it.
    const SMALL: f32 = 32.0;
    const MOST_SMALL_GLYPHS: f32 = 16.0;
    is_plain(strike.style()) && count as f32 * (strike.size() / SMALL).max(1.0) <= MOST_SMALL_GLYPHS
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("simd", &self.simd())
            .finish_non_exhaustive()
    }
}
