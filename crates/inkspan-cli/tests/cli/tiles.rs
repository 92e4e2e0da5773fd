//! `inkspan tiles`, and what `render` and `atlas` share with it: icons by name and `--name`.

use std::fs;

use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use inkspan_tests::fonts::{FontBuilder, Table};
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, shapes};

fn tiles(sandbox: &Sandbox, manifest: &str) -> Vec<Value> {
    let list: Value = serde_json::from_slice(&sandbox.read(manifest)).unwrap();
    list["tiles"].as_array().unwrap().clone()
}

fn each(entries: &[Value], field: &str) -> Value {
    entries.iter().map(|entry| entry[field].clone()).collect()
}

/// Returns the header of an array, and its bytes.
fn array(sandbox: &Sandbox, name: &str) -> (String, Vec<u8>) {
    let file = sandbox.read(name);
    assert!(file.starts_with(b"\x93NUMPY\x01\x00"));
    let start = 10 + usize::from(u16::from_le_bytes([file[8], file[9]]));
    assert_eq!((start % 64, file[start - 1]), (0, b'\n'));
    (
        String::from_utf8(file[10..start].to_vec()).unwrap(),
        file[start..].to_vec(),
    )
}

/// [`shapes`], in which the glyph of A is called `../con` and that of X `home`.
fn named() -> FontBuilder {
    let post = Table::new()
        .u32(0x2_0000)
        .bytes([0; 28])
        .u16s([5, 0, 258, 3, 259, 4]);
    shapes().table(b"post", post.u8(6).bytes("../con").u8(4).bytes("home"))
}

#[test]
fn the_manifest_and_the_array_have_every_tile_in_order() {
    let sandbox = Sandbox::new();
    let command =
        "tiles shapes.ttf --unicodes 58,20,42,41,21 --tile 8x5 --padding 1 --out t --npy t.npy";
    sandbox.run(command).fails(
        1,
        &[
            "warning: shapes.ttf lacks U+0042",
            "error: shapes.ttf: glyph 4",
        ],
    );
    let entries = tiles(&sandbox, "t/tiles.json");
    assert_eq!(
        each(&entries, "status"),
        json!(["ok", "blank", "missing", "ok", "error"])
    );
    let first = json!({"font": "shapes.ttf", "char": 88, "glyph": 3, "tile": [8, 5], "status": "ok",
        "file": "shapes-8x5-0058.png", "size": 10.0, "pen": [2.5, 4.0]});
    assert_eq!(entries[0], first);
    assert_eq!(sandbox.contents("t").len(), 3);

    let (header, bytes) = array(&sandbox, "t.npy");
    assert!(
        header.starts_with("{'descr': '|u1', 'fortran_order': False, 'shape': (1, 5, 5, 8), }")
    );
    let pixels = |entry: &Value| match entry["file"].as_str() {
        Some(file) => sandbox.png(&format!("t/{file}")).pixels,
        None => vec![0; 40],
    };
    assert_eq!(bytes, entries.iter().flat_map(pixels).collect::<Vec<u8>>());
    sandbox.run(&format!("{command} --invert")).fails(1, &[]);
    assert!(
        array(&sandbox, "t.npy")
            .1
            .iter()
            .zip(&bytes)
            .all(|(a, b)| *a == 255 - b)
    );
}

#[test]
fn a_broken_font_in_a_folder_is_reported_and_the_others_are_drawn() {
    let sandbox = Sandbox::new();
    for folder in ["fonts/a", "fonts/c"] {
        fs::create_dir_all(sandbox.path(folder)).unwrap();
        sandbox.write(&format!("{folder}/Regular.TTF"), shapes().build());
    }
    for name in ["b.otf", "._hidden.ttf", "OFL.txt"] {
        sandbox.write(&format!("fonts/{name}"), "<html>");
    }
    let run = sandbox.run("tiles fonts --chars A --tile 4 --out t --npy t.npy");
    run.fails(1, &["b.otf: this is an HTML page"]);
    let files = json!(["Regular-4-0041.png", null, "Regular~2-4-0041.png"]);
    assert_eq!(each(&tiles(&sandbox, "t/tiles.json"), "file"), files);
    let (_, bytes) = array(&sandbox, "t.npy");
    assert_eq!((&bytes[..16], &bytes[16..32]), (&bytes[32..], &[0; 16][..]));
    sandbox
        .run("tiles t --tile 4 --npy t.npy")
        .fails(1, &["no font in this folder"]);
}

