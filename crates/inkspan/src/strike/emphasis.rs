//! Whether a strike looks bold or italic, for the flags of baked fonts.

use inkspan_decode::Tag;

use super::scaled_font::Strike;

impl Strike {
    pub(crate) fn is_bold(&self) -> bool {
        const SEMIBOLD: f32 = 600.0;
        let weight = self.axis(b"wght").unwrap_or(self.font().weight().into());
        weight >= SEMIBOLD || self.style().bold > 0.0
    }

    pub(crate) fn is_italic(&self) -> bool {
        let transform = self.style().transform;
        let leans = transform.xy != 0.0 && transform.yx == 0.0;
        let is_set_italic = self.axis(b"ital").map(|ital| ital >= 0.5);
        let is_slanted = self.axis(b"slnt").is_some_and(|slant| slant != 0.0);
        is_set_italic.unwrap_or(self.font().is_italic()) || is_slanted || leans
    }

    fn axis(&self, tag: &[u8; 4]) -> Option<f32> {
        let found = self.variations().find(|&(own, _)| own == Tag::new(tag));
        found.map(|(_, value)| value)
    }
}
