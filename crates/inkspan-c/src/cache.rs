//! The glyph cache.

use std::mem::MaybeUninit;
use std::{iter, ptr};

use inkspan::GlyphId;
use inkspan::cache::{CachedGlyph, GlyphCache, Update};

use crate::arguments::{array, out_of_range, required};
use crate::cache_options::inkspan_cache_options;
use crate::call::{guard, guard_with_output};
use crate::image::{format_number, inkspan_format};
use crate::status::inkspan_status;
use crate::strike::inkspan_strike;

/// Glyphs packed in pages of pixels, keyed by strike, glyph and fractional position.
///
/// In each frame: inkspan_cache_begin_frame, inkspan_cache_get for each glyph,
/// inkspan_cache_next_update until there is none, and then draw. When the budget is spent, the
/// glyphs used longest ago make room, but never those of the current frame.
///
/// Each strike is its own key, so keep strikes from frame to frame. One may be freed at any time.
pub struct inkspan_cache {
    cache: GlyphCache,
    // C is given pointers to the two fields below, which hold the results of the latest calls.
    glyph: inkspan_cached_glyph,
    update: inkspan_update,
}

/// Where a glyph is in a cache, and where it goes on the screen.
#[repr(C)]
#[derive(Default)]
pub struct inkspan_cached_glyph {
    /// The page that holds the pixels, counted from 0.
    pub page: u32,
    /// The left edge in that page.
    pub source_x: u32,
    /// The top edge in that page.
    pub source_y: u32,
    /// The number of columns. If it is 0 there is nothing to draw, and the page may not exist.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
    /// The left edge on the screen.
    pub x: i32,
    /// The top edge on the screen.
    pub y: i32,
    /// How far the pen moves along the baseline after this glyph.
    pub advance: f32,
    /// Whether this is a colour glyph, which lies on an RGBA page and is not to be tinted.
    pub is_color: bool,
}

/// A rectangle of a page with its pixels, to copy into a texture.
#[repr(C)]
#[derive(Default)]
pub struct inkspan_update {
    /// The rectangle's top left pixel.
    pub pixels: *const u8,
    /// The bytes from one row to the next.
    pub stride: usize,
    /// The page, counted from 0. Make a texture when a number comes for the first time.
    pub page: u32,
    /// The columns of the whole page.
    pub page_width: u32,
    /// The rows of the whole page.
    pub page_height: u32,
    /// The rectangle's left edge in the page.
    pub x: u32,
    /// The rectangle's top edge in the page.
    pub y: u32,
    /// The rectangle's columns.
    pub width: u32,
    /// The rectangle's rows.
    pub height: u32,
    /// What the page holds: the cache's format, or RGBA on a page of colour glyphs.
    pub format: inkspan_format,
}

impl inkspan_cached_glyph {
    fn new(glyph: CachedGlyph) -> Self {
        let source = glyph.source();
        Self {
            page: glyph.page(),
            source_x: source.x,
            source_y: source.y,
            width: source.width,
            height: source.height,
            x: glyph.x(),
            y: glyph.y(),
            advance: glyph.advance(),
            is_color: glyph.is_color(),
        }
    }
}

impl inkspan_update {
    fn new((page_width, page_height): (u32, u32), update: Update<'_>) -> Self {
        let rect = update.rect();
        Self {
            pixels: update.pixels().as_ptr(),
            stride: update.stride(),
            page: update.page(),
            page_width,
            page_height,
            x: rect.x,
            y: rect.y,
            width: rect.width,
            height: rect.height,
            format: format_number(update.format()),
        }
    }
}

/// Makes a cache. `options` may be null. Pages are allocated as they are needed.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_new(
    options: Option<&inkspan_cache_options>,
    cache: Option<&mut MaybeUninit<Option<Box<inkspan_cache>>>>,
) -> inkspan_status {
    guard_with_output(cache, || {
        let options = options.map(|handle| handle.options.clone());
        let cache = GlyphCache::with_options(options.unwrap_or_default())?;
        Ok(Some(Box::new(inkspan_cache {
            cache,
            glyph: Default::default(),
            update: Default::default(),
        })))
    })
}

/// Frees a cache.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_free(cache: Option<Box<inkspan_cache>>) {
    drop(cache);
}

