//! The paints of `COLR`, with results worked out by hand.

use inkspan::{Bitmap, ErrorKind, PixelFormat};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::color_samples::{BOTTOM, COLORS, FIRST, LEFT, SQUARE, painted, shapes};
use inkspan_tests::fonts::colr::*;
use inkspan_tests::fonts::variations::{fvar, item_store};

use crate::{BLUE, CLEAR, GREEN, RED, at, draw, first, place, strike};

fn drawn(paint: Table) -> Bitmap {
    first(&painted(Colr::new(), [paint])).unwrap()
}

fn in_square(fill: Table) -> Bitmap {
    drawn(glyph(SQUARE, fill))
}

/// A gradient whose `t` is 0 at the centre of column 0, and grows by a quarter in each column.
fn across(extend: u8, stops: &[Stop]) -> Bitmap {
    in_square(linear(color_line(extend, stops), [50, 0, 450, 0, 50, 100]))
}

const RED_TO_BLUE: [Stop; 2] = [(0.0, 0, 1.0), (1.0, 2, 1.0)];

#[test]
fn flat_layers_lie_over_each_other_and_a_graph_comes_before_them() {
    let flat = Colr::new().flat(FIRST, &[[LEFT, 0], [BOTTOM, 2]]);
    let bitmap = first(&shapes(1).table(b"COLR", flat.clone())).unwrap();
    assert_eq!((place(&bitmap), bitmap.advance()), ((0, -10, 10, 10), 10.0));
    assert_eq!(
        (bitmap.format(), bitmap.is_color()),
        (PixelFormat::Rgba, true)
    );
    assert_eq!(
        [(0, 9), (0, 0), (9, 9)].map(|(x, y)| at(&bitmap, x, y)),
        [RED, BLUE, CLEAR]
    );

    let both = first(&painted(flat, [glyph(SQUARE, solid(1, 1.0))])).unwrap();
    assert_eq!(at(&both, 0, 0), GREEN);
}

#[test]
fn alpha_is_straight_unless_premultiplied_is_asked_for() {
    let font = painted(Colr::new(), [glyph(SQUARE, solid(3, 1.5))]);
    assert_eq!(at(&first(&font).unwrap(), 0, 0), [255, 0, 0, 128]);
    let premultiplied = strike(&font, 10.0).to_builder().premultiplied(true);
    let bitmap = draw(&premultiplied.build().unwrap(), FIRST).unwrap();
    assert_eq!(
        (bitmap.format(), at(&bitmap, 0, 0)),
        (PixelFormat::RgbaPremultiplied, [128, 0, 0, 128])
    );
}

#[test]
fn the_foreground_and_the_palette_colour_only_their_own_parts() {
    let colr = Colr::new().flat(FIRST, &[[LEFT, 1], [BOTTOM, FOREGROUND]]);
    let builder = strike(&shapes(1).table(b"COLR", colr), 10.0).to_builder();
    let recolored = builder.clone().palette(1).foreground([0, 0, 255, 51]);
    let bitmap = draw(&recolored.build().unwrap(), FIRST).unwrap();
    assert_eq!(
        [at(&bitmap, 0, 9), at(&bitmap, 9, 0)],
        [COLORS[4], [0, 0, 255, 51]]
    );
    refused(
        builder.palette(2).build(),
        ErrorKind::InvalidArgument,
        "no palette 2: the font has 2",
    );
}

#[test]
fn extend_modes_take_their_period_from_the_stops() {
    let reds = |extend, stops: &[Stop]| {
        let bitmap = across(extend, stops);
        [0, 1, 3, 5, 7].map(|x| at(&bitmap, x, 0)[0])
    };
    assert_eq!(reds(PAD, &RED_TO_BLUE), [255, 191, 64, 0, 0]);
    assert_eq!(reds(77, &RED_TO_BLUE), [255, 191, 64, 0, 0]);
    assert_eq!(reds(REPEAT, &RED_TO_BLUE)[1..], [191, 64, 191, 64]);
    assert_eq!(reds(REFLECT, &RED_TO_BLUE), [255, 191, 64, 64, 191]);
    assert_eq!(
        reds(REFLECT, &[(1.5, 2, 1.0), (0.5, 0, 1.0)])[1..],
        [191, 191, 64, 64]
    );
}

