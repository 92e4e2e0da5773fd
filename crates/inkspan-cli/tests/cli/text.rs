//! `inkspan text`.

use inkspan_tests::fonts::emoji::{KEYCAP, PALETTE, TONED, emoji_font};
use png::ColorType;

use crate::sandbox::Sandbox;

const SHAPES: &str = "text shapes.ttf --size 10 --margin 0";

#[test]
fn text_is_black_on_white_within_its_margins() {
    let sandbox = Sandbox::new();
    let run = sandbox.ok("text shapes.ttf --size 10 --margin 1,2 --text A --out a.png");
    let png = sandbox.png("a.png");
    assert_eq!(
        (png.width, png.height, png.color),
        (9, 12, ColorType::Grayscale)
    );
    assert_eq!(
        png.pixels[8 * 9..][..9],
        [255, 255, 255, 0, 0, 127, 255, 255, 255]
    );
    assert!(
        run.stderr.contains("1 line to a.png, 9 × 12"),
        "{}",
        run.stderr
    );
}

#[test]
fn every_source_of_text_gives_the_same_picture() {
    let sandbox = Sandbox::new();
    sandbox.write("plain.txt", "AÅ\nX");
    sandbox.write(
        "windows.txt",
        "\u{FEFF}AÅ\r\nX\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>(),
    );
    sandbox.write("latin1.txt", b"A\xC5");
    sandbox.ok(&format!("{SHAPES} --text-file plain.txt --out plain.png"));
    let expected = sandbox.read("plain.png");
    assert_eq!(
        sandbox
            .ok(&format!("{SHAPES} --text-file windows.txt"))
            .stdout,
        expected
    );
    assert_eq!(
        sandbox.pipe(SHAPES, "AÅ\nX\n".as_bytes()).succeeds().stdout,
        expected
    );
    assert_eq!(
        sandbox
            .command(SHAPES)
            .args(["--text", "AÅ\nX"])
            .output()
            .unwrap()
            .stdout,
        expected
    );
    assert_eq!(
        sandbox
            .ok(&format!("{SHAPES} --text-file plain.txt --offset 1e9,-1e9"))
            .stdout,
        expected
    );
    sandbox
        .run("text --text-file latin1.txt")
        .fails(1, &["latin1.txt", "not UTF-8"]);
    sandbox
        .run("text --text-file plain.txt --out plain.txt")
        .fails(1, &["is an input"]);
}

#[test]
fn colours_that_are_not_given_stay_visible() {
    let sandbox = Sandbox::new();
    // A pixel in the A, the one left of it, and one far above.
    let colors = |options: &str| {
        sandbox.ok(&format!("{SHAPES} --text A --out a.png {options}"));
        let png = sandbox.png("a.png");
        [(1, 7), (0, 7), (0, 0)]
            .map(|(x, y)| png.pixels.as_chunks::<4>().0[y * png.width as usize + x])
    };
    let (black, white, red) = ([0, 0, 0, 255], [255; 4], [255, 0, 0, 255]);
    assert_eq!(colors("--color red"), [red, white, white]);
    assert_eq!(colors("--color red --mono"), [red, white, white]);
    assert_eq!(colors("--color white"), [white, black, black]);
    assert_eq!(colors("--background black"), [white, black, black]);
    assert_eq!(
        colors("--color red --background transparent"),
        [red, [255, 0, 0, 0], [255, 0, 0, 0]]
    );
    assert_eq!(colors("--border 1"), [white, black, white]);
    assert_eq!(colors("--border 1 --border-color red"), [black, red, white]);
}

#[test]
fn layout_options_reach_the_picture() {
    let sandbox = Sandbox::new();
    let size = |options: &str| {
        sandbox.ok(&format!("text --size 20 --margin 0 --out a.png {options}"));
        (sandbox.png("a.png").width, sandbox.png("a.png").height)
    };
    assert!(size("--text AVAVAV").0 < size("--text AVAVAV --features -kern,-liga").0);
    assert_eq!(
        size("--text well-known --width 70 --line-spacing 2"),
        (70, 70)
    );
    let picture = |options: &str| {
        sandbox
            .ok(&format!("text --text ab --width 99 {options}"))
            .stdout
    };
    assert_eq!(picture("--align right"), picture("--direction rtl"));
    assert_ne!(picture("--align right"), picture("--align center"));
    sandbox
        .pipe("text --margin 0 --out empty.png", b"")
        .succeeds();
    assert_eq!(sandbox.png("empty.png").pixels, [255]);
}

#[test]
fn a_missing_character_warns_until_a_fallback_has_it() {
    let sandbox = Sandbox::new();
    sandbox.write("sans.ttf", dejavu::sans::regular());
    let warning = sandbox.ok(&format!("{SHAPES} --text Aé")).stderr;
    assert!(
        warning.starts_with("warning: shapes.ttf lacks 1 character") && warning.contains("U+00E9"),
        "{warning}"
    );
    assert!(
        !sandbox
            .ok(&format!("{SHAPES} --text Aé --fallback sans.ttf#0"))
            .stderr
            .contains("warning")
    );
    sandbox
        .run("text --text A --fallback sans.ttf#1")
        .fails(1, &["sans.ttf", "no such face"]);
    sandbox
        .run("text --text A --fallback none.ttf")
        .fails(1, &["none.ttf"]);
}

