//! Holds a picture, finds its bounds under a transform, and runs the passes that take it there.

use inkspan_outline::{Point, Transform};
use inkspan_raster::{Bounds, Error};
use inkspan_simd::CpuToken;

use super::filter::{AxisMap, Enlarging, Filter};
use super::rows::Rows;
use super::warp::warp;
use crate::area::{Area, from_pixel_centres, is_upright};
use crate::limits::{check_surface_pixels, cost};
use crate::pixel::Pixel;
use crate::pixels::Pixels;

/// Scales, moves and turns pictures.
///
/// [`load`](Self::load) a picture, [`prepare`](Self::prepare) its transform, and
/// [`draw`](Self::draw) it once. A picture that only moves by whole pixels keeps its own.
#[derive(Debug, Default)]
pub struct Resampler {
    picture: Rows,
    spare: Rows,
    filter: Filter,
    job: Job,
    steps: u64,
}

#[derive(Clone, Copy, Debug, Default)]
struct Job {
    across: AxisMap,
    down: AxisMap,
    enlarging: Enlarging,
    /// The area of the picture once it is scaled.
    scaled: Area,
    /// If scaling is not all, the final area, and the way from its pixels into the scaled picture.
    warp: Option<(Area, Transform)>,
}

impl Resampler {
    /// Makes room for a picture, and returns its rows from the top. The caller writes every pixel.
    pub fn load(
        &mut self,
        width: u32,
        height: u32,
    ) -> Result<impl Iterator<Item = &mut [Pixel]>, Error> {
        self.job = Job::default();
        check_surface_pixels(Rows::padded_count(width as usize, height as usize))?;
        self.steps += cost::GRADIENT * u64::from(width) * u64::from(height);
        self.picture.resize(width as usize, height as usize);
        Ok(self.picture.rows_mut())
    }

    /// Returns the picture's bounds under `transform`, which takes a place in it, counted right and
    /// down from its top left corner, to pixels with y up.
    pub fn prepare(
        &mut self,
        transform: Transform,
        enlarging: Enlarging,
        max_pixels: u64,
    ) -> Result<Bounds, Error> {
        self.job = Job::default();
        let (width, height) = (self.picture.width, self.picture.height);
        if width == 0 || height == 0 || from_pixel_centres(transform).is_none() {
            return Ok(Bounds::default());
        }
        let size = Point::new(width as f32, height as f32);
        let job = if is_upright(transform) && transform.xx > 0.0 && transform.yy < 0.0 {
            Job::scaling(size, transform, enlarging)?
        } else {
            Job::warping(size, transform)?
        };
        let area = job.warp.map_or(job.scaled, |(area, _)| area);
        let bounds = area.checked_bounds(max_pixels)?;
        // Two buffers take turns, and each must hold the largest of the stages.
        let stages = [
            (width, height),
            (width, job.scaled.height()),
            (job.scaled.width(), job.scaled.height()),
            (area.width(), area.height()),
        ];
        for (width, height) in stages {
            check_surface_pixels(Rows::padded_count(width, height).saturating_mul(2))?;
        }
        self.steps += cost::SLOW * area.pixel_count();
        self.job = job;
        Ok(bounds)
    }

    /// Counts the caller's steps of making a picture.
    pub fn add_steps(&mut self, steps: u64) {
        self.steps += steps;
    }

    /// Returns the steps of work since the last call, as a [`Scene`](crate::Scene) counts them.
    pub fn take_steps(&mut self) -> u64 {
        core::mem::take(&mut self.steps)
    }

    /// Draws the prepared picture, which uses it up.
    pub fn draw(&mut self, cpu: CpuToken) -> Pixels<'_> {
        let Job {
            across,
            down,
            enlarging,
            scaled,
            warp: warping,
        } = core::mem::take(&mut self.job);
        if scaled.is_empty() {
            return Pixels::default();
        }
        let Self {
            picture,
            spare,
            filter,
            ..
        } = self;
        filter.set(down, enlarging, picture.height, scaled.top..scaled.bottom);
        spare.mix(cpu, picture, filter);
        picture.transpose(cpu, spare);
        filter.set(across, enlarging, picture.height, scaled.left..scaled.right);
        spare.mix(cpu, picture, filter);
        picture.transpose(cpu, spare);
        let Some((area, to_scaled)) = warping else {
            return picture.view();
        };
        warp(picture.view(), to_scaled, area, spare);
        spare.view()
    }
}

impl Job {
    fn scaling(size: Point, transform: Transform, enlarging: Enlarging) -> Result<Self, Error> {
        let across = AxisMap {
            scale: transform.xx,
            shift: transform.dx,
        };
        let down = AxisMap {
            scale: -transform.yy,
            shift: -transform.dy,
        };
        // A window that is longer than a new pixel spreads the picture by half of the difference.
        let spread = |map: AxisMap| 0.5 * (enlarging.window(map.scale) - 1.0 / map.scale);
        Ok(Self {
            across,
            down,
            enlarging,
            scaled: area_with_margin(size, Point::new(spread(across), spread(down)), transform)?,
            warp: None,
        })
    }

    /// Shrinks the picture first as far as the transform does, so that the warp skips no pixel.
    fn warping(size: Point, transform: Transform) -> Result<Self, Error> {
        let across = libm::hypotf(transform.xx, transform.yx).min(1.0);
        let down = libm::hypotf(transform.xy, transform.yy).min(1.0);
        let job = Self::scaling(size, Transform::scale(across, -down), Enlarging::Smooth)?;
        let rest = Transform::scale(1.0 / across, 1.0 / down).then(transform);
        let scaled_size = Point::new(job.scaled.width() as f32, job.scaled.height() as f32);
        let to_scaled = from_pixel_centres(rest).filter(|_| !job.scaled.is_empty());
        let Some(to_scaled) = to_scaled else {
            return Ok(Self::default());
        };
        let area = area_with_margin(scaled_size, Point::new(0.5, 0.5), rest)?;
        Ok(Self {
            warp: Some((area, to_scaled)),
            ..job
        })
    }
}

fn area_with_margin(size: Point, margin: Point, transform: Transform) -> Result<Area, Error> {
    let min = Point::new(-margin.x, -margin.y);
    let max = Point::new(size.x + margin.x, size.y + margin.y);
    Area::enclosing(min, max, transform)
}
