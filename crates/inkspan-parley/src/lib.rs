//! Draws parley's glyph runs with Inkspan. [`Strikes`] gives the [`Strike`](inkspan::Strike) of a
//! run: its font at its size, with its variations and any fake bold or italic. A
//! [`Renderer`](inkspan::Renderer), or Inkspan's glyph cache, does the rest.
//!
//! ```
//! use inkspan::{GlyphId, Renderer};
//! use inkspan_parley::{Strikes, glyph_runs};
//!
//! # fn main() -> Result<(), inkspan::Error> {
//! # let mut fonts = parley::FontContext::new();
//! # fonts.collection.register_fonts(dejavu::sans::regular().to_vec().into(), None);
//! # let mut context = parley::LayoutContext::<()>::new();
//! # let mut builder = context.ranged_builder(&mut fonts, "Hello", 1.0, true);
//! # builder.push_default(parley::FontFamily::named("DejaVu Sans"));
//! # let mut layout = builder.build("Hello");
//! # layout.break_all_lines(None);
//! let (mut strikes, mut renderer) = (Strikes::new(), Renderer::new());
//! let mut images = Vec::new();
//! for run in glyph_runs(&layout) {
//!     let strike = strikes.get(run.run())?;
//!     for glyph in run.positioned_glyphs() {
//!         // The image's `x` and `y` are its place in the layout.
//!         let image = renderer.render_at(strike, GlyphId::new(glyph.id), (glyph.x, glyph.y))?;
//!         images.push(image.to_bitmap());
//!     }
//! }
//! assert_eq!(images.len(), 5);
//! # Ok(())
//! # }
//! ```

#![forbid(unsafe_code)]

mod strikes;

use parley::{Brush, GlyphRun, Layout, PositionedLayoutItem};

pub use strikes::Strikes;

/// Returns the runs of glyphs in all of a layout's lines, without its inline boxes.
pub fn glyph_runs<B: Brush>(layout: &Layout<B>) -> impl Iterator<Item = GlyphRun<'_, B>> {
    let items = layout.lines().flat_map(|line| line.items());
    items.filter_map(|item| match item {
        PositionedLayoutItem::GlyphRun(run) => Some(run),
        PositionedLayoutItem::InlineBox(_) => None,
    })
}
