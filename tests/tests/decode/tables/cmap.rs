//! Each format of `cmap`, and the choice between subtables.

use inkspan::{Font, GlyphId};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::{sheets, survey};

const UNICODE: (u16, u16) = (3, 1);

/// A font of 100 glyphs.
fn font(subtables: &[((u16, u16), Table)]) -> Font {
    let header = Table::new().u16(0).uint(2, subtables.len());
    let cmap = subtables
        .iter()
        .cloned()
        .fold(header, |cmap, ((platform, encoding), subtable)| {
            cmap.u16s([platform, encoding]).offset(4, subtable)
        });
    FontBuilder::new()
        .glyphs(vec![Glyph::empty(); 99])
        .table(b"cmap", cmap)
        .font()
}

/// Asserts that the font lists just these characters, and that their neighbours are not found either.
#[track_caller]
fn assert_maps(font: &Font, expected: &[(char, u32)]) {
    assert_eq!(
        font.chars()
            .map(|(character, glyph)| (character, glyph.get()))
            .collect::<Vec<_>>(),
        expected
    );
    let around = |&(character, _): &(char, u32)| {
        u32::from(character).saturating_sub(1)..=u32::from(character) + 1
    };
    for character in expected.iter().flat_map(around).filter_map(char::from_u32) {
        let glyph = expected
            .iter()
            .find(|pair| pair.0 == character)
            .map(|pair| GlyphId::new(pair.1));
        assert_eq!(font.glyph(character), glyph, "{character:?}");
    }
}

/// Its length is left at 0, as are those of the other formats: a reader must not rely on it.
fn format_0(language: u16, glyphs: &[(u8, u8)]) -> Table {
    let glyph = |byte| {
        glyphs
            .iter()
            .find(|pair| pair.0 == byte)
            .map_or(0, |pair| pair.1)
    };
    Table::new()
        .u16s([0, 0, language])
        .u8s((0..=255).map(glyph))
}

fn format_6(first: u16, glyphs: &[u16]) -> Table {
    Table::new()
        .u16s([6, 0, 0, first, glyphs.len() as u16])
        .u16s(glyphs.iter().copied())
}

fn long_header(format: u16) -> Table {
    Table::new().u16s([format, 0]).u32s([0, 0])
}

fn groups(groups: &[[u32; 3]]) -> Table {
    Table::new().uint(4, groups.len()).u32s(groups.concat())
}

#[test]
fn formats_that_list_each_glyph() {
    assert_maps(
        &font(&[(UNICODE, format_0(0, &[(b'A', 1), (0xFF, 2)]))]),
        &[('A', 1), ('ÿ', 2)],
    );
    assert_maps(
        &font(&[(UNICODE, format_6(0x3B1, &[4, 0, 5]))]),
        &[('α', 4), ('γ', 5)],
    );
    let format_10 = long_header(10).u32s([0x1F600, 2]).u16s([7, 8]);
    assert_maps(&font(&[(UNICODE, format_10)]), &[('😀', 7), ('😁', 8)]);
}

#[test]
fn format_2_has_codes_of_one_byte_and_of_two() {
    let keys = (0..256).map(|byte| if byte == 0x4E { 8 } else { 0 });
    let subheaders = [[0x4D, 2, 0, 10], [0x01, 2, 10, 6]].concat();
    let format_2 = Table::new()
        .u16s([2, 0, 0])
        .u16s(keys)
        .u16s(subheaders)
        .u16s([1, 2, 3, 0]);
    assert_maps(&font(&[(UNICODE, format_2)]), &[('M', 1), ('\u{4E01}', 13)]);
}

#[test]
fn format_4_has_deltas_and_lists() {
    let format_4 = Table::new()
        .u16s([4, 0, 0, 8, 0, 0, 0]) // Four segments, and no search fields.
        .u16s([0x42, 0x63, 0x70, 0xFFFF, 0]) // Ends, and padding.
        .u16s([0x41, 0x61, 0x70, 0xFFFF]) // Starts.
        .i16s([-0x40, 10, 0, 1]) // Deltas.
        .u16s([0, 6, 0xFFFF, 0]) // Offsets.
        .u16s([5, 0, 6]);
    assert_maps(
        &font(&[(UNICODE, format_4)]),
        &[('A', 1), ('B', 2), ('a', 15), ('c', 16)],
    );
}

#[test]
fn formats_of_groups() {
    let two = groups(&[[0x41, 0x42, 3], [0x10_FFFF, 0x10_FFFF, 9]]);
    let with = |header: Table| font(&[(UNICODE, header.bytes(two.clone()))]);
    assert_maps(
        &with(long_header(8).bytes([0; 8192])),
        &[('A', 3), ('B', 4), (char::MAX, 9)],
    );
    assert_maps(
        &with(long_header(12)),
        &[('A', 3), ('B', 4), (char::MAX, 9)],
    );
    assert_maps(
        &with(long_header(13)),
        &[('A', 3), ('B', 3), (char::MAX, 9)],
    );
}

