//! Text as parley sets it, and swash's view of its runs.

use parley::{
    FontContext, FontFamily, FontStyle, FontWeight, Layout, LayoutContext, Run, StyleProperty,
};
use swash::scale::image::Image;
use swash::scale::{Render, ScaleContext, Scaler, Source, StrikeWith};
use swash::zeno::{Angle, Transform, Vector};

use crate::fonts::Sample;

/// Sets `sample` with a collection that has only its font.
pub fn set(sample: &Sample) -> Layout<()> {
    let mut fonts = FontContext::new();
    let (id, _) = fonts
        .collection
        .register_fonts(sample.font.clone().into(), None)[0];
    let family = fonts
        .collection
        .family_name(id)
        .expect("it has a name")
        .to_owned();
    let mut context = LayoutContext::new();
    let mut builder = context.ranged_builder(&mut fonts, &sample.text, 1.0, true);
    builder.push_default(FontFamily::named(&family));
    builder.push_default(StyleProperty::FontSize(sample.size));
    builder.push_default(FontWeight::new(sample.weight.into()));
    if sample.is_italic {
        builder.push_default(FontStyle::Italic);
    }
    let mut layout = builder.build(&sample.text);
    layout.break_all_lines(Some(sample.width));
    layout
}

/// Opens a run's font for swash. Keep it, since swash keys its caches by it.
pub fn swash_font<'a>(run: &Run<'a, ()>) -> swash::FontRef<'a> {
    swash::FontRef::from_index(run.font().data.data(), run.font().index as usize)
        .expect("it is a font")
}

/// Sets swash up to draw `run` without hinting.
pub fn swash_scaler<'a>(
    context: &'a mut ScaleContext,
    font: swash::FontRef<'a>,
    run: &Run<'_, ()>,
) -> Scaler<'a> {
    let coords = run.normalized_coords().iter().map(|coord| coord.to_bits());
    context
        .builder(font)
        .size(run.font_size())
        .normalized_coords(coords)
        .build()
}

/// Draws one of `run`'s glyphs with swash, moved right by a fraction of a pixel.
pub fn swash_image(scaler: &mut Scaler<'_>, run: &Run<'_, ()>, glyph: u32, fraction: f32) -> Image {
    let slant = |degrees| Transform::skew(Angle::from_degrees(degrees), Angle::ZERO);
    Render::new(&[Source::ColorBitmap(StrikeWith::BestFit), Source::Outline])
        .offset(Vector::new(fraction, 0.0))
        .transform(run.synthesis().skew().map(slant))
        .render(scaler, glyph as u16)
        .unwrap_or_default()
}
