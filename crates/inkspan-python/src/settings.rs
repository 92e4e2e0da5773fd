//! The keywords that every drawing function takes.

use std::collections::BTreeMap;

use inkspan::{FillRule, Font, Hinting, PixelFormat, Strike, Style, Tag, Transform};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

const BLACK: [u8; 4] = [0, 0, 0, 255];

const HINTINGS: &[(&str, Hinting)] = &[
    ("none", Hinting::None),
    ("light", Hinting::Light),
    ("auto", Hinting::Auto),
    ("normal", Hinting::Normal),
    ("mono", Hinting::Mono),
];

const FORMATS: &[(&str, PixelFormat)] = &[
    ("gray", PixelFormat::Gray),
    ("mono", PixelFormat::Mono),
    ("lcd-rgb", PixelFormat::LcdRgb),
    ("lcd-bgr", PixelFormat::LcdBgr),
    ("distance", PixelFormat::Distance),
    ("msdf", PixelFormat::Msdf),
    ("mtsdf", PixelFormat::Mtsdf),
    ("fill-and-border", PixelFormat::FillAndBorder),
    ("rgba", PixelFormat::Rgba),
];

const FILL_RULES: &[(&str, FillRule)] = &[
    ("non-zero", FillRule::NonZero),
    ("even-odd", FillRule::EvenOdd),
    ("sum", FillRule::Sum),
];

/// All the settings of a strike but its font and its size.
pub(crate) struct Settings {
    instance: Option<String>,
    variations: BTreeMap<String, f32>,
    features: BTreeMap<String, u32>,
    hinting: Hinting,
    stem_darkening: bool,
    /// Whether colour glyphs are drawn. By default, only those that have no outline are.
    pub(crate) color_glyphs: Option<bool>,
    palette: u16,
    /// The colour of those parts of a colour glyph that follow the text.
    foreground: [u8; 4],
    pub(crate) style: Style,
    /// The colour behind the ink, for tiles and text.
    pub(crate) background: Option<[u8; 4]>,
}

/// The keywords that have not been read yet.
struct Keywords<'py>(Bound<'py, PyDict>);

/// Red, green, blue and straight alpha, from a CSS colour or from three or four numbers.
struct Color([u8; 4]);

impl Settings {
    pub(crate) fn new(keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let keywords = Keywords(keywords.copy()?);
        let background = keywords.color("background")?;
        let color = keywords.color("color")?.or(background.map(ink_on));
        let settings = Self {
            instance: keywords.take("instance")?,
            variations: keywords.take("variations")?.unwrap_or_default(),
            hinting: keywords.choice("hinting", HINTINGS)?.unwrap_or_default(),
            features: keywords.take("features")?.unwrap_or_default(),
            stem_darkening: keywords.take("stem_darkening")?.unwrap_or_default(),
            color_glyphs: keywords.take("color_glyphs")?,
            palette: keywords.take("palette")?.unwrap_or_default(),
            foreground: color.unwrap_or(BLACK),
            style: keywords.style(color, background.is_some())?,
            background,
        };
        match keywords.0.iter().next() {
            Some((name, _)) => Err(PyTypeError::new_err(format!(
                "there is no keyword {name:?}"
            ))),
            None => Ok(settings),
        }
    }

    pub(crate) fn strike(&self, font: &Font, size: f32) -> Result<Strike, inkspan::Error> {
        self.build(font, size, self.instance.as_deref(), self.palette, |_| true)
    }

    /// Builds a strike for a fallback font, which takes only the axes, the instance and the palette
    /// that it has.
    pub(crate) fn fallback_strike(&self, font: &Font, size: f32) -> Result<Strike, inkspan::Error> {
        let has_instance = |name: &&str| font.strike(0.0).instance(name).build().is_ok();
        let has_axis = |tag: &str| font.axes().any(|axis| Some(axis.tag) == Tag::parse(tag));
        self.build(
            font,
            size,
            self.instance.as_deref().filter(has_instance),
            if self.palette < font.palette_count() {
                self.palette
            } else {
                0
            },
            has_axis,
        )
    }

    fn build(
        &self,
        font: &Font,
        size: f32,
        instance: Option<&str>,
        palette: u16,
        takes_axis: impl Fn(&str) -> bool,
    ) -> Result<Strike, inkspan::Error> {
        let mut builder = font
            .strike(size)
            .color_glyphs(self.color_glyphs != Some(false))
            .prefer_outlines(self.color_glyphs.is_none())
            .palette(palette)
            .foreground(self.foreground)
            .hinting(self.hinting)
            .stem_darkening(self.stem_darkening)
            .style(self.style.clone());
        if let Some(name) = instance {
            builder = builder.instance(name);
        }
        for (tag, &value) in self.variations.iter().filter(|(tag, _)| takes_axis(tag)) {
            builder = builder.variation(tag, value);
        }
        for (tag, &value) in &self.features {
            builder = builder.feature(tag, value);
        }
        builder.build()
    }
}

