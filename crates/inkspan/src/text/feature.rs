//! Parses the setting of an OpenType feature.

use std::str::FromStr;

use crate::{Error, Tag};

/// A setting of an OpenType feature, parsed from HarfBuzz's notation.
///
/// `smcp` or `+smcp` turns a feature on, `-liga` turns one off, and `aalt=2` picks an alternate.
/// `-kern[3:5]` applies to a range of the text's bytes.
///
/// ```
/// # fn main() -> Result<(), inkspan::Error> {
/// # let strike = inkspan::Font::new(dejavu::sans::regular())?.strike(16.0).build()?;
/// let plain = inkspan::text::Typesetter::new(&strike).feature("-liga".parse()?);
/// assert_eq!(plain.layout("fi")?.glyphs().len(), 2);
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Feature(pub(super) harfrust::Feature);

impl Feature {
    /// Returns the feature's tag and its value, or `None` if the setting applies to only a range of
    /// the text.
    pub fn setting(&self) -> Option<(Tag, u32)> {
        let harfrust::Feature { tag, value, .. } = self.0;
        let is_everywhere = self.0 == harfrust::Feature::new(tag, value, ..);
        is_everywhere.then(|| (Tag::new(&tag.to_be_bytes()), value))
    }

    pub(super) fn everywhere((tag, value): (Tag, u32)) -> harfrust::Feature {
        harfrust::Feature::new(harfrust::Tag::new(&tag.to_bytes()), value, ..)
    }
}

impl FromStr for Feature {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let has_tag =
            |feature: &harfrust::Feature| feature.tag.to_be_bytes()[0].is_ascii_alphanumeric();
        match text.trim().parse() {
            Ok(feature) if has_tag(&feature) => Ok(Self(feature)),
            _ => Err(Error::invalid_argument(format!(
                "'{text}' is not a feature such as smcp, -liga or aalt=2"
            ))),
        }
    }
}
