use inkspan::atlas::{Atlas, Baker, Format};
use inkspan::{ErrorKind, PixelFormat, Style};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::{Glyph, Table};
use serde_json::{Value, json};

use crate::{bake, blocks, try_bake};

/// A and the space on a page of 8 × 6, in a font called `name` in which AA kerns by -0.7 pixels.
fn small(format: Format, name: &str, style: Style) -> Atlas {
    let name: Vec<u16> = name.encode_utf16().collect();
    let names = Table::new()
        .u16s([0, 1, 18, 3, 1, 0x409, 1, 2 * name.len() as u16, 0])
        .u16s(name);
    let kern = Table::new()
        .u16s([0, 1, 0, 20, 1, 1, 6, 0, 0])
        .i16s([1, 1, -70]);
    let font = blocks().table(b"name", names).table(b"kern", kern).font();
    let size = if style == Style::new() {
        (8, 6)
    } else {
        (32, 32)
    };
    try_bake(
        Baker::new()
            .format(format)
            .page_size(size.0, size.1)
            .padding([0, 0, 1, 1]),
        &font,
        10.0,
        style,
        "A ",
    )
    .unwrap()
}

fn text(atlas: &Atlas) -> String {
    String::from_utf8(atlas.descriptor("f").unwrap()).unwrap()
}

fn parsed(atlas: &Atlas) -> Value {
    serde_json::from_str(&text(atlas)).unwrap()
}

#[test]
fn bmfont_text() {
    let expected = "\
info face=\"Blocks\" size=10 bold=0 italic=0 charset=\"\" unicode=1 stretchH=100 smooth=1 aa=1 padding=0,0,1,1 spacing=1,1 outline=0
common lineHeight=10 base=8 scaleW=8 scaleH=6 pages=1 packed=0 alphaChnl=0 redChnl=4 greenChnl=4 blueChnl=4
page id=0 file=\"f_0.png\"
chars count=2
char id=32 x=7 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=3 page=0 chnl=15
char id=65 x=0 y=0 width=4 height=3 xoffset=0 yoffset=6 xadvance=4 page=0 chnl=15
kernings count=1
kerning first=65 second=65 amount=-1
";
    assert_eq!(text(&small(Format::Text, "Blocks", Style::new())), expected);
    assert!(!text(&bake(Baker::new(), &blocks().font(), 10.0, "A")).contains("kerning"));
}

#[test]
fn bmfont_binary() {
    let expected: [&[u8]; 8] = [
        b"BMF\x03",
        &[
            1, 17, 0, 0, 0, 10, 0, 0xC3, 0, 100, 0, 1, 0, 0, 1, 1, 1, 1, 0, b'B', b'l', 0,
        ],
        &[2, 15, 0, 0, 0, 10, 0, 8, 0, 8, 0, 6, 0, 1, 0, 0, 0, 4, 4, 4],
        b"\x03\x08\0\0\0f_0.png\0",
        &[4, 40, 0, 0, 0],
        &[32, 0, 0, 0, 7, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 3, 0, 0, 15],
        &[65, 0, 0, 0, 0, 0, 0, 0, 4, 0, 3, 0, 0, 0, 6, 0, 4, 0, 0, 15],
        &[5, 10, 0, 0, 0, 65, 0, 0, 0, 65, 0, 0, 0, 0xFF, 0xFF],
    ];
    assert_eq!(
        small(Format::Binary, "Bl", Style::new())
            .descriptor("f")
            .unwrap(),
        expected.concat()
    );

    let spaced = |advance| {
        let font = blocks()
            .glyph(Glyph::empty().advance(advance))
            .map(' ', 4)
            .font();
        bake(Baker::new().format(Format::Binary), &font, 1000.0, "").descriptor("f")
    };
    assert!(spaced(32_767).is_ok());
    refused(
        spaced(32_768),
        ErrorKind::LimitExceeded,
        "xadvance=32768 does not fit",
    );
}

