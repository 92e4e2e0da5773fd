//! How `Hinting::Light` chooses between bytecode and the autohinter, and stem darkening.

use inkspan::{Font, GlyphId, Hinting, Renderer, Strike};
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::{Component, FontBuilder, Glyph};
use inkspan_tests::sheets::sans;

use super::heights::{bars, heights, outcome, strike};

/// Rounds the top of a rectangle down, where the autohinter would round it up.
const ROUND_DOWN: &str = "SVTCA[y] RDTG 1 MDAP[1] 2 MDAP[1]";

/// An x and an n of 470 units with these programs, and a composite of the x.
fn font(programs: [&str; 2]) -> FontBuilder {
    let letters =
        programs.map(|program| bars(&[[13, 0, 400, 470]]).instructions(assemble(program)));
    let font = FontBuilder::new()
        .glyphs(letters)
        .glyph(Glyph::composite([Component::at(1, 0, 0)]));
    font.map('x', 1).map('n', 2)
}

fn tops(font: FontBuilder, hinting: Hinting) -> [i32; 3] {
    let strike = strike(&font.font(), 10.0, hinting);
    [1, 2, 3].map(|glyph| heights(&strike, glyph)[1])
}

#[test]
fn bytecode_fits_heights_and_a_glyph_without_it_follows() {
    assert_eq!(tops(font([ROUND_DOWN, ""]), Hinting::Light), [400; 3]);
    assert_eq!(tops(font([ROUND_DOWN, ""]), Hinting::Auto), [500; 3]);
}

#[test]
fn bytecode_that_only_serves_dropout_control_counts_as_none() {
    let dropout = "511 SCANCTRL 4 SCANTYPE";
    assert_eq!(
        tops(
            font([dropout, ""]).table(b"prep", assemble(dropout)),
            Hinting::Light
        ),
        [500; 3]
    );
}

#[test]
fn bytecode_that_moves_a_point_by_over_two_pixels_gives_way_to_the_autohinter() {
    // The top lies at 4.7 pixels, and the programs place it in 64ths.
    let top_at = |top: i16, hinting| {
        let program = format!("SVTCA[y] 1 {top} SCFS 2 {top} SCFS");
        tops(font([&program, ""]), hinting)[0]
    };
    let tops = [172, 173, 428, 429].map(|top| top_at(top, Hinting::Light));
    assert_eq!(tops, [500, 270, 669, 500]);
    assert_eq!(top_at(640, Hinting::Normal), 1000);
}

#[test]
fn faulty_bytecode_spoils_only_the_glyphs_that_have_some() {
    let endless = "-3 JMPR";
    for font in [
        font([endless, ""]),
        font([ROUND_DOWN, ""]).table(b"prep", assemble(endless)),
    ] {
        let strike = strike(&font.font(), 10.0, Hinting::Light);
        assert_eq!(
            [1, 2].map(|glyph| outcome(&strike, glyph)),
            [(false, true), (true, false)]
        );
    }
}

#[test]
fn a_font_tells_whether_it_has_bytecode() {
    assert!(font(["", ROUND_DOWN]).font().has_bytecode());
    assert!(
        !font(["", ""])
            .table(b"prep", assemble("511 SCANCTRL"))
            .font()
            .has_bytecode()
    );
}

#[test]
fn nothing_is_fitted_below_four_pixels() {
    let is_hinted = |size| strike(&sans(), size, Hinting::Light).is_hinted();
    assert_eq!((is_hinted(3.9), is_hinted(4.0)), (false, true));
}

fn darkened(font: &Font, size: f32, hinting: Hinting) -> Strike {
    font.strike(size)
        .hinting(hinting)
        .stem_darkening(true)
        .build()
        .unwrap()
}

#[test]
fn darkening_thickens_thin_strokes_and_no_others() {
    let font = FontBuilder::new()
        .glyph(bars(&[[0, 210, 30000, 270]]))
        .font();
    assert_eq!(
        heights(&darkened(&font, 10.0, Hinting::None), 1),
        [195, 285]
    );
    assert_eq!(
        heights(&darkened(&font, 40.0, Hinting::None), 1),
        [840, 1080]
    );
    // An edge on a row stays there.
    assert_eq!(heights(&darkened(&font, 10.0, Hinting::Light), 1)[0], 200);
}

#[test]
fn darkening_keeps_advances_and_has_its_own_entries_in_the_outline_cache() {
    let font = sans();
    let mut renderer = Renderer::new();
    renderer.set_outline_cache(1 << 20);
    let draw = |renderer: &mut Renderer, strike: &Strike| {
        let image = renderer.render(strike, GlyphId::new(72)).unwrap();
        (
            image
                .pixels()
                .iter()
                .map(|&pixel| u32::from(pixel))
                .sum::<u32>(),
            image.advance(),
        )
    };
    for (size, hinting) in [
        (9.0, Hinting::None),
        (12.0, Hinting::None),
        (12.0, Hinting::Light),
    ] {
        let plain = draw(&mut renderer, &strike(&font, size, hinting));
        let strike = darkened(&font, size, hinting);
        let dark = draw(&mut renderer, &strike.to_builder().build().unwrap());
        assert_eq!(dark, draw(&mut Renderer::new(), &strike));
        assert!(
            dark.0 * 10 > plain.0 * 11 && dark.0 * 2 < plain.0 * 3,
            "{plain:?} and {dark:?}"
        );
        assert_eq!(dark.1, plain.1);
    }
}
