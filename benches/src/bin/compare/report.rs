//! The results of a run. The JSON is these types as they stand.

use std::env;

use inkspan::SimdLevel;
use inkspan_benches::{engines, host};
use serde::Serialize;

use crate::leads::{Leads, PeerLead};
use crate::row::Row;

#[derive(Serialize)]
pub(crate) struct Report {
    pub(crate) cpu: String,
    pub(crate) wasm: bool,
    pub(crate) simd: &'static str,
    pub(crate) hinted: bool,
    pub(crate) rounds: u32,
    /// Those that could do some row, with Inkspan first.
    pub(crate) engines: Vec<Entrant>,
    /// On a first drawing, over every row and with fontdue among the fastest peers.
    pub(crate) leads: Vec<PeerLead>,
    pub(crate) text_leads: Option<Leads>,
    pub(crate) dense_leads: Option<Leads>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Serialize)]
pub(crate) struct Entrant {
    pub(crate) name: &'static str,
    pub(crate) version: String,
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
        let names: Vec<&str> = engines.iter().map(|engine| engine.name).collect();
        let all: Vec<&Row> = rows.iter().collect();
        let (dense, text): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.is_dense);
        Self {
            cpu: cpu(),
            wasm: cfg!(target_family = "wasm"),
            simd: simd.name(),
            hinted,
            rounds,
            engines,
            leads: PeerLead::list(&all, &names, "the fastest peer of each row", |_| true),
            text_leads: Leads::new(&text, &names),
            dense_leads: Leads::new(&dense, &names),
            rows,
        }
    }

    /// The conditions of the run, as a sentence.
    pub(crate) fn conditions(&self) -> String {
        let Self {
            cpu, simd, rounds, ..
        } = self;
        let kind = if self.hinted { "Hinted" } else { "Unhinted" };
        let form = if self.wasm { ", as WebAssembly" } else { "" };
        format!(
            "{kind}{form}, on one core of {cpu}, with Inkspan on {simd}. Best of {rounds} interleaved rounds."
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

fn cpu() -> String {
    let listing = host::read("/proc/cpuinfo").unwrap_or_default();
    let listing = String::from_utf8_lossy(&listing);
    let model = listing
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    model
        .map_or(env::consts::ARCH, |(_, name)| name.trim())
        .to_owned()
}
