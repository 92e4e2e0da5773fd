use inkspan_tests::fonts::color_samples::{cbdt_faces, graphs, pixel_font};
use inkspan_tests::picture::Picture;
use serde_json::json;

use crate::sandbox::Sandbox;

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("layers.ttf", graphs().build());
    sandbox.write("faces.ttf", cbdt_faces().build());
    sandbox.write("pixels.otb", pixel_font().build());
    sandbox
}

fn has_pixel(sandbox: &Sandbox, file: &str, color: [u8; 4]) -> bool {
    Picture::from_png(&sandbox.read(file))
        .unwrap()
        .pixels
        .contains(&color)
}

#[test]
fn by_default_only_a_glyph_without_an_outline_is_drawn_in_colour() {
    let sandbox = sandbox();
    for (switch, colors) in [
        ("", json!([null, true])),
        ("--color-glyphs on", json!([true, true])),
    ] {
        sandbox.ok(&format!("render layers.ttf --chars Aa --out out {switch}"));
        let listed: Vec<_> = sandbox
            .glyphs("out")
            .iter()
            .map(|glyph| glyph["color"].clone())
            .collect();
        assert_eq!(json!(listed), colors);
    }
    sandbox
        .run("render layers.ttf --chars a --color-glyphs off --out out")
        .fails(1, &["only in colour"]);
}

#[test]
fn the_palette_and_the_foreground_are_chosen() {
    let sandbox = sandbox();
    let draws = |options: &str, color| {
        sandbox.ok(&format!(
            "render layers.ttf --chars A --color-glyphs on --out out {options}"
        ));
        has_pixel(&sandbox, "out/g00005-u0041.png", color)
    };
    assert!(draws("", [0, 0, 0, 255]) && !draws("", [0, 255, 0, 255]));
    assert!(draws("--color teal", [0, 128, 128, 255]));
    assert!(draws("--palette 1", [0, 255, 0, 255]));
    sandbox
        .run("render layers.ttf --chars a --palette 2 --out out")
        .fails(1, &["layers.ttf", "no palette 2"]);
}

#[test]
fn an_atlas_takes_emoji_from_a_fallback_font() {
    let sandbox = sandbox();
    sandbox.ok("atlas pixels.otb --chars Ra --size 16 --fallback faces.ttf --out chat.fnt");
    assert!(
        has_pixel(&sandbox, "chat_0.png", [0, 255, 0, 255])
            && has_pixel(&sandbox, "chat_0.png", [255; 4])
    );
}

#[test]
fn a_bitmap_font_bakes_to_gly_with_its_own_pixels() {
    let sandbox = sandbox();
    sandbox.ok("gly bake pixels.otb --chars R --size 8 --depth 1 --out pixels.gly");
    let drawn = |font: &str| {
        sandbox.ok(&format!("render {font} --chars R --size 8 --out out"));
        let glyph = &sandbox.glyphs("out")[0];
        (
            sandbox.read(&format!("out/{}", glyph["file"].as_str().unwrap())),
            glyph["advance"].clone(),
        )
    };
    assert_eq!(drawn("pixels.gly"), drawn("pixels.otb"));
}

#[test]
fn info_lists_palettes_and_strikes() {
    let description = sandbox().ok("info faces.ttf --json").json();
    assert_eq!(description["palettes"][0][3], "#ff000080");
    assert_eq!(
        description["bitmap_strikes"][1],
        json!({"size": 16, "table": "CBDT", "color": true})
    );
    assert!(
        sandbox()
            .ok("info pixels.otb")
            .text()
            .contains("12 px  EBDT  grey")
    );
}
