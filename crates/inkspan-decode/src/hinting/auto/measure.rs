//! Measures a script's zones from its sample letters.

use alloc::vec::Vec;

use inkspan_outline::{Outline, RawPoints};

use super::edges::Shape;
use super::learnt::{Classes, MeasuredZone};
use super::script::{Role, Sample, Script};
use crate::hinting::heights::zone::Side;
use crate::hinting::source::Source;
use crate::limits::Budget;
use crate::{Face, GlyphId};

/// The most that round letters overshoot, in ems. Letters that end further out have another shape
/// than the sample expects, as an italic f has.
const MOST_OVERSHOOT: f32 = 0.035;

/// Returns the zones for which the font has letters.
pub(super) fn measure(
    face: &Face<'_>,
    classes: &Classes,
    script: Script,
    source: &mut dyn Source,
) -> Vec<MeasuredZone> {
    let mut ruler = Ruler {
        face,
        classes,
        source,
        budget: Budget::new(),
        outline: Outline::new(),
        shape: Shape::default(),
    };
    let zones = script
        .samples()
        .iter()
        .filter_map(|sample| ruler.zone(sample));
    zones.collect()
}

struct Ruler<'a> {
    face: &'a Face<'a>,
    classes: &'a Classes,
    source: &'a mut dyn Source,
    /// All the letters of a script share the budget of one glyph. It is not that of the glyph which
    /// happens to be drawn first, or results would depend on the order of drawing.
    budget: Budget,
    outline: Outline,
    shape: Shape,
}

impl Ruler<'_> {
    fn zone(&mut self, sample: &Sample) -> Option<MeasuredZone> {
        let round = self.median(sample, sample.round);
        let (flat, letter) = match self.median(sample, sample.flat) {
            None if sample.role == Role::Baseline => (0.0, None),
            flat => flat
                .or(round)
                .map(|(height, letter)| (height, Some(letter)))?,
        };
        let most_overshoot = MOST_OVERSHOOT * f32::from(self.face.units_per_em());
        let round = round
            .map(|(round, _)| round)
            .filter(|round| (round - flat).abs() <= most_overshoot);
        Some(MeasuredZone {
            side: sample.side,
            role: sample.role,
            flat,
            round: round.unwrap_or(flat),
            letter,
        })
    }

    /// Returns the middle one of the letters' heights, with its letter. Of two it takes the inner.
    fn median(&mut self, sample: &Sample, letters: &str) -> Option<(f32, GlyphId)> {
        let outwards = sample.side.outwards();
        let mut found: Vec<(f32, GlyphId)> = Vec::new();
        for letter in letters.chars() {
            if let Some(glyph) = self.glyph(sample.role, letter)
                && let Some(height) = self.height(sample, glyph)
            {
                let place = found.partition_point(|other| other.0 * outwards <= height * outwards);
                found.insert(place, (height, glyph));
            }
        }
        found.get(found.len().saturating_sub(1) / 2).copied()
    }

    fn glyph(&self, role: Role, letter: char) -> Option<GlyphId> {
        let glyph = self.face.cmap().glyph(letter)?;
        if role != Role::SmallCapitals {
            return Some(glyph);
        }
        let mut pairs = self.classes.small_capitals.iter();
        pairs.find(|pair| pair.0 == glyph).map(|pair| pair.1)
    }

    fn height(&mut self, sample: &Sample, glyph: GlyphId) -> Option<f32> {
        self.source
            .load_unhinted(glyph, &mut self.budget, &mut self.outline)
            .ok()?;
        let shape = self.shape.trace(self.outline.points(), 0.0).ok()?;
        height_in(shape, sample.role, sample.side)
    }
}

/// Returns the height of a letter that shows where a zone is.
pub(super) fn height_in(letter: &Shape, role: Role, side: Side) -> Option<f32> {
    match role {
        Role::Join | Role::Bar => bar_height(letter, side),
        _ => letter.extreme(side),
    }
}

/// Returns the height of the top or the bottom of a letter's upper bar. Its top is the longest
/// level edge in the letter's upper half, and its bottom is the nearest long edge below that.
fn bar_height(shape: &Shape, side: Side) -> Option<f32> {
    let top = shape.extreme(Side::Top)?;
    let middle = (top + shape.extreme(Side::Bottom)?) / 2.0;
    let upper = shape.edges.iter().filter(|edge| edge.y > middle);
    let longest = upper.max_by(|a, b| a.weight.total_cmp(&b.weight).then(a.y.total_cmp(&b.y)))?;
    if side == Side::Top {
        return Some(longest.y);
    }
    let below = shape
        .edges
        .iter()
        .filter(|edge| edge.y < longest.y && edge.weight > longest.weight / 16.0);
    below.map(|edge| edge.y).reduce(f32::max)
}
