//! A picture whose rows can be mixed and transposed in lanes.

use fearless_simd::{prelude::*, u32x4};
use inkspan_simd::lanes::{load, store, vectors};
use inkspan_simd::{Buffer, CpuToken, dispatch};

use super::filter::{FULL_WEIGHT, Filter, weighted_mean};
use crate::block::{self, BLOCK};
use crate::pixel::Pixel;
use crate::pixels::Pixels;

/// The side of the squares in which a picture is transposed.
const TILE: usize = 4;

/// Rows are padded to whole blocks, and their number to whole tiles. The padding holds any pixels.
#[derive(Debug, Default)]
pub(super) struct Rows {
    pixels: Buffer<Pixel>,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Rows {
    /// Returns the pixels that a picture of this size takes, whether it is transposed or not.
    pub(super) fn padded_count(width: usize, height: usize) -> u64 {
        (width as u64)
            .next_multiple_of(BLOCK as u64)
            .saturating_mul((height as u64).next_multiple_of(BLOCK as u64))
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        self.width.next_multiple_of(BLOCK)
    }

    pub(super) fn resize(&mut self, width: usize, height: usize) {
        self.width = width;
        self.height = height;
        self.pixels
            .reserve(self.stride() * height.next_multiple_of(TILE));
    }

    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [Pixel]> {
        let (width, stride) = (self.width, self.stride().max(1));
        let rows = self.pixels.chunks_exact_mut(stride).take(self.height);
        rows.map(move |row| &mut row[..width])
    }

    pub(super) fn view(&self) -> Pixels<'_> {
        Pixels {
            pixels: &self.pixels,
            width: self.width,
            height: self.height,
            stride: self.stride(),
        }
    }

    /// Becomes a picture each of whose rows is a mix of rows of `old`.
    pub(super) fn mix(&mut self, cpu: CpuToken, old: &Self, filter: &Filter) {
        self.resize(old.width, filter.len());
        dispatch!(
            cpu,
            simd => self.mix_in_lanes(simd, old, filter),
            plain => self.mix_plain(old, filter)
        );
    }

    fn mix_plain(&mut self, old: &Self, filter: &Filter) {
        let (sources, stride) = (&*old.pixels, old.stride());
        for (index, row) in self.rows_mut().enumerate() {
            let (first, weights) = filter.taps(index);
            for (column, pixel) in row.iter_mut().enumerate() {
                let taps = weights.iter().zip(first..);
                *pixel = weighted_mean(
                    taps.map(|(&weight, row)| (sources[row * stride + column], weight)),
                );
            }
        }
    }

    #[inline(always)]
    fn mix_in_lanes<S: Simd>(&mut self, simd: S, old: &Self, filter: &Filter) {
        let (sources, stride) = (&*old.pixels, old.stride());
        for (index, row) in self
            .pixels
            .chunks_exact_mut(stride)
            .take(filter.len())
            .enumerate()
        {
            let (first, weights) = filter.taps(index);
            let sources = &sources[first * stride..];
            // Enlarging has two taps nearly everywhere, and a loop over them would double its time.
            if let [upper, lower] = *weights {
                mix_row(simd, sources, &[upper, lower], row);
            } else {
                mix_row(simd, sources, weights, row);
            }
        }
    }

    /// Becomes the picture whose rows are the columns of `old`.
    pub(super) fn transpose(&mut self, cpu: CpuToken, old: &Self) {
        self.resize(old.height, old.width);
        dispatch!(
            cpu,
            simd => self.transpose_in_lanes(simd, old),
            plain => self.transpose_plain(old)
        );
    }

    fn transpose_plain(&mut self, old: &Self) {
        for (column, row) in self.rows_mut().enumerate() {
            for (pixel, old_row) in row.iter_mut().zip(old.view().rows()) {
                *pixel = old_row[column];
            }
        }
    }

    #[inline(always)]
    fn transpose_in_lanes<S: Simd>(&mut self, simd: S, old: &Self) {
        let source_tiles = old.stride() / TILE;
        let target_tiles = self.stride() / TILE;
        let sources = old.pixels.as_chunks::<TILE>().0;
        let targets = self.pixels.as_chunks_mut::<TILE>().0;
        for column in 0..old.width.div_ceil(TILE) {
            let band = &mut targets[TILE * column * target_tiles..][..TILE * target_tiles];
            for row in 0..old.height.div_ceil(TILE) {
                let tile = &sources[TILE * row * source_tiles + column..][..=3 * source_tiles];
                let first = u32x4::load_array_ref(simd, &tile[0]);
                let second = u32x4::load_array_ref(simd, &tile[source_tiles]);
                let third = u32x4::load_array_ref(simd, &tile[2 * source_tiles]);
                let fourth = u32x4::load_array_ref(simd, &tile[3 * source_tiles]);
                let (even_left, even_right) = first.interleave(third);
                let (odd_left, odd_right) = second.interleave(fourth);
                let left = even_left.interleave(odd_left);
                let right = even_right.interleave(odd_right);
                for (index, line) in [left.0, left.1, right.0, right.1].into_iter().enumerate() {
                    line.store_array(&mut band[index * target_tiles + row]);
                }
            }
        }
    }
}

/// Mixes as many rows from the start of `sources` as there are `weights`. All are as long as `row`.
#[inline(always)]
fn mix_row<S: Simd>(simd: S, sources: &[Pixel], weights: &[u16], row: &mut [Pixel]) {
    for at in vectors::<S>(0..row.len()) {
        let mut red_blue = S::u16s::splat(simd, FULL_WEIGHT / 2);
        let mut green_alpha = red_blue;
        for (tap, &weight) in weights.iter().enumerate() {
            let halves = block::split::<S>(load(simd, sources, tap * row.len() + at));
            red_blue += halves[0] * weight;
            green_alpha += halves[1] * weight;
        }
        store(block::join_high_bytes::<S>(red_blue, green_alpha), row, at);
    }
}
