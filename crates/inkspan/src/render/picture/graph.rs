//! Walks a glyph's layers or its paint graph, and records them in a scene.

use alloc::vec::Vec;

use inkspan_decode::color::colr::{Colr, PaintId, Root};
use inkspan_decode::color::cpal::{Cpal, Palette};
use inkspan_decode::color::paint::{ColorLine, Graph, Paint, PaletteColor};
use inkspan_decode::limits::{Budget, GRADIENT_STOPS, PAINT_NESTING, PAINTS};
use inkspan_decode::{Cause, Face, GlyphId, Scratch};
use inkspan_outline::{Outline, Transform};
use inkspan_paint::{Clip, Color, CompositeMode, Scene, Stop};
use inkspan_raster::Rasterizer;

use super::modes;
use crate::Error;
use crate::strike::PictureSettings;

/// The lists that a walk needs, kept so that it allocates nothing once warm.
#[derive(Default)]
pub(super) struct WalkMemory {
    /// The paints from the root to the current one.
    path: Vec<PaintId>,
    /// A gradient's stops with their stored positions, and the same stops in order.
    numbered_stops: Vec<(usize, Stop)>,
    stops: Vec<Stop>,
}

/// The scratch memory of other stages, which a walk borrows.
pub(super) struct Tools<'a> {
    pub(super) scratch: &'a mut Scratch,
    pub(super) outline: &'a mut Outline,
    pub(super) rasterizer: &'a mut Rasterizer,
    pub(super) scene: &'a mut Scene,
    pub(super) memory: &'a mut WalkMemory,
}

struct Walk<'a> {
    face: &'a Face<'a>,
    settings: &'a PictureSettings,
    graph: Graph<'a>,
    palette: Palette<'a>,
    tools: Tools<'a>,
    paint_count: usize,
    stop_count: usize,
}

/// Records `glyph` in the scene, under a `transform` from font units to pixels.
pub(super) fn record<'a>(
    face: &'a Face<'a>,
    settings: &'a PictureSettings,
    (glyph, root): (GlyphId, Root),
    transform: Transform,
    tools: Tools<'a>,
) -> Result<(), Error> {
    tools.memory.path.clear();
    let weights = settings.weights.as_ref().map_err(|&error| error)?;
    let mut walk = Walk {
        face,
        settings,
        graph: Graph::new(Colr::of(face), weights),
        palette: Cpal::of(face).palette(settings.palette).unwrap_or_default(),
        tools,
        paint_count: 0,
        stop_count: 0,
    };
    match root {
        Root::Paint(paint) => walk.color_glyph(glyph, paint, Clip::NONE, transform),
        Root::Layers(mut layers) => layers.try_for_each(|index| walk.flat_layer(index, transform)),
    }
}

impl<'a> Walk<'a> {
    fn flat_layer(&mut self, index: u32, transform: Transform) -> Result<(), Error> {
        let (glyph, color) = self.graph.flat_layer(index)?;
        let clip = self.clip_to_glyph(Clip::NONE, glyph, transform)?;
        self.fill(clip, color);
        Ok(())
    }

    /// Visits the `root` of a glyph's graph, within the glyph's clip box.
    fn color_glyph(
        &mut self,
        glyph: GlyphId,
        root: PaintId,
        mut clip: Clip,
        transform: Transform,
    ) -> Result<(), Error> {
        if let Some(corners) = self.graph.clip_box(glyph)? {
            let Tools {
                scene, rasterizer, ..
            } = &mut self.tools;
            clip = scene.clip_to_box(clip, corners, transform, rasterizer)?;
        }
        self.visit(root, clip, transform)
    }

