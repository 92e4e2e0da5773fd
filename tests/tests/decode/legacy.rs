//! Fonts from PDFs and from old Macs: bare CFF, dfonts, and fonts without a character map.

use inkspan::text::Typesetter;
use inkspan::{ErrorKind, Font, GlyphId, NameId, Tag};
use inkspan_decode::limits::WIDTH_TOKENS;
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::cff::{Cff, Subfont};
use inkspan_tests::fonts::dfont::dfont;
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::paths::load;

use crate::fixtures::advance;

fn advances(cff: &Cff) -> Vec<f32> {
    let font = Font::new(cff.build()).unwrap();
    let strike = font.strike(font.units_per_em().into()).build().unwrap();
    let advance = |glyph| {
        inkspan::Renderer::new()
            .advance(&strike, GlyphId::new(glyph))
            .unwrap()
    };
    (1..font.glyph_count()).map(advance).collect()
}

fn characters(font: &Font) -> Vec<(char, u32)> {
    font.chars()
        .map(|(character, glyph)| (character, glyph.get()))
        .collect()
}

#[test]
fn a_bare_cff_font_is_the_font_that_it_was_taken_from() {
    let is_postscript = |bytes: &&[u8]| bytes.starts_with(b"OTTO");
    let whole = Font::new(typst_assets::fonts().find(is_postscript).unwrap()).unwrap();
    let bare = Font::new(whole.table(Tag::new(b"CFF ")).unwrap().to_vec()).unwrap();
    assert_eq!(bare.glyph_count(), whole.glyph_count());
    assert_eq!(bare.units_per_em(), whole.units_per_em());
    assert_eq!(
        bare.name(NameId::POSTSCRIPT_NAME),
        whole.name(NameId::POSTSCRIPT_NAME)
    );
    assert!(bare.tables().all(|table| table.verify()));
    for glyph in 0..whole.glyph_count() {
        assert_eq!(
            load(&bare, &[], glyph),
            load(&whole, &[], glyph),
            "glyph {glyph}"
        );
    }
    let text = "Smørrebrød, αβγ €1";
    assert!(bare.glyphs(text).eq(whole.glyphs(text)));
    let layout = Typesetter::new(&bare.strike(20.0).build().unwrap())
        .layout(text)
        .unwrap();
    assert!(layout.missing().is_empty() && layout.width() > 100.0);
}

#[test]
fn advances_come_from_the_first_operator_that_clears_the_stack() {
    let cases = [
        ("endchar", 500.0),
        ("-90 endchar", 510.0),
        ("10 hmoveto endchar", 500.0),
        ("120 10 vmoveto endchar", 720.0),
        ("10 10 rmoveto endchar", 500.0),
        ("-200 10 10 rmoveto endchar", 400.0),
        ("2000 0 20 hstem 0 hmoveto endchar", 2600.0),
        ("0 20 hintmask #80 endchar", 500.0),
        ("30.75 0 0 65 194 endchar", 631.0),
        ("100 4 div 0 hmoveto endchar", 625.0),
        ("-107 callsubr 0 hmoveto endchar", 607.0),
        ("8 -107 callgsubr", 608.0),
        ("-106 callsubr", 500.0),
    ];
    let subfont =
        Subfont::new(&["7 return", "-106 callsubr"]).private("500 defaultWidthX 600 nominalWidthX");
    let cff = Cff::new(&cases.map(|(code, _)| code)).subfont(subfont);
    let cff = cff.global_subroutines(&["0 hmoveto endchar"]);
    assert_eq!(advances(&cff), cases.map(|(_, advance)| advance));
}

#[test]
fn the_search_for_a_width_has_a_limit() {
    let with_tokens = |count: usize| format!("7 {} 0 hmoveto endchar", "neg ".repeat(count - 3));
    let cff = Cff::new(&[WIDTH_TOKENS.most, WIDTH_TOKENS.most + 1].map(with_tokens));
    assert_eq!(
        advances(&cff.subfont(Subfont::default().private("500 defaultWidthX 600 nominalWidthX"))),
        [593.0, 500.0]
    );
}

#[test]
fn each_subfont_has_its_own_widths_and_units() {
    let halved = [0.0005, 0.0, 0.0, 0.0005, 0.0, 0.0];
    let subfonts = [
        Subfont::default().private("500 defaultWidthX 0 nominalWidthX"),
        Subfont::default()
            .private("600 defaultWidthX 0 nominalWidthX")
            .matrix(halved),
    ];
    let cff = Cff::new(&["endchar"; 2]).subfonts(&subfonts, Table::new().u8s([0, 0, 0, 1]));
    assert_eq!(advances(&cff), [500.0, 300.0]);
}

