//! The three ways to ask for a glyph.

use std::cell::OnceCell;
use std::fmt;

use inkspan::icons::Icons;
use inkspan::{GlyphId, Strike};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// A string of one character is that character, a longer one is a name, and a number is an id.
pub(crate) enum Request {
    Char(char),
    Name(String),
    Id(u32),
}

impl FromPyObject<'_, '_> for Request {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            let text: String = object.extract()?;
            return Ok(text.parse().map_or(Self::Name(text), Self::Char));
        }
        object.extract().map(Self::Id).map_err(|_| {
            PyTypeError::new_err(format!(
                "expected a character, a glyph's name or a glyph id, not {:?}",
                &*object
            ))
        })
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(character) => write!(f, "U+{:04X} {character:?}", u32::from(*character)),
            Self::Name(name) => write!(f, "glyph or ligature called {name:?}"),
            Self::Id(id) => write!(f, "glyph {id}"),
        }
    }
}

/// Finds glyphs in one strike. It reads the font's names only if one is asked for.
pub(crate) struct Finder<'a> {
    strike: &'a Strike,
    icons: OnceCell<Icons<'a>>,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(strike: &'a Strike) -> Self {
        Self {
            strike,
            icons: OnceCell::new(),
        }
    }

    pub(crate) fn find(&self, request: &Request) -> Option<GlyphId> {
        let strike = self.strike;
        match *request {
            Request::Char(character) => strike.glyph(character),
            Request::Name(ref name) => {
                let icons = self.icons.get_or_init(|| Icons::new(strike));
                icons.glyph(name).map(|glyph| strike.substitute(glyph))
            }
            Request::Id(id) => (id < strike.font().glyph_count()).then_some(GlyphId::new(id)),
        }
    }
}