    fn visit(&mut self, id: PaintId, clip: Clip, transform: Transform) -> Result<(), Error> {
        self.paint_count += 1;
        PAINTS.check(self.paint_count)?;
        let path = &mut self.tools.memory.path;
        // A paint that contains itself is skipped there. One that is merely used twice is not.
        if clip.is_empty() || path.contains(&id) {
            return Ok(());
        }
        path.push(id);
        PAINT_NESTING.check(path.len())?;
        match self.graph.paint(id)? {
            Paint::Layers(layers) => {
                for index in layers {
                    self.visit(self.graph.layer(index)?, clip, transform)?;
                }
            }
            Paint::Solid(color) => self.fill(clip, color),
            Paint::Gradient(shape, line) => {
                self.read_stops(line)?;
                let Tools { scene, memory, .. } = &mut self.tools;
                let extend = modes::extend(line.extend);
                scene.fill_gradient(
                    clip,
                    modes::gradient(shape),
                    transform,
                    &memory.stops,
                    extend,
                );
            }
            Paint::Glyph(glyph, child) => {
                let clip = self.clip_to_glyph(clip, glyph, transform)?;
                self.visit(child, clip, transform)?;
            }
            Paint::ColorGlyph(glyph) => {
                if let Some(root) = self.graph.root(glyph) {
                    self.color_glyph(glyph, root, clip, transform)?;
                }
            }
            Paint::Transform(inner, child) => {
                if has_inverse(inner) {
                    self.visit(child, clip, inner.then(transform))?;
                }
            }
            Paint::Composite {
                source,
                mode,
                backdrop,
            } => {
                self.composite(
                    [backdrop, source],
                    modes::composite_mode(mode),
                    clip,
                    transform,
                )?;
            }
            Paint::Unknown => {}
        }
        self.tools.memory.path.pop();
        Ok(())
    }

    fn composite(
        &mut self,
        [backdrop, source]: [PaintId; 2],
        mode: CompositeMode,
        clip: Clip,
        transform: Transform,
    ) -> Result<(), Error> {
        // Laying one paint over another is what layers do anyway, so it needs no surfaces.
        if mode == CompositeMode::SOURCE_OVER {
            self.visit(backdrop, clip, transform)?;
            return self.visit(source, clip, transform);
        }
        let mut composite = self.tools.scene.begin_composite();
        self.visit(backdrop, clip, transform)?;
        self.tools.scene.begin_source(&mut composite);
        self.visit(source, clip, transform)?;
        self.tools.scene.end_composite(composite, mode);
        Ok(())
    }

    fn fill(&mut self, clip: Clip, color: PaletteColor) {
        self.tools
            .scene
            .fill(clip, resolve(color, self.palette, self.settings));
    }

    fn clip_to_glyph(
        &mut self,
        clip: Clip,
        glyph: GlyphId,
        transform: Transform,
    ) -> Result<Clip, Error> {
        let Tools {
            scratch,
            outline,
            rasterizer,
            scene,
            ..
        } = &mut self.tools;
        // The limits for one outline are too tight for a flag's thousands, so each has a budget of
        // its own, and the scene's budget limits their sum.
        let budget = &mut Budget::new();
        match self
            .settings
            .unhinted
            .load(self.face, glyph, scratch, budget, outline)
        {
            // Such a layer's outline is simply empty.
            Err(error) if error.cause == Cause::ColorOnly => {}
            Err(error) => return Err(error.into()),
            Ok(_) => {}
        }
        scene.spend_on_geometry(budget.steps())?;
        Ok(scene.clip_to_outline(clip, outline, transform, rasterizer)?)
    }

    /// Leaves a gradient's stops in memory, sorted by their varied offsets.
    fn read_stops(&mut self, line: ColorLine<'a>) -> Result<(), Error> {
        self.stop_count += line.stop_count;
        GRADIENT_STOPS.check(self.stop_count)?;
        let WalkMemory {
            numbered_stops,
            stops,
            ..
        } = &mut *self.tools.memory;
        numbered_stops.clear();
        self.graph.stops(line, |offset, color| {
            let color = resolve(color, self.palette, self.settings);
            numbered_stops.push((numbered_stops.len(), Stop { offset, color }));
        })?;
        // The numbers keep equal offsets in their stored order. A stable sort would allocate.
        numbered_stops.sort_unstable_by(|(a_number, a), (b_number, b)| {
            a.offset.total_cmp(&b.offset).then(a_number.cmp(b_number))
        });
        stops.clear();
        stops.extend(numbered_stops.iter().map(|&(_, stop)| stop));
        Ok(())
    }
}

fn resolve(color: PaletteColor, palette: Palette<'_>, settings: &PictureSettings) -> Color {
    Color::new(
        palette.get(color.index).unwrap_or(settings.foreground),
        color.opacity,
    )
}

fn has_inverse(Transform { xx, yx, xy, yy, .. }: Transform) -> bool {
    f64::from(xx) * f64::from(yy) != f64::from(xy) * f64::from(yx)
}
