//! Colour and bitmap glyphs: the options that draw them, and what a font says of them.

use std::mem::MaybeUninit;

use inkspan::{GlyphId, GlyphKind};

use crate::arguments::required;
use crate::call::{guard, guard_with_output};
use crate::font::inkspan_font;
use crate::status::inkspan_status;
use crate::strike_options::{ColorOptions, inkspan_strike_options};

/// The form in which a font stores a glyph: one of INKSPAN_GLYPH_*. Later versions may add more.
pub type inkspan_glyph_kind = u32;

/// An outline, which may be blank.
pub const INKSPAN_GLYPH_OUTLINE: inkspan_glyph_kind = 0;
/// Outlines that are painted with colours and gradients, in COLR.
pub const INKSPAN_GLYPH_LAYERS: inkspan_glyph_kind = 1;
/// A part of an SVG document.
pub const INKSPAN_GLYPH_SVG: inkspan_glyph_kind = 2;
/// A colour picture of a fixed size, in sbix or CBDT.
pub const INKSPAN_GLYPH_COLOR_BITMAP: inkspan_glyph_kind = 3;
/// Grey or 1-bit pixels of a fixed size, of a glyph that has no outline.
pub const INKSPAN_GLYPH_BITMAP: inkspan_glyph_kind = 4;

fn set(
    options: Option<&mut inkspan_strike_options>,
    change: impl FnOnce(&mut ColorOptions),
) -> inkspan_status {
    guard(|| required(options, "the options handle").map(|options| change(&mut options.color)))
}

/// Sets whether to draw colour glyphs, such as emoji, and the glyphs of bitmap fonts. By default a
/// glyph without an outline is INKSPAN_COLOR_ONLY. A colour glyph is RGBA whatever the strike's format
/// is, so look at each image's `format`.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_color_glyphs(
    options: Option<&mut inkspan_strike_options>,
    is_on: bool,
) -> inkspan_status {
    set(options, |color| color.is_on = is_on)
}

/// Sets whether a glyph that has an outline is drawn from that, even with colour glyphs on.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_prefer_outlines(
    options: Option<&mut inkspan_strike_options>,
    is_on: bool,
) -> inkspan_status {
    set(options, |color| color.prefers_outlines = is_on)
}

/// Sets which of the font's palettes colour glyphs use. The default, 0, is valid for any font.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_palette(
    options: Option<&mut inkspan_strike_options>,
    index: u32,
) -> inkspan_status {
    // No font has a palette 65,535, so a greater index is refused along with that.
    set(options, |color| {
        color.palette = index.try_into().unwrap_or(u16::MAX)
    })
}

/// Sets the colour of the parts of colour glyphs that follow the text, as 0xRRGGBBAA. The default is
/// that of inkspan_strike_options_color.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_foreground(
    options: Option<&mut inkspan_strike_options>,
    foreground: u32,
) -> inkspan_status {
    set(options, |color| {
        color.foreground = Some(foreground.to_be_bytes())
    })
}

/// Sets whether colour glyphs come as INKSPAN_FORMAT_RGBA_PREMULTIPLIED. By default they do only if
/// that is the strike's format, and are otherwise INKSPAN_FORMAT_RGBA.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_options_premultiplied(
    options: Option<&mut inkspan_strike_options>,
    is_on: bool,
) -> inkspan_status {
    set(options, |color| color.is_premultiplied = is_on)
}

/// Gives the form in which the font stores a glyph.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_glyph_kind(
    font: Option<&inkspan_font>,
    glyph: u32,
    kind: Option<&mut MaybeUninit<inkspan_glyph_kind>>,
) -> inkspan_status {
    guard_with_output(kind, || {
        Ok(
            match required(font, "the font")?
                .font
                .glyph_kind(GlyphId::new(glyph))
            {
                GlyphKind::Layers => INKSPAN_GLYPH_LAYERS,
                GlyphKind::Svg => INKSPAN_GLYPH_SVG,
                GlyphKind::ColorBitmap => INKSPAN_GLYPH_COLOR_BITMAP,
                GlyphKind::Bitmap => INKSPAN_GLYPH_BITMAP,
                _ => INKSPAN_GLYPH_OUTLINE,
            },
        )
    })
}

/// Gives the number of the font's palettes.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_palette_count(
    font: Option<&inkspan_font>,
    count: Option<&mut MaybeUninit<u32>>,
) -> inkspan_status {
    guard_with_output(count, || {
        Ok(required(font, "the font")?.font.palette_count().into())
    })
}