#[test]
fn a_gly_file_sets_lines_like_its_font() {
    let sandbox = Sandbox::new();
    sandbox.ok("gly bake shapes.ttf --size 10 --unicodes 20,58 --out shapes.gly");
    sandbox.write("text.txt", "X X XX X\nX");
    let picture = |font: &str| {
        sandbox
            .ok(&format!(
                "text {font} --text-file text.txt --width 13 --align right"
            ))
            .stdout
    };
    assert_eq!(picture("shapes.gly"), picture("shapes.ttf --size 10"));
    assert!(
        sandbox
            .ok("text shapes.gly --text Xé")
            .stderr
            .contains("U+00E9")
    );
    sandbox
        .run("text shapes.gly --text X --features smcp")
        .fails(1, &["shapes.gly", "without shaping"]);
}

#[test]
fn a_gly_file_makes_the_spaces_and_hyphens_that_it_lacks() {
    let sandbox = Sandbox::new();
    // At 20 px, X is 8 pixels wide and the space is 6.
    sandbox.write("f.ttf", crate::sandbox::shapes().map('-', 1).build());
    sandbox.ok("gly bake f.ttf --size 20 --unicodes 20,2D,58 --out a.gly");
    sandbox.ok("gly bake f.ttf --size 20 --unicodes 58 --out bare.gly");
    let picture = |options: &str, text: &str| {
        sandbox.write("text.txt", text);
        let run = sandbox.ok(&format!(
            "text {options} --text-file text.txt --margin 0 --out a.png"
        ));
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        sandbox.png("a.png")
    };
    assert_eq!(
        picture("a.gly", "X\u{A0}X\u{2011}X\u{AD}X\u{200B}X"),
        picture("a.gly", "X X-XXX")
    );
    assert_eq!(
        picture("a.gly --width 30", "XX\u{AD}XX"),
        picture("a.gly --width 30", "XX-\nXX")
    );
    for (font, text, width) in [
        ("a.gly", "X\u{2003}X", 36),
        ("a.gly", "X\u{202F}X", 19),
        ("bare.gly", "X X", 21),
    ] {
        assert_eq!(picture(font, text).width, width, "{text:?}");
    }
}

#[test]
fn mistakes_are_named_and_write_nothing() {
    let sandbox = Sandbox::new();
    let fails = |options: &str, status, words: &[&str]| {
        sandbox
            .run(&format!("text --out out/a.png {options}"))
            .fails(status, words);
        assert!(!sandbox.path("out").exists());
    };
    fails("--text A --features toolong", 2, &["toolong"]);
    fails("--text A --width -1", 2, &["width"]);
    fails("--text A --margin 1,2,3,4,5", 2, &["one to four"]);
    fails("-", 2, &["standard input holds the font"]);
    fails(
        "--text AAAA --size 60000",
        1,
        &["over the limit of 134217728 pixels"],
    );
    fails("shapes.ttf --text A!", 1, &["shapes.ttf", "glyph 4"]);
}

#[test]
fn an_overlong_file_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("long.txt", " ".repeat(1 << 20));
    sandbox.ok("text shapes.ttf --text-file long.txt --width 10");
    sandbox.write("long.txt", " ".repeat((1 << 20) + 1));
    sandbox
        .run("text shapes.ttf --text-file long.txt")
        .fails(1, &["long.txt", "limit of 1048576 bytes"]);
}

#[test]
fn letters_are_spaced_and_a_label_shrinks_to_its_box() {
    let sandbox = Sandbox::new();
    let run = |options: &str| sandbox.run(&format!("{SHAPES} --text AAAA --out a.png {options}"));
    // At 10 px, four letters advance by 17.6 pixels.
    run("--letter-spacing 2").succeeds();
    assert_eq!(sandbox.png("a.png").width, 24);
    let shrunk = run("--shrink-to 10x10").succeeds();
    assert!(
        shrunk.stderr.contains("10 × 7 (shapes.ttf, 5.5 px)"),
        "{}",
        shrunk.stderr
    );
    let stopped = run("--shrink-to 10x10 --min-size 8").succeeds();
    assert!(
        stopped
            .stderr
            .contains("warning: the text does not fit 10 × 10 even at 8 px")
    );
    run("--min-size 8").fails(2, &["--shrink-to"]);
    run("--letter-spacing 5000").fails(2, &["-4096 to 4096"]);
}

#[test]
fn emoji_come_in_colour_from_a_fallback_unless_that_is_turned_off() {
    let sandbox = Sandbox::new();
    sandbox.write("emoji.ttf", emoji_font().build());
    let command = format!("{SHAPES} --fallback emoji.ttf --text {KEYCAP}{TONED}A --out a.png");
    let run = sandbox.ok(&command);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let png = sandbox.png("a.png");
    assert_eq!((png.width, png.color), (25, ColorType::Rgba));
    let pixel = |x: usize, y: usize| png.pixels.as_chunks::<4>().0[y * 25 + x];
    let (black, white) = ([0, 0, 0, 255], [255; 4]);
    // These are the paper, the keycap's digit, the hand and the letter.
    let samples = [pixel(0, 0), pixel(4, 5), pixel(15, 6), pixel(21, 7)];
    assert_eq!(samples, [white, black, PALETTE[3], black]);

    let run = sandbox.ok(&format!("{command} --color-glyphs off"));
    assert!(run.stderr.contains("glyph 0"), "{}", run.stderr);
    assert_eq!(sandbox.png("a.png").color, ColorType::Grayscale);
}
