//! Estimates the work and the memory that resvg will take for a tree, in the painter's steps.

use inkspan_paint::limits::{MAX_STEPS, cost};
use resvg::tiny_skia::{Rect, Transform};
use resvg::usvg::filter::Filter;
use resvg::usvg::filtra_types::Primitive;
use resvg::usvg::{Group, Node, Paint, Path};

use crate::Error;
use crate::error::check_limit;
use crate::limits::color::MAX_PNG_SIDE;

/// resvg cuts the surface of a group to five times the picture's width and height.
const LARGEST_SURFACE_RATIO: f32 = 5.0;

/// The steps for a segment of a path, besides those for each pixel of its length.
const SEGMENT_STEPS: f32 = 64.0;

/// Returns the steps for drawing `root` on a picture of the given size, unless they are too many.
pub(super) fn estimate(
    root: &Group,
    transform: Transform,
    width: u32,
    height: u32,
) -> Result<u64, Error> {
    let mut estimate = Estimate { steps: 0 };
    let size = Size {
        width: width as f32,
        height: height as f32,
    };
    estimate.spend(size.area() * cost::GRADIENT as f32)?;
    estimate.group(root, transform, size)?;
    Ok(estimate.steps)
}

/// The size of a surface or of a part of one, in pixels.
#[derive(Clone, Copy)]
struct Size {
    width: f32,
    height: f32,
}

impl Size {
    fn area(self) -> f32 {
        self.width * self.height
    }

    /// Returns the most of this surface, made `ratio` times as wide and tall, that a box can take.
    fn part(self, bounds: Option<Rect>, transform: Transform, ratio: f32) -> Self {
        let placed = bounds.and_then(|bounds| bounds.transform(transform));
        let (width, height) =
            placed.map_or((f32::MAX, f32::MAX), |rect| (rect.width(), rect.height()));
        Self {
            width: (width + 4.0).min(self.width * ratio),
            height: (height + 4.0).min(self.height * ratio),
        }
    }
}

/// Returns the transform and the size of `surface` as a filter sees them. resvg filters a group before
/// it turns or skews it, so a group that is skewed into a sliver still takes its whole area.
fn before_skewing(transform: Transform, surface: Size) -> (Transform, Size) {
    let across = transform.sx.hypot(transform.ky);
    let down = transform.kx.hypot(transform.sy);
    // These are the directions of the group's axes on the surface.
    let [xx, yx] = [transform.sx / across, transform.ky / across];
    let [xy, yy] = [transform.kx / down, transform.sy / down];
    let determinant = (xx * yy - xy * yx).abs();
    let size = Size {
        width: (yy.abs() * surface.width + xy.abs() * surface.height) / determinant,
        height: (yx.abs() * surface.width + xx.abs() * surface.height) / determinant,
    };
    (Transform::from_scale(across, down), size)
}

struct Estimate {
    steps: u64,
}

impl Estimate {
    fn spend(&mut self, steps: f32) -> Result<(), Error> {
        let steps = if steps.is_nan() {
            u64::MAX
        } else {
            steps as u64
        };
        self.steps = self.steps.saturating_add(steps);
        check_limit(
            "its SVG picture",
            self.steps,
            MAX_STEPS.into(),
            "steps of painting",
        )
    }

