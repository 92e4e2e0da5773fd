//! Getting a glyph's contours, and filling the caller's own.

use std::mem::MaybeUninit;
use std::ptr;

use inkspan::{Error, GlyphId, GlyphOutline, Renderer, Strike, Style};

use crate::arguments::{array, required};
use crate::call::guard_with_output;
use crate::image::inkspan_image;
use crate::path::{self, inkspan_outline, inkspan_verb};
use crate::renderer::inkspan_renderer;
use crate::status::inkspan_status;
use crate::strike::inkspan_strike;
use crate::strike_options::inkspan_strike_options;

fn record_outline(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    outline: Option<&mut MaybeUninit<*const inkspan_outline>>,
    load: impl for<'a> FnOnce(&'a mut Renderer, &Strike, GlyphId) -> Result<GlyphOutline<'a>, Error>,
) -> inkspan_status {
    guard_with_output(outline, || {
        let (renderer, memory) = required(renderer, "the renderer")?.idle_with_memory();
        let strike = &required(strike, "the strike")?.strike;
        let loaded = load(renderer, strike, GlyphId::new(glyph))?;
        Ok(ptr::from_ref(memory.path.record(loaded)))
    })
}

/// Gives a glyph's contours: varied, hinted, emboldened and transformed, but without a border.
/// Overlaps are kept. For font units, use a strike whose size is the font's units per em. The result
/// lasts until the renderer's next call.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_glyph_outline(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    outline: Option<&mut MaybeUninit<*const inkspan_outline>>,
) -> inkspan_status {
    record_outline(renderer, strike, glyph, outline, Renderer::outline)
}

/// Works like inkspan_glyph_outline, but no contours cross, and ink lies on the right of each. This
/// is the form that strokers and meshers need.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_glyph_outline_without_overlaps(
    renderer: Option<&mut inkspan_renderer>,
    strike: Option<&inkspan_strike>,
    glyph: u32,
    outline: Option<&mut MaybeUninit<*const inkspan_outline>>,
) -> inkspan_status {
    record_outline(
        renderer,
        strike,
        glyph,
        outline,
        Renderer::outline_without_overlaps,
    )
}

/// Draws an outline of the caller's, given as in inkspan_outline. Every contour starts with a move,
/// and is closed whether or not it ends with a close. The arrays may be those of the renderer's last
/// outline.
///
/// `options` may be null; of its settings, the format and the effects apply. The image lasts until
/// the renderer's next call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_fill(
    renderer: Option<&mut inkspan_renderer>,
    verbs: *const inkspan_verb,
    verb_count: usize,
    points: *const f32,
    point_count: usize,
    options: Option<&inkspan_strike_options>,
    image: Option<&mut MaybeUninit<*const inkspan_image>>,
) -> inkspan_status {
    guard_with_output(image, || {
        let (renderer, memory) = required(renderer, "the renderer")?.idle_with_memory();
        // SAFETY: the caller gives `verb_count` verbs. If they are those of `memory.path`, this
        // call leaves them alone.
        let verbs = unsafe { array(verbs, verb_count, "the verb array") }?;
        // SAFETY: the same holds for `point_count` pairs of floats.
        let points = unsafe { array(points.cast::<[f32; 2]>(), point_count, "the point array") }?;
        path::parse(verbs, points, &mut memory.filled)?;
        let plain = Style::new();
        let style = options.map_or(&plain, inkspan_strike_options::style);
        memory.image = inkspan_image::new(renderer.fill(&memory.filled, style)?);
        Ok(ptr::from_ref(&memory.image))
    })
}
