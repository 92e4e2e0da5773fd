//! How a character becomes a glyph, and what a list of characters stands for.

use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::features::substitution;
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};
use serde_json::json;

use crate::sandbox::{Sandbox, shapes};

fn baked_characters(sandbox: &Sandbox, options: &str) -> Vec<u64> {
    let run = sandbox.ok(&format!("atlas {options} --out a.json"));
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let atlas: serde_json::Value = serde_json::from_slice(&sandbox.read("a.json")).unwrap();
    let records = atlas["chars"].as_array().unwrap().iter();
    records
        .map(|record| record["id"].as_u64().unwrap())
        .collect()
}

#[test]
fn features_apply_wherever_a_character_becomes_a_picture() {
    let sandbox = Sandbox::new();
    let gsub = layout_table(b"DFLT", b"tnum", vec![substitution(1, 3)]);
    sandbox.write("f.ttf", shapes().table(b"GSUB", gsub).build());
    let font = "f.ttf --chars A --features tnum";

    sandbox.ok(&format!("render {font} --out out"));
    assert_eq!(sandbox.glyphs("out")[0]["glyph"], 3);
    assert_eq!(
        sandbox.ok(&format!("outline {font}")).json()["glyphs"][0]["glyph"],
        3
    );
    sandbox.ok(&format!("atlas {font} --size 100 --out a.fnt"));
    assert!(
        String::from_utf8(sandbox.read("a.fnt"))
            .unwrap()
            .contains("xadvance=40 ")
    );
    sandbox.ok(&format!("gly bake {font} --size 100 --out a.gly"));
    assert_eq!(sandbox.ok("info a.gly --json").json()["max_advance"], 40);
    let tile = |options: &str| {
        sandbox
            .ok(&format!("tiles {options} --tile 8 --npy -"))
            .stdout
    };
    assert_eq!(tile(font), tile("f.ttf --chars X"));

    assert_eq!(
        sandbox.ok("chars f.ttf --chars A --json").json()["chars"][0]["glyph"],
        1
    );
    sandbox
        .run("atlas --features tnum[1:2] --out a.fnt")
        .fails(2, &["range", "text"]);
}

#[test]
fn single_adjustments_move_a_character_and_change_its_advance() {
    // The value record moves A left by 100 units, and makes its advance of 440 units 300.
    let subtable = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16(0b101)
        .i16(-100)
        .i16(-140);
    let gpos = layout_table(b"DFLT", b"palt", vec![lookup(1, vec![subtable])]);
    let sandbox = Sandbox::new();
    // At this size a font unit is exactly an eighth of a pixel.
    let font = "f.ttf --size 125 --features palt";
    sandbox.write("f.ttf", shapes().table(b"GPOS", gpos).build());

    for (wanted, x, advance) in [("--chars A", 0, 37.5), ("--glyphs 1", 12, 55.0)] {
        sandbox.ok(&format!("render {font} {wanted} --out out"));
        let entry = &sandbox.glyphs("out")[0];
        assert_eq!(
            [&entry["x"], &entry["advance"]],
            [&json!(x), &json!(advance)]
        );
    }

    sandbox.ok(&format!(
        "tiles {font} --chars A --fit em --tile 128 --out t"
    ));
    let list: serde_json::Value = serde_json::from_slice(&sandbox.read("t/tiles.json")).unwrap();
    assert_eq!(list["tiles"][0]["pen"][0], 45.25);
    let pixels = sandbox.png("t/f-128-0041.png").pixels;
    let inked = (0..pixels.len()).filter(|&index| pixels[index] > 0);
    assert_eq!(inked.map(|index| index % 128).min(), Some(45));
}

#[test]
fn a_list_counts_in_both_its_forms() {
    let sandbox = Sandbox::new();
    for text in ["\u{E9}", "e\u{301}"] {
        sandbox.write("list.txt", text);
        for options in ["--chars-file list.txt", &format!("--chars {text}")] {
            assert_eq!(
                baked_characters(&sandbox, options),
                [0x20, 0x65, 0xE9, 0x301]
            );
        }
        sandbox.ok("render --chars-file list.txt --out out");
        let chars: Vec<_> = sandbox
            .glyphs("out")
            .iter()
            .map(|glyph| glyph["chars"].clone())
            .collect();
        assert_eq!(chars, [json!([0xE9]), json!([0x65]), json!([0x301])]);
    }
    // The font has no ring, which nobody asked for, and the ohm sign is not turned into an omega.
    sandbox.write("list.txt", "A\u{30A}");
    assert_eq!(
        baked_characters(&sandbox, "shapes.ttf --chars-file list.txt"),
        [0x20, 0x41, 0xC5]
    );
    sandbox.write("list.txt", "\u{2126}");
    assert_eq!(
        baked_characters(&sandbox, "--chars-file list.txt"),
        [0x20, 0x3A9, 0x2126]
    );
}

#[test]
fn a_text_file_may_have_an_older_encoding() {
    let sandbox = Sandbox::new();
    let wanted = sandbox.ok("text --text café").stdout;
    sandbox.write("ansi.txt", b"caf\xE9");
    let run = sandbox
        .run("text --text-file ansi.txt")
        .fails(0, &["warning: ", "windows-1252"]);
    assert!(run.stdout == wanted);

    sandbox.write("cyrillic.txt", b"\xE4\xEE\xEC");
    sandbox
        .run("text --text-file cyrillic.txt")
        .fails(1, &["line 1", "--encoding"]);
    let run = sandbox.ok("text --text-file cyrillic.txt --encoding windows-1251");
    assert!(run.stdout == sandbox.ok("text --text дом").stdout);
}

#[test]
fn blanks_at_the_ends_of_a_files_lines_change_nothing() {
    let sandbox = Sandbox::new();
    let set = |text: &str| sandbox.pipe("text", text.as_bytes()).succeeds().stdout;
    assert!(set("one \r\n\t\r\ntwo\t\r\n \r\n\r\n") == set("one\n\ntwo"));
    assert!(set("one\n\ntwo") != set("one\ntwo"));
}

#[test]
fn a_glyph_that_no_character_leads_to_is_named_in_a_warning() {
    for command in ["atlas --out a.fnt", "gly bake --out a.gly"] {
        let run = Sandbox::new().run(&format!("{command} shapes.ttf --glyphs 0,1"));
        run.fails(0, &["warning: ", "no character for 1 glyph, left out: 0"]);
    }
}

#[test]
fn names_that_give_nothing_get_a_warning() {
    let sandbox = Sandbox::new();
    sandbox
        .run("render --names , --out out")
        .fails(0, &["warning: --names holds no name"]);
    for command in ["atlas --out a.fnt", "gly bake --out a.gly"] {
        sandbox
            .run(&format!("{command} --names Acute,A"))
            .fails(0, &["warning: ", "no character for these, left out: Acute"]);
    }
}
