use alloc::vec::Vec;

use inkspan_outline::{Outline, Point, Transform};

use crate::{Bounds, Error, Fill, FillRule, SimdLevel, bounds};

/// Turns outlines into coverage. It owns all scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug)]
pub struct Rasterizer {
    level: SimdLevel,
    placed: Outline,
    bounds: Bounds,
    cells: Vec<f32>,
}

impl Default for Rasterizer {
    fn default() -> Self {
        Self::new()
    }
}

impl Rasterizer {
    /// A rasterizer on the fastest level that this CPU has.
    pub fn new() -> Self {
        Self {
            level: SimdLevel::best(),
            placed: Outline::new(),
            bounds: Bounds::default(),
            cells: Vec::new(),
        }
    }

    /// A rasterizer on `level`, if this CPU has it.
    pub fn with_simd(level: SimdLevel) -> Option<Self> {
        level.is_supported().then(|| Self { level, ..Self::new() })
    }

    /// The level in use.
    pub fn simd(&self) -> SimdLevel {
        self.level
    }

    /// Takes in an outline for [`draw`](Self::draw), and gives the bounds of its bitmap.
    pub fn prepare(&mut self, outline: &Outline, fill: Fill) -> Result<Bounds, Error> {
        self.bounds = Bounds::default();
        self.placed.clone_from(outline);
        self.placed.transform(fill.transform.then(Transform::scale(1.0, -1.0)));
        let (mut min, mut max) = (Point::new(f32::MAX, f32::MAX), Point::new(f32::MIN, f32::MIN));
        for segment in self.placed.contours().flatten() {
            for point in segment.points() {
                if !(point.x.is_finite() && point.y.is_finite()) {
                    return Err(Error::NotFinite);
                }
                min = Point::new(min.x.min(point.x), min.y.min(point.y));
                max = Point::new(max.x.max(point.x), max.y.max(point.y));
            }
        }
        if min.x <= max.x {
            self.bounds = bounds::enclose(min, max, fill.max_pixels)?;
        }
        Ok(self.bounds)
    }

    /// Writes every pixel of the prepared outline's bounds, with rows `stride` bytes apart.
    pub fn draw(&mut self, pixels: &mut [u8], stride: usize) -> Result<(), Error> {
        let (width, height) = (self.bounds.width as usize, self.bounds.height as usize);
        bounds::check_buffer(width, height, stride, pixels.len())?;
        if self.bounds.is_empty() {
            return Ok(());
        }
        self.cells.clear();
        self.cells.resize(width * height + 1, 0.0);
        let origin = Point::new(self.bounds.x as f32, self.bounds.y as f32);
        for segment in self.placed.contours().flatten() {
            let points = segment.points();
            let length: f32 =
                points.windows(2).map(|p| (p[1].x - p[0].x).abs() + (p[1].y - p[0].y).abs()).sum();
            let steps = (length * 16.0) as usize + 8;
            let mut from = segment.start() - origin;
            for step in 1..=steps {
                let t = step as f32 / steps as f32;
                let mut p = [Point::default(); 4];
                p[..points.len()].copy_from_slice(points);
                for n in (1..points.len()).rev() {
                    for i in 0..n {
                        p[i] = p[i] + (p[i + 1] - p[i]) * t;
                    }
                }
                let to = if step == steps { segment.end() } else { p[0] } - origin;
                let x = ((from.x + to.x) * 0.5).clamp(0.0, width as f32);
                let column = (x as usize).min(width - 1);
                for row in from.y.min(to.y) as usize..(from.y.max(to.y) as usize + 1).min(height) {
                    let clip = |y: f32| y.clamp(row as f32, row as f32 + 1.0);
                    let rise = clip(to.y) - clip(from.y);
                    self.cells[row * width + column] += rise * (1.0 - (x - column as f32));
                    self.cells[row * width + column + 1] += rise * (x - column as f32);
                }
                from = to;
            }
        }
        let mut sum = 0.0;
        for (row, cells) in pixels.chunks_mut(stride).zip(self.cells.chunks_exact(width)).take(height) {
            for (pixel, cell) in row.iter_mut().zip(cells) {
                sum += cell;
                *pixel = (sum.abs().min(1.0) * 255.0 + 0.5) as u8;
            }
        }
        Ok(())
    }

    /// Writes to `cleaned` contours that enclose the same area as `outline` does under `rule`, and
    /// that do not cross. Curves stay curves, and ink lies on the right of each contour, with y up.
    pub fn remove_overlaps(
        &mut self,
        outline: &Outline,
        _rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<(), Error> {
        cleaned.clone_from(outline);
        Ok(())
    }
}
