//! Small colour and bitmap fonts, which the tests, the golden sheets and the probes share.

use super::bitmaps::{StoredBitmap, pack_rows, rgba_png, sbix, sbix_entry, with_bitmaps};
use super::colr::{self, Colr, FOREGROUND, PAD, REFLECT, REPEAT};
use super::colr::{
    color_glyph, color_line, composite, glyph, layers, linear, paint, radial, solid, sweep,
};
use super::{FontBuilder, Glyph, OFF, ON, Table};

/// The outline that fills the em, from the pen up and to the right.
pub const SQUARE: u16 = 1;
/// The outline that fills the left half of that.
pub const LEFT: u16 = 2;
/// The outline that fills its bottom half.
pub const BOTTOM: u16 = 3;
/// A round outline within the em.
pub const DISC: u16 = 4;
/// A five-pointed star, whose one contour crosses itself.
pub const STAR: u16 = 5;
/// The first glyph that is free to be a picture. It is that of `a`, and the next ones follow.
pub const FIRST: u16 = 6;

/// The first palette: red, green, blue, half-clear red, gold and white.
pub const COLORS: [[u8; 4]; 6] = [
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 255, 255],
    [255, 0, 0, 128],
    [250, 190, 40, 255],
    [255; 4],
];

/// Returns a font of the outlines above, with `count` blank glyphs an em wide and two palettes. The
/// second is the first backwards. `A` is the star.
pub fn shapes(count: u16) -> FontBuilder {
    let around = [
        (500, 50),
        (314, 50),
        (50, 314),
        (50, 686),
        (314, 950),
        (686, 950),
        (950, 686),
        (950, 314),
        (686, 50),
    ];
    let disc = around.map(|(x, y)| (x, y, if x == 500 { ON } else { OFF }));
    let outlines = [
        Glyph::rectangle(0, 0, 1000, 1000),
        Glyph::rectangle(0, 0, 500, 1000),
        Glyph::rectangle(0, 0, 1000, 500),
        Glyph::simple(&[&disc]),
        Glyph::polygon(&[(206, 50), (500, 955), (794, 50), (24, 610), (976, 610)]),
    ];
    let glyphs = outlines
        .into_iter()
        .chain(vec![Glyph::empty(); count.into()]);
    let mut backwards = COLORS;
    backwards.reverse();
    let font = FontBuilder::new()
        .glyphs(glyphs.map(|glyph| glyph.advance(1000)))
        .table(b"CPAL", colr::cpal(&[&COLORS, &backwards]))
        .map('A', STAR);
    ('a'..='z')
        .zip(FIRST..FIRST + count)
        .fold(font, |font, (letter, glyph)| font.map(letter, glyph))
}

/// Returns a font with a glyph for each paint from [`FIRST`] on, and with whatever `colr` has.
pub fn painted(colr: Colr, paints: impl IntoIterator<Item = Table>) -> FontBuilder {
    let paints: Vec<Table> = paints.into_iter().collect();
    let font = shapes(paints.len() as u16);
    font.table(
        b"COLR",
        (FIRST..)
            .zip(paints)
            .fold(colr, |colr, (glyph, paint)| colr.root(glyph, paint)),
    )
}

/// Returns a font with each shape of gradient in each extend mode.
pub fn gradients() -> FontBuilder {
    let shapes: [fn(Table) -> Table; 7] = [
        |line| linear(line, [300, 0, 600, 0, 300, 500]),
        |line| linear(line, [300, 300, 700, 300, 600, 800]),
        |line| radial(line, [500, 500, 0, 500, 500, 300]),
        |line| radial(line, [300, 400, 50, 600, 600, 200]),
        |line| radial(line, [400, 500, 100, 500, 500, 200]),
        |line| sweep(line, [500, 500], [30.0, 150.0]),
        |line| {
            colr::transform(
                [1.0, 0.3, 0.5, 0.6, -250.0, 50.0],
                radial(line, [500, 500, 0, 500, 500, 300]),
            )
        },
    ];
    let stops = [
        (0.0, 0, 1.0),
        (0.5, 4, 1.0),
        (0.75, 1, 1.0),
        (0.75, 5, 1.0),
        (1.0, 2, 0.5),
    ];
    let in_mode = |extend| shapes.map(|shape| glyph(DISC, shape(color_line(extend, &stops))));
    painted(Colr::new(), [PAD, REPEAT, REFLECT].map(in_mode).concat())
}

/// Returns a font with a star on a disc in each composite mode, in the order of their numbers.
pub fn composites() -> FontBuilder {
    let ramp = |from, to| color_line(PAD, &[(0.0, from, 1.0), (1.0, to, 0.75)]);
    let source = glyph(STAR, linear(ramp(4, 2), [0, 0, 1000, 0, 0, 1000]));
    let disc = glyph(DISC, linear(ramp(1, 0), [0, 0, 0, 1000, 1000, 0]));
    let backdrop = colr::transform([0.7, 0.0, 0.0, 0.7, 0.0, 50.0], disc);
    painted(
        Colr::new(),
        (0..28).map(|mode| composite(source.clone(), mode, backdrop.clone())),
    )
}

