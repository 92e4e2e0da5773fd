//! Baking through the library. The format has its own tests, in `inkspan-gly`.

use inkspan::gly::{Baker, Canvas, GlyFont};
use inkspan::{ErrorKind, PixelFormat, Renderer, Style};
use inkspan_tests::sheets::{sans, serif};

#[test]
fn a_baked_glyph_is_the_rendered_one_in_sixteen_levels() {
    let (strike, mut renderer) = (serif().strike(21.5).build().unwrap(), Renderer::new());
    let baked = Baker::new()
        .bake(&mut renderer, &strike, '!'..='~')
        .unwrap();
    let font = GlyFont::new(baked.bytes()).unwrap();
    for character in '!'..='~' {
        let image = renderer
            .render(&strike, strike.font().glyph(character).unwrap())
            .unwrap();
        let mut pixels = vec![0; image.pixels().len()];
        let mut canvas = Canvas::new(
            &mut pixels,
            image.width(),
            image.height(),
            image.row_bytes(),
        )
        .unwrap();
        let glyph = font.glyph(character).unwrap();
        glyph.draw(&mut canvas, -image.x(), -image.y()).unwrap();
        assert!(
            pixels
                .iter()
                .zip(image.pixels())
                .all(|(baked, exact)| baked.abs_diff(*exact) <= 8)
        );
        assert_eq!(f32::from(glyph.advance()), image.advance().round());
    }
}

#[test]
fn repeats_are_stored_once_and_missing_characters_not_at_all() {
    let baked = Baker::new()
        .bake(
            &mut Renderer::new(),
            &sans().strike(9.0).build().unwrap(),
            "b字ab".chars(),
        )
        .unwrap();
    let stored = GlyFont::new(baked.bytes())
        .unwrap()
        .glyphs()
        .filter_map(|glyph| glyph.character());
    assert_eq!(
        (stored.collect::<String>().as_str(), baked.left_out()),
        ("ab", &['字'][..])
    );
}

#[test]
fn slant_and_serifs_are_those_of_the_design() {
    // DejaVu's italics lean by 11 degrees.
    for (bytes, slant, has_serifs) in [
        (dejavu::sans::regular(), 0.0, false),
        (dejavu::sans::oblique(), 0.194, false),
        (dejavu::serif::regular(), 0.0, true),
        (dejavu::serif::italic(), 0.194, true),
    ] {
        let strike = inkspan::Font::new(bytes)
            .unwrap()
            .strike(32.0)
            .build()
            .unwrap();
        let baked = Baker::new()
            .bake(&mut Renderer::new(), &strike, ' '..='~')
            .unwrap();
        let meta = GlyFont::new(baked.bytes()).unwrap().meta();
        assert!(
            (meta.slant() - slant).abs() < 0.015,
            "{meta:?} leans by {}",
            meta.slant()
        );
        assert_eq!(meta.serif() > 0.05, has_serifs, "{meta:?}");
    }
}

#[test]
fn only_coverage_can_be_baked() {
    let strike = sans()
        .strike(9.0)
        .style(Style::new().format(PixelFormat::LcdRgb))
        .build()
        .unwrap();
    assert_eq!(
        Baker::new()
            .bake(&mut Renderer::new(), &strike, ['a'])
            .unwrap_err()
            .kind(),
        ErrorKind::InvalidArgument
    );
}
