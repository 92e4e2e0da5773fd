//! Tiles: the three fits, effects, hinting, colours, transforms and limits; and icons by name.

use inkspan::icons::Icons;
use inkspan::tiles::{Fit, Tile, Tiler};
use inkspan::{
    Error, ErrorKind, Font, GlyphId, Hinting, PixelFormat, Renderer, Strike, Style, Transform,
};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table};
use inkspan_tests::sheets;

const WIDE: GlyphId = GlyphId::new(1);
const DEEP: GlyphId = GlyphId::new(2);
const SPACE: GlyphId = GlyphId::new(3);
const BROKEN: GlyphId = GlyphId::new(4);

/// The ascent is 800, the descent -200, and each advance 1,000.
fn shapes() -> Font {
    FontBuilder::new()
        .glyph(Glyph::rectangle(100, 0, 500, 200))
        .glyph(Glyph::rectangle(0, -400, 200, 400))
        .glyph(Glyph::empty())
        .glyph(Glyph::composite([Component::at(4, 0, 0)]))
        .font()
}

fn styled(font: &Font, style: Style) -> Strike {
    font.strike(0.0).style(style).build().unwrap()
}

/// Arranges `glyphs`, and draws the first of them over bytes that are not clear.
fn draw(tiler: Tiler, strike: &Strike, glyphs: &[GlyphId]) -> Result<(Tile, Vec<u8>), Error> {
    let mut renderer = Renderer::new();
    let mut pixels = vec![0xAB; tiler.blank(strike.style())?.len()];
    let tiles = tiler.arrange(&mut renderer, strike, glyphs)?;
    Ok((tiles.draw(&mut renderer, glyphs[0], &mut pixels)?, pixels))
}

/// Returns the left, top, right and bottom edges of the ink on a square tile of one channel.
fn ink_box(pixels: &[u8]) -> [usize; 4] {
    let side = pixels.len().isqrt();
    let inked = || (0..pixels.len()).filter(|&index| pixels[index] > 0);
    let columns = || inked().map(|index| index % side);
    let rows = || inked().map(|index| index / side);
    let edges = [
        columns().min(),
        rows().min(),
        columns().max().map(|x| x + 1),
        rows().max().map(|y| y + 1),
    ];
    edges.map(Option::unwrap)
}

#[test]
fn each_fit_gives_its_size_and_pen() {
    let strike = styled(&shapes(), Style::new());
    let tiler = Tiler::new(12, 12).padding(2);
    for (tiler, size, pen, ink) in [
        (tiler, 10.0, (3.0, 6.0), [4, 4, 8, 6]),
        (tiler.fit(Fit::Glyph), 20.0, (0.0, 8.0), [2, 4, 10, 8]),
        (tiler.fit(Fit::Em), 8.0, (2.0, 8.4), [2, 6, 6, 9]),
        (
            tiler.fit(Fit::Em).em_size(10.0),
            10.0,
            (1.0, 9.0),
            [2, 7, 6, 9],
        ),
    ] {
        let (tile, pixels) = draw(tiler, &strike, &[WIDE, DEEP, SPACE, BROKEN]).unwrap();
        let errors = [tile.size - size, tile.pen.0 - pen.0, tile.pen.1 - pen.1];
        assert!(errors.iter().all(|error| error.abs() < 1e-4), "{tile:?}");
        assert_eq!(
            (ink_box(&pixels), tile.has_ink, tile.is_clipped),
            (ink, true, false)
        );
    }
}

#[test]
fn a_tile_has_the_pixels_of_the_glyph_at_its_pen() {
    let font = sheets::serif();
    let glyph = font.glyph('Q').unwrap();
    let tiler = Tiler::new(21, 33);
    for (tiler, is_clipped) in [(tiler, false), (tiler.fit(Fit::Em).em_size(70.5), true)] {
        let (tile, pixels) = draw(tiler, &styled(&font, Style::new()), &[glyph]).unwrap();
        let mut renderer = Renderer::new();
        let image = renderer
            .render_at(&font.strike(tile.size).build().unwrap(), glyph, tile.pen)
            .unwrap();
        let at = |x: i32, y: i32| {
            let row = image.rows().nth(usize::try_from(y - image.y()).ok()?)?;
            row.get(usize::try_from(x - image.x()).ok()?).copied()
        };
        let wanted: Vec<u8> = (0..21 * 33)
            .map(|index| at(index % 21, index / 21).unwrap_or(0))
            .collect();
        assert_eq!((pixels, tile.is_clipped), (wanted, is_clipped));
    }
}

