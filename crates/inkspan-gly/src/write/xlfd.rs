//! The X Logical Font Description: fourteen fields, each after a hyphen.
//!
//! See `xlfd` in `docs/gly.md#header-and-fontmeta`.

use alloc::format;
use alloc::string::String;

use crate::layout::head;

/// At this resolution a point is a pixel.
pub(super) const DOTS_PER_INCH: u8 = 72;

pub(super) struct Xlfd<'a> {
    pub(super) foundry: &'a str,
    pub(super) family: &'a str,
    pub(super) bold: bool,
    pub(super) italic: bool,
    pub(super) monospaced: bool,
    pub(super) size: u16,
    pub(super) average_advance_tenths: u64,
}

impl Xlfd<'_> {
    /// Returns the description. The longer of the two names is shortened until the whole fits the
    /// header's field with a NUL.
    pub(super) fn to_text(&self) -> String {
        let rest = format!(
            "-{weight}-{slant}-normal--{pixels}-{decipoints}-{DOTS_PER_INCH}-{DOTS_PER_INCH}-{spacing}-{average}-iso10646-1",
            weight = if self.bold { "bold" } else { "medium" },
            slant = if self.italic { "i" } else { "r" },
            pixels = self.size,
            decipoints = u32::from(self.size) * 10,
            spacing = if self.monospaced { "m" } else { "p" },
            average = self.average_advance_tenths,
        );
        let room = head::XLFD.len() - "--\0".len() - rest.len();
        let mut foundry = field(self.foundry);
        let mut family = field(self.family);
        foundry.truncate(room.saturating_sub(family.len()).max(room / 2));
        family.truncate(room - foundry.len());
        format!("-{}-{}{rest}", foundry.trim(), family.trim())
    }
}

/// Returns `name` in ASCII, without the characters that have a meaning in a description.
fn field(name: &str) -> String {
    let plain = |character: char| match character {
        '-' | '?' | '*' | ',' | '"' => ' ',
        ' '..='~' => character.to_ascii_lowercase(),
        _ => '_',
    };
    name.chars().map(plain).collect()
}
