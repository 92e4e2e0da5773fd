//! The cache's public face: it looks glyphs up, and draws those that are missing.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering};

use super::glyph::CachedGlyph;
use super::key::Key;
use super::options::CacheOptions;
use super::page::Update;
use super::stores::{Hit, Stores};
use crate::{Bitmap, Error, GlyphId, Renderer, Strike};

/// Glyphs packed in pages of pixels, keyed by strike, glyph and fractional position.
///
/// When the budget is spent, the glyphs that were used longest ago make room, but never those of
/// the current frame. So whatever [`get`](Self::get) returns stays true until
/// [`begin_frame`](Self::begin_frame).
///
/// A quarter of the budget is used only when evicting makes no room. That way a large glyph finds a
/// place, however the frame's other glyphs are scattered.
///
/// Colour glyphs go on RGBA pages of their own, so give each texture the
/// [`format`](Update::format) of its page.
///
/// A strike and its clones are one key. A strike built anew is another, even with the same
/// settings, so keep strikes from frame to frame. The cache keeps no strike or font alive.
pub struct GlyphCache {
    options: CacheOptions,
    renderer: Renderer,
    stores: Stores,
}

impl GlyphCache {
    /// Makes a cache with the default [`CacheOptions`]. Pages are allocated as they are needed.
    pub fn new() -> Self {
        Self::unchecked(CacheOptions::new())
    }

    /// Makes a cache with the given options.
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if an option is out of range, or the
    /// budget is less than one page.
    pub fn with_options(options: CacheOptions) -> Result<Self, Error> {
        options.check()?;
        Ok(Self::unchecked(options))
    }

    fn unchecked(options: CacheOptions) -> Self {
        let mut renderer = Renderer::new();
        renderer.set_outline_cache(options.outline_bytes());
        Self {
            renderer,
            stores: Stores::new(&options),
            options,
        }
    }

    /// Lets go of every glyph used so far, so that it may be evicted or moved. Call it once per frame.
    pub fn begin_frame(&mut self) {
        self.stores.begin_frame();
    }

    /// Finds a glyph for a pen at `position`, in pixels with y down, and draws it if it is missing.
    /// A hit allocates nothing.
    ///
    /// # Errors
    ///
    /// - [`CacheFull`](crate::ErrorKind::CacheFull) if this frame's glyphs leave no room. Draw what
    ///   is queued, call [`begin_frame`](Self::begin_frame), and ask again.
    /// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if the glyph is larger than a page.
    /// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if the strike's pixels are not of
    ///   the size of the cache's.
    /// - The errors of [`Renderer::render_at`]. A glyph's failure is cached like its pixels.
    #[inline]
    pub fn get(
        &mut self,
        strike: &Strike,
        glyph: GlyphId,
        position: (f32, f32),
    ) -> Result<CachedGlyph, Error> {
        let (key, pen) = Key::new(strike, glyph, position, self.options.steps)?;
        match self.stores.touch(&key) {
            Some(hit) => hit.at(pen),
            None => self.add(strike, key)?.at(pen),
        }
    }

    #[cold]
    fn add(&mut self, strike: &Strike, key: Key) -> Result<Hit<'_>, Error> {
        let bitmap = draw(&mut self.renderer, &self.options, strike, key);
        Ok(self.stores.insert(key, bitmap)?)
    }

    /// Caches each strike, glyph and position for the rest of the frame. Those that are missing are
    /// drawn in one batch, on all cores where that pays.
    ///
    /// ```
    /// # fn main() -> Result<(), inkspan::Error> {
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// # let strike = font.strike(16.0).build()?;
    /// let mut cache = inkspan::cache::GlyphCache::new();
    /// cache.fill(font.chars().take(500).map(|(_, glyph)| (&strike, glyph, (0.0, 0.0))))?;
    /// # Ok(())
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a position out of range, and
    /// [`CacheFull`](crate::ErrorKind::CacheFull) at the first miss that does not fit; those before
    /// it are kept. A glyph's own failure stops nothing, and waits for [`get`](Self::get).
    pub fn fill<'a>(
        &mut self,
        glyphs: impl IntoIterator<Item = (&'a Strike, GlyphId, (f32, f32))>,
    ) -> Result<(), Error> {
        // All hits are touched before any miss is added, so that no miss evicts one of them.
        let mut misses = Vec::new();
        let mut seen = BTreeSet::new();
        for (strike, glyph, position) in glyphs {
            let (key, _) = Key::new(strike, glyph, position, self.options.steps)?;
            if self.stores.touch(&key).is_none() && seen.insert(key) {
                misses.push((strike, key));
            }
        }
        if misses.is_empty() {
            Ok(())
        } else {
            self.add_all(&misses)
        }
    }

    fn add_all(&mut self, misses: &[(&Strike, Key)]) -> Result<(), Error> {
        // Bitmaps beyond the budget cannot all be kept, so the batch stops drawing there. The
        // misses that it skips are drawn one at a time below.
        let options = &self.options;
        let drawn_bytes = AtomicUsize::new(0);
        let bitmaps = self.renderer.map_batch(misses, |renderer, &(strike, key)| {
            if drawn_bytes.load(Ordering::Relaxed) > options.budget {
                return None;
            }
            let bitmap = draw(renderer, options, strike, key);
            if let Ok(bitmap) = &bitmap {
                drawn_bytes.fetch_add(bitmap.pixels().len(), Ordering::Relaxed);
            }
            Some(bitmap)
        });
        for (&(strike, key), bitmap) in misses.iter().zip(bitmaps) {
            let bitmap = bitmap.unwrap_or_else(|| draw(&mut self.renderer, options, strike, key));
            self.stores.insert(key, bitmap)?;
        }
        Ok(())
    }

    /// Takes one rectangle that has changed since it was last taken. Upload them all before
    /// drawing.
    ///
    /// They hold every glyph with its gutter, so a new texture need not be cleared. A caller that
    /// reads [`page`](Self::page) directly may ignore them: they do not pile up.
    pub fn next_update(&mut self) -> Option<Update<'_>> {
        self.stores.next_update()
    }

    /// Returns a whole page: to draw from on the CPU, or to upload again after a texture was lost.
    pub fn page(&self, index: u32) -> Option<Update<'_>> {
        self.stores.page(index)
    }

    /// Returns the number of pages so far. It never falls.
    pub fn page_count(&self) -> u32 {
        self.stores.page_count()
    }

    /// Returns the width and height of every page, in pixels.
    pub fn page_size(&self) -> (u32, u32) {
        self.options.page_size
    }

    /// Returns the number of entries, with those that have no ink or have failed.
    pub fn len(&self) -> usize {
        self.stores.len()
    }

    /// Returns whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Forgets every glyph, also those of this frame. The pages are kept for reuse.
    pub fn clear(&mut self) {
        self.stores.clear();
    }
}

/// Draws a key's glyph. One that no page could hold is refused before its pixels are allocated.
fn draw(
    renderer: &mut Renderer,
    options: &CacheOptions,
    strike: &Strike,
    key: Key,
) -> Result<Bitmap, Error> {
    let prepared = renderer.prepare(strike, key.glyph(), key.fraction())?;
    options
        .admit(&prepared)
        .and_then(|()| prepared.into_bitmap())
        .map_err(|error| error.in_glyph(key.glyph()))
}

impl Default for GlyphCache {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for GlyphCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GlyphCache")
            .field("options", &self.options)
            .field("len", &self.len())
            .field("pages", &self.page_count())
            .finish_non_exhaustive()
    }
}
