//! The results for one font at one size.

use inkspan_benches::engines::{FONTDUE, INKSPAN};
use serde::Serialize;

use crate::accuracy::{Score, Trial};

#[derive(Serialize)]
pub(crate) struct Row {
    pub(crate) font: String,
    /// Whether the font has so many segments that it is summed up apart from text fonts.
    pub(crate) is_dense: bool,
    pub(crate) size: f32,
    pub(crate) glyphs: usize,
    /// To merely write the bytes of a glyph.
    pub(crate) write_seconds: f64,
    /// Of the engines that can do it.
    pub(crate) results: Vec<Cell>,
    /// Inkspan at each SIMD level.
    pub(crate) levels: Vec<LevelTimes>,
    pub(crate) fontdue_again_seconds: Option<f64>,
}

#[derive(Serialize)]
pub(crate) struct Cell {
    pub(crate) engine: &'static str,
    pub(crate) open_seconds: f64,
    pub(crate) glyph_seconds: f64,
    pub(crate) heap_bytes: usize,
    pub(crate) error: Option<Score>,
}

#[derive(Serialize)]
pub(crate) struct LevelTimes {
    pub(crate) simd: &'static str,
    /// For a glyph's first drawing.
    pub(crate) glyph_seconds: f64,
    /// For drawing it again, after another size.
    pub(crate) again_seconds: Option<f64>,
}

/// Whether an engine's time for a first drawing includes decoding the glyph.
pub(crate) fn decodes(engine: &str) -> bool {
    engine != FONTDUE.name
}

impl Row {
    pub(crate) fn cell(&self, engine: &str) -> Option<&Cell> {
        self.results.iter().find(|cell| cell.engine == engine)
    }

    /// The least time for a first drawing among the peers that count.
    pub(crate) fn fastest_peer(&self, counts: impl Fn(&str) -> bool) -> Option<f64> {
        self.results
            .iter()
            .filter(|cell| cell.engine != INKSPAN.name && counts(cell.engine))
            .map(|cell| cell.glyph_seconds)
            .reduce(f64::min)
    }

    /// How many times as fast Inkspan draws as the fastest of the peers that count.
    pub(crate) fn lead(&self, counts: impl Fn(&str) -> bool) -> Option<f64> {
        Some(self.fastest_peer(counts)? / self.cell(INKSPAN.name)?.glyph_seconds)
    }

    pub(crate) fn add_scores(&mut self, trials: &[Trial]) {
        for cell in &mut self.results {
            cell.error = trials
                .iter()
                .find(|trial| trial.engine == cell.engine)
                .map(Trial::score);
        }
    }
}
