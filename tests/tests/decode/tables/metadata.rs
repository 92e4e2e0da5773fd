//! What a font says of itself.

use inkspan::{ErrorKind, FieldValue, Font, GlyphId, NameId, Renderer, Tag};
use inkspan_tests::fonts::variations::{fvar, item_store};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table, metrics_header};
use inkspan_tests::sheets;
use skrifa::MetadataProvider;
use skrifa::prelude::{LocationRef, Size};

fn utf_16(text: &str) -> Vec<u8> {
    Table::new().u16s(text.encode_utf16()).build()
}

/// Each record is a platform, an encoding, a language and an id, and then the text.
fn names(records: &[([u16; 4], Vec<u8>)]) -> Table {
    let mut table = Table::new()
        .u16(0)
        .uint(2, records.len())
        .uint(2, 6 + 12 * records.len());
    let mut texts = Vec::new();
    for (key, text) in records {
        table = table.u16s(*key).uint(2, text.len()).uint(2, texts.len());
        texts.extend(text);
    }
    table.bytes(texts)
}

/// A table of version 4, with typographic metrics of 700, -300 and 50, and Windows ones of 900 and 250.
fn os2(selection: u16) -> Table {
    Table::new()
        .u16(4)
        .bytes([0; 60])
        .u16s([selection, 0, 0])
        .i16s([700, -300, 50, 900, 250])
        .bytes([0; 22])
}

#[test]
fn names_prefer_english_and_unicode() {
    let table = names(&[
        ([1, 0, 0, 1], b"Mac".into()),
        ([1, 0, 0, 2], b"Gr\x8Ele".into()),
        ([1, 1, 11, 4], b"\x83\x41".into()),
        ([3, 1, 0x411, 1], utf_16("明朝")),
        ([3, 10, 0x409, 1], utf_16("Serif 😀")),
        ([3, 1, 0x411, 5], vec![0xD8, 0, 0, b'1']),
    ]);
    let font = FontBuilder::new().table(b"name", table).font();
    assert_eq!(
        (font.family_name(), font.style_name()),
        (Some("Serif 😀".into()), Some("Gréle".into()))
    );
    assert_eq!(
        (font.name(NameId::FULL_NAME), font.name(NameId::VERSION)),
        (None, Some("\u{FFFD}1".into()))
    );
    let japanese = font.names().find(|name| name.language() == 0x411).unwrap();
    assert_eq!(
        (japanese.id(), japanese.platform(), japanese.text()),
        (NameId::FAMILY, 3, "明朝".into())
    );
}

#[test]
fn glyph_names_in_each_version_of_post() {
    let with = |version, rest: Table| {
        let post = Table::new().u32(version).bytes([0; 28]).bytes(rest);
        FontBuilder::new()
            .glyphs(vec![Glyph::empty(); 2])
            .table(b"post", post)
            .font()
    };
    assert_eq!(
        with(0x1_0000, Table::new()).glyph_names(),
        [".notdef", ".null", "nonmarkingreturn"].map(Some)
    );
    let own = Table::new().u16s([3, 257, 259, 260]).bytes(b"\x01a\x03f_i");
    assert_eq!(
        with(0x2_0000, own).glyph_names(),
        [Some("dcroat"), Some("f_i"), None]
    );
    assert_eq!(
        with(0x2_5000, Table::new().u16(3).i8s([0, 35, -9])).glyph_names(),
        [Some(".notdef"), Some("A"), None]
    );
    assert_eq!(with(0x3_0000, Table::new()).glyph_names(), [None; 3]);
}

#[test]
fn real_fonts_describe_themselves_as_in_skrifa() {
    for bytes in typst_assets::fonts().chain([dejavu::sans::oblique()]) {
        let (font, peer) = (
            Font::new(bytes).unwrap(),
            skrifa::FontRef::new(bytes).unwrap(),
        );
        let (ours, theirs) = (
            font.line_metrics(),
            peer.metrics(Size::unscaled(), LocationRef::default()),
        );
        assert_eq!(
            (ours.ascent, ours.descent, ours.line_gap),
            (theirs.ascent, theirs.descent, theirs.leading)
        );
        assert_eq!(
            (ours.x_height, ours.cap_height),
            (theirs.x_height, theirs.cap_height)
        );
        for (ours, theirs) in [
            (ours.underline, theirs.underline),
            (ours.strikeout, theirs.strikeout),
        ] {
            assert_eq!(
                ours.map(|line| (line.top, line.thickness)),
                theirs.map(|line| (line.offset, line.thickness))
            );
        }
        let attributes = peer.attributes();
        assert_eq!(f32::from(font.weight()), attributes.weight.value());
        assert_eq!(
            font.is_italic(),
            attributes.style != skrifa::attribute::Style::Normal
        );
        assert_eq!(font.is_monospaced(), theirs.is_monospace);
        let their_names: Vec<_> = peer.glyph_names().iter().map(|(_, name)| name).collect();
        assert!(
            font.glyph_names()
                .into_iter()
                .eq(their_names.iter().map(|name| Some(name.as_str())))
        );
    }
}

