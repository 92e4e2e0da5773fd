//! From a user's axis values to normalized coordinates: `fvar` and `avar`.

use inkspan_decode::{Cause, Face, Location, Tag};
use inkspan_tests::fonts::variations::{fvar, item_store};
use inkspan_tests::fonts::{FontBuilder, Table};

const WEIGHT: Tag = Tag::new(b"wght");
const WIDTH: Tag = Tag::new(b"wdth");

fn weight_and_width() -> FontBuilder {
    let axes = [
        (b"wght", 100.0, 400.0, 900.0),
        (b"wdth", 50.0, 100.0, 100.0),
    ];
    FontBuilder::new().table(b"fvar", fvar(&axes, &[&[700.0, 75.0], &[100.0, 100.0]]))
}

fn coords(font: &FontBuilder, settings: &[(Tag, f32)]) -> Vec<f32> {
    let location = Location::new(&Face::parse(&font.build(), 0).unwrap(), settings).unwrap();
    location
        .coords()
        .iter()
        .map(|coord| coord.to_f32())
        .collect()
}

#[test]
fn values_are_clamped_and_normalized() {
    let font = weight_and_width();
    assert_eq!(coords(&font, &[]), [0.0, 0.0]);
    assert_eq!(
        coords(&font, &[(WEIGHT, 650.0), (WIDTH, 62.5)]),
        [0.5, -0.75]
    );
    assert_eq!(
        coords(&font, &[(WEIGHT, f32::NEG_INFINITY), (WIDTH, 1e30)]),
        [-1.0, 0.0]
    );
    assert_eq!(
        coords(&font, &[(WEIGHT, 100.0), (WEIGHT, 900.0)]),
        [1.0, 0.0]
    );
}

#[test]
fn an_axis_may_span_every_number_or_none() {
    let font = FontBuilder::new().table(
        b"fvar",
        fvar(
            &[
                (b"wght", -32768.0, -32768.0, 32766.0),
                (b"wdth", 9.0, 5.0, 1.0),
            ],
            &[],
        ),
    );
    assert_eq!(coords(&font, &[(WEIGHT, -1.0), (WIDTH, 7.0)]), [0.5, 0.0]);
}

#[test]
fn an_unknown_axis_is_an_error() {
    let (bytes, slant) = (weight_and_width().build(), Tag::new(b"slnt"));
    let error = Location::new(&Face::parse(&bytes, 0).unwrap(), &[(slant, 0.0)]).unwrap_err();
    assert_eq!(error.cause, Cause::NoSuchAxis(slant));
}

#[test]
fn instances_have_a_name_and_a_value_for_each_axis() {
    let bytes = weight_and_width().build();
    let instances = Face::parse(&bytes, 0).unwrap().instances();
    let found = instances.map(|instance| {
        (
            instance.name_id,
            instance.values().map(|value| value.to_f32()).collect(),
        )
    });
    assert_eq!(
        found.collect::<Vec<(u16, Vec<f32>)>>(),
        [(300, vec![700.0, 75.0]), (301, vec![100.0, 100.0])]
    );
}

/// Takes 0.5 to 0.25 on the first axis, and leaves the second as it is.
fn segment_maps(version: u16) -> Table {
    Table::new()
        .u16s([version, 0, 0, 2])
        .u16(4)
        .f2dot14s([-1.0, -1.0, 0.0, 0.0, 0.5, 0.25, 1.0, 1.0])
        .u16(0)
}

#[test]
fn segment_maps_bend_an_axis() {
    let font = weight_and_width().table(b"avar", segment_maps(1));
    for (weight, wanted) in [
        (250.0, -0.5),
        (525.0, 0.125),
        (650.0, 0.25),
        (775.0, 0.625),
        (900.0, 1.0),
    ] {
        assert_eq!(
            coords(&font, &[(WEIGHT, weight), (WIDTH, 75.0)]),
            [wanted, -0.5]
        );
    }
}

#[test]
fn in_version_2_all_deltas_are_found_before_any_axis_moves() {
    let store = || item_store(&[&[[0.0, 1.0, 1.0], [0.0; 3]]], &[&[8192], &[-16384]]);
    let unmapped = weight_and_width().table(b"avar", segment_maps(2).u32(0).offset(4, store()));
    assert_eq!(coords(&unmapped, &[(WEIGHT, 650.0)]), [0.375, -0.25]);
    assert_eq!(
        coords(&unmapped, &[(WEIGHT, 900.0), (WIDTH, 75.0)]),
        [1.0, -1.0]
    );

    // Entries of four bytes, of which 16 bits are the row. The first means no variation.
    let map = Table::new().u8s([0, 0x3F]).u16(2).u32s([0xFFFF_FFFF, 0]);
    let mapped =
        weight_and_width().table(b"avar", segment_maps(2).offset(4, map).offset(4, store()));
    assert_eq!(coords(&mapped, &[(WEIGHT, 650.0)]), [0.25, 0.125]);
}