/// Returns a font with layers of both versions, each kind of transform, and nested clips.
pub fn graphs() -> FontBuilder {
    let badge = || layers(0, 2);
    let paints = [
        badge(),
        colr::translate(200, -100, badge()),
        paint(16, badge()).f2dot14s([0.5, 1.0]),
        paint(18, badge()).f2dot14s([1.0, -0.5]).i16s([500, 500]),
        paint(20, badge()).f2dot14(0.5),
        paint(22, badge()).f2dot14(0.5).i16s([500, 500]),
        paint(24, badge()).f2dot14(0.1),
        paint(26, badge()).f2dot14(0.1).i16s([500, 500]),
        paint(28, badge()).f2dot14s([0.1, 0.0]),
        paint(30, badge()).f2dot14s([0.0, 0.1]).i16s([500, 500]),
        glyph(LEFT, badge()),
        badge(),
        paint(26, color_glyph(FIRST + 11))
            .f2dot14(0.2)
            .i16s([500, 500]),
    ];
    let colr = Colr::new()
        .flat(STAR, &[[DISC, 4], [STAR, FOREGROUND], [BOTTOM, 3]])
        .layer_list([glyph(DISC, solid(2, 1.0)), glyph(STAR, solid(4, 1.0))])
        .clip(FIRST + 11, [250, 250, 1000, 750]);
    painted(colr, paints)
}

/// Returns a PNG file of a face in `color`, whose edge fades and whose left eye is the larger.
pub fn face_png(side: u32, color: [u8; 4]) -> Vec<u8> {
    let pixel = |index: u32| {
        let [x, y] = [index % side, index / side].map(|place| (place * 200 + 100) / side);
        let distance = |left: u32, top: u32| x.abs_diff(left).pow(2) + y.abs_diff(top).pow(2);
        let is_feature = distance(65, 75) < 400
            || distance(135, 75) < 150
            || (y > 125 && (2500..4200).contains(&distance(100, 100)));
        let [red, green, blue, _] = if is_feature { [60, 30, 0, 255] } else { color };
        [
            red,
            green,
            blue,
            (10_000_u32.saturating_sub(distance(100, 100)) / 6).min(255) as u8,
        ]
    };
    rgba_png(side, &(0..side * side).map(pixel).collect::<Vec<_>>())
}

/// Returns a font whose `a` is a face in `CBDT`: gold at 64 px, and green at 16.
pub fn cbdt_faces() -> FontBuilder {
    let face = |side: u8, color| {
        [StoredBitmap::new(
            FIRST,
            17,
            (side, side, 0, side as i8 - 2, side),
            face_png(side.into(), color),
        )]
    };
    with_bitmaps(
        shapes(1),
        [b"CBLC", b"CBDT"],
        &[
            (64, 32, &face(64, COLORS[4])),
            (16, 32, &face(16, COLORS[1])),
        ],
    )
}

/// Returns a font whose `a` is a face in `sbix` at 32 px. `b` is the same picture, and `c` its mirror image.
pub fn sbix_faces() -> FontBuilder {
    let mut entries = vec![Vec::new(); FIRST.into()];
    entries.push(sbix_entry([1, -4], b"png ", face_png(32, COLORS[4])));
    entries.extend([b"dupe", b"flip"].map(|kind| sbix_entry([9, 9], kind, FIRST.to_be_bytes())));
    shapes(3).table(b"sbix", sbix(&[(32, &entries)]))
}

/// The pixels of the letter of [`pixel_font`] at 8 px.
pub const LETTER: [&str; 6] = ["####.", "#...#", "####.", "#.#..", "#..#.", "#...#"];

/// Returns a font without outlines, whose `R` is [`LETTER`] at 8 px and a grey ring at 12. Its space
/// is a blank bitmap at 8 px.
pub fn pixel_font() -> FontBuilder {
    let small = [
        StoredBitmap::new(1, 2, (5, 6, 1, 6, 7), pack_rows(&LETTER, 1, false)),
        StoredBitmap::new(2, 2, (1, 1, 0, 1, 3), [0]),
    ];
    let ring = [".4aa4.", "4#66#4", "a6..6a", "a6..6a", "4#66#4", ".4aa4."];
    let large = [StoredBitmap::new(
        1,
        1,
        (6, 6, 1, 7, 8),
        pack_rows(&ring, 4, true),
    )];
    let font = FontBuilder::new()
        .glyphs([Glyph::empty(), Glyph::empty()])
        .map('R', 1)
        .map(' ', 2);
    with_bitmaps(
        font.without(b"glyf").without(b"loca"),
        [b"EBLC", b"EBDT"],
        &[(8, 1, &small), (12, 4, &large)],
    )
}

/// Returns a font whose `a` and `b` share one document, which is `body` within an `svg` element.
pub fn svg_font(attributes: &str, body: &str) -> FontBuilder {
    let namespaces =
        r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    let text = format!("<svg {namespaces} {attributes}>{body}</svg>");
    shapes(2).table(b"SVG ", colr::svg(&[(FIRST, FIRST + 1, text.as_bytes())]))
}
