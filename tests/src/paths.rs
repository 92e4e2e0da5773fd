//! Outlines from other sources, and how far apart two outlines are, wherever their contours start.

use inkspan::{Font, GlyphId, Outline, Point, Renderer, SimdLevel, Strike};
use skrifa::outline::{DrawSettings, OutlinePen, pen::PathStyle};
use skrifa::prelude::{LocationRef, Size};

/// Reads SVG path data with absolute `M`, `L`, `Q`, `C` and `Z`.
pub fn from_svg(path: &str) -> Outline {
    let mut outline = Outline::new();
    let numbers = path.split(['M', 'L', 'Q', 'C', 'Z']).skip(1);
    for (command, numbers) in path.matches(['M', 'L', 'Q', 'C', 'Z']).zip(numbers) {
        let numbers: Vec<f32> = numbers
            .split_whitespace()
            .map(|number| number.parse().unwrap())
            .collect();
        let points: Vec<Point> = numbers
            .chunks(2)
            .map(|pair| Point::new(pair[0], pair[1]))
            .collect();
        match (command, &points[..]) {
            ("M", &[start]) => outline.move_to(start),
            ("L", &[end]) => outline.line_to(end),
            ("Q", &[control, end]) => outline.quad_to(control, end),
            ("C", &[first, second, end]) => outline.cubic_to(first, second, end),
            ("Z", []) => &mut outline,
            _ => panic!("{command} with {} numbers", numbers.len()),
        };
    }
    outline
}

/// A strike whose pixels are font units.
pub fn unscaled_strike(font: &Font, variations: &[(&str, f32)]) -> Strike {
    let builder = font.strike(font.units_per_em().into());
    variations
        .iter()
        .fold(builder, |builder, &(axis, value)| {
            builder.variation(axis, value)
        })
        .build()
        .unwrap()
}

/// A glyph's outline and advance in font units, which must be the same on every SIMD level.
pub fn load(
    font: &Font,
    variations: &[(&str, f32)],
    glyph: u32,
) -> Result<(Outline, f32), inkspan::Error> {
    let strike = unscaled_strike(font, variations);
    let on_level = |level| {
        let mut renderer = Renderer::with_simd(level).unwrap();
        renderer
            .outline(&strike, GlyphId::new(glyph))
            .map(|loaded| (loaded.outline().clone(), loaded.advance()))
    };
    let plain = on_level(SimdLevel::supported().last().expect("a level"));
    for level in SimdLevel::supported() {
        assert_eq!(
            on_level(level).as_ref().map_err(ToString::to_string),
            plain.as_ref().map_err(ToString::to_string),
            "{level}"
        );
    }
    plain
}

/// Asserts that a glyph is refused with a message that has `words` in it.
#[track_caller]
pub fn assert_refused(font: &Font, variations: &[(&str, f32)], glyph: u32, words: &str) {
    let message = load(font, variations, glyph)
        .expect_err("the glyph is refused")
        .to_string();
    assert!(message.contains(words), "expected {words:?} in {message:?}");
}

/// skrifa's unrounded outline of a glyph, in font units.
pub fn from_skrifa(
    glyphs: &skrifa::OutlineGlyphCollection<'_>,
    location: LocationRef<'_>,
    glyph: u32,
) -> Outline {
    try_from_skrifa(glyphs, location, glyph).expect("skrifa draws the glyph")
}

/// The same, or why skrifa has none.
pub fn try_from_skrifa(
    glyphs: &skrifa::OutlineGlyphCollection<'_>,
    location: LocationRef<'_>,
    glyph: u32,
) -> Result<Outline, String> {
    let mut pen = Pen(Outline::new());
    let settings =
        DrawSettings::unhinted(Size::unscaled(), location).with_path_style(PathStyle::HarfBuzz);
    let glyph = glyphs.get(glyph.into()).ok_or("skrifa finds no outline")?;
    glyph
        .draw(settings, &mut pen)
        .map_err(|error| error.to_string())?;
    Ok(pen.0)
}

struct Pen(Outline);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to((cx, cy), (x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.cubic_to((cx0, cy0), (cx1, cy1), (x, y));
    }

    fn close(&mut self) {}
}

/// A contour's segments, each as its start, its control points and its end.
type Contour = Vec<Vec<Point>>;

fn reach(a: Point, b: Point) -> f32 {
    (a.x - b.x).hypot(a.y - b.y)
}

/// The contours that can have an area, without segments no longer than `speck`.
fn contours(outline: &Outline, speck: f32) -> Vec<Contour> {
    let is_long = |points: &Vec<Point>| points.iter().any(|&point| reach(point, points[0]) > speck);
    let contours = outline.contours().map(|contour| {
        contour
            .map(|s| s.points().to_vec())
            .filter(is_long)
            .collect()
    });
    let has_area =
        |contour: &Contour| contour.iter().map(|points| points.len() - 1).sum::<usize>() > 2;
    contours.filter(has_area).collect()
}

fn is_same_contour(a: &Contour, b: &Contour, tolerance: f32) -> bool {
    let is_same_segment = |(a, b): (&Vec<Point>, &Vec<Point>)| {
        a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| reach(a, b) <= tolerance)
    };
    a.len() == b.len()
        && (0..b.len()).any(|start| {
            a.iter()
                .zip(b.iter().cycle().skip(start))
                .all(is_same_segment)
        })
}

/// Whether two outlines have the same segments, with each point within `tolerance` of its twin.
/// Direction matters; the order of contours, their starts, and specks do not.
pub fn is_same(a: &Outline, b: &Outline, tolerance: f32) -> bool {
    // A segment near the threshold may be a speck in only one of the outlines, so several are tried.
    [0.0, 1.0, 2.0, 3.0].into_iter().any(|factor| {
        let (a, mut b) = (
            contours(a, factor * tolerance),
            contours(b, factor * tolerance),
        );
        let mut take_twin = |a| {
            b.iter()
                .position(|b| is_same_contour(a, b, tolerance))
                .map(|twin| b.remove(twin))
        };
        a.iter().all(|contour| take_twin(contour).is_some()) && b.is_empty()
    })
}

/// Asserts that `outline` is the SVG `path`, to within a hundredth of a unit.
#[track_caller]
pub fn assert_path(outline: &Outline, path: &str) {
    assert!(
        is_same(outline, &from_svg(path), 0.01),
        "expected {path}, but got {:?}",
        contours(outline, 0.0)
    );
}

/// Asserts that a glyph, at the given axis values, is the SVG `path`.
#[track_caller]
pub fn assert_glyph(font: &Font, variations: &[(&str, f32)], glyph: u32, path: &str) {
    assert_path(&load(font, variations, glyph).unwrap().0, path);
}

/// The SVG path of a clockwise rectangle, as [`Glyph::rectangle`](crate::fonts::Glyph::rectangle) draws it.
pub fn rectangle(left: f32, bottom: f32, right: f32, top: f32) -> String {
    format!("M{left} {bottom} L{left} {top} L{right} {top} L{right} {bottom} Z ")
}
