//! Reads the paints of `COLR`, with their variations applied. The caller walks the graph.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/colr#colr-table-formats>

mod deltas;
mod graph;
mod node;

pub use deltas::PaintWeights;
pub use graph::Graph;
pub use node::{ColorLine, Paint, PaletteColor, Shape};
