//! Parses the setting of an OpenType feature.

use std::str::FromStr;

use crate::Error;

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