impl<'py> Keywords<'py> {
    fn style(&self, color: Option<[u8; 4]>, has_background: bool) -> PyResult<Style> {
        let border_color = self.color("border_color")?;
        let is_colored = has_background || color.is_some() || border_color.is_some();
        let format = match self.choice("format", FORMATS)? {
            None if is_colored => PixelFormat::Rgba,
            Some(format) if is_colored && format != PixelFormat::Rgba => {
                return Err(PyValueError::new_err("colours need format='rgba'"));
            }
            format => format.unwrap_or_default(),
        };
        let mut style = Style::new().format(format).transform(self.transform()?);
        style = color.into_iter().fold(style, Style::color);
        style = border_color.into_iter().fold(style, Style::border_color);
        let fill_rule = self.choice("fill_rule", FILL_RULES)?;
        style = fill_rule.into_iter().fold(style, Style::fill_rule);
        style = self.take("bold")?.into_iter().fold(style, Style::bold);
        style = self.take("border")?.into_iter().fold(style, Style::border);
        style = self.take("gamma")?.into_iter().fold(style, Style::gamma);
        let range = self.take("distance_range")?;
        style = range.into_iter().fold(style, Style::distance_range);
        let max_pixels = self.take("max_pixels")?;
        Ok(max_pixels.into_iter().fold(style, Style::max_pixels))
    }

    /// Combines the slant, the rotation and the matrix, in that order.
    fn transform(&self) -> PyResult<Transform> {
        let slant = self.take::<f32>("slant")?;
        if slant.is_some_and(|degrees| degrees.abs() >= 90.0) {
            return Err(PyValueError::new_err(
                "a slant lies between -90 and 90 degrees",
            ));
        }
        let steps = [
            slant.map(|degrees| Transform::skew(degrees.to_radians(), 0.0)),
            self.take("rotate")?
                .map(|degrees: f32| Transform::rotate(degrees.to_radians())),
            self.take("transform")?.map(|rows| matrix(rows, [0.0; 2])),
        ];
        let steps = steps.into_iter().flatten();
        Ok(steps.fold(Transform::IDENTITY, Transform::then))
    }

    /// Reads a keyword. `None` stands for its default.
    fn take<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)? else {
            return Ok(None);
        };
        self.0.del_item(name)?;
        value.extract::<Option<T>>().map_err(|error| {
            let (py, error): (_, PyErr) = (value.py(), error.into());
            let message = format!("{name}: {}", error.value(py));
            if error.is_instance_of::<PyTypeError>(py) {
                PyTypeError::new_err(message)
            } else {
                PyValueError::new_err(message)
            }
        })
    }

    fn color(&self, name: &str) -> PyResult<Option<[u8; 4]>> {
        Ok(self.take(name)?.map(|Color(channels)| channels))
    }

    fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> PyResult<Option<T>> {
        let given = self.take::<String>(name)?;
        given.map(|given| choose(name, &given, choices)).transpose()
    }
}

/// Returns black or white, whichever stands out against `background` laid on white.
fn ink_on(background: [u8; 4]) -> [u8; 4] {
    let [red, green, blue, alpha] = background.map(|channel| f32::from(channel) / 255.0);
    let darkness = (1.0 - 0.299 * red - 0.587 * green - 0.114 * blue) * alpha;
    if darkness > 0.5 { [255; 4] } else { BLACK }
}

/// Returns the value of the choice called `given`, or an error that lists the choices.
pub(crate) fn choose<T: Copy>(name: &str, given: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|&&(own, _)| own == given);
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(|(own, _)| format!("'{own}'")).collect();
        let names = names.join(", ");
        PyValueError::new_err(format!("{name} must be one of {names}, not '{given}'"))
    })
}

/// Makes a transform of the rows of a matrix, which has y up, and of a move right and down.
pub(crate) fn matrix([[xx, xy], [yx, yy]]: [[f32; 2]; 2], [right, down]: [f32; 2]) -> Transform {
    Transform {
        xx,
        yx,
        xy,
        yy,
        dx: right,
        dy: -down,
    }
}

impl FromPyObject<'_, '_> for Color {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let channels = if object.is_instance_of::<PyString>() {
            let parsed = csscolorparser::parse(&object.extract::<String>()?);
            parsed.ok().map(|color| color.to_rgba8())
        } else {
            let opaque = |[red, green, blue]: [u8; 3]| [red, green, blue, 255];
            object.extract().ok().or(object.extract().ok().map(opaque))
        };
        channels.map(Self).ok_or_else(|| {
            PyValueError::new_err("expected a colour such as 'teal', '#f80' or (255, 136, 0, 128)")
        })
    }
}
