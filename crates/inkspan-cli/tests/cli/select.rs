//! `gly select` puts first the font that was asked for.

use crate::sandbox::{Sandbox, shapes};

#[test]
fn the_font_that_was_asked_for_comes_first() {
    let sandbox = Sandbox::new();
    let digits = shapes().map('1', 1).map('2', 3).build();
    let ornaments = shapes().map('.', 3).map('H', 3).map('T', 1).build();
    for (name, font, characters) in [
        ("a-digits", &digits[..], "31-32"),
        ("a-ornaments", &ornaments, "2E-54"),
        ("b-condensed", dejavu::sans_condensed::regular(), "20-7E"),
        ("c-light", dejavu::sans::extra_light(), "20-7E"),
        ("d-serif", dejavu::serif::regular(), "20-7E"),
        ("deep/er/mono", dejavu::sans_mono::regular(), "20-7E"),
        ("sans", dejavu::sans::regular(), "20-7E"),
    ] {
        let arguments =
            format!("gly bake - --size 16 --unicodes {characters} --out fonts/{name}.gly");
        sandbox.pipe(&arguments, font).succeeds();
    }
    for (wanted, best) in [
        ("--monospaced --sans", "mono.gly"),
        ("--monospaced --serif", "mono.gly"),
        ("--sans", "sans.gly"),
        ("--serif", "serif.gly"),
    ] {
        let ranking = sandbox
            .ok(&format!("gly select fonts {wanted} --json"))
            .json();
        let file = |rank: usize| ranking["fonts"][rank]["file"].as_str().unwrap();
        assert!(
            file(0).ends_with(best) && file(5).contains("a-") && file(6).contains("a-"),
            "{wanted}: {ranking}"
        );
    }
}

#[test]
fn serifs_are_measured_where_the_name_does_not_tell() {
    let sandbox = Sandbox::new();
    // These are Libertinus Serif, and DejaVu Sans Mono, whose I has bars.
    for (font, has_serifs) in [
        (typst_assets::fonts().next().unwrap(), true),
        (dejavu::sans_mono::regular(), false),
    ] {
        let mut nameless = font.to_vec();
        let tag = nameless.windows(4).position(|tag| tag == b"name").unwrap();
        nameless[tag + 3] = b'f';
        for size in [12, 16, 48] {
            sandbox
                .pipe(&format!("gly bake - --size {size} --out a.gly"), &nameless)
                .succeeds();
            let info = sandbox.ok("info a.gly --json").json();
            assert_eq!(
                [&info["serif"], &info["sans"]],
                [has_serifs, !has_serifs],
                "{size} px"
            );
        }
    }
}
