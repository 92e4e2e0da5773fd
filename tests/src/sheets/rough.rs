//! Rough shapes with each effect, and multi-channel fields.

use inkspan::{Bitmap, PixelFormat, Renderer, Style, Transform};

use super::{sans, serif};
use crate::picture::{Picture, gray};
use crate::rough::{chequered, dithered, filled_ring, sketched, torn};
use crate::shader::sample;
use crate::sheet::Sheet;

/// A line of shapes for each style.
fn shapes(renderer: &mut Renderer, styles: impl IntoIterator<Item = Style>) -> Picture {
    let outlines = [
        dithered(24),
        dithered(70),
        torn(40),
        torn(300),
        sketched(),
        chequered(),
        filled_ring(0.003),
    ];
    let mut sheet = Sheet::new();
    for style in styles {
        sheet.new_line();
        let style = style.transform(Transform::scale(1.5, 1.5));
        for outline in &outlines {
            sheet.add(renderer.fill(outline, &style).unwrap());
        }
    }
    sheet.finish()
}

pub(super) fn rough_bold(renderer: &mut Renderer) -> Picture {
    shapes(
        renderer,
        [0.0, 0.5, 2.0, 6.0].map(|width| Style::new().bold(width)),
    )
}

pub(super) fn rough_borders(renderer: &mut Renderer) -> Picture {
    let colored = Style::new()
        .format(PixelFormat::Rgba)
        .color([255, 220, 60, 255])
        .border_color([150, 20, 40, 255]);
    shapes(
        renderer,
        [0.5, 2.0, 7.0].map(|width| colored.clone().border(width)),
    )
}

pub(super) fn rough_fields(renderer: &mut Renderer) -> Picture {
    let field = Style::new().format(PixelFormat::Distance);
    let multi_channel = Style::new().format(PixelFormat::Msdf).distance_range(4.0);
    shapes(
        renderer,
        [
            field.clone(),
            field.border(3.0),
            multi_channel.clone(),
            multi_channel.bold(2.0),
        ],
    )
}

/// Fields of 24 px. Under each are its letter magnified from it, and from a single channel.
pub(super) fn multi_channel_fields(renderer: &mut Renderer) -> Picture {
    const ZOOM: usize = 5;
    const CELL: usize = 28 * ZOOM;
    let letters = [
        (sans(), 'A'),
        (sans(), 'k'),
        (sans(), '4'),
        (serif(), 'E'),
        (serif(), 'z'),
    ];
    let mut sheet = Picture::filled(letters.len() * CELL, 3 * CELL, gray(0));
    for (column, (font, character)) in letters.into_iter().enumerate() {
        let [multi, single] = [PixelFormat::Msdf, PixelFormat::Distance].map(|format| {
            let strike = font
                .strike(24.0)
                .style(Style::new().format(format).distance_range(4.0));
            let image = renderer.render(&strike.build().unwrap(), font.glyph(character).unwrap());
            image.unwrap().to_bitmap()
        });
        let texel = |field: &Bitmap, x: f32, y: f32| {
            let bytes = &field.pixels()[y as usize * field.row_bytes() + 3 * x as usize..];
            [bytes[0], bytes[1], bytes[2], 255]
        };
        let shaded = |field: &Bitmap, x, y| {
            gray((127.5 + (sample(field, x, y) - 127.5) * 4.0 * ZOOM as f32) as u8)
        };
        for y in 0..multi.height() as usize * ZOOM {
            for x in 0..multi.width() as usize * ZOOM {
                let [across, down] = [x, y].map(|index| (index as f32 + 0.5) / ZOOM as f32);
                let colors = [
                    texel(&multi, across, down),
                    shaded(&multi, across, down),
                    shaded(&single, across, down),
                ];
                for (row, color) in colors.into_iter().enumerate() {
                    sheet.pixels[(row * CELL + y) * sheet.width + column * CELL + x] = color;
                }
            }
        }
    }
    sheet
}
