//! The fonts and settings with which text is laid out.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use inkspan::text::{Align, Direction, LineHeight, Typesetter};

use crate::arguments::{required, text, unknown};
use crate::call::{guard, guard_with_output};
use crate::failure::Result;
use crate::status::inkspan_status;
use crate::strike::inkspan_strike;

/// Where a line goes in the width of the text: one of INKSPAN_ALIGN_*.
pub type inkspan_align = u32;

/// Lines are flush left, or flush right in a paragraph that runs from right to left.
pub const INKSPAN_ALIGN_START: inkspan_align = 0;
/// Lines are flush with the side opposite INKSPAN_ALIGN_START.
pub const INKSPAN_ALIGN_END: inkspan_align = 1;
/// Lines are flush left.
pub const INKSPAN_ALIGN_LEFT: inkspan_align = 2;
/// Lines are centred.
pub const INKSPAN_ALIGN_CENTER: inkspan_align = 3;
/// Lines are flush right.
pub const INKSPAN_ALIGN_RIGHT: inkspan_align = 4;
/// A wrapped line is spread until it is full. A paragraph's last line is at its start.
pub const INKSPAN_ALIGN_JUSTIFY: inkspan_align = 5;

/// The main direction of a paragraph: one of INKSPAN_DIRECTION_*.
pub type inkspan_direction = u32;

/// The paragraph takes the direction of its first letter.
pub const INKSPAN_DIRECTION_AUTO: inkspan_direction = 0;
/// The paragraph runs from left to right, as in English.
pub const INKSPAN_DIRECTION_LEFT_TO_RIGHT: inkspan_direction = 1;
/// The paragraph runs from right to left, as in Arabic and Hebrew.
pub const INKSPAN_DIRECTION_RIGHT_TO_LEFT: inkspan_direction = 2;

/// The fonts that decide how tall lines are: one of INKSPAN_LINE_HEIGHT_*.
pub type inkspan_line_height = u32;

/// Lines hold the first font and the fallbacks that the text uses.
pub const INKSPAN_LINE_HEIGHT_USED_FONTS: inkspan_line_height = 0;
/// Lines hold the first font, whatever the text. Glyphs of a taller fallback stick out.
pub const INKSPAN_LINE_HEIGHT_FIRST_FONT: inkspan_line_height = 1;
/// Lines hold every font, whatever the text.
pub const INKSPAN_LINE_HEIGHT_ALL_FONTS: inkspan_line_height = 2;

/// Fonts and settings with which to lay out any number of texts. Keep it: it holds what the shaper
/// has learnt about each font. inkspan_layout_new checks the ranges of the settings.
///
/// Typesetters, layouts and frames are only in a library that was built with the feature `text`.
pub struct inkspan_typesetter {
    typesetter: Typesetter,
    /// The width is kept apart, because Rust's typesetter cannot take one back.
    width: Option<f32>,
}

impl inkspan_typesetter {
    /// Returns a typesetter with all of the settings. It shares what the shaper has learnt.
    pub(super) fn settings(&self) -> Typesetter {
        let typesetter = self.typesetter.clone();
        match self.width {
            Some(width) => typesetter.width(width),
            None => typesetter,
        }
    }
}

/// Applies a setter's `change`. If that fails, the typesetter stays as it was.
fn set(
    typesetter: Option<&mut inkspan_typesetter>,
    change: impl FnOnce(Typesetter) -> Result<Typesetter>,
) -> inkspan_status {
    guard(|| {
        let typesetter = &mut required(typesetter, "the typesetter")?.typesetter;
        *typesetter = change(typesetter.clone())?;
        Ok(())
    })
}

/// Makes a typesetter for `strike`, which gives the whole text its format, colours and effects. The
/// strike may be freed at any time.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_new(
    strike: Option<&inkspan_strike>,
    typesetter: Option<&mut MaybeUninit<Option<Box<inkspan_typesetter>>>>,
) -> inkspan_status {
    guard_with_output(typesetter, || {
        Ok(Some(Box::new(inkspan_typesetter {
            typesetter: Typesetter::new(&required(strike, "the strike")?.strike),
            width: None,
        })))
    })
}

/// Frees a typesetter. Its layouts go on working.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_free(typesetter: Option<Box<inkspan_typesetter>>) {
    drop(typesetter);
}

