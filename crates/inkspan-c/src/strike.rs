//! Strikes and their metrics.

use std::mem::MaybeUninit;
use std::ptr;
use std::sync::OnceLock;

use inkspan::{Decoration, GlyphId, LineMetrics, Strike};

use crate::arguments::required;
use crate::call::guard_with_output;
use crate::font::inkspan_font;
use crate::status::inkspan_status;
use crate::strike_options::inkspan_strike_options;

/// A font at one size, with its settings. It never changes.
pub struct inkspan_strike {
    pub(crate) strike: Strike,
    metrics: OnceLock<inkspan_line_metrics>,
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
        Ok(Some(Box::new(inkspan_strike {
            strike: builder.build()?,
            metrics: OnceLock::new(),
        })))
    })
}

/// Frees a strike.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_free(strike: Option<Box<inkspan_strike>>) {
    drop(strike);
}

/// Gives the line metrics at the strike's size and variations. They last as long as the strike.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_line_metrics(
    strike: Option<&inkspan_strike>,
    metrics: Option<&mut MaybeUninit<*const inkspan_line_metrics>>,
) -> inkspan_status {
    guard_with_output(metrics, || {
        let inkspan_strike { strike, metrics } = required(strike, "the strike")?;
        let metrics = metrics.get_or_init(|| inkspan_line_metrics::new(strike.line_metrics()));
        Ok(ptr::from_ref(metrics))
    })
}

/// Gives what the `kern` table adds to the advance of glyph `left` when `right` follows it. Most
/// newer fonts kern only in `GPOS`, which takes a shaper such as HarfBuzz.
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