#[test]
fn bmfont_xml_and_json() {
    let xml = text(&small(Format::Xml, "Blocks", Style::new()));
    assert!(xml.contains(
        r#"<char id="65" x="0" y="0" width="4" height="3" xoffset="0" yoffset="6" xadvance="4""#
    ));
    assert!(
        xml.ends_with(
            "<kerning first=\"65\" second=\"65\" amount=\"-1\"/>\n  </kernings>\n</font>\n"
        ),
        "{xml}"
    );
    let font = parsed(&small(Format::Json, "Blocks", Style::new()));
    assert_eq!(
        (&font["pages"], &font["info"]["padding"]),
        (&json!(["f_0.png"]), &json!([0, 0, 1, 1]))
    );
    assert_eq!(
        font["kernings"],
        json!([{"first": 65, "second": 65, "amount": -1}])
    );

    let field = parsed(&small(
        Format::Json,
        "",
        Style::new()
            .format(PixelFormat::Distance)
            .distance_range(4.0),
    ));
    assert_eq!(
        field["distanceField"],
        json!({"fieldType": "sdf", "distanceRange": 4})
    );
    let colored = parsed(&small(
        Format::Json,
        "",
        Style::new().format(PixelFormat::Rgba).border(2.0),
    ));
    assert_eq!(
        (&colored["info"]["outline"], &colored["common"]["redChnl"]),
        (&json!(2), &json!(0))
    );
}

#[test]
fn msdf_quads_run_through_the_centres_of_the_padding() {
    let up = parsed(&small(Format::MsdfJson, "Blocks", Style::new()));
    assert_eq!(
        up["atlas"],
        json!({"type": "softmask", "size": 10, "width": 8, "height": 6, "yOrigin": "bottom"})
    );
    assert_eq!(
        (&up["metrics"]["ascender"], &up["metrics"]["descender"]),
        (&json!(0.8), &json!(-0.2))
    );
    assert_eq!(up["glyphs"][0], json!({"unicode": 32, "advance": 0.25}));
    assert_eq!(
        up["glyphs"][1]["planeBounds"],
        json!({"left": 0.05, "bottom": -0.05, "right": 0.45, "top": 0.25})
    );
    assert_eq!(
        up["glyphs"][1]["atlasBounds"],
        json!({"left": 0.5, "bottom": 2.5, "right": 4.5, "top": 5.5})
    );
    assert!((up["kerning"][0]["advance"].as_f64().unwrap() + 0.07).abs() < 1e-6);

    let down = parsed(&small(Format::MsdfJsonYDown, "Blocks", Style::new()));
    assert_eq!(
        (&down["atlas"]["yOrigin"], &down["metrics"]["ascender"]),
        (&json!("top"), &json!(-0.8))
    );
    assert_eq!(
        down["glyphs"][1]["planeBounds"],
        json!({"left": 0.05, "bottom": 0.05, "right": 0.45, "top": -0.25})
    );
    assert_eq!(
        down["glyphs"][1]["atlasBounds"],
        json!({"left": 0.5, "bottom": 3.5, "right": 4.5, "top": 0.5})
    );

    let field = parsed(&small(
        Format::MsdfJson,
        "",
        Style::new().format(PixelFormat::Distance),
    ));
    assert_eq!(
        (&field["atlas"]["type"], &field["atlas"]["distanceRange"]),
        (&json!("sdf"), &json!(8))
    );
    let nothing = bake(
        Baker::new().format(Format::MsdfJson),
        &blocks().font(),
        0.0,
        "A",
    );
    assert_eq!(
        parsed(&nothing)["glyphs"],
        json!([{"unicode": 65, "advance": 0}])
    );
}

#[test]
fn names_stay_text() {
    let name = "a\"b\\ c=<&>\nchar id=1\0\u{FFFF}é";
    let written = |format| small(format, name, Style::new());
    assert!(
        text(&written(Format::Text)).starts_with("info face=\"a_b_ c_<&> char id_1  é\" size=10 ")
    );
    assert!(
        text(&written(Format::Xml)).contains("face=\"a&quot;b\\ c=&lt;&amp;&gt; char id=1  é\" ")
    );
    assert_eq!(
        parsed(&written(Format::Json))["info"]["face"],
        "a\"b\\ c=<&> char id=1  é"
    );
    assert_eq!(
        parsed(&written(Format::MsdfJson))["name"],
        "a\"b\\ c=<&> char id=1  é"
    );
    let long = text(&small(Format::Text, &"字".repeat(500), Style::new()));
    assert!(long.lines().all(|line| line.len() < 255));

    refused(
        written(Format::Text).descriptor("a\"b"),
        ErrorKind::InvalidArgument,
        "cannot name a page",
    );
    refused(
        written(Format::Json).descriptor("a\nb"),
        ErrorKind::InvalidArgument,
        "cannot name a page",
    );
}
