//! What DejaVu lacks, in fonts built here: transformed components, variations and cubic curves.

use inkspan::{Font, GlyphId, Renderer};

use crate::fonts::variable_composites::Field::*;
use crate::fonts::variable_composites::{
    StoreLayout, Varc, VariableComponent, glyf_composite, multi_item_store,
};
use crate::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use crate::fonts::{CUBIC, Component, FontBuilder, Glyph, OFF, ON, Table};
use crate::picture::Picture;
use crate::sheet::Sheet;

/// Every glyph but the first, large and small, on a line for each weight.
fn all_glyphs(renderer: &mut Renderer, font: &Font, weights: &[Option<f32>]) -> Picture {
    let mut sheet = Sheet::new();
    for weight in weights {
        sheet.new_line();
        for size in [56.0, 13.0] {
            let strike = weight.iter().fold(font.strike(size), |strike, &weight| {
                strike.variation("wght", weight)
            });
            let strike = strike.build().unwrap();
            for glyph in 1..font.glyph_count() {
                sheet.add(renderer.render(&strike, GlyphId::new(glyph)).unwrap());
            }
        }
    }
    sheet.finish()
}

const WEIGHTS: &[Option<f32>] = &[Some(400.0), Some(525.0), Some(650.0), Some(900.0)];

fn weight_axis() -> FontBuilder {
    FontBuilder::new().table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 900.0)], &[]))
}

/// A P, which shows any turn or mirroring.
fn letter() -> Glyph {
    let outer = [
        (100, 0, ON),
        (100, 700, ON),
        (300, 700, ON),
        (560, 700, OFF),
        (560, 280, OFF),
        (300, 280, ON),
        (170, 280, ON),
        (170, 0, ON),
    ];
    let inner = [
        (170, 340, ON),
        (300, 340, ON),
        (490, 340, OFF),
        (490, 640, OFF),
        (300, 640, ON),
        (170, 640, ON),
    ];
    Glyph::simple(&[&outer, &inner]).advance(620)
}

/// The letter; scaled, mirrored, turned and slanted; a chain of matched points; and that nested.
pub(super) fn component_transforms(renderer: &mut Renderer) -> Picture {
    let scaled =
        |x, scale: &[f32]| Glyph::composite([Component::at(1, x, 0).scale(scale)]).advance(700);
    let chain = [
        Component::at(1, 0, 0),
        Component::matched(1, 3, 1).scale(&[0.5]),
        Component::matched(1, 17, 1).scale(&[0.25]),
    ];
    let font = FontBuilder::new().glyphs([
        letter(),
        scaled(0, &[0.5]),
        scaled(660, &[-1.0, 1.0]),
        scaled(400, &[0.8, 0.6, -0.6, 0.8]),
        scaled(0, &[1.0, 0.0, 0.3, 1.0]),
        Glyph::composite(chain),
        Glyph::composite([
            Component::at(6, 0, 0).scale(&[0.6]),
            Component::at(6, 900, 900).scale(&[-0.6]),
        ]),
    ]);
    all_glyphs(renderer, &font.font(), &[None])
}

/// The letter grows bolder by deltas at a few points, and its accent rises and moves right.
pub(super) fn variations(renderer: &mut Renderer) -> Picture {
    let outer = [(0, 0), (170, 0), (110, -60), (110, 0)];
    let inner = [(110, 40), (50, -100), (110, -100)];
    let bolder = Tuple::new(&[1.0], &[&outer[..], &inner, &[(170, 0)]].concat())
        .points(&[1, 3, 6, 7, 8, 11, 13, 15]);
    // The accent is widest halfway along the axis.
    let swells = Tuple::new(&[0.5], &[(-120, 0), (120, 0)])
        .between(&[0.0], &[1.0])
        .points(&[0, 2]);
    let rises = Tuple::new(&[1.0], &[(90, 80)]).points(&[1]);
    let accented = Glyph::composite([
        Component::at(1, 0, 0).flags(Component::USE_MY_METRICS),
        Component::at(2, 0, 0),
    ]);
    let entries = [bolder, swells, rises].map(|tuple| glyph_variations(&[], &[tuple]));
    let glyphs = [
        letter(),
        Glyph::rectangle(220, 760, 380, 830).advance(600),
        accented,
    ];
    all_glyphs(
        renderer,
        &weight_axis()
            .glyphs(glyphs)
            .table(b"gvar", gvar(1, &[], entries))
            .font(),
        WEIGHTS,
    )
}

