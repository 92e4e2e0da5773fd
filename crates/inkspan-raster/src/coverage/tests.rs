use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use inkspan_outline::{Outline, Transform};
use inkspan_simd::{CpuToken, dispatch};

use super::contributions::Contributions;
use super::edges::EdgePage;
use super::grid::{Grid, PIXEL};
use super::packed::{cell_of, unpack};
use super::spans::{Span, Spans};
use super::vertices::Vertices;
use crate::placement::Placement;
use crate::samples::{outlines, plain, segments_of, vector_levels};
use crate::{Bounds, bounds};

const STRIDE: usize = 128;

fn flatten(outline: &Outline, scale: f32, cpu: CpuToken) -> (Vertices, Vec<Span>) {
    let segments = segments_of(outline, plain());
    let placement = Placement::of(Transform::scale(scale, scale)).unwrap();
    let (min, max) = placement.place_box(segments.min, segments.max);
    let grid = Grid::new(placement, bounds::enclose(min, max, u64::MAX).unwrap());
    let mut vertices = Vertices::default();
    vertices.clear();
    let mut spans = Spans::default();
    let mut edge_page = EdgePage::default();
    for (page, len) in segments.filled_pages() {
        let edges = edge_page.sort_on(cpu, page, len, segments.are_cubic);
        dispatch!(cpu, simd => spans.add_in_lanes(simd, &edges, grid), plain => spans.add(&edges, grid));
        let columns = edges.slanted;
        let added = if segments.are_cubic {
            dispatch!(cpu, simd => vertices.add_in_lanes::<_, 4>(simd, columns, grid), plain => vertices.add::<4>(columns, grid))
        } else {
            dispatch!(cpu, simd => vertices.add_in_lanes::<_, 3>(simd, columns, grid), plain => vertices.add::<3>(columns, grid))
        };
        added.unwrap();
    }
    vertices.pad(32);
    (vertices, spans.iter().collect())
}

/// The width and the area that the chords add to each cell, where that is anything.
fn cut(vertices: &Vertices, cpu: CpuToken, cells_wrap: bool) -> BTreeMap<u16, [i32; 2]> {
    let mut list = Contributions::default();
    dispatch!(
        cpu,
        simd => _ = list.cut_in_lanes(simd, vertices, STRIDE, None),
        plain => list.cut(vertices, STRIDE, cells_wrap)
    );
    let mut cells = BTreeMap::<u16, [i32; 2]>::new();
    for index in 0..list.len {
        let sums = cells.entry(cell_of(list.places[index])).or_default();
        let (width, above) = unpack(list.pieces[index]);
        sums[0] += width;
        sums[1] += above;
    }
    cells.retain(|_, sums| *sums != [0; 2]);
    cells
}

fn points(vertices: &Vertices) -> Vec<[i32; 3]> {
    let point = |index: usize| [vertices.x[index], vertices.to_x[index], vertices.y[index]];
    (0..vertices.len).map(point).collect()
}

/// The chord runs from (¾, ½) to (1½, 1¼). It meets the column border at y = ¾, and the row border
/// at x = 1¼. So each of its three pieces is ¼ wide, and their mean depths are ⅝, ⅞ and ⅛.
#[test]
fn one_chord_worked_by_hand() {
    let quarter = PIXEL / 4;
    let mut vertices = Vertices::default();
    vertices
        .x
        .reserve(2)
        .copy_from_slice(&[3 * quarter, 6 * quarter]);
    vertices
        .to_x
        .reserve(2)
        .copy_from_slice(&[6 * quarter, 6 * quarter]);
    vertices
        .y
        .reserve(2)
        .copy_from_slice(&[2 * quarter, 5 * quarter]);
    vertices.len = 2;
    vertices.pad(32);
    let piece = |eighths: i32| [quarter, quarter * eighths / 8];
    let expected = BTreeMap::from([(0, piece(5)), (1, piece(7)), (STRIDE as u16 + 1, piece(1))]);
    for cpu in vector_levels().chain([plain()]) {
        assert_eq!(cut(&vertices, cpu, true), expected, "{}", cpu.level());
    }
}

#[test]
fn every_chord_is_under_a_pixel_wide_and_tall() {
    for outline in outlines() {
        let (vertices, _) = flatten(&outline, 0.3, plain());
        for index in (0..vertices.len).filter(|&index| vertices.to_x[index] != vertices.x[index]) {
            assert!((vertices.to_x[index] - vertices.x[index]).abs() < PIXEL);
            assert!((vertices.y[index + 1] - vertices.y[index]).abs() < PIXEL);
        }
    }
}

#[test]
fn the_vector_passes_flatten_and_cut_as_the_plain_ones_do() {
    for (outline, scale) in outlines()
        .iter()
        .zip([0.02, 0.05, 0.11, 0.13].iter().cycle())
    {
        let (expected, expected_spans) = flatten(outline, *scale, plain());
        for cpu in vector_levels() {
            let (vertices, spans) = flatten(outline, *scale, cpu);
            assert_eq!(points(&vertices), points(&expected));
            assert_eq!(spans, expected_spans);
            for cells_wrap in [false, true] {
                assert_eq!(
                    cut(&vertices, cpu, cells_wrap),
                    cut(&expected, plain(), cells_wrap)
                );
            }
        }
    }
}

#[test]
fn the_dense_kernel_takes_over_past_two_segments_to_a_pixel() {
    let bounds = |width, height| Bounds {
        x: 0,
        y: 0,
        width,
        height,
    };
    assert!(!super::dense::is_dense(64 + 2 * 30, bounds(5, 6)));
    assert!(super::dense::is_dense(64 + 2 * 30 + 1, bounds(5, 6)));
    assert!(super::dense::is_dense(9000, bounds(256, 1)));
    assert!(!super::dense::is_dense(9000, bounds(257, 1)));
}