#[test]
fn threads_change_neither_bytes_nor_names() {
    let sandbox = Sandbox::new();
    let fonts = "shapes.ttf ".repeat(20);
    for threads in [1, 3] {
        sandbox.ok(&format!(
            "tiles {fonts} --chars AXÅ --tile 6,7 --name same --threads {threads} --out t{threads}"
        ));
    }
    assert_eq!(sandbox.contents("t1").len(), 121);
    assert_eq!(sandbox.contents("t1"), sandbox.contents("t3"));
}

#[test]
fn one_run_draws_several_sizes_and_weights() {
    let sandbox = Sandbox::new();
    let wider = glyph_variations(
        &[],
        &[Tuple::new(&[1.0], &[(0, 0), (300, 0)]).points(&[0, 2])],
    );
    let font = shapes()
        .table(
            b"fvar",
            fvar(
                &[(b"wght", 400.0, 400.0, 700.0)],
                &[&[400.0], &[500.0], &[700.0]],
            ),
        )
        .table(b"gvar", gvar(1, &[], [wider]));
    sandbox.write("variable.ttf", font.build());
    let both = "tiles variable.ttf shapes.ttf --chars A";
    sandbox.ok(&format!(
        "{both} --weights 400,900 --tile 8,9 --npy {{size}}.npy --manifest t.json"
    ));
    let weights = json!(["400", "700", null, "400", "700", null]);
    assert_eq!(each(&tiles(&sandbox, "t.json"), "instance"), weights);
    assert!(array(&sandbox, "9.npy").0.contains("(3, 1, 9, 9)"));
    let (_, bytes) = array(&sandbox, "8.npy");
    assert!(bytes[..64] == bytes[128..] && bytes[..64] != bytes[64..128]);
    sandbox.ok(&format!("{both} --all-instances --tile 8 --npy all.npy"));
    assert_eq!(array(&sandbox, "all.npy").1[128..], bytes[64..]);
}

#[test]
fn clipped_tiles_and_colours() {
    let sandbox = Sandbox::new();
    let run = sandbox.ok(
        "tiles shapes.ttf --chars X --tile 4 --fit em --size 20 --color teal --out t --npy t.npy",
    );
    assert!(
        run.stderr
            .contains("warning: ink was cut off on 1 tile: U+0058 (X);")
    );
    assert_eq!(tiles(&sandbox, "t/tiles.json")[0]["status"], "clipped");
    let png = sandbox.png("t/shapes-4-0058.png");
    assert!(
        png.pixels
            .chunks(4)
            .all(|pixel| pixel[..3] == [0, 128, 128])
    );
    assert!(array(&sandbox, "t.npy").0.contains("(1, 1, 4, 4, 4)"));
}

#[test]
fn a_family_in_place_of_a_file_gets_advice() {
    let sandbox = Sandbox::new();
    for command in ["tiles --tile 8", "render"] {
        sandbox
            .run(&format!("{command} Lobster --out t"))
            .fails(1, &["Lobster: there is no such file", "use --family"]);
    }
}

#[test]
fn an_emoji_that_is_split_gets_one_warning() {
    let sandbox = Sandbox::new();
    let warnings = |command: &str, text: &str| {
        let run = sandbox.ok(&format!("{command} shapes.ttf --chars X{text} --out t"));
        run.stderr.matches("which are drawn apart").count()
    };
    for command in ["tiles --tile 8", "render"] {
        for sequence in ["👍🏽", "🇫🇷", "👩\u{200D}🚀", "1\u{FE0F}\u{20E3}"] {
            assert_eq!(warnings(command, sequence), 1, "{command} {sequence}");
        }
        assert_eq!(warnings(command, "👍❤\u{FE0F}e\u{301}"), 0, "{command}");
    }
}

