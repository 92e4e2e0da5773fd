//! Works out the transform from charstring units to font units, from the `FontMatrix` of the Top DICT
//! and that of a subfont.

use inkspan_outline::Transform;

use super::dict::{Dict, key};

/// Reads the `FontMatrix` of `dict`. A matrix that would flatten the glyphs, or is not finite, is
/// ignored.
pub(super) fn font_matrix(dict: Dict<'_>) -> Option<Transform> {
    let numbers = dict.numbers(key::FONT_MATRIX)?.map(|number| number as f32);
    let [xx, yx, xy, yy, dx, dy] = numbers;
    let is_finite = numbers.iter().all(|number| number.is_finite());
    let determinant = xx * yy - yx * xy;
    (is_finite && determinant.is_normal()).then_some(Transform {
        xx,
        yx,
        xy,
        yy,
        dx,
        dy,
    })
}

/// Returns the transform from a subfont's charstring units to font units, or `None` if the two are
/// the same.
///
/// The font's matrices lead from charstring units to ems. `head` states the size of the em too, and
/// wins over the top matrix, so that the size is never applied twice. What remains is slant, stretch,
/// and the scale of a subfont that has units of its own.
pub(super) fn to_font_units(
    top: Option<Transform>,
    subfont: Option<Transform>,
    units_per_em: u16,
) -> Option<Transform> {
    let top_scale = match top {
        None => 1.0,
        Some(top) if top.yy == 0.0 => top.yx.abs(),
        Some(top) => top.yy.abs(),
    };
    // A CID-keyed font may leave the scaling to its subfonts.
    let em = if subfont.is_some() && top_scale > 0.5 {
        f32::from(units_per_em)
    } else {
        top_scale.recip()
    };
    let mut matrix = subfont
        .unwrap_or_default()
        .then(top.unwrap_or_default())
        .then(Transform::scale(em, em));
    // Fonts store 1/2048 and the like with few digits, so a scale that is nearly 1 is meant to be 1.
    let is_nearly_one = |factor: f32| (factor - 1.0).abs() < 5e-4;
    if is_nearly_one(matrix.xx) && is_nearly_one(matrix.yy) {
        matrix.xx = 1.0;
        matrix.yy = 1.0;
    }
    (matrix != Transform::IDENTITY).then_some(matrix)
}
