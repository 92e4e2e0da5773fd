//! A character has the same glyph, advance and kerning in every output.

use inkspan::atlas::{Atlas, Baker};
use inkspan::gly::{self, GlyFont};
use inkspan::text::Typesetter;
use inkspan::{ErrorKind, Font, GlyphId, Renderer, Strike, Style, Transform};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::features::{LayoutBuilder, axis_range, counted, substitution};
use inkspan_tests::fonts::kern::{MICROSOFT_HEADER, kern_table, pair_list};
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};
use inkspan_tests::fonts::variations::{fvar, item_store};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::sheets::{sans, serif};

use crate::kerning::{PAIR_ADJUSTMENT, against_all, pairs_of, with_kerning};
use crate::{bake, blocks, try_bake};

const WIDE: u16 = 4;

/// The blocks with a weight axis, and a fourth glyph that is 900 units wide.
fn variable() -> FontBuilder {
    blocks()
        .glyph(Glyph::rectangle(100, 0, 800, 200).advance(900))
        .table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 900.0)], &[]))
}

fn atlas_of(strike: &Strike, text: &str) -> Atlas {
    Baker::new()
        .bake(&mut Renderer::new(), strike, text.chars())
        .unwrap()
}

/// The advance of a character in a text, an atlas and a gly file.
fn advances(strike: &Strike, character: char) -> [f32; 3] {
    let text = character.to_string();
    let baked = gly::Baker::new()
        .bake(&mut Renderer::new(), strike, [character])
        .unwrap();
    let file = GlyFont::new(baked.bytes()).unwrap();
    [
        Typesetter::new(strike).layout(&text).unwrap().width() as f32,
        atlas_of(strike, &text).entry(character).unwrap().advance,
        file.glyph(character).unwrap().advance().into(),
    ]
}

#[test]
fn the_required_variation_applies_and_the_character_map_stays_plain() {
    let gsub = LayoutBuilder::new()
        .lookup(substitution(1, WIDE))
        .feature(b"rvrn", &[])
        .script(b"DFLT", None, &[0])
        .variation(axis_range(0.5, 1.0), 0, &[0]);
    let font = variable().table(b"GSUB", gsub.build()).font();
    let at = |weight| {
        font.strike(100.0)
            .variation("wght", weight)
            .build()
            .unwrap()
    };
    assert_eq!(advances(&at(600.0), 'A'), [44.0; 3]);
    assert_eq!(advances(&at(900.0), 'A'), [90.0; 3]);
    assert_eq!(at(900.0).substitute(GlyphId::new(1)), WIDE.into());
    assert_eq!(font.glyph('A'), Some(GlyphId::new(1)));
}

#[test]
fn many_variation_regions_take_no_substitution_away() {
    let gsub = layout_table(b"DFLT", b"rvrn", vec![substitution(1, WIDE)]);
    let regions = vec![&[[0.0, 1.0, 1.0]][..]; 4096];
    let gdef = Table::new()
        .u16s([1, 3, 0, 0, 0, 0, 0])
        .offset(4, item_store(&regions, &[]));
    let font = variable().table(b"GSUB", gsub).table(b"GDEF", gdef).font();
    let strike = font.strike(100.0).variation("wght", 900.0).build().unwrap();
    assert_eq!(strike.glyph('A'), Some(WIDE.into()));
}

#[test]
fn a_strikes_features_apply_in_every_output() {
    let gsub = layout_table(b"DFLT", b"tnum", vec![substitution(1, WIDE)]);
    let narrower = Table::new()
        .u16(1)
        .offset(2, coverage(&[2]))
        .u16(4)
        .i16(-140);
    let gpos = layout_table(b"DFLT", b"palt", vec![lookup(1, vec![narrower])]);
    let font = variable().table(b"GSUB", gsub).table(b"GPOS", gpos).font();
    let plain = font.strike(100.0);
    let on = plain.clone().feature("tnum", 1).feature("palt", 1);
    let off = on.clone().feature("tnum", 0).build().unwrap();
    let on = on.build().unwrap();
    assert_eq!(
        [advances(&on, 'A'), advances(&on, 'B')],
        [[90.0; 3], [30.0; 3]]
    );
    assert_eq!(advances(&off, 'A'), [44.0; 3]);
    refused(
        plain.feature("tabular", 1).build(),
        ErrorKind::InvalidArgument,
        "'tabular'",
    );
}

#[test]
fn a_features_value_picks_an_alternate() {
    let alternates = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16(1)
        .offset(2, counted(&[2, WIDE]));
    let gsub = layout_table(b"DFLT", b"salt", vec![lookup(3, vec![alternates])]);
    let font = variable().table(b"GSUB", gsub).font();
    for (value, glyph, advance) in [(1, 2, 44.0), (2, WIDE, 90.0), (3, 1, 44.0)] {
        let strike = font.strike(100.0).feature("salt", value).build().unwrap();
        assert_eq!(strike.glyph('A'), Some(glyph.into()));
        assert_eq!(advances(&strike, 'A'), [advance; 3]);
    }
}

