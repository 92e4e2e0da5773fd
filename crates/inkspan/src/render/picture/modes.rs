//! Gives the numbers and the shapes of `COLR` their meaning to the painter.

use inkspan_decode::color::paint::Shape;
use inkspan_paint::{BlendMode, Circle, CompositeMode, Extend, Factor, Gradient};

/// Returns a composite mode. The specification has an unknown one clear all.
pub(super) fn composite_mode(number: u8) -> CompositeMode {
    use Factor::{Inside, One, Outside, Zero};
    let keep = |source, backdrop| CompositeMode::PorterDuff { source, backdrop };
    let blend = CompositeMode::Blend;
    match number {
        1 => keep(One, Zero),         // SRC
        2 => keep(Zero, One),         // DEST
        3 => keep(One, Outside),      // SRC_OVER
        4 => keep(Outside, One),      // DEST_OVER
        5 => keep(Inside, Zero),      // SRC_IN
        6 => keep(Zero, Inside),      // DEST_IN
        7 => keep(Outside, Zero),     // SRC_OUT
        8 => keep(Zero, Outside),     // DEST_OUT
        9 => keep(Inside, Outside),   // SRC_ATOP
        10 => keep(Outside, Inside),  // DEST_ATOP
        11 => keep(Outside, Outside), // XOR
        12 => keep(One, One),         // PLUS
        13 => blend(BlendMode::Screen),
        14 => blend(BlendMode::Overlay),
        15 => blend(BlendMode::Darken),
        16 => blend(BlendMode::Lighten),
        17 => blend(BlendMode::ColorDodge),
        18 => blend(BlendMode::ColorBurn),
        19 => blend(BlendMode::HardLight),
        20 => blend(BlendMode::SoftLight),
        21 => blend(BlendMode::Difference),
        22 => blend(BlendMode::Exclusion),
        23 => blend(BlendMode::Multiply),
        24 => blend(BlendMode::Hue),
        25 => blend(BlendMode::Saturation),
        26 => blend(BlendMode::Color),
        27 => blend(BlendMode::Luminosity),
        _ => keep(Zero, Zero), // CLEAR
    }
}

/// Returns an extend mode. An unknown one pads.
pub(super) fn extend(number: u8) -> Extend {
    match number {
        1 => Extend::Repeat,
        2 => Extend::Reflect,
        _ => Extend::Pad,
    }
}

pub(super) fn gradient(shape: Shape) -> Gradient {
    match shape {
        Shape::Linear(points) => Gradient::Linear(points),
        Shape::Radial(centers, radii) => Gradient::Radial([0, 1].map(|end| Circle {
            center: centers[end],
            radius: radii[end],
        })),
        Shape::Sweep(center, [start, end]) => Gradient::Sweep { center, start, end },
    }
}