#[test]
fn line_metrics_come_from_the_first_set_that_has_a_height() {
    let extents = |builder: FontBuilder| {
        let line = builder.font().line_metrics();
        [line.ascent, line.descent, line.line_gap]
    };
    let plain = FontBuilder::new().table(b"OS/2", os2(0));
    let no_hhea = plain.clone().edit(b"hhea", |hhea| hhea[4..10].fill(0));
    assert_eq!(extents(plain.clone()), [800.0, -200.0, 0.0]);
    assert_eq!(
        extents(plain.table(b"OS/2", os2(1 << 7))),
        [700.0, -300.0, 50.0]
    );
    assert_eq!(extents(no_hhea.clone()), [700.0, -300.0, 50.0]);
    assert_eq!(
        extents(no_hhea.clone().edit(b"OS/2", |os2| os2[68..74].fill(0))),
        [900.0, -250.0, 0.0]
    );
    assert_eq!(no_hhea.without(b"OS/2").font().size_for_height(20.0), 20.0);
}

#[test]
fn a_strike_scales_and_varies_the_line_metrics() {
    let store = item_store(&[&[[0.0, 1.0, 1.0]]], &[&[100]]);
    let mvar = Table::new()
        .u16s([1, 0, 0, 8, 1])
        .offset(2, store)
        .bytes(b"hasc")
        .u16s([0, 0]);
    let font = FontBuilder::new()
        .table(b"fvar", fvar(&[(b"wght", 0.0, 0.0, 1.0)], &[]))
        .table(b"MVAR", mvar)
        .font();
    let line = font
        .strike(125.0)
        .variation("wght", 0.5)
        .build()
        .unwrap()
        .line_metrics();
    assert_eq!(
        (line.ascent, line.descent, line.line_height()),
        (106.25, -25.0, 131.25)
    );
}

#[test]
fn vertical_metrics() {
    let flat = FontBuilder::new().glyphs(vec![Glyph::empty(); 2]);
    let tall = flat
        .clone()
        .table(b"vhea", metrics_header(2))
        .table(b"vmtx", Table::new().i16s([0, 0, 1200, 40, -80]));
    let of = |font: Font| {
        let strike = font.strike(500.0).build().unwrap();
        let glyph = Renderer::new()
            .vertical_metrics(&strike, GlyphId::new(2))
            .unwrap();
        (
            strike.vertical_line_metrics().map(|line| line.ascent),
            glyph.map(|glyph| (glyph.advance, glyph.top_bearing)),
        )
    };
    assert_eq!(of(flat.font()), (None, None));
    assert_eq!(of(tall.font()), (Some(400.0), Some((600.0, -40.0))));
}

#[test]
fn fields_stop_where_the_version_or_the_table_does() {
    let last = |builder: &FontBuilder, tag| {
        builder
            .font()
            .fields(Tag::new(tag))
            .last()
            .map(|field| field.0)
    };
    for (version, name) in [
        (0, "usWinDescent"),
        (1, "ulCodePageRange2"),
        (4, "usMaxContext"),
        (5, "usUpperOpticalPointSize"),
    ] {
        let builder = FontBuilder::new()
            .table(b"OS/2", os2(0))
            .edit(b"OS/2", |os2| os2[1] = version);
        assert_eq!(last(&builder, b"OS/2"), Some(name));
    }
    let builder = FontBuilder::new()
        .table(b"OS/2", [0; 9])
        .table(b"vhea", metrics_header(1));
    let expected = [
        (b"OS/2", "usWidthClass"),
        (b"head", "glyphDataFormat"),
        (b"maxp", "maxComponentDepth"),
    ];
    for (tag, name) in expected.into_iter().chain([
        (b"hhea", "numberOfHMetrics"),
        (b"vhea", "numOfLongVerMetrics"),
    ]) {
        assert_eq!(last(&builder, tag), Some(name));
    }
    assert_eq!(
        (last(&builder, b"post"), last(&builder, b"cmap")),
        (None, None)
    );
}

