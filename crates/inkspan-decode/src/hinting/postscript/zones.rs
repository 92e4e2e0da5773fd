//! Gives each of a subfont's blue zones its row, at one size.

use crate::hinting::heights::zone::{LONGEST_REACH, Side, Zone, Zones};
use crate::outlines::cff::Blues;

/// Returns the zones in pixels, where a height of `y` in the charstrings is `y * scale + offset`.
/// `size` is in pixels per em.
pub(crate) fn fit_zones(blues: &Blues, scale: f32, offset: f32, size: f32) -> Zones {
    let in_pixels = |(side, low, high): (Side, f32, f32)| {
        let [low, high] = [low, high].map(|y| y * scale + offset);
        let flat = if side == Side::Top { low } else { high };
        (side, flat, low, high)
    };
    let own = || pairs(&blues.values, &blues.others).map(in_pixels);
    let tallest = own()
        .map(|(_, _, low, high)| high - low)
        .fold(0.0, f32::max);
    // BlueScale is the size of a thousandth of an em at which overshoot starts to show. It must do
    // so once a zone is a pixel tall, whatever the font says.
    let is_suppressed = size / 1000.0 < blues.scale && tallest < 1.0;
    let least_overshoot = if is_suppressed {
        f32::INFINITY
    } else {
        // An overshoot of BlueShift gets a whole pixel, and a smaller one is only rounded.
        (blues.shift * scale).clamp(1.0 / 1024.0, 0.5) - 1.0 / 4096.0
    };
    let mut zones = Zones::default();
    for (side, flat, low, high) in own() {
        // The family's zone decides the row if it is less than a pixel away, so that styles line up.
        let family = pairs(&blues.family_values, &blues.family_others).map(in_pixels);
        let distance = |other: &f32| (other - flat).abs();
        let shared = family
            .filter(|other| other.0 == side)
            .map(|other| other.1)
            .filter(|other| distance(other) < 1.0)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let fuzz = (blues.fuzz * scale).clamp(0.0, LONGEST_REACH);
        zones.push(Zone {
            side,
            flat,
            low: low - fuzz,
            high: high + fuzz,
            row: side.row_for(shared.unwrap_or(flat)),
            least_overshoot,
        });
    }
    zones
}

/// Lists the side, the bottom and the top of each zone. Of `values`, the first pair is the baseline
/// and the rest are top zones. All of `others` are bottom zones.
fn pairs<'a>(values: &'a [f32], others: &'a [f32]) -> impl Iterator<Item = (Side, f32, f32)> + 'a {
    let values = values.as_chunks().0.iter().enumerate();
    let values = values.map(|(index, &[low, high])| {
        (if index == 0 { Side::Bottom } else { Side::Top }, low, high)
    });
    let others = others
        .as_chunks()
        .0
        .iter()
        .map(|&[low, high]| (Side::Bottom, low, high));
    values.chain(others).filter(|(_, low, high)| low <= high)
}