/// Adds a font for the characters that the earlier ones lack. Fonts are numbered in the order that
/// they were given, from 0.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_fallback(
    typesetter: Option<&mut inkspan_typesetter>,
    strike: Option<&inkspan_strike>,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        Ok(typesetter.fallback(&required(strike, "the strike")?.strike))
    })
}

/// Sets an OpenType feature in HarfBuzz's notation, such as "smcp", "-liga" or "aalt=2". Kerning,
/// ligatures and all that a script needs are on by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_typesetter_feature(
    typesetter: Option<&mut inkspan_typesetter>,
    feature: *const c_char,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        // SAFETY: the caller gives a string, which is not kept.
        let feature = unsafe { text(feature, "the feature") }?;
        Ok(typesetter.feature(feature.parse()?))
    })
}

/// Picks the forms that a font has for a language, named by a BCP 47 tag such as "sr".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inkspan_typesetter_language(
    typesetter: Option<&mut inkspan_typesetter>,
    tag: *const c_char,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        // SAFETY: the caller gives a string, which is copied.
        Ok(typesetter.language(unsafe { text(tag, "the language") }?))
    })
}

/// Sets the direction of every paragraph. The default is INKSPAN_DIRECTION_AUTO.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_direction(
    typesetter: Option<&mut inkspan_typesetter>,
    direction: inkspan_direction,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        Ok(typesetter.direction(match direction {
            INKSPAN_DIRECTION_AUTO => Direction::Auto,
            INKSPAN_DIRECTION_LEFT_TO_RIGHT => Direction::LeftToRight,
            INKSPAN_DIRECTION_RIGHT_TO_LEFT => Direction::RightToLeft,
            _ => return Err(unknown("direction", direction)),
        }))
    })
}

/// Wraps lines at `pixels`, from 0 to 2^24. With INFINITY, the default, the text is as wide as its
/// longest line.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_width(
    typesetter: Option<&mut inkspan_typesetter>,
    pixels: f32,
) -> inkspan_status {
    guard(|| {
        required(typesetter, "the typesetter")?.width = (pixels != f32::INFINITY).then_some(pixels);
        Ok(())
    })
}

/// Sets where lines go in the width. The default is INKSPAN_ALIGN_START.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_align(
    typesetter: Option<&mut inkspan_typesetter>,
    align: inkspan_align,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        Ok(typesetter.align(match align {
            INKSPAN_ALIGN_START => Align::Start,
            INKSPAN_ALIGN_END => Align::End,
            INKSPAN_ALIGN_LEFT => Align::Left,
            INKSPAN_ALIGN_CENTER => Align::Center,
            INKSPAN_ALIGN_RIGHT => Align::Right,
            INKSPAN_ALIGN_JUSTIFY => Align::Justify,
            _ => return Err(unknown("alignment", align)),
        }))
    })
}

/// Multiplies the font's distance between baselines by `factor`, from 0 to 100.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_line_spacing(
    typesetter: Option<&mut inkspan_typesetter>,
    factor: f32,
) -> inkspan_status {
    set(typesetter, |typesetter| Ok(typesetter.line_spacing(factor)))
}

/// Sets the fonts that lines are as tall as. With the default, INKSPAN_LINE_HEIGHT_USED_FONTS, the
/// lines of a text field would move when the first character of a taller fallback is typed.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_line_height(
    typesetter: Option<&mut inkspan_typesetter>,
    line_height: inkspan_line_height,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        Ok(typesetter.line_height(match line_height {
            INKSPAN_LINE_HEIGHT_USED_FONTS => LineHeight::UsedFonts,
            INKSPAN_LINE_HEIGHT_FIRST_FONT => LineHeight::FirstFont,
            INKSPAN_LINE_HEIGHT_ALL_FONTS => LineHeight::AllFonts,
            _ => return Err(unknown("kind of line height", line_height)),
        }))
    })
}

/// Adds `pixels`, from -4096 to 4096, between characters, and turns optional ligatures off. Letters
/// that join, as in Arabic, stay joined.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_letter_spacing(
    typesetter: Option<&mut inkspan_typesetter>,
    pixels: f32,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        Ok(typesetter.letter_spacing(pixels))
    })
}

/// Sets whether a line end at the end of the text is followed by an empty line, as a text field needs
/// for its caret. By default it is not.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_typesetter_empty_last_line(
    typesetter: Option<&mut inkspan_typesetter>,
    has_empty_last_line: bool,
) -> inkspan_status {
    set(typesetter, |typesetter| {
        Ok(typesetter.empty_last_line(has_empty_last_line))
    })
}