#[test]
fn fields_of_each_type() {
    let pclt = Table::new()
        .u16s([1, 0])
        .u32(7)
        .u16s([500, 450, 0, 0, 700, 0])
        .bytes(b"Edge\0\0\0\0\0\0\0\0\0\0\0\0");
    let pclt = pclt.bytes([0xFF; 8]).bytes(b"EDGR00").i8s([-3, 0, 64, 0]);
    let post = Table::new().u32(0x2_5000).fixed(-12.5);
    let font = FontBuilder::new()
        .table(b"PCLT", pclt)
        .table(b"post", post)
        .font();
    for (tag, name, value) in [
        (b"PCLT", "capHeight", FieldValue::Integer(700)),
        (b"PCLT", "typeface", FieldValue::Text("Edge")),
        (
            b"PCLT",
            "characterComplement",
            FieldValue::Bytes(&[0xFF; 8]),
        ),
        (b"PCLT", "strokeWeight", FieldValue::Integer(-3)),
        (b"PCLT", "serifStyle", FieldValue::Integer(64)),
        (b"post", "version", FieldValue::Fraction(2.5)),
        (b"post", "italicAngle", FieldValue::Fraction(-12.5)),
        (b"head", "magicNumber", FieldValue::Integer(0x5F0F_3CF5)),
        (b"hhea", "numberOfHMetrics", FieldValue::Integer(1)),
    ] {
        assert_eq!(font.field(Tag::new(tag), name), Some(value), "{name}");
    }
}

#[test]
fn checksums_find_a_changed_byte() {
    let mut bytes = FontBuilder::new().table(b"zzzz", b"odd").build();
    let wrong = |bytes: &[u8]| -> Vec<String> {
        let font = Font::new(bytes.to_vec()).unwrap();
        font.tables()
            .filter(|table| !table.verify())
            .map(|table| table.tag().to_string())
            .collect()
    };
    assert_eq!(wrong(&bytes), [""; 0]);
    *bytes.iter_mut().nth_back(1).unwrap() = b'e';
    assert_eq!(wrong(&bytes), ["zzzz"]);
    assert_eq!(
        Font::new(bytes).unwrap().table(Tag::new(b"zzzz")),
        Some(&b"ode"[..])
    );
}

fn pairs(pairs: &[(u16, u16, i16)]) -> Vec<u8> {
    let header = Table::new().uint(2, pairs.len()).u16s([0; 3]);
    pairs
        .iter()
        .fold(header, |list, &(left, right, amount)| {
            list.u16s([left, right]).i16(amount)
        })
        .build()
}

#[track_caller]
fn assert_kerning(kern: Table, expected: &[(u32, u32, i32)]) {
    let font = FontBuilder::new().table(b"kern", kern).font();
    let listed: Vec<_> = font
        .kerning_pairs()
        .map(|(left, right, amount)| (left.get(), right.get(), amount))
        .collect();
    assert_eq!(listed, expected);
    for &(left, right, amount) in expected {
        assert_eq!(font.kerning(left.into(), right.into()), amount);
    }
    assert_eq!(font.kerning(GlyphId::new(0), GlyphId::new(0x1_0001)), 0);
}

#[test]
fn kerning_adds_up_the_horizontal_subtables() {
    let subtable = |coverage, list: Vec<u8>| {
        Table::new()
            .u16s([0, (6 + list.len()) as u16, coverage])
            .bytes(list)
            .build()
    };
    let (horizontal, vertical, across, overriding) = (1, 0, 5, 9);
    let subtables = [
        subtable(horizontal, pairs(&[(1, 2, -50), (1, 3, 10), (2, 1, 7)])),
        subtable(vertical, pairs(&[(1, 2, 999)])),
        subtable(across, pairs(&[(1, 2, 999)])),
        subtable(horizontal, pairs(&[(1, 2, -5), (2, 1, -7)])),
        subtable(overriding, pairs(&[(1, 3, 4)])),
    ];
    assert_kerning(
        Table::new().u16s([0, 5]).bytes(subtables.concat()),
        &[(1, 2, -55), (1, 3, 4)],
    );

    // Too many pairs for the length field.
    let many: Vec<_> = (0..11_000).map(|right| (1, right, 1)).collect();
    let subtables = [
        subtable(horizontal, pairs(&many)),
        subtable(horizontal, pairs(&[(2, 2, 3)])),
    ];
    let expected: Vec<_> = (0..11_000)
        .map(|right| (1, right, 1))
        .chain([(2, 2, 3)])
        .collect();
    assert_kerning(
        Table::new().u16s([0, 2]).bytes(subtables.concat()),
        &expected,
    );
}

