//! `GSUB` and `GPOS`, and `kern`, through shaping, a strike and an atlas.

use std::hint::black_box;

use inkspan::atlas::Baker;
use inkspan::text::{Frame, Typesetter};
use inkspan::{Font, Renderer};

use super::{MAX_PIXELS, has_ink, settings, style};

/// Sets a text, and bakes an atlas, of some of a font's own characters.
/// Returns whether the text had ink and the atlas was baked.
pub fn layout(bytes: &[u8]) -> bool {
    let Ok(font) = Font::new(bytes.to_vec()) else {
        return false;
    };
    let [first, effect, width] = settings(bytes);
    let Ok(strike) = font.strike(10.0).style(style(effect)).build() else {
        return false;
    };
    let own = font
        .chars()
        .map(|(character, _)| character)
        .skip(first.into())
        .take(8);
    let text: String = own.chain("AV fie\u{301} لا".chars()).collect();
    let glyphs: Vec<_> = text
        .chars()
        .filter_map(|character| strike.glyph(character))
        .collect();
    for pair in glyphs.windows(2) {
        assert!(
            strike
                .kerning(pair[0], strike.substitute(pair[1]))
                .is_finite()
        );
    }
    let mut renderer = Renderer::new();
    let mut drew = false;
    if let Ok(layout) = Typesetter::new(&strike)
        .width(f32::from(!width))
        .layout(&text)
    {
        assert!(layout.width().is_finite() && layout.height().is_finite());
        let bitmap = layout.render(&mut renderer, &Frame::new());
        drew = bitmap.is_ok_and(|bitmap| has_ink(bitmap.pixels()));
    }
    let baker = Baker::new().max_pixels(MAX_PIXELS).power_of_two(true);
    let Ok(atlas) = baker.bake(&mut renderer, &strike, text.chars()) else {
        return false;
    };
    assert!(
        atlas
            .kerning_pairs()
            .iter()
            .all(|pair| pair.amount.is_finite())
    );
    black_box(atlas.descriptor("probe").is_ok());
    drew
}
