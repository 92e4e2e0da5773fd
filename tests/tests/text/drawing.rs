use inkspan::text::Frame;
use inkspan::{Bitmap, Bounds, PixelFormat, Renderer, Style};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph};
use inkspan_tests::sheets::sans;
use inkspan_tests::styles::every_style;

use crate::{block_setter, blocks, draw, pixel, setter};

fn row(bitmap: &Bitmap, y: i32) -> &[u8] {
    bitmap.rows().nth((y - bitmap.y()) as usize).unwrap()
}

#[test]
fn the_picture_is_the_box_with_its_margins_and_never_clips() {
    let layout = block_setter().width(20.0).layout("ab").unwrap();
    assert_eq!(
        draw(&layout, Frame::new().margin([1, 2, 3, 4])).bounds(),
        Bounds {
            x: -4,
            y: -1,
            width: 26,
            height: 14
        }
    );
    let bordered = setter(&blocks().font(), 10.0, Style::new().border(4.0))
        .layout("a")
        .unwrap();
    assert_eq!(
        draw(&bordered, Frame::new()).bounds(),
        Bounds {
            x: -4,
            y: -1,
            width: 12,
            height: 13
        }
    );
    assert!(draw(&block_setter().layout("").unwrap(), Frame::new()).is_empty());
}

#[test]
fn one_glyph_has_all_the_ink_of_render_in_every_style() {
    let font = sans();
    for style in every_style() {
        let strike = font.strike(24.0).style(style.clone()).build().unwrap();
        let layout = setter(&font, 24.0, style.clone()).layout("R").unwrap();
        let format = Renderer::new()
            .render(&strike, 0_u32.into())
            .unwrap()
            .format();
        if matches!(format, PixelFormat::Msdf | PixelFormat::Mtsdf) {
            let error = layout
                .render(&mut Renderer::new(), &Frame::new())
                .unwrap_err();
            assert!(
                error.to_string().contains("one glyph, not a text"),
                "{error}"
            );
            continue;
        }
        let (placed, text) = (layout.glyphs()[0], draw(&layout, Frame::new()));
        let mut renderer = Renderer::new();
        let glyph = renderer
            .render_at(&strike, placed.glyph, (placed.x as f32, placed.y as f32))
            .unwrap();
        let ink = |pixels: &[u8]| -> f64 {
            let levels: Vec<u32> = match text.format() {
                PixelFormat::MonoBits => {
                    pixels.iter().map(|byte| byte.count_ones() * 255).collect()
                }
                PixelFormat::Rgba => pixels.chunks(4).map(|pixel| pixel[3].into()).collect(),
                _ => pixels.iter().map(|&level| level.into()).collect(),
            };
            levels.into_iter().map(f64::from).sum()
        };
        let (got, wanted) = (ink(text.pixels()), ink(glyph.pixels()));
        assert_eq!(text.format(), glyph.format());
        assert!(
            wanted > 0.0 && (got - wanted).abs() < wanted / 1000.0,
            "{got}, not {wanted}, in {style:?}"
        );
    }
}

#[test]
fn glyphs_lie_at_fractions_and_share_pixels_exactly() {
    let bars = |ink, advance| {
        let font = FontBuilder::new()
            .glyph(Glyph::rectangle(0, 0, ink, 125).advance(advance))
            .map('a', 1)
            .font();
        draw(
            &setter(&font, 10.0, Style::new()).layout("aa").unwrap(),
            Frame::new(),
        )
    };
    assert_eq!(row(&bars(100, 225), 7), [255, 0, 191, 64, 0]);
    // No seam where they meet, and no dark spot where they overlap.
    assert_eq!(row(&bars(150, 150), 7), [255, 255, 255]);
    assert_eq!(row(&bars(250, 150), 6), [64, 64, 64, 64]);
}

#[test]
fn overlapping_glyphs_of_opposite_direction_do_not_cancel() {
    let corners = [(0, 0), (0, 100), (200, 100), (200, 0)];
    let reversed: Vec<_> = corners.into_iter().rev().collect();
    let font = FontBuilder::new()
        .glyphs([&corners[..], &reversed].map(|shape| Glyph::polygon(shape).advance(100)));
    let layout = setter(&font.map('a', 1).map('b', 2).font(), 10.0, Style::new())
        .layout("ab")
        .unwrap();
    assert_eq!(row(&draw(&layout, Frame::new()), 7), [255, 255, 255]);
}

#[test]
fn no_border_covers_a_neighbour() {
    let (red, blue, white) = ([255, 0, 0, 255], [0, 0, 255, 255], [255; 4]);
    let style = Style::new()
        .format(PixelFormat::Rgba)
        .color(red)
        .border(7.0)
        .border_color(blue);
    let layout = setter(&blocks().font(), 10.0, style)
        .layout("ab\nab")
        .unwrap();
    let picture = draw(&layout, Frame::new().margin([10; 4]).background(white));
    for (x, y) in (0..9).flat_map(|x| (3..18).map(move |y| (x, y))) {
        let is_fill = x != 4 && !(8..13).contains(&y);
        assert_eq!(
            pixel(&picture, x, y),
            if is_fill { red } else { blue },
            "at {x}, {y}"
        );
    }
    assert_eq!(pixel(&picture, -10, -10), white);
}

#[test]
fn translucent_colours_blend_with_straight_alpha() {
    let ink = Style::new()
        .format(PixelFormat::Rgba)
        .color([200, 100, 0, 128]);
    let layout = setter(&blocks().font(), 10.0, ink).layout("a").unwrap();
    let on = |background| pixel(&draw(&layout, Frame::new().background(background)), 1, 5).to_vec();
    assert_eq!(on([0; 4]), [200, 100, 0, 128]);
    assert_eq!(on([0, 0, 255, 255]), [100, 50, 127, 255]);
    assert_eq!(on([0, 0, 255, 128]), [134, 67, 85, 192]);
}

#[test]
fn the_end_of_a_long_line_keeps_its_fractions() {
    let font = FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 100, 100).advance(130))
        .map('a', 1);
    let font = font
        .glyph(Glyph::empty().advance(50_000))
        .map(' ', 2)
        .font();
    let end = |spaces: usize| {
        let layout = setter(&font, 10.0, Style::new())
            .layout(&(" ".repeat(spaces) + "aaa"))
            .unwrap();
        row(&draw(&layout, Frame::new()), 7)[spaces * 500..].to_vec()
    };
    assert_eq!(end(4000), end(0));
}

#[test]
fn a_broken_glyph_names_its_font() {
    let broken = FontBuilder::new()
        .glyph(Glyph::composite([Component::at(1, 0, 0)]))
        .map('x', 1)
        .font();
    let layout = block_setter()
        .fallback(&broken.strike(10.0).build().unwrap())
        .layout("ax")
        .unwrap();
    let message = layout
        .render(&mut Renderer::new(), &Frame::new())
        .unwrap_err()
        .to_string();
    assert!(
        message.starts_with("fallback font 1: ") && message.contains("glyph 1"),
        "{message}"
    );
}