#[test]
fn every_character_of_real_fonts_has_the_shapers_glyph() {
    let others = typst_assets::fonts()
        .step_by(5)
        .map(|bytes| Font::new(bytes).unwrap());
    let mut substituted = 0;
    for font in [sans(), serif()].into_iter().chain(others) {
        let strike = font
            .strike(20.0)
            .feature("smcp", 1)
            .feature("salt", 1)
            .build()
            .unwrap();
        let typesetter = Typesetter::new(&strike);
        for (character, plain) in font.chars().filter(|(one, _)| one.is_alphanumeric()) {
            let layout = typesetter.layout(&character.to_string()).unwrap();
            // A character that the font takes apart into several glyphs keeps its own.
            if let [placed] = layout.glyphs() {
                assert_eq!(strike.glyph(character), Some(placed.glyph), "{character:?}");
                substituted += usize::from(placed.glyph != plain);
            }
        }
    }
    assert!(substituted > 300, "{substituted}");
}

#[test]
fn kerning_follows_feature_variations_and_the_required_feature() {
    let kerning = |amount| lookup(PAIR_ADJUSTMENT, vec![against_all(&[1], amount)]);
    let gpos = LayoutBuilder::new()
        .lookup(kerning(-50))
        .lookup(kerning(-250))
        .lookup(kerning(7))
        .feature(b"kern", &[0])
        .feature(b"zzzz", &[2])
        .script(b"latn", Some(1), &[0])
        .variation(axis_range(0.5, 1.0), 0, &[1]);
    let font = variable().table(b"GPOS", gpos.build()).font();
    for (weight, wanted) in [(400.0, -43.0), (900.0, -243.0)] {
        let strike = font
            .strike(1000.0)
            .variation("wght", weight)
            .build()
            .unwrap();
        assert_eq!(strike.kerning(GlyphId::new(1), GlyphId::new(2)), wanted);
        assert_eq!(atlas_of(&strike, "AB").kerning('A', 'B'), wanted);
    }
}

#[test]
fn arabic_digits_kern_from_left_to_right() {
    let font = blocks().map('\u{667}', 1).map('\u{668}', 2);
    let font = with_kerning(font, b"arab", vec![vec![against_all(&[1], -20)]]);
    let wanted = ["\u{667}\u{667} -20", "\u{667}\u{668} -20"];
    assert_eq!(pairs_of(font, "\u{667}\u{668}"), wanted);
}

#[test]
fn lookups_are_cut_short_at_their_limits() {
    let with_lookups = |count: u16, lookup: Table| {
        let mut table = layout_table(b"DFLT", b"dist", vec![Table::new(); count.into()]).build();
        table.truncate(u16::from_be_bytes([table[8], table[9]]).into());
        let offsets = vec![2 + 2 * count; count.into()];
        Table::new()
            .bytes(table)
            .u16(count)
            .u16s(offsets)
            .bytes(lookup)
    };
    let kerned = |count| {
        let lookup = lookup(PAIR_ADJUSTMENT, vec![against_all(&[1], 1)]);
        blocks().table(b"GPOS", with_lookups(count, lookup)).font()
    };
    let kerning = |font: &Font| {
        let strike = font.strike(1000.0).build().unwrap();
        strike.kerning(GlyphId::new(1), GlyphId::new(2))
    };
    let (most, too_many) = (kerned(4096), kerned(4097));
    assert_eq!([kerning(&most), kerning(&too_many)], [4096.0; 2]);
    assert_eq!(
        bake(Baker::new(), &most, 1000.0, "AB").kerning('A', 'B'),
        4096.0
    );
    let baked = try_bake(Baker::new(), &too_many, 10.0, Style::new(), "AB");
    refused(baked, ErrorKind::LimitExceeded, "4096 subtables");

    let substitute = |count| {
        let next = Table::new()
            .u16(1)
            .offset(2, Table::new().u16s([2, 1, 0, 999, 0]))
            .u16(1);
        let font = blocks()
            .glyphs(vec![Glyph::empty(); 300])
            .table(b"GSUB", with_lookups(count, lookup(1, vec![next])));
        font.font()
            .strike(10.0)
            .build()
            .unwrap()
            .glyph('A')
            .unwrap()
            .get()
    };
    assert_eq!([255, 256, 257].map(substitute), [256, 257, 257]);

    let moved = |count| {
        let widen = Table::new().u16(1).offset(2, coverage(&[1])).u16s([4, 1]);
        let gpos = with_lookups(count, lookup(1, vec![widen]));
        kerning(&blocks().table(b"GPOS", gpos).font())
    };
    assert_eq!([255, 256, 257].map(moved), [255.0, 256.0, 256.0]);
}

