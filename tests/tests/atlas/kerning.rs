use inkspan::atlas::{Atlas, Baker};
use inkspan::text::Typesetter;
use inkspan::{ErrorKind, Font, Renderer, Style, Transform};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::layout::{classes, coverage, layout_table, lookup};
use inkspan_tests::fonts::variations::{fvar, item_store};
use inkspan_tests::fonts::{FontBuilder, Table};
use inkspan_tests::sheets::{sans, serif};

use crate::{bake, blocks, try_bake};

pub(crate) const PAIR_ADJUSTMENT: u16 = 2;
const EXTENSION: u16 = 9;
const X_PLACEMENT: u16 = 1;
pub(crate) const X_ADVANCE: u16 = 4;
const X_ADVANCE_DEVICE: u16 = 0x40;

/// Format 1, with one first glyph. Each record is a second glyph and its values.
fn listed(first: u16, format: u16, records: &[&[i16]]) -> Table {
    let set = Table::new()
        .u16(records.len() as u16)
        .i16s(records.concat());
    Table::new()
        .u16(1)
        .offset(2, coverage(&[first]))
        .u16s([format, 0, 1])
        .offset(2, set)
}

/// Format 2, by which each of `firsts` kerns against every glyph.
pub(crate) fn against_all(firsts: &[u16], amount: i16) -> Table {
    let table = Table::new()
        .u16(2)
        .offset(2, coverage(firsts))
        .u16s([X_ADVANCE, 0]);
    table
        .offsets(2, [classes(&[]), classes(&[])])
        .u16s([1, 1])
        .i16(amount)
}

pub(crate) fn with_kerning(
    font: FontBuilder,
    script: &[u8; 4],
    lookups: Vec<Vec<Table>>,
) -> FontBuilder {
    let lookups = lookups
        .into_iter()
        .map(|subtables| lookup(PAIR_ADJUSTMENT, subtables))
        .collect();
    font.table(b"GPOS", layout_table(script, b"kern", lookups))
}

fn pairs(atlas: &Atlas) -> Vec<String> {
    atlas
        .kerning_pairs()
        .iter()
        .map(|pair| format!("{}{} {}", pair.left, pair.right, pair.amount))
        .collect()
}

/// In font units.
pub(crate) fn pairs_of(font: FontBuilder, text: &str) -> Vec<String> {
    pairs(&bake(Baker::new(), &font.font(), 1000.0, text))
}

#[test]
fn every_pair_kerns_as_the_shaper_has_it() {
    let text = "AFLPTVWYfkrvyJacdeoj.,-'17/АУГТдлΑΥΤ";
    let others = typst_assets::fonts()
        .step_by(4)
        .map(|bytes| Font::new(bytes).unwrap());
    let mut kerned = 0;
    for font in [sans(), serif()].into_iter().chain(others) {
        let strike = font.strike(40.0).build().unwrap();
        let atlas = Baker::new()
            .bake(&mut Renderer::new(), &strike, text.chars())
            .unwrap();
        let on = ["-liga", "-calt"]
            .into_iter()
            .fold(Typesetter::new(&strike), |on, off| {
                on.feature(off.parse().unwrap())
            });
        let off = on.clone().feature("-kern".parse().unwrap());
        let characters = || atlas.entries().iter().map(|entry| entry.character);
        // A typesetter does not kern between the letters of two scripts.
        let go_together = |&(a, b): &(char, char)| {
            !(a.is_alphabetic() && b.is_alphabetic()) || a as u32 >> 8 == b as u32 >> 8
        };
        for (left, right) in characters()
            .flat_map(|left| characters().map(move |right| (left, right)))
            .filter(go_together)
        {
            let pair = format!("{left}{right}");
            let [with, without] = [&on, &off].map(|setter| setter.layout(&pair).unwrap());
            // In Greek, one of the fonts swaps the apostrophe for a glyph that is not in the atlas.
            if !with
                .glyphs()
                .iter()
                .map(|placed| Some(placed.glyph))
                .eq(font.glyphs(&pair))
            {
                continue;
            }
            let (got, wanted) = (
                f64::from(atlas.kerning(left, right)),
                with.width() - without.width(),
            );
            assert!(
                (got - wanted).abs() < 1e-3,
                "{left}{right} in {:?}: {got}, not {wanted}",
                font.family_name()
            );
            kerned += usize::from(got != 0.0);
        }
    }
    assert!(kerned > 300, "{kerned}");
}

#[test]
fn the_first_subtable_wins_and_lookups_add_up() {
    let exceptions = listed(1, X_ADVANCE, &[&[1, 0], &[2, -50]]);
    let lookups = vec![
        vec![exceptions, against_all(&[1], -20), against_all(&[1], -900)],
        vec![listed(1, X_ADVANCE, &[&[3, 5]])],
    ];
    assert_eq!(
        pairs_of(with_kerning(blocks().map('Å', 2), b"latn", lookups), "ABCÅ"),
        ["AB -50", "AC -15", "AÅ -50"]
    );
}

