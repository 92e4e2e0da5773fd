//! Sets variable, Arabic and emoji text with cosmic-text, and draws it with Inkspan.
//!
//!     cargo run -p inkspan-cosmic-text --example cosmic-specimen -- OUT.png VARIABLE_FONT EMOJI_FONT

use std::{env, fs};

use anyhow::{Context, Result, bail};
use cosmic_text::{Attrs, Buffer, Color, Family, FontSystem, Metrics, Shaping, Weight, fontdb};
use inkspan_cosmic_text::InkspanCache;

const WIDTH: u32 = 640;
const HEIGHT: u32 = 150;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [out, variable, emoji] = &arguments[..] else {
        bail!("usage: cosmic-specimen OUT.png VARIABLE_FONT EMOJI_FONT");
    };
    let mut fonts = fontdb::Database::new();
    let read = |path| fs::read(path).with_context(|| format!("cannot read {path}"));
    let variable = add_font(&mut fonts, read(variable)?)?;
    let arabic = add_font(&mut fonts, dejavu::sans::regular().to_vec())?;
    let emoji = add_font(&mut fonts, read(emoji)?)?;
    let mut font_system = FontSystem::new_with_locale_and_db("en".into(), fonts);

    let family = |name| Attrs::new().family(Family::Name(name));
    let spans = [
        ("Light 250, ", family(&variable).weight(Weight(250))),
        ("medium 520, ", family(&variable).weight(Weight(520))),
        ("heavy 850\n", family(&variable).weight(Weight(850))),
        ("مرحبا بالعالم\n", family(&arabic)),
        ("😀🎮🦀🌍👩‍🚀🇯🇵", family(&emoji)),
    ];
    let mut buffer = Buffer::new(&mut font_system, Metrics::new(36.0, 50.0));
    buffer.set_size(Some(WIDTH as f32), None);
    buffer.set_rich_text(spans, &Attrs::new(), Shaping::Advanced, None);

    let mut picture = vec![[255; 3]; (WIDTH * HEIGHT) as usize];
    // The text has no underlines, so every rectangle is one pixel.
    let blend = |x: i32, y: i32, _, _, color: Color| {
        if (0..WIDTH as i32).contains(&x) && (0..HEIGHT as i32).contains(&y) {
            let alpha = f32::from(color.a()) / 255.0;
            let below = &mut picture[(y * WIDTH as i32 + x) as usize];
            for (below, ink) in below.iter_mut().zip(color.as_rgba()) {
                *below = (f32::from(ink) * alpha + f32::from(*below) * (1.0 - alpha)).round() as u8;
            }
        }
    };
    InkspanCache::new().draw(&mut font_system, &mut buffer, Color::rgb(0, 0, 0), blend);

    let mut encoder = png::Encoder::new(fs::File::create(out)?, WIDTH, HEIGHT);
    encoder.set_color(png::ColorType::Rgb);
    Ok(encoder
        .write_header()?
        .write_image_data(picture.as_flattened())?)
}

/// Adds a font to the database, and returns the name of its family.
fn add_font(fonts: &mut fontdb::Database, bytes: Vec<u8>) -> Result<String> {
    let faces = fonts.load_font_source(fontdb::Source::Binary(std::sync::Arc::new(bytes)));
    let face = faces.first().and_then(|&id| fonts.face(id));
    let (family, _language) = face
        .and_then(|face| face.families.first())
        .context("this is no font")?;
    Ok(family.clone())
}
