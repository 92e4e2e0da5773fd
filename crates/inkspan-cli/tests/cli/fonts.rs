//! Fonts by name. Only those that a test installs count, through a file for fontconfig.

use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use serde_json::Value;

use crate::sandbox::{Run, Sandbox, shapes};

fn name_table(names: &[(u16, &str)]) -> Table {
    let count = names.len() as u16;
    let mut table = Table::new().u16s([0, count, 6 + 12 * count]);
    let mut texts = Vec::new();
    for &(id, text) in names {
        let text: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        table = table.u16s([3, 1, 0x409, id, text.len() as u16, texts.len() as u16]);
        texts.extend(text);
    }
    table.bytes(texts)
}

/// A font whose one character has an advance that tells it from the others.
fn face(family: &str, style: &str, weight: u16, character: char, advance: u16) -> FontBuilder {
    let full_name = format!("{family} {style}");
    let postscript_name = format!("{family}-{style}").replace(' ', "");
    let names = [
        (1, family),
        (2, style),
        (4, &full_name),
        (6, &postscript_name),
    ];
    FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 100, 100).advance(advance))
        .map(character, 1)
        .table(b"name", name_table(&names))
        .table(b"OS/2", Table::new().u16s([0, 0, weight, 5]).bytes([0; 70]))
}

/// Its default is Thin, and it has the instances Thin, Regular and Bold.
fn variable() -> FontBuilder {
    let names = [
        (1, "Vary"),
        (2, "Thin"),
        (6, "Vary-Thin"),
        (256, "Thin"),
        (257, "Regular"),
        (258, "Bold"),
    ];
    let axis = Table::new()
        .bytes(*b"wght")
        .fixed(100.0)
        .fixed(100.0)
        .fixed(900.0)
        .u16s([0, 0]);
    let header = Table::new().u16s([1, 0, 16, 2, 1, 20, 3, 8]).bytes(axis);
    let add = |fvar: Table, (name, weight)| fvar.u16s([name, 0]).fixed(weight);
    let fvar = [(256, 100.0), (257, 400.0), (258, 700.0)]
        .into_iter()
        .fold(header, add);
    // The advance of every glyph grows by the weight less 100.
    let store =
        inkspan_tests::fonts::variations::item_store(&[&[[0.0, 1.0, 1.0]]], &[&[800], &[800]]);
    face("Vary", "Thin", 100, 'A', 100)
        .table(b"name", name_table(&names))
        .table(b"fvar", fvar)
        .table(
            b"HVAR",
            Table::new().u16s([1, 0]).offset(4, store).u32s([0; 3]),
        )
}

struct System(Sandbox);

impl System {
    fn new() -> Self {
        let sandbox = Sandbox::new();
        std::fs::create_dir(sandbox.path("fonts")).unwrap();
        let fonts = [
            face("Plain Sans", "Bold", 700, 'A', 7),
            face("Plain Sans", "Bold Italic", 700, 'A', 8),
            face("Plain Sans", "Italic", 400, 'A', 5),
            face("Plain Sans", "Light", 300, 'A', 3),
            face("Plain Sans", "Regular", 400, 'A', 4),
            face("Typed", "Regular", 400, 'A', 20),
            face("Kanji", "Regular", 400, '字', 30),
            face("Kanji", "Bold", 700, '字', 31),
            variable(),
        ];
        for (index, font) in fonts.iter().enumerate() {
            sandbox.write(&format!("fonts/{index}.ttf"), font.build());
        }
        let alias = |name: &str, kind: &str, family: &str| {
            format!(
                "<alias><family>{name}</family><{kind}><family>{family}</family></{kind}></alias>"
            )
        };
        let aliases = [
            alias("monospace", "prefer", "Absent"),
            alias("monospace", "prefer", "Kanji"),
            alias("monospace", "prefer", "Typed"),
            alias("monospace", "prefer", "Vary"),
            alias("Famous", "accept", "Plain Sans"),
        ];
        let folder = sandbox.path("fonts");
        let config = format!(
            "<fontconfig><dir>{}</dir>{}</fontconfig>",
            folder.display(),
            aliases.concat()
        );
        sandbox.write("fonts.conf", config);
        Self(sandbox)
    }

    /// Runs `arguments`, which are split at spaces, and then `last`, which is not.
    fn run(&self, arguments: &str, last: &str) -> Run {
        let mut command = self.0.command(arguments);
        command
            .arg(last)
            .env("FONTCONFIG_FILE", self.0.path("fonts.conf"));
        command.output().unwrap().into()
    }