#[test]
fn kerning_in_apples_layout_and_in_a_real_font() {
    let list = pairs(&[(1, 2, -50)]);
    let apple = Table::new()
        .u32s([0x1_0000, 1])
        .uint(4, 8 + list.len())
        .u16s([0, 0])
        .bytes(list);
    assert_kerning(apple, &[(1, 2, -50)]);
    let font = sheets::sans();
    let (a, v) = (font.glyph('A').unwrap(), font.glyph('V').unwrap());
    assert_eq!(
        (
            font.kerning(a, v),
            font.strike(1024.0).build().unwrap().kerning(a, v)
        ),
        (-131, -65.5)
    );
}

#[test]
fn long_lists_of_kerning_subtables_and_of_instances_are_cut_short() {
    let kerning = |count: u16| {
        let list = pairs(&[(1, 2, 1)]);
        let subtable = Table::new()
            .u16s([0, (6 + list.len()) as u16, 1])
            .bytes(list)
            .build();
        let kern = Table::new()
            .u16s([0, count])
            .bytes(subtable.repeat(count.into()));
        FontBuilder::new()
            .table(b"kern", kern)
            .font()
            .kerning(GlyphId::new(1), GlyphId::new(2))
    };
    assert_eq!([256, 257].map(kerning), [256, 256]);

    let instances = |count: usize| {
        let table = fvar(
            &[(b"wght", 100.0, 400.0, 900.0)],
            &vec![&[400.0][..]; count],
        );
        FontBuilder::new()
            .table(b"fvar", table)
            .font()
            .instances()
            .count()
    };
    assert_eq!([4096, 4097].map(instances), [4096, 4096]);
}

#[test]
fn an_instance_sets_every_axis() {
    let store = item_store(
        &[&[[0.0, 1.0, 1.0], [0.0; 3]], &[[0.0; 3], [-1.0, -1.0, 0.0]]],
        &[&[100, -40]],
    );
    let axes = [
        (b"wght", 100.0, 400.0, 900.0),
        (b"wdth", 50.0, 100.0, 100.0),
    ];
    let texts = [(256, "Weight"), (300, "Regular"), (301, "Black Condensed")];
    let font = FontBuilder::new()
        .table(b"fvar", fvar(&axes, &[&[400.0, 100.0], &[900.0, 75.0]]))
        .table(
            b"HVAR",
            Table::new().u16s([1, 0]).offset(4, store).u32s([0; 3]),
        )
        .table(
            b"name",
            names(&texts.map(|(id, text)| ([3, 1, 0x409, id], utf_16(text)))),
        )
        .font();
    let weight = font.axes().next().unwrap();
    assert_eq!(
        (weight.min, weight.default, weight.max),
        (100.0, 400.0, 900.0)
    );
    assert_eq!(font.name(weight.name_id).as_deref(), Some("Weight"));
    let values: Vec<_> = font.instances().nth(1).unwrap().values().collect();
    assert_eq!(
        values,
        [(Tag::new(b"wght"), 900.0), (Tag::new(b"wdth"), 75.0)]
    );

    let advance = |strike: inkspan::StrikeBuilder| {
        Renderer::new()
            .advance(&strike.build().unwrap(), GlyphId::new(0))
            .unwrap()
    };
    let (plain, black) = (
        advance(font.strike(1000.0)),
        font.strike(1000.0).instance("black-condensed"),
    );
    assert_eq!(advance(black.clone()) - plain, 80.0);
    assert_eq!(advance(black.variation("wdth", 100.0)) - plain, 100.0);
    let error = font.strike(16.0).instance("Black").build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    assert_eq!(
        error.to_string(),
        "the font has no instance 'Black'; it has Regular, Black Condensed"
    );
}
