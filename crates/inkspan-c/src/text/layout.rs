//! Text that has been laid out: lines of glyphs in their places.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;

use inkspan::text::{Grapheme, Layout, Line, PlacedGlyph};

use super::typesetter::inkspan_typesetter;
use crate::arguments::{item, required, sized_text};
use crate::call::guard_with_output;
use crate::status::inkspan_status;
use crate::strike::inkspan_strike;

/// The glyphs of a text and where they go. It never changes.
///
/// Positions are in pixels, with y down from the top left corner of the text's box.
pub struct inkspan_layout {
    pub(super) layout: Layout,
    // C is given pointers into the fields below, and `info` points into `layout`.
    info: inkspan_layout_info,
    glyphs: Vec<inkspan_placed_glyph>,
    graphemes: Vec<inkspan_grapheme>,
    lines: Vec<inkspan_line>,
    strikes: Vec<inkspan_strike>,
}

/// The size and the contents of a layout.
#[repr(C)]
pub struct inkspan_layout_info {
    /// The width that the text was wrapped at, or else that of its longest line.
    pub width: f64,
    /// The distance from the first line's ascent to the last line's descent.
    pub height: f64,
    /// The number of glyphs.
    pub glyph_count: usize,
    /// The number of lines, which is at least 1.
    pub line_count: usize,
    /// The code points that no font could draw, in ascending order.
    pub missing: *const u32,
    /// The number of those.
    pub missing_count: usize,
    /// The number of graphemes.
    pub grapheme_count: usize,
    /// The first font's size in pixels per em, which inkspan_layout_to_fit may have made smaller.
    pub size: f32,
}

/// A glyph in a layout.
#[repr(C)]
pub struct inkspan_placed_glyph {
    /// Where the glyph's pen goes.
    pub x: f64,
    /// Where the glyph's baseline goes.
    pub y: f64,
    /// The first byte of the text that the glyph stands for.
    pub cluster: usize,
    /// The font: 0 for the typesetter's own strike, 1 for its first fallback, and so on.
    pub font: u32,
    /// The glyph's id in that font.
    pub glyph: u32,
    /// How far the pen moves along the line, with kerning, letter spacing and justification.
    pub advance: f64,
    /// The byte after the last one that the glyph stands for. A letter and its marks share it.
    pub cluster_end: usize,
    /// Whether the glyph is part of a stretch that runs from right to left.
    pub is_right_to_left: bool,
}

/// The place of what a reader takes for one character: a letter with its marks, or a whole emoji.
/// Every byte of a line is in one, also tabs and the spaces that end a wrapped line.
#[repr(C)]
pub struct inkspan_grapheme {
    /// The distance from the left of the box to the left of the character.
    pub left: f64,
    /// The character's share of the line's advances.
    pub width: f64,
    /// Where the character starts in the text.
    pub first_byte: usize,
    /// Its length in bytes.
    pub byte_count: usize,
    /// Whether the character starts on its right.
    pub is_right_to_left: bool,
}

/// A line of a layout.
#[repr(C)]
pub struct inkspan_line {
    /// The distance from the left of the box to the left of the line.
    pub left: f64,
    /// The distance from the top of the box to the baseline.
    pub baseline: f64,
    /// The sum of the line's advances.
    pub width: f64,
    /// Where the line starts in the text.
    pub first_byte: usize,
    /// The line's length in bytes, without the line end.
    pub byte_count: usize,
    /// The index of the line's leftmost glyph.
    pub first_glyph: usize,
    /// The number of glyphs in the line.
    pub glyph_count: usize,
    /// Whether the line's paragraph runs from right to left.
    pub is_right_to_left: bool,
    /// The distance from the top of the box to the line's ascent.
    pub top: f64,
    /// The distance from the top of the box to the line's descent.
    pub bottom: f64,
    /// The index of the line's leftmost grapheme.
    pub first_grapheme: usize,
    /// The number of graphemes in the line.
    pub grapheme_count: usize,
}

impl inkspan_layout {
    fn new(layout: Layout) -> Self {
        Self {
            info: inkspan_layout_info {
                width: layout.width(),
                height: layout.height(),
                glyph_count: layout.glyphs().len(),
                line_count: layout.lines().len(),
                missing: layout.missing().as_ptr().cast(),
                missing_count: layout.missing().len(),
                grapheme_count: layout.graphemes().len(),
                size: layout.strikes()[0].size(),
            },
            glyphs: layout
                .glyphs()
                .iter()
                .map(inkspan_placed_glyph::new)
                .collect(),
            graphemes: layout
                .graphemes()
                .iter()
                .map(inkspan_grapheme::new)
                .collect(),
            lines: layout.lines().iter().map(inkspan_line::new).collect(),
            strikes: layout
                .strikes()
                .iter()
                .cloned()
                .map(inkspan_strike::new)
                .collect(),
            layout,
        }
    }
}

impl inkspan_placed_glyph {
    fn new(placed: &PlacedGlyph) -> Self {
        Self {
            x: placed.x,
            y: placed.y,
            cluster: placed.cluster,
            font: placed.font as u32,
            glyph: placed.glyph.get(),
            advance: placed.advance,
            cluster_end: placed.cluster_end,
            is_right_to_left: placed.is_right_to_left,
        }
    }
}

