//! The fuzz targets' probes, on seeded damage to fonts from the builders and from crates.

use std::panic;

use inkspan::gly::{Baker, Packing};
use inkspan::{Font, PixelFormat, Renderer, Style};
use inkspan_tests::fonts::cff::{Cff, Subfont};
use inkspan_tests::fonts::color_samples;
use inkspan_tests::fonts::dfont::dfont;
use inkspan_tests::fonts::variable_composites::{
    Field, StoreLayout, Varc, VariableComponent, glyf_composite, multi_item_store,
};
use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar, item_store};
use inkspan_tests::fonts::{CUBIC, Component, FontBuilder, Glyph, OFF, ON, Table, web};
use inkspan_tests::probes;
use inkspan_tests::random::Random;
use inkspan_tests::sheets::sans;

/// A function of [`probes`], which returns whether its input drew, or for metadata whether it opened.
type Probe = fn(&[u8]) -> bool;

/// Probes `count` inputs, or as many times more as `INKSPAN_MUTATIONS` says.
///
/// At least `min_percent` of them must draw, or a library that refused everything would pass. Each floor
/// is about three quarters of the share that does draw.
#[track_caller]
fn probe_each(probe: Probe, count: u64, min_percent: u64, input: impl Fn(&mut Random) -> Vec<u8>) {
    let factor = std::env::var("INKSPAN_MUTATIONS").map_or(1, |factor| factor.parse().unwrap());
    let count = count * factor;
    let mut drawn = 0;
    for seed in 0..count {
        let bytes = input(&mut Random(seed));
        let Ok(drew) = panic::catch_unwind(|| probe(&bytes)) else {
            panic!("the probe failed with seed {seed}");
        };
        drawn += u64::from(drew);
    }
    let percent = 100 * drawn / count;
    println!(
        "{}: {percent}% of {count} inputs drew",
        panic::Location::caller()
    );
    assert!(
        percent >= min_percent,
        "only {percent}% of the inputs drew, where {min_percent}% must"
    );
}

/// Probes copies of `file` with damage to one of the tables in `tags`, or anywhere if there are none.
#[track_caller]
fn probe_damaged(probe: Probe, count: u64, min_percent: u64, file: &[u8], tags: &[&[u8; 4]]) {
    let place = |tag: &&[u8; 4]| {
        let font = Font::new(file.to_vec()).unwrap();
        let table = font
            .tables()
            .find(|table| table.tag().to_bytes() == **tag)
            .expect("the table exists");
        (table.offset() as usize, table.data().len())
    };
    let places = if tags.is_empty() {
        vec![(0, file.len())]
    } else {
        tags.iter().map(place).collect()
    };
    probe_each(probe, count, min_percent, |random| {
        let mut bytes = file.to_vec();
        let (start, length) = places[random.below(places.len())];
        // Headers and the first glyphs, which are the ones drawn, lie near the start.
        let reach = length.min(64 << random.below(10));
        (0..=random.below(4)).for_each(|_| damage(&mut bytes[start..][..reach], random));
        if random.below(16) == 0 {
            bytes.truncate(start + random.below(length));
        }
        // The probes take their settings from the end.
        bytes.extend(random.bits().to_be_bytes());
        bytes
    });
}

fn damage(bytes: &mut [u8], random: &mut Random) {
    const EXTREMES: [[u8; 4]; 5] = [
        [0; 4],
        [0xFF; 4],
        [0x7F, 0xFF, 0xFF, 0xFF],
        [0x80, 0, 0, 0],
        [0, 1, 0, 1],
    ];
    let (at, other) = (random.below(bytes.len()), random.below(bytes.len()));
    match random.below(4) {
        0 => bytes[at] ^= 1 << random.below(8),
        1 => bytes[at] = random.bits() as u8,
        2 => bytes.swap(at, other),
        _ => {
            let extreme = &EXTREMES[random.below(EXTREMES.len())][..1 << random.below(3)];
            bytes[at..]
                .iter_mut()
                .zip(extreme)
                .for_each(|(byte, &new)| *byte = new);
        }
    }
}

fn noise(random: &mut Random, most: usize) -> Vec<u8> {
    (0..random.below(most))
        .map(|_| random.bits() as u8)
        .collect()
}

fn with_weight(font: FontBuilder) -> FontBuilder {
    font.table(
        b"fvar",
        fvar(&[(b"wght", 100.0, 400.0, 900.0)], &[&[700.0]]),
    )
    .map('A', 1)
    .map('😀', 2)
}

fn turned(glyph: u32) -> VariableComponent {
    VariableComponent::new(glyph)
        .axis(0, 9000)
        .at(50, 20)
        .with(Field::Rotation, 300)
}

