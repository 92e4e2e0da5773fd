//! Strikes and their metrics.

use std::mem::MaybeUninit;
use std::ptr;
use std::sync::OnceLock;

use inkspan::{Bounds, Decoration, GlyphId, LineMetrics, Strike};

use crate::arguments::{array_mut, required};
use crate::call::guard_with_output;
use crate::failure::Failure;
use crate::font::inkspan_font;
use crate::status::{INKSPAN_BUFFER_TOO_SMALL, inkspan_status};
use crate::strike_options::inkspan_strike_options;

/// A font at one size, with its settings. It never changes.
pub struct inkspan_strike {
    pub(crate) strike: Strike,
    metrics: OnceLock<inkspan_line_metrics>,
    hhea_metrics: OnceLock<inkspan_line_metrics>,
}

/// The place and the size of a glyph's image, as in inkspan_image. It belongs to the caller, and
/// never gains a field.
#[repr(C)]
#[derive(Default)]
pub struct inkspan_bounds {
    /// The distance from the pen to the left edge.
    pub x: i32,
    /// The distance from the baseline down to the top edge.
    pub y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

/// The heights that text is laid out by, in pixels with y up. Those that the font omits are 0.
#[repr(C)]
pub struct inkspan_line_metrics {
    /// The top of a line.
    pub ascent: f32,
    /// The bottom of a line; negative when it is below the baseline.
    pub descent: f32,
    /// The space between the bottom of one line and the top of the next.
    pub line_gap: f32,
    /// The distance from one baseline to the next.
    pub line_height: f32,
    /// The height of a small x.
    pub x_height: f32,
    /// The height of a capital H.
    pub cap_height: f32,
    /// The top edge of an underline.
    pub underline_top: f32,
    /// How far an underline reaches down from there.
    pub underline_thickness: f32,
    /// The top edge of a line through text.
    pub strikeout_top: f32,
    /// How far that line reaches down from there.
    pub strikeout_thickness: f32,
}

impl inkspan_strike {
    pub(crate) fn new(strike: Strike) -> Self {
        Self {
            strike,
            metrics: OnceLock::new(),
            hhea_metrics: OnceLock::new(),
        }
    }
}

impl inkspan_line_metrics {
    fn new(line: LineMetrics) -> Self {
        let extent =
            |rule: Option<Decoration>| rule.map_or((0.0, 0.0), |rule| (rule.top, rule.thickness));
        let (underline_top, underline_thickness) = extent(line.underline);
        let (strikeout_top, strikeout_thickness) = extent(line.strikeout);
        Self {
            ascent: line.ascent,
            descent: line.descent,
            line_gap: line.line_gap,
            line_height: line.line_height(),
            x_height: line.x_height.unwrap_or(0.0),
            cap_height: line.cap_height.unwrap_or(0.0),
            underline_top,
            underline_thickness,
            strikeout_top,
            strikeout_thickness,
        }
    }
}

/// Makes a strike of `size` pixels per em, which may be fractional. `options` may be null.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_new(
    font: Option<&inkspan_font>,
    size: f32,
    options: Option<&inkspan_strike_options>,
    strike: Option<&mut MaybeUninit<Option<Box<inkspan_strike>>>>,
) -> inkspan_status {
    guard_with_output(strike, || {
        let mut builder = required(font, "the font")?.font.strike(size);
        if let Some(options) = options {
            builder = options.apply(builder);
        }
        Ok(Some(Box::new(inkspan_strike::new(builder.build()?))))
    })
}

/// Frees a strike.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_free(strike: Option<Box<inkspan_strike>>) {
    drop(strike);
}

/// Gives a number for the key of a cache. It is not 0, and no other strike of this process ever has
/// it.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_id(
    strike: Option<&inkspan_strike>,
    id: Option<&mut MaybeUninit<u64>>,
) -> inkspan_status {
    guard_with_output(id, || Ok(required(strike, "the strike")?.strike.id().get()))
}