    fn advance(&self, options: &str, last: &str) -> f64 {
        let run = self
            .run(&format!("outline --chars A {options}"), last)
            .succeeds();
        run.json()["glyphs"][0]["advance"].as_f64().unwrap().round()
    }
}

#[test]
fn a_family_is_found_by_any_of_its_names() {
    let system = System::new();
    for (name, advance) in [
        ("Plain Sans", 4),
        ("plainsans", 4),
        ("PlainSans-BoldItalic", 8),
        ("Plain Sans Italic Bold", 8),
        ("italic plain sans", 5),
        ("Plain Sans 300", 3),
        ("Plain Sans Medium", 4),
        ("Plain Sans Semi Bold", 7),
        ("monospace", 20),
        ("sans-serif bold", 7),
        ("Vary", 400),
        ("Vary Bold", 700),
        ("Vary-Thin", 100),
        ("Vary Medium", 500),
    ] {
        assert_eq!(
            system.advance("--family", name),
            f64::from(advance),
            "{name}"
        );
    }
    let run = system.run("info --family", "Plain Snas");
    run.fails(1, &["no installed font", "installed: Plain Sans"]);
}

#[test]
fn weight_and_italic_choose_within_a_family_or_a_file() {
    let system = System::new();
    assert_eq!(
        system.advance("--weight bold --italic --family", "Plain Sans"),
        8.0
    );
    assert_eq!(system.advance("--italic --font", "Plain Sans Bold"), 8.0);
    assert_eq!(system.advance("--weight 650 --family", "Vary"), 650.0);
    assert_eq!(system.advance("--weight 650", "fonts/8.ttf"), 650.0);
    assert_eq!(
        system.advance("--var wght=200 --family", "Vary Bold"),
        200.0
    );
    assert_eq!(system.advance("--font", "fonts/8.ttf"), 100.0);
}

#[test]
fn what_is_not_as_asked_gets_a_warning() {
    let system = System::new();
    for (options, last, warning) in [
        ("--family", "Famous", "Plain Sans stands in"),
        ("--family", "Typed Bold", "no weight 700"),
        ("--italic", "shapes.ttf", "no italic"),
    ] {
        system
            .run(&format!("info {options}"), last)
            .fails(0, &["warning: ", warning]);
    }
}

#[test]
fn automatic_fallback_finds_a_font_of_the_same_weight() {
    let system = System::new();
    for (family, advance) in [("Plain Sans", 30), ("Plain Sans Bold", 31)] {
        let run = system.run(
            "atlas --size 1000 --chars A字ж --fallback auto -o a.fnt --family",
            family,
        );
        run.fails(0, &["lacks 1 character", "U+0436"]);
        let descriptor = String::from_utf8(system.0.read("a.fnt")).unwrap();
        let record = descriptor
            .lines()
            .find(|line| line.starts_with("char id=23383 "));
        assert!(record.unwrap().contains(&format!("xadvance={advance} ")));
    }
}

#[test]
fn fonts_lists_and_searches() {
    let system = System::new();
    let names = |words: &str| -> Vec<Value> {
        let list = system
            .run(&format!("fonts {words}"), "--json")
            .succeeds()
            .json();
        list["fonts"]
            .as_array()
            .unwrap()
            .iter()
            .map(|font| font["name"].clone())
            .collect()
    };
    assert_eq!(names("").len(), 11);
    assert_eq!(names("vary"), ["Vary Thin", "Vary Regular", "Vary Bold"]);
    assert_eq!(names("bold --chars 字"), ["Kanji Bold"]);
    assert_eq!(names("--best plain sans"), ["Plain Sans Regular"]);
    assert_eq!(names("monospace"), ["Typed Regular"]);
    assert!(system.run("fonts", "typed").text().contains("5.ttf"));
    system
        .run("fonts", "futura")
        .fails(1, &["no installed font"]);
}

#[test]
fn a_face_of_a_collection_is_named_after_its_file() {
    let system = System::new();
    let faces = [shapes(), face("Second", "Regular", 400, 'A', 77)];
    system.0.write("two.ttc", FontBuilder::collection(&faces));
    assert_eq!(system.advance("", "two.ttc#1"), 77.0);
    assert_eq!(system.advance("--font", "two.ttc#1"), 77.0);
    system
        .0
        .ok("tiles two.ttc#1 --chars A --tile 8 --out tiles");
    assert!(
        system
            .0
            .contents("tiles")
            .keys()
            .any(|name| name.starts_with("two-1"))
    );
    system
        .run("info --index 0", "two.ttc#1")
        .fails(2, &["two different faces"]);
}
