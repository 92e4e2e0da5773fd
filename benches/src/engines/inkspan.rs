use inkspan::{GlyphId, Hinting, PixelFormat, Renderer, Strike, Style};

use super::{Borrower, Draw, Engine, Job, Mode, Picture};

/// Inkspan in its default, exact mode.
pub const INKSPAN: Engine = Engine {
    name: "Inkspan",
    version: || env!("CARGO_PKG_VERSION").to_owned(),
    open,
};

struct Inkspan {
    strike: Strike,
    renderer: Renderer,
}

fn open(job: &Job<'_>, borrower: Borrower<'_>) -> Option<()> {
    let builder = job.specimen.strike(job.size).ok()?;
    let builder = match job.mode {
        Mode::Plain => builder,
        Mode::Hinted => builder.hinting(Hinting::Normal),
        Mode::Light => builder.hinting(Hinting::Light),
        Mode::Distance { spread } => builder.style(
            Style::new()
                .format(PixelFormat::Distance)
                .distance_range(2.0 * f32::from(spread)),
        ),
    };
    let strike = builder.build().ok()?;
    // Unhinted glyphs must not pass for hinted ones.
    if matches!(job.mode, Mode::Hinted | Mode::Light) && !strike.is_hinted() {
        return None;
    }
    borrower(&mut Inkspan {
        strike,
        renderer: Renderer::with_simd(job.simd).ok()?,
    });
    Some(())
}

impl Draw for Inkspan {
    fn zoom(&mut self, size: f32) -> Option<()> {
        // fontdue has no bound on its outlines either.
        self.renderer.set_outline_cache(usize::MAX);
        let mut builder = self.strike.font().strike(size);
        for (axis, value) in self.strike.variations() {
            builder = builder.variation(&axis.to_string(), value);
        }
        self.strike = builder.build().ok()?;
        Some(())
    }

    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        let image = self.renderer.render(&self.strike, glyph);
        // A failure would be timed as a very quick glyph.
        let image = image
            .unwrap_or_else(|error| panic!("Inkspan cannot draw a glyph of the sample: {error}"));
        Picture {
            bounds: image.bounds(),
            pixels: image.pixels(),
        }
    }
}
