//! How far each engine's pixels are from the true area.

use anyhow::Result;
use inkspan::{Bounds, FillRule, GlyphId, Renderer};
use inkspan_benches::engines::{Engine, Job, Picture};
use serde::Serialize;

use crate::reference::Coverage;

/// An error that can be seen, in levels of 255.
pub(crate) const VISIBLE: f64 = 8.0;

/// One engine's drawing of each checked glyph.
pub(crate) struct Trial {
    pub(crate) engine: &'static str,
    pub(crate) glyphs: Vec<Difference>,
}

/// One glyph, over the smallest box that holds both the true and the drawn bitmap.
pub(crate) struct Difference {
    pub(crate) glyph: GlyphId,
    pub(crate) bounds: Bounds,
    /// Row by row.
    pub(crate) pixels: Vec<Pixel>,
}

#[derive(Clone, Copy)]
pub(crate) struct Pixel {
    pub(crate) truth: f32,
    pub(crate) drawn: u8,
}

/// In levels of 255.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Score {
    pub(crate) glyphs: usize,
    /// Over the pixels that are partly inked or wrong. Rounding alone makes it 0.25.
    pub(crate) mean: f64,
    pub(crate) worst: f64,
    /// The share of the glyphs with a [`VISIBLE`] error.
    pub(crate) share_over_8: f64,
}

impl Trial {
    /// A trial for each engine that can do the job.
    pub(crate) fn run_all(
        engines: &[Engine],
        job: &Job<'_>,
        glyphs: &[GlyphId],
    ) -> Result<Vec<Self>> {
        let strike = job.specimen.strike(job.size)?.build()?;
        let truths = Renderer::new().map_batch(glyphs, |renderer, &glyph| {
            renderer
                .outline(&strike, glyph)
                .map(|glyph| Coverage::of(glyph.outline(), FillRule::NonZero))
        });
        let truths = truths.into_iter().collect::<Result<Vec<_>, _>>()?;
        let run = |engine: &Engine| {
            engine.open(job, |open| {
                let check = |(&glyph, truth)| Difference::new(glyph, truth, &open.draw(glyph));
                Self {
                    engine: engine.name,
                    glyphs: glyphs.iter().zip(&truths).map(check).collect(),
                }
            })
        };
        Ok(engines.iter().filter_map(run).collect())
    }

    pub(crate) fn score(&self) -> Score {
        let edges = self
            .glyphs
            .iter()
            .flat_map(|glyph| &glyph.pixels)
            .filter(|pixel| pixel.is_edge());
        let (sum, count) = edges.fold((0.0, 0.0), |(sum, count), pixel| {
            (sum + pixel.error().abs(), count + 1.0)
        });
        let worst: Vec<f64> = self.glyphs.iter().map(Difference::worst).collect();
        Score {
            glyphs: worst.len(),
            mean: sum / f64::max(count, 1.0),
            worst: worst.iter().copied().fold(0.0, f64::max),
            share_over_8: worst.iter().filter(|&&error| error > VISIBLE).count() as f64
                / worst.len() as f64,
        }
    }
}

impl Difference {
    fn new(glyph: GlyphId, truth: &Coverage, picture: &Picture<'_>) -> Self {
        let true_bounds = Bounds {
            x: truth.x,
            y: truth.y,
            width: truth.width as u32,
            height: truth.height as u32,
        };
        let bounds = union(true_bounds, picture.bounds);
        let drawn = |x: i32, y: i32| {
            let Bounds { width, height, .. } = picture.bounds;
            let (column, row) = ((x - picture.bounds.x) as u32, (y - picture.bounds.y) as u32);
            if column < width && row < height {
                picture.pixels[(row * width + column) as usize]
            } else {
                0
            }
        };
        let pixels = positions(bounds).map(|(x, y)| Pixel {
            truth: truth.at(x, y) as f32,
            drawn: drawn(x, y),
        });
        Self {
            glyph,
            bounds,
            pixels: pixels.collect(),
        }
    }

    pub(crate) fn worst(&self) -> f64 {
        self.pixels
            .iter()
            .map(|pixel| pixel.error().abs())
            .fold(0.0, f64::max)
    }
}

impl Pixel {
    /// Positive for too much ink.
    pub(crate) fn error(self) -> f64 {
        f64::from(self.drawn) - f64::from(self.truth)
    }

    fn is_edge(self) -> bool {
        (0.5..254.5).contains(&self.truth) || self.error().abs() > 0.5
    }
}

/// Each x and y within `bounds`, row by row.
pub(crate) fn positions(bounds: Bounds) -> impl Iterator<Item = (i32, i32)> {
    (0..bounds.height as i32)
        .flat_map(move |y| (0..bounds.width as i32).map(move |x| (bounds.x + x, bounds.y + y)))
}

pub(crate) fn union(a: Bounds, b: Bounds) -> Bounds {
    if a.is_empty() || b.is_empty() {
        return if a.is_empty() { b } else { a };
    }
    let (x, y) = (a.x.min(b.x), a.y.min(b.y));
    let right = (a.x + a.width as i32).max(b.x + b.width as i32);
    let bottom = (a.y + a.height as i32).max(b.y + b.height as i32);
    Bounds {
        x,
        y,
        width: right.abs_diff(x),
        height: bottom.abs_diff(y),
    }
}
