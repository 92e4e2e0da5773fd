//! Finds an icon font's glyphs by their names.
//!
//! ```
//! # fn main() -> Result<(), inkspan::Error> {
//! # let font = inkspan::Font::new(dejavu::sans::regular())?;
//! let strike = font.strike(24.0).build()?;
//! let icons = inkspan::icons::Icons::new(&strike);
//! assert_eq!(icons.glyph("heart"), font.glyph('♥'));
//! # Ok(())
//! # }
//! ```

use std::collections::HashMap;

use crate::text::Typesetter;
use crate::{GlyphId, Strike};

/// The names of a font's glyphs, and its ligatures. Making one reads every glyph's name, so keep
/// it for all the names that are to be found.
#[derive(Clone, Debug)]
pub struct Icons<'a> {
    by_name: HashMap<&'a str, GlyphId>,
    typesetter: Typesetter,
}

impl<'a> Icons<'a> {
    /// Looks names up in the font of `strike`, whose variations may choose among ligatures.
    pub fn new(strike: &'a Strike) -> Self {
        let mut by_name = HashMap::new();
        for (name, id) in strike.font().glyph_names().into_iter().zip(0..) {
            if let Some(name) = name {
                by_name.entry(name).or_insert(GlyphId::new(id));
            }
        }
        Self {
            by_name,
            typesetter: Typesetter::new(strike),
        }
    }

    /// Returns the glyph that is called `name`, or else the one glyph that the letters of `name`
    /// join into, as in Material Icons. Failing that, hyphens and underscores stand for each other.
    ///
    /// [`Strike::substitute`] then gives the form that the strike's features have for that glyph.
    pub fn glyph(&self, name: &str) -> Option<GlyphId> {
        let find = |name: &str| {
            self.by_name
                .get(name)
                .copied()
                .or_else(|| self.ligature(name))
        };
        let swapped = |from: char, to: &str| name.contains(from).then(|| name.replace(from, to));
        find(name)
            .or_else(|| find(&swapped('-', "_")?))
            .or_else(|| find(&swapped('_', "-")?))
    }

    fn ligature(&self, name: &str) -> Option<GlyphId> {
        match self.typesetter.layout(name).ok()?.glyphs() {
            [only] if only.glyph.get() != 0 => Some(only.glyph),
            _ => None,
        }
    }
}
