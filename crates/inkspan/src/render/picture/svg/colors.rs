//! Fills in the CSS variables through which a document uses the font's palette. usvg knows none.

use std::borrow::Cow;

use inkspan_decode::color::cpal::Palette;

/// Returns a colour as CSS writes it.
pub(super) fn css(color: [u8; 4]) -> String {
    format!("#{:08x}", u32::from_be_bytes(color))
}

/// Replaces each `var(--colorN, fallback)` by entry N of the palette, or else by its fallback.
pub(super) fn resolve<'a>(mut text: &'a str, palette: Palette<'_>) -> Cow<'a, str> {
    if !text.contains("var(") {
        return text.into();
    }
    let mut resolved = String::with_capacity(text.len());
    // For each open parenthesis, whether it stays. That of a `var` does not.
    let mut open = Vec::new();
    while let Some(character) = text.chars().next() {
        if let Some(arguments) = text.strip_prefix("var(") {
            let (name, rest) =
                arguments.split_at(arguments.find([',', ')']).unwrap_or(arguments.len()));
            let index = name
                .trim()
                .strip_prefix("--color")
                .and_then(|number| number.parse().ok());
            if let Some(color) = index.and_then(|index| palette.get(index)) {
                resolved += &css(color);
                text = after_closing(rest);
            } else {
                open.push(false);
                text = rest.trim_start_matches(',').trim_start();
            }
            continue;
        }
        if character == '(' {
            open.push(true);
        }
        if character != ')' || open.pop().unwrap_or(true) {
            resolved.push(character);
        }
        text = &text[character.len_utf8()..];
    }
    resolved.into()
}

/// Returns what follows the parenthesis that closes one which is already open.
fn after_closing(text: &str) -> &str {
    let mut depth = 1;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    end.map_or("", |end| &text[end + 1..])
}