#[test]
fn extensions_and_variations_apply() {
    let device = Table::new().u16s([0, 0, 0x8000]);
    let set = Table::new().u16s([1, 2]).i16(-40).offset(2, device);
    let varied = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16s([X_ADVANCE | X_ADVANCE_DEVICE, 0, 1])
        .offset(2, set);
    let extension = lookup(
        EXTENSION,
        vec![Table::new().u16s([1, PAIR_ADJUSTMENT]).offset(4, varied)],
    );
    let gdef = Table::new()
        .u16s([1, 3, 0, 0, 0, 0, 0])
        .offset(4, item_store(&[&[[0.0, 1.0, 1.0]]], &[&[-30]]));
    let font = (blocks()
        .table(b"GPOS", layout_table(b"DFLT", b"kern", vec![extension]))
        .table(b"GDEF", gdef))
    .table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 900.0)], &[]));
    let strike = font
        .font()
        .strike(1000.0)
        .variation("wght", 650.0)
        .build()
        .unwrap();
    assert_eq!(
        pairs(
            &Baker::new()
                .bake(&mut Renderer::new(), &strike, 'A'..='B')
                .unwrap()
        ),
        ["AB -55"]
    );
    assert_eq!(
        Typesetter::new(&strike).layout("AB").unwrap().glyphs()[1].x,
        440.0 - 55.0
    );
}

#[test]
fn right_to_left_pairs_are_listed_as_they_are_seen() {
    let alef_then_bet = listed(1, X_PLACEMENT | X_ADVANCE, &[&[2, -60, -60]]);
    let font = with_kerning(
        blocks().map('א', 1).map('ב', 2),
        b"hebr",
        vec![vec![alef_then_bet]],
    );
    assert_eq!(pairs_of(font, "אב"), ["\u{5D1}\u{5D0} -60"]);
}

#[test]
fn the_kern_table_serves_where_gpos_has_no_kerning() {
    let kern = Table::new()
        .u16s([0, 1, 0, 20, 1, 1, 6, 0, 0])
        .i16s([1, 2, -70]);
    let font = blocks().map('Б', 1).map('Г', 2).table(b"kern", kern);
    assert_eq!(pairs_of(font.clone(), "AB"), ["AB -70"]);
    let both = with_kerning(
        font,
        b"cyrl",
        vec![vec![listed(1, X_ADVANCE, &[&[2, -10]])]],
    );
    assert_eq!(
        (pairs_of(both.clone(), "AB"), pairs_of(both.clone(), "БГ")),
        (vec!["AB -70".into()], vec!["БГ -10".into()])
    );

    let wide = Style::new().transform(Transform::scale(2.0, 1.0));
    assert_eq!(
        pairs(&try_bake(Baker::new(), &both.font(), 100.0, wide, "AB").unwrap()),
        ["AB -14"]
    );
    assert!(
        bake(Baker::new().kerning(false), &both.font(), 100.0, "AB")
            .kerning_pairs()
            .is_empty()
    );
}

#[test]
fn the_number_of_pairs_has_a_limit() {
    let many: String = ('一'..).take(2048).collect();
    let font = many
        .chars()
        .fold(blocks(), |font, character| font.map(character, 1));
    let just_enough = with_kerning(font.clone(), b"DFLT", vec![vec![against_all(&[1], -5)]]).font();
    assert_eq!(
        bake(Baker::new(), &just_enough, 10.0, &many)
            .kerning_pairs()
            .len(),
        1 << 22
    );

    let not_against_b = listed(1, X_ADVANCE, &[&[2, 0]]);
    let subtables = vec![
        not_against_b,
        listed(2, X_ADVANCE, &[&[2, 9]]),
        against_all(&[1], -5),
    ];
    let one_more = with_kerning(font, b"DFLT", vec![subtables]).font();
    refused(
        try_bake(Baker::new(), &one_more, 10.0, Style::new(), &(many + "B")),
        ErrorKind::LimitExceeded,
        "4194304 pairs",
    );
}

#[test]
fn shared_subtables_cannot_take_endless_work() {
    // Every one of 1,000 lookups is the same, and has the same subtable 1,000 times.
    let subtables = Table::new()
        .u16s([PAIR_ADJUSTMENT, 0, 1000])
        .u16s([2006; 1000])
        .bytes(against_all(&[1], 1));
    let lookups = Table::new().u16(1000).u16s([2002; 1000]).bytes(subtables);
    let mut gpos = layout_table(b"DFLT", b"kern", vec![Table::new(); 1000]).build();
    gpos.truncate(usize::from(u16::from_be_bytes([gpos[8], gpos[9]])));
    let font = blocks()
        .table(b"GPOS", Table::new().bytes(gpos).bytes(lookups))
        .font();
    refused(
        try_bake(Baker::new(), &font, 10.0, Style::new(), "AB"),
        ErrorKind::LimitExceeded,
        "work of reading the kerning",
    );
}
