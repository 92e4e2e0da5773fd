//! Kerning in the formats of the beyond-64k extension, with 24-bit glyph ids and 32-bit offsets.

use inkspan::text::Typesetter;
use inkspan_tests::fonts::layout::{classes, coverage, layout_lists, lookup};
use inkspan_tests::fonts::{FontBuilder, Table};

use crate::blocks;
use crate::kerning::{PAIR_ADJUSTMENT, X_ADVANCE, against_all, pairs_of, with_kerning};

/// This number equals 2, which is the glyph B, if it is cut to 16 bits.
const BEYOND: usize = 0x1_0002;

/// A table's format, and then its 24-bit fields.
fn wide(format: u16, fields: &[usize]) -> Table {
    let table = Table::new().u16(format);
    fields
        .iter()
        .fold(table, |table, &field| table.uint(3, field))
}

/// Asserts the pairs among A, B and C, and that the shaper kerns just those.
#[track_caller]
fn assert_pairs(font: FontBuilder, wanted: &[&str]) {
    let strike = font.font().strike(1000.0).build().unwrap();
    let width = |text: &str| Typesetter::new(&strike).layout(text).unwrap().width();
    let mut shaped = Vec::new();
    for pair in ["AA", "AB", "AC", "BA", "BB", "BC", "CA", "CB", "CC"] {
        let amount = (width(pair) - 2.0 * width("A")).round();
        if amount != 0.0 {
            shaped.push(format!("{pair} {amount}"));
        }
    }
    assert_eq!(pairs_of(font, "ABC"), wanted);
    assert_eq!(shaped, wanted, "the shaper");
}

/// A font in which the glyph with coverage index n kerns against A by -10 (n + 1).
fn covering(first_glyphs: Table) -> FontBuilder {
    let sets = [-10, -20, -30].map(|amount| Table::new().u16s([1, 1]).i16(amount));
    let subtable = Table::new()
        .u16(1)
        .offset(2, first_glyphs)
        .u16s([X_ADVANCE, 0, 3])
        .offsets(2, sets);
    with_kerning(blocks(), b"latn", vec![vec![subtable]])
}

/// A font in which A kerns against the glyphs of class n by -10 n.
fn classifying(second_classes: Table) -> FontBuilder {
    let subtable = Table::new()
        .u16(2)
        .offset(2, coverage(&[1]))
        .u16s([X_ADVANCE, 0])
        .offsets(2, [classes(&[]), second_classes])
        .u16s([1, 3])
        .i16s([0, -10, -20]);
    with_kerning(blocks(), b"latn", vec![vec![subtable]])
}

#[test]
fn coverage_format_3_lists_glyphs() {
    assert_pairs(covering(wide(3, &[3, 1, 3, BEYOND])), &["AA -10", "CA -20"]);
}

#[test]
fn coverage_format_4_has_ranges() {
    let ranges = wide(4, &[2, 2, 3, 0, BEYOND, BEYOND, 2]);
    assert_pairs(covering(ranges), &["BA -10", "CA -20"]);
    let ranges = wide(4, &[2, 1, 1, 0, 3, BEYOND, 1]);
    assert_pairs(covering(ranges), &["AA -10", "CA -20"]);
}

#[test]
fn class_format_3_lists_classes() {
    assert_pairs(classifying(wide(3, &[2, 2, 2, 1])), &["AB -20", "AC -10"]);
    assert_pairs(classifying(wide(3, &[BEYOND, 1, 1])), &[]);
    assert_pairs(classifying(wide(3, &[1, 2, 1, BEYOND])), &["AA -10"]);
}

#[test]
fn class_format_4_has_ranges() {
    let ranges = wide(4, &[2, 1, 1]).u16(2).uint(3, 3).uint(3, BEYOND).u16(1);
    assert_pairs(classifying(ranges), &["AA -20", "AC -10"]);
}

#[test]
fn a_table_with_too_few_records_is_passed_over() {
    for font in [
        covering(wide(3, &[BEYOND, 1, 2])),
        covering(wide(4, &[BEYOND, 1, 1, 0, 2, 2, 1])),
        classifying(wide(3, &[1, BEYOND, 1, 1])),
        classifying(wide(4, &[BEYOND, 1, 1]).u16(1).bytes([0xFF; 8])),
    ] {
        assert!(pairs_of(font, "ABC").is_empty());
    }
}

/// Puts 64 KiB after `table`, so that whatever follows needs a 32-bit offset.
fn padded(table: Table) -> Table {
    Table::new().bytes(table).bytes(vec![0; 1 << 16])
}

/// Lists by which A kerns against every glyph.
fn lists(amount: i16, offset_size: usize) -> [Table; 3] {
    let lookups = vec![lookup(PAIR_ADJUSTMENT, vec![against_all(&[1], amount)])];
    layout_lists(b"latn", b"kern", lookups, offset_size)
}

#[test]
fn gpos_1_2_can_have_only_long_offsets() {
    let gpos = Table::new()
        .u16s([1, 2, 0, 0, 0])
        .u32(0)
        .offsets(4, lists(-7, 4).map(padded));
    assert_pairs(blocks().table(b"GPOS", gpos), &["AA -7", "AB -7", "AC -7"]);
}

#[test]
fn a_long_offset_in_gpos_wins_unless_it_is_null_or_the_version_is_older() {
    let font = |minor_version, long_lookups: Option<Table>| {
        let gpos = Table::new()
            .u16s([1, minor_version])
            .offsets(2, lists(-5, 2))
            .u32s([0; 3])
            .optional_offset(4, long_lookups);
        blocks().table(b"GPOS", gpos)
    };
    let [_, _, long_lookups] = lists(-7, 4);
    assert_pairs(
        font(2, Some(long_lookups.clone())),
        &["AA -7", "AB -7", "AC -7"],
    );
    assert_pairs(font(2, None), &["AA -5", "AB -5", "AC -5"]);
    assert_pairs(font(1, Some(long_lookups)), &["AA -5", "AB -5", "AC -5"]);
}

#[test]
fn a_long_offset_in_gdef_wins_unless_it_is_null_or_the_version_is_older() {
    const IGNORE_LIGATURES: u16 = 0x0004;
    const LIGATURE: u16 = 2;
    let font = |minor_version, long_classes: Option<Table>| {
        let lookup = Table::new()
            .u16s([PAIR_ADJUSTMENT, IGNORE_LIGATURES, 1])
            .offset(2, against_all(&[1], -5));
        let lists = layout_lists(b"latn", b"kern", vec![lookup], 2);
        let gpos = Table::new().u16s([1, 0]).offsets(2, lists);
        let gdef = Table::new()
            .u16s([1, minor_version])
            .offset(2, padded(classes(&[0, 0, LIGATURE])))
            .u16s([0; 4])
            .u32(0)
            .optional_offset(4, long_classes)
            .u32s([0; 4]);
        blocks().table(b"GPOS", gpos).table(b"GDEF", gdef)
    };
    let c_is_ligature = || Some(classes(&[0, 0, 0, LIGATURE]));
    assert_pairs(font(4, c_is_ligature()), &["AA -5", "AB -5"]);
    assert_pairs(font(4, None), &["AA -5", "AC -5"]);
    assert_pairs(font(3, c_is_ligature()), &["AA -5", "AC -5"]);
}