/// Writes the normalized coordinate on each of the font's axes, as hb_font_set_var_coords_normalized
/// takes them, and gives their number. A capacity of the font's axis_count is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_strike_normalized_coords(
    strike: Option<&inkspan_strike>,
    coords: *mut i32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> inkspan_status {
    guard_with_output(count, || {
        let values = required(strike, "the strike")?.strike.normalized_coords();
        let coords = coords.cast::<MaybeUninit<i32>>();
        // SAFETY: the caller gives room for `capacity` coordinates.
        let slots = unsafe { array_mut(coords, capacity, "the coordinate array") }?;
        let count = values.len();
        if count > capacity {
            let message =
                format_args!("the font has {count} axes, but there is room for {capacity}");
            return Err(Failure::new(INKSPAN_BUFFER_TOO_SMALL, &message));
        }
        for (slot, value) in slots.iter_mut().zip(values) {
            slot.write(value.into());
        }
        Ok(count)
    })
}

/// Gives the line metrics at the strike's size and variations. They last as long as the strike.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_line_metrics(
    strike: Option<&inkspan_strike>,
    metrics: Option<&mut MaybeUninit<*const inkspan_line_metrics>>,
) -> inkspan_status {
    guard_with_output(metrics, || {
        let inkspan_strike {
            strike, metrics, ..
        } = required(strike, "the strike")?;
        let metrics = metrics.get_or_init(|| inkspan_line_metrics::new(strike.line_metrics()));
        Ok(ptr::from_ref(metrics))
    })
}

/// Works like inkspan_strike_line_metrics, but the ascent, descent and line gap are those of the
/// `hhea` table, even if the font asks for others. stb_truetype and Dear ImGui use these.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_hhea_metrics(
    strike: Option<&inkspan_strike>,
    metrics: Option<&mut MaybeUninit<*const inkspan_line_metrics>>,
) -> inkspan_status {
    guard_with_output(metrics, || {
        let inkspan_strike {
            strike,
            hhea_metrics,
            ..
        } = required(strike, "the strike")?;
        let metrics = hhea_metrics.get_or_init(|| inkspan_line_metrics::new(strike.hhea_metrics()));
        Ok(ptr::from_ref(metrics))
    })
}

/// Works like inkspan_advance, without a renderer. It is as fast, except with hinting, with colour
/// glyphs, and in a variable font without `HVAR`, where it allocates memory to decode the glyph.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_advance(
    strike: Option<&inkspan_strike>,
    glyph: u32,
    pixels: Option<&mut MaybeUninit<f32>>,
) -> inkspan_status {
    guard_with_output(pixels, || {
        Ok(required(strike, "the strike")?
            .strike
            .advance(GlyphId::new(glyph))?)
    })
}

/// Gives the bounds that the glyph's image would have, without a renderer. It allocates memory to
/// decode the glyph, so inkspan_prepare is faster for many glyphs.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_bounds(
    strike: Option<&inkspan_strike>,
    glyph: u32,
    bounds: Option<&mut MaybeUninit<inkspan_bounds>>,
) -> inkspan_status {
    guard_with_output(bounds, || {
        let strike = &required(strike, "the strike")?.strike;
        let Bounds {
            x,
            y,
            width,
            height,
        } = strike.bounds(GlyphId::new(glyph))?;
        Ok(inkspan_bounds {
            x,
            y,
            width,
            height,
        })
    })
}

/// Gives what kerning adds to the advance of glyph `left` when `right` follows it. It comes from
/// `GPOS` where the font kerns there, and otherwise from the `kern` table. Without the feature
/// `opentype`, only `kern` is read.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_kerning(
    strike: Option<&inkspan_strike>,
    left: u32,
    right: u32,
    pixels: Option<&mut MaybeUninit<f32>>,
) -> inkspan_status {
    guard_with_output(pixels, || {
        let strike = &required(strike, "the strike")?.strike;
        Ok(strike.kerning(GlyphId::new(left), GlyphId::new(right)))
    })
}
