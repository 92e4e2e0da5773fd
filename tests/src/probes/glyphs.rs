//! From a font's bytes to pixels, in each kind of outline. Each probe returns whether a glyph had ink.

use inkspan::{Font, GlyphId, Hinting, OutlineFormat, Renderer, SimdLevel, Strike, Tag};

use super::{has_ink, settings, style};
use crate::fonts::{Component, FontBuilder, Glyph, OFF, ON};

/// How many glyphs in a row are drawn.
const GLYPHS: u32 = 6;

/// Draws from a font with TrueType outlines, at a location.
pub fn glyf(bytes: &[u8]) -> bool {
    draw_if(bytes, |font| {
        font.outline_format() == Some(OutlineFormat::TrueType)
    })
}

/// Draws from a font with a `VARC` table.
pub fn varc(bytes: &[u8]) -> bool {
    draw_if(bytes, |font| font.table(Tag::new(b"VARC")).is_some())
}

/// Draws from a font with `CFF` or `CFF2` outlines.
pub fn cff(bytes: &[u8]) -> bool {
    draw_if(bytes, |font| {
        matches!(
            font.outline_format(),
            Some(OutlineFormat::Cff | OutlineFormat::Cff2)
        )
    })
}

/// Draws hinted glyphs. Bytes that are no font become the programs of one.
pub fn bytecode(bytes: &[u8]) -> bool {
    let font = Font::new(bytes.to_vec()).unwrap_or_else(|_| font_of_programs(bytes));
    let [mode] = settings(bytes);
    let hinting = if mode < 128 {
        Hinting::Normal
    } else {
        Hinting::Mono
    };
    draw(&font, hinting, settings(bytes))
}

/// Draws glyphs whose heights are fitted, by the font's hints or by the autohinter, and perhaps
/// darkened.
pub fn heights(bytes: &[u8]) -> bool {
    let [mode] = settings(bytes);
    let hinting = if mode % 4 == 3 {
        Hinting::Auto
    } else {
        Hinting::Light
    };
    Font::new(bytes.to_vec()).is_ok_and(|font| draw(&font, hinting, settings(bytes)))
}

/// The programs are `fpgm`, `prep`, a simple glyph's and a composite's, with an unused opcode between.
fn font_of_programs(bytes: &[u8]) -> Font {
    const SEPARATOR: u8 = 0xA5;
    let mut programs =
        bytes[..bytes.len().min(u16::MAX.into())].splitn(4, |&byte| byte == SEPARATOR);
    let [fpgm, prep, simple, composite] = [(); 4].map(|()| programs.next().unwrap_or_default());
    let outer = [
        (0, 0, ON),
        (0, 700, ON),
        (300, 700, OFF),
        (600, 350, ON),
        (300, 0, OFF),
    ];
    let glyph = Glyph::simple(&[&outer, &[(90, 90, ON), (400, 350, OFF), (90, 600, ON)]]);
    let parts = [
        Component::at(1, 10, 20).flags(Component::ROUND_XY_TO_GRID),
        Component::matched(1, 3, 0),
    ];
    let control_values = [0, 700, -90, 64, i16::MAX, i16::MIN]
        .map(i16::to_be_bytes)
        .concat();
    FontBuilder::new()
        .glyphs([
            glyph.instructions(simple),
            Glyph::composite(parts).instructions(composite),
        ])
        .table(b"fpgm", fpgm)
        .table(b"prep", prep)
        .table(b"cvt ", control_values)
        .font()
}

fn draw_if(bytes: &[u8], is_wanted: impl Fn(&Font) -> bool) -> bool {
    Font::new(bytes.to_vec())
        .is_ok_and(|font| is_wanted(&font) && draw(&font, Hinting::None, settings(bytes)))
}

/// A renderer that has met the earlier glyphs, broken or not, must give what a new one gives without
/// vector instructions.
fn draw(font: &Font, hinting: Hinting, [first, settings @ ..]: [u8; 7]) -> bool {
    let Some(strike) = strike(font, hinting, settings) else {
        return false;
    };
    let mut renderer = Renderer::new();
    let mut drew = false;
    for index in 0..GLYPHS.min(font.glyph_count()) {
        let glyph = GlyphId::new((u32::from(first) + index) % font.glyph_count());
        let image = renderer.render(&strike, glyph);
        let mut fresh = Renderer::with_simd(SimdLevel::Scalar).expect("every CPU has it");
        assert_eq!(image, fresh.render(&strike, glyph), "glyph {glyph}");
        if let Ok(image) = image {
            assert!(image.advance().is_finite());
            assert_eq!(
                image.pixels().len(),
                image.row_bytes() * image.height() as usize
            );
            drew |= has_ink(image.pixels());
        }
    }
    drew
}

fn strike(
    font: &Font,
    hinting: Hinting,
    [size, effect, location @ .., mode]: [u8; 6],
) -> Option<Strike> {
    let size = [16.0, 9.0, 12.5, 40.0, 1.0, 0.001, 200.0, 65_535.0][usize::from(size % 8)];
    let mut builder = font.strike(size).hinting(hinting).style(style(effect));
    if matches!(hinting, Hinting::Light | Hinting::Auto) {
        builder = builder.stem_darkening(mode >= 192);
    }
    for (axis, &place) in font.axes().take(16).zip(location.iter().cycle()) {
        // A zero, as in a table's padding, is the far end of the axis.
        let value = axis.max - (axis.max - axis.min) * f32::from(place) / 255.0;
        builder = builder.variation(&axis.tag.to_string(), value);
    }
    builder.build().ok()
}
