use inkspan::ErrorKind::{InvalidArgument, LimitExceeded};
use inkspan::atlas::{Atlas, Baker, Format};
use inkspan::{Bounds, PixelFormat, Renderer, SimdLevel, Style};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::layout::color_glyph;
use inkspan_tests::fonts::{FontBuilder, Glyph};
use inkspan_tests::picture::Picture;
use inkspan_tests::sheets::{sans, serif};
use inkspan_tests::styles::every_style;

use crate::{ascii, bake, blocks, try_bake};

fn png(atlas: &Atlas) -> Vec<u8> {
    let mut file = Vec::new();
    atlas.pages()[0].write_png(&mut file).unwrap();
    file
}

#[test]
fn each_rectangle_holds_the_pixels_of_render_inside_its_padding() {
    let baker = Baker::new()
        .padding([1, 2, 3, 4])
        .page_size(96, 64)
        .offset((0.25, 0.5));
    let mut renderer = Renderer::new();
    for style in every_style() {
        let strike = sans().strike(20.0).style(style).build().unwrap();
        let baked = baker.bake(&mut renderer, &strike, "AgW,éж&%@QM".chars());
        if renderer.render(&strike, 0u32.into()).unwrap().format() == PixelFormat::MonoBits {
            refused(baked, InvalidArgument, "use Mono");
            continue;
        }
        let atlas = baked.unwrap();
        assert_eq!(atlas.entries().len(), 12);
        for entry in &atlas.entries()[1..] {
            let image = renderer
                .render_at(&strike, sans().glyph(entry.character).unwrap(), (0.25, 0.5))
                .unwrap();
            let Bounds {
                x,
                y,
                width,
                height,
            } = image.bounds();
            assert_eq!(
                entry.bounds,
                Bounds {
                    x: x - 4,
                    y: y - 1,
                    width: width + 6,
                    height: height + 4
                }
            );
            let page = &atlas.pages()[entry.page];
            let rows = page
                .pixels()
                .chunks(page.format().row_bytes(96))
                .skip(entry.y as usize + 1);
            let held =
                rows.map(|row| &row[page.format().row_bytes(entry.x + 4)..][..image.row_bytes()]);
            assert!(
                held.take(height as usize).eq(image.rows()),
                "{entry:?} in {strike:?}"
            );
        }
    }
}

#[test]
fn ascii_fills_most_of_one_page() {
    for font in [sans(), serif()] {
        let atlas = bake(Baker::new(), &font, 32.0, &ascii());
        let used: usize = atlas
            .entries()
            .iter()
            .map(|entry| entry.bounds.area())
            .sum();
        let [page] = atlas.pages() else {
            panic!("several pages")
        };
        let fullness = used as f32 / page.pixels().len() as f32;
        assert!(
            fullness >= 0.85 && (atlas.fullness() - fullness).abs() < 1e-6,
            "{fullness}"
        );
    }
    let square = bake(Baker::new().power_of_two(true), &sans(), 32.0, &ascii());
    assert_eq!(
        (square.pages()[0].width(), square.pages()[0].height()),
        (256, 256)
    );
}

#[test]
fn the_bytes_depend_on_neither_order_nor_simd_level() {
    let strike = sans().strike(19.0).build().unwrap();
    let files = |level, characters: &mut dyn Iterator<Item = char>| {
        let atlas = Baker::new()
            .bake(
                &mut Renderer::with_simd(level).unwrap(),
                &strike,
                characters,
            )
            .unwrap();
        (atlas.descriptor("font").unwrap(), png(&atlas))
    };
    let expected = files(SimdLevel::Scalar, &mut (' '..='ſ'));
    assert!(files(SimdLevel::best(), &mut (' '..='ſ').rev().chain('a'..='z')) == expected);
}

#[test]
fn the_png_has_straight_alpha_and_a_clear_pixel_for_the_space() {
    let font = FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 150, 100))
        .map('A', 1)
        .font();
    let pixels = |baker: Baker, style: Style| {
        let atlas = try_bake(baker, &font, 10.0, style, "A").unwrap();
        let (picture, a, space) = (
            Picture::from_png(&png(&atlas)).unwrap(),
            atlas.entries()[1],
            atlas.entries()[0],
        );
        [(a.x, a.y), (a.x + 1, a.y), (space.x, space.y)]
            .map(|(x, y)| picture.pixels[y as usize * picture.width + x as usize])
    };
    assert_eq!(
        pixels(Baker::new(), Style::new()),
        [[255; 4], [255, 255, 255, 128], [255, 255, 255, 0]]
    );
    let red = Style::new().color([255, 0, 0, 255]);
    assert_eq!(
        pixels(Baker::new(), red.clone()),
        pixels(Baker::new(), red.clone().format(PixelFormat::Rgba))
    );
    assert_eq!(
        pixels(Baker::new().background([0, 0, 255, 255]), red),
        [[255, 0, 0, 255], [128, 0, 127, 255], [0, 0, 255, 255]]
    );
}

