//! Faults in baking atlases that users of other rasterizers have met.

use allocation_counter::measure;
use inkspan::Renderer;
use inkspan::atlas::Baker;
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::one_glyph::{font_of, square, strike};

/// Each try at a page copies the rectangles, and each step of one changes a tree, so the bytes that
/// pass through the allocator follow the packer's work.
#[test]
fn atlas_packing_does_not_slow_as_it_fills() {
    let character = |glyph: u16| char::from_u32(0x2_0000 + u32::from(glyph)).unwrap();
    let small = |index: u16| {
        Glyph::rectangle(
            0,
            0,
            100 + (index % 11 * 100) as i16,
            100 + (index % 13 * 100) as i16,
        )
    };
    let font = (1..=50_000).fold(FontBuilder::new(), |font, glyph| {
        font.glyph(small(glyph)).map(character(glyph), glyph)
    });
    let strike = strike(&font.font(), 10.0);
    let work = |count: u16| {
        let bake = || {
            Baker::new()
                .bake(&mut Renderer::new(), &strike, (1..=count).map(character))
                .unwrap()
        };
        measure(|| {
            assert_eq!(
                bake()
                    .entries()
                    .iter()
                    .filter(|entry| entry.character != ' ')
                    .count(),
                usize::from(count)
            )
        })
        .bytes_total
    };
    let (tenth, all) = (work(5_000), work(50_000));
    assert!(all < 12 * tenth, "{tenth} and then {all} bytes");
}

#[test]
fn kerning_that_is_only_in_gpos_reaches_the_atlas() {
    const X_ADVANCE: u16 = 4;
    let pairs = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16s([X_ADVANCE, 0, 1]);
    let pairs = pairs.offset(2, Table::new().i16s([1, 2, -125]));
    let font = font_of(square()).glyph(square()).map('A', 1).map('V', 2);
    let font = font
        .table(
            b"GPOS",
            layout_table(b"DFLT", b"kern", vec![lookup(2, vec![pairs])]),
        )
        .font();
    let atlas = Baker::new()
        .bake(&mut Renderer::new(), &strike(&font, 16.0), "AV".chars())
        .unwrap();
    assert_eq!(
        (atlas.kerning('A', 'V'), atlas.kerning_pairs().len()),
        (-2.0, 1)
    );
}
