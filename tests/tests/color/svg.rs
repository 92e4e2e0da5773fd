//! `SVG `: coordinates, shared documents, colours, and its limits.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use inkspan::{Bitmap, Error, ErrorKind, ErrorKind::LimitExceeded};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::bitmaps::rgba_png;
use inkspan_tests::fonts::color_samples::{COLORS, FIRST, shapes, svg_font};
use inkspan_tests::fonts::colr::svg;

use crate::{BLUE, CLEAR, GREEN, RED, at, draw, first, place, strike};

/// The attributes of a rectangle that fills the left half of the em.
const LEFT: &str = r#"y="-1000" width="500" height="1000""#;

fn body(text: &str) -> Result<Bitmap, Error> {
    first(&svg_font("", text))
}

fn stored(document: &[u8]) -> Result<Bitmap, Error> {
    first(&shapes(1).table(b"SVG ", svg(&[(FIRST, FIRST, document)])))
}

#[test]
fn font_units_have_y_down_and_a_view_box_maps_to_the_em_without_clipping() {
    let plain = body(&format!(r#"<rect id="glyph6" {LEFT} fill="red"/>"#)).unwrap();
    assert_eq!(
        (place(&plain), plain.pixels()),
        ((0, -10, 5, 10), &RED.repeat(50)[..])
    );
    let boxed = svg_font(
        r#"id="glyph6" viewBox="0 10 10 10""#,
        r#"<rect width="5" height="10" fill="red"/>"#,
    );
    assert_eq!(first(&boxed).unwrap(), plain);
}

#[test]
fn a_shared_document_gives_each_glyph_only_its_own_element() {
    let text = format!(
        r##"<style>.ink {{ fill: lime }}</style><defs><rect id="half" {LEFT}/></defs>
        <g transform="scale(9)"><use id="glyph6" xlink:href="#half" class="ink"/></g>
        <use id="glyph7" href="#half" x="500" fill="blue"/>"##
    );
    let strike = strike(&svg_font("", &text), 10.0);
    let [left, right] = [FIRST, FIRST + 1].map(|glyph| draw(&strike, glyph).unwrap());
    assert_eq!(
        [
            at(&left, 4, 9),
            at(&left, 5, 9),
            at(&right, 4, 9),
            at(&right, 5, 9)
        ],
        [GREEN, CLEAR, CLEAR, BLUE]
    );
}

#[test]
fn the_palette_and_the_foreground_reach_the_document() {
    let filled = |fill: &str| {
        let font = svg_font(
            "",
            &format!(r#"<rect id="glyph6" {LEFT} style="fill:{fill}"/>"#),
        );
        let builder = strike(&font, 10.0).to_builder().palette(1).foreground(BLUE);
        at(&draw(&builder.build().unwrap(), FIRST).unwrap(), 0, 0)
    };
    let fills = [
        "currentColor",
        "var(--color1, rgb(1,2,3))",
        "var(--color9, rgb(255,0,0))",
        "var(--other, var(--color4))",
    ];
    assert_eq!(fills.map(filled), [BLUE, COLORS[4], RED, GREEN]);
}

#[test]
fn an_image_is_drawn_only_if_it_is_embedded() {
    let file = rgba_png(1, &[GREEN]);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("green.png");
    std::fs::write(&path, &file).unwrap();
    let linking = |target: String| {
        body(&format!(
            r#"<g id="glyph6"><image {LEFT} preserveAspectRatio="none" href="{target}"/></g>"#
        ))
        .unwrap()
    };
    assert!(linking(path.display().to_string()).is_empty());
    let escaped: String = file.iter().map(|byte| format!("%{byte:02X}")).collect();
    assert_eq!(
        at(&linking(format!("data:image/png,{escaped}")), 2, 5),
        GREEN
    );
}

#[test]
fn a_document_unpacks_to_at_most_32_mib() {
    let of_length = |length: usize| {
        let mut text = format!(r#"<svg id="glyph6"><rect {LEFT} fill="red"/></svg>"#).into_bytes();
        text.resize(length, b' ');
        let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
        packed.write_all(&text).unwrap();
        stored(&packed.finish().unwrap())
    };
    assert_eq!(at(&of_length(32 << 20).unwrap(), 0, 0), RED);
    refused(of_length((32 << 20) + 1), LimitExceeded, "33554432 bytes");
    let entities = format!(
        r#"<!DOCTYPE svg [<!ENTITY a "{}">]><svg>{}</svg>"#,
        "x".repeat(9000),
        "&a;".repeat(9000)
    );
    refused(stored(entities.as_bytes()), LimitExceeded, "33554432 bytes");
    refused(
        stored(b"<svg"),
        ErrorKind::Malformed,
        "SVG document is damaged",
    );
}

#[test]
fn a_document_has_at_most_a_million_nodes() {
    // The document itself, its root and the glyph are three nodes.
    let of_nodes = |count: usize| body(&format!(r#"<g id="glyph6"/>{}"#, "<g/>".repeat(count - 3)));
    assert!(of_nodes(1 << 20).is_ok());
    refused(of_nodes((1 << 20) + 1), LimitExceeded, "1048576 nodes");
}

#[test]
fn elements_nest_64_deep() {
    let nested = |depth: usize| {
        body(&format!(
            r#"<g id="glyph6">{}<rect {LEFT} fill="red"/>{}"#,
            "<g>".repeat(depth - 2),
            "</g>".repeat(depth - 1)
        ))
    };
    assert_eq!(at(&nested(64).unwrap(), 0, 0), RED);
    refused(nested(65), LimitExceeded, "64 levels");
}

#[test]
fn a_glyph_is_at_most_4_mib_however_often_it_uses_its_parts() {
    // The element counts for 64 bytes, and the names and the id for 9.
    let of_length = |length: usize| {
        body(&format!(
            r#"<g id="glyph6" a="{}"/>"#,
            "x".repeat(length - 73)
        ))
    };
    assert!(of_length(4 << 20).is_ok());
    refused(of_length((4 << 20) + 1), LimitExceeded, "4194304 bytes");
    let doubling: String = (6..31)
        .map(|id| {
            format!(
                r##"<g id="glyph{id}"><use href="#glyph{0}"/><use href="#glyph{0}"/></g>"##,
                id + 1
            )
        })
        .collect();
    refused(body(&doubling), LimitExceeded, "4194304 bytes");
}

#[test]
fn selectors_have_a_limit() {
    let nested = format!(r#"<g id="glyph6">{}{}"#, "<g>".repeat(7), "</g>".repeat(8));
    let of_parts = |parts: usize| {
        body(&format!(
            "<style>{}{{ fill: red }}</style>{nested}",
            "g ".repeat(parts)
        ))
    };
    assert!(of_parts(8).is_ok());
    refused(of_parts(9), LimitExceeded, "67108864 steps");
}

#[test]
fn css_is_at_most_64_kib() {
    let inline = |length| {
        body(&format!(
            r#"<g id="glyph6" style="{}"/>"#,
            "x".repeat(length)
        ))
    };
    let sheet = |length| {
        body(&format!(
            r#"<style>{}</style><g id="glyph6"/>"#,
            " ".repeat(length)
        ))
    };
    assert!(inline(1 << 16).is_ok() && sheet(1 << 16).is_ok());
    refused(inline((1 << 16) + 1), LimitExceeded, "67108864 steps");
    refused(sheet((1 << 16) + 1), LimitExceeded, "67108864 steps");
}

#[test]
fn a_rule_counts_for_each_of_its_selectors_however_they_are_spelt() {
    let nested = format!(r#"<g id="glyph6">{}{}"#, "<g>".repeat(7), "</g>".repeat(8));
    let copied = format!("{}g {{ {} }}", "g,".repeat(2000), "a:b;".repeat(2000));
    let disguised = format!("{}{{ fill: red }}", r#"g[a=","] "#.repeat(10));
    for sheet in [copied, disguised] {
        refused(
            body(&format!("<style>{sheet}</style>{nested}")),
            LimitExceeded,
            "67108864 steps",
        );
    }
}

#[test]
fn a_selector_has_at_most_64_parts() {
    let of_parts = |parts: usize| {
        body(&format!(
            r#"<style>{}g {{ fill: red }}</style><g id="glyph6"/>"#,
            "g+".repeat(parts - 1)
        ))
    };
    assert!(of_parts(64).is_ok());
    refused(of_parts(65), LimitExceeded, "64 parts");
}

#[test]
fn an_element_has_at_most_256_attributes_and_a_document_32_prefixes() {
    // The id is one more attribute, and `xlink` is one more prefix.
    let with = |name: &str, count: usize| {
        let attributes: String = (1..count)
            .map(|number| format!(" {name}{number}='x'"))
            .collect();
        body(&format!(r#"<g id="glyph6"{attributes}/>"#))
    };
    assert!(with("a", 256).is_ok() && with("xmlns:a", 32).is_ok());
    refused(with("a", 257), LimitExceeded, "256 attributes");
    refused(with("xmlns:a", 33), LimitExceeded, "32 namespace prefixes");
}

#[test]
fn the_elements_of_a_glyph_inherit_at_most_32_mib() {
    // 1,024 elements inherit 2¹⁵ bytes each, and one of them the extra bytes as well.
    let with_extra = |extra: &str| {
        body(&format!(
            r#"<g id="glyph6" a="{}"><g b="{extra}"><g/></g>{}</g>"#,
            "x".repeat(1 << 15),
            "<g/>".repeat(1022)
        ))
    };
    assert!(with_extra("").is_ok());
    refused(with_extra("x"), LimitExceeded, "33554432 inherited bytes");

    let large = "x".repeat(1 << 20);
    for (name, link, child) in [
        ("pattern", "fill", "<g/>"),
        ("mask", "mask", r#"<g mask="inherit"/>"#),
    ] {
        let text = format!(
            r#"<{name} id="a" b="{large}"/><g id="glyph6" {link}="url(#a)">{}</g>"#,
            child.repeat(33)
        );
        refused(body(&text), LimitExceeded, "33554432 inherited bytes");
    }
}

#[test]
fn a_link_counts_however_it_is_spelt() {
    let target = format!(r#"<g id="a" b="{}"/>"#, "x".repeat(1 << 20));
    for (sheet, link) in [
        ("", r##"<use href="#a b"/>"##),
        ("", r#"<use href="var(--none, #a)"/>"#),
        ("", r#"<g mask="url(' #a')"/>"#),
        (".c { mask: url(#a) }", r#"<g class="c"/>"#),
    ] {
        let links = link.repeat(4);
        let text = format!(r#"<style>{sheet}</style>{target}<g id="glyph6">{links}</g>"#);
        refused(body(&text), LimitExceeded, "4194304 bytes");
    }
}

#[test]
fn an_id_names_only_the_first_element_that_has_it() {
    let text = format!(
        r##"<text id="a"/><g id="glyph6"><rect id="a" {LEFT}/><use href="#a" x="500"/></g>"##
    );
    assert_eq!(place(&body(&text).unwrap()), (0, -10, 5, 10));
}

#[test]
fn comments_long_names_and_the_root_count_towards_a_glyphs_size() {
    let large = "x".repeat(4 << 20);
    let comments = format!(
        r#"<g id="a">{}</g><g id="glyph6">{}</g>"#,
        "<!---->".repeat(1 << 12),
        r##"<use href="#a"/>"##.repeat(1 << 10)
    );
    for font in [
        svg_font("", &comments),
        svg_font("", &format!(r#"<{large} id="glyph6"/>"#)),
        svg_font(&format!(r#"a="{large}""#), r#"<g id="glyph6"/>"#),
    ] {
        refused(first(&font), LimitExceeded, "4194304 bytes");
    }
}

#[test]
fn a_vast_arc_counts_for_the_curves_that_it_becomes() {
    assert!(body(r#"<path id="glyph6" d="M0 0A1e7 1e7 0 0 1 500-500V0Z"/>"#).is_ok());
    for shape in [
        r#"path d="M0 0A1e60 1e60 0 1 1 1 0""#,
        r#"path d="M0 0a1e20 1e-4 0 1 1 0 1e20""#,
        r#"circle r="1e37""#,
    ] {
        refused(
            body(&format!(r#"<{shape} id="glyph6"/>"#)),
            LimitExceeded,
            "4194304 bytes",
        );
    }
}

#[test]
fn an_embedded_image_is_at_most_2048_pixels_a_side() {
    let of_width = |width| {
        let file = rgba_png(width, &vec![RED; width as usize]);
        let escaped: String = file.iter().map(|byte| format!("%{byte:02X}")).collect();
        body(&format!(
            r#"<g id="glyph6"><image {LEFT} preserveAspectRatio="none" href="data:image/png,{escaped}"/></g>"#
        ))
    };
    assert!(of_width(2048).is_ok());
    refused(of_width(2049), LimitExceeded, "2048 pixels per side");
}

#[test]
fn costly_filters_patterns_and_dashes_are_refused_before_they_start() {
    let cases = [
        (
            r#"<filter id="a"><feTurbulence baseFrequency="0.1" numOctaves="2000000000"/></filter>"#,
            r#"filter="url(#a)""#,
        ),
        (
            r#"<pattern id="a" width="9000" height="9000"><rect width="9" height="9"/></pattern>"#,
            r#"fill="url(#a)""#,
        ),
        ("", r#"stroke="red" stroke-dasharray="0.004""#),
    ];
    for (definition, attributes) in cases {
        refused(
            body(&format!(
                r#"{definition}<rect id="glyph6" {LEFT} {attributes}/>"#
            )),
            LimitExceeded,
            "steps of painting",
        );
    }
}

#[test]
fn a_filter_counts_for_its_area_before_it_is_skewed() {
    // The larger picture is a dozen pixels tall, but its filter works on 12,000 by 12,000.
    let of_side = |side: u32| {
        body(&format!(
            r#"<filter id="a"><feFlood/></filter>
            <rect id="glyph6" width="{side}" height="{side}" filter="url(#a)"
                transform="matrix(1 0 1 0.001 0 0)"/>"#
        ))
    };
    assert!(of_side(1000).is_ok());
    refused(of_side(1_000_000), LimitExceeded, "steps of painting");
}
