//! msdf-atlas-gen's JSON. Its metrics are in ems, and its quads run through the centres of each
//! rectangle's outermost pixels, which are padding.

use std::fmt::{self, Display, Formatter};

use super::Format;
use super::markup::{json_string, separated};
use crate::PixelFormat;
use crate::atlas::{Atlas, Entry};
use crate::baseline::Baseline;

pub(super) struct Json<'a>(pub(super) &'a Atlas);

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.atlas(f)?;
        f.write_str(",\n\"name\": ")?;
        json_string(f, &self.0.face_name())?;
        self.metrics(f)?;
        f.write_str(",\n\"glyphs\": [\n")?;
        separated(f, ",\n", &self.0.entries, |f, entry| self.glyph(f, entry))?;
        f.write_str("\n],\n\"kerning\": [\n")?;
        separated(f, ",\n", &self.0.kerning, |f, pair| {
            let (left, right, advance) = (
                u32::from(pair.left),
                u32::from(pair.right),
                self.ems(pair.amount.into()),
            );
            write!(
                f,
                "{{\"unicode1\": {left}, \"unicode2\": {right}, \"advance\": {advance}}}"
            )
        })?;
        f.write_str("\n]}\n")
    }
}

impl Json<'_> {
    fn is_y_down(&self) -> bool {
        self.0.settings.format == Format::MsdfJsonYDown
    }

    /// JSON has no NaN for a size of 0 to give.
    fn ems(&self, pixels: f64) -> f64 {
        Some(pixels / f64::from(self.0.strike.size()))
            .filter(|ems| ems.is_finite())
            .unwrap_or(0.0)
    }

    /// The y, in ems, of what lies `down` pixels below the baseline.
    fn plane_y(&self, down: f64) -> f64 {
        self.ems(if self.is_y_down() { down } else { 0.0 - down })
    }

    fn atlas(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (style, page) = (self.0.strike.style(), &self.0.pages[0]);
        f.write_str("{\"atlas\": {\"type\": ")?;
        match style.format {
            PixelFormat::Distance => write!(
                f,
                "\"sdf\", \"distanceRange\": {}, \"distanceRangeMiddle\": 0",
                style.distance_range
            )?,
            PixelFormat::Mono => f.write_str("\"hardmask\"")?,
            _ => f.write_str("\"softmask\"")?,
        }
        let (size, width, height) = (self.0.strike.size(), page.width(), page.height());
        let origin = if self.is_y_down() { "top" } else { "bottom" };
        write!(
            f,
            ", \"size\": {size}, \"width\": {width}, \"height\": {height}, \"yOrigin\": \"{origin}\"}}"
        )
    }

    fn metrics(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (line, stretch) = (
            self.0.strike.line_metrics(),
            Baseline::of(&self.0.strike).height,
        );
        let length = |pixels: f32| self.ems(f64::from(pixels) * stretch);
        let height = |up: f32| self.plane_y(-f64::from(up) * stretch);
        let (middle, thickness) = line.underline.map_or((0.0, 0.0), |rule| {
            (rule.top - rule.thickness / 2.0, rule.thickness)
        });
        f.write_str(",\n\"metrics\": ")?;
        object(
            f,
            &[
                ("emSize", 1.0),
                ("lineHeight", length(line.line_height())),
                ("ascender", height(line.ascent)),
                ("descender", height(line.descent)),
                ("underlineY", height(middle)),
                ("underlineThickness", length(thickness)),
            ],
        )
    }

    fn glyph(
        &self,
        f: &mut Formatter<'_>,
        &Entry {
            character,
            x,
            y,
            bounds,
            advance,
            ..
        }: &Entry,
    ) -> fmt::Result {
        write!(
            f,
            "{{\"unicode\": {}, \"advance\": {}",
            u32::from(character),
            self.ems(advance.into())
        )?;
        if !bounds.is_empty() {
            let quad = |f: &mut Formatter<'_>,
                        x: f64,
                        y: f64,
                        map_x: &dyn Fn(f64) -> f64,
                        map_y: &dyn Fn(f64) -> f64| {
                let (right, bottom) = (x + f64::from(bounds.width), y + f64::from(bounds.height));
                object(
                    f,
                    &[
                        ("left", map_x(x + 0.5)),
                        ("bottom", map_y(bottom - 0.5)),
                        ("right", map_x(right - 0.5)),
                        ("top", map_y(y + 0.5)),
                    ],
                )
            };
            f.write_str(", \"planeBounds\": ")?;
            quad(
                f,
                bounds.x.into(),
                bounds.y.into(),
                &|x| self.ems(x),
                &|y| self.plane_y(y),
            )?;
            f.write_str(", \"atlasBounds\": ")?;
            let page_height = f64::from(self.0.pages[0].height());
            quad(f, x.into(), y.into(), &|x| x, &|y| {
                if self.is_y_down() { y } else { page_height - y }
            })?;
        }
        f.write_str("}")
    }
}

fn object(f: &mut Formatter<'_>, fields: &[(&str, f64)]) -> fmt::Result {
    f.write_str("{")?;
    separated(f, ", ", fields, |f, (name, value)| {
        write!(f, "\"{name}\": {value}")
    })?;
    f.write_str("}")
}