    fn group(&mut self, group: &Group, outer: Transform, mut surface: Size) -> Result<(), Error> {
        let mut transform = outer.pre_concat(group.transform());
        if !group.filters().is_empty() {
            (transform, surface) = before_skewing(transform, surface);
        }
        self.spend(SEGMENT_STEPS)?;
        if group.should_isolate() {
            surface = surface.part(
                group.layer_bounding_box().map(|bounds| bounds.to_rect()),
                transform,
                LARGEST_SURFACE_RATIO,
            );
            self.spend(surface.area() * cost::GRADIENT as f32)?;
        }
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            self.spend(surface.area() * cost::GRADIENT as f32)?;
            self.group(clip.root(), transform.pre_concat(clip.transform()), surface)?;
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            self.spend(surface.area() * cost::SLOW as f32)?;
            self.group(mask.root(), transform, surface)?;
        }
        for filter in group.filters() {
            self.filter(filter, transform, surface)?;
        }
        group.children().iter().try_for_each(|node| match node {
            Node::Group(inner) => self.group(inner, transform, surface),
            Node::Path(path) => self.path(path, transform, surface),
            Node::Image(image) => {
                let size = image.size();
                let side = size.width().max(size.height()) as u64;
                check_limit(
                    "an image in its SVG picture",
                    side,
                    MAX_PNG_SIDE.into(),
                    "pixels per side",
                )?;
                self.spend((size.width() * size.height() + surface.area()) * cost::SLOW as f32)
            }
            Node::Text(_) => Ok(()),
        })
    }

    fn path(&mut self, path: &Path, transform: Transform, surface: Size) -> Result<(), Error> {
        let size = surface.part(path.stroke_bounding_box(), transform, 1.0);
        let points = path.data().points();
        let length: f32 = points
            .iter()
            .zip(points.iter().skip(1))
            .map(|(from, to)| from.distance(*to))
            .sum();
        let mut segments = points.len() as f32;
        if let Some(dashes) = path.stroke().and_then(|stroke| stroke.dasharray()) {
            // Closing the contours can at most double the length.
            segments += 2.0 * length * dashes.len() as f32 / dashes.iter().sum::<f32>();
        }
        let (across, down) = transform.get_scale();
        let edge_pixels = (length * across.max(down)).min(segments * (size.width + size.height));
        // Edges that cross are sorted again in every row.
        let edge_steps =
            segments * (SEGMENT_STEPS + segments / 4.0) + edge_pixels * cost::SLOW as f32;
        let paints = [
            path.fill().map(|fill| fill.paint()),
            path.stroke().map(|stroke| stroke.paint()),
        ];
        for paint in paints.into_iter().flatten() {
            let pixel_steps = match paint {
                Paint::Color(_) => 2 * cost::SOLID,
                Paint::LinearGradient(gradient) => cost::GRADIENT + gradient.stops().len() as u64,
                Paint::RadialGradient(gradient) => cost::GRADIENT + gradient.stops().len() as u64,
                Paint::Pattern(pattern) => {
                    let (across, down) = transform.pre_concat(pattern.transform()).get_scale();
                    let tile = Size {
                        width: pattern.rect().width() * across,
                        height: pattern.rect().height() * down,
                    };
                    self.spend(tile.area() * cost::GRADIENT as f32)?;
                    self.group(pattern.root(), Transform::from_scale(across, down), tile)?;
                    cost::SLOW
                }
            };
            self.spend(edge_steps + size.area() * pixel_steps as f32)?;
        }
        Ok(())
    }

    fn filter(
        &mut self,
        filter: &Filter,
        transform: Transform,
        surface: Size,
    ) -> Result<(), Error> {
        let (across, down) = transform.get_scale();
        for node in filter.nodes() {
            let passes = match &node.primitive {
                Primitive::ConvolveMatrix(matrix) => matrix.kernel.len() as f32,
                Primitive::Turbulence(noise) => 4.0 * noise.num_octaves as f32,
                Primitive::Morphology(window) => {
                    let columns = (2.0 * window.radius_x.abs() * across + 2.0).min(surface.width);
                    columns * (2.0 * window.radius_y.abs() * down + 2.0).min(surface.height)
                }
                Primitive::Image(root) => {
                    self.group(root, transform, surface)?;
                    1.0
                }
                _ => 1.0,
            };
            // Each input is converted and kept as a surface of its own.
            let passes = passes.max(1.0) + node.inputs.len() as f32;
            self.spend(surface.area() * passes * cost::SLOW as f32)?;
        }
        Ok(())
    }
}
