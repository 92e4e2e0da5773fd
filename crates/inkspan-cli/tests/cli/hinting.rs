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
