//! Drawing one glyph: into the renderer's memory, or in two steps into the caller's.

use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

use inkspan::{GlyphId, Outline, Prepared, Renderer, Strike};

use crate::arguments::{array_mut, required};
use crate::call::{guard, guard_with_output};
use crate::failure::{Failure, Result};
use crate::image::inkspan_image;
use crate::path::Path;
use crate::status::inkspan_status;
use crate::strike::inkspan_strike;

/// Scratch memory for drawing. It never affects a result, and allocates nothing once warm.
pub struct inkspan_renderer {
    /// The glyph that waits between `inkspan_prepare` and `inkspan_draw`. It borrows the renderer
    /// and the strike beside it, so it has to be dropped before either.
    pending: Option<(Prepared<'static>, Strike)>,
    /// The handle owns the renderer. A `Box` would claim unique access to it, which is not true
    /// while `pending` borrows it.
    renderer: NonNull<Renderer>,
    memory: Memory,
}

/// The results of a renderer's latest calls, which C is given pointers to, and what they point into.
#[derive(Default)]
pub(crate) struct Memory {
    pub(crate) image: inkspan_image,
    pub(crate) path: Path,
    /// The outline that `inkspan_fill` was given last.
    pub(crate) filled: Outline,
    /// The pixels of the text that was drawn last.
    #[cfg(feature = "text")]
    pub(crate) picture: inkspan::Bitmap,
}

impl inkspan_renderer {
    fn new() -> Self {
        let renderer = NonNull::from(Box::leak(Box::default()));
        Self {
            pending: None,
            renderer,
            memory: Memory::default(),
        }
    }

    /// Drops any prepared glyph, and returns the renderer that it borrowed.
    pub(crate) fn idle(&mut self) -> &mut Renderer {
        self.idle_with_memory().0
    }

    /// Works like [`idle`](Self::idle), and also returns the memory for results.
    pub(crate) fn idle_with_memory(&mut self) -> (&mut Renderer, &mut Memory) {
        self.pending = None;
        // SAFETY: the renderer lives as long as `self`, and its only other borrower is gone.
        (unsafe { self.renderer.as_mut() }, &mut self.memory)
    }

    fn prepare(&mut self, strike: Strike, glyph: GlyphId, offset: (f32, f32)) -> Result<()> {
        let prepared = self.idle().prepare(&strike, glyph, offset)?;
        // SAFETY: this changes only the lifetime. `prepared` points into the heap memory of the
        // renderer and of the strike, which outlive it and do not move with their owners; and
        // `idle_with_memory`, the only other way to the renderer, drops it first.
        let prepared = unsafe { std::mem::transmute::<Prepared<'_>, Prepared<'static>>(prepared) };
        self.memory.image = inkspan_image::undrawn(
            prepared.bounds(),
            prepared.row_bytes(),
            prepared.advance(),
            prepared.hinting_failed(),
            prepared.is_color(),
            prepared.format(),
        );
        self.pending = Some((prepared, strike));
        Ok(())
    }
}

impl Drop for inkspan_renderer {
    fn drop(&mut self) {
        self.pending = None;
        // SAFETY: `new` leaked this box, and nothing borrows from it any more.
        drop(unsafe { Box::from_raw(self.renderer.as_ptr()) });
    }
}

/// Makes a renderer, for use with any strikes of any fonts.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_renderer_new(
    renderer: Option<&mut MaybeUninit<Option<Box<inkspan_renderer>>>>,
) -> inkspan_status {
    guard_with_output(renderer, || Ok(Some(Box::new(inkspan_renderer::new()))))
}

/// Frees a renderer.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_renderer_free(renderer: Option<Box<inkspan_renderer>>) {
    drop(renderer);
}

/// Lets the renderer keep up to `bytes` of decoded outlines, for drawing them again at any size or
/// offset. It changes no pixel, and keeps no font alive. The default is 0, which keeps nothing.
///
/// A glyph takes about a kilobyte, which is allocated when it is added. A budget smaller than the
/// last one empties the cache. In a batch, only the calling thread uses it.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_renderer_set_outline_cache(
    renderer: Option<&mut inkspan_renderer>,
    bytes: usize,
) -> inkspan_status {
    guard(|| {
        let handle = required(renderer, "the renderer")?;
        handle.idle().set_outline_cache(bytes);
        Ok(())
    })
}

/// Draws a glyph moved right by `x` and down by `y` pixels. The image's position includes the
/// offset, and only its fraction affects the pixels. The image lasts until the renderer's next
/// call.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_render(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    x: f32,
    y: f32,
    image: Option<&mut MaybeUninit<*const inkspan_image>>,
) -> inkspan_status {
    guard_with_output(image, || {
        let handle = required(renderer, "the renderer")?;
        let strike = &required(strike, "the strike")?.strike;
        let glyph = GlyphId::new(glyph);
        let drawn = handle.idle().render_at(strike, glyph, (x, y))?;
        handle.memory.image = inkspan_image::new(drawn);
        Ok(ptr::from_ref(&handle.memory.image))
    })
}

/// Works like inkspan_render, but gives only the bounds and the advance, so that inkspan_draw can
/// put the pixels straight into the caller's atlas. The result stays valid through that call.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_prepare(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    x: f32,
    y: f32,
    bounds: Option<&mut MaybeUninit<*const inkspan_image>>,
) -> inkspan_status {
    guard_with_output(bounds, || {
        let handle = required(renderer, "the renderer")?;
        let strike = &required(strike, "the strike")?.strike;
        handle.prepare(strike.clone(), GlyphId::new(glyph), (x, y))?;
        Ok(ptr::from_ref(&handle.memory.image))
    })
}

/// Draws the glyph of the renderer's last call, which must be inkspan_prepare. The top left pixel
/// goes to `pixels[0]`, and rows are `stride` bytes apart. Every pixel of the bounds is
/// overwritten, and no other byte; nothing is written if `stride` or `length` is too short.
///
/// No other thread may use any of the `length` bytes meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_draw(
    renderer: Option<&mut inkspan_renderer>,
    pixels: *mut u8,
    length: usize,
    stride: usize,
) -> inkspan_status {
    guard(|| {
        let unprepared =
            || Failure::invalid(&"each inkspan_draw needs an inkspan_prepare just before it");
        let handle = required(renderer, "the renderer")?;
        let (prepared, _strike) = handle.pending.take().ok_or_else(unprepared)?;
        // SAFETY: the caller lends `length` bytes for this call. None is read before it is written.
        let pixels = unsafe { array_mut(pixels, length, "the pixel buffer") }?;
        Ok(prepared.draw(pixels, stride)?)
    })
}

/// Gives the advance that the glyph's image would have, for measuring text without drawing it.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_advance(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    pixels: Option<&mut MaybeUninit<f32>>,
) -> inkspan_status {
    guard_with_output(pixels, || {
        let strike = &required(strike, "the strike")?.strike;
        let handle = required(renderer, "the renderer")?;
        Ok(handle.idle().advance(strike, GlyphId::new(glyph))?)
    })
}
