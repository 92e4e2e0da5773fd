//! Borders and bold on a font's slowest letter.

use anyhow::Result;
use inkspan::{Renderer, Style};
use inkspan_benches::Specimen;
use inkspan_benches::timing::{best_of, seconds};
use inkspan_benches::units::time;

use crate::figure::{Target, judge};

const SIZE: f32 = 64.0;

pub(crate) fn show(specimen: &Specimen, rounds: u32) -> Result<()> {
    let mut renderer = Renderer::new();
    for (name, style) in [
        ("a border", Style::new().border(2.0)),
        ("bold", Style::new().bold(2.6)),
    ] {
        let strike = specimen.strike(SIZE)?.style(style).build()?;
        let mut letters = Vec::new();
        for letter in ('A'..='Z').chain('a'..='z') {
            if let Some(glyph) = strike.font().glyph(letter) {
                renderer.render(&strike, glyph)?;
                let [best] = best_of(rounds, || {
                    [seconds(|| renderer.render(&strike, glyph).is_ok())]
                });
                letters.push((best, letter));
            }
        }
        if let Some(&(slowest, letter)) = letters.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
            let mean = letters.iter().map(|letter| letter.0).sum::<f64>() / letters.len() as f64;
            let what = format!("{name} at {SIZE} px, the slowest letter");
            let detail = format!("{letter}; the mean is {}", time(mean));
            judge(&what, slowest, Target::AtMost(0.02), time, &detail);
        }
    }
    Ok(())
}
