use png::ColorType;
use serde_json::json;

use crate::sandbox::{Png, Sandbox};

/// The rectangle from 1, 0 to 3.5, 2.
const RENDER: &str = "render shapes.ttf --size 10 --chars A --out out";

fn picture(flags: &str) -> Png {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("{RENDER} {flags}"));
    sandbox.png("out/g00001-u0041.png")
}

/// The second row of pixels.
fn row(picture: &Png) -> &[u8] {
    picture
        .pixels
        .chunks(picture.pixels.len() / picture.height as usize)
        .nth(1)
        .unwrap()
}

#[test]
fn bounds_and_advances_include_each_effect() {
    let cases = [
        ("--bold 1", json!([1, -3, 4, 3, 5.4])),
        ("--scale 2,-1", json!([2, 0, 5, 2, 8.8])),
        ("--slant -30", json!([-1, -2, 5, 2, 4.4])),
        ("--rotate 90", json!([-2, -4, 2, 3, 4.4])),
        ("--transform 0,1,-1,0", json!([-2, -4, 2, 3, 4.4])),
        ("--rotate -270 --scale 2,1", json!([-2, -7, 2, 5, 8.8])),
        ("--border 0.75", json!([0, -3, 5, 4, 4.4])),
        ("--sdf", json!([-3, -6, 11, 10, 4.4])),
        ("--sdf-range 2", json!([0, -3, 5, 4, 4.4])),
        ("--lcd bgr", json!([0, -2, 5, 2, 4.4])),
    ];
    for (flags, expected) in cases {
        let sandbox = Sandbox::new();
        sandbox.ok(&format!("{RENDER} {flags}"));
        let entry = &sandbox.glyphs("out")[0];
        assert_eq!(
            json!(["x", "y", "width", "height", "advance"].map(|field| &entry[field])),
            expected,
            "{flags}"
        );
    }
}

#[test]
fn a_border_stands_out_from_its_glyph_unless_given_a_color() {
    let cases = [
        ("", [[0, 0, 0, 255], [255, 255, 255, 255]]),
        ("--color navy", [[255, 255, 255, 255], [0, 0, 128, 255]]),
        (
            "--color lime --border-color #ff000080",
            [[255, 0, 0, 128], [0, 255, 0, 255]],
        ),
        (
            "--color transparent --border-color red --background blue",
            [[255, 0, 0, 255], [0, 0, 255, 255]],
        ),
    ];
    for (flags, expected) in cases {
        let picture = picture(&format!("--border 1 {flags}"));
        assert_eq!(
            (picture.color, &row(&picture)[..8]),
            (ColorType::Rgba, &expected.concat()[..]),
            "{flags}"
        );
    }
}

#[test]
fn distances_and_gamma_are_grey() {
    let (field, heavy) = (picture("--sdf-range 2"), picture("--gamma 2"));
    assert_eq!(
        (field.color, row(&field)),
        (ColorType::Grayscale, &[64, 191, 191, 128, 0][..])
    );
    assert_eq!(
        (heavy.color, row(&heavy)),
        (ColorType::Grayscale, &[255, 255, 181][..])
    );
}

#[test]
fn lcd_coverage_is_rgb_and_is_blended_channel_by_channel() {
    let coverage = picture("--lcd rgb");
    assert_eq!(
        (coverage.color, &row(&coverage)[..6]),
        (ColorType::Rgb, &[0, 8, 85, 170, 247, 255][..])
    );
    assert_eq!(row(&picture("--lcd bgr"))[..3], [85, 8, 0]);
    assert_eq!(
        row(&picture("--lcd rgb --background white"))[..4],
        [255, 247, 170, 255]
    );
}

#[test]
fn outlines_take_bold_and_transforms() {
    let list = Sandbox::new()
        .ok("outline shapes.ttf --chars A --bold 20 --scale 2,1")
        .json();
    let glyph = &list["glyphs"][0];
    assert_eq!(glyph["advance"], 920.0);
    assert!(
        glyph["path"].as_str().unwrap().contains("L740 220"),
        "{glyph}"
    );
}

#[test]
fn bad_values_and_contradictions_are_wrong_usage() {
    let cases = [
        ("--bold -1", "from 0 to 4096"),
        ("--border 5000", "from 0 to 4096"),
        ("--sdf-range 0.5", "from 1 to 4096"),
        ("--gamma 0", "from 0.1 to 10"),
        ("--rotate nan", "not a number"),
        ("--slant 90", "between -90 and 90"),
        ("--transform 1,0,0", "4 numbers"),
        ("--border-color red", "--border"),
        ("--sdf --mono", "cannot be used with"),
        ("--sdf-range 4 --lcd rgb", "cannot be used with"),
        ("--border 1 --border-color red --sdf", "cannot be used with"),
    ];
    for (flags, message) in cases {
        Sandbox::new()
            .run(&format!("{RENDER} {flags}"))
            .fails(2, &[message]);
    }
}

#[test]
fn the_fill_rule_decides_how_much_ink_an_overlap_has() {
    let [even_odd, exact, summed] = ["even-odd", "non-zero", "sum"].map(|rule| {
        let sandbox = Sandbox::new();
        sandbox.ok(&format!(
            "render --size 16 --chars ơ --fill-rule {rule} --out out"
        ));
        let file = format!("out/{}", sandbox.glyphs("out")[0]["file"].as_str().unwrap());
        sandbox
            .png(&file)
            .pixels
            .iter()
            .map(|&level| u32::from(level))
            .sum::<u32>()
    });
    assert!(
        even_odd < exact && exact < summed,
        "{even_odd}, {exact}, {summed}"
    );
}

#[test]
fn multi_channel_fields_are_written_as_they_are() {
    let sandbox = Sandbox::new();
    let [single, multi, both] = ["sdf", "msdf", "mtsdf"].map(|kind| {
        sandbox.ok(&format!(
            "render --chars A --{kind} --sdf-range 4 --out {kind}"
        ));
        sandbox.png(&format!("{kind}/g00036-u0041.png"))
    });
    assert_eq!((multi.color, both.color), (ColorType::Rgb, ColorType::Rgba));
    assert!(multi.pixels.chunks(3).any(|texel| texel[0] != texel[1]));
    let parts = multi.pixels.chunks(3).zip(single.pixels);
    assert!(
        parts
            .flat_map(|(rgb, alpha)| [rgb[0], rgb[1], rgb[2], alpha])
            .eq(both.pixels)
    );
}

#[test]
fn what_makes_no_sense_for_a_field_is_wrong_usage() {
    let sandbox = Sandbox::new();
    for (command, cause) in [
        ("render --out o --msdf --mtsdf", "cannot be used with"),
        ("render --out o --msdf --sdf", "cannot be used with"),
        ("render --out o --mtsdf --gamma 2", "cannot be used with"),
        ("render --out o --msdf --mono", "cannot be used with"),
        ("render --out o --msdf --invert", "cannot be used with"),
        ("render --out o --msdf --color red", "distances"),
        ("render --out o --msdf --sdf-range 0.5", "from 1 to 4096"),
        ("atlas --out a.fnt --mtsdf --background red", "distances"),
        (
            "atlas --out a.fnt --key glyph --fallback shapes.ttf",
            "one font",
        ),
        ("text --text a --out a.png --msdf", "use --sdf"),
        ("gly bake --out a.gly --msdf", "plain coverage"),
    ] {
        sandbox.run(command).fails(2, &[cause]);
    }
}
