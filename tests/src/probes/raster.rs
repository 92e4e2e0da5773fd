//! The rasterizer against the exact reference.

use inkspan::{FillRule, Outline, Point, Renderer, SimdLevel, Style};

use super::{has_ink, style};
use crate::reference::Coverage;

/// The reference takes cubic time in a tangle.
const MOST_SEGMENTS: usize = 24;

/// Reads bytes as path commands, and checks the pixels on every level. Effects must only not fail.
/// Returns whether the outline had ink.
pub fn raster(bytes: &[u8]) -> bool {
    let Some((&[scale, rule, effect], commands)) = bytes.split_first_chunk() else {
        return false;
    };
    let outline = outline(
        commands,
        [1.0 / 16.0, 1.0 / 64.0, 0.023, 0.11][usize::from(scale % 4)],
    );
    let rule = if rule % 4 == 3 {
        FillRule::EvenOdd
    } else {
        FillRule::NonZero
    };
    let (plain, mut renderer) = (Style::new().fill_rule(rule), Renderer::new());
    let image = renderer
        .fill(&outline, &plain)
        .expect("the outline is within every limit");
    let truth = Coverage::of(&outline, rule);
    let error = truth.worst_error(&image);
    assert!(
        error <= if truth.has_overlaps { 2.0 } else { 1.0 },
        "{error} levels off in {outline:?}"
    );
    for level in SimdLevel::supported() {
        let mut other = Renderer::with_simd(level).expect("the level is supported");
        assert_eq!(
            other.fill(&outline, &plain),
            Ok(image),
            "{level} differs in {outline:?}"
        );
    }
    let drew = has_ink(image.pixels());
    renderer
        .fill(&outline, &style(effect))
        .expect("the effect is within every limit");
    drew
}

/// A command is a byte and its points, each of two bytes. Its high bits move the points by a hair, so
/// that edges both coincide and nearly do.
pub(super) fn outline(mut commands: &[u8], scale: f32) -> Outline {
    let mut outline = Outline::new();
    for _ in 0..MOST_SEGMENTS {
        let Some((&command, rest)) = commands.split_first() else {
            break;
        };
        let count = [1, 1, 1, 1, 1, 2, 2, 3][usize::from(command % 8)];
        let Some((coordinates, rest)) = rest.split_at_checked(2 * count) else {
            break;
        };
        let hair = [0.0, 0.0, 0.0, 0.0, 1e-6, -1e-5, 2.5e-4, -4e-3][usize::from(command >> 5)];
        let point = |index: usize| {
            let [x, y] =
                [0, 1].map(|axis| f32::from(coordinates[2 * index + axis].cast_signed()) * scale);
            Point::new(x + hair, if command & 16 == 0 { y } else { y + hair })
        };
        match count {
            1 if command % 8 == 4 => outline.move_to(point(0)),
            1 => outline.line_to(point(0)),
            2 => outline.quad_to(point(0), point(1)),
            _ => outline.cubic_to(point(0), point(1), point(2)),
        };
        commands = rest;
    }
    outline
}
