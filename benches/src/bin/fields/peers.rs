//! msdfgen and fdsm. Each draws a glyph's field with its own repair, as three bytes for each texel.

use fdsm::bezier::{self, Point};
use fdsm::correct_error::{ErrorCorrectionConfig, correct_error_msdf};
use fdsm::generate::generate_msdf;
use fdsm::shape::{Contour, Shape};
use image::Rgb32FImage;
use inkspan::{Bounds, Outline};

/// Joins that turn by more than about 8° are corners, as in msdfgen.
const CORNER_SINE: f64 = 0.14;

unsafe extern "C" {
    fn peer_msdfgen(
        path: *const f64,
        length: usize,
        width: i32,
        height: i32,
        range: f64,
        texels: *mut u8,
    );
}

/// A glyph without overlaps, measured from the bottom left corner of its field.
pub(crate) struct Glyph {
    /// The points of each segment of each contour.
    contours: Vec<Vec<Vec<Point>>>,
    width: u32,
    height: u32,
}

impl Glyph {
    pub(crate) fn new(cleaned: &Outline, bounds: Bounds) -> Self {
        let left = f64::from(bounds.x);
        let bottom = -f64::from(bounds.y) - f64::from(bounds.height);
        let place = |point: &inkspan::Point| {
            Point::new(f64::from(point.x) - left, f64::from(point.y) - bottom)
        };
        let points = |segment: inkspan::Segment| segment.points().iter().map(place).collect();
        Self {
            contours: cleaned
                .contours()
                .map(|contour| contour.map(points).collect())
                .collect(),
            width: bounds.width,
            height: bounds.height,
        }
    }
}

pub(crate) fn msdfgen(glyph: &Glyph, range: f64) -> Vec<u8> {
    let mut path = Vec::new();
    for contour in &glyph.contours {
        path.push(0.0);
        for points in contour {
            path.push(points.len() as f64);
            path.extend(points.iter().flat_map(|point| [point.x, point.y]));
        }
    }
    let mut texels = vec![0; 3 * glyph.width as usize * glyph.height as usize];
    let (width, height) = (glyph.width as i32, glyph.height as i32);
    // SAFETY: `path` holds whole segments, each after the start of a contour, and `texels` has the
    // three bytes for each texel that the function writes.
    unsafe {
        peer_msdfgen(
            path.as_ptr(),
            path.len(),
            width,
            height,
            range,
            texels.as_mut_ptr(),
        )
    };
    texels
}

pub(crate) fn fdsm(glyph: &Glyph, range: f64) -> Vec<u8> {
    let segment = |points: &Vec<Point>| match points[..] {
        [start, control, end] => bezier::Segment::quad(start, control, end),
        [start, first, second, end] => bezier::Segment::cubic(start, first, second, end),
        _ => bezier::Segment::line(points[0], points[1]),
    };
    let contours = glyph.contours.iter().map(|contour| Contour {
        segments: contour.iter().map(segment).collect(),
    });
    let shape = Shape {
        contours: contours.collect(),
    };
    let colored = Shape::edge_coloring_simple(shape, CORNER_SINE, 0);
    let prepared = colored.prepare();
    let mut field = Rgb32FImage::new(glyph.width, glyph.height);
    generate_msdf(&prepared, range, &mut field);
    correct_error_msdf(
        &mut field,
        &colored,
        &prepared,
        range,
        &ErrorCorrectionConfig::default(),
    );
    field
        .iter()
        .map(|value| (value * 255.0 + 0.5) as u8)
        .collect()
}
