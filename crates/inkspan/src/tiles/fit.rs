//! Finds the size and the pen at which glyphs fit a tile.
//!
//! A plain glyph grows in proportion to its size, so one measurement gives the answer. Bold, hints
//! and stem darkening are in pixels, and do not scale. With those, that answer is only the first
//! guess, and the size comes down until the glyphs, measured anew, fit.

use super::ink::{InkBox, Measure};
use super::tiler::{Fit, Tiler};
use crate::limits::MAX_SIZE;
use crate::limits::tiles::{MAX_FIT_ROUNDS, MAX_OVERDRAW, MIN_GLYPH_PIXELS};
use crate::{Adjustment, Error, GlyphId, Hinting, Point, Renderer, Strike, Transform};

/// Ink that passes an edge by less than this many pixels changes no byte.
const TOLERANCE: f32 = 1.0 / 1024.0;

/// A font and a style, with all that is needed to fit its glyphs.
#[derive(Clone, Debug)]
pub(super) struct Fitter {
    tiler: Tiler,
    /// The font with every setting that tiles are drawn with, at a size that is of no account.
    sample: Strike,
    /// The font at a pixel to each font unit, without bold, hints or darkening.
    reference: Strike,
    /// How far the border and the format put ink beyond the outline, across and down.
    margins: [f32; 2],
    /// Whether glyphs keep their proportions at every size.
    is_proportional: bool,
    /// Whether the pen stays on whole pixels across and down, as hinted glyphs need.
    snaps: [bool; 2],
}

/// Glyphs at the size that the fit has given them.
#[derive(Clone, Debug)]
pub(super) struct Fitted {
    pub(super) strike: Strike,
    /// Each glyph's measure in pixels, or `None` if the glyph is broken.
    pub(super) measures: Vec<Option<Measure>>,
    /// The box round all of the glyphs.
    pub(super) ink: Option<InkBox>,
}

impl Fitter {
    pub(super) fn new(tiler: Tiler, strike: &Strike) -> Result<Self, Error> {
        let style = strike.style().clone();
        let area = u64::from(tiler.width) * u64::from(tiler.height);
        let max_pixels = (MAX_OVERDRAW * area).max(MIN_GLYPH_PIXELS);
        let max_pixels = max_pixels.min(style.max_pixels);
        let transform = without_translation(style.transform);
        let style = style.transform(transform).max_pixels(max_pixels);

        let units_per_em = strike.font().units_per_em().into();
        let reference = strike
            .to_builder()
            .size(units_per_em)
            .hinting(Hinting::None)
            .stem_darkening(false);
        let reference = reference.style(style.clone().bold(0.0)).build()?;
        let sample = strike.to_builder().size(tiler.room()[1]);
        let sample = sample.style(style.clone()).premultiplied(false).build()?;
        let rules = strike.resolved_style().rules;
        let is_hinted = sample.is_hinted() && strike.hinting() != Hinting::None;
        Ok(Self {
            tiler,
            margins: [rules.margin_x, rules.margin_y].map(|margin| margin + style.border),
            is_proportional: style.bold == 0.0 && sample.identity() == reference.identity(),
            snaps: [is_hinted && strike.hinting() == Hinting::Mono, is_hinted],
            sample,
            reference,
        })
    }

    /// Gives `glyphs` one size. A broken glyph has no say in it.
    pub(super) fn fit(&self, renderer: &mut Renderer, glyphs: &[GlyphId]) -> Result<Fitted, Error> {
        let room = self.tiler.room();
        let em_size = self.tiler.em_size.unwrap_or(room[1]);
        if self.tiler.fit == Fit::Em {
            return self.measure_at(renderer, glyphs, em_size);
        }
        let in_units = measure_all(renderer, &self.reference, glyphs);
        let Some(lengths) = needed_room(&in_units, |ink| ink) else {
            return self.measure_at(renderer, glyphs, em_size);
        };
        // The slopes are the pixels that the ink gains, across and down, for each pixel per em.
        let slopes = lengths.map(|length| length / self.reference.size());
        let growth_to_fill = |needed: [f32; 2]| {
            let [across, down] = [0, 1].map(|axis| (room[axis] - needed[axis]) / slopes[axis]);
            across.min(down)
        };
        let size = growth_to_fill(self.margins.map(|margin| 2.0 * margin)).min(MAX_SIZE);
        if self.is_proportional {
            let strike = self.strike_at(positive(size)?)?;
            let scale = size / self.reference.size();
            let measures = in_units
                .iter()
                .map(|measure| Some((*measure)?.scaled(scale)));
            return Ok(Fitted::new(strike, measures.collect()));
        }

        // Hints are made for whole sizes. They may make a glyph smaller, so the search starts high.
        let is_hinted = self.snaps[1];
        let mut size = if is_hinted { size.ceil() + 1.0 } else { size };
        for _ in 0..MAX_FIT_ROUNDS {
            let fitted = self.measure_at(renderer, glyphs, positive(size.min(MAX_SIZE))?)?;
            let needed = needed_room(&fitted.measures, |ink| self.footprint(ink));
            let needed = needed.unwrap_or_default();
            if (0..2).all(|axis| needed[axis] <= room[axis] + TOLERANCE) {
                return Ok(fitted);
            }
            size = if is_hinted {
                // Rounding may account for two pixels of the excess, which say nothing of the size.
                let step = growth_to_fill(needed.map(|length| length - 2.0)).ceil();
                let quarter_pixel = 0.25 / slopes[0].max(slopes[1]);
                size + step.min(-quarter_pixel.ceil())
            } else {
                size + growth_to_fill(needed)
            };
        }
        self.measure_at(renderer, glyphs, positive(size)?)
    }

