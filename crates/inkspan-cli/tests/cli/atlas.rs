//! `inkspan atlas`.

use inkspan_tests::fonts::{FontBuilder, Glyph};
use png::ColorType;
use serde_json::{Value, json};

use crate::sandbox::Sandbox;

fn names(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    sandbox.contents(folder).into_keys().collect()
}

#[test]
fn the_default_is_bmfont_text_and_one_rgba_page() {
    let sandbox = Sandbox::new();
    let run = sandbox.ok("atlas --out one/font.fnt");
    assert!(
        run.stderr.contains("95 characters") && run.stderr.contains("% full"),
        "{}",
        run.stderr
    );
    assert_eq!(names(&sandbox, "one"), ["font.fnt", "font_0.png"]);
    assert!(
        sandbox
            .read("one/font.fnt")
            .starts_with(b"info face=\"DejaVu Sans\" size=32 ")
    );
    assert_eq!(sandbox.png("one/font_0.png").color, ColorType::Rgba);
    sandbox.ok("atlas --out two/font.fnt --threads 7 --simd scalar");
    assert!(sandbox.contents("one") == sandbox.contents("two"));
}

#[test]
fn the_format_comes_from_the_option_or_the_name() {
    let sandbox = Sandbox::new();
    for (options, name, start) in [
        ("", "a.xml", "<?xml"),
        ("", "b.json", "{\"pages\""),
        ("--format binary", "c.fnt", "BMF\u{3}"),
        (
            "--format msdf-json --sdf",
            "d.json",
            "{\"atlas\": {\"type\": \"sdf\"",
        ),
        (
            "--format msdf-json --border 1",
            "e.json",
            "{\"atlas\": {\"type\": \"softmask\"",
        ),
    ] {
        sandbox.ok(&format!(
            "atlas shapes.ttf --chars AX --out {name} {options}"
        ));
        assert!(sandbox.read(name).starts_with(start.as_bytes()), "{name}");
    }
    assert_eq!(sandbox.png("d.png").color, ColorType::Grayscale);
}

#[test]
fn packing_options_and_fallbacks_reach_the_descriptor() {
    let sandbox = Sandbox::new();
    sandbox.write("sans.ttf", dejavu::sans::regular());
    let options =
        "--size 10 --chars ATo字 --fallback sans.ttf --padding 1,2 --spacing 3,4 --page-size 16x12";
    let run = sandbox.ok(&format!("atlas shapes.ttf {options} --out out/f.fnt"));
    assert!(
        run.stderr
            .starts_with("warning: shapes.ttf with sans.ttf lacks 1 character"),
        "{}",
        run.stderr
    );
    let descriptor = String::from_utf8(sandbox.read("out/f.fnt")).unwrap();
    for part in [
        "padding=1,2,1,2 spacing=3,4",
        "scaleW=16 scaleH=12 pages=3",
        "chars count=4",
        "first=84 second=111",
    ] {
        assert!(descriptor.contains(part), "{part} is not in {descriptor}");
    }
    assert_eq!(
        names(&sandbox, "out"),
        ["f.fnt", "f_0.png", "f_1.png", "f_2.png"]
    );
    sandbox.ok("atlas --no-kerning --power-of-two --out g.fnt");
    assert!(
        !String::from_utf8(sandbox.read("g.fnt"))
            .unwrap()
            .contains("kerning")
    );
    assert_eq!(sandbox.png("g_0.png").width, 256);
}

#[test]
fn a_failed_run_leaves_the_older_atlas() {
    let sandbox = Sandbox::new();
    sandbox.ok("atlas --out out/f.fnt");
    let older = sandbox.contents("out");
    for (options, status, words) in [
        ("shapes.ttf", 1, "glyph 4"),
        ("--chars 字", 1, "no character to bake"),
        ("--page-size 8", 1, "pages of at least"),
        ("--size 9000", 1, "over the limit"),
        ("--page-size 16385", 2, "16384"),
        ("--page-size 100 --power-of-two", 2, "power of two"),
        ("--padding 256", 2, "from 0 to 255"),
        ("--format msdf-json --lcd rgb", 2, "LCD"),
        ("--format msdf-json --color red", 2, "grey"),
        ("--y-origin top", 2, "msdf-json"),
        ("--out out", 2, "must name the descriptor"),
        ("--out out/f_0.png", 2, "must name the descriptor"),
    ] {
        sandbox
            .run(&format!("atlas --out out/f.fnt {options}"))
            .fails(status, &[words]);
        assert!(sandbox.contents("out") == older, "{options}");
    }
}

#[test]
fn a_border_can_be_an_atlas_of_its_own_with_the_same_metrics() {
    let sandbox = Sandbox::new();
    sandbox.ok("atlas --border 4 --out pair/font.fnt --border-out pair/border.fnt");
    sandbox.ok("atlas --out plain/font.fnt");
    for name in ["font.fnt", "font_0.png"] {
        assert!(sandbox.read(&format!("pair/{name}")) == sandbox.read(&format!("plain/{name}")));
    }

    let values = |name: &str, keys: &[&str]| -> Vec<i32> {
        let text = String::from_utf8(sandbox.read(name)).unwrap();
        let fields = text
            .split_whitespace()
            .filter_map(|field| field.split_once('='));
        let wanted = fields.filter(|(key, _)| keys.contains(key));
        wanted.map(|(_, value)| value.parse().unwrap()).collect()
    };
    let metrics = [
        "lineHeight",
        "base",
        "id",
        "xadvance",
        "first",
        "second",
        "amount",
    ];
    assert_eq!(
        values("pair/font.fnt", &metrics),
        values("pair/border.fnt", &metrics)
    );
    // The first character is the space, and the second the exclamation mark.
    let width = |name| values(name, &["width"])[1];
    assert_eq!(width("pair/border.fnt"), width("pair/font.fnt") + 8);

    let has_only = |color: [u8; 3]| {
        let pixels = sandbox.png("pair/border_0.png").pixels;
        pixels
            .chunks(4)
            .all(|pixel| pixel[3] == 0 || pixel[..3] == color)
    };
    assert!(has_only([255; 3]));
    sandbox
        .ok("atlas --border 4 --border-color red --out pair/font.fnt --border-out pair/border.fnt");
    assert!(has_only([255, 0, 0]));
}

