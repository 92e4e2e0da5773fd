use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::{FontBuilder, Glyph};

use crate::sandbox::Sandbox;

/// A is rounded to the grid, and the program of B never ends.
fn sandbox() -> Sandbox {
    let glyph = |program| {
        Glyph::rectangle(130, 0, 500, 470)
            .advance(640)
            .instructions(assemble(program))
    };
    let glyphs = [glyph("1 MDAP[1] SVTCA[y] 1 MDAP[1]"), glyph("-3 JMPR")];
    let sandbox = Sandbox::new();
    sandbox.write(
        "hinted.ttf",
        FontBuilder::new()
            .glyphs(glyphs)
            .map('A', 1)
            .map('B', 2)
            .build(),
    );
    sandbox
}

#[test]
fn each_mode_fits_its_own_axes() {
    for (mode, corner) in [("normal", "L1.296875 5 "), ("mono", "L1 5 ")] {
        let run = sandbox().ok(&format!(
            "outline hinted.ttf --format json --chars A --size 10 --hinting {mode}"
        ));
        let glyph = &run.json()["glyphs"][0];
        assert!(glyph["path"].as_str().unwrap().contains(corner), "{glyph}");
        assert_eq!(
            (glyph["advance"].as_f64(), run.stderr.as_str()),
            (Some(6.0), "")
        );
    }
}

#[test]
fn a_runaway_program_gives_a_warning_and_the_unhinted_glyph() {
    let sandbox = sandbox();
    for command in [
        "render --out hinted",
        "outline",
        "gly bake --out hinted.gly",
    ] {
        let run = sandbox.ok(&format!(
            "{command} hinted.ttf --chars AB --size 10 --hinting normal"
        ));
        assert!(
            run.stderr
                .starts_with("warning: hinted.ttf: glyph 2 is unhinted"),
            "{}",
            run.stderr
        );
    }
    sandbox.ok("render hinted.ttf --out plain --chars B --size 10");
    assert_eq!(
        sandbox.read("hinted/g00002-u0042.png"),
        sandbox.read("plain/g00002-u0042.png")
    );
}

#[test]
fn light_and_auto_fit_heights_and_leave_the_rest_alone() {
    for mode in ["light", "auto"] {
        let run = sandbox().ok(&format!(
            "outline hinted.ttf --format json --chars A --size 10 --hinting {mode}"
        ));
        let glyph = &run.json()["glyphs"][0];
        assert!(
            glyph["path"].as_str().unwrap().contains("L1.3 5 "),
            "{glyph}"
        );
        assert!((glyph["advance"].as_f64().unwrap() - 6.4).abs() < 1e-5);
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn a_mode_that_fits_nothing_gives_one_warning_that_names_light() {
    let sandbox = Sandbox::new();
    let font = FontBuilder::new()
        .glyph(Glyph::rectangle(130, 0, 500, 470))
        .map('A', 1);
    sandbox.write("plain.ttf", font.build());
    for command in [
        "render --chars A --out glyphs",
        "atlas --chars A --out a.fnt",
        "text --text A --out a.png",
    ] {
        let warnings = |mode| {
            let run = sandbox.ok(&format!("{command} plain.ttf --size 10 --hinting {mode}"));
            run.stderr
                .matches("no TrueType bytecode; --hinting light")
                .count()
        };
        assert_eq!(
            ["normal", "mono", "light", "none"].map(warnings),
            [1, 1, 0, 0],
            "{command}"
        );
    }
}

#[test]
fn hinting_and_darkening_reach_every_command_that_draws() {
    let sandbox = sandbox();
    for (command, file) in [
        ("render --chars A --out glyphs", "glyphs/g00001-u0041.png"),
        ("text --text A --out a.png", "a.png"),
        ("atlas --chars A --out b.fnt", "b_0.png"),
        ("gly bake --chars A --out c.gly", "c.gly"),
    ] {
        let [plain, hinted, dark] = ["", "--hinting auto", "--stem-darkening"].map(|option| {
            sandbox.ok(&format!("{command} hinted.ttf --size 5 {option}"));
            sandbox.read(file)
        });
        assert!(plain != hinted && plain != dark, "{command}");
    }
}
