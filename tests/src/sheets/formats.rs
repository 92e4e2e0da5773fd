//! PostScript outlines, and web fonts.

use std::fmt::Write;

use inkspan::{Font, Outline, Point, Renderer, Segment, Transform};

use super::serif;
use crate::fonts::cff::Cff;
use crate::fonts::variations::{fvar, item_store};
use crate::fonts::web;
use crate::paths;
use crate::picture::Picture;
use crate::sheet::Sheet;

/// A font of the `typst-assets` crate, all of whose OpenType fonts have `CFF` outlines.
pub(super) fn postscript(name: &str) -> Font {
    let mut fonts = typst_assets::fonts().map(|bytes| Font::new(bytes).unwrap());
    fonts
        .find(|font| {
            font.name(inkspan::NameId::POSTSCRIPT_NAME)
                .is_some_and(|own| own == name)
        })
        .expect(name)
}

pub(super) fn cff(renderer: &mut Renderer) -> Picture {
    let lines = [
        (
            "LibertinusSerif-Regular",
            13.0,
            "Sphinx of black quartz, judge my vow: 0123456789",
        ),
        ("LibertinusSerif-Italic", 40.0, "Quäß&gſéŒΩЖ§@"),
        ("NewCMMath-Regular", 40.0, "∮∑√∞ℵ𝔄𝒬⊗≋"),
        ("NewCM10-Bold", 160.0, "&g"),
    ];
    let mut sheet = Sheet::new();
    for (name, size, text) in lines {
        sheet.line(
            renderer,
            &postscript(name).strike(size).build().unwrap(),
            text,
        );
    }
    sheet.finish()
}

/// A charstring of `outline` that blends towards the outline as each of `masters` would move it.
fn blended(outline: &Outline, masters: [Transform; 2]) -> String {
    let (mut text, mut pen) = (String::new(), Point::default());
    let mut draw = |points: &[Point], operator: &str| {
        for &point in points {
            let step = point - std::mem::replace(&mut pen, point);
            let [a, b] = masters.map(|master| master.apply(step) - step);
            write!(
                text,
                "{} {} {} {} {} {} 2 blend ",
                step.x, step.y, a.x, b.x, a.y, b.y
            )
            .unwrap();
        }
        write!(text, "{operator} ").unwrap();
    };
    for contour in outline.to_cubics().contours() {
        draw(&[contour.clone().next().unwrap().start()], "rmoveto");
        for segment in contour {
            draw(
                &segment.points()[1..],
                if matches!(segment, Segment::Line(_)) {
                    "rlineto"
                } else {
                    "rrcurveto"
                },
            );
        }
    }
    text
}

/// Letters that grow wider along one axis, and lean along another.
pub(super) fn cff2(renderer: &mut Renderer) -> Picture {
    let (text, source) = ("Blend&8", serif());
    let masters = [
        Transform::scale(1.75, 1.0),
        Transform {
            xy: 0.375,
            ..Transform::IDENTITY
        },
    ];
    let outline = |glyph: Option<inkspan::GlyphId>| {
        paths::load(&source, &[], glyph.unwrap().get()).unwrap().0
    };
    let glyphs: Vec<String> = source
        .glyphs(text)
        .map(|glyph| blended(&outline(glyph), masters))
        .collect();
    let (peak, ignored) = ([0.0, 1.0, 1.0], [0.0; 3]);
    let builder = Cff::variable(
        &glyphs,
        item_store(&[&[peak, ignored], &[ignored, peak]], &[]),
    )
    .builder();
    let builder = text
        .chars()
        .zip(1..)
        .fold(builder, |builder, (character, glyph)| {
            builder.map(character, glyph)
        });
    let axes = fvar(
        &[(b"wdth", 100.0, 100.0, 175.0), (b"LEAN", 0.0, 0.0, 1.0)],
        &[],
    );
    let font = builder
        .units_per_em(source.units_per_em())
        .table(b"fvar", axes)
        .font();
    let mut sheet = Sheet::new();
    for (width, lean) in [
        (100.0, 0.0),
        (130.0, 0.0),
        (175.0, 0.0),
        (100.0, 1.0),
        (150.0, 0.5),
    ] {
        let strike = font
            .strike(36.0)
            .variation("wdth", width)
            .variation("LEAN", lean)
            .build()
            .unwrap();
        sheet.line(renderer, &strike, text);
    }
    sheet.finish()
}

/// TrueType and then PostScript outlines, each from WOFF and from WOFF2.
pub(super) fn web_fonts(renderer: &mut Renderer) -> Picture {
    let mut sheet = Sheet::new();
    for font in [serif(), postscript("LibertinusSerif-Bold")] {
        for (pack, text) in [
            (web::woff as fn(&Font) -> _, "WOFF Ågé&"),
            (web::woff2, "WOFF2 Ågé&"),
        ] {
            sheet.line(
                renderer,
                &Font::new(pack(&font))
                    .unwrap()
                    .strike(28.0)
                    .build()
                    .unwrap(),
                text,
            );
        }
    }
    sheet.finish()
}
