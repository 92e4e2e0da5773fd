//! Gives each of a script's zones its row, at one size.

use inkspan_outline::{Outline, RawPoints};

use super::edges::Shape;
use super::learnt::MeasuredZone;
use super::measure::height_in;
use super::script::Role;
use super::stems::STEM_REACH;
use crate::Face;
use crate::hinting::heights::nearest;
use crate::hinting::heights::stem::{fitted_thickness, least_distance, placements};
use crate::hinting::heights::zone::{Side, Zone, Zones};
use crate::hinting::source::Source;
use crate::limits::Budget;

/// Two zones share a row if they are closer than this many ems, and than half a pixel. Otherwise
/// the serifs of a T, which reach the ascenders' zone, could stand a row above its bar.
const NEIGHBOURING: f32 = 0.02;

/// A script's zones at one size.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rows {
    pub zones: Zones,
    /// The zone on which accents sit that are glyphs of their own.
    pub(super) x_height: Option<Zone>,
    /// The bottom and the top of the stroke that joins letters.
    pub(super) join: Option<[Zone; 2]>,
}

impl Rows {
    pub(super) fn new(
        face: &Face<'_>,
        measured: &[MeasuredZone],
        scale: f32,
        source: &mut dyn Source,
    ) -> Self {
        let size = scale * f32::from(face.units_per_em());
        let mut rows = Self::default();
        let mut own_hints = OwnHints {
            source,
            budget: Budget::new(),
            outline: Outline::new(),
            shape: Shape::default(),
        };
        let mut join = [None; 2];
        for measured in measured {
            let mut zone = scaled(measured, scale);
            if measured.role == Role::Join {
                join[zone.side as usize] = Some(zone);
                continue;
            }
            if measured.role == Role::XHeight {
                zone.row = stated_row(face, &zone, scale).unwrap_or(zone.row).max(1.0);
            }
            if let Some(x_height) = &rows.x_height
                && is_squashed(&zone, x_height)
            {
                zone.row += 1.0;
            }
            let reach = NEIGHBOURING * size;
            if let Some(earlier) = rows.zones.find(zone.side, zone.flat, reach) {
                zone.row = earlier.place(zone.flat);
            }
            if measured.role == Role::SerifTips
                && let Some(bar) = rows.zones.of(Side::Top).last()
            {
                zone.row = bar.row + nearest(zone.flat - bar.flat);
            } else {
                zone.row = own_hints.row(measured, &zone).unwrap_or(zone.row);
            }
            if measured.role == Role::XHeight {
                rows.x_height = Some(zone);
            }
            rows.zones.push(zone);
        }
        if let [Some(bottom), Some(top)] = join {
            rows.join = Some(fitted_join(bottom, top));
        }
        rows
    }
}

fn scaled(measured: &MeasuredZone, scale: f32) -> Zone {
    let flat = measured.flat * scale;
    let round = measured.round * scale;
    let overshoot = (round - flat).abs();
    Zone {
        side: measured.side,
        flat,
        low: flat.min(round),
        high: flat.max(round),
        row: measured.side.row_for(flat),
        // Once overshoot shows, it does in every letter that is more round than flat.
        least_overshoot: if overshoot < 0.5 {
            f32::INFINITY
        } else {
            overshoot / 2.0
        },
    }
}

/// Returns whether a zone has rounded down so near to the x-height that an h would look like an n.
fn is_squashed(zone: &Zone, x_height: &Zone) -> bool {
    let before = zone.flat - x_height.flat;
    before > 1.0 && zone.row < zone.flat && zone.row - x_height.row < least_distance(before)
}

/// Returns the row of the x-height that `OS/2` states, if the letters are near it.
///
/// That height is the same for every script and weight in the file, whose own differ a little. So
/// a bold or a Greek word does not round to another row than the text around it.
fn stated_row(face: &Face<'_>, zone: &Zone, scale: f32) -> Option<f32> {
    let stated = f32::from(face.os2().x_height?) * scale;
    let row = Side::Top.row_for(stated);
    let is_near = (stated - zone.flat).abs() < 0.35 && (row - zone.flat).abs() < 0.7;
    is_near.then_some(row)
}

/// Returns whether the stroke that joins letters lies well above the baseline.
pub(super) fn is_headline(bottom: &Zone, top: &Zone) -> bool {
    bottom.flat > (top.flat - bottom.flat) * 2.0
}

/// Places the stroke that joins letters. A headline hangs from a row, and a stroke on the baseline
/// moves as little as it can.
fn fitted_join(mut bottom: Zone, mut top: Zone) -> [Zone; 2] {
    let before = top.flat - bottom.flat;
    let thickness = fitted_thickness(before, STEM_REACH);
    bottom.row = if is_headline(&bottom, &top) {
        top.row - thickness
    } else {
        placements(bottom.flat, thickness)[0]
    };
    top.row = bottom.row + thickness;
    [bottom, top]
}

/// Finds out where a font's own hints put its letters. A glyph that lacks hints has to sit on the
/// same rows as those that have them.
struct OwnHints<'a> {
    source: &'a mut dyn Source,
    budget: Budget,
    outline: Outline,
    shape: Shape,
}

impl OwnHints<'_> {
    fn row(&mut self, measured: &MeasuredZone, zone: &Zone) -> Option<f32> {
        if !self
            .source
            .load_with_own_hints(measured.letter?, &mut self.budget, &mut self.outline)
        {
            return None;
        }
        let shape = self.shape.trace(self.outline.points(), 0.0).ok()?;
        let row = nearest(height_in(shape, measured.role, zone.side)?);
        ((row - zone.flat).abs() < 1.5).then_some(row)
    }
}