#[test]
fn fallbacks_supply_what_is_missing_or_only_in_colour() {
    let font = blocks()
        .map('Å', 1)
        .glyph(Glyph::empty())
        .map('☺', 4)
        .table(b"COLR", color_glyph(4))
        .font();
    let alone = bake(Baker::new(), &font, 10.0, "AÅ☺x");
    assert_eq!(
        (alone.left_out(), alone.entry(' ').unwrap().advance),
        (&['x', '☺'][..], 2.5)
    );
    let place = |character| alone.entry(character).map(|entry| (entry.x, entry.y));
    assert_eq!(place('A'), place('Å'));

    let baker = Baker::new().fallback(&sans().strike(10.0).build().unwrap());
    let atlas = bake(baker.clone(), &font, 10.0, "ATo☺字");
    assert_eq!(
        (atlas.left_out(), atlas.entry('A').unwrap().bounds.width),
        (&['字'][..], 3)
    );
    assert!(
        atlas.entry('☺').is_some()
            && atlas.kerning('T', 'o') < -1.0
            && atlas.kerning('A', 'T') == 0.0
    );
    refused(
        try_bake(
            baker,
            &font,
            10.0,
            Style::new().format(PixelFormat::Mono),
            "A",
        ),
        InvalidArgument,
        "pixel format",
    );
}

#[test]
fn pages_have_limits_on_their_sides_their_number_and_their_pixels() {
    let font = blocks().font();
    let with = |baker| try_bake(baker, &font, 10.0, Style::new(), "ABC");
    assert_eq!(
        with(Baker::new().page_size(16_384, 2))
            .unwrap()
            .pages()
            .len(),
        1
    );
    refused(
        with(Baker::new().page_size(2, 16_385)),
        LimitExceeded,
        "a side of a page is over the limit of 16384",
    );
    refused(
        with(Baker::new().page_size(0, 8)),
        InvalidArgument,
        "at least 1",
    );
    refused(
        with(Baker::new().page_size(8, 12).power_of_two(true)),
        InvalidArgument,
        "12 is not a power of two",
    );
    refused(
        with(Baker::new().page_size(2, 8)),
        LimitExceeded,
        "at least 3 × 2 pixels, not 2 × 8",
    );
    refused(
        with(Baker::new().page_size(5, 4).format(Format::MsdfJson)),
        LimitExceeded,
        "one page of 5 × 4",
    );

    assert_eq!(
        with(Baker::new().page_size(3, 2).max_pixels(24))
            .unwrap()
            .pages()
            .len(),
        4
    );
    refused(
        with(Baker::new().page_size(3, 2).max_pixels(23)),
        LimitExceeded,
        "the atlas is over the limit of 23 pixels",
    );
    refused(
        try_bake(Baker::new(), &sans(), 9000.0, Style::new(), &ascii()),
        LimitExceeded,
        "268435456 pixels",
    );

    // Each glyph fills a page, and so does the space.
    let many = FontBuilder::new().glyphs(vec![Glyph::rectangle(0, 0, 100, 100); 256]);
    let many = ('Ā'..)
        .zip(1..=256)
        .fold(many, |font, (character, glyph)| font.map(character, glyph))
        .font();
    let first = |count| {
        try_bake(
            Baker::new().page_size(1, 1),
            &many,
            10.0,
            Style::new(),
            &('Ā'..).take(count).collect::<String>(),
        )
    };
    assert_eq!(first(255).unwrap().page_name("font", 7), "font_007.png");
    refused(first(256), LimitExceeded, "256 pages of 1 × 1");
}

#[test]
fn the_single_page_grows_to_the_longest_side_and_no_further() {
    let bar = FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 16_384, 1))
        .map('A', 1)
        .units_per_em(1024)
        .font();
    for baker in [Baker::new(), Baker::new().power_of_two(true)] {
        assert_eq!(
            bake(baker.clone(), &bar, 1024.0, "A").pages()[0].width(),
            16_384
        );
        refused(
            try_bake(baker.padding([0, 1, 0, 0]), &bar, 1024.0, Style::new(), "A"),
            LimitExceeded,
            "16385 × 1",
        );
    }
}
