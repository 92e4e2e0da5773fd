//! The names that a descriptor gives to the pages, the font and the kind of field.

use crate::PixelFormat;
use crate::atlas::Atlas;

impl Atlas {
    /// Returns the file name of a page: `STEM_0.png`, with as many digits as the last page needs.
    /// In msdf-atlas-gen's formats it is `STEM.png`.
    pub fn page_name(&self, stem: &str, page: usize) -> String {
        let digits = (self.pages.len() - 1).to_string().len();
        if self.settings.format.is_bmfont() {
            format!("{stem}_{page:0digits$}.png")
        } else {
            format!("{stem}.png")
        }
    }

    /// Returns the name of the kind of distance field, if the pages hold one.
    pub(super) fn field_type(&self) -> Option<&'static str> {
        match self.strike.style().format {
            PixelFormat::Distance => Some("sdf"),
            PixelFormat::Msdf => Some("msdf"),
            PixelFormat::Mtsdf => Some("mtsdf"),
            _ => None,
        }
    }

    /// Returns the font's family, without anything that could end a line or that XML forbids.
    pub(super) fn face_name(&self) -> String {
        let name = self.strike.font().family_name().unwrap_or_default();
        name.replace(is_unprintable, " ").trim().to_owned()
    }
}

pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FFFE}' | '\u{FFFF}')
}
