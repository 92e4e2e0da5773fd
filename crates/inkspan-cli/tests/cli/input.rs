use inkspan_tests::fonts::{FontBuilder, Glyph};

use crate::sandbox::{Sandbox, shapes};

#[test]
fn a_font_may_come_through_a_pipe() {
    let sandbox = Sandbox::new();
    let wanted = sandbox.ok("outline shapes.ttf --chars A").stdout;
    for name in if cfg!(unix) {
        &["-", "/dev/stdin"][..]
    } else {
        &["-"]
    } {
        assert_eq!(
            sandbox
                .pipe(&format!("outline {name} --chars A"), &shapes().build())
                .succeeds()
                .stdout,
            wanted
        );
    }
}

#[test]
fn standard_input_is_read_only_once() {
    Sandbox::new()
        .pipe("outline - --chars-file -", &shapes().build())
        .fails(2, &["standard input"]);
}

#[test]
fn an_index_picks_a_face() {
    let sandbox = Sandbox::new();
    let other = FontBuilder::new().glyph(Glyph::empty().advance(7));
    sandbox.write("two.ttc", FontBuilder::collection(&[shapes(), other]));
    assert_eq!(
        sandbox.ok("outline two.ttc --index 1 --glyphs 1").json()["glyphs"][0]["advance"],
        7.0
    );
    sandbox
        .run("outline two.ttc --index 2")
        .fails(1, &["two.ttc", "face"]);
}

#[test]
fn what_is_no_font_is_named_with_its_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("empty.ttf", "");
    sandbox.write("page.ttf", "<!DOCTYPE html><html></html>");
    for (name, cause) in [
        ("empty.ttf", "is empty"),
        ("page.ttf", "HTML"),
        (".", "folder"),
        ("absent.ttf", "os error 2"),
    ] {
        sandbox
            .run(&format!("render {name} --out out"))
            .fails(1, &[&format!("error: {name}: "), cause]);
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn characters_may_come_from_a_file_as_windows_saves_it() {
    let sandbox = Sandbox::new();
    // A file also counts in its decomposed form, in which Å has an A.
    let wanted = sandbox.ok("outline shapes.ttf --chars ÅXA").stdout;
    let text = "\u{FEFF}Å\r\n\tX\r\n";
    for bytes in [
        text.into(),
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>(),
    ] {
        sandbox.write("chars.txt", &bytes);
        for run in [
            sandbox.run("outline shapes.ttf --chars-file chars.txt"),
            sandbox.pipe("outline shapes.ttf --chars-file -", &bytes),
        ] {
            assert_eq!((&run.stdout, run.stderr.as_str()), (&wanted, ""));
        }
    }
    sandbox.write("chars.txt", "\r\n");
    assert_eq!(
        sandbox.ok("outline --chars-file chars.txt").stderr,
        "warning: chars.txt holds no character\n"
    );
    sandbox.write("chars.txt", b"\xC5X");
    sandbox
        .run("outline shapes.ttf --chars-file chars.txt")
        .fails(1, &["chars.txt: line 1 is not UTF-8"]);
}
