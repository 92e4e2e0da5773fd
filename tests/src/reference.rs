//! The true area of an outline in each pixel: slow, plain, in `f64`, and sharing no code with the
//! rasterizer.
//!
//! Curves become very short lines. The plane is cut into horizontal slabs at every vertex, crossing
//! and pixel row, so that the ink in a slab is a set of trapezoids, whose areas are exact.

use inkspan::{FillRule, Image, Outline};

/// How far the lines may stray from the curves, in pixels: a fortieth of a level.
const TOLERANCE: f64 = 1e-4;

type Vertex = (f64, f64);

#[derive(Clone, Copy)]
struct Edge {
    top: Vertex,
    bottom: Vertex,
    winding: i32,
}

impl Edge {
    fn x_at(&self, y: f64) -> f64 {
        self.top.0
            + (self.bottom.0 - self.top.0) * ((y - self.top.1) / (self.bottom.1 - self.top.1))
    }
}

/// Coverage in levels from 0 to 255, not rounded, with y down.
#[derive(Clone, Debug, Default)]
pub struct Coverage {
    /// The left edge.
    pub x: i32,
    /// The top edge.
    pub y: i32,
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// Row by row.
    pub levels: Vec<f64>,
    /// Whether some winding number is neither 0 nor that of the rest of the ink.
    pub has_overlaps: bool,
}

impl Coverage {
    /// The coverage of `outline`, which is in pixels with y up.
    pub fn of(outline: &Outline, rule: FillRule) -> Self {
        let mut waiting = edges(outline);
        let Some(mut coverage) = Self::around(&waiting) else {
            return Self::default();
        };
        let mut borders: Vec<f64> = waiting
            .iter()
            .flat_map(|edge| [edge.top.1, edge.bottom.1])
            .collect();
        borders.extend((0..coverage.height as i32).map(|row| f64::from(coverage.y + row)));
        borders.sort_by(f64::total_cmp);
        borders.dedup();
        waiting.sort_by(|a, b| b.top.1.total_cmp(&a.top.1));
        let (mut active, mut windings) = (Vec::new(), (0, 0));
        for slab in borders.windows(2) {
            active.extend(std::iter::from_fn(|| {
                waiting.pop_if(|edge| edge.top.1 <= slab[0])
            }));
            active.retain(|edge: &Edge| edge.bottom.1 > slab[0]);
            for part in split_at_crossings(&active, slab[0], slab[1]).windows(2) {
                coverage.add_slab(&mut active, part[0], part[1], rule, &mut windings);
            }
        }
        coverage.has_overlaps = windings.1 - windings.0 > 1;
        for row in coverage.levels.chunks_mut(coverage.width) {
            (1..row.len()).for_each(|column| row[column] += row[column - 1]);
        }
        coverage
    }

    /// The level at a position, which is 0 outside the bitmap.
    pub fn at(&self, x: i32, y: i32) -> f64 {
        let (column, row) = ((x - self.x) as usize, (y - self.y) as usize);
        if column < self.width && row < self.height {
            self.levels[row * self.width + column]
        } else {
            0.0
        }
    }