#[test]
fn the_top_dictionary_gives_the_em_the_line_and_the_names() {
    let scale = 1.0 / 2048.0;
    let cff = Cff::new(&["endchar"])
        .matrix([scale, 0.0, 0.0, scale, 0.0, 0.0])
        .charset(Table::new().u8(0).u16(34), &["Some Family"])
        .top_entry(&[3], &[391])
        .top_entry(&[4], &[384])
        .top_entry(&[5], &[-10, -400, 2000, 1800])
        .top_entry(&[12, 2], &[-12]);
    let font = Font::new(cff.build()).unwrap();
    let line = font.line_metrics();
    assert_eq!(
        (font.units_per_em(), line.ascent, line.descent),
        (2048, 1800.0, -400.0)
    );
    assert_eq!(font.family_name().as_deref(), Some("Some Family"));
    assert_eq!((font.weight(), font.is_italic()), (700, true));
}

#[test]
fn the_stored_encoding_finds_glyphs_whose_names_mean_nothing() {
    // The glyphs are called g1, B and g3.
    let cff =
        Cff::new(&["endchar"; 3]).charset(Table::new().u8(0).u16s([391, 35, 392]), &["g1", "g3"]);
    let with =
        |encoding: Table| characters(&Font::new(cff.clone().encoding(encoding).build()).unwrap());
    assert_eq!(
        with(Table::new().u8s([0, 3]).bytes(b"xyz")),
        [('B', 2), ('x', 1), ('z', 3)]
    );
    let range_and_supplement = Table::new().u8s([0x81, 1, b'1', 2]).u8s([1, b'!']).u16(392);
    assert_eq!(
        with(range_and_supplement),
        [('!', 3), ('1', 1), ('3', 3), ('B', 2)]
    );
}

#[test]
fn a_damaged_bare_cff_font_is_refused() {
    refused(
        Font::new(b"\x01\x00\x04\x02\0\x01"),
        ErrorKind::Malformed,
        "CFF",
    );
}

#[test]
fn without_a_character_map_the_names_of_glyphs_serve() {
    let names = [
        "A.alt",
        "A",
        "b.sc",
        "uni4E2D",
        "u1F600",
        "afii10017",
        "space",
        "f_i",
        "uni00e9",
        "uniD800",
    ];
    let count = names.len() as u16;
    let header = Table::new()
        .u32(0x2_0000)
        .bytes([0; 28])
        .u16s([count + 1, 0])
        .u16s(258..258 + count);
    let post = names
        .iter()
        .fold(header, |post, name| post.u8(name.len() as u8).bytes(*name));
    let font = FontBuilder::new()
        .glyphs(vec![Glyph::empty(); names.len()])
        .table(b"post", post);
    let wanted = [
        (' ', 7),
        ('A', 2),
        ('b', 3),
        ('\u{A0}', 7),
        ('\u{410}', 6),
        ('中', 4),
        ('😀', 5),
    ];
    assert_eq!(characters(&font.clone().without(b"cmap").font()), wanted);
    assert_eq!(characters(&font.map('Z', 1).font()), [('Z', 1)]);
}

#[test]
fn each_font_of_a_dfont_is_a_face() {
    let face = |width| {
        FontBuilder::new()
            .glyph(Glyph::rectangle(0, 0, 100, 100).advance(width))
            .map('A', 1)
    };
    let first = Font::new(dfont(b"sfnt", &[face(300).build(), face(400).build()])).unwrap();
    let second = first.sibling(1).unwrap();
    assert_eq!(first.face_count(), 2);
    assert_eq!(
        [advance(&first, &[], 1), advance(&second, &[], 1)],
        [300.0, 400.0]
    );
    assert!(second.tables().all(|table| table.verify()));
    let layout = Typesetter::new(&second.strike(10.0).build().unwrap())
        .layout("AA")
        .unwrap();
    assert_eq!(layout.width(), 8.0);
}

#[test]
fn a_dfont_of_bitmaps_or_with_damage_is_refused() {
    refused(
        Font::new(dfont(b"NFNT", &[vec![0; 20]])),
        ErrorKind::Unsupported,
        "dfont",
    );
    let mut cut = dfont(b"sfnt", &[FontBuilder::new().build()]);
    cut.truncate(cut.len() - 8);
    refused(Font::new(cut), ErrorKind::Malformed, "dfont");
}
