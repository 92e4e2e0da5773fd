//! Lays a colour or a gradient over a surface, through a mask.

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{load, store, vectors};
use inkspan_simd::{CpuToken, dispatch};

use crate::area::Area;
use crate::block::{self, BLOCK, Lanes};
use crate::gradient::Shader;
use crate::pixel::{self, Pixel};
use crate::ramp::Segment;

/// The pixels that a fill reaches, and their coverage. Both slices start at the area's top left
/// corner, and go on for at least a block after its last pixel.
pub(crate) struct Target<'a> {
    pub(crate) area: Area,
    pub(crate) pixels: &'a mut [Pixel],
    pub(crate) pixel_stride: usize,
    pub(crate) coverage: &'a [u8],
    pub(crate) coverage_stride: usize,
}

impl Target<'_> {
    pub(crate) fn fill_solid(self, cpu: CpuToken, color: Pixel) {
        dispatch!(
            cpu,
            simd => self.fill_solid_in_lanes(simd, color),
            plain => self.fill_plain(|_, _| color)
        );
    }

    pub(crate) fn fill_gradient(self, cpu: CpuToken, shader: &Shader, segments: &[Segment]) {
        // With many stops, each pixel has to search for its own.
        if shader.ramp.is_slow() {
            return self.fill_gradient_plain(shader, segments);
        }
        dispatch!(
            cpu,
            simd => self.fill_gradient_in_lanes(simd, shader, segments),
            plain => self.fill_gradient_plain(shader, segments)
        );
    }

    fn fill_gradient_plain(self, shader: &Shader, segments: &[Segment]) {
        self.fill_plain(|column, row| shader.color(column, row, segments));
    }

    /// Fills with the colour that `color_at` gives for each column and row.
    fn fill_plain(self, color_at: impl Fn(i32, i32) -> Pixel) {
        let width = self.area.width();
        for (index, row) in (self.area.top..self.area.bottom).enumerate() {
            let pixels = &mut self.pixels[index * self.pixel_stride..][..width];
            let coverage = &self.coverage[index * self.coverage_stride..];
            for ((pixel, &share), column) in pixels.iter_mut().zip(coverage).zip(self.area.left..) {
                if share > 0 {
                    *pixel = match color_at(column, row) {
                        color if share == 255 && color >> 24 == 255 => color,
                        color => pixel::over(pixel::scale(color, share.into()), *pixel),
                    };
                }
            }
        }
    }

    #[inline(always)]
    fn fill_solid_in_lanes<S: Simd>(self, simd: S, color: Pixel) {
        let source = Lanes::<S>::splat(simd, color);
        let is_opaque = color >> 24 == 255;
        self.for_each_covered_block(
            #[inline(always)]
            |_, _, coverage, pixels| {
                // The widest vectors blend a block in less time than a mispredicted branch takes.
                if Lanes::<S>::LEN < BLOCK && is_opaque && coverage == [255; BLOCK] {
                    *pixels = [color; BLOCK];
                    return;
                }
                for first in vectors::<S>(0..BLOCK) {
                    lay(simd, source, coverage, pixels, first);
                }
            },
        );
    }

    #[inline(always)]
    fn fill_gradient_in_lanes<S: Simd>(self, simd: S, shader: &Shader, segments: &[Segment]) {
        self.for_each_covered_block(
            #[inline(always)]
            |column, row, coverage, pixels| {
                for first in vectors::<S>(0..BLOCK) {
                    let source = shader.colors(simd, column + first as i32, row, segments);
                    lay(simd, source, coverage, pixels, first);
                }
            },
        );
    }

    /// Calls `paint` with the place, the coverage and the pixels of each block that has any coverage.
    #[inline(always)]
    fn for_each_covered_block(
        self,
        mut paint: impl FnMut(i32, i32, [u8; BLOCK], &mut [Pixel; BLOCK]),
    ) {
        let width = self.area.width();
        let padded_width = width.next_multiple_of(BLOCK);
        let last = padded_width / BLOCK - 1;
        // A row's last block runs on into the mask's next row, which must not count.
        let own_bytes = u128::MAX >> (8 * (padded_width - width));
        for row in 0..self.area.height() {
            let pixels = self.pixels[row * self.pixel_stride..][..padded_width]
                .as_chunks_mut()
                .0;
            let coverage = self.coverage[row * self.coverage_stride..][..padded_width]
                .as_chunks()
                .0;
            for (index, (pixels, &coverage)) in pixels.iter_mut().zip(coverage).enumerate() {
                let kept = if index == last { own_bytes } else { u128::MAX };
                let coverage = u128::from_le_bytes(coverage) & kept;
                if coverage != 0 {
                    let x = self.area.left + (index * BLOCK) as i32;
                    paint(
                        x,
                        self.area.top + row as i32,
                        coverage.to_le_bytes(),
                        pixels,
                    );
                }
            }
        }
    }
}

/// Lays `source` over the part of a block that starts at its pixel `first`.
#[inline(always)]
fn lay<S: Simd>(
    simd: S,
    source: Lanes<S>,
    coverage: [u8; BLOCK],
    pixels: &mut [Pixel; BLOCK],
    first: usize,
) {
    let source = block::scale::<S>(source, block::shares(simd, coverage, first));
    store(
        block::over::<S>(source, load(simd, pixels, first)),
        pixels,
        first,
    );
}
