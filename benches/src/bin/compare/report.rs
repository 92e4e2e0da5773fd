//! The results of a run. The JSON is these types as they stand.

use std::{env, fs};

use inkspan::SimdLevel;
use inkspan_benches::engines::{self, INKSPAN};
use serde::Serialize;

use crate::accuracy::{Score, Trial};

#[derive(Serialize)]
pub(crate) struct Report {
    pub(crate) cpu: String,
    pub(crate) simd: &'static str,
    pub(crate) hinted: bool,
    pub(crate) rounds: u32,
    /// Those that could do some row, with Inkspan first.
    pub(crate) engines: Vec<Entrant>,
    pub(crate) leads: Vec<Lead>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Serialize)]
pub(crate) struct Entrant {
    pub(crate) name: &'static str,
    pub(crate) version: String,
}

/// A peer's time per glyph divided by Inkspan's, over the rows that it can do.
#[derive(Serialize)]
pub(crate) struct Lead {
    pub(crate) over: &'static str,
    pub(crate) rows: usize,
    pub(crate) geometric_mean: f64,
    pub(crate) least: f64,
}

/// One font at one size.
#[derive(Serialize)]
pub(crate) struct Row {
    pub(crate) font: String,
    pub(crate) size: f32,
    pub(crate) glyphs: usize,
    /// To merely write the bytes of a glyph.
    pub(crate) write_seconds: f64,
    /// Of the engines that can do it.
    pub(crate) results: Vec<Cell>,
}

#[derive(Serialize)]
pub(crate) struct Cell {
    pub(crate) engine: &'static str,
    pub(crate) open_seconds: f64,
    pub(crate) glyph_seconds: f64,
    pub(crate) heap_bytes: usize,
    pub(crate) error: Option<Score>,
}

impl Report {
    pub(crate) fn new(simd: SimdLevel, hinted: bool, rounds: u32, rows: Vec<Row>) -> Self {
        let engines: Vec<Entrant> = engines::all()
            .iter()
            .filter(|engine| rows.iter().any(|row| row.cell(engine.name).is_some()))
            .map(|engine| Entrant {
                name: engine.name,
                version: (engine.version)(),
            })
            .collect();
        let mut leads = Vec::from_iter(Lead::new("the fastest peer of each row", &rows, |_| true));
        leads.extend(
            engines
                .iter()
                .filter_map(|peer| Lead::new(peer.name, &rows, |name| name == peer.name)),
        );
        Self {
            cpu: cpu(),
            simd: simd.name(),
            hinted,
            rounds,
            engines,
            leads,
            rows,
        }
    }

    /// The conditions of the run, as a sentence.
    pub(crate) fn conditions(&self) -> String {
        let Self {
            cpu, simd, rounds, ..
        } = self;
        let kind = if self.hinted { "Hinted" } else { "Unhinted" };
        format!(
            "{kind}, on one core of {cpu}, with Inkspan on {simd}. Best of {rounds} interleaved rounds."
        )
    }

    /// Each engine with its version.
    pub(crate) fn versions(&self) -> String {
        let named = self
            .engines
            .iter()
            .map(|engine| format!("{} {}", engine.name, engine.version));
        named.collect::<Vec<_>>().join(", ")
    }
}

impl Lead {
    fn new(over: &'static str, rows: &[Row], counts: impl Fn(&str) -> bool) -> Option<Self> {
        let leads: Vec<f64> = rows.iter().filter_map(|row| row.lead(&counts)).collect();
        Some(Self {
            over,
            rows: leads.len(),
            least: leads.iter().copied().reduce(f64::min)?,
            geometric_mean: (leads.iter().map(|lead| lead.ln()).sum::<f64>() / leads.len() as f64)
                .exp(),
        })
    }
}

impl Row {
    pub(crate) fn cell(&self, engine: &str) -> Option<&Cell> {
        self.results.iter().find(|cell| cell.engine == engine)
    }

    /// How many times as fast Inkspan draws as the fastest of the peers that count.
    pub(crate) fn lead(&self, counts: impl Fn(&str) -> bool) -> Option<f64> {
        let peers = self
            .results
            .iter()
            .filter(|cell| cell.engine != INKSPAN.name && counts(cell.engine));
        Some(
            peers.map(|cell| cell.glyph_seconds).reduce(f64::min)?
                / self.cell(INKSPAN.name)?.glyph_seconds,
        )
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

fn cpu() -> String {
    let listing = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = listing
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    model
        .map_or(env::consts::ARCH, |(_, name)| name.trim())
        .to_owned()
}
