//! Turns a run's font, size, variations and synthesis into a strike.

use std::num::NonZeroUsize;

use inkspan::{Error, Font, Hinting, Strike, Style, Transform};
use lru::LruCache;
use parley::{Brush, Run};

/// Text that zooms asks for a new size in every frame, so only this many strikes are kept.
const MAX_STRIKES: NonZeroUsize = NonZeroUsize::new(256).unwrap();

/// A fake bold thickens stems by this share of the size.
const FAKE_BOLD: f32 = 1.0 / 24.0;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct StrikeKey {
    /// The id of the font's bytes, and the face's index in them.
    face: (u64, u32),
    size_bits: u32,
    coords: Vec<i16>,
    is_emboldened: bool,
    skew_bits: Option<u32>,
}

/// The strikes of the runs that were drawn last. Keep it from frame to frame: Inkspan's glyph cache
/// finds a glyph again only if it is given the same strike.
///
/// It keeps up to 256 strikes, and with them their fonts, whose bytes it shares with parley.
#[derive(Debug)]
pub struct Strikes {
    recent: LruCache<StrikeKey, Strike>,
    hinting: Hinting,
    style: Style,
    color_glyphs: bool,
}

impl Default for Strikes {
    fn default() -> Self {
        Self::new()
    }
}

impl Strikes {
    /// Makes unhinted strikes of plain coverage, whose colour glyphs come as RGBA.
    pub fn new() -> Self {
        Self {
            recent: LruCache::new(MAX_STRIKES),
            hinting: Hinting::None,
            style: Style::new(),
            color_glyphs: true,
        }
    }

    /// Sets the hinting mode of every strike. Parley's positions stay those of unhinted glyphs.
    #[must_use]
    pub fn hinting(self, hinting: Hinting) -> Self {
        Self { hinting, ..self }.emptied()
    }

    /// Sets the pixel format and effects of every strike. A run's fake bold or italic adds to them.
    #[must_use]
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }.emptied()
    }

    /// Sets whether colour glyphs are drawn in colour, as they are by default.
    #[must_use]
    pub fn color_glyphs(self, color_glyphs: bool) -> Self {
        Self {
            color_glyphs,
            ..self
        }
        .emptied()
    }

    fn emptied(mut self) -> Self {
        self.clear();
        self
    }

    /// Lets go of every strike and font.
    pub fn clear(&mut self) {
        self.recent.clear();
    }

    /// Returns the strike that draws `run`.
    ///
    /// # Errors
    ///
    /// Those of [`Font::with_index`] and of [`StrikeBuilder::build`](inkspan::StrikeBuilder::build).
    pub fn get<B: Brush>(&mut self, run: &Run<'_, B>) -> Result<&Strike, Error> {
        let synthesis = run.synthesis();
        let key = StrikeKey {
            face: (run.font().data.id(), run.font().index),
            size_bits: run.font_size().to_bits(),
            coords: run
                .normalized_coords()
                .iter()
                .map(|coord| coord.to_bits())
                .collect(),
            is_emboldened: synthesis.embolden(),
            skew_bits: synthesis.skew().map(f32::to_bits),
        };
        let strike = match self.recent.peek(&key) {
            Some(strike) => strike.clone(),
            None => self.build(run, &key)?,
        };
        Ok(self.recent.get_or_insert(key, || strike))
    }

    fn build<B: Brush>(&self, run: &Run<'_, B>, key: &StrikeKey) -> Result<Strike, Error> {
        // Strikes share decoded outlines only if they share a `Font`, so an open one is preferred.
        let font = match self.recent.iter().find(|(other, _)| other.face == key.face) {
            Some((_, sibling)) => sibling.font().clone(),
            None => Font::with_index(run.font().data.clone(), run.font().index)?,
        };
        let mut style = self.style.clone();
        if key.is_emboldened {
            style = style.bold(self.style.get_bold() + FAKE_BOLD * run.font_size());
        }
        if let Some(degrees) = run.synthesis().skew() {
            let slant = Transform::skew(degrees.to_radians(), 0.0);
            style = style.transform(slant.then(self.style.get_transform()));
        }
        font.strike(run.font_size())
            .normalized_coords(&key.coords)
            .hinting(self.hinting)
            .color_glyphs(self.color_glyphs)
            .style(style)
            .build()
    }
}
