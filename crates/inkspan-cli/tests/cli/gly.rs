use inkspan::gly::{GlyFont, Storage};
use inkspan_tests::fonts::variations::fvar;
use inkspan_tests::fonts::{FontBuilder, Glyph};
use serde_json::json;

use crate::sandbox::{Sandbox, shapes};

#[test]
fn a_baked_file_is_drawn_like_its_font() {
    let sandbox = Sandbox::new();
    for (options, storage, row) in [
        ("--storage map", Storage::GrayMap, &[255, 255, 136][..]),
        ("--storage toggle", Storage::GrayToggle, &[255, 255, 136]),
        (
            "--storage map --depth 1 --offset 0.25,0",
            Storage::BwMap,
            &[255; 3],
        ),
        (
            "--storage toggle --mono --offset -0.25,0",
            Storage::BwToggle,
            &[255; 2],
        ),
    ] {
        sandbox.ok(&format!(
            "gly bake shapes.ttf --size 10 --glyphs 1,2 {options} --out font"
        ));
        assert_eq!(
            GlyFont::new(&sandbox.read("font"))
                .unwrap()
                .glyph('A')
                .unwrap()
                .storage(),
            storage
        );
        sandbox.ok("render font --all --out out");
        let glyphs = sandbox.glyphs("out");
        let wanted = json!({"glyph": 2, "chars": [197], "file": "g00002-u00C5.png", "x": 1, "y": -2, "width": row.len(), "height": 2, "advance": 4.0});
        assert_eq!((glyphs.len(), &glyphs[2]), (3, &wanted));
        assert_eq!(sandbox.png("out/g00002-u00C5.png").pixels, row.repeat(2));
    }
}

#[test]
fn the_file_describes_the_font_as_it_was_drawn() {
    let sandbox = Sandbox::new();
    let axes = fvar(
        &[(b"wght", 100.0, 400.0, 900.0), (b"slnt", -10.0, 0.0, 0.0)],
        &[],
    );
    sandbox.write("variable.ttf", shapes().table(b"fvar", axes).build());
    for (options, name, bold, italic) in [
        ("", "DejaVu Sans Book", false, false),
        ("--rotate 30", "DejaVu Sans Book", false, false),
        ("--bold 1 --slant 12", "DejaVu Sans Book", true, true),
        ("variable.ttf --var wght=2000", "wght=900", true, false),
        (
            "variable.ttf --var wght=500 --var slnt=-5",
            "wght=500 slnt=-5",
            false,
            true,
        ),
    ] {
        let bytes = sandbox
            .ok(&format!("gly bake {options} --chars A --out -"))
            .stdout;
        let meta = GlyFont::new(&bytes).unwrap().meta();
        assert_eq!(
            (meta.name(), meta.is_bold(), meta.is_italic()),
            (name, bold, italic),
            "{options}"
        );
    }
}

#[test]
fn threads_change_no_byte() {
    let bake = |threads| {
        Sandbox::new()
            .ok(&format!(
                "gly bake --all --size 6 --threads {threads} --out -"
            ))
            .stdout
    };
    assert!(bake(1) == bake(5));
}

#[test]
fn a_bake_that_fails_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .run("gly bake shapes.ttf --all --out font")
        .fails(1, &["shapes.ttf", "glyph 4"]);
    sandbox
        .run("gly bake shapes.ttf --unicodes 20 --size 14000 --out font")
        .fails(1, &["U+0020", "4095"]);
    sandbox
        .run("gly bake shapes.ttf --chars 字 --out font")
        .fails(1, &["no character"]);
    assert!(!sandbox.path("font").exists());
}

#[test]
fn a_gly_file_gives_only_what_it_holds() {
    let sandbox = Sandbox::new();
    sandbox.ok("gly bake --size 11 --out font");
    sandbox.ok("render font --size 11 --color red --sheet sheet.png");
    sandbox
        .run("render font --size 12 --out out")
        .fails(1, &["font: ", "11 px"]);
    for arguments in [
        "render --hinting normal",
        "render --offset 0.5,0",
        "outline",
        "gly bake",
    ] {
        sandbox
            .run(&format!("{arguments} font --out out"))
            .fails(1, &["font: ", "bitmaps"]);
    }
}

