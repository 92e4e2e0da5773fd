//! Each limit on colour glyphs, at its edge.

use inkspan::{ErrorKind::LimitExceeded, Style};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::bitmaps::{StoredBitmap, rgba_png, sbix, sbix_entry, with_bitmaps};
use inkspan_tests::fonts::color_samples::{FIRST, SQUARE, painted, shapes};
use inkspan_tests::fonts::colr::*;

use crate::bitmaps::one_entry;
use crate::{RED, at, draw, first, strike};

fn red_square() -> Table {
    glyph(SQUARE, solid(0, 1.0))
}

#[test]
fn paints_nest_64_deep() {
    let nested = |depth| {
        first(&painted(
            Colr::new(),
            [(2..depth).fold(red_square(), |inner, _| translate(0, 0, inner))],
        ))
    };
    assert_eq!(at(&nested(64).unwrap(), 0, 0), RED);
    refused(nested(65), LimitExceeded, "64 levels of nested paints");
}

#[test]
fn a_glyph_visits_65536_paints() {
    // The root and 255 lists of 255 are 65,281 paints. The last list makes up the rest.
    let visiting = |count: u32| {
        let leaves = vec![Table::new().u8(99); 255];
        let lists = vec![layers(0, 255); 254];
        let last = [
            layers(510, 2),
            layers(0, 255),
            layers(0, (count - 65_283) as u8),
        ];
        let colr = Colr::new().layer_list([leaves, lists, last.to_vec()].concat());
        first(&painted(colr, [layers(255, 255)]))
    };
    assert!(visiting(65_536).is_ok());
    refused(visiting(65_537), LimitExceeded, "65536 paints");
}

#[test]
fn an_exponential_graph_ends_at_the_limit() {
    let doubling = (1..=30).flat_map(|level| [layers(2 * level, 2), layers(2 * level, 2)]);
    let colr = Colr::new().layer_list(doubling.chain([red_square(), red_square()]));
    refused(
        first(&painted(colr, [layers(0, 2)])),
        LimitExceeded,
        "glyph 6: over the limit of 65536 paints",
    );
}

#[test]
fn a_glyph_has_262144_stops() {
    let gradient = |count| {
        glyph(
            SQUARE,
            linear(
                color_line(PAD, &vec![(0.0, 0, 1.0); count]),
                [0, 0, 9, 0, 0, 9],
            ),
        )
    };
    let with_extra = |extra| {
        let colr = Colr::new()
            .layer_list(vec![color_glyph(FIRST + 1); 8])
            .layer_list([gradient(extra)]);
        first(&painted(colr, [layers(0, 9), gradient(32_768)]))
    };
    assert_eq!(at(&with_extra(0).unwrap(), 0, 0), RED);
    refused(with_extra(1), LimitExceeded, "262144 gradient stops");
}

/// Returns whether a glyph of flat fills within a box of `side` pixels passes the limits.
fn prepare(side: f32, colr: Colr, root: Table) -> Result<(), inkspan::Error> {
    let strike = strike(&painted(colr.clip(FIRST, [0, 0, 1000, 1000]), [root]), side);
    inkspan::Renderer::new()
        .prepare(&strike, FIRST.into(), (0.0, 0.0))
        .map(drop)
}

#[test]
fn one_budget_covers_the_pixels_of_all_layers() {
    // Each fill takes a step for each of its 2²² pixels, and a few more for its mask.
    let fills = |count| {
        prepare(
            2048.0,
            Colr::new().layer_list(vec![solid(0, 1.0); 64]),
            layers(0, count),
        )
    };
    assert_eq!(fills(63), Ok(()));
    refused(fills(64), LimitExceeded, "268435456 steps of painting");
}

#[test]
fn the_surfaces_that_are_alive_at_once_share_a_limit() {
    // Each composite has two surfaces of over 2²⁰ pixels, and the picture has one.
    let nested = |depth| {
        prepare(
            1024.0,
            Colr::new(),
            (0..depth).fold(solid(0, 1.0), |inner, _| composite(inner, 5, solid(1, 1.0))),
        )
    };
    assert_eq!(nested(15), Ok(()));
    refused(
        nested(16),
        LimitExceeded,
        "33554432 pixels in colour surfaces",
    );
}

#[test]
fn the_callers_limit_on_pixels_holds_for_pictures() {
    let bitmap = one_entry(10, sbix_entry([0, 0], b"png ", rgba_png(10, &[RED; 100])));
    for font in [painted(Colr::new(), [red_square()]), bitmap] {
        let limited = |pixels| {
            draw(
                &strike(&font, 10.0)
                    .to_builder()
                    .style(Style::new().max_pixels(pixels))
                    .build()?,
                FIRST,
            )
        };
        assert!(limited(100).is_ok());
        refused(limited(99), LimitExceeded, "99 pixels");
    }
}

#[test]
fn a_png_is_at_most_2048_pixels_a_side() {
    let of_file = |file: Vec<u8>| first(&one_entry(10, sbix_entry([0, 0], b"png ", file)));
    assert_eq!(of_file(rgba_png(2048, &[RED; 2048])).unwrap().width(), 2048);
    refused(
        of_file(rgba_png(1, &[RED; 2049])),
        LimitExceeded,
        "2048 pixels per side",
    );
    let mut huge = rgba_png(1, &[RED]);
    huge[16..24].copy_from_slice(&[0x7F, 0, 0, 0, 0x7F, 0, 0, 0]);
    refused(of_file(huge), LimitExceeded, "2048 pixels per side");
}

#[test]
fn a_picture_has_at_most_8_aliases() {
    let mut entries = vec![sbix_entry([0, 0], b"png ", rgba_png(1, &[RED]))];
    entries.extend(
        (0..9_u16)
            .chain([10])
            .map(|target| sbix_entry([0, 0], b"dupe", target.to_be_bytes())),
    );
    let strike = strike(&shapes(5).table(b"sbix", sbix(&[(10, &entries)])), 10.0);
    assert_eq!(draw(&strike, 8).unwrap().pixels(), RED);
    for glyph in [9, 10] {
        refused(draw(&strike, glyph), LimitExceeded, "8 aliases");
    }
}

#[test]
fn a_bitmap_that_contains_itself_ends_at_the_limit() {
    let stored = [StoredBitmap::new(
        FIRST,
        9,
        (1, 1, 0, 1, 1),
        Table::new().u16s([1, FIRST, 0]),
    )];
    refused(
        first(&with_bitmaps(
            shapes(1),
            [b"EBLC", b"EBDT"],
            &[(10, 1, &stored)],
        )),
        LimitExceeded,
        "32 levels",
    );
}