/// Whether Latin still replaces A after `count` other scripts. Each of those names one feature of
/// `others` lookups, and Latin one of `own` lookups, of which only the last exists.
fn is_latin_read(count: usize, others: usize, own: usize) -> bool {
    const MISSING: u16 = 9;
    let mut lookups = vec![MISSING; own];
    lookups[own - 1] = 0;
    let mut gsub = LayoutBuilder::new()
        .feature(b"dist", &vec![MISSING; others])
        .feature(b"dist", &lookups)
        .lookup(substitution(1, 3))
        .script(b"latn", None, &[1]);
    for number in 0..count {
        let tag = format!("a{number:03}");
        gsub = gsub.script(tag.as_bytes().try_into().unwrap(), None, &[0]);
    }
    let font = blocks().table(b"GSUB", gsub.build()).font();
    font.strike(10.0).build().unwrap().glyph('A') == Some(GlyphId::new(3))
}

#[test]
fn scripts_and_what_they_name_are_cut_short_at_their_limits() {
    assert_eq!(
        [255, 256].map(|count| is_latin_read(count, 0, 1)),
        [true, false]
    );
    // With 2,047 lookups, each of the 128 scripts takes 2¹¹ steps.
    assert_eq!(
        [2047, 2048].map(|own| is_latin_read(127, 2047, own)),
        [true, false]
    );
}

#[test]
fn a_state_machine_stops_after_16_transitions() {
    const PUSH_AND_STAY: u16 = 0xC000;
    // One transition passes the left glyph. Each of the others moves the right one by 2.
    let machine = Table::new()
        .u16s([4, 10, 14, 22, 30])
        .u16s([0, 0]) // No glyph has a class.
        .u8s([0, 0, 0, 0, 1, 1, 1, 1])
        .u16s([18, 0, 18, PUSH_AND_STAY | 30])
        .i16(3);
    let kern = kern_table(MICROSOFT_HEADER, vec![(1, machine)]);
    let font = blocks().table(b"kern", kern).font();
    let strike = font.strike(1000.0).build().unwrap();
    assert_eq!(strike.kerning(GlyphId::new(1), GlyphId::new(2)), 30.0);
}

#[test]
fn spaces_and_hyphens_are_made_before_a_fallback_font_is_asked() {
    let font = blocks()
        .glyph(Glyph::empty().advance(300))
        .map(' ', 4)
        .map('-', 3)
        .table(
            b"kern",
            kern_table(MICROSOFT_HEADER, vec![pair_list(&[(1, 3, -70)])]),
        )
        .font();
    let strike = font.strike(100.0).build().unwrap();
    let made = [
        ('\u{A0}', 30.0),
        ('\u{202F}', 15.0),
        ('\u{2003}', 100.0),
        ('\u{2011}', 44.0),
    ];
    for (character, advance) in made {
        assert_eq!(
            advances(&strike, character)[1..],
            [advance; 2],
            "{character:?}"
        );
    }
    let baker = Baker::new().fallback(&sans().strike(100.0).build().unwrap());
    let atlas = bake(baker, &font, 100.0, "A\u{A0}\u{2011}");
    assert_eq!(atlas.entry('\u{A0}').unwrap().advance, 30.0);
    assert_eq!(atlas.kerning('A', '\u{2011}'), -7.0);
}

#[test]
fn characters_that_share_a_glyph_share_its_pixels() {
    let characters = || ('\u{4E00}'..).take(3000);
    let font = characters().fold(blocks(), |font, character| font.map(character, 1));
    let strike = font.font().strike(100.0).build().unwrap();
    // Drawing a glyph for each character would allocate for each.
    let mut renderer = Renderer::new();
    let mut bytes = Vec::new();
    let allocations = allocation_counter::measure(|| {
        let baked = gly::Baker::new().bake(&mut renderer, &strike, characters());
        bytes = baked.unwrap().into_bytes();
    });
    assert!(allocations.count_total < 300, "{allocations:?}");
    let file = GlyFont::new(&bytes).unwrap();
    assert_eq!(file.glyph_count(), 3000);
    assert!(file.glyphs().all(|glyph| glyph.ink().width == 30));
}

#[test]
fn the_flags_of_bmfont_follow_the_instance_and_the_slant() {
    let font = variable().font();
    let flags = |weight, style| {
        let strike = font.strike(10.0).variation("wght", weight).style(style);
        let descriptor = atlas_of(&strike.build().unwrap(), "A")
            .descriptor("a")
            .unwrap();
        let descriptor = String::from_utf8(descriptor).unwrap();
        ["bold=1", "italic=1"].map(|flag| descriptor.contains(flag))
    };
    let leaning = Transform {
        xy: 0.2,
        ..Transform::IDENTITY
    };
    assert_eq!(flags(400.0, Style::new()), [false, false]);
    assert_eq!(flags(700.0, Style::new()), [true, false]);
    assert_eq!(flags(400.0, Style::new().transform(leaning)), [false, true]);
}
