use inkspan::{Font, GlyphId, Renderer, SimdLevel};
use png::ColorType;
use serde_json::{Value, json};

use crate::sandbox::{Png, Sandbox};

const A: &str = "out/g00001-u0041.png";

fn ids(glyphs: &[Value]) -> Vec<u64> {
    glyphs
        .iter()
        .map(|glyph| glyph["glyph"].as_u64().unwrap())
        .collect()
}

#[test]
fn with_no_options_it_draws_the_ascii_of_the_built_in_font() {
    let sandbox = Sandbox::new();
    let run = sandbox.ok("render --out out");
    let closing = format!(
        "wrote 94 PNG files and glyphs.json to out (DejaVu Sans, 32 px, {})\n",
        SimdLevel::best().name()
    );
    assert_eq!((run.text(), run.stderr.as_str()), ("", closing.as_str()));
    assert_eq!(sandbox.contents("out").len(), 95);

    let strike = Font::new(dejavu::sans::regular())
        .unwrap()
        .strike(32.0)
        .build()
        .unwrap();
    let mut renderer = Renderer::new();
    for entry in sandbox.glyphs("out").iter().skip(1) {
        let image = renderer
            .render(
                &strike,
                GlyphId::new(entry["glyph"].as_u64().unwrap() as u32),
            )
            .unwrap();
        assert_eq!(
            sandbox
                .png(&format!("out/{}", entry["file"].as_str().unwrap()))
                .pixels,
            image.pixels()
        );
    }
}

#[test]
fn the_list_places_each_picture() {
    let sandbox = Sandbox::new();
    sandbox.ok("render shapes.ttf --size=10 --chars AÅA --unicodes U+20 --out=out");
    let wanted = [
        json!({"glyph": 1, "chars": [65, 197], "file": "g00001-u0041.png", "x": 1, "y": -2, "width": 3, "height": 2, "advance": 4.4}),
        json!({"glyph": 2, "chars": [32], "file": null, "x": 0, "y": 0, "width": 0, "height": 0, "advance": 3.0}),
    ];
    assert_eq!(sandbox.glyphs("out"), wanted);
    let pixels = vec![255, 255, 128, 255, 255, 128];
    assert_eq!(
        sandbox.png(A),
        Png {
            width: 3,
            height: 2,
            color: ColorType::Grayscale,
            pixels
        }
    );
}

#[test]
fn an_offset_moves_the_ink_and_the_bounds() {
    let sandbox = Sandbox::new();
    sandbox.ok("render shapes.ttf --size 10 --chars A --offset -0.5,0.25 --out out");
    let entry = &sandbox.glyphs("out")[0];
    assert_eq!((&entry["x"], &entry["y"]), (&json!(0), &json!(-2)));
    assert_eq!(
        sandbox.png(A).pixels,
        [96, 191, 191, 128, 255, 255, 32, 64, 64]
    );
}

#[test]
fn mono_pixels_are_black_or_white() {
    let sandbox = Sandbox::new();
    sandbox.ok("render --mono --chars g --out out");
    let mut levels = sandbox.png("out/g00074-u0067.png").pixels;
    levels.sort_unstable();
    levels.dedup();
    assert_eq!(levels, [0, 255]);
}

#[test]
fn colours_give_rgba() {
    let sandbox = Sandbox::new();
    for (colors, solid, half) in [
        ("--color red", [255, 0, 0, 255], [255, 0, 0, 128]),
        (
            "--color #f00 --background #0000ff",
            [255, 0, 0, 255],
            [128, 0, 127, 255],
        ),
        ("--background black", [255; 4], [128, 128, 128, 255]),
        ("--color #00ff0080", [0, 255, 0, 128], [0, 255, 0, 64]),
    ] {
        sandbox.ok(&format!(
            "render shapes.ttf --size 10 --chars A {colors} --out out"
        ));
        let picture = sandbox.png(A);
        assert_eq!(
            (picture.color, &picture.pixels[4..8], &picture.pixels[8..12]),
            (ColorType::Rgba, &solid[..], &half[..])
        );
    }
}