/// A simple glyph, and composites of each kind, which all vary.
fn variable_truetype() -> FontBuilder {
    let outer = [
        (0, 0, ON),
        (0, 700, OFF),
        (600, 700, ON),
        (800, 400, CUBIC),
        (800, 200, CUBIC),
        (600, 0, ON),
    ];
    let simple = Glyph::simple(&[&outer, &[(200, 100, ON), (500, 100, ON), (300, 500, OFF)]]);
    let parts = [
        Component::at(1, 30, 400).scale(&[0.8, 0.6, -0.6, 0.8]),
        Component::matched(1, 2, 0),
    ];
    let sparse = Tuple::new(&[0.5], &[(90, -300), (7, 0)])
        .between(&[0.0], &[1.0])
        .points(&[0, 2]);
    let moves = || glyph_variations(&[0], &[Tuple::shared(0, &[(40, 50)])]);
    let entries = [
        glyph_variations(&[], &[sparse, Tuple::new(&[-1.0], &[(5, 9); 13])]),
        moves(),
        moves(),
    ];
    let store = item_store(&[&[[0.0, 1.0, 1.0]]], &[&[10], &[200]]);
    with_weight(FontBuilder::new())
        .glyphs([
            simple,
            Glyph::composite(parts),
            glyf_composite(&[turned(1), turned(2)]),
        ])
        .table(b"gvar", gvar(1, &[&[1.0]], entries))
        .table(
            b"HVAR",
            Table::new().u32(0x1_0000).offset(4, store).u32s([0; 3]),
        )
        .table(
            b"avar",
            Table::new()
                .u16s([1, 0, 0, 1, 3])
                .f2dot14s([-1.0, -1.0, 0.0, 0.0, 1.0, 1.0]),
        )
}

fn real_cff() -> &'static [u8] {
    typst_assets::fonts()
        .filter(|bytes| bytes.starts_with(b"OTTO"))
        .min_by_key(|bytes| bytes.len())
        .unwrap()
}

#[test]
fn metadata() {
    let font = variable_truetype();
    let collection = FontBuilder::collection(&[font.clone(), FontBuilder::new()]);
    for (file, min_percent) in [
        (font.build(), 57),
        (collection, 57),
        (web::woff(&font.font()), 9),
        (web::woff2(&font.font()), 37),
    ] {
        probe_damaged(probes::metadata, 1000, min_percent, &file, &[]);
    }
    let tags = [
        b"cmap", b"name", b"post", b"kern", b"OS/2", b"head", b"hhea", b"maxp",
    ];
    probe_damaged(probes::metadata, 100, 75, sans().data(), &tags);
}

#[test]
fn containers() {
    let glyphs = [
        "9 0 hmoveto 500 400 -300 hlineto endchar",
        "-107 callsubr 90 90 hlineto endchar",
    ];
    let bare = Cff::new(&glyphs)
        .subfont(
            Subfont::new(&["40 5 div 0 hmoveto return"])
                .private("500 defaultWidthX 600 nominalWidthX"),
        )
        .charset(Table::new().u8(0).u16s([391, 34]), &["g1"])
        .encoding(Table::new().u8s([0x81, 1, b'a', 1, 1, b'!']).u16(391));
    probe_damaged(probes::container, 500, 22, &bare.build(), &[]);

    let font = variable_truetype();
    let suitcase = dfont(b"sfnt", &[font.build(), FontBuilder::new().build()]);
    probe_damaged(probes::container, 500, 52, &suitcase, &[]);
    let shift_jis = Table::new().u16s([6, 0, 0, 0x93FA, 2, 1, 2]);
    let national = font.clone().table(
        b"cmap",
        Table::new().u16s([0, 1, 3, 2]).offset(4, shift_jis),
    );
    probe_damaged(probes::container, 100, 72, &national.build(), &[b"cmap"]);

    probe_damaged(probes::packed, 500, 34, &font.build(), &[]);
    let transformed = FontBuilder::new()
        .glyphs(vec![Glyph::empty(); 2])
        .table(b"glyf", web::transformed_glyf());
    probe_damaged(probes::packed, 2000, 4, &transformed.build(), &[b"glyf"]);
}

#[test]
fn glyf() {
    let tags = [
        b"glyf", b"loca", b"gvar", b"fvar", b"avar", b"HVAR", b"hmtx", b"head",
    ];
    probe_damaged(probes::glyf, 1000, 42, &variable_truetype().build(), &tags);
}

#[test]
fn varc() {
    for layout in [StoreLayout::Current, StoreLayout::Of2024] {
        let varied = turned(1).axis_deltas(0).transform_deltas(1);
        let varc = Varc {
            records: vec![
                (2, vec![varied, turned(2).condition(0)]),
                (3, vec![turned(2)]),
            ],
            store: Some(multi_item_store(
                layout,
                &[&[(0, [0.0, 1.0, 1.0])]],
                &[&[-6000], &[110, 40, 9]],
            )),
            conditions: vec![
                Table::new()
                    .u16(5)
                    .offset(3, Table::new().u16s([1, 0]).f2dot14s([0.5, 1.0])),
            ],
            has_ranges: true,
        };
        probe_damaged(
            probes::varc,
            400,
            35,
            &variable_truetype().table(b"VARC", varc).build(),
            &[b"VARC"],
        );
    }
}

