//! Atlases that are keyed by glyph id.

use inkspan::atlas::Baker;
use inkspan::{ErrorKind, GlyphId, Renderer};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::{Glyph, Table};

use crate::blocks;

#[test]
fn glyphs_without_a_character_are_baked_and_kerned() {
    let kern = Table::new()
        .u16s([0, 1, 0, 20, 1, 1, 6, 0, 0])
        .i16s([4, 1, -70]);
    let font = blocks()
        .glyphs([Glyph::rectangle(0, 0, 500, 500)])
        .table(b"kern", kern)
        .font();
    let strike = font.strike(10.0).build().unwrap();
    let [first, unmapped] = [1, 4].map(GlyphId::new);
    let atlas = Baker::new()
        .bake_glyphs(&mut Renderer::new(), &strike, [unmapped, first, unmapped])
        .unwrap();
    let keys: Vec<_> = atlas
        .entries()
        .iter()
        .map(|entry| (entry.glyph, entry.character))
        .collect();
    assert_eq!(keys, [(first, 'A'), (unmapped, '\0')]);
    assert_eq!(atlas.glyph_entry(unmapped).unwrap().bounds.width, 5);
    assert_eq!(
        (atlas.glyph_entry(GlyphId::new(2)), atlas.entry('\0')),
        (None, None)
    );
    assert_eq!(
        [
            atlas.glyph_kerning(unmapped, first),
            atlas.glyph_kerning(first, unmapped)
        ],
        [-0.7, 0.0]
    );
}

#[test]
fn a_fallback_or_an_id_beyond_the_font_is_refused() {
    let strike = blocks().font().strike(10.0).build().unwrap();
    let bake =
        |baker: Baker, id| baker.bake_glyphs(&mut Renderer::new(), &strike, [GlyphId::new(id)]);
    refused(
        bake(Baker::new().fallback(&strike), 1),
        ErrorKind::InvalidArgument,
        "one font",
    );
    refused(bake(Baker::new(), 99), ErrorKind::NoSuchGlyph, "99");
}