#[test]
fn a_fading_stop_adds_none_of_its_hue() {
    assert_eq!(
        at(&across(PAD, &[(0.0, 0, 1.0), (1.0, 2, 0.0)]), 1, 0),
        [255, 0, 0, 191]
    );
}

#[test]
fn degenerate_stops_follow_the_specification() {
    let edge = [(0.625, 0, 1.0), (0.625, 1, 1.0), (0.625, 2, 1.0)];
    assert_eq!([2, 3].map(|x| at(&across(PAD, &edge), x, 0)), [RED, BLUE]);
    assert!(across(REPEAT, &edge).is_empty());
    assert!(across(PAD, &[]).is_empty());
    assert_eq!(at(&across(REFLECT, &edge[1..2]), 7, 0), GREEN);
}

#[test]
fn many_stops_give_the_pixels_of_few() {
    let mut stops = vec![(-1.0, 1, 1.0); 20];
    stops.extend((1..20).map(|index| (-0.05 * index as f32, 1, 1.0)));
    stops.extend(RED_TO_BLUE);
    assert_eq!(
        across(PAD, &stops).pixels()[4..40],
        across(PAD, &RED_TO_BLUE).pixels()[4..40]
    );
}

#[test]
fn a_linear_gradient_is_level_along_its_third_point() {
    let line = || color_line(PAD, &RED_TO_BLUE);
    let leaning = in_square(linear(line(), [0, 0, 400, 0, 100, 100]));
    assert_eq!(
        [at(&leaning, 1, 0), at(&leaning, 6, 5)],
        [[191, 0, 64, 255]; 2]
    );
    assert!(in_square(linear(line(), [0, 0, 400, 0, 800, 0])).is_empty());
}

#[test]
fn a_radial_gradient_has_no_mirror_image() {
    let circles = |circles| in_square(radial(color_line(PAD, &RED_TO_BLUE), circles));
    let round = circles([50, 50, 0, 50, 50, 2000]);
    assert_eq!(
        [at(&round, 0, 0), at(&round, 3, 4)],
        [RED, [191, 0, 64, 255]]
    );
    let cone = circles([500, 550, 0, 700, 550, 100]);
    assert_eq!(
        [(2, 5), (5, 9), (9, 5)].map(|(x, y)| at(&cone, x, y)),
        [CLEAR, CLEAR, BLUE]
    );
    let touching = circles([500, 500, 0, 600, 500, 100]);
    assert_eq!([at(&touching, 4, 9), at(&touching, 5, 9)], [CLEAR, BLUE]);
    assert!(
        circles([500, 500, 100, 500, 500, 100])
            .pixels()
            .iter()
            .all(|&byte| byte == 0)
    );
}

#[test]
fn a_sweep_runs_counter_clockwise_and_its_angles_are_not_swapped() {
    let swept =
        |extend, angles| in_square(sweep(color_line(extend, &RED_TO_BLUE), [500, 500], angles));
    let corners = |bitmap: Bitmap| [(9, 9), (0, 9), (0, 0)].map(|(x, y)| at(&bitmap, x, y)[0]);
    assert_eq!(corners(swept(PAD, [0.0, 180.0])), [191, 64, 0]);
    assert_eq!(corners(swept(PAD, [180.0, 0.0])), [64, 191, 255]);
    assert_eq!(corners(swept(PAD, [90.0, 90.0])), [255, 0, 0]);
    assert!(swept(REPEAT, [90.0, 90.0]).is_empty());
}

#[test]
fn a_composite_leaves_what_lies_beneath_it_unharmed() {
    const SRC_IN: u8 = 5;
    let inner = composite(
        glyph(LEFT, solid(0, 1.0)),
        SRC_IN,
        glyph(BOTTOM, solid(2, 1.0)),
    );
    let colr = Colr::new().layer_list([glyph(SQUARE, solid(1, 1.0)), inner]);
    let bitmap = first(&painted(colr, [layers(0, 2)])).unwrap();
    assert_eq!(
        [(0, 0), (9, 0), (0, 9)].map(|(x, y)| at(&bitmap, x, y)),
        [RED, GREEN, GREEN]
    );
}

