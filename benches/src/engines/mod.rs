//! Each rasterizer behind one pair of calls, open and draw, and driven its fastest way.

mod ab_glyph;
#[cfg(feature = "c-peers")]
pub mod c;
mod fontdue;
mod inkspan;
mod swash;
mod tiny_skia;
mod vello_cpu;

use std::hint::black_box;

use ::inkspan::{Bounds, GlyphId, SimdLevel};

pub use self::ab_glyph::AbGlyph;
pub use self::fontdue::FONTDUE;
pub use self::inkspan::INKSPAN;
pub use self::swash::swash_scaler;
pub use self::tiny_skia::Skia;
use crate::{Specimen, heap, host, timing};

/// The peers that are written in Rust.
pub const RUST_PEERS: [Engine; 5] = [
    FONTDUE,
    ab_glyph::ENGINE,
    swash::ENGINE,
    tiny_skia::ENGINE,
    vello_cpu::ENGINE,
];

/// Inkspan, then every peer in this build.
pub fn all() -> Vec<Engine> {
    let engines = [INKSPAN].into_iter().chain(RUST_PEERS);
    #[cfg(feature = "c-peers")]
    let engines = engines.chain([c::FREETYPE, c::STB]);
    engines.collect()
}

/// What an engine is to draw.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// The font.
    pub specimen: &'a Specimen,
    /// In pixels per em.
    pub size: f32,
    /// The kind of pixels.
    pub mode: Mode,
    /// Inkspan's vector instructions.
    pub simd: SimdLevel,
}

impl<'a> Job<'a> {
    /// Unhinted coverage, with the best vector instructions.
    pub fn new(specimen: &'a Specimen, size: f32) -> Self {
        Self {
            specimen,
            size,
            mode: Mode::Plain,
            simd: SimdLevel::best(),
        }
    }
}

/// The kind of pixels that a [`Job`] asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Coverage of the outline as designed.
    Plain,
    /// Coverage after the font's own bytecode has run.
    Hinted,
    /// Coverage after heights are fitted, by any hints or by an autohinter.
    Light,
    /// A signed distance field.
    Distance {
        /// How many pixels it reaches to each side of the outline.
        spread: u8,
    },
}

/// A glyph as an engine drew it. It is empty if the engine failed.
#[derive(Default)]
pub struct Picture<'a> {
    /// Relative to the pen, with y down.
    pub bounds: Bounds,
    /// A byte for each pixel, row by row.
    pub pixels: &'a [u8],
}

impl<'a> Picture<'a> {
    fn new(x: i32, y: i32, width: u32, height: u32, pixels: &'a [u8]) -> Self {
        Self {
            bounds: Bounds {
                x,
                y,
                width,
                height,
            },
            pixels,
        }
    }
}

/// An engine with a font open.
pub trait Draw {
    /// Draws a glyph whose id has 16 bits.
    fn draw(&mut self, glyph: GlyphId) -> Picture<'_>;

    /// Draws at `size` from now on, and keeps its outlines for other sizes. Gives `None` if this
    /// engine cannot keep them.
    fn zoom(&mut self, _size: f32) -> Option<()> {
        None
    }

    /// Draws each glyph, and keeps none.
    fn draw_all(&mut self, glyphs: &[GlyphId]) {
        for &glyph in glyphs {
            black_box(self.draw(glyph));
        }
    }
}

/// An engine lends itself to this, so that it may borrow from its own stack.
type Borrower<'a> = &'a mut dyn FnMut(&mut dyn Draw);

/// A rasterizer.
#[derive(Clone, Copy)]
pub struct Engine {
    /// As its makers write it.
    pub name: &'static str,
    /// The version in this build.
    pub version: fn() -> String,
    open: fn(&Job<'_>, Borrower<'_>) -> Option<()>,
}

/// The seconds of one round.
#[derive(Clone, Copy)]
pub struct Times {
    /// From the bytes in memory to being ready to draw.
    pub open: f64,
    /// The mean for a glyph, from its id to its bitmap.
    pub glyph: f64,
}

impl Engine {
    /// Opens the font for `work`. Gives `None` if this engine cannot do the job.
    pub fn open<R>(&self, job: &Job<'_>, work: impl FnOnce(&mut dyn Draw) -> R) -> Option<R> {
        let (mut work, mut result) = (Some(work), None);
        (self.open)(job, &mut |engine| {
            result = work.take().map(|work| work(engine))
        })?;
        result
    }

    /// Opens the font anew and draws each glyph once, so that nothing is remembered from before.
    pub fn time(&self, job: &Job<'_>, glyphs: &[GlyphId]) -> Option<Times> {
        let start = host::now();
        self.open(job, |engine| Times {
            open: host::now() - start,
            glyph: timing::seconds(|| engine.draw_all(glyphs)) / glyphs.len() as f64,
        })
    }

    /// The seconds for a glyph that the engine has drawn before, but only at another size.
    pub fn time_again(&self, job: &Job<'_>, glyphs: &[GlyphId]) -> Option<f64> {
        const EARLIER_ZOOM: f32 = 1.25;
        if job.mode != Mode::Plain {
            return None;
        }
        self.open(job, |engine| {
            engine.zoom(job.size * EARLIER_ZOOM)?;
            engine.draw_all(glyphs);
            engine.zoom(job.size)?;
            Some(timing::seconds(|| engine.draw_all(glyphs)) / glyphs.len() as f64)
        })?
    }

    /// The peak of heap bytes while it opens the font and draws each glyph.
    pub fn heap(&self, job: &Job<'_>, glyphs: &[GlyphId]) -> Option<usize> {
        let (done, bytes) = heap::peak(|| self.open(job, |engine| engine.draw_all(glyphs)));
        done.map(|()| bytes)
    }
}
