//! Sets variable, Arabic and emoji text with parley, and draws it with Inkspan.
//!
//!     cargo run -p inkspan-parley --example parley-specimen -- OUT.png VARIABLE_FONT EMOJI_FONT

use std::{env, fs};

use anyhow::{Context, Result, bail};
use inkspan::{GlyphId, Image, PixelFormat, Renderer, Style};
use inkspan_parley::{Strikes, glyph_runs};
use parley::{FontContext, FontFamily, FontWeight, LayoutContext, LineHeight, StyleProperty};

const WIDTH: u32 = 640;
const HEIGHT: u32 = 150;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [out, variable, emoji] = &arguments[..] else {
        bail!("usage: parley-specimen OUT.png VARIABLE_FONT EMOJI_FONT");
    };
    let mut fonts = FontContext::new();
    let read = |path| fs::read(path).with_context(|| format!("cannot read {path}"));
    let variable = add_font(&mut fonts, read(variable)?)?;
    let arabic = add_font(&mut fonts, dejavu::sans::regular().to_vec())?;
    let emoji = add_font(&mut fonts, read(emoji)?)?;

    let spans = [
        ("Light 250, ", &variable, 250.0),
        ("medium 520, ", &variable, 520.0),
        ("heavy 850\n", &variable, 850.0),
        ("مرحبا بالعالم\n", &arabic, 400.0),
        ("😀🎮🦀🌍👩‍🚀🇯🇵", &emoji, 400.0),
    ];
    let text: String = spans.iter().map(|&(words, ..)| words).collect();
    let mut context = LayoutContext::<()>::new();
    let mut builder = context.ranged_builder(&mut fonts, &text, 1.0, true);
    builder.push_default(StyleProperty::FontSize(36.0));
    builder.push_default(LineHeight::Absolute(50.0));
    let mut start = 0;
    for (words, family, weight) in spans {
        let range = start..start + words.len();
        builder.push(FontFamily::named(family), range.clone());
        builder.push(FontWeight::new(weight), range.clone());
        start = range.end;
    }
    let mut layout = builder.build(&text);
    layout.break_all_lines(Some(WIDTH as f32));

    // In this style, plain glyphs come as RGBA just as colour glyphs do.
    let black = Style::new().format(PixelFormat::Rgba).color([0, 0, 0, 255]);
    let mut strikes = Strikes::new().style(black);
    let mut renderer = Renderer::new();
    let mut picture = vec![[255; 3]; (WIDTH * HEIGHT) as usize];
    for run in glyph_runs(&layout) {
        let strike = strikes.get(run.run())?;
        for glyph in run.positioned_glyphs() {
            let image = renderer.render_at(strike, GlyphId::new(glyph.id), (glyph.x, glyph.y))?;
            blend(&mut picture, image);
        }
    }

    let mut encoder = png::Encoder::new(fs::File::create(out)?, WIDTH, HEIGHT);
    encoder.set_color(png::ColorType::Rgb);
    Ok(encoder
        .write_header()?
        .write_image_data(picture.as_flattened())?)
}

/// Adds a font to the collection, and returns the name of its family.
fn add_font(fonts: &mut FontContext, bytes: Vec<u8>) -> Result<String> {
    let families = fonts.collection.register_fonts(bytes.into(), None);
    let name = families
        .first()
        .and_then(|&(id, _)| fonts.collection.family_name(id));
    Ok(name.context("this is no font")?.to_owned())
}

/// Lays an RGBA image over the picture.
fn blend(picture: &mut [[u8; 3]], image: Image<'_>) {
    for (y, row) in (image.y()..).zip(image.rows()) {
        for (x, color) in (image.x()..).zip(row.as_chunks::<4>().0) {
            if (0..WIDTH as i32).contains(&x) && (0..HEIGHT as i32).contains(&y) {
                let alpha = f32::from(color[3]) / 255.0;
                let below = &mut picture[(y * WIDTH as i32 + x) as usize];
                for (below, &ink) in below.iter_mut().zip(color) {
                    *below =
                        (f32::from(ink) * alpha + f32::from(*below) * (1.0 - alpha)).round() as u8;
                }
            }
        }
    }
}