#[test]
fn a_glyph_must_fit_the_memory() {
    let sandbox = Sandbox::new();
    let command = "tiles shapes.ttf --chars X --tile 1000 --npy t.npy --max-memory";
    sandbox
        .run(&format!("{command} 1"))
        .fails(1, &["--max-memory raises it"]);
    sandbox.ok(&format!("{command} 8"));
}

#[test]
fn a_glyph_that_overhangs_its_tile_must_fit_the_memory() {
    let sandbox = Sandbox::new();
    let command = "tiles shapes.ttf --chars X --tile 8 --fit em --size 2000 --npy t.npy";
    sandbox
        .run(&format!("{command} --max-memory 1"))
        .fails(1, &["glyph 3", "--max-memory raises it"]);
    sandbox.ok(&format!("{command} --max-memory 8"));
}

#[test]
fn a_tile_must_fit_the_memory_however_small_its_glyph() {
    let sandbox = Sandbox::new();
    let command = "tiles shapes.ttf --chars X --padding 250 --npy t.npy --max-memory 1 --tile";
    sandbox
        .run(&format!("{command} 513"))
        .fails(1, &["513 × 513", "--max-memory raises it"]);
    assert!(!sandbox.path("t.npy").exists());
    sandbox.ok(&format!("{command} 512"));
}

#[test]
fn the_manifest_never_replaces_the_array() {
    let sandbox = Sandbox::new();
    for outputs in [
        "--npy a.npy --manifest ./a.npy",
        "--npy a-{size}.npy --manifest a-8.npy",
        "--npy t/tiles.json --out t",
    ] {
        sandbox
            .run(&format!("tiles --tile 8 {outputs}"))
            .fails(2, &["need a file each"]);
    }
}

#[test]
fn a_template_makes_safe_names_and_folders() {
    let sandbox = Sandbox::new();
    sandbox.write("named.ttf", named().map('a', 1).map('/', 3).build());
    // The second run finds the folders in place.
    for size in [4, 5] {
        sandbox.ok(&format!(
            "tiles named.ttf --chars Aa/ --tile {size} --name {{char}}/{{name}}-{{size}} --out t"
        ));
        let files = [
            format!("A_/_.._con-{size}.png"),
            format!("a/_.._con-{size}.png"),
            format!("U+002F/home-{size}.png"),
        ];
        assert_eq!(each(&tiles(&sandbox, "t/tiles.json"), "file"), json!(files));
        assert_eq!(sandbox.png(&format!("t/{}", files[2])).width, size);
    }
    assert_eq!(
        (sandbox.contents("t").len(), sandbox.contents("t/a").len()),
        (4, 2)
    );
}

#[test]
fn render_takes_a_template_and_inverts() {
    let sandbox = Sandbox::new();
    sandbox.ok("render shapes.ttf --chars A --size 10 --invert --name {font}-{size}-{code}-{glyph}.png --out r");
    assert_eq!(sandbox.glyphs("r")[0]["file"], "shapes-10-0041-1.png");
    assert_eq!(sandbox.png("r/shapes-10-0041-1.png").pixels[..2], [0, 0]);
}

#[test]
fn icons_are_named_in_tiles_render_and_atlas() {
    let sandbox = Sandbox::new();
    sandbox.write("named.ttf", named().build());
    sandbox.write("icons.codepoints", "\u{FEFF}house 41\r\n");
    let icons = "named.ttf --names home,nothing --names-file icons.codepoints";
    let run = sandbox.ok(&format!("tiles {icons} --tile 8 --out t"));
    assert!(
        run.stderr
            .contains("named.ttf lacks nothing; `inkspan info")
    );
    let files = json!(["named-8-home.png", null, "named-8-house.png"]);
    assert_eq!(each(&tiles(&sandbox, "t/tiles.json"), "file"), files);

    let run = sandbox.ok(&format!("render {icons} --out r"));
    assert!(run.stderr.contains("lacks 1 name, left out: nothing"));
    assert_eq!(
        each(&sandbox.glyphs("r"), "names"),
        json!([["home"], ["house"]])
    );

    sandbox.ok(&format!("atlas {icons} --out a.fnt"));
    assert_eq!(sandbox.read("a.codepoints"), b"home 0058\nhouse 0041\n");
    assert!(
        String::from_utf8(sandbox.read("a.fnt"))
            .unwrap()
            .contains("char id=88")
    );
}

