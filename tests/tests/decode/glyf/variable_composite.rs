//! The variable composites of `glyf` format 1.

use inkspan::Font;
use inkspan_tests::fonts::variable_composites::Field::*;
use inkspan_tests::fonts::variable_composites::{VariableComponent, glyf_composite};
use inkspan_tests::fonts::variations::{Tuple, glyph_variations, gvar};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table};
use inkspan_tests::paths::{assert_glyph, assert_refused, rectangle};

use crate::fixtures::{advance, font_of, sized, square, varying_square};

const USE_MY_METRICS: u32 = 0x0001;
const UNIFORM_SCALE: u32 = 0x0004;
const AXIS_VALUES_VARY: u32 = 0x2000;
const RESET_UNSPECIFIED_AXES: u32 = 0x4000;

pub(crate) fn the_square() -> VariableComponent {
    VariableComponent::new(1)
}

/// Components whose transforms mean the same in `VARC`, and their paths.
pub(crate) fn transforms() -> [(VariableComponent, String); 7] {
    let all_nine = [
        (Rotation, 2048),
        (ScaleX, 2048),
        (ScaleY, 512),
        (SkewX, 1024),
        (SkewY, 0),
        (CenterX, 100),
        (CenterY, 0),
    ];
    [
        (
            the_square()
                .at(-5, 300)
                .flags(VariableComponent::GLYPH_IS_24_BITS),
            rectangle(-5.0, 300.0, 95.0, 400.0),
        ),
        (
            the_square().with(Rotation, 2048),
            "M0 0 L-100 0 L-100 100 L0 100 Z".into(),
        ),
        (the_square().with(ScaleY, -512), sized(100.0, -50.0)),
        (
            the_square().with(SkewX, 1024),
            "M0 0 L-100 100 L0 100 L100 0 Z".into(),
        ),
        (
            the_square().with(SkewY, 1024),
            "M0 0 L0 100 L100 200 L100 100 Z".into(),
        ),
        (
            the_square()
                .with(Rotation, 4096)
                .with(CenterX, 10)
                .with(CenterY, 20),
            rectangle(20.0, 40.0, -80.0, -60.0),
        ),
        (
            all_nine
                .into_iter()
                .fold(the_square().at(1, 2), |component, (field, value)| {
                    component.with(field, value)
                }),
            "M101 -198 L51 -398 L51 -198 L101 2 Z".into(),
        ),
    ]
}

fn composed(component: VariableComponent) -> Font {
    varying_square([glyf_composite(&[component])], []).font()
}

#[test]
fn each_field_of_the_transform_applies() {
    for (component, path) in transforms() {
        assert_glyph(&composed(component), &[], 2, &path);
    }
}

#[test]
fn a_scale_is_uniform_only_on_request() {
    let half = || the_square().with(ScaleX, 512);
    assert_glyph(&composed(half()), &[], 2, &sized(50.0, 100.0));
    assert_glyph(
        &composed(half().flags(UNIFORM_SCALE)),
        &[],
        2,
        &sized(50.0, 50.0),
    );
    assert_glyph(
        &composed(half().with(ScaleY, 256).flags(UNIFORM_SCALE)),
        &[],
        2,
        &sized(50.0, 25.0),
    );
}

#[test]
fn axes_are_replaced_inherited_or_reset_to_zero() {
    let (half_wide, at) = (
        || the_square().axis(0, 8192),
        &[("wdth", 1.0), ("hght", 0.25)],
    );
    assert_glyph(&composed(half_wide()), at, 2, &sized(150.0, 125.0));
    assert_glyph(
        &composed(half_wide().flags(RESET_UNSPECIFIED_AXES)),
        at,
        2,
        &sized(150.0, 100.0),
    );
}

#[test]
fn a_static_font_may_have_hundreds_of_axes_for_its_components() {
    let peak: Vec<f32> = (0..300).map(|axis| f32::from(axis == 299)).collect();
    let table = gvar(
        300,
        &[&peak],
        [glyph_variations(
            &[0, 2],
            &[Tuple::shared(0, &[(0, 0), (60, 0)])],
        )],
    );
    let glyphs = [square(), glyf_composite(&[the_square().axis(299, 8192)])];
    assert_glyph(
        &FontBuilder::new()
            .glyphs(glyphs)
            .table(b"gvar", table)
            .font(),
        &[],
        2,
        &sized(130.0, 100.0),
    );
}

