//! Positions and directions in fixed point, and the three directions of the graphics state.

use crate::Fixed;

/// x and y: of a position in 26.6 or in font units, or of a direction in 2.14.
pub(crate) type Vector = [i32; 2];

/// The length of a direction.
const UNIT: i32 = 0x4000;

/// An index into a [`Vector`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    X,
    Y,
}

impl Axis {
    /// The axis that an opcode's lowest bit names.
    #[inline(always)]
    pub(super) fn of(opcode: u8) -> Self {
        if opcode & 1 == 1 { Self::X } else { Self::Y }
    }

    #[inline(always)]
    pub(super) fn direction(self) -> Vector {
        if self == Self::X {
            [UNIT, 0]
        } else {
            [0, UNIT]
        }
    }
}

#[inline(always)]
pub(super) fn sum(a: Vector, b: Vector) -> Vector {
    [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
}

#[inline(always)]
pub(super) fn difference(a: Vector, b: Vector) -> Vector {
    [a[0].wrapping_sub(b[0]), a[1].wrapping_sub(b[1])]
}

/// How far `vector` goes in `direction`.
#[inline(always)]
pub(super) fn dot(vector: Vector, direction: Vector) -> i32 {
    let product = i64::from(vector[0]) * i64::from(direction[0])
        + i64::from(vector[1]) * i64::from(direction[1]);
    ((product + 0x2000 + (product >> 63)) >> 14) as i32
}

/// `distance` in `direction`.
#[inline(always)]
pub(super) fn along(direction: Vector, distance: i32) -> Vector {
    [
        Fixed(direction[0] * 4).times(distance),
        Fixed(direction[1] * 4).times(distance),
    ]
}

/// The direction of `vector`, unless that is zero.
///
/// The last bit of a direction shows in hinted points, so this is not the nearest unit vector but
/// the one that FreeType reaches: Newton's iteration on 1 / length, from below, in 16.16.
pub(super) fn direction_of(vector: Vector) -> Option<Vector> {
    if vector.contains(&0) {
        return (vector != [0, 0]).then(|| vector.map(|value| value.signum() * UNIT));
    }
    let (sides, length) = near_unit_length(vector.map(i32::unsigned_abs));
    let mut inverse = 0x2_0000 - length;
    loop {
        let unit = sides.map(|side| (side * inverse) >> 16);
        let shortfall = ((1 << 32) - unit[0] * unit[0] - unit[1] * unit[1]) / 0x200;
        let correction = shortfall * (inverse >> 8) / 0x1_0000;
        if correction <= 0 {
            return Some([0, 1].map(|i| (unit[i] / 4) as i32 * vector[i].signum()));
        }
        inverse += correction;
    }
}

/// Scales by a power of two, so that an estimate of the length lies from ⅔ to 1⅓ in 16.16.
/// Returns the sides and that estimate.
fn near_unit_length(sides: [u32; 2]) -> ([i64; 2], i64) {
    const TWO_THIRDS: u32 = 0xAAAA_AAAA;
    let estimate = |[x, y]: [u32; 2]| x.max(y) + x.min(y) / 2;
    let rough = estimate(sides);
    let zeros = rough.leading_zeros();
    let shift = zeros as i32 - 15 - i32::from(rough >= TWO_THIRDS >> zeros);
    if shift > 0 {
        let sides = sides.map(|side| side << shift);
        (sides.map(i64::from), estimate(sides).into())
    } else {
        (
            sides.map(|side| (side >> -shift).into()),
            (rough >> -shift).into(),
        )
    }
}

/// The directions in which points are measured and moved.
#[derive(Clone, Copy, Debug)]
pub(super) struct Directions {
    /// Distances between current positions are measured along it.
    pub projection: Vector,
    /// Distances between original positions are measured along it.
    pub dual: Vector,
    /// Points move along it.
    pub freedom: Vector,
    /// How far a point must move in x and y for its projection to grow by one.
    pub travel: [Fixed; 2],
    /// The axis that all three lie along, as they do for nearly every instruction.
    pub aligned: Option<Axis>,
}

impl Directions {
    #[inline(always)]
    pub(super) fn along(axis: Axis) -> Self {
        let direction = axis.direction();
        let travel = [Fixed(direction[0] * 4), Fixed(direction[1] * 4)];
        Self {
            projection: direction,
            dual: direction,
            freedom: direction,
            travel,
            aligned: Some(axis),
        }
    }

    pub(super) fn new(projection: Vector, dual: Vector, freedom: Vector) -> Self {
        let cosine = (projection[0] * freedom[0] + projection[1] * freedom[1] + 0x2000) >> 14;
        let travel = freedom.map(|share| match cosine {
            0x3FFE.. => Fixed(share * 4),
            // So close to a right angle, any move would throw the point far away.
            -0x3FF..=0x3FF => Fixed::ZERO,
            _ => Fixed(share * Fixed::ONE.0 / cosine),
        });
        let all_along = |axis: &Axis| [projection, dual, freedom] == [axis.direction(); 3];
        Self {
            projection,
            dual,
            freedom,
            travel,
            aligned: [Axis::X, Axis::Y].into_iter().find(all_along),
        }
    }

    /// [`Self::travel`] for moving a single point, which goes straight along an axis that it is
    /// almost parallel to.
    #[inline]
    pub(super) fn point_travel(&self) -> [Fixed; 2] {
        let freedom = snap_to_axis(self.freedom);
        let parallel = || self.travel == self.freedom.map(|share| Fixed(share * 4));
        if freedom != self.freedom && parallel() {
            freedom.map(|share| Fixed(share * 4))
        } else {
            self.travel
        }
    }
}

/// A direction that has its full length along one axis counts as that axis.
#[inline(always)]
pub(super) fn snap_to_axis(direction: Vector) -> Vector {
    match direction {
        [UNIT, _] => [UNIT, 0],
        [_, UNIT] => [0, UNIT],
        _ => direction,
    }
}