    /// By how many levels the worst pixel of a grey `image` is off. Missing ink counts too.
    pub fn worst_error(&self, image: &Image<'_>) -> f64 {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let drawn = |x: i32, y: i32| {
            let (column, row) = ((x - image.x()) as usize, (y - image.y()) as usize);
            if column < width && row < height {
                f64::from(image.pixels()[row * width + column])
            } else {
                0.0
            }
        };
        let positions = |left: i32, top: i32, width: usize, height: usize| {
            (0..height as i32)
                .flat_map(move |y| (0..width as i32).map(move |x| (left + x, top + y)))
        };
        let all = positions(self.x, self.y, self.width, self.height).chain(positions(
            image.x(),
            image.y(),
            width,
            height,
        ));
        all.map(|(x, y)| (drawn(x, y) - self.at(x, y)).abs())
            .fold(0.0, f64::max)
    }

    fn around(edges: &[Edge]) -> Option<Self> {
        let ends = || edges.iter().flat_map(|edge| [edge.top, edge.bottom]);
        let range = |axis: fn(Vertex) -> f64| {
            let first = ends().map(axis).reduce(f64::min)?.floor();
            Some((
                first as i32,
                (ends().map(axis).reduce(f64::max)? - first) as usize + 1,
            ))
        };
        let ((x, width), (y, height)) = (range(|end| end.0)?, range(|end| end.1)?);
        Some(Self {
            x,
            y,
            width,
            height,
            levels: vec![0.0; width * height],
            has_overlaps: false,
        })
    }

    /// Adds a slab in which no edges cross, and widens the range of `windings` by those in it.
    fn add_slab(
        &mut self,
        edges: &mut [Edge],
        top: f64,
        bottom: f64,
        rule: FillRule,
        windings: &mut (i32, i32),
    ) {
        let middle = (top + bottom) / 2.0;
        edges.sort_by(|a, b| a.x_at(middle).total_cmp(&b.x_at(middle)));
        let ink = |winding: i32| match rule {
            FillRule::EvenOdd => f64::from(winding & 1),
            _ => f64::from(u8::from(winding != 0)),
        };
        let mut winding = 0;
        for (index, edge) in edges.iter().enumerate() {
            let change = ink(winding + edge.winding) - ink(winding);
            winding += edge.winding;
            if edges
                .get(index + 1)
                .is_some_and(|next| next.x_at(middle) - edge.x_at(middle) > 1e-6)
            {
                *windings = (windings.0.min(winding), windings.1.max(winding));
            }
            if change != 0.0 {
                self.add_edge(
                    top,
                    edge.x_at(top),
                    edge.x_at(bottom),
                    change * (bottom - top) * 255.0,
                );
            }
        }
    }

    /// Adds the area right of an edge, as differences from each pixel to the next.
    fn add_edge(&mut self, top: f64, x0: f64, x1: f64, amount: f64) {
        let row = &mut self.levels[(top.floor() - f64::from(self.y)) as usize * self.width..]
            [..self.width];
        let (left, right) = (
            x0.min(x1) - f64::from(self.x),
            x0.max(x1) - f64::from(self.x),
        );
        for column in left as usize..=right as usize {
            let (from, to) = (left.max(column as f64), right.min(column as f64 + 1.0));
            let share = if right > left {
                (to - from) / (right - left)
            } else {
                1.0
            } * amount;
            let beyond = share * ((from + to) / 2.0 - column as f64);
            for (cell, change) in row.iter_mut().skip(column).zip([share - beyond, beyond]) {
                *cell += change;
            }
        }
    }
}

fn edges(outline: &Outline) -> Vec<Edge> {
    let mut edges = Vec::new();
    for segment in outline.contours().flatten() {
        let points: Vec<Vertex> = segment
            .points()
            .iter()
            .map(|point| (point.x.into(), (-point.y).into()))
            .collect();
        let bend =
            |p: &[Vertex]| (p[0].0 - 2.0 * p[1].0 + p[2].0).hypot(p[0].1 - 2.0 * p[1].1 + p[2].1);
        let sag = points.windows(3).map(bend).fold(0.0, f64::max)
            * if points.len() == 4 { 0.75 } else { 0.25 };
        let count = (sag / TOLERANCE).sqrt() as usize + 1;
        let mut from = points[0];
        for step in 1..=count {
            let to = point_at(&points, step as f64 / count as f64);
            let (top, bottom, winding) = if from.1 < to.1 {
                (from, to, 1)
            } else {
                (to, from, -1)
            };
            edges.extend((top.1 < bottom.1).then_some(Edge {
                top,
                bottom,
                winding,
            }));
            from = to;
        }
    }
    edges
}

fn point_at(points: &[Vertex], t: f64) -> Vertex {
    let [first, .., last] = *points else {
        return points[0];
    };
    if t == 0.0 || t == 1.0 {
        return if t == 0.0 { first } else { last };
    }
    let (a, b) = (
        point_at(&points[..points.len() - 1], t),
        point_at(&points[1..], t),
    );
    (a.0 + (b.0 - a.0) * t, a.1 + (b.1 - a.1) * t)
}

/// `top`, each y at which two edges cross, and `bottom`.
fn split_at_crossings(edges: &[Edge], top: f64, bottom: f64) -> Vec<f64> {
    let ends: Vec<(f64, f64)> = edges
        .iter()
        .map(|edge| (edge.x_at(top), edge.x_at(bottom)))
        .collect();
    let mut borders = vec![top, bottom];
    for (index, a) in ends.iter().enumerate() {
        for b in &ends[..index] {
            let (above, below) = (a.0 - b.0, a.1 - b.1);
            if above * below < 0.0 {
                borders.push((top + (bottom - top) * above / (above - below)).clamp(top, bottom));
            }
        }
    }
    borders.sort_by(f64::total_cmp);
    borders.dedup();
    borders
}