#[test]
fn info_and_chars_take_a_gly_file() {
    let sandbox = Sandbox::new();
    sandbox.ok("gly bake --size 16 --storage map --out font");
    let info = sandbox.ok("info font --json").json();
    assert_eq!(
        (
            &info["size"],
            &info["glyph_count"],
            &info["storage"]["grymap"]
        ),
        (&json!(16), &json!(95), &json!(94))
    );
    assert!(
        sandbox
            .ok("info font")
            .text()
            .contains("-dejavu sans-medium-r-normal--16-160-72-72-p-")
    );
    let wanted = json!({"chars": [{"char": 65, "glyph": 33}, {"char": 233, "glyph": null}]});
    assert_eq!(sandbox.ok("chars font --chars Aé --json").json(), wanted);
}

#[test]
fn a_damaged_file_is_named() {
    let sandbox = Sandbox::new();
    let whole = sandbox.ok("gly bake --out -").stdout;
    for (length, cause) in [
        (100, "header"),
        (1000, "list of glyphs"),
        (whole.len() - 1, "U+007E"),
    ] {
        sandbox.write("cut.gly", &whole[..length]);
        sandbox
            .run("render cut.gly --out out")
            .fails(1, &["cut.gly", cause]);
        sandbox
            .run("info cut.gly --verify")
            .fails(1, &["cut.gly", cause]);
    }
}

#[test]
fn glyphs_piled_on_one_spot_cannot_take_endless_work() {
    let sandbox = Sandbox::new();
    let corner =
        Glyph::polygon(&[(0, 0), (0, 1024), (1, 1024), (1, 1), (1024, 1), (1024, 0)]).advance(0);
    sandbox.write(
        "pile.ttf",
        FontBuilder::new()
            .units_per_em(1024)
            .glyph(corner)
            .map('a', 1)
            .build(),
    );
    sandbox.ok("gly bake pile.ttf --chars a --size 1024 --out pile.gly");
    let set = |count| {
        sandbox.run(&format!(
            "text pile.gly --text {} --out pile.png",
            "a".repeat(count)
        ))
    };
    set(1024).succeeds();
    set(1025).fails(1, &["pile.gly", "over the limit of 1073741824 pixels"]);
}

#[test]
fn select_ranks_by_what_is_wanted() {
    let sandbox = Sandbox::new();
    for (name, font, options) in [
        ("sans", dejavu::sans::regular(), ""),
        (
            "large",
            dejavu::sans::regular(),
            "--size 24 --unicodes 20-FF",
        ),
        ("bold", dejavu::sans::bold(), ""),
        ("italic", dejavu::serif::italic(), ""),
        ("serif", dejavu::serif::regular(), ""),
        ("mono", dejavu::sans_mono::regular(), ""),
    ] {
        sandbox
            .pipe(
                &format!("gly bake - --size 16 {options} --out fonts/{name}"),
                font,
            )
            .succeeds();
    }
    sandbox.write("fonts/notes.txt", "no font");
    sandbox.write("fonts/broken.gly", "no font");
    for (wanted, best) in [
        ("--size 17 --sans", "sans"),
        ("--height 22", "large"),
        ("--height 16 --chars é", "large"),
        ("--bold", "bold"),
        ("--italic", "italic"),
        ("--serif --proportional", "serif"),
        ("--monospaced", "mono"),
    ] {
        let run = sandbox.ok(&format!("gly select fonts {wanted} --json"));
        assert!(
            run.json()["fonts"][0]["file"]
                .as_str()
                .unwrap()
                .ends_with(best),
            "{wanted}"
        );
        assert!(
            run.stderr.starts_with("warning: ")
                && run.stderr.contains("broken.gly")
                && !run.stderr.contains("notes")
        );
    }
    sandbox
        .run("gly select fonts --chars 字")
        .fails(1, &["no gly file has all"]);

    let sheet = |limit| {
        let run = sandbox.ok(&format!(
            "gly select fonts --height 16 --limit {limit} --sheet fonts/sheet.png --text |"
        ));
        assert_eq!(run.text().lines().count(), limit);
        sandbox.png("fonts/sheet.png")
    };
    let (one, two) = (sheet(1), sheet(2));
    assert!(two.height >= 2 * one.height && one.pixels.chunks(4).any(|pixel| pixel[0] < 100));
}
