//! What the tests of random outlines share.

use inkspan::{FillRule, Outline, Renderer, Style};
use inkspan_raster::{Error, Fill, Rasterizer, Treatment};
use inkspan_tests::reference::Coverage;

/// How many random outlines to try. `INKSPAN_TANGLES` asks for more.
pub(crate) fn tangle_count() -> u64 {
    std::env::var("INKSPAN_TANGLES").map_or(3_000, |count| count.parse().unwrap())
}

pub(crate) fn rule_for(seed: u64) -> FillRule {
    if seed % 4 == 3 {
        FillRule::EvenOdd
    } else {
        FillRule::NonZero
    }
}

pub(crate) fn treatment(outline: &Outline) -> Result<Treatment, Error> {
    let mut rasterizer = Rasterizer::new();
    rasterizer.prepare(outline, Fill::default())?;
    Ok(rasterizer.treatment())
}

/// Returns the worst pixel's error.
#[track_caller]
pub(crate) fn assert_exact(
    renderer: &mut Renderer,
    outline: &Outline,
    rule: FillRule,
    name: impl std::fmt::Display,
) -> f64 {
    let truth = Coverage::of(outline, rule);
    let error = truth.worst_error(
        &renderer
            .fill(outline, &Style::new().fill_rule(rule))
            .unwrap(),
    );
    assert!(
        error <= if truth.has_overlaps { 2.0 } else { 1.0 },
        "{name}: {error} levels off"
    );
    error
}
