//! Scales points from font units to 26.6 pixels, and converts between those and the outline's floats.

use crate::hinting::truetype::{Vector, ZonePoint};
use crate::{F26Dot6, Fixed};

/// Converts a 26.6 coordinate to pixels.
#[inline(always)]
pub(super) fn to_pixels(coord: i32) -> f32 {
    F26Dot6(coord).to_f32()
}

/// Converts pixels to a 26.6 coordinate.
#[inline(always)]
pub(super) fn from_pixels(coord: f32) -> i32 {
    to_integer(f64::from(coord) * 64.0)
}

/// Returns the current position of `node` in pixels.
#[inline(always)]
pub(super) fn pixels_of(node: &ZonePoint) -> [f32; 2] {
    [to_pixels(node.current[0]), to_pixels(node.current[1])]
}

/// Rounds to the nearest integer, with none of the range checks of `as`.
#[inline(always)]
pub(super) fn to_integer(number: impl Into<f64>) -> i32 {
    // A sum with 1.5 × 2⁵² has no bits left for a fraction, so its low bits are the nearest integer.
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    (number.into() + ROUNDER).to_bits() as i32
}

/// Rounds a variation delta to whole font units.
#[inline(always)]
pub(super) fn whole_units(delta: Fixed) -> i32 {
    delta.round().0 >> 16
}

/// Scales a point that is given in font units.
#[inline(always)]
pub(super) fn scaled(scale: Fixed, [x, y]: Vector) -> ZonePoint {
    ZonePoint::new([scale.times(x), scale.times(y)], [x, y])
}

/// Returns a function that does what [`scaled`] does, for the stored points of a glyph.
///
/// It works in floats, which take x and y together and need no test of the sign. The products are
/// exact, except that the factor is a hair too large, so that halves round away from zero.
#[inline(always)]
pub(super) fn stored_point_scaler(scale: Fixed) -> impl Fn([f32; 2]) -> ZonePoint {
    let factor = f64::from(scale.0) / f64::from(Fixed::ONE.0) * (1.0 + 4.0 * f64::EPSILON);
    let position = move |coord: f32| to_integer(f64::from(coord) * factor);
    move |[x, y]| ZonePoint::new([position(x), position(y)], [to_integer(x), to_integer(y)])
}

/// Adds a variation delta to a point, and scales it. The point keeps 6 bits of the delta's fraction
/// until it has been scaled.
#[inline(always)]
pub(super) fn varied(scale: Fixed, [x, y]: Vector, [dx, dy]: [Fixed; 2]) -> ZonePoint {
    let position = |coord: i32, delta: Fixed| {
        let in_64ths = (coord << 6).wrapping_add(drop_bits(delta.0, 10));
        drop_bits(scale.times(in_64ths), 6)
    };
    ZonePoint::new(
        [position(x, dx), position(y, dy)],
        [
            x.wrapping_add(whole_units(dx)),
            y.wrapping_add(whole_units(dy)),
        ],
    )
}

/// Drops the low `bits` of `value`, and rounds halves up.
#[inline(always)]
fn drop_bits(value: i32, bits: u32) -> i32 {
    value.wrapping_add(1 << (bits - 1)) >> bits
}
