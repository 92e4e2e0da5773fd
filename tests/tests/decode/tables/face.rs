//! The directory, and the tables that lead to a glyph.

use inkspan::Font;
use inkspan_tests::fonts::{FontBuilder, Glyph, Table, metrics_header};
use inkspan_tests::paths::{assert_glyph, assert_refused, rectangle};

use crate::fixtures::{advance, sized, square};

fn two_glyphs() -> FontBuilder {
    FontBuilder::new().glyphs([
        square().advance(500),
        Glyph::rectangle(0, 0, 30, 40).advance(600),
    ])
}

#[track_caller]
fn assert_draws(bytes: Vec<u8>) {
    let font = Font::new(bytes).unwrap();
    assert_glyph(&font, &[], 1, &sized(100.0, 100.0));
    assert_glyph(&font, &[], 2, &sized(30.0, 40.0));
}

fn refusal(bytes: Vec<u8>) -> String {
    Font::new(bytes).unwrap_err().to_string()
}

#[test]
fn both_kinds_of_loca_and_of_version_open() {
    assert_draws(two_glyphs().build());
    assert_draws(two_glyphs().short_loca().build());
    assert_draws(two_glyphs().version(b"true").build());
    assert_draws(two_glyphs().version(b"OTTO").build());
}

#[test]
fn order_checksums_search_fields_and_junk_do_not_matter() {
    let mut bytes = two_glyphs().build();
    bytes[6..12].fill(0xFF);
    let records = bytes[12..12 + 7 * 16].as_chunks_mut::<16>().0;
    records.reverse();
    records.iter_mut().for_each(|record| record[4..8].fill(0));
    bytes.extend(b"junk");
    assert_draws(bytes);
}

#[test]
fn maxima_are_not_trusted() {
    assert_draws(two_glyphs().edit(b"maxp", |maxp| maxp[6..].fill(0)).build());
}

#[test]
fn each_face_of_a_collection_has_its_own_glyphs() {
    let faces = [10, 20].map(|width| FontBuilder::new().glyph(Glyph::rectangle(0, 0, width, 5)));
    let bytes = FontBuilder::collection(&faces);
    assert_glyph(
        &Font::with_index(bytes.clone(), 0).unwrap(),
        &[],
        1,
        &sized(10.0, 5.0),
    );
    assert_glyph(
        &Font::with_index(bytes.clone(), 1).unwrap(),
        &[],
        1,
        &sized(20.0, 5.0),
    );
    assert!(
        Font::with_index(bytes, 2)
            .unwrap_err()
            .to_string()
            .contains("the file has 2")
    );
    assert!(
        Font::with_index(faces[0].build(), 1)
            .unwrap_err()
            .to_string()
            .contains("only face 0")
    );
}

#[test]
fn a_missing_or_impossible_table_is_named() {
    for tag in [b"head", b"maxp", b"hhea", b"hmtx", b"loca"] {
        let words = format!("table {} is missing", str::from_utf8(tag).unwrap());
        assert!(refusal(two_glyphs().without(tag).build()).contains(&words));
    }
    assert!(
        refusal(two_glyphs().units_per_em(0).build())
            .contains("table head is damaged: unitsPerEm is 0")
    );
    assert!(
        refusal(two_glyphs().edit(b"head", |head| head.truncate(50)).build())
            .contains("head is damaged")
    );
}

#[test]
fn a_file_that_is_cut_says_where() {
    let whole = two_glyphs().build();
    for length in [2, 8, 40] {
        assert!(
            refusal(whole[..length].to_vec()).contains("the file ends inside the table directory")
        );
    }
    assert!(
        refusal(whole[..whole.len() - 30].to_vec()).contains("the file ends inside table maxp")
    );

    // The last table of the file takes the place of `glyf`.
    let glyf = two_glyphs()
        .font()
        .table(inkspan::Tag::new(b"glyf"))
        .unwrap()
        .to_vec();
    let mut bytes = two_glyphs().without(b"glyf").table(b"zzzz", glyf).build();
    bytes[12 + 6 * 16..][..4].copy_from_slice(b"glyf");
    bytes.truncate(bytes.len() - 6);
    let font = Font::new(bytes).unwrap();
    assert_glyph(&font, &[], 1, &sized(100.0, 100.0));
    assert_refused(&font, &[], 2, "glyph 2: the file ends inside table glyf");
}

#[test]
fn the_last_offset_of_loca_may_be_wrong_or_missing_but_no_other() {
    assert_draws(
        two_glyphs()
            .edit(b"loca", |loca| loca[12..].fill(0x7F))
            .build(),
    );
    assert_draws(two_glyphs().edit(b"loca", |loca| loca.truncate(12)).build());
    assert_draws(
        two_glyphs()
            .short_loca()
            .edit(b"loca", |loca| loca.truncate(6))
            .build(),
    );
    let padded = two_glyphs()
        .glyph(Glyph::empty())
        .edit(b"glyf", |glyf| glyf.extend([0; 3]));
    assert_glyph(
        &padded.edit(b"loca", |loca| loca.truncate(16)).font(),
        &[],
        3,
        "",
    );
    let font = two_glyphs().edit(b"loca", |loca| loca.truncate(8)).font();
    assert_refused(&font, &[], 1, "table loca");
    assert_refused(&font, &[], 2, "table loca");
}

#[test]
fn a_glyph_past_the_last_is_refused() {
    assert_refused(&two_glyphs().font(), &[], 3, "no such glyph");
    assert_refused(&two_glyphs().font(), &[], u32::MAX, "no such glyph");
}

#[test]
fn glyphs_past_the_long_metrics_share_the_last_advance() {
    let long_only = Table::new().i16s([0, 0, 500, 0]);
    let font = |hmtx| {
        two_glyphs()
            .table(b"hhea", metrics_header(2))
            .table(b"hmtx", hmtx)
            .font()
    };
    let (whole, cut) = (font(long_only.clone().i16(7)), font(long_only));
    assert_eq!([advance(&whole, &[], 2), advance(&cut, &[], 2)], [500.0; 2]);
    assert_glyph(&whole, &[], 2, &rectangle(7.0, 0.0, 37.0, 40.0));
    assert_glyph(&cut, &[], 2, &sized(30.0, 40.0));
}
