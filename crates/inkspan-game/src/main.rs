//! A game loop in a window: `cargo run --release -p inkspan-game -- [FONT]`.
//!
//! It blends from the cache's pages on the CPU. With a GPU, upload each `next_update` to a texture,
//! and draw a quad where this calls `blend`.

use std::error::Error;
use std::time::Instant;

use inkspan::cache::{CacheOptions, CachedGlyph, GlyphCache, Steps};
use inkspan::{Font, Hinting, Strike};
use minifb::{Key, Window, WindowOptions};

const WIDTH: usize = 720;
const HEIGHT: usize = 360;

/// Colours are 0xRRGGBB, as the window takes them.
const NIGHT: u32 = 0x14_1C30;
const WHITE: u32 = 0xFF_FFFF;
const GOLD: u32 = 0xFF_D040;
const SKY: u32 = 0x70_C0FF;

struct Screen {
    pixels: Vec<u32>,
    cache: GlyphCache,
}

impl Screen {
    fn begin_frame(&mut self) {
        self.pixels.fill(NIGHT);
        self.cache.begin_frame();
    }

    fn text(
        &mut self,
        strike: &Strike,
        text: &str,
        (mut x, y): (f32, f32),
        color: u32,
    ) -> Result<(), inkspan::Error> {
        let mut previous = None;
        for glyph in strike.font().glyphs(text).map(Option::unwrap_or_default) {
            x += previous
                .replace(glyph)
                .map_or(0.0, |left| strike.kerning(left, glyph));
            let cached = self.cache.get(strike, glyph, (x, y))?;
            self.blend(cached, color);
            x += cached.advance();
        }
        Ok(())
    }

    fn blend(&mut self, glyph: CachedGlyph, color: u32) {
        let Some(page) = self.cache.page(glyph.page()) else {
            return;
        };
        let source = glyph.source();
        let rows = page
            .rows()
            .skip(source.y as usize)
            .take(source.height as usize);
        for (row, y) in rows.zip(glyph.y()..) {
            for (&coverage, x) in row[source.x as usize..][..source.width as usize]
                .iter()
                .zip(glyph.x()..)
            {
                if (0..WIDTH as i32).contains(&x) && (0..HEIGHT as i32).contains(&y) {
                    let pixel = &mut self.pixels[y as usize * WIDTH + x as usize];
                    *pixel = mix(*pixel, color, coverage);
                }
            }
        }
    }
}

fn mix(below: u32, above: u32, coverage: u8) -> u32 {
    let (below, above, share) = (
        below.to_le_bytes(),
        above.to_le_bytes(),
        u32::from(coverage),
    );
    let channel = |i: usize| {
        ((u32::from(below[i]) * (255 - share) + u32::from(above[i]) * share) / 255) as u8
    };
    u32::from_le_bytes(std::array::from_fn(channel))
}

fn main() -> Result<(), Box<dyn Error>> {
    let font = match std::env::args_os().nth(1) {
        Some(path) => Font::new(std::fs::read(path)?)?,
        None => Font::new(dejavu::sans::regular())?,
    };
    let status = font.strike(14.0).hinting(Hinting::Normal).build()?;
    let points = font.strike(24.0).build()?;

    let cache = GlyphCache::with_options(
        CacheOptions::new()
            .steps(Steps::Four, Steps::Four)
            .budget(1 << 20),
    )?;
    let mut screen = Screen {
        pixels: vec![NIGHT; WIDTH * HEIGHT],
        cache,
    };
    let mut window = Window::new("Inkspan", WIDTH, HEIGHT, WindowOptions::default())?;
    window.set_target_fps(60);

    let start = Instant::now();
    while window.is_open() && !window.is_key_down(Key::Escape) {
        let time = start.elapsed().as_secs_f32();
        screen.begin_frame();

        // A new size in every frame: the glyphs of earlier frames are evicted to make room.
        let size = 72.0 + 8.0 * (2.0 * time).sin();
        screen.text(
            &font.strike(size).build()?,
            "Inkspan",
            (360.0 - 2.0 * size, 200.0),
            WHITE,
        )?;
        for orbit in 0..9u8 {
            let (sin, cos) = (0.3 * time + 0.7 * f32::from(orbit)).sin_cos();
            let label = format!("+{}", 125 * (u32::from(orbit) + 1));
            screen.text(
                &points,
                &label,
                (325.0 + 290.0 * cos, 195.0 + 125.0 * sin),
                GOLD,
            )?;
        }
        let line = format!(
            "{time:.1} s, {} glyphs in the cache. Esc quits.",
            screen.cache.len()
        );
        screen.text(&status, &line, (12.0, 22.0), SKY)?;

        window.update_with_buffer(&screen.pixels, WIDTH, HEIGHT)?;
    }
    Ok(())
}
