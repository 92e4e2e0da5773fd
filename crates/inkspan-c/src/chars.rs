//! From characters to glyphs.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use inkspan::GlyphId;

use crate::arguments::{array_mut, required, text};
use crate::call::guard_with_output;
use crate::failure::Failure;
use crate::font::inkspan_font;
use crate::status::{INKSPAN_BUFFER_TOO_SMALL, INKSPAN_NO_SUCH_CHARACTER, inkspan_status};
use crate::strike::inkspan_strike;

/// Gives the glyph of a Unicode code point. If the font lacks it, the status is
/// INKSPAN_NO_SUCH_CHARACTER and the glyph is 0, the font's stand-in.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_glyph(
    font: Option<&inkspan_font>,
    character: u32,
    glyph: Option<&mut MaybeUninit<u32>>,
) -> inkspan_status {
    guard_with_output(glyph, || {
        let font = &required(font, "the font")?.font;
        glyph_of(character, |character| font.glyph(character))
    })
}

/// Works like inkspan_font_glyph, and then applies the strike's OpenType features, such as the heavy
/// forms of a variable font. It gives the glyph that the character has alone in a shaped text.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_strike_glyph(
    strike: Option<&inkspan_strike>,
    character: u32,
    glyph: Option<&mut MaybeUninit<u32>>,
) -> inkspan_status {
    guard_with_output(glyph, || {
        let strike = &required(strike, "the strike")?.strike;
        glyph_of(character, |character| strike.glyph(character))
    })
}

fn glyph_of(character: u32, look_up: impl FnOnce(char) -> Option<GlyphId>) -> Result<u32, Failure> {
    let no_such_character = || {
        let message = format_args!("the font has no U+{character:04X}");
        Failure::new(INKSPAN_NO_SUCH_CHARACTER, &message)
    };
    char::from_u32(character)
        .and_then(look_up)
        .map(GlyphId::get)
        .ok_or_else(no_such_character)
}

/// Works like inkspan_font_glyph, for a character followed by a variation selector such as U+FE0F.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_font_variant_glyph(
    font: Option<&inkspan_font>,
    character: u32,
    selector: u32,
    glyph: Option<&mut MaybeUninit<u32>>,
) -> inkspan_status {
    guard_with_output(glyph, || {
        let font = &required(font, "the font")?.font;
        let pair = char::from_u32(character).zip(char::from_u32(selector));
        pair.and_then(|(character, selector)| font.variant_glyph(character, selector))
            .map(GlyphId::get)
            .ok_or_else(|| {
                let message =
                    format_args!("the font has no sequence U+{character:04X} U+{selector:04X}");
                Failure::new(INKSPAN_NO_SUCH_CHARACTER, &message)
            })
    })
}

/// Writes the glyph of each character of `utf8`, or 0 where the font lacks one, and gives their
/// number. A capacity of strlen(utf8) is always enough. This is no shaping: there are no ligatures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_font_glyphs(
    font: Option<&inkspan_font>,
    utf8: *const c_char,
    glyphs: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> inkspan_status {
    guard_with_output(count, || {
        let font = &required(font, "the font")?.font;
        // SAFETY: the caller gives a string, which is not kept.
        let utf8 = unsafe { text(utf8, "the text") }?;
        let glyphs = glyphs.cast::<MaybeUninit<u32>>();
        // SAFETY: the caller gives room for `capacity` glyphs, which does not overlap the string.
        let glyphs = unsafe { array_mut(glyphs, capacity, "the glyph array") }?;
        let count = utf8.chars().count();
        if count > capacity {
            let message = format_args!(
                "the text has {count} characters, but there is room for {capacity} glyphs"
            );
            return Err(Failure::new(INKSPAN_BUFFER_TOO_SMALL, &message));
        }
        for (slot, glyph) in glyphs.iter_mut().zip(font.glyphs(utf8)) {
            slot.write(glyph.unwrap_or_default().get());
        }
        Ok(count)
    })
}
