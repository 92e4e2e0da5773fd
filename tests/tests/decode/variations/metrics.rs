//! How metrics vary: `HVAR`, `VVAR` and `MVAR`.

use inkspan::{GlyphId, Renderer};
use inkspan_decode::{Face, Location, Tag};
use inkspan_tests::fonts::variations::{
    Tent, Tuple, glyph_variations, gvar, item_store, item_store_of,
};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table, metrics_header};
use inkspan_tests::paths::unscaled_strike;

use crate::fixtures::{advance, square, two_axes};

const REGIONS: &[&[Tent]] = &[&[[0.0, 1.0, 1.0], [0.0; 3]], &[[0.0; 3], [0.0, 1.0, 1.0]]];
const AT: &[(&str, f32)] = &[("wdth", 0.5), ("hght", 0.25)];

/// Three squares. The phantom points of the first add 20 to its width and 35 to its height at `AT`.
fn squares() -> FontBuilder {
    let phantoms = glyph_variations(
        &[5, 6, 7],
        &[Tuple::new(&[1.0, 0.0], &[(40, 0), (0, 10), (0, -60)])],
    );
    two_axes()
        .glyphs([square(), square(), square()])
        .table(b"gvar", gvar(2, &[], [phantoms]))
}

/// An `HVAR`, or a `VVAR`.
fn advances(store: Table, map: Option<Table>) -> Table {
    Table::new()
        .u16s([1, 0])
        .offset(4, store)
        .optional_offset(4, map)
        .u32s([0; 3])
}

fn widths(hvar: Table) -> [f32; 3] {
    let font = squares().table(b"HVAR", hvar).font();
    [1, 2, 3].map(|glyph| advance(&font, AT, glyph))
}

#[test]
fn hvar_takes_the_place_of_phantom_points() {
    assert_eq!(advance(&squares().font(), AT, 1), 1020.0);
    let rows: &[&[i16]] = &[&[0, 0], &[101, 40], &[-400, 0]];
    assert_eq!(
        widths(advances(item_store(REGIONS, rows), None)),
        [1060.5, 800.0, 1000.0]
    );
}

#[test]
fn a_map_chooses_subtable_and_row_and_its_last_entry_goes_on() {
    let word_and_byte = Table::new()
        .u16s([2, 1, 2])
        .u16s([1, 0])
        .i16(0)
        .i8(0)
        .i16(400)
        .i8(-2);
    let long_and_word = Table::new()
        .u16s([1, 0x8001, 2])
        .u16s([0, 1])
        .i32(100_000)
        .i16(-400);
    let store = item_store_of(REGIONS, [word_and_byte, long_and_word]);
    // Entries of one byte with one bit for the row, and of three bytes with 12.
    let short_map = Table::new().u8s([0, 0x00]).u16(3).u8s([0, 0b01, 0b10]);
    let long_map = Table::new()
        .u8s([1, 0x2B])
        .u32(3)
        .uint(3, 0)
        .uint(3, 0x0001)
        .uint(3, 0x1000);
    for map in [short_map, long_map] {
        assert_eq!(
            widths(advances(store.clone(), Some(map))),
            [1099.0, 50_900.0, 50_900.0]
        );
    }
}

#[test]
fn an_axis_whose_tent_is_invalid_is_ignored() {
    for tent in [[0.9, 0.8, 1.0], [0.0, 1.0, 0.9], [-1.0, 1.0, 1.0]] {
        let store = item_store(&[&[tent, [0.0, 1.0, 1.0]]], &[&[0], &[100]]);
        assert_eq!(widths(advances(store, None))[0], 1025.0);
    }
}

#[test]
fn vertical_advances_vary_by_vvar_or_by_phantom_points() {
    let height = |font: &FontBuilder, at| {
        let metrics =
            Renderer::new().vertical_metrics(&unscaled_strike(&font.font(), at), GlyphId::new(1));
        metrics.unwrap().map(|metrics| metrics.advance)
    };
    assert_eq!(height(&squares(), AT), None);
    let upright = squares()
        .table(b"vhea", metrics_header(1))
        .table(b"vmtx", Table::new().i16s([900, 0, 0]));
    assert_eq!(
        [height(&upright, &[]), height(&upright, AT)],
        [Some(900.0), Some(935.0)]
    );
    let vvar = advances(item_store(REGIONS, &[&[0, 0], &[10, 8]]), None);
    assert_eq!(height(&upright.table(b"VVAR", vvar), AT), Some(907.0));
}

#[test]
fn a_component_lends_no_vertical_metrics() {
    let taller =
        |bottom: u16, by: i32| glyph_variations(&[bottom], &[Tuple::new(&[1.0, 0.0], &[(0, -by)])]);
    let lends = Component::at(1, 0, 0).flags(Component::USE_MY_METRICS);
    let font = two_axes()
        .glyphs([square(), Glyph::composite([lends])])
        .table(b"gvar", gvar(2, &[], [taller(7, 500), taller(4, 60)]))
        .table(b"vhea", metrics_header(3))
        .table(b"vmtx", Table::new().i16s([0, 0, 900, 10, 1200, 40]))
        .font();
    for (at, advance) in [(&[][..], 1200.0), (AT, 1230.0)] {
        let metrics =
            Renderer::new().vertical_metrics(&unscaled_strike(&font, at), GlyphId::new(2));
        let metrics = metrics.unwrap().unwrap();
        assert_eq!((metrics.advance, metrics.top_bearing), (advance, 40.0));
    }
}

#[test]
fn mvar_gives_a_delta_for_each_tag() {
    let records = Table::new()
        .bytes(b"hasc")
        .u16s([0, 1, 0])
        .bytes(b"xhgt")
        .u16s([0, 0, 0]);
    let store = item_store(REGIONS, &[&[10, 0], &[0, -50]]);
    let bytes = two_axes()
        .table(
            b"MVAR",
            Table::new()
                .u16s([1, 0, 0, 10, 2])
                .offset(2, store)
                .bytes(records),
        )
        .build();
    let face = Face::parse(&bytes, 0).unwrap();
    let location = Location::new(
        &face,
        &[(Tag::new(b"wdth"), 0.5), (Tag::new(b"hght"), 0.25)],
    )
    .unwrap();
    let deltas = [b"hasc", b"xhgt", b"cpht"].map(|tag| face.metric_delta(Tag::new(tag), &location));
    assert_eq!(deltas, [-12.5, 5.0, 0.0]);
}