/// A stroke, which grows thicker along the weight axis and longer along axis 1, which is hidden.
fn stroke() -> (Glyph, Table) {
    let points = [
        (0, -25, ON),
        (0, 25, ON),
        (150, 25, ON),
        (200, 25, OFF),
        (200, -25, OFF),
        (150, -25, ON),
    ];
    let thicker = Tuple::new(&[1.0, 0.0], &[(0, -40), (0, 40)]).points(&[0, 1]);
    let longer = Tuple::new(&[0.0, 1.0], &[(0, 0), (600, 0), (600, 0)]).points(&[0, 2, 3]);
    (
        Glyph::simple(&[&points]).advance(300),
        glyph_variations(&[], &[thicker, longer]),
    )
}

/// The character for a tree, in four strokes; and a forest of three, from glyph 2.
fn tree_and_forest() -> [Vec<VariableComponent>; 2] {
    let stroke = |x, y, length, rotation| {
        VariableComponent::new(1)
            .axis(1, length)
            .at(x, y)
            .with(Rotation, rotation)
    };
    let tree = |x, y| {
        VariableComponent::new(2)
            .at(x, y)
            .with(ScaleX, 560)
            .with(ScaleY, 560)
    };
    [
        vec![
            stroke(100, 560, 16384, 0),
            stroke(500, 800, 16384, -2048),
            stroke(500, 560, 10000, -3000),
            stroke(500, 560, 10000, -1096),
        ],
        vec![tree(230, 440), tree(0, 0), tree(470, 0).with(SkewX, -250)],
    ]
}

/// The top tree of the forest turns as the weight grows.
pub(super) fn variable_glyf(renderer: &mut Renderer) -> Picture {
    let ((stroke, stroke_entry), [tree, mut forest]) = (stroke(), tree_and_forest());
    forest[0] = forest[0].clone().with(Rotation, 0);
    let turns = glyph_variations(&[0, 1], &[Tuple::new(&[1.0, 0.0], &[(120, -80), (500, 0)])]);
    let font = weight_axis().glyphs([stroke, glyf_composite(&tree), glyf_composite(&forest)]);
    all_glyphs(
        renderer,
        &font
            .table(b"gvar", gvar(2, &[], [stroke_entry, Table::new(), turns]))
            .font(),
        WEIGHTS,
    )
}

/// The tree's bar grows shorter with the weight, and from halfway on it gains a second one.
pub(super) fn varc(renderer: &mut Renderer) -> Picture {
    let ((stroke, stroke_entry), [mut tree, forest]) = (stroke(), tree_and_forest());
    tree[0] = tree[0].clone().axis_deltas(0).transform_deltas(1);
    tree.push(
        VariableComponent::new(1)
            .axis(1, 4000)
            .at(330, 130)
            .condition(0),
    );
    let varc = Varc {
        records: vec![(2, tree), (3, forest)],
        store: Some(multi_item_store(
            StoreLayout::Current,
            &[&[(0, [0.0, 1.0, 1.0])]],
            &[&[-6000], &[110, 40, 0]],
        )),
        conditions: vec![Table::new().u16s([1, 0]).f2dot14s([0.5, 1.0])],
        has_ranges: true,
    };
    let font = weight_axis()
        .glyphs([stroke, Glyph::empty(), Glyph::empty()])
        .table(b"VARC", varc);
    all_glyphs(
        renderer,
        &font.table(b"gvar", gvar(2, &[], [stroke_entry])).font(),
        WEIGHTS,
    )
}

/// A ring of control points alone, a drop of one curve, and a contour with every kind of segment.
pub(super) fn cubic_glyf(renderer: &mut Renderer) -> Picture {
    let circle = |radius: i16, turn: i16| {
        let handle = (f32::from(radius) * 0.5523) as i16;
        let quarter = [
            (handle, radius),
            (radius, handle),
            (radius, -handle),
            (handle, -radius),
        ];
        let points = quarter.into_iter().chain(quarter.map(|(x, y)| (-x, -y)));
        points
            .map(|(x, y)| (450 + turn * x, 400 + y, CUBIC))
            .collect::<Vec<_>>()
    };
    let drop = [(400, 800, ON), (1400, -250, CUBIC), (-600, -250, CUBIC)];
    let mixed = [
        (50, 0, ON),
        (50, 500, ON),
        (300, 1100, CUBIC),
        (550, 100, CUBIC),
        (850, 700, ON),
        (850, 0, OFF),
        (450, 0, ON),
    ];
    let glyphs = [
        Glyph::simple(&[&circle(400, 1), &circle(280, -1)]),
        Glyph::simple(&[&drop]),
        Glyph::simple(&[&mixed]),
    ];
    all_glyphs(renderer, &FontBuilder::new().glyphs(glyphs).font(), &[None])
}