#[test]
fn a_fill_has_ink_only_where_something_confines_it() {
    assert!(drawn(solid(0, 1.0)).is_empty());
    let tinted = |mode| drawn(composite(solid(0, 1.0), mode, glyph(LEFT, solid(2, 1.0))));
    assert!(tinted(3).is_empty());
    assert_eq!(
        (place(&tinted(5)), at(&tinted(5), 0, 0)),
        ((0, -10, 5, 10), RED)
    );

    // At this size, the box's right edge comes out a hair over 24.
    let boxed = painted(Colr::new().clip(FIRST, [0, 0, 600, 510]), [solid(0, 1.0)]);
    assert_eq!(
        place(&draw(&strike(&boxed, 40.000_004), FIRST).unwrap()),
        (0, -21, 24, 21)
    );
}

#[test]
fn an_inner_clip_box_moves_with_its_glyph_and_fades_no_edge_twice() {
    let colr = Colr::new().clip(FIRST + 1, [0, 0, 500, 500]);
    let paints = [
        translate(25, 0, color_glyph(FIRST + 1)),
        glyph(LEFT, solid(0, 1.0)),
    ];
    let bitmap = first(&painted(colr, paints)).unwrap();
    assert_eq!(place(&bitmap), (0, -5, 6, 5));
    assert_eq!([0, 1, 5].map(|x| at(&bitmap, x, 0)[3]), [191, 255, 64]);
}

#[test]
fn an_outline_far_larger_than_its_box_costs_only_the_box() {
    let huge = transform(
        [9000.0, 0.0, 0.0, 9000.0, 0.0, 0.0],
        glyph(SQUARE, solid(0, 1.0)),
    );
    let bitmap = first(&painted(Colr::new().clip(FIRST, [0, 0, 300, 200]), [huge])).unwrap();
    assert_eq!(bitmap.pixels(), RED.repeat(6));
}

#[test]
fn cycles_unknown_paints_and_flat_transforms_are_skipped() {
    let colr = Colr::new().layer_list([
        color_glyph(FIRST),
        Table::new().u8(99),
        transform([1.0, 1.0, 1.0, 1.0, 0.0, 0.0], glyph(SQUARE, solid(1, 1.0))),
        color_glyph(FIRST + 1),
        translate(500, 0, color_glyph(FIRST + 1)),
    ]);
    let bitmap = first(&painted(colr, [layers(0, 5), glyph(LEFT, solid(3, 1.0))])).unwrap();
    assert_eq!(bitmap.pixels(), COLORS[3].repeat(100));
}

#[test]
fn damage_is_an_error_that_names_the_glyph() {
    refused(
        first(&painted(Colr::new(), [layers(0, 1)])),
        ErrorKind::Malformed,
        "glyph 6: table COLR",
    );
}

#[test]
fn paints_stops_and_clip_boxes_vary() {
    let rows: [&[i16]; 8] = [&[400], &[-200], &[0], &[-16384], &[0], &[0], &[0], &[-800]];
    let line = Table::new()
        .u8(PAD)
        .u16(1)
        .f2dot14(0.0)
        .u16(0)
        .f2dot14(1.0)
        .u32(2);
    let fill = paint(5, line).i16s([0, 0, 100, 0, 0, 100]).u32(u32::MAX);
    let colr = Colr::new()
        .store(item_store(&[&[[0.0, 1.0, 1.0]]], &rows))
        .clip_table(FIRST, Table::new().u8(2).i16s([0, -500, 1000, 1000]).u32(4));
    let font = painted(colr, [paint(15, glyph(LEFT, fill)).i16s([0, 0]).u32(0)])
        .table(b"fvar", fvar(&[(b"wght", 0.0, 0.0, 100.0)], &[]));
    assert_eq!(first(&font).unwrap().pixels(), RED.repeat(50));
    let halfway = strike(&font, 10.0).to_builder().variation("wght", 50.0);
    let bitmap = draw(&halfway.build().unwrap(), FIRST).unwrap();
    assert_eq!(
        (place(&bitmap), at(&bitmap, 2, 0)),
        ((2, -6, 5, 7), [255, 0, 0, 128])
    );
}