#[test]
fn the_fit_counts_the_ink_of_every_effect() {
    let field = Style::new()
        .format(PixelFormat::Distance)
        .distance_range(6.0);
    let turned = Style::new().transform(Transform::rotate(0.6));
    let all = turned.clone().bold(2.5).border(1.5);
    for font in [sheets::sans(), sheets::serif()] {
        for style in [
            Style::new().bold(4.0),
            Style::new().border(3.0),
            field.clone(),
            turned.clone(),
            all.clone(),
        ] {
            for glyph in font.glyphs("AWgo").flatten() {
                let tiler = Tiler::new(40, 40).padding(4).fit(Fit::Glyph);
                let (tile, pixels) = draw(tiler, &styled(&font, style.clone()), &[glyph]).unwrap();
                let [left, top, right, bottom] = ink_box(&pixels);
                let margins = [left, top, 40 - right, 40 - bottom];
                // The tip of a field's corner may fall between the centres of pixels.
                let least = margins.into_iter().min().unwrap();
                assert!(
                    (4..=5).contains(&least) && !tile.is_clipped,
                    "{style:?}: {margins:?}"
                );
            }
        }
    }
}

#[test]
fn hinted_glyphs_get_a_whole_size_and_a_whole_baseline() {
    let font = sheets::sans();
    let glyphs: Vec<_> = font.glyphs("HÅgW").flatten().collect();
    for hinting in [Hinting::Light, Hinting::Normal, Hinting::Mono] {
        let strike = font.strike(0.0).hinting(hinting).build().unwrap();
        for side in 12..24 {
            let (tile, _) = draw(Tiler::new(side, side), &strike, &glyphs).unwrap();
            let (plain, _) = draw(
                Tiler::new(side, side),
                &styled(&font, Style::new()),
                &glyphs,
            )
            .unwrap();
            assert_eq!([tile.size.fract(), tile.pen.1.fract()], [0.0; 2]);
            assert!(
                (tile.size - plain.size).abs() < 3.0,
                "{hinting:?}: {tile:?}, {plain:?}"
            );
            for first in 0..glyphs.len() {
                let rotated = [&glyphs[first..], &glyphs[..first]].concat();
                assert!(
                    !draw(Tiler::new(side, side), &strike, &rotated)
                        .unwrap()
                        .0
                        .is_clipped
                );
            }
        }
    }
}

#[test]
fn a_space_is_blank_and_a_broken_glyph_leaves_its_tile_so() {
    let strike = styled(&shapes(), Style::new());
    for fit in [Fit::Font, Fit::Glyph, Fit::Em] {
        let tiler = Tiler::new(4, 4).fit(fit).invert(true);
        let (tile, pixels) = draw(tiler, &strike, &[SPACE]).unwrap();
        assert_eq!(
            (tile.has_ink, tile.is_clipped, pixels),
            (false, false, vec![255; 16])
        );
        let mut renderer = Renderer::new();
        let tiles = tiler.arrange(&mut renderer, &strike, &[BROKEN]).unwrap();
        let mut pixels = [7; 16];
        refused(
            tiles.draw(&mut renderer, BROKEN, &mut pixels),
            ErrorKind::LimitExceeded,
            "glyph 4",
        );
        assert_eq!(pixels, [255; 16]);
        refused(
            tiles.draw(&mut renderer, WIDE, &mut [0; 15]),
            ErrorKind::BufferTooSmall,
            "16 bytes",
        );
    }
}

#[test]
fn a_background_gives_rgba_in_the_colour_of_the_style() {
    let red = Style::new().color([255, 0, 0, 255]);
    let tiler = Tiler::new(1, 1);
    for style in [red.clone(), red.format(PixelFormat::Rgba)] {
        let strike = styled(&shapes(), style);
        let pixel = |background, glyph| {
            draw(tiler.background(background), &strike, &[glyph])
                .unwrap()
                .1
        };
        // The glyph is twice as wide as it is high, so it covers half of the pixel.
        assert!(matches!(pixel([0; 4], WIDE)[..], [255, 0, 0, 127 | 128]));
        assert!(matches!(
            pixel([0, 0, 255, 255], WIDE)[..],
            [127 | 128, 0, 127 | 128, 255]
        ));
        assert_eq!(pixel([0; 4], SPACE), [255, 0, 0, 0]);
    }
}