#[test]
fn a_style_sheet_names_the_icons_of_a_font_without_names() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "all.css",
        r#".fa-home{--fa:"\58"}.fa-arrow-up:before{content:"\41"}"#,
    );
    sandbox.ok("render shapes.ttf --names arrow-up --codepoints all.css --out one");
    assert_eq!(each(&sandbox.glyphs("one"), "glyph"), json!([1]));
    sandbox.ok("render shapes.ttf --names-file all.css --out all");
    assert_eq!(
        each(&sandbox.glyphs("all"), "names"),
        json!([["home"], ["arrow-up"]])
    );
}

#[test]
fn a_colour_glyph_keeps_its_colours_in_a_png_and_is_ink_in_a_grey_array() {
    let sandbox = Sandbox::new();
    // The space has one layer: the glyph of A, in red. A palette stores blue first.
    let (base, layer) = (Table::new().u16s([2, 0, 1]), Table::new().u16s([1, 0]));
    let colr = Table::new()
        .u16s([0, 1])
        .offset(4, base)
        .offset(4, layer)
        .u16(1);
    let cpal = Table::new()
        .u16s([0, 1, 1, 1])
        .offset(4, [0, 0, 255, 255])
        .u16(0);
    sandbox.write(
        "red.ttf",
        shapes().table(b"COLR", colr).table(b"CPAL", cpal).build(),
    );
    let command =
        "tiles red.ttf --unicodes 20,41 --tile 7 --padding 1 --fit glyph --out t --npy t.npy";
    sandbox.ok(command);
    assert_eq!(
        each(&tiles(&sandbox, "t/tiles.json"), "color"),
        json!([true, null])
    );
    let colors = sandbox.png("t/red-7-0020.png").pixels;
    let coverage = sandbox.png("t/red-7-0041.png").pixels;
    assert_eq!(colors[4 * 24..][..4], [255, 0, 0, 255]);
    // Its ink box comes from pixels, and so is a little less exact than that of the outline.
    let alphas = colors.chunks(4).map(|pixel| pixel[3]);
    assert!(
        alphas
            .zip(&coverage)
            .all(|(alpha, &plain)| alpha.abs_diff(plain) < 24)
    );
    assert_eq!(array(&sandbox, "t.npy").1[24], 178);
    sandbox.ok(&format!("{command} --background transparent"));
    assert!(array(&sandbox, "t.npy").0.contains("(1, 2, 7, 7, 4)"));
    sandbox
        .run(&format!("{command} --color-glyphs off"))
        .fails(1, &["only in colour"]);
}

#[test]
fn wrong_usage_is_refused_before_anything_is_written() {
    let sandbox = Sandbox::new();
    for (options, words) in [
        ("--tile 8 --padding 4 --out t", "leaves no room"),
        ("--tile 5000 --out t", "limit of 4096"),
        ("--tile 8 --size 5 --out t", "fit 'em'"),
        ("--tile 8,9 --npy t.npy", "{size}"),
        ("--tile 8 --out t.npy", "use --npy"),
        ("--tile 8 --out t --name ../{char}", "inside the folder"),
        ("--tile 8 --out t --name /tmp/{char}", "inside the folder"),
        ("--tile 8 --out t --name {letter}", "there are {font}"),
        ("--tile 8 --out t --name a:{char}", "cannot hold ':'"),
        ("--tile 8 --out t --name {char}.jpg", "must not end in .jpg"),
    ] {
        sandbox.run(&format!("tiles {options}")).fails(2, &[words]);
    }
    assert_eq!(sandbox.contents(".").len(), 1);
}
