//! An open font: what it says of itself, and its single glyphs.

use std::collections::BTreeMap;

use inkspan::{Adjustment, Font};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::bitmap::{Parts, parts, with_renderer};
use crate::error::{MissingGlyphError, in_font};
use crate::request::{Finder, Request};
use crate::settings::Settings;

/// A font, and the name that errors call it by.
#[pyclass(frozen, module = "inkspan._native")]
#[derive(Clone)]
pub(crate) struct Face {
    pub(crate) font: Font,
    #[pyo3(get)]
    pub(crate) name: String,
}

impl Face {
    pub(crate) fn open(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        index: u32,
        name: String,
    ) -> PyResult<Self> {
        let font = Font::with_index(bytes, index).map_err(|error| in_font(&name, error))?;
        Ok(Self { font, name })
    }

    pub(crate) fn blame(&self, error: inkspan::Error) -> PyErr {
        in_font(&self.name, error)
    }
}

#[pymethods]
impl Face {
    #[new]
    fn new(py: Python<'_>, data: PyBackedBytes, index: u32, name: String) -> PyResult<Self> {
        // Unpacking a web font takes a while.
        py.detach(|| Self::open(data, index, name))
    }

    fn family(&self) -> Option<String> {
        self.font.family_name()
    }

    fn style(&self) -> Option<String> {
        self.font.style_name()
    }

    fn weight(&self) -> u16 {
        self.font.weight()
    }

    fn is_italic(&self) -> bool {
        self.font.is_italic()
    }

    fn face_count(&self) -> u32 {
        self.font.face_count()
    }

    fn glyph_count(&self) -> u32 {
        self.font.glyph_count()
    }

    fn units_per_em(&self) -> u16 {
        self.font.units_per_em()
    }

    fn glyph_names(&self) -> Vec<Option<&str>> {
        self.font.glyph_names()
    }

    fn chars(&self, py: Python<'_>) -> String {
        py.detach(|| self.font.chars().map(|(character, _)| character).collect())
    }

    fn missing(&self, text: &str) -> String {
        let is_missing = |&character: &char| self.font.glyph(character).is_none();
        text.chars().filter(is_missing).collect()
    }

    fn axes(&self) -> Vec<(String, f32, f32, f32)> {
        let axes = self.font.axes();
        axes.map(|axis| (axis.tag.to_string(), axis.min, axis.default, axis.max))
            .collect()
    }

    fn instances(&self) -> Vec<(String, BTreeMap<String, f32>)> {
        let named = self.font.instances().filter_map(|instance| {
            let values = instance
                .values()
                .map(|(tag, value)| (tag.to_string(), value));
            Some((instance.name()?, values.collect()))
        });
        named.collect()
    }

    fn line_metrics(&self, size: f32, keywords: &Bound<'_, PyDict>) -> PyResult<[f32; 3]> {
        let strike = Settings::new(keywords)?.strike(&self.font, size);
        let line = strike.map_err(|error| self.blame(error))?.line_metrics();
        Ok([line.ascent, line.descent, line.line_gap])
    }

    fn glyph(&self, request: Request) -> PyResult<Option<u32>> {
        let glyph = match request {
            Request::Char(character) => self.font.glyph(character),
            request => {
                let strike = self.font.strike(1.0).build();
                Finder::new(&strike.map_err(|error| self.blame(error))?).find(&request)
            }
        };
        Ok(glyph.map(|glyph| glyph.get()))
    }

    fn render<'py>(
        &self,
        request: Request,
        size: f32,
        offset: [f32; 2],
        keywords: &Bound<'py, PyDict>,
    ) -> PyResult<Parts<'py>> {
        let settings = Settings::new(keywords)?;
        if settings.background.is_some() {
            return Err(PyTypeError::new_err(
                "only tiles and text take a background",
            ));
        }
        let draw = || {
            let blame = |error| self.blame(error);
            let strike = settings.strike(&self.font, size).map_err(blame)?;
            let glyph = Finder::new(&strike).find(&request).ok_or_else(|| {
                MissingGlyphError::new_err(format!("{} has no {request}", self.name))
            })?;
            let adjustment = match request {
                Request::Char(character) => strike.adjustment(character),
                Request::Name(_) | Request::Id(_) => Adjustment::default(),
            };
            let (right, down) = adjustment.offset;
            let offset = (offset[0] + right, offset[1] + down);
            let bitmap =
                with_renderer(|renderer| renderer.prepare(&strike, glyph, offset)?.into_bitmap());
            PyResult::Ok((bitmap.map_err(blame)?, adjustment.advance))
        };
        let (bitmap, extra_advance) = keywords.py().detach(draw)?;
        Ok(parts(keywords.py(), &bitmap, extra_advance))
    }
}