impl inkspan_grapheme {
    fn new(grapheme: &Grapheme) -> Self {
        Self {
            left: grapheme.left,
            width: grapheme.width,
            first_byte: grapheme.bytes.start,
            byte_count: grapheme.bytes.len(),
            is_right_to_left: grapheme.is_right_to_left,
        }
    }
}

impl inkspan_line {
    fn new(line: &Line) -> Self {
        Self {
            left: line.left,
            baseline: line.baseline,
            width: line.width,
            first_byte: line.bytes.start,
            byte_count: line.bytes.len(),
            first_glyph: line.glyphs.start,
            glyph_count: line.glyphs.len(),
            is_right_to_left: line.is_right_to_left,
            top: line.top,
            bottom: line.bottom,
            first_grapheme: line.graphemes.start,
            grapheme_count: line.graphemes.len(),
        }
    }
}

/// Shapes and wraps `length` bytes of text, which need not end in NUL and are not kept. A character
/// that no font has gets the first font's glyph 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_layout_new(
    typesetter: Option<&inkspan_typesetter>,
    utf8: *const c_char,
    length: usize,
    layout: Option<&mut MaybeUninit<Option<Box<inkspan_layout>>>>,
) -> inkspan_status {
    guard_with_output(layout, || {
        let typesetter = required(typesetter, "the typesetter")?;
        // SAFETY: the caller gives `length` bytes, which are not kept.
        let text = unsafe { sized_text(utf8, length, "the text") }?;
        let layout = typesetter.settings().layout(text)?;
        Ok(Some(Box::new(inkspan_layout::new(layout))))
    })
}

/// Works like inkspan_layout_new, at the largest size at which the text fits a box of `width` by
/// `height`: no larger than the strike's own size, and no smaller than `min_size`. A side may be
/// INFINITY. Lines wrap only if the typesetter has a width.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_layout_to_fit(
    typesetter: Option<&inkspan_typesetter>,
    utf8: *const c_char,
    length: usize,
    width: f32,
    height: f32,
    min_size: f32,
    layout: Option<&mut MaybeUninit<Option<Box<inkspan_layout>>>>,
) -> inkspan_status {
    guard_with_output(layout, || {
        let typesetter = required(typesetter, "the typesetter")?;
        // SAFETY: the caller gives `length` bytes, which are not kept.
        let text = unsafe { sized_text(utf8, length, "the text") }?;
        let layout = typesetter
            .settings()
            .layout_to_fit(text, (width, height), min_size)?;
        Ok(Some(Box::new(inkspan_layout::new(layout))))
    })
}

/// Frees a layout.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_free(layout: Option<Box<inkspan_layout>>) {
    drop(layout);
}

/// Describes a layout. The result lasts as long as the layout.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_describe(
    layout: Option<&inkspan_layout>,
    info: Option<&mut MaybeUninit<*const inkspan_layout_info>>,
) -> inkspan_status {
    guard_with_output(info, || {
        Ok(ptr::from_ref(&required(layout, "the layout")?.info))
    })
}

/// Gives whether the text lies within a box of `width` by `height`. After inkspan_layout_to_fit, it is
/// false only if even the smallest size was too large.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_fits(
    layout: Option<&inkspan_layout>,
    width: f32,
    height: f32,
    fits: Option<&mut MaybeUninit<bool>>,
) -> inkspan_status {
    guard_with_output(fits, || {
        Ok(required(layout, "the layout")?.layout.fits((width, height)))
    })
}

/// Gives the strike with which to draw the glyphs of `font`, at the size that the text was laid out
/// at. It belongs to the layout, and lasts as long.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_strike(
    layout: Option<&inkspan_layout>,
    font: u32,
    strike: Option<&mut MaybeUninit<*const inkspan_strike>>,
) -> inkspan_status {
    guard_with_output(strike, || {
        item(
            &required(layout, "the layout")?.strikes,
            font as usize,
            "font",
        )
        .map(ptr::from_ref)
    })
}

/// Gives the glyph at `index`. Glyphs come line by line, and from left to right. The result lasts as
/// long as the layout.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_glyph(
    layout: Option<&inkspan_layout>,
    index: usize,
    glyph: Option<&mut MaybeUninit<*const inkspan_placed_glyph>>,
) -> inkspan_status {
    guard_with_output(glyph, || {
        item(&required(layout, "the layout")?.glyphs, index, "glyph").map(ptr::from_ref)
    })
}

/// Gives the grapheme at `index`. They come in the order that glyphs do. The result lasts as long as
/// the layout.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_grapheme(
    layout: Option<&inkspan_layout>,
    index: usize,
    grapheme: Option<&mut MaybeUninit<*const inkspan_grapheme>>,
) -> inkspan_status {
    guard_with_output(grapheme, || {
        item(
            &required(layout, "the layout")?.graphemes,
            index,
            "grapheme",
        )
        .map(ptr::from_ref)
    })
}

/// Gives the line at `index`, counted from the top. The result lasts as long as the layout.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_layout_line(
    layout: Option<&inkspan_layout>,
    index: usize,
    line: Option<&mut MaybeUninit<*const inkspan_line>>,
) -> inkspan_status {
    guard_with_output(line, || {
        item(&required(layout, "the layout")?.lines, index, "line").map(ptr::from_ref)
    })
}
