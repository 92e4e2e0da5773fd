//! `info` and `chars`.

use inkspan_tests::fonts::variations::fvar;
use inkspan_tests::fonts::{FontBuilder, Table, web};
use serde_json::json;

use crate::sandbox::{Sandbox, shapes};

/// A `name` table of one text in Mac Roman.
fn one_name(id: u16, text: &str) -> Table {
    Table::new()
        .u16s([0, 1, 18, 1, 0, 0, id])
        .uint(2, text.len())
        .u16(0)
        .bytes(text)
}

#[test]
fn chars_lists_ranges_that_unicodes_takes_back() {
    let sandbox = Sandbox::new();
    let listed = sandbox.ok("chars shapes.ttf");
    assert_eq!(listed.text(), "U+0020-0021\nU+0041\nU+0058\nU+00C5\n");
    let ranges = json!({"count": 5, "ranges": [[32, 33], [65, 65], [88, 88], [197, 197]]});
    assert_eq!(sandbox.ok("chars shapes.ttf --json").json(), ranges);
    let named = sandbox.ok(&format!(
        "chars shapes.ttf --unicodes {}",
        listed.text().trim().replace('\n', ",")
    ));
    assert_eq!(named.text(), sandbox.ok("chars shapes.ttf --all").text());
}

#[test]
fn chars_gives_glyphs_or_null() {
    let sandbox = Sandbox::new();
    let expected = json!({"chars": [{"char": 65, "glyph": 1}, {"char": 19968, "glyph": null}]});
    assert_eq!(
        sandbox.ok("chars shapes.ttf --chars A一 --json").json(),
        expected
    );
    assert_eq!(
        sandbox.ok("chars shapes.ttf --chars A一 --missing").text(),
        "U+4E00 (一)\tno glyph\n"
    );
    assert_eq!(
        sandbox
            .ok("chars shapes.ttf --chars A --selector U+FE00")
            .text(),
        "U+0041 (A)\tno glyph\n"
    );
    sandbox
        .run("chars shapes.ttf --missing")
        .fails(2, &["need characters"]);
}

#[test]
fn info_describes_the_built_in_font() {
    let sandbox = Sandbox::new();
    let text = sandbox.ok("info --full --verify");
    for line in [
        "Family           DejaVu Sans",
        "ascent 1901, descent -483",
        "  achVendID                PfEd",
    ] {
        assert!(text.text().contains(line), "{line}");
    }
    let info = sandbox.ok("info --json --glyph-list --kerning").json();
    assert_eq!(
        (&info["glyph_count"], &info["outlines"]),
        (&json!(6253), &json!("glyf"))
    );
    assert_eq!(
        (
            &info["glyph_list"][36]["name"],
            &info["glyph_list"][36]["advance"]
        ),
        (&json!("A"), &json!(1401.0))
    );
    assert!(
        info["kerning"]
            .as_array()
            .unwrap()
            .contains(&json!({"left": 36, "right": 57, "amount": -131}))
    );
    let head = info["tables"]
        .as_array()
        .unwrap()
        .iter()
        .find(|table| table["tag"] == "head")
        .unwrap();
    assert_eq!(head["fields"]["unitsPerEm"], 2048);
}

#[test]
fn info_lists_faces_and_the_instances_that_can_be_asked_for() {
    let sandbox = Sandbox::new();
    let axes = fvar(&[(b"wght", 100.0, 400.0, 900.0)], &[&[700.0]]);
    let variable = shapes()
        .table(b"fvar", axes)
        .table(b"name", one_name(300, "Bold"));
    sandbox.write(
        "both.ttc",
        FontBuilder::collection(&[shapes().table(b"name", one_name(1, "First")), variable]),
    );
    let info = sandbox.ok("info both.ttc --index 1 --json").json();
    assert_eq!(
        info["faces"][0],
        json!({"index": 0, "family": "First", "style": null})
    );
    assert_eq!(info["axes"][0]["max"], 900.0);
    assert_eq!(
        info["instances"],
        json!([{"name": "Bold", "postscript_name": null, "values": {"wght": 700.0}}])
    );
    sandbox.ok("outline both.ttc --index 1 --chars A --instance bold");
    sandbox
        .run("outline both.ttc --index 1 --instance Thin")
        .fails(1, &["both.ttc", "'Thin'; it has Bold"]);
}

#[test]
fn info_writes_a_table_of_a_web_font() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "web.ttf",
        web::woff2(&shapes().table(b"cvt ", [0, 10, 255]).font()),
    );
    assert_eq!(sandbox.ok("info web.ttf --table cvt").stdout, [0, 10, 255]);
    sandbox
        .run("info web.ttf --table GPOS")
        .fails(1, &["web.ttf", "no table 'GPOS'", "cmap"]);
}

#[test]
fn a_wrong_checksum_fails_only_on_request() {
    let sandbox = Sandbox::new();
    let mut bytes = shapes().table(b"zzzz", [0; 4]).build();
    *bytes.last_mut().unwrap() = 1;
    sandbox.write("changed.ttf", bytes);
    sandbox.ok("info changed.ttf");
    sandbox
        .run("info changed.ttf --verify")
        .fails(1, &["changed.ttf", "wrong in 1 table: zzzz"]);
}

#[test]
fn names_in_a_font_stay_plain_text() {
    let (sandbox, family) = (Sandbox::new(), "\"Q\" \x1B[2J\nkey=value");
    sandbox.write(
        "odd.ttf",
        shapes().table(b"name", one_name(1, family)).build(),
    );
    assert_eq!(sandbox.ok("info odd.ttf --json").json()["family"], family);
    let text = sandbox.ok("info odd.ttf --full");
    assert!(!text.text().contains('\x1B') && !text.text().contains("\nkey"));
}

#[test]
fn names_that_share_their_bytes_cannot_fill_memory() {
    let sandbox = Sandbox::new();
    let names = Table::new()
        .u16s([0, 5000, 6])
        .u16s([1, 0, 0, 9, 60_000, 0].repeat(5000));
    sandbox.write("wordy.ttf", shapes().table(b"name", names).build());
    sandbox
        .run("info wordy.ttf --json")
        .fails(1, &["wordy.ttf", "over the limit of 16 MiB"]);
}

#[test]
fn tables_that_share_their_bytes_are_not_verified_without_end() {
    let sandbox = Sandbox::new();
    for (count, words) in [
        (15, "the checksum is wrong"),
        (16, "over the limit of 16 times the file"),
    ] {
        let mut file = (0..count)
            .fold(shapes(), |font, tag| {
                font.table(&[b'A', b'A', b'A', b'A' + tag], [])
            })
            .build();
        let whole = Table::new().u32(0).uint(4, file.len()).build();
        file[12..]
            .chunks_mut(16)
            .take(count.into())
            .for_each(|record| record[8..].copy_from_slice(&whole));
        sandbox.write("shared.ttf", file);
        sandbox
            .run("info shared.ttf --verify")
            .fails(1, &["shared.ttf", words]);
    }
}

#[test]
fn a_family_is_installed_or_an_error() {
    let sandbox = Sandbox::new();
    sandbox
        .run("info --family NoSuchFamily7")
        .fails(1, &["no installed font is called 'NoSuchFamily7'"]);
    sandbox
        .run("info shapes.ttf --family Serif")
        .fails(2, &["--family"]);
}