#[test]
fn a_border_atlas_needs_a_border_and_a_name_of_its_own() {
    let sandbox = Sandbox::new();
    let refuses = |options: &str, part| {
        sandbox
            .run(&format!("atlas --out new/a.fnt {options}"))
            .fails(2, &[part]);
    };
    refuses("--border-out new/b.fnt", "--border <PX>");
    refuses("--border 1 --border-out new/A.xml", "different names");
    refuses(
        "--border 1 --border-out new/b.png",
        "--border-out must name",
    );
    refuses(
        "--border 1 --border-out new/b.fnt --background red",
        "--background",
    );
    assert!(!sandbox.path("new").exists());
}

fn descriptor(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.ok(&format!("atlas --out a.json {options}"));
    serde_json::from_slice(&sandbox.read("a.json")).unwrap()
}

#[test]
fn descriptors_name_the_kind_of_field() {
    let sandbox = Sandbox::new();
    for (kind, color) in [("msdf", ColorType::Rgb), ("mtsdf", ColorType::Rgba)] {
        let options = format!("--unicodes 22,41 --{kind} --sdf-range 3");
        let atlas = &descriptor(&sandbox, &format!("{options} --format msdf-json"))["atlas"];
        assert_eq!(
            (&atlas["type"], &atlas["distanceRange"]),
            (&json!(kind), &json!(3))
        );
        assert_eq!(sandbox.png("a.png").color, color);

        let font = descriptor(&sandbox, &options);
        assert_eq!(
            font["distanceField"],
            json!({"fieldType": kind, "distanceRange": 3})
        );
        let quote = &font["chars"][1];
        assert_eq!(
            [&quote["id"], &quote["index"], &quote["char"]],
            [&json!(34), &json!(5), &json!("\"")]
        );
        assert_eq!(sandbox.png("a_0.png").color, color);

        sandbox.ok(&format!("atlas --out a.xml {options}"));
        let xml = String::from_utf8(sandbox.read("a.xml")).unwrap();
        assert!(xml.contains(&format!(
            "<distanceField fieldType=\"{kind}\" distanceRange=\"3\"/>"
        )));
        assert!(xml.contains("<char id=\"34\" index=\"5\" char=\"&quot;\" "));
    }
}

#[test]
fn glyphs_that_are_chosen_by_id_are_keyed_by_it() {
    let sandbox = Sandbox::new();
    let keys = |list: &Value, key: &str| {
        Value::from_iter(
            list.as_array()
                .unwrap()
                .iter()
                .map(|item| item[key].clone()),
        )
    };
    let atlas = descriptor(&sandbox, "--glyphs 57,0,36 --format msdf-json");
    assert_eq!(keys(&atlas["glyphs"], "index"), json!([0, 36, 57]));
    assert_eq!(keys(&atlas["glyphs"], "unicode"), json!([null, 65, 86]));
    let mut pairs = atlas["kerning"].as_array().unwrap().iter();
    let pair = pairs
        .find(|pair| pair["index1"] == 36 && pair["index2"] == 57)
        .unwrap();
    assert!(pair["advance"].as_f64().unwrap() < 0.0 && pair["unicode2"] == 86);

    let atlas = descriptor(&sandbox, "--glyphs 57,36 --format msdf-json --key char");
    assert_eq!(keys(&atlas["glyphs"], "index"), json!([null, null]));

    let font = descriptor(&sandbox, "--chars AV --key glyph");
    assert_eq!(
        (keys(&font["chars"], "id"), &font["info"]["unicode"]),
        (json!([36, 57]), &json!(0))
    );
    assert!(
        font["kernings"]
            .as_array()
            .unwrap()
            .iter()
            .any(|pair| pair["first"] == 36 && pair["second"] == 57)
    );
}

#[test]
fn choosing_glyphs_by_id_loses_no_character() {
    let sandbox = Sandbox::new();
    let font = FontBuilder::new()
        .glyph(Glyph::empty().advance(500))
        .map('A', 1)
        .map('B', 1);
    sandbox.write("shared.ttf", font.build());
    for (options, expected) in [
        ("shared.ttf --glyphs 1", json!([65, 66])),
        ("--glyphs 36 --chars B", json!([65, 66])),
        ("--glyphs 36,99999", json!([65])),
    ] {
        let atlas = descriptor(&sandbox, &format!("{options} --format msdf-json"));
        let glyphs = atlas["glyphs"].as_array().unwrap();
        let characters = Value::from_iter(glyphs.iter().map(|glyph| glyph["unicode"].clone()));
        assert_eq!(characters, expected, "{options}");
    }
}
