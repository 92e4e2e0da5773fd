//! The variable composites of `VARC`.

use inkspan::{Font, GlyphId, Hinting, Renderer};
use inkspan_tests::fonts::variable_composites::Field::*;
use inkspan_tests::fonts::variable_composites::{
    StoreLayout, Varc, VariableComponent, index, multi_item_store,
};
use inkspan_tests::fonts::variations::item_store;
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::paths::{assert_glyph, assert_path, assert_refused, load, rectangle};

use crate::fixtures::{advance, sized, varying_square};
use crate::glyf::variable_composite::{the_square, transforms};

const RESET_UNSPECIFIED_AXES: u32 = 0x0001;
const WIDTH_REGION: &[(u16, [f32; 3])] = &[(0, [0.0, 1.0, 1.0])];

/// The varying square, and three empty glyphs.
fn builder(varc: Varc) -> FontBuilder {
    varying_square(
        [
            Glyph::empty().advance(700).lsb(5),
            Glyph::empty(),
            Glyph::empty(),
        ],
        [],
    )
    .table(b"VARC", varc)
}

/// Glyph 2 is made of `components`.
pub(crate) fn composed<const N: usize>(components: [VariableComponent; N], varc: Varc) -> Font {
    builder(Varc {
        records: vec![(2, components.into())],
        ..varc
    })
    .font()
}

#[test]
fn each_field_of_the_transform_applies() {
    for (component, path) in transforms() {
        assert_glyph(&composed([component], Varc::default()), &[], 2, &path);
    }
}

#[test]
fn metrics_are_those_of_the_composite_which_is_not_shifted() {
    let font = composed([the_square()], Varc::default());
    assert_glyph(&font, &[], 2, &sized(100.0, 100.0));
    assert_eq!(advance(&font, &[], 2), 700.0);
}

#[test]
fn axes_are_inherited_or_reset_to_the_location_of_the_font() {
    for has_ranges in [false, true] {
        let records = vec![
            (
                2,
                vec![
                    the_square().axis(0, 8192),
                    the_square().axis(0, 8192).flags(RESET_UNSPECIFIED_AXES),
                ],
            ),
            (4, vec![VariableComponent::new(2).axis(1, 16384)]),
        ];
        let font = builder(Varc {
            records,
            has_ranges,
            ..Varc::default()
        })
        .font();
        assert_glyph(
            &font,
            &[("wdth", 1.0), ("hght", 0.25)],
            4,
            &(sized(150.0, 200.0) + &sized(150.0, 125.0)),
        );
        assert_glyph(&font, &[], 3, "");
    }
}

#[test]
fn a_font_without_fvar_still_varies_its_components() {
    let varc = Varc {
        records: vec![(2, vec![the_square().axis(1, 4096)])],
        ..Varc::default()
    };
    assert_glyph(
        &builder(varc).without(b"fvar").font(),
        &[],
        2,
        &sized(100.0, 125.0),
    );
}

#[test]
fn both_layouts_of_the_store_vary_axis_values_and_transforms() {
    for layout in [StoreLayout::Of2024, StoreLayout::Current] {
        let both_axes = &[(0, [0.0, 1.0, 1.0]), (1, [0.0, 0.5, 1.0])];
        let store = multi_item_store(
            layout,
            &[WIDTH_REGION, both_axes],
            &[&[8192, 16384], &[100_000, 1024, 4, 0]],
        );
        let component = the_square()
            .axis(0, 0)
            .with(TranslateY, 1)
            .with(ScaleX, 1024);
        let varc = Varc {
            store: Some(store),
            ..Varc::default()
        };
        let font = composed([component.axis_deltas(0).transform_deltas(1)], varc);
        // The regions weigh 0.5 and 0.25. The missing scale in y follows the varied one in x.
        let path = rectangle(0.0, 50_002.0, 150.0 * 1.5, 50_002.0 + 125.0 * 1.5);
        assert_glyph(&font, &[("wdth", 0.5), ("hght", 0.25)], 2, &path);
    }
}

#[test]
fn numbers_of_every_length_and_reserved_fields_are_passed() {
    let reserved = [1 << 15, 1 << 21, 0xFFFF_8000]
        .map(|flags| the_square().flags(flags).transform_deltas(u32::MAX));
    assert_glyph(
        &composed(reserved, Varc::default()),
        &[],
        2,
        &sized(100.0, 100.0).repeat(3),
    );
}