/// Lets go of every glyph used so far, so that it may be evicted.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_begin_frame(cache: Option<&mut inkspan_cache>) -> inkspan_status {
    guard(|| required(cache, "the cache").map(|handle| handle.cache.begin_frame()))
}

/// Finds a glyph for a pen at `x`, `y` on the screen, and draws it if it is missing. The result
/// lasts until the cache's next call, and what it says stays true until the next frame.
///
/// On INKSPAN_CACHE_FULL, draw what is queued, begin a frame, and ask again.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_get(
    cache: Option<&mut inkspan_cache>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    x: f32,
    y: f32,
    cached: Option<&mut MaybeUninit<*const inkspan_cached_glyph>>,
) -> inkspan_status {
    guard_with_output(cached, || {
        let handle = required(cache, "the cache")?;
        let strike = &required(strike, "the strike")?.strike;
        let found = handle.cache.get(strike, GlyphId::new(glyph), (x, y))?;
        handle.glyph = inkspan_cached_glyph::new(found);
        Ok(ptr::from_ref(&handle.glyph))
    })
}

/// Caches `count` glyphs for the rest of the frame, and draws the misses on all cores where
/// that pays. `positions` holds an x and a y for each glyph, or is null for whole pixels.
///
/// A glyph's own failure stops nothing, and waits for inkspan_cache_get.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_cache_fill(
    cache: Option<&mut inkspan_cache>,
    strike: Option<&inkspan_strike>,
    glyphs: *const u32,
    positions: *const f32,
    count: usize,
) -> inkspan_status {
    guard(|| {
        let handle = required(cache, "the cache")?;
        let strike = &required(strike, "the strike")?.strike;
        // SAFETY: the caller gives `count` glyphs, which are not kept.
        let glyphs = unsafe { array(glyphs, count, "the glyph array") }?;
        let position_count = if positions.is_null() { 0 } else { count };
        let positions = positions.cast::<[f32; 2]>();
        // SAFETY: unless the pointer is null, the caller gives `count` pairs, which are not kept.
        let positions = unsafe { array(positions, position_count, "the position array") }?;
        let positions = positions
            .iter()
            .map(|&[x, y]| (x, y))
            .chain(iter::repeat((0.0, 0.0)));
        let requests = glyphs
            .iter()
            .zip(positions)
            .map(|(&glyph, position)| (strike, GlyphId::new(glyph), position));
        Ok(handle.cache.fill(requests)?)
    })
}

/// Takes one rectangle that has changed, or gives null if there is none. The result lasts until the
/// cache's next call. Updates hold every glyph with its gutter, so a new texture need not be
/// cleared.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_next_update(
    cache: Option<&mut inkspan_cache>,
    update: Option<&mut MaybeUninit<*const inkspan_update>>,
) -> inkspan_status {
    guard_with_output(update, || {
        let inkspan_cache { cache, update, .. } = required(cache, "the cache")?;
        let size = cache.page_size();
        let Some(next) = cache.next_update() else {
            return Ok(ptr::null());
        };
        *update = inkspan_update::new(size, next);
        Ok(ptr::from_ref(update))
    })
}

/// Gives the number of pages so far. It never falls.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_page_count(
    cache: Option<&inkspan_cache>,
    count: Option<&mut MaybeUninit<u32>>,
) -> inkspan_status {
    guard_with_output(count, || {
        Ok(required(cache, "the cache")?.cache.page_count())
    })
}

/// Gives a whole page: to draw from on the CPU, or to upload again after a texture was lost. The
/// result lasts until the cache's next call.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_page(
    cache: Option<&mut inkspan_cache>,
    index: u32,
    page: Option<&mut MaybeUninit<*const inkspan_update>>,
) -> inkspan_status {
    guard_with_output(page, || {
        let inkspan_cache { cache, update, .. } = required(cache, "the cache")?;
        let no_such_page = || out_of_range("page", index as usize, cache.page_count() as usize);
        let whole_page = cache.page(index).ok_or_else(no_such_page)?;
        *update = inkspan_update::new(cache.page_size(), whole_page);
        Ok(ptr::from_ref(update))
    })
}

/// Forgets every glyph, also those of this frame. The pages are kept for reuse.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_cache_clear(cache: Option<&mut inkspan_cache>) -> inkspan_status {
    guard(|| required(cache, "the cache").map(|handle| handle.cache.clear()))
}
