//! Samples a picture under any transform, between the four pixels nearest to each new one.

use inkspan_outline::{Point, Transform};

use super::filter::{FULL_WEIGHT, weighted_mean};
use super::rows::Rows;
use crate::area::{Area, floor};
use crate::pixel::Pixel;
use crate::pixels::Pixels;

/// Makes `new` the pixels of `area`. `to_old` takes a pixel's column and row to its place in `old`,
/// which must not have to shrink, or some of its pixels would be skipped.
pub(super) fn warp(old: Pixels<'_>, to_old: Transform, area: Area, new: &mut Rows) {
    let old_pixel = |column: i32, row: i32| {
        let is_inside = (column as usize) < old.width && (row as usize) < old.height;
        if is_inside {
            old.pixels[row as usize * old.stride + column as usize]
        } else {
            0
        }
    };
    new.resize(area.width(), area.height());
    for (row, pixels) in (area.top..).zip(new.rows_mut()) {
        for (column, pixel) in (area.left..).zip(pixels) {
            let place = to_old.apply(Point::new(column as f32, row as f32));
            let (left, across) = split(place.x);
            let (top, down) = split(place.y);
            let in_row = |row| {
                between(
                    old_pixel(left, row),
                    old_pixel(left.wrapping_add(1), row),
                    across,
                )
            };
            *pixel = between(in_row(top), in_row(top.wrapping_add(1)), down);
        }
    }
}

/// Returns the last pixel whose centre is not after `place`, and the weight of the next one.
fn split(place: f32) -> (i32, u16) {
    let pixel = floor(place - 0.5);
    let weight = (place - 0.5 - pixel as f32) * f32::from(FULL_WEIGHT) + 0.5;
    (pixel, (weight as u16).min(FULL_WEIGHT))
}

fn between(first: Pixel, second: Pixel, weight: u16) -> Pixel {
    weighted_mean([(first, FULL_WEIGHT - weight), (second, weight)])
}
