//! Draws many glyphs at once, on all cores where that pays.

use alloc::vec::Vec;

use inkspan_decode::GlyphId;
use inkspan_raster::batch;

use super::image::Bitmap;
use super::offset::Offset;
use super::renderer::Renderer;
use crate::{Error, Strike};

/// A bitmap of up to this many bytes is drawn in the renderer's memory and copied, which is cheaper
/// than zeroing new memory for it first.
const MOST_COPIED_BYTES: usize = 1 << 16;

/// Limits every later batch of this process to `count` threads, with the one that calls it. With 1,
/// Inkspan starts no thread.
///
/// The default is 0, which stands for the size of the rayon pool that the caller runs in. Outside a
/// pool it stands for `RAYON_NUM_THREADS`, or else for the number of cores.
///
/// A batch starts threads only if it is long enough to gain from them, and ends them before it
/// returns. So it never waits behind a pool's other jobs, and it works after `fork`. Where no thread
/// can start, and without the `rayon` feature, the caller does all the work.
pub fn set_batch_threads(count: usize) {
    batch::set_most_threads(count);
}

impl Renderer {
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
        let draw = |renderer: &mut Self, index: usize| {
            if let Some(&next) = glyphs.get(index + 1) {
                strike.prefetch(next);
            }
            renderer.render_bitmap(strike, glyphs[index])
        };
        if is_light(strike, glyphs.len()) {
            (0..glyphs.len()).map(|index| draw(self, index)).collect()
        } else {
            self.map_indices(glyphs.len(), draw)
        }
    }

    /// Calls `work` for each item, on all cores where that pays, and gives the results in order.
    /// Each thread has a renderer of its own, at this one's SIMD level. Only the calling thread
    /// works with this renderer, so no other has an [outline cache](Self::set_outline_cache).
    ///
    /// This is the batch for mixed strikes and offsets, or for doing more with each image while it
    /// is still in the cache. [`set_batch_threads`] tells which threads it uses.
    pub fn map_batch<T: Sync, R: Send>(
        &mut self,
        items: &[T],
        work: impl Fn(&mut Renderer, &T) -> R + Send + Sync,
    ) -> Vec<R> {
        self.map_indices(items.len(), |renderer, index| work(renderer, &items[index]))
    }

    fn map_indices<R: Send>(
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
    fn render_bitmap(&mut self, strike: &Strike, glyph: GlyphId) -> Result<Bitmap, Error> {
        let (header, job) = self.prepare_glyph(strike, glyph, Offset::ZERO)?;
        if header.byte_count() <= MOST_COPIED_BYTES {
            Ok(self.draw(header, job)?.to_bitmap())
        } else {
            self.postpone(header, job).into_bitmap()
        }
    }
}

/// Returns whether `count` glyphs are sure to be done long before another thread would start. Such a
/// batch need not read a clock to decide on threads.
fn is_light(strike: &Strike, count: usize) -> bool {
    /// Up to this size, a glyph's time hardly depends on its size.
    const SMALL: f32 = 32.0;
    const MOST_SMALL_GLYPHS: f32 = 16.0;
    let small_glyphs = count as f32 * (strike.size() / SMALL).max(1.0);
    strike.resolved_style().is_plain && small_glyphs <= MOST_SMALL_GLYPHS
}
