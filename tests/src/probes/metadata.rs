//! Opening, and all that a font says of itself.

use std::hint::black_box;

use inkspan::{Font, GlyphId, Renderer};

use super::settings;

/// How many items of a list are looked at.
const MOST: usize = 200;

/// Opens a font, a collection or a web font, and asks it everything. Returns whether it opened.
pub fn metadata(bytes: &[u8]) -> bool {
    let font = match Font::new(bytes.to_vec()) {
        Ok(font) => font,
        Err(error) => {
            assert!(!error.to_string().is_empty());
            return false;
        }
    };
    let [face] = settings(bytes);
    for font in [font.sibling(u32::from(face % 4) + 1), Ok(font)]
        .iter()
        .flatten()
    {
        assert!(font.units_per_em() > 0 && font.index() < font.face_count());
        characters(font);
        names(font);
        tables(font);
        metrics(font);
    }
    true
}

fn characters(font: &Font) {
    let chars: Vec<_> = font.chars().take(MOST).collect();
    assert!(
        chars.is_sorted_by(|a, b| a.0 < b.0),
        "characters are listed once, in order"
    );
    for (character, glyph) in chars {
        assert!(glyph.get() < font.glyph_count());
        assert_eq!(
            font.glyph(character),
            Some(glyph),
            "{character:?} is found as it is listed"
        );
    }
    for character in ['\0', 'A', 'é', '≩', '芦', '\u{F041}', '\u{FFFF}', char::MAX] {
        let variants =
            ['\u{FE00}', '\u{E0100}'].map(|selector| font.variant_glyph(character, selector));
        let mut glyphs = variants
            .into_iter()
            .chain([font.glyph(character)])
            .flatten();
        assert!(glyphs.all(|glyph| glyph.get() < font.glyph_count()));
    }
}

fn names(font: &Font) {
    font.names()
        .take(MOST)
        .for_each(|name| drop(black_box(name.text())));
    black_box((
        font.family_name(),
        font.style_name(),
        font.weight(),
        font.is_italic(),
        font.is_monospaced(),
    ));
    assert!(font.glyph_names().len() <= font.glyph_count() as usize);
    for instance in font.instances().take(4) {
        black_box((instance.postscript_name(), instance.values().count()));
        black_box(
            font.strike(12.0)
                .instance(&instance.name().unwrap_or_default())
                .build()
                .is_ok(),
        );
    }
}

fn tables(font: &Font) {
    for table in font.tables().take(MOST) {
        assert!(table.data().len() <= table.length() as usize);
        black_box((table.verify(), font.fields(table.tag()).count()));
    }
}

fn metrics(font: &Font) {
    assert!(font.line_metrics().line_height().is_finite());
    for (left, right, _) in font.kerning_pairs().take(MOST) {
        black_box(font.kerning(left, right));
    }
    let heaviest = |strike: inkspan::StrikeBuilder, axis: inkspan::Axis| {
        strike.variation(&axis.tag.to_string(), f32::INFINITY)
    };
    let Ok(strike) = font
        .axes()
        .take(8)
        .fold(font.strike(12.0), heaviest)
        .build()
    else {
        return;
    };
    assert!(strike.line_metrics().line_height().is_finite());
    black_box((
        strike.vertical_line_metrics(),
        strike.variations().take(MOST).count(),
    ));
    let mut renderer = Renderer::new();
    for glyph in [1, font.glyph_count().saturating_sub(1), u32::MAX].map(GlyphId::new) {
        assert!(
            renderer
                .advance(&strike, glyph)
                .map_or(true, f32::is_finite)
        );
        black_box(renderer.vertical_metrics(&strike, glyph).is_ok());
    }
}
