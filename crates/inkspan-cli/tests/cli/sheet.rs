//! Contact sheets.

use inkspan_tests::fonts::{FontBuilder, Glyph};

use crate::sandbox::{Png, Sandbox};

const BLUE: [u8; 4] = [0, 0, 255, 255];

fn blue_pixels(page: &Png) -> usize {
    page.pixels.chunks(4).filter(|pixel| *pixel == BLUE).count()
}

/// Forty squares of 10 pixels at 100 px, and then `last`.
fn squares(last: Glyph) -> Vec<u8> {
    let square = Glyph::rectangle(0, 0, 100, 100);
    FontBuilder::new()
        .glyphs(vec![square; 40])
        .glyph(last)
        .build()
}

fn sheet(sandbox: &Sandbox, options: &str) -> Png {
    sandbox.ok(&format!(
        "render f.ttf --all --color blue --title= --sheet s.png {options}"
    ));
    sandbox.png("s.png")
}

#[test]
fn one_wide_glyph_is_drawn_whole_and_widens_no_other_cell() {
    let sandbox = Sandbox::new();
    sandbox.write("f.ttf", squares(Glyph::empty()));
    let plain = sheet(&sandbox, "--size 100");
    sandbox.write("f.ttf", squares(Glyph::rectangle(0, 0, 3000, 100)));
    let wide = sheet(&sandbox, "--size 100");
    assert_eq!(blue_pixels(&wide), 40 * 100 + 300 * 10);
    assert_eq!(wide.width, plain.width);
}

#[test]
fn pages_share_out_the_glyphs() {
    let sandbox = Sandbox::new();
    sandbox.write("f.ttf", squares(Glyph::empty()));
    sheet(&sandbox, "--size 100 --columns 4 --rows 4");
    let counts = ["s.png", "s-2.png", "s-3.png"].map(|name| blue_pixels(&sandbox.png(name)) / 100);
    assert_eq!(counts, [15, 16, 9]);

    let run = sandbox.run("render f.ttf --all --columns 6 --rows 4 --sheet s.png");
    run.fails(0, &["1 more page", "s-3.png is left from before"]);
    let piped =
        sandbox.ok("render f.ttf --all --size 100 --color blue --title= --rows 1 --sheet -");
    sandbox.write("piped.png", piped.stdout);
    assert_eq!(blue_pixels(&sandbox.png("piped.png")), 40 * 100);
}

#[test]
fn small_sizes_are_enlarged_without_blur() {
    let sandbox = Sandbox::new();
    sandbox.write("f.ttf", squares(Glyph::empty()));
    for (options, side) in [("", 3), ("--zoom 1", 1), ("--zoom 8", 8)] {
        let page = sheet(&sandbox, &format!("--size 10 {options}"));
        assert_eq!(blue_pixels(&page), 40 * side * side, "{options}");
    }
}

#[test]
fn labels_and_the_title_take_room_only_if_they_are_wanted() {
    let sandbox = Sandbox::new();
    sandbox.write("f.ttf", squares(Glyph::empty()));
    let heights = ["--labels none", "", "--title Squares", "--labels id,name"]
        .map(|options| sheet(&sandbox, &format!("--columns 8 {options}")).height);
    assert!(heights.is_sorted_by(|a, b| a < b), "{heights:?}");
    sandbox
        .run("render --out out --zoom 2")
        .fails(2, &["--sheet"]);
}
