//! Measures the box that lies tight round a glyph's curves.

use inkspan_outline::flatten::Polynomial;

use crate::{Error, GlyphId, Image, Outline, Point, Renderer, Segment, Strike, Style};

/// A colour or bitmap glyph has no one outline, so it is drawn at this size and its pixels are
/// measured.
const PICTURE_SIZE: f32 = 256.0;

/// A box about the pen, with y up. Each array holds x and then y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct InkBox {
    pub(super) min: [f32; 2],
    pub(super) max: [f32; 2],
}

/// What a fit needs to know of a glyph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    /// The box has bold and the transform, but no border. It is `None` without ink.
    pub(super) ink: Option<InkBox>,
    pub(super) advance: f32,
}

impl Measure {
    pub(super) fn of(
        renderer: &mut Renderer,
        strike: &Strike,
        glyph: GlyphId,
    ) -> Result<Self, Error> {
        if renderer.picture_kind(strike, glyph).is_some() {
            return Self::of_picture(renderer, strike, glyph);
        }
        let outline = renderer.outline(strike, glyph)?;
        Ok(Self {
            ink: InkBox::of(outline.outline()),
            advance: outline.advance(),
        })
    }

    fn of_picture(renderer: &mut Renderer, strike: &Strike, glyph: GlyphId) -> Result<Self, Error> {
        let scale = strike.size() / PICTURE_SIZE;
        let own = strike.style();
        let style = Style::new()
            .transform(own.transform)
            .max_pixels(own.max_pixels);
        let sample = strike
            .to_builder()
            .size(PICTURE_SIZE)
            .style(style)
            .build()?;
        let measure = Self {
            ink: InkBox::of_pixels(renderer.render(&sample, glyph)?),
            advance: 0.0,
        };
        Ok(Self {
            advance: renderer.advance(strike, glyph)?,
            ..measure.scaled(scale)
        })
    }

    pub(super) fn scaled(self, factor: f32) -> Self {
        let scale = |corner: [f32; 2]| corner.map(|value| value * factor);
        Self {
            ink: self.ink.map(|ink| InkBox {
                min: scale(ink.min),
                max: scale(ink.max),
            }),
            advance: self.advance * factor,
        }
    }
}

impl InkBox {
    const EMPTY: Self = Self {
        min: [f32::INFINITY; 2],
        max: [f32::NEG_INFINITY; 2],
    };

    fn of(outline: &Outline) -> Option<Self> {
        let boxes = outline.contours().map(|contour| {
            let mut ink = Self::EMPTY;
            contour.for_each(|segment| ink.include_segment(segment));
            ink
        });
        // Fonts keep anchors and guides as contours that have no width or no height, and so no ink.
        boxes
            .filter(|ink| ink.length(0) > 0.0 && ink.length(1) > 0.0)
            .reduce(Self::union)
    }

    /// Returns the box round the pixels whose last channel, which is coverage or alpha, is not 0.
    fn of_pixels(image: Image<'_>) -> Option<Self> {
        let channels = image.format().row_bytes(1);
        let rows = image.rows().zip(image.y()..).filter_map(|(row, y)| {
            let has_ink = |pixel: &[u8]| pixel[channels - 1] > 0;
            let first = row.chunks(channels).position(has_ink)?;
            let last = row.chunks(channels).rposition(has_ink)?;
            let (left, top) = (image.x() as f32, -y as f32);
            Some(Self {
                min: [left + first as f32, top - 1.0],
                max: [left + last as f32 + 1.0, top],
            })
        });
        rows.reduce(Self::union)
    }

    /// Returns the width for axis 0, and the height for axis 1.
    pub(super) fn length(&self, axis: usize) -> f32 {
        self.max[axis] - self.min[axis]
    }

    pub(super) fn middle(&self, axis: usize) -> f32 {
        (self.min[axis] + self.max[axis]) / 2.0
    }

    pub(super) fn union(mut self, other: Self) -> Self {
        self.include(other.min);
        self.include(other.max);
        self
    }

    /// Moves each side outwards, by one margin across and by another down.
    pub(super) fn grown(self, margins: [f32; 2]) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis] - margins[axis]),
            max: [0, 1].map(|axis| self.max[axis] + margins[axis]),
        }
    }

    fn include(&mut self, point: [f32; 2]) {
        for (axis, value) in point.into_iter().enumerate() {
            self.min[axis] = self.min[axis].min(value);
            self.max[axis] = self.max[axis].max(value);
        }
    }

    fn contains(&self, point: &Point) -> bool {
        (self.min[0]..=self.max[0]).contains(&point.x)
            && (self.min[1]..=self.max[1]).contains(&point.y)
    }

    fn include_segment(&mut self, segment: Segment) {
        for end in [segment.start(), segment.end()] {
            self.include([end.x, end.y]);
        }
        // A curve stays among its control points. Most fonts have a point at each extreme, so few
        // curves need more than this.
        if segment.points().iter().all(|point| self.contains(point)) {
            return;
        }
        let curve = Polynomial::new(segment);
        let across = turning_points(curve.cubic.x, curve.quadratic.x, curve.linear.x);
        let down = turning_points(curve.cubic.y, curve.quadratic.y, curve.linear.y);
        for t in across.into_iter().chain(down) {
            if 0.0 < t && t < 1.0 {
                let point = curve.at(t);
                self.include([point.x, point.y]);
            }
        }
    }
}

/// Returns where `cubic`·t³ + `quadratic`·t² + `linear`·t has a slope of 0. A root that does not
/// exist is infinite or not a number.
fn turning_points(cubic: f32, quadratic: f32, linear: f32) -> [f32; 2] {
    let a = 3.0 * f64::from(cubic);
    let half_b = f64::from(quadratic);
    let c = f64::from(linear);
    // This form of the quadratic formula loses no digits, and also holds when `a` is 0.
    let q = -(half_b + (half_b * half_b - a * c).sqrt().copysign(half_b));
    [(q / a) as f32, (c / q) as f32]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_box_follows_curves_and_not_their_control_points() {
        let mut arch = Outline::new();
        arch.move_to((0.0, 0.0)).quad_to((4.0, 8.0), (8.0, 0.0));
        arch.cubic_to((8.0, -4.0), (0.0, -4.0), (0.0, 0.0));
        let ink = InkBox::of(&arch).unwrap();
        assert_eq!((ink.min, ink.max), ([0.0, -3.0], [8.0, 4.0]));
    }

    #[test]
    fn a_contour_without_width_is_no_ink() {
        let mut guide = Outline::new();
        guide.move_to((3.0, 0.0)).line_to((3.0, 900.0));
        assert_eq!(InkBox::of(&guide), None);
    }
}
