//! Drawing many glyphs at once.

use std::mem::MaybeUninit;
use std::ptr;

use inkspan::{Bitmap, Error, GlyphId};

use crate::arguments::{array, item, required};
use crate::call::guard_with_output;
use crate::image::inkspan_image;
use crate::renderer::inkspan_renderer;
use crate::status::inkspan_status;
use crate::strike::inkspan_strike;

/// The images of many glyphs. It never changes.
pub struct inkspan_batch {
    /// Each image points into the bitmap beside it.
    results: Vec<Result<(inkspan_image, Bitmap), Error>>,
}

/// Limits every later batch of this process, and inkspan_cache_fill, to `count` threads, with the
/// one that calls it. With 1, the library starts no thread. The default is 0, which stands for
/// RAYON_NUM_THREADS if that is set, and else for the number of cores.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_set_batch_threads(count: u32) {
    inkspan::set_batch_threads(count as usize);
}

/// Draws `count` glyphs, on all cores where that pays. A glyph that fails does not fail the batch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_render_batch(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyphs: *const u32,
    count: usize,
    batch: Option<&mut MaybeUninit<Option<Box<inkspan_batch>>>>,
) -> inkspan_status {
    guard_with_output(batch, || {
        let handle = required(renderer, "the renderer")?;
        let strike = &required(strike, "the strike")?.strike;
        // SAFETY: the caller gives `count` glyphs, which are not kept.
        let glyphs = unsafe { array(glyphs, count, "the glyph array") }?;
        let glyphs: Vec<GlyphId> = glyphs.iter().copied().map(GlyphId::new).collect();
        let with_image = |bitmap: Bitmap| (inkspan_image::new(bitmap.as_image()), bitmap);
        let bitmaps = handle.idle().render_batch(strike, &glyphs);
        let results = bitmaps
            .into_iter()
            .map(|bitmap| bitmap.map(with_image))
            .collect();
        Ok(Some(Box::new(inkspan_batch { results })))
    })
}

/// Gives the image, or the failure, of the batch's glyph at `index`. The image lasts as long as the
/// batch.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_batch_image(
    batch: Option<&inkspan_batch>,
    index: usize,
    image: Option<&mut MaybeUninit<*const inkspan_image>>,
) -> inkspan_status {
    guard_with_output(image, || {
        let results = &required(batch, "the batch")?.results;
        let (image, _bitmap) = item(results, index, "image")?.as_ref()?;
        Ok(ptr::from_ref(image))
    })
}

/// Frees a batch and its images.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_batch_free(batch: Option<Box<inkspan_batch>>) {
    drop(batch);
}
