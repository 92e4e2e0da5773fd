//! Colour and bitmap glyphs.

use inkspan::{Font, GlyphId, PixelFormat, Renderer, Strike, Style, Transform};

use crate::fonts::color_samples::{self, STAR};
use crate::picture::Picture;
use crate::sheet::Sheet;

fn strike(font: &Font, size: f32, style: Style) -> Strike {
    let builder = font.strike(size).color_glyphs(true).style(style);
    builder.build().expect("the strike builds")
}

/// Adds a line with every colour glyph.
fn add_all(sheet: &mut Sheet, renderer: &mut Renderer, strike: &Strike) {
    sheet.new_line();
    for glyph in (STAR.into()..strike.font().glyph_count()).map(GlyphId::new) {
        if strike.font().glyph_kind(glyph).is_color() {
            sheet.add(renderer.render(strike, glyph).expect("the glyph draws"));
        }
    }
}

fn at_two_sizes(renderer: &mut Renderer, font: &Font) -> Sheet {
    let mut sheet = Sheet::new();
    for size in [43.0, 13.5] {
        add_all(&mut sheet, renderer, &strike(font, size, Style::new()));
    }
    sheet
}

pub(super) fn color_gradients(renderer: &mut Renderer) -> Picture {
    at_two_sizes(renderer, &color_samples::gradients().font()).finish()
}

pub(super) fn color_composites(renderer: &mut Renderer) -> Picture {
    at_two_sizes(renderer, &color_samples::composites().font()).finish()
}

pub(super) fn color_graphs(renderer: &mut Renderer) -> Picture {
    let font = color_samples::graphs().font();
    let mut sheet = at_two_sizes(renderer, &font);
    let slanted = strike(
        &font,
        32.0,
        Style::new().transform(Transform::skew(0.25, 0.0)),
    );
    let recolored = slanted
        .to_builder()
        .palette(1)
        .foreground([0, 160, 160, 255]);
    add_all(
        &mut sheet,
        renderer,
        &recolored.build().expect("the palette exists"),
    );
    sheet.finish()
}

pub(super) fn color_bitmaps(renderer: &mut Renderer) -> Picture {
    let mut sheet = Sheet::new();
    let transforms = [
        Transform::rotate(0.5),
        Transform::scale(-1.0, 1.0),
        Transform::skew(0.3, 0.0),
    ];
    let mut add_line = |font: Font, text: &str, sizes: &[f32], styles: &[Style]| {
        sheet.new_line();
        let plain = sizes.iter().map(|&size| strike(&font, size, Style::new()));
        let styled = styles
            .iter()
            .map(|style| strike(&font, 24.0, style.clone()));
        for strike in plain.chain(styled) {
            for glyph in font.glyphs(text).flatten() {
                sheet.add(renderer.render(&strike, glyph).expect("the glyph draws"));
            }
        }
    };
    let transformed = transforms.map(|transform| Style::new().transform(transform));
    add_line(
        color_samples::cbdt_faces().font(),
        "a",
        &[9.0, 16.0, 17.0, 40.5, 64.0, 80.0],
        &transformed,
    );
    add_line(
        color_samples::sbix_faces().font(),
        "abc",
        &[12.0, 32.0, 50.0],
        &transformed[..1],
    );
    let effects = [
        Style::new().format(PixelFormat::Mono),
        Style::new().format(PixelFormat::LcdRgb),
        Style::new()
            .format(PixelFormat::Rgba)
            .color([250, 190, 40, 255]),
        transformed[0].clone(),
    ];
    add_line(
        color_samples::pixel_font().font(),
        "R",
        &[8.0, 12.0, 10.0, 36.0],
        &effects,
    );
    sheet.finish()
}
