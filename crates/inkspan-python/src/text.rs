//! Sets a text and draws it.

use inkspan::text::{Align, Direction, Frame, Typesetter};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::bitmap::{Parts, parts, with_renderer};
use crate::face::Face;
use crate::settings::{Settings, choose};

const ALIGNS: &[(&str, Align)] = &[
    ("start", Align::Start),
    ("end", Align::End),
    ("left", Align::Left),
    ("center", Align::Center),
    ("right", Align::Right),
    ("justify", Align::Justify),
];

const DIRECTIONS: &[(&str, Direction)] = &[
    ("auto", Direction::Auto),
    ("ltr", Direction::LeftToRight),
    ("rtl", Direction::RightToLeft),
];

/// The arguments that only a text has, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Paragraph {
    size: f32,
    fallbacks: Vec<Py<Face>>,
    width: Option<f32>,
    align: String,
    direction: String,
    language: Option<String>,
    line_spacing: f32,
    letter_spacing: f32,
    margin: u32,
    offset: [f32; 2],
}

/// Returns the picture, and the characters that no font has.
#[pyfunction]
pub(crate) fn draw_text<'py>(
    face: &Face,
    text: &str,
    paragraph: Paragraph,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<(Parts<'py>, String)> {
    let settings = Settings::new(keywords)?;
    let frame = Frame::new()
        .margin([paragraph.margin; 4])
        .offset(paragraph.offset.into())
        .background(settings.background.unwrap_or_default());
    let draw = || {
        let layout = paragraph.typesetter(face, &settings)?.layout(text);
        let layout = layout.map_err(|error| face.blame(error))?;
        let bitmap = with_renderer(|renderer| layout.render(renderer, &frame));
        let bitmap = bitmap.map_err(|error| face.blame(error))?;
        PyResult::Ok((bitmap, layout.missing().iter().collect()))
    };
    let (bitmap, missing) = keywords.py().detach(draw)?;
    Ok((parts(keywords.py(), &bitmap, 0.0), missing))
}

impl Paragraph {
    fn typesetter(&self, face: &Face, settings: &Settings) -> PyResult<Typesetter> {
        let strike = settings.strike(&face.font, self.size);
        let mut typesetter = Typesetter::new(&strike.map_err(|error| face.blame(error))?)
            .align(choose("align", &self.align, ALIGNS)?)
            .direction(choose("direction", &self.direction, DIRECTIONS)?)
            .line_spacing(self.line_spacing)
            .letter_spacing(self.letter_spacing);
        for fallback in self.fallbacks.iter().map(Py::get) {
            let strike = settings.fallback_strike(&fallback.font, self.size);
            typesetter = typesetter.fallback(&strike.map_err(|error| fallback.blame(error))?);
        }
        if let Some(tag) = &self.language {
            typesetter = typesetter.language(tag);
        }
        Ok(self.width.into_iter().fold(typesetter, Typesetter::width))
    }
}
