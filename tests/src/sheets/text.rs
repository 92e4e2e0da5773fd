//! Shaped text, black on white.

use inkspan::text::{Align, Frame, Typesetter};
use inkspan::{Font, PixelFormat, Renderer, Style, Transform};

use super::{sans, serif};
use crate::fonts::emoji::{FLAG, JOINED, KEYCAP, TAG_FLAG, TONED, emoji_font};
use crate::picture::{Picture, gray};

fn setter(font: Font, size: f32, style: Style) -> Typesetter {
    Typesetter::new(
        &font
            .strike(size)
            .style(style.format(PixelFormat::Rgba))
            .build()
            .unwrap(),
    )
}

fn black(font: Font, size: f32) -> Typesetter {
    setter(font, size, Style::new().color(gray(0)))
}

/// One text below the other, on grey so that the size of each shows.
fn stack(renderer: &mut Renderer, texts: &[(Typesetter, &str)]) -> Picture {
    let frame = Frame::new().margin([4; 4]).background(gray(255));
    let mut draw = |(setter, text): &(Typesetter, &str)| {
        Picture::from_image(
            setter
                .layout(text)
                .unwrap()
                .render(renderer, &frame)
                .unwrap()
                .as_image(),
        )
    };
    let pictures: Vec<Picture> = texts.iter().map(&mut draw).collect();
    let width = pictures.iter().map(|picture| picture.width).max().unwrap();
    let mut sheet = Picture::filled(
        width,
        pictures.iter().map(|picture| picture.height + 2).sum(),
        gray(160),
    );
    pictures.iter().fold(0, |top, picture| {
        sheet.paste(picture, 0, top);
        top + picture.height + 2
    });
    sheet
}

pub(super) fn text_latin(renderer: &mut Renderer) -> Picture {
    let line = "AVATAR To Wave, office waffle x\u{302}q\u{323}";
    let plain = black(serif(), 28.0)
        .feature("-kern".parse().unwrap())
        .feature("-liga".parse().unwrap());
    let story = "Sphinx of black quartz, judge my vow: the five boxing wiz\u{AD}ards jump quickly.";
    let column = |align| (black(sans(), 14.0).width(340.0).align(align), story);
    let [left, center, right, justified] =
        [Align::Left, Align::Center, Align::Right, Align::Justify].map(column);
    stack(
        renderer,
        &[
            (black(serif(), 28.0), line),
            (plain, line),
            left,
            center,
            right,
            justified,
        ],
    )
}

pub(super) fn text_arabic(renderer: &mut Renderer) -> Picture {
    let greeting = "السَّلَامُ عَلَيْكُمْ ورحمة الله";
    let story = "يولد جميع الناس أحرارًا متساوين في الكرامة والحقوق، وقد وهبوا عقلًا وضميرًا.";
    stack(
        renderer,
        &[
            (black(sans(), 40.0), greeting),
            (black(sans(), 18.0).width(340.0), story),
        ],
    )
}

pub(super) fn text_mixed(renderer: &mut Renderer) -> Picture {
    let text = "He said שלום עולם twice, and مرحبا 123 once.\nהספר (The Book) עולה 25.50 ₪ בלבד!";
    let with_fallback = black(serif(), 20.0).fallback(&sans().strike(20.0).build().unwrap());
    stack(
        renderer,
        &[
            (black(sans(), 20.0), text),
            (with_fallback.width(230.0), text),
        ],
    )
}

pub(super) fn text_effects(renderer: &mut Renderer) -> Picture {
    let gold = Style::new()
        .color([255, 200, 0, 255])
        .border_color([90, 0, 0, 255]);
    let teal = Style::new().color([0, 110, 110, 255]);
    let text = "Wavy office\nمرحبا بكم";
    stack(
        renderer,
        &[
            (setter(sans(), 36.0, gold.clone().border(4.0)), text),
            (
                setter(
                    sans(),
                    28.0,
                    teal.clone().bold(1.5).transform(Transform::skew(0.25, 0.0)),
                ),
                text,
            ),
            (
                setter(
                    sans(),
                    24.0,
                    gold.border(1.5).transform(Transform::rotate(0.3)),
                ),
                text,
            ),
            (
                setter(
                    sans(),
                    24.0,
                    teal.gamma(2.2).transform(Transform::scale(1.5, 0.8)),
                ),
                text,
            ),
        ],
    )
}

pub(super) fn text_emoji(renderer: &mut Renderer) -> Picture {
    let chat = |size: f32, style: Style| {
        let emoji = emoji_font().font().strike(size).style(style.clone());
        setter(sans(), size, style).fallback(&emoji.color_glyphs(true).build().unwrap())
    };
    let ink = Style::new().color(gray(0));
    let gold = Style::new().color([255, 200, 0, 255]).border(2.0);
    let sequences = format!("{JOINED} {TONED} {FLAG} {TAG_FLAG} {KEYCAP} of 1");
    let selectors = "❤ ❤\u{FE0F} 😀 😀\u{FE0E} 😀\u{200D}🔥";
    let mixed =
        format!("Well done {TONED}, שלום {FLAG}{JOINED} עולם and on 😀😀😀 to the next line");
    stack(
        renderer,
        &[
            (chat(32.0, ink.clone()), &sequences),
            (chat(32.0, ink.clone()), selectors),
            (
                chat(15.0, ink.clone()).width(240.0).align(Align::Justify),
                &mixed,
            ),
            (chat(28.0, gold.border_color([90, 0, 0, 255])), &sequences),
            (
                chat(24.0, ink.transform(Transform::rotate(0.2))),
                &sequences,
            ),
        ],
    )
}
