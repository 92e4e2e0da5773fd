//! Sums up rows as Inkspan's lead, which is a peer's time per glyph divided by Inkspan's.

use inkspan_benches::engines::FONTDUE;
use serde::Serialize;

use crate::row::{LevelTimes, Row, decodes};

/// The leads over one kind of font.
#[derive(Serialize)]
pub(crate) struct Leads {
    /// On a first drawing, at the level that was asked for.
    pub(crate) peers: Vec<PeerLead>,
    pub(crate) levels: Vec<LevelLeads>,
}

#[derive(Serialize)]
pub(crate) struct PeerLead {
    pub(crate) over: &'static str,
    #[serde(flatten)]
    pub(crate) lead: Lead,
}

/// Both races at one SIMD level.
#[derive(Serialize)]
pub(crate) struct LevelLeads {
    pub(crate) simd: &'static str,
    /// On a first drawing, over the fastest peer of each row that also decodes.
    pub(crate) first: Option<Lead>,
    /// On a first drawing, over fontdue, which has decoded its glyphs beforehand.
    pub(crate) first_over_fontdue: Option<Lead>,
    /// On drawing again at another size, over fontdue.
    pub(crate) again: Option<Lead>,
}

/// A lead over the rows that both sides can do.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Lead {
    pub(crate) rows: usize,
    pub(crate) geometric_mean: f64,
    pub(crate) least: f64,
}

impl Leads {
    /// Gives `None` if there is no row.
    pub(crate) fn new(rows: &[&Row], engines: &[&'static str]) -> Option<Self> {
        let levels = 0..rows.first()?.levels.len();
        Some(Self {
            peers: PeerLead::list(rows, engines, "the fastest peer that decodes", decodes),
            levels: levels.map(|index| LevelLeads::new(rows, index)).collect(),
        })
    }
}

impl PeerLead {
    /// The lead over the fastest peer that `counts`, under the name `fastest`, and then over each
    /// engine.
    pub(crate) fn list(
        rows: &[&Row],
        engines: &[&'static str],
        fastest: &'static str,
        counts: fn(&str) -> bool,
    ) -> Vec<Self> {
        let over = |over, counts: &dyn Fn(&str) -> bool| {
            let lead = Lead::new(rows.iter().filter_map(|row| row.lead(counts)))?;
            Some(Self { over, lead })
        };
        let mut leads = Vec::from_iter(over(fastest, &counts));
        for &peer in engines {
            leads.extend(over(peer, &|name| name == peer));
        }
        leads
    }
}

impl LevelLeads {
    fn new(rows: &[&Row], index: usize) -> Self {
        let lead = |of_row: fn(&Row, &LevelTimes) -> Option<f64>| {
            Lead::new(
                rows.iter()
                    .filter_map(|row| of_row(row, &row.levels[index])),
            )
        };
        Self {
            simd: rows[0].levels[index].simd,
            first: lead(|row, ours| Some(row.fastest_peer(decodes)? / ours.glyph_seconds)),
            first_over_fontdue: lead(|row, ours| {
                Some(row.cell(FONTDUE.name)?.glyph_seconds / ours.glyph_seconds)
            }),
            again: lead(|row, ours| Some(row.fontdue_again_seconds? / ours.again_seconds?)),
        }
    }
}

impl Lead {
    fn new(leads: impl Iterator<Item = f64>) -> Option<Self> {
        let leads: Vec<f64> = leads.collect();
        let sum_of_logarithms: f64 = leads.iter().map(|lead| lead.ln()).sum();
        Some(Self {
            rows: leads.len(),
            least: leads.iter().copied().reduce(f64::min)?,
            geometric_mean: (sum_of_logarithms / leads.len() as f64).exp(),
        })
    }
}
