use inkspan_tests::fonts::{FontBuilder, Glyph};
use serde_json::json;

use crate::sandbox::Sandbox;

fn path(sandbox: &Sandbox, options: &str) -> String {
    sandbox.ok(&format!("outline {options}")).json()["glyphs"][0]["path"]
        .as_str()
        .unwrap()
        .to_owned()
}

#[test]
fn paths_are_in_font_units_or_pixels() {
    let sandbox = Sandbox::new();
    let wanted = json!({"glyphs": [
        {"glyph": 1, "chars": [65], "advance": 440.0, "path": "M100 0 L100 200 L350 200 L350 0 Z"},
        {"glyph": 2, "chars": [], "advance": 300.0, "path": ""},
    ]});
    assert_eq!(
        sandbox.ok("outline shapes.ttf --chars A --glyphs 2").json(),
        wanted
    );
    assert_eq!(
        path(&sandbox, "shapes.ttf --chars A --size 125"),
        "M12.5 0 L12.5 25 L43.75 25 L43.75 0 Z"
    );
}

#[test]
fn overlaps_are_kept_unless_asked_otherwise() {
    let sandbox = Sandbox::new();
    assert_eq!(
        path(&sandbox, "shapes.ttf --chars X").matches('M').count(),
        2
    );
    assert_eq!(
        path(&sandbox, "shapes.ttf --chars X --remove-overlaps")
            .matches('M')
            .count(),
        1
    );
}

#[test]
fn curves_can_be_converted_either_way() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "cubic.otf",
        typst_assets::fonts()
            .find(|font| font.starts_with(b"OTTO"))
            .unwrap(),
    );
    let kinds = |options: &str| ['Q', 'C'].map(|letter| path(&sandbox, options).contains(letter));
    assert_eq!(kinds("--chars o"), [true, false]);
    assert_eq!(kinds("--chars o --curves cubic"), [false, true]);
    assert_eq!(kinds("cubic.otf --chars o"), [false, true]);
    assert_eq!(
        kinds("cubic.otf --chars o --curves quadratic"),
        [true, false]
    );
}

#[test]
fn an_svg_page_gives_each_glyph_a_cell() {
    let sandbox = Sandbox::new();
    sandbox.ok("outline shapes.ttf --chars AX --format svg --out page.svg");
    let page = String::from_utf8(sandbox.read("page.svg")).unwrap();
    let lines: Vec<&str> = page.lines().collect();
    assert_eq!(
        lines[0],
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 950 425">"#
    );
    assert!(lines[1].ends_with(
        r#"transform="matrix(1 0 0 -1 62.5 362.5)" d="M100 0 L100 200 L350 200 L350 0 Z"/>"#
    ));
    assert!(
        lines[2].contains(
            r#"id="glyph-3" data-advance="400" transform="matrix(1 0 0 -1 537.5 362.5)""#
        )
    );
    assert_eq!(lines[3..], ["</svg>"]);

    sandbox.ok("outline shapes.ttf --chars AX --out named.SVG");
    assert_eq!(sandbox.read("named.SVG"), page.as_bytes());
}

#[test]
fn a_broken_glyph_has_an_error_for_a_path() {
    let list = Sandbox::new()
        .run("outline shapes.ttf --chars !A")
        .fails(1, &["shapes.ttf", "glyph 4"])
        .json();
    assert!(list["glyphs"][0]["error"].is_string() && list["glyphs"][1]["path"].is_string());
}

#[test]
fn a_path_too_long_to_wait_in_a_batch_comes_whole_and_in_order() {
    let zigzag = |count: i16| Glyph::polygon(&Vec::from_iter((0..count).map(|x| (x, x % 2))));
    let sandbox = Sandbox::new();
    sandbox.write(
        "long.ttf",
        FontBuilder::new().glyphs([20_000, 3].map(zigzag)).build(),
    );
    let list = sandbox.ok("outline long.ttf --glyphs 1-2").json();
    let lines = [0, 1].map(|index| {
        list["glyphs"][index]["path"]
            .as_str()
            .unwrap()
            .matches('L')
            .count()
    });
    assert_eq!(lines, [19_999, 2]);
}
