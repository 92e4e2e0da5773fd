//! Decides which closed loops are too thin to keep.

use inkspan_outline::flatten::de_casteljau;
use inkspan_outline::{Point, Segment};

use super::curves::{part, passes_near};
use crate::vector::{Extent, dot, headings, length, swept_area, unit};

/// A counter that is this many times as long as it is wide is a crack, and may be several grains
/// wide. Variable fonts leave such cracks where a counter and the shape that fills it were each
/// rounded to whole units. Filling them loses no ink.
const CRACK_LENGTH: f32 = 32.0;
const CRACK_GRAINS: f32 = 4.0;

/// A curve counts as a hairpin if its control polygon is this many times as long as its chord, which
/// is more than in a right-angled bend. It is then measured along this many chords.
const HAIRPIN_DETOUR: f32 = 1.5;
const HAIRPIN_CHORDS: u8 = 8;

/// A loop that is anywhere wider than so many grains stays, however thin it is on average. That
/// bounds what one sliver can take from a pixel, and still lets a crack taper.
const WIDEST_GRAINS: f32 = 16.0 / 3.0;

/// Rounding to a font's units can part two edges by a unit's diagonal, and a little more between curves.
/// So a loop may be this many units wide, in an outline whose grain shows it to be as large as a glyph
/// is in those units: 512 or more.
const WIDEST_UNITS: f32 = 1.5;
const LEAST_GLYPH_GRAIN: f32 = 1.0 / 8.0;

/// A loop's width is probed in the middle of each of so many pieces of a segment.
const PIECES: u8 = 16;

/// The most probes in one loop. Each looks at every segment, so this keeps the work linear.
const MOST_PROBES: usize = 256;

/// A piece belongs to a loop's far side, or to its end, if its direction has turned by over 60°. This
/// is the cosine of that.
const TURNED: f32 = 0.5;

/// Whether a loop with these `measures` is too thin to keep. If welding has made it `is_bent`, it may
/// be twice as wide on average, since bending its sides apart can open a hairline into a loop, even
/// one that is inside out.
pub(super) fn is_sliver(
    segments: impl Iterator<Item = Segment> + Clone,
    measures: Measures,
    grain: f32,
    is_bent: bool,
) -> bool {
    let is_thin = measures.is_narrower_than(if is_bent { 2.0 * grain } else { grain });
    let mut widest = WIDEST_GRAINS * grain;
    if grain >= LEAST_GLYPH_GRAIN {
        widest = widest.max(WIDEST_UNITS);
    }
    // A speck has too little area to be that wide, and rough fonts have thousands of those.
    let is_speck = measures.area.abs() <= widest * widest;
    (is_thin || measures.is_crack(grain)) && (is_speck || !is_anywhere_wider(segments, widest))
}

/// Whether some place on a loop is over `width` away from the loop's far side.
fn is_anywhere_wider(segments: impl Iterator<Item = Segment> + Clone, width: f32) -> bool {
    let piece_count = segments.clone().count() * usize::from(PIECES);
    let probes = segments.clone().flat_map(pieces);
    probes
        .step_by(piece_count.div_ceil(MOST_PROBES).max(1))
        .any(|probe| {
            let point = de_casteljau(probe, 0.5);
            unit(probe.end() - probe.start()).is_some_and(|heading| {
                let mut others = segments.clone();
                !others.any(|other| runs_back_near(other, point, heading, width))
            })
        })
}

/// Whether `segment` passes within `radius` of `point` in another direction than `heading`.
fn runs_back_near(segment: Segment, point: Point, heading: Point, radius: f32) -> bool {
    let has_turned = |piece: Segment| {
        let mut ends = headings(piece.points()).into_iter().flatten();
        ends.any(|end| dot(end, heading) < TURNED)
    };
    Extent::of_segment(&segment).grown(radius).contains(point)
        && pieces(segment)
            .any(|piece| has_turned(piece) && passes_near(piece, point, radius).is_some())
}

fn pieces(segment: Segment) -> impl Iterator<Item = Segment> {
    let parameter = |index: u8| f32::from(index) / f32::from(PIECES);
    (0..PIECES).map(move |index| part(segment, parameter(index), parameter(index + 1)))
}

/// Returns about the length of `segment`.
fn rough_length(segment: Segment) -> f32 {
    let legs = segment.points().windows(2);
    let polygon: f32 = legs.map(|leg| length(leg[1] - leg[0])).sum();
    if polygon <= HAIRPIN_DETOUR * length(segment.end() - segment.start()) {
        return polygon;
    }
    // A hairpin is far shorter than its control polygon, which would make its loop seem too narrow.
    let point = |index: u8| de_casteljau(segment, f32::from(index) / f32::from(HAIRPIN_CHORDS));
    let chord = |index| length(point(index + 1) - point(index));
    (0..HAIRPIN_CHORDS).map(chord).sum()
}

/// The size of a closed loop.
#[derive(Clone, Copy)]
pub(super) struct Measures {
    /// The area is negative for ink, and positive for a counter.
    pub(super) area: f32,
    perimeter: f32,
}

impl Measures {
    pub(super) fn of(segments: impl Iterator<Item = Segment>) -> Self {
        let mut origin = None;
        let mut area = 0.0;
        let mut perimeter = 0.0;
        for segment in segments {
            area += swept_area(segment, *origin.get_or_insert(segment.start()));
            perimeter += rough_length(segment);
        }
        Self { area, perimeter }
    }

    /// Whether the loop is on average narrower than `width`.
    fn is_narrower_than(self, width: f32) -> bool {
        2.0 * self.area.abs() <= width * self.perimeter
    }

    /// Whether the loop is a counter that is long and, on average, narrow.
    fn is_crack(self, grain: f32) -> bool {
        let widest_crack = (CRACK_GRAINS * grain).min(self.perimeter / (2.0 * CRACK_LENGTH));
        self.area > 0.0 && self.is_narrower_than(widest_crack)
    }
}