#[test]
fn cff() {
    let glyphs = [
        "0 hmoveto 500 90 400 -80 2 blend hlineto -107 callsubr",
        "9 9 rmoveto -107 callgsubr",
    ];
    let variable = Cff::variable(&glyphs, item_store(&[&[[0.0, 1.0, 1.0]]], &[]))
        .subfonts(
            &[Subfont::new(&["-100 200 -300 -40 hvcurveto"])],
            Table::new().u8s([0; 4]),
        )
        .global_subroutines(&["100 200 300 40 50 -600 rrcurveto"]);
    probe_damaged(
        probes::cff,
        1000,
        17,
        &with_weight(variable.builder()).build(),
        &[b"CFF2"],
    );
    probe_damaged(probes::cff, 200, 53, real_cff(), &[b"CFF "]);
}

#[test]
fn bytecode() {
    let tags = [b"fpgm", b"prep", b"cvt ", b"glyf", b"maxp"];
    probe_damaged(
        probes::bytecode,
        300,
        60,
        epaint_default_fonts::UBUNTU_LIGHT,
        &tags,
    );
}

#[test]
fn heights() {
    let glyphs = [
        "0 50 370 60 1 blend 50 -30 -20 hstemhm hintmask #C0 0 hmoveto 300 50 -200 hlineto \
         hintmask #60 100 200 100 220 hvcurveto -300 hlineto",
        "121 -21 hstem 100 vmoveto 400 90 -400 hlineto 200 vmoveto 400 90 -400 hlineto",
    ];
    let private = "-15 15 470 60 1 blend 15 BlueValues -250 10 OtherBlues -9 9 480 9 FamilyBlues 0.04 BlueScale";
    let hinted = Cff::variable(&glyphs, item_store(&[&[[0.0, 1.0, 1.0]]], &[]))
        .subfont(Subfont::default().private(private));
    let hinted = with_weight(hinted.builder()).map('x', 1).build();
    probe_damaged(probes::heights, 1000, 40, &hinted, &[b"CFF2", b"head"]);
    let unhinted = variable_truetype().map('x', 1).map('o', 2).build();
    probe_damaged(
        probes::heights,
        500,
        44,
        &unhinted,
        &[b"glyf", b"gvar", b"cmap", b"head"],
    );
    probe_damaged(probes::heights, 100, 60, real_cff(), &[b"CFF ", b"GSUB"]);
    probe_damaged(
        probes::heights,
        100,
        60,
        sans().data(),
        &[b"GSUB", b"cmap", b"prep"],
    );
}

#[test]
fn layout() {
    probe_damaged(
        probes::layout,
        200,
        65,
        sans().data(),
        &[b"GSUB", b"GPOS", b"GDEF"],
    );
    probe_damaged(probes::layout, 100, 70, real_cff(), &[b"GSUB", b"GPOS"]);
}

#[test]
fn gly() {
    for format in [PixelFormat::Gray, PixelFormat::Mono] {
        let strike = sans()
            .strike(9.0)
            .style(Style::new().format(format))
            .build()
            .unwrap();
        for packing in [Packing::Map, Packing::Toggle] {
            let baked =
                Baker::new()
                    .packing(packing)
                    .bake(&mut Renderer::new(), &strike, "A g€".chars());
            probe_damaged(probes::gly, 2000, 18, baked.unwrap().bytes(), &[]);
        }
    }
}

#[test]
fn raster() {
    probe_each(probes::raster, 300, 54, |random| noise(random, 40));
}

#[test]
fn effects() {
    probe_each(probes::effects, 150, 25, |random| noise(random, 40));
}

#[test]
fn colr() {
    for font in [
        color_samples::graphs(),
        color_samples::gradients(),
        color_samples::composites(),
    ] {
        probe_damaged(
            probes::colr,
            500,
            60,
            &font.build(),
            &[b"COLR", b"CPAL", b"glyf"],
        );
    }
}

#[test]
fn bitmaps() {
    let probe = |min_percent, font: FontBuilder, tags: &[&[u8; 4]]| {
        probe_damaged(probes::bitmaps, 1000, min_percent, &font.build(), tags)
    };
    probe(39, color_samples::cbdt_faces(), &[b"CBLC", b"CBDT"]);
    probe(10, color_samples::sbix_faces(), &[b"sbix"]);
    probe(10, color_samples::pixel_font(), &[b"EBLC", b"EBDT"]);
}

#[test]
fn svg() {
    let body = r##"<linearGradient id="a"><stop stop-color="var(--color1, red)"/></linearGradient>
        <path id="glyph6" d="M0 0L400-720Q900-900 880-130Z" fill="url(#a)" stroke="red" stroke-width="90"/>
        <use id="glyph7" href="#glyph6" transform="scale(0.5)" opacity="0.5"/>"##;
    probe_damaged(
        probes::svg,
        1000,
        4,
        &color_samples::svg_font("", body).build(),
        &[b"SVG "],
    );
}