    /// Returns how the font's features move a glyph. Only [`Fit::Em`] places a glyph by its advance;
    /// the other fits go by its ink.
    pub(super) fn adjustment(&self, strike: &Strike, glyph: GlyphId) -> Adjustment {
        match self.tiler.fit {
            Fit::Em => strike.adjustment_of_glyph(glyph),
            Fit::Font | Fit::Glyph => Adjustment::default(),
        }
    }

    /// Returns the pen of a glyph of `fitted`, from the top left corner of the tile.
    pub(super) fn pen(&self, fitted: &Fitted, measure: Measure) -> (f32, f32) {
        let own = measure.ink.map(|ink| self.footprint(ink));
        let shared = fitted.ink.map(|ink| self.footprint(ink)).or(own);
        let middle = match shared.filter(|_| self.tiler.fit != Fit::Em) {
            Some(shared) => {
                let x = own.map_or(measure.advance / 2.0, |own| own.middle(0));
                Point::new(x, shared.middle(1))
            }
            None => self.middle_of_em(&fitted.strike, measure.advance),
        };
        let pen = [
            self.tiler.width as f32 / 2.0 - middle.x,
            self.tiler.height as f32 / 2.0 + middle.y,
        ];
        self.snapped(pen)
    }

    /// Returns where `transform`, with y up and about the middle of the tile, takes a place on it.
    pub(super) fn moved(&self, (x, y): (f32, f32), transform: Transform) -> (f32, f32) {
        let middle = Point::new(self.tiler.width as f32, self.tiler.height as f32) * 0.5;
        let from_middle = transform.apply(Point::new(x - middle.x, middle.y - y));
        (middle.x + from_middle.x, middle.y - from_middle.y)
    }

    /// Returns whether some of `ink` lies outside the tile when the pen is at `x`, `y`.
    pub(super) fn is_clipped(&self, ink: InkBox, (x, y): (f32, f32)) -> bool {
        let InkBox { min, max } = ink.grown(self.margins);
        let overhangs = [
            -(x + min[0]),
            -(y - max[1]),
            x + max[0] - self.tiler.width as f32,
            y - min[1] - self.tiler.height as f32,
        ];
        overhangs.into_iter().any(|overhang| overhang > TOLERANCE)
    }

    fn strike_at(&self, size: f32) -> Result<Strike, Error> {
        self.sample.to_builder().size(size).build()
    }

    fn measure_at(
        &self,
        renderer: &mut Renderer,
        glyphs: &[GlyphId],
        size: f32,
    ) -> Result<Fitted, Error> {
        let strike = self.strike_at(size)?;
        let measures = measure_all(renderer, &strike, glyphs);
        Ok(Fitted::new(strike, measures))
    }

    /// Returns the room that a glyph takes: its box with the margins, and out to whole pixels where
    /// the pen snaps.
    fn footprint(&self, ink: InkBox) -> InkBox {
        let mut ink = ink.grown(self.margins);
        for axis in (0..2).filter(|&axis| self.snaps[axis]) {
            ink.min[axis] = (ink.min[axis] + TOLERANCE).floor();
            ink.max[axis] = (ink.max[axis] - TOLERANCE).ceil();
        }
        ink
    }

    /// Returns the point that is halfway along the advance, and halfway from descent to ascent.
    fn middle_of_em(&self, strike: &Strike, advance: f32) -> Point {
        let line = strike.line_metrics();
        // The advance has been through the transform already.
        let advance = advance / strike.style().stretch.max(f32::MIN_POSITIVE);
        let middle = Point::new(advance, line.ascent + line.descent) * 0.5;
        strike.style().transform.apply(middle)
    }

    fn snapped(&self, pen: [f32; 2]) -> (f32, f32) {
        let snap = |axis: usize| match self.snaps[axis] {
            true => pen[axis].round(),
            false => pen[axis],
        };
        (snap(0), snap(1))
    }
}

impl Fitted {
    fn new(strike: Strike, measures: Vec<Option<Measure>>) -> Self {
        Self {
            strike,
            ink: boxes(&measures).reduce(InkBox::union),
            measures,
        }
    }
}

/// Returns the strike that gives glyphs a further `transform` about their origin.
pub(super) fn transformed(strike: &Strike, transform: Transform) -> Result<Strike, Error> {
    let matrix = strike
        .style()
        .transform
        .then(without_translation(transform));
    let style = strike.style().clone().transform(matrix);
    strike.to_builder().style(style).build()
}

fn measure_all(
    renderer: &mut Renderer,
    strike: &Strike,
    glyphs: &[GlyphId],
) -> Vec<Option<Measure>> {
    renderer.map_batch(glyphs, |renderer, &glyph| {
        Measure::of(renderer, strike, glyph).ok()
    })
}

fn boxes(measures: &[Option<Measure>]) -> impl Iterator<Item = InkBox> {
    measures.iter().flatten().filter_map(|measure| measure.ink)
}

/// Returns the width of the widest `footprint`, and the height of all of them on one baseline.
fn needed_room(
    measures: &[Option<Measure>],
    footprint: impl Fn(InkBox) -> InkBox,
) -> Option<[f32; 2]> {
    let footprints = || boxes(measures).map(&footprint);
    let widest = footprints().map(|ink| ink.length(0)).reduce(f32::max)?;
    Some([widest, footprints().reduce(InkBox::union)?.length(1)])
}

fn positive(size: f32) -> Result<f32, Error> {
    if size > 0.0 {
        return Ok(size);
    }
    Err(Error::invalid_argument(
        "the effects leave no room on the tile for a glyph: make them narrower, or the tile larger",
    ))
}

fn without_translation(transform: Transform) -> Transform {
    Transform {
        dx: 0.0,
        dy: 0.0,
        ..transform
    }
}
