//! Times multi-channel distance fields beside those of msdfgen and fdsm.

mod peers;

use std::hint::black_box;

use anyhow::{Error, Result, ensure};
use inkspan::{Bitmap, PixelFormat, Renderer, Style};
use inkspan_benches::Specimen;
use inkspan_benches::timing::{self, best_of, seconds};
use inkspan_benches::units::{time, times};

use self::peers::Glyph;

const SIZES: [f32; 2] = [32.0, 48.0];
const RANGE: f32 = 4.0;
const ROUNDS: u32 = 3;

/// The peers take milliseconds for a glyph.
const GLYPHS: usize = 50;

/// How many times as fast as the faster peer Inkspan is meant to be.
const TARGET: f64 = 20.0;

/// The share of texels that a peer may put on the other side of the outline. With more, it is not
/// drawing the same thing, and its time means nothing.
const MOST_DISAGREEMENT: f64 = 0.01;

type Peer = fn(&Glyph, f64) -> Vec<u8>;
const PEERS: [(&str, Peer); 2] = [("msdfgen", peers::msdfgen), ("fdsm", peers::fdsm)];

/// Each argument is `FILE[#FACE][@AXIS=VALUE,...]`. Without any, it takes DejaVu Sans.
fn main() -> Result<()> {
    let named = std::env::args()
        .skip(1)
        .map(|name| name.parse().map_err(Error::msg));
    let mut fonts: Vec<Specimen> = named.collect::<Result<_>>()?;
    if fonts.is_empty() {
        fonts.push(Specimen::embedded());
    }
    timing::warn_unless_optimized();
    println!(
        "| font | px | Inkspan | msdfgen | fdsm | lead over the faster | target of {TARGET} |"
    );
    println!("|---|--:|--:|--:|--:|--:|---|");
    for specimen in &fonts {
        for size in SIZES {
            let [own, msdfgen, fdsm] = measure(specimen, size)?;
            let lead = msdfgen.min(fdsm) / own;
            let verdict = if lead >= TARGET { "holds" } else { "MISSED" };
            let figures = [time(own), time(msdfgen), time(fdsm), times(lead)].join(" | ");
            println!("| {} | {size} | {figures} | {verdict} |", specimen.name);
        }
    }
    Ok(())
}

/// Returns the seconds per glyph of Inkspan and of each peer. Inkspan starts from the font, while
/// the peers are handed outlines that are decoded and have no overlaps.
fn measure(specimen: &Specimen, size: f32) -> Result<[f64; 3]> {
    let style = Style::new().format(PixelFormat::Msdf).distance_range(RANGE);
    let strike = specimen.strike(size)?.style(style).build()?;
    let ids = specimen.glyphs(GLYPHS)?;
    let mut renderer = Renderer::new();
    let mut fields = Vec::new();
    let mut glyphs = Vec::new();
    for &id in &ids {
        let field = renderer.render(&strike, id)?.to_bitmap();
        let cleaned = renderer.outline_without_overlaps(&strike, id)?;
        glyphs.push(Glyph::new(cleaned.outline(), field.bounds()));
        fields.push(field);
    }
    for (name, peer) in PEERS {
        let pairs = glyphs.iter().zip(&fields);
        let shares = pairs.map(|(glyph, field)| disagreement(field, &peer(glyph, RANGE.into())));
        let share = shares.sum::<f64>() / ids.len() as f64;
        ensure!(
            share <= MOST_DISAGREEMENT,
            "{name} differs in {share} of the texels"
        );
    }
    let best = best_of(ROUNDS, || {
        let own = seconds(|| {
            ids.iter()
                .for_each(|&id| _ = black_box(renderer.render(&strike, id)))
        });
        let [msdfgen, fdsm] = PEERS.map(|(_, peer)| {
            seconds(|| {
                glyphs
                    .iter()
                    .for_each(|glyph| _ = black_box(peer(glyph, RANGE.into())))
            })
        });
        [own, msdfgen, fdsm]
    });
    Ok(best.map(|all| all / ids.len() as f64))
}

/// The share of texels that are inside in one field and outside in the other. A peer's rows run
/// from the bottom.
fn disagreement(own: &Bitmap, peer: &[u8]) -> f64 {
    let is_inside = |texel: &[u8]| texel.iter().filter(|&&value| value >= 128).count() >= 2;
    let peer_rows = peer.chunks(own.row_bytes().max(1)).rev();
    let peer_texels = peer_rows.flat_map(|row| row.chunks(3));
    let pairs = own.pixels().chunks(3).zip(peer_texels);
    let different = pairs.filter(|(own, peer)| is_inside(own) != is_inside(peer));
    different.count() as f64 / own.bounds().area().max(1) as f64
}