#[test]
fn a_broken_glyph_is_reported_and_the_others_are_written() {
    let sandbox = Sandbox::new();
    sandbox
        .run("render shapes.ttf --all --out out")
        .fails(1, &["error: shapes.ttf", "glyph 4"]);
    let glyphs = sandbox.glyphs("out");
    assert_eq!(ids(&glyphs), [0, 1, 2, 3, 4]);
    assert_eq!(glyphs[1]["chars"], json!([65, 197]));
    assert!(
        glyphs[4]["error"].is_string()
            && glyphs[4]["file"].is_null()
            && glyphs[3].get("error").is_none()
    );
    assert!(sandbox.contents("out").into_keys().eq([
        "g00001-u0041.png",
        "g00003-u0058.png",
        "glyphs.json"
    ]));
}

#[test]
fn a_range_of_ids_stops_at_the_first_that_does_not_exist() {
    let sandbox = Sandbox::new();
    sandbox
        .run("render shapes.ttf --glyphs 3,1-4000000000,9 --out out")
        .fails(1, &["glyph 5", "glyph 9"]);
    assert_eq!(ids(&sandbox.glyphs("out")), [3, 1, 2, 4, 5, 9]);
}

#[test]
fn missing_characters_share_one_warning() {
    let sandbox = Sandbox::new();
    let run = sandbox.ok("render shapes.ttf --chars 字A --unicodes U+30-39 --out out");
    let warning = "warning: shapes.ttf lacks 11 characters, left out: U+0030-0039, U+5B57 (字)";
    assert_eq!(
        run.stderr
            .lines()
            .filter(|line| line.starts_with("warning"))
            .collect::<Vec<_>>(),
        [warning]
    );
    assert_eq!(ids(&sandbox.glyphs("out")), [1]);
}

#[test]
fn threads_and_simd_levels_change_no_byte() {
    let sandbox = Sandbox::new();
    let run = |name: &str, threads: usize| {
        let options =
            format!("--simd {name} --threads {threads} --out {name} --sheet {name}/sheet.png");
        let run = sandbox.ok(&format!("render --glyphs 0-600 --size 9 {options}"));
        assert!(name == "auto" || run.stderr.ends_with(&format!("{name})\n")));
        sandbox.contents(name)
    };
    let wanted = run("auto", 1);
    for (level, threads) in SimdLevel::supported().zip(2..) {
        assert!(run(level.name(), threads) == wanted, "{level:?}");
    }
    let lacking = if SimdLevel::Neon.is_supported() {
        "avx2"
    } else {
        "neon"
    };
    sandbox
        .run(&format!("render --simd {lacking} --out out"))
        .fails(1, &["CPU lacks", lacking]);
}

#[test]
fn a_sheet_has_each_glyph_and_marks_a_broken_one_in_red() {
    let sandbox = Sandbox::new();
    let count = |color: [u8; 4]| {
        sandbox
            .png("sheet.png")
            .pixels
            .chunks(4)
            .filter(|pixel| *pixel == color)
            .count()
    };
    let has_red = || {
        sandbox
            .png("sheet.png")
            .pixels
            .chunks(4)
            .any(|pixel| pixel[0] > pixel[1].saturating_add(100))
    };

    sandbox.ok("render shapes.ttf --size 100 --chars AX --color blue --sheet sheet.png");
    assert_eq!(
        (count([0, 0, 255, 255]), has_red()),
        (25 * 20 + 5 * 10 * 10, false)
    );

    sandbox
        .run("render shapes.ttf --size 100 --chars A! --sheet sheet.png")
        .fails(1, &["glyph 4"]);
    assert_eq!((count([0, 0, 0, 255]), has_red()), (25 * 20, true));
}

#[test]
fn a_sheet_that_no_viewer_could_open_is_refused() {
    let sandbox = Sandbox::new();
    sandbox
        .run("render --offset 0,1000000 --sheet sheet.png")
        .fails(1, &["too large", "fewer glyphs"]);
    assert!(!sandbox.path("sheet.png").exists());
}