#[test]
fn each_format_of_condition_decides() {
    let range = |min, max| Table::new().u16s([1, 0]).f2dot14s([min, max]);
    let of_both = |format| {
        Table::new()
            .u16(format)
            .u8(2)
            .offsets(3, [range(0.0, 0.5), range(0.5, 1.0)])
    };
    let cases = [
        (range(0.5, 1.0), [false, false, true, true]),
        (
            Table::new().u16(2).i16(-5).u32(0),
            [false, false, false, true],
        ),
        (of_both(3), [false, false, true, false]),
        (of_both(4), [false, true, true, true]),
        (
            Table::new().u16(5).offset(3, range(0.0, 0.5)),
            [true, false, false, true],
        ),
        (Table::new().u16(5).uint(3, 0), [false; 4]),
        (Table::new().u16(99), [false; 4]),
    ];
    for (condition, wanted) in cases {
        let store = Some(multi_item_store(
            StoreLayout::Current,
            &[WIDTH_REGION],
            &[&[10]],
        ));
        // The condition sees the composite's coordinates, not those that the component sets.
        let components = [
            the_square().axis(0, -16384).at(1, 2).condition(0),
            the_square(),
        ];
        let font = composed(
            components,
            Varc {
                store,
                conditions: vec![condition],
                ..Varc::default()
            },
        );
        let counts = [-0.5, 0.25, 0.5, 0.75].map(|at| {
            load(&font, &[("wdth", at)], 2)
                .unwrap()
                .0
                .contours()
                .count()
        });
        assert_eq!(counts, wanted.map(|is_drawn| 1 + usize::from(is_drawn)));
    }
}

#[test]
fn a_glyph_may_name_its_own_outline_but_longer_cycles_are_refused() {
    let refer = |glyph, to| (glyph, vec![VariableComponent::new(to).at(10, 0)]);
    let font = builder(Varc {
        records: vec![refer(1, 1), refer(2, 3), refer(3, 2), refer(4, 5)],
        ..Varc::default()
    })
    .font();
    assert_glyph(&font, &[], 1, &rectangle(10.0, 0.0, 110.0, 100.0));
    assert_refused(&font, &[], 2, "nested components");
    assert_refused(
        &font,
        &[],
        4,
        "table VARC is damaged: a component is a glyph that the font lacks",
    );
    assert_refused(
        &composed([the_square().condition(0)], Varc::default()),
        &[],
        2,
        "no such condition",
    );
}

#[test]
fn a_hinted_strike_draws_variable_composites_unhinted() {
    let font = composed([the_square().at(3, 3)], Varc::default());
    let mut renderer = Renderer::new();
    let glyph = renderer
        .outline(
            &font.strike(100.0).hinting(Hinting::Normal).build().unwrap(),
            GlyphId::new(2),
        )
        .unwrap();
    assert!(!glyph.hinting_failed());
    assert_path(glyph.outline(), &rectangle(0.3, 0.3, 10.3, 10.3));
}

/// Glyph 1 is a triangle, whose width goes from 50 to 90 along the only axis.
fn cff2() -> Table {
    const BLEND: u8 = 16;
    let [zero, one, forty, fifty] = [0, 1, 40, 50].map(|number| number + 139);
    let triangle = Table::new()
        .u8s([zero, zero, 21])
        .u8s([zero, fifty, fifty, forty, one, BLEND, zero, 5]);
    let store = item_store(&[&[[0.0, 1.0, 1.0]]], &[]).build();
    let (number, without_private_dict) = (29, Table::new().u8s([zero, zero, 18]));
    Table::new()
        .u8s([2, 0, 5])
        .u16(19) // The size of the top dictionary.
        .u8(number)
        .offset(4, index([Table::new(), triangle, Table::new()]))
        .u8s([17, number])
        .offset(4, index([without_private_dict]))
        .u8s([12, 36, number])
        .offset(4, Table::new().uint(2, store.len()).bytes(store))
        .u8(24)
        .bytes(index([])) // No subroutines.
}

#[test]
fn components_may_be_cff2_glyphs() {
    let varc = Varc {
        records: vec![(2, vec![the_square().axis(0, 8192), the_square().at(100, 0)])],
        ..Varc::default()
    };
    let font = FontBuilder::postscript(3)
        .table(b"CFF2", cff2())
        .table(b"VARC", varc)
        .font();
    assert_glyph(
        &font,
        &[],
        2,
        "M0 0 L0 50 L70 50 Z M100 0 L100 50 L150 50 Z",
    );
}
