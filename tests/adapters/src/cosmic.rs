//! Text as cosmic-text sets it.

use cosmic_text::{
    Attrs, Buffer, CacheKey, CacheKeyFlags, Family, FontSystem, Metrics, Shaping, Style, Weight,
    fontdb,
};

use crate::fonts::Sample;

/// Sets `sample` with a font system that has only its font.
pub fn set(sample: &Sample, flags: CacheKeyFlags) -> (FontSystem, Buffer) {
    let mut fonts = fontdb::Database::new();
    fonts.load_font_data(sample.font.clone());
    let family = fonts.faces().next().expect("it is a font").families[0]
        .0
        .clone();
    let mut font_system = FontSystem::new_with_locale_and_db("en".into(), fonts);
    let style = if sample.is_italic {
        Style::Italic
    } else {
        Style::Normal
    };
    let attrs = Attrs::new()
        .family(Family::Name(&family))
        .weight(Weight(sample.weight))
        .style(style)
        .cache_key_flags(flags);
    let mut buffer = Buffer::new(&mut font_system, Metrics::relative(sample.size, 1.25));
    buffer.set_size(Some(sample.width), None);
    buffer.set_text(&sample.text, &attrs, Shaping::Advanced, None);
    buffer.shape_until_scroll(&mut font_system, false);
    (font_system, buffer)
}

/// Returns the cache key of each glyph.
pub fn keys(buffer: &Buffer) -> Vec<CacheKey> {
    let glyphs = buffer.layout_runs().flat_map(|run| run.glyphs);
    glyphs
        .map(|glyph| glyph.physical((0.0, 0.0), 1.0).cache_key)
        .collect()
}
