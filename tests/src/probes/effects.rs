//! Cleaning, bold, borders and distance fields against brute force.

use inkspan::{PixelFormat, Renderer, SimdLevel, Style};

use super::raster::outline;
use crate::growth::Checker;

/// Reads bytes as path commands, checks the rules of every effect, and compares a multi-channel
/// field of the grown outline on every level. Returns whether the outline had ink.
pub fn effects(bytes: &[u8]) -> bool {
    let Some((&[scale, width, range], commands)) = bytes.split_first_chunk() else {
        return false;
    };
    let outline = outline(
        commands,
        [1.0 / 16.0, 1.0 / 64.0, 0.023, 0.05][usize::from(scale % 4)],
    );
    let width = (f32::from(width) + 8.0) / 64.0;
    let has_ink = Checker::counting_cracks()
        .check(&outline, width)
        .unwrap_or_else(|fault| panic!("{fault}, with a width of {width} in {outline:?}"));

    let style = Style::new()
        .bold(width / 2.0)
        .border(width / 2.0)
        .format(PixelFormat::Msdf)
        .distance_range(1.0 + f32::from(range) / 32.0);
    let mut renderer = Renderer::new();
    let field = renderer
        .fill(&outline, &style)
        .expect("the field is within every limit");
    for level in SimdLevel::supported() {
        let mut other = Renderer::with_simd(level).expect("the level is supported");
        assert_eq!(
            other.fill(&outline, &style),
            Ok(field),
            "{level} differs in {outline:?}"
        );
    }
    has_ink
}