#[test]
fn groups_that_repeat_and_overshoot_list_each_character_once() {
    let everything = groups(&[[0, u32::MAX, 0]; 10_000]);
    let font = font(&[(UNICODE, long_header(12).bytes(everything))]);
    assert_eq!(font.char_ranges().collect::<Vec<_>>(), ['\u{1}'..='\u{63}']);
}

#[test]
fn variation_sequences() {
    let usual = Table::new().u32(1).uint(3, 0x41).u8(1);
    let own = Table::new().u32(1).uint(3, 0x43).u16(9);
    let format_14 = Table::new()
        .u16(14)
        .u32s([0, 1])
        .uint(3, 0xFE00)
        .offset(4, usual)
        .offset(4, own);
    let font = font(&[
        ((0, 5), format_14),
        (UNICODE, format_6(0x41, &[1, 2, 3, 4])),
    ]);
    let with = |selector| {
        ['A', 'B', 'C', 'D'].map(|letter| font.variant_glyph(letter, selector).map(GlyphId::get))
    };
    assert_eq!(with('\u{FE00}'), [Some(1), Some(2), Some(9), None]);
    assert_eq!(with('\u{FE01}'), [None; 4]);
}

#[test]
fn macintosh_codes_are_converted() {
    let with = |language| {
        font(&[(
            (1, 0),
            format_0(language, &[(b'A', 1), (0x8E, 2), (0xDB, 3), (0xFF, 4)]),
        )])
    };
    assert_maps(&with(0), &[('A', 1), ('é', 2), ('ˇ', 4), ('€', 3)]);
    assert_maps(&with(18), &[('A', 1), ('é', 2), ('ğ', 3), ('ˇ', 4)]);
}

#[test]
fn a_symbol_font_may_have_a_unicode_map_too() {
    let unicode = ((0, 3), format_6(0xF041, &[1, 2]));
    let symbols = ((3, 0), format_6(0xF042, &[9, 3]));
    assert_maps(
        &font(&[unicode.clone(), symbols]),
        &[
            ('A', 1),
            ('B', 2),
            ('C', 3),
            ('\u{F041}', 1),
            ('\u{F042}', 2),
            ('\u{F043}', 3),
        ],
    );
    // An icon font has the same characters, but they stand for no letters.
    assert_maps(&font(&[unicode]), &[('\u{F041}', 1), ('\u{F042}', 2)]);
}

#[test]
fn national_encodings_are_converted() {
    for (ids, code, character) in [
        (&[(3, 2), (1, 1)][..], 0x93FA, '日'),
        (&[(3, 2)], 0xB1, 'ｱ'),
        (&[(3, 3), (1, 25)], 0xD6D0, '中'),
        (&[(3, 4), (1, 2)], 0xA4A4, '中'),
        (&[(3, 5), (1, 3)], 0xC7D1, '한'),
        (&[(3, 6)], 0xD065, '한'),
        (&[(3, 6)], 0xD3BD, '힣'),
    ] {
        for &id in ids {
            let national = (id, format_6(code, &[7]));
            let roman = ((1, 0), format_0(0, &[(b'A', 1)]));
            assert_maps(
                &font(&[roman, national.clone()]),
                &[('A', 1), (character, 7)],
            );
            assert_maps(
                &font(&[(UNICODE, format_6(0x42, &[2])), national]),
                &[('B', 2)],
            );
        }
    }
}

#[test]
fn the_best_subtable_that_can_be_read_wins() {
    let ids = [(3, 10), (0, 4), (3, 1), (0, 3), (3, 0), (1, 0)];
    let mut subtables: Vec<_> = ids
        .into_iter()
        .zip(1..)
        .map(|(id, glyph)| (id, format_6(0x41, &[glyph])))
        .collect();
    for best in 0..ids.len() {
        let reversed: Vec<_> = subtables.iter().rev().cloned().collect();
        for font in [font(&subtables), font(&reversed)] {
            assert_eq!(font.glyph('A'), Some(GlyphId::new(best as u32 + 1)));
        }
        subtables[best].1 = Table::new().u16s([99; 8]);
    }
    assert_maps(&font(&subtables), &[]);
    assert_maps(&FontBuilder::new().without(b"cmap").font(), &[]);
}

#[test]
fn a_real_font_maps_as_in_skrifa() {
    let font = sheets::sans();
    assert_eq!(survey::differing_chars(&font), [' '; 0]);
    assert!(
        font.char_ranges()
            .flatten()
            .eq(font.chars().map(|(character, _)| character))
    );
    assert_eq!(
        font.glyphs("A字").collect::<Vec<_>>(),
        [Some(GlyphId::new(36)), None]
    );
}