#[test]
fn a_transform_applies_about_the_middle_after_the_fit() {
    let mut renderer = Renderer::new();
    let strike = styled(&shapes(), Style::new());
    let tiles = Tiler::new(12, 12)
        .padding(2)
        .arrange(&mut renderer, &strike, &[WIDE, DEEP])
        .unwrap();
    for (transform, ink, is_clipped) in [
        (Transform::translate(1.0, -3.0), [5, 7, 9, 9], false),
        (Transform::scale(2.0, -1.0), [2, 6, 10, 8], false),
        (Transform::translate(-5.0, 0.0), [0, 4, 3, 6], true),
    ] {
        let mut pixels = [0; 144];
        let tile = tiles
            .draw_transformed(&mut renderer, WIDE, transform, &mut pixels)
            .unwrap();
        assert_eq!((ink_box(&pixels), tile.is_clipped), (ink, is_clipped));
    }
}

#[test]
fn settings_are_checked_up_to_their_limits() {
    let font = shapes();
    let plain = |tiler| draw(tiler, &styled(&font, Style::new()), &[WIDE]);
    assert!(plain(Tiler::new(4096, 1)).is_ok());
    refused(
        plain(Tiler::new(1, 4097)),
        ErrorKind::LimitExceeded,
        "4096 pixels",
    );
    refused(
        plain(Tiler::new(0, 1)),
        ErrorKind::InvalidArgument,
        "at least 1",
    );
    assert!(plain(Tiler::new(9, 9).padding(4)).is_ok());
    refused(
        plain(Tiler::new(9, 8).padding(4)),
        ErrorKind::InvalidArgument,
        "no room",
    );
    refused(
        plain(Tiler::new(9, 9).em_size(5.0)),
        ErrorKind::InvalidArgument,
        "fit 'em'",
    );
    for style in [Style::new().border(4.0), Style::new().bold(8.0)] {
        refused(
            draw(Tiler::new(8, 8), &styled(&font, style), &[WIDE]),
            ErrorKind::InvalidArgument,
            "no room",
        );
    }
    // The glyph covers 0.08 of a square em, so it has 2²² pixels at about 7,240 px, and 16 times
    // those of the larger tile at 14,140 px.
    for (side, allowed, too_large) in [(8, 7230.0, 7250.0), (1000, 14_130.0, 14_150.0)] {
        let tiler = Tiler::new(side, side).fit(Fit::Em);
        assert!(plain(tiler.em_size(allowed)).unwrap().0.is_clipped);
        refused(
            plain(tiler.em_size(too_large)),
            ErrorKind::LimitExceeded,
            "glyph 1",
        );
    }
}

#[test]
fn an_icon_is_found_by_its_name_and_then_by_its_ligature() {
    // The letters a, _ and b join into glyph 4, and glyph 5 is called `up-arrow`.
    let ligature = Table::new().u16s([4, 3, 2, 3]);
    let set = Table::new().u16(1).offset(2, ligature);
    let ligatures = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16(1)
        .offset(2, set);
    let post = Table::new()
        .u32(0x2_0000)
        .bytes([0; 28])
        .u16s([6, 0, 0, 0, 0, 0, 258])
        .u8(8)
        .bytes("up-arrow");
    let font = FontBuilder::new()
        .glyphs(vec![Glyph::empty(); 5])
        .map('a', 1)
        .map('_', 2)
        .map('b', 3)
        .table(
            b"GSUB",
            layout_table(b"latn", b"liga", vec![lookup(4, vec![ligatures])]),
        )
        .table(b"post", post);
    let strike = styled(&font.font(), Style::new());
    let icons = Icons::new(&strike);
    let found = ["up-arrow", "up_arrow", "a_b", "a-b", "ab", "a_bb", "z", ""]
        .map(|name| icons.glyph(name).map(GlyphId::get));
    assert_eq!(
        found,
        [Some(5), Some(5), Some(4), Some(4), None, None, None, None]
    );
}

#[test]
fn a_fit_gives_up_after_24_sizes() {
    // Above one size, the bytecode makes the glyph a row taller than the tile. So the search steps
    // down by single pixels from 257, and the size after its last try stands whether it fits or not.
    let fitted_up_to = |size: u8| {
        let program = format!("MPPEM {size} GT IF SVTCA[y] 1 16448 SCFS 2 16448 SCFS EIF");
        let glyph = Glyph::rectangle(0, 0, 500, 1000).instructions(assemble(&program));
        let font = FontBuilder::new().glyph(glyph).font();
        let strike = font.strike(0.0).hinting(Hinting::Normal).build().unwrap();
        let tiler = Tiler::new(256, 256).padding(0).fit(Fit::Glyph);
        let (tile, _) = draw(tiler, &strike, &[GlyphId::new(1)]).unwrap();
        (tile.size, tile.is_clipped)
    };
    assert_eq!(
        [234, 233, 232].map(fitted_up_to),
        [(234.0, false), (233.0, false), (233.0, true)]
    );
}