#[test]
fn gvar_varies_axis_values_transforms_and_phantom_points() {
    let components = [
        the_square()
            .axis(0, 0)
            .axis(1, 4096)
            .flags(AXIS_VALUES_VARY)
            .with(TranslateX, 10),
        the_square()
            .axis(0, 0)
            .with(Rotation, 0)
            .with(ScaleX, 512)
            .flags(UNIFORM_SCALE),
    ];
    let first = [(16384, 99), (8192, 99), (20, 40)];
    let (second, phantoms) = ([(8192, 99), (1024, 0)], [(0, 0), (50, 0), (0, 0), (0, 0)]);
    let entry = glyph_variations(
        &[],
        &[Tuple::new(
            &[1.0, 0.0],
            &[&first[..], &second, &phantoms].concat(),
        )],
    );
    let (font, at) = (
        varying_square([glyf_composite(&components)], [entry]).font(),
        &[("wdth", 0.5)],
    );
    assert_glyph(
        &font,
        at,
        2,
        &(rectangle(20.0, 20.0, 170.0, 170.0) + &sized(-100.0, -50.0)),
    );
    assert_eq!(advance(&font, at, 2), 1025.0);
}

#[test]
fn composites_of_both_kinds_nest_and_vary_at_their_own_coordinates() {
    let glyphs = [
        Glyph::composite([Component::at(1, 0, 0)]),
        glyf_composite(&[VariableComponent::new(2).axis(1, 16384).with(ScaleX, 512)]),
        glyf_composite(&[VariableComponent::new(3).axis(0, 16384).at(7, 0)]),
        Glyph::composite([Component::at(4, 0, 3), Component::at(1, 500, 0)]),
    ];
    let rises = glyph_variations(&[0], &[Tuple::new(&[0.0, 1.0], &[(0, 30)])]);
    let path = rectangle(7.0, 33.0, 107.0, 233.0) + &rectangle(500.0, 0.0, 600.0, 100.0);
    assert_glyph(&varying_square(glyphs, [rises]).font(), &[], 5, &path);
}

#[test]
fn only_the_outermost_side_bearing_counts_unless_a_component_lends_its_metrics() {
    let composite = |flags| {
        glyf_composite(&[the_square().flags(flags)])
            .advance(700)
            .lsb(5)
    };
    let font = font_of([
        square().advance(300).lsb(40),
        composite(0),
        composite(USE_MY_METRICS),
    ]);
    for (glyph, left, wanted_advance) in [(2, 5.0, 700.0), (3, 40.0, 300.0)] {
        assert_glyph(
            &font,
            &[],
            glyph,
            &rectangle(left, 0.0, left + 100.0, 100.0),
        );
        assert_eq!(advance(&font, &[], glyph), wanted_advance);
    }
}

#[test]
fn padding_is_skipped_but_faults_are_refused() {
    let record = |flags| Table::new().u16(flags).u8(0).u16(1);
    let font = font_of([
        square(),
        Glyph::raw(-2, record(0).bytes([0; 4])),
        Glyph::raw(-2, record(0x0008)),
    ]);
    assert_glyph(&font, &[], 2, &sized(100.0, 100.0));
    assert_refused(&font, &[], 3, "ends too soon");
    assert_refused(
        &composed(VariableComponent::new(2)),
        &[],
        2,
        "nested components",
    );
    let far = VariableComponent::new(0x1_0001).flags(VariableComponent::GLYPH_IS_24_BITS);
    assert_refused(&composed(far), &[], 2, "a glyph that the font lacks");
}

#[test]
fn skews_that_reach_towards_infinity_are_refused() {
    let lying_flat = |glyph| {
        glyf_composite(&[VariableComponent::new(glyph)
            .with(SkewX, 2048)
            .with(SkewY, 2048)])
    };
    assert_refused(
        &font_of([square(), lying_flat(1), lying_flat(2)]),
        &[],
        3,
        "stretched without end",
    );
}
