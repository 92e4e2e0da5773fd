//! msdf-atlas-gen's JSON. Its metrics are in ems, and its quads run through the centres of each
//! rectangle's outermost pixels, which are padding.

use std::fmt::{self, Display, Formatter};

use super::markup::{json_string, separated};
use crate::atlas::baked::{GlyphPair, NO_CHARACTER};
use crate::atlas::{Atlas, Entry, Format};
use crate::baseline::Baseline;
use crate::{Bounds, PixelFormat};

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
            let left = u32::from(pair.left);
            let right = u32::from(pair.right);
            let advance = self.ems(pair.amount.into());
            write!(
                f,
                "{{\"unicode1\": {left}, \"unicode2\": {right}, \"advance\": {advance}}}"
            )
        })?;
        // An atlas has only one kind of pair.
        separated(f, ",\n", &self.0.glyph_kerning, |f, pair| {
            self.glyph_pair(f, pair)
        })?;
        f.write_str("\n]}\n")
    }
}

impl Json<'_> {
    fn is_y_down(&self) -> bool {
        self.0.settings.format == Format::MsdfJsonYDown
    }

    /// Converts pixels to ems. At a size of 0 the result is 0, because JSON has no NaN or infinity.
    fn ems(&self, pixels: f64) -> f64 {
        let ems = pixels / f64::from(self.0.strike.size());
        if ems.is_finite() { ems } else { 0.0 }
    }

    /// Returns the y, in ems, of what lies `down` pixels below the baseline.
    fn plane_y(&self, down: f64) -> f64 {
        // `-down` would turn 0 into -0, which would be printed with its sign.
        self.ems(if self.is_y_down() { down } else { 0.0 - down })
    }

    fn atlas(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let style = self.0.strike.style();
        let page = &self.0.pages[0];
        f.write_str("{\"atlas\": {\"type\": ")?;
        match self.0.field_type() {
            Some(field_type) => write!(
                f,
                "\"{field_type}\", \"distanceRange\": {}, \"distanceRangeMiddle\": 0",
                style.distance_range
            )?,
            None if style.format == PixelFormat::Mono => f.write_str("\"hardmask\"")?,
            None => f.write_str("\"softmask\"")?,
        }
        let size = self.0.strike.size();
        let width = page.width();
        let height = page.height();
        let origin = if self.is_y_down() { "top" } else { "bottom" };
        write!(
            f,
            ", \"size\": {size}, \"width\": {width}, \"height\": {height}, \"yOrigin\": \"{origin}\"}}"
        )
    }

    fn metrics(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let line = self.0.strike.line_metrics();
        let stretch = Baseline::of(&self.0.strike).height;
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

    /// Returns the y on the page of what lies `down` pixels below its top.
    fn page_y(&self, down: f64) -> f64 {
        if self.is_y_down() {
            down
        } else {
            f64::from(self.0.pages[0].height()) - down
        }
    }

    /// Glyphs that have characters give those too, for readers that know only characters.
    fn glyph_pair(&self, f: &mut Formatter<'_>, pair: &GlyphPair) -> fmt::Result {
        let (left, right) = pair.glyphs;
        write!(
            f,
            "{{\"index1\": {}, \"index2\": {}",
            left.get(),
            right.get()
        )?;
        let code = |glyph| {
            let character = self.0.glyph_entry(glyph)?.character;
            (character != NO_CHARACTER).then_some(u32::from(character))
        };
        if let Some((left, right)) = code(left).zip(code(right)) {
            write!(f, ", \"unicode1\": {left}, \"unicode2\": {right}")?;
        }
        write!(f, ", \"advance\": {}}}", self.ems(pair.amount.into()))
    }

    fn glyph(&self, f: &mut Formatter<'_>, entry: &Entry) -> fmt::Result {
        f.write_str("{")?;
        if self.0.is_keyed_by_glyph {
            write!(f, "\"index\": {}, ", entry.glyph.get())?;
        }
        if !self.0.is_keyed_by_glyph || entry.character != NO_CHARACTER {
            write!(f, "\"unicode\": {}, ", u32::from(entry.character))?;
        }
        write!(f, "\"advance\": {}", self.ems(entry.advance.into()))?;
        let bounds = entry.bounds;
        if !bounds.is_empty() {
            f.write_str(", \"planeBounds\": ")?;
            let plane = Quad::new(bounds.x.into(), bounds.y.into(), bounds);
            plane.write(f, |x| self.ems(x), |y| self.plane_y(y))?;
            f.write_str(", \"atlasBounds\": ")?;
            let on_page = Quad::new(entry.x.into(), entry.y.into(), bounds);
            on_page.write(f, |x| x, |y| self.page_y(y))?;
        }
        f.write_str("}")
    }
}

/// The edges of a quad, in pixels with y down.
struct Quad {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Quad {
    /// Makes the quad of a rectangle that has its top left corner at `x`, `y` and the size of
    /// `bounds`.
    fn new(x: f64, y: f64, bounds: Bounds) -> Self {
        Self {
            left: x + 0.5,
            top: y + 0.5,
            right: x + f64::from(bounds.width) - 0.5,
            bottom: y + f64::from(bounds.height) - 0.5,
        }
    }

    fn write(
        &self,
        f: &mut Formatter<'_>,
        map_x: impl Fn(f64) -> f64,
        map_y: impl Fn(f64) -> f64,
    ) -> fmt::Result {
        let edges = [
            ("left", map_x(self.left)),
            ("bottom", map_y(self.bottom)),
            ("right", map_x(self.right)),
            ("top", map_y(self.top)),
        ];
        object(f, &edges)
    }
}

fn object(f: &mut Formatter<'_>, fields: &[(&str, f64)]) -> fmt::Result {
    f.write_str("{")?;
    separated(f, ", ", fields, |f, (name, value)| {
        write!(f, "\"{name}\": {value}")
    })?;
    f.write_str("}")
}
