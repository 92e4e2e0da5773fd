//! Files as people have them: web fonts, collections, picture fonts, and files that are no font.

use inkspan::{ErrorKind, Font, GlyphId, Renderer};
use inkspan_decode::limits::UNPACKED_BYTES;
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::{FontBuilder, Glyph, Table, web};
use inkspan_tests::sheets;

#[track_caller]
fn assert_refused(file: impl Into<Vec<u8>>, kind: ErrorKind, words: &str) {
    refused(Font::new(file.into()), kind, words);
}

#[test]
fn web_fonts_unpack_to_the_same_tables_even_with_bytes_after_them() {
    let font = sheets::serif();
    for packed in [web::woff(&font), web::woff2(&font)] {
        for file in [packed.clone(), [&packed[..], b"\r\n"].concat()] {
            let unpacked = Font::new(file).unwrap();
            assert_eq!(unpacked.tables().count(), font.tables().count());
            // Unpacking works out the checksum in `head` anew.
            for table in font.tables() {
                let start = if table.tag().to_bytes() == *b"head" {
                    12
                } else {
                    0
                };
                assert!(
                    unpacked.table(table.tag()).unwrap()[start..] == table.data()[start..],
                    "{table:?}"
                );
            }
        }
    }
}

#[test]
fn a_web_font_that_is_cut_or_damaged_says_so() {
    // The last table is one that compresses.
    let font = FontBuilder::new().table(b"zzzz", [0; 200]).font();
    for (mut file, name) in [
        (web::woff(&font), "WOFF font is damaged"),
        (web::woff2(&font), "WOFF2 font is damaged"),
    ] {
        for length in 4..file.len() {
            assert_refused(
                &file[..length],
                ErrorKind::Malformed,
                "the file ends inside",
            );
        }
        let packed = file.len() - 12;
        file[packed..].fill(0x55);
        assert_refused(file, ErrorKind::Malformed, name);
    }
}

#[test]
fn the_unpacked_size_is_refused_before_it_is_allocated() {
    let header = |signature, size| {
        Table::new()
            .bytes(signature)
            .u32s([0x1_0000, size])
            .u16s([1, 0])
            .u32(100)
    };
    let woff = |claim| {
        header(b"wOFF", 68)
            .bytes([0; 24])
            .bytes(b"head")
            .u32s([64, 4, claim, 0, 0])
            .build()
    };
    let woff2 = |claim| {
        header(b"wOF2", 53)
            .bytes([0; 28])
            .u8(1)
            .bytes(web::base_128(claim))
            .build()
    };
    let most = UNPACKED_BYTES.most as u32;
    for (at_limit, over) in [(woff(most), woff(most + 1)), (woff2(most), woff2(most + 1))] {
        assert_refused(at_limit, ErrorKind::Malformed, "cannot be unpacked");
        let refuse = || {
            assert_refused(
                &over[..],
                ErrorKind::LimitExceeded,
                "bytes in an unpacked web font",
            )
        };
        assert!(allocation_counter::measure(refuse).bytes_max < 4096);
    }
}

#[test]
fn transformed_metrics_count_at_their_largest_whatever_size_they_state() {
    let woff2 = |count: u16| {
        let header = Table::new()
            .bytes(b"wOF2")
            .u32s([0x1_0000, 48 + 3 * u32::from(count)])
            .u16s([count, 0]);
        header
            .bytes([0; 32])
            .bytes([0x43, 4, 3].repeat(count.into()))
            .build()
    };
    assert_refused(woff2(512), ErrorKind::Malformed, "cannot be unpacked");
    assert_refused(
        woff2(513),
        ErrorKind::LimitExceeded,
        "bytes in an unpacked web font",
    );
}

#[test]
fn faces_of_a_collection_share_its_bytes() {
    let faces = [1000, 2048].map(|units| FontBuilder::new().units_per_em(units));
    let first = Font::new(FontBuilder::collection(&faces)).unwrap();
    let second = first.sibling(1).unwrap();
    assert_eq!(
        (second.index(), second.face_count(), second.units_per_em()),
        (1, 2, 2048)
    );
    assert!(std::ptr::eq(first.data(), second.data()));
    assert_eq!(first.sibling(2).unwrap_err().kind(), ErrorKind::NoSuchFace);
}

#[test]
fn a_woff2_may_pack_better_than_100_to_1() {
    let font = FontBuilder::postscript(1)
        .table(b"zero", vec![0; 1 << 20])
        .font();
    let mut packed = web::woff2(&font);
    assert!(font.data().len() > 1000 * packed.len());
    for private_data in [&b""[..], b"mine"] {
        if !private_data.is_empty() {
            let offset = packed.len() as u32;
            packed.extend(private_data);
            packed[8..12].copy_from_slice(&(offset + 4).to_be_bytes());
            packed[40..48].copy_from_slice(&Table::new().u32s([offset, 4]).build());
        }
        let unpacked = Font::new(packed.clone()).unwrap();
        assert_eq!(
            unpacked.table(inkspan::Tag::new(b"zero")).unwrap().len(),
            1 << 20
        );
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let eot = [&[0x50; 34][..], b"LP"].concat();
    let fonts: [(&[u8], &str); 5] = [
        (b"%!PS-AdobeFont-1.0: Serif", "Type 1"),
        (b"\x80\x01\x10\x00\x00\x00%!PS-AdobeFont", "Type 1"),
        (b"STARTFONT 2.1", "BDF"),
        (b"\x01fcp\x08\0\0\0", "PCF"),
        (&eot, "EOT"),
    ];
    fonts
        .into_iter()
        .for_each(|(file, words)| assert_refused(file, ErrorKind::Unsupported, words));
    let others: [(&[u8], &str); 8] = [
        (b"", "the file is empty"),
        (b"PK\x03\x04\x14\0", "ZIP archive"),
        (b"\x1F\x8B\x08", "gzip"),
        (b"\x89PNG\r\n", "PNG image"),
        (b"\xEF\xBB\xBF\n\n<!DOCTYPE HTML>", "HTML page"),
        (b"<?xml version='1.0'?><ttFont>", "TTX"),
        (
            b"version https://git-lfs.github.com/spec/v1",
            "Git LFS pointer",
        ),
        (b"Dear reader", "not a TrueType or OpenType font"),
    ];
    others
        .into_iter()
        .for_each(|(file, words)| assert_refused(file, ErrorKind::NotAFont, words));
}

/// Glyphs 1 and 2 have no outline, and 3 has one. Asserts that only 1 exists as a picture alone.
#[track_caller]
fn assert_one_picture(add_tables: impl Fn(FontBuilder) -> FontBuilder) {
    let outlined = FontBuilder::new().glyphs([
        Glyph::empty(),
        Glyph::empty(),
        Glyph::rectangle(0, 0, 500, 500),
    ]);
    let answers = |builder: FontBuilder| {
        let (strike, mut renderer) = (
            add_tables(builder).font().strike(16.0).build().unwrap(),
            Renderer::new(),
        );
        [1, 2, 3].map(|id| {
            renderer
                .render(&strike, GlyphId::new(id))
                .map(|image| image.is_empty())
                .map_err(|error| error.kind())
        })
    };
    let stubs = outlined.clone().table(b"glyf", []).table(b"loca", [0, 0]);
    assert_eq!(answers(stubs)[..2], [Err(ErrorKind::ColorOnly), Ok(true)]);
    assert_eq!(
        answers(outlined.clone()),
        [Err(ErrorKind::ColorOnly), Ok(true), Ok(false)]
    );
    assert_eq!(
        answers(outlined.without(b"glyf").without(b"loca"))[..2],
        [Err(ErrorKind::ColorOnly), Ok(true)]
    );
}

/// An origin, a type, and the start of a file. An entry of an unknown type counts as no picture.
const SBIX_PICTURE: [u8; 16] = *b"\0\0\0\0png \x89PNG\r\n\x1a\n";

#[test]
fn colour_glyphs_are_not_taken_for_spaces() {
    let layered = Table::new()
        .u16s([0, 2])
        .offset(4, Table::new().u16s([1, 0, 1, 3, 0, 1]))
        .u32(0)
        .u16(0);
    let paints = Table::new().u32(2).u16(1).u32(0).u16(3).u32(0);
    let painted = Table::new()
        .u16s([1, 0])
        .u32s([0, 0])
        .u16(0)
        .offset(4, paints);
    let svg = Table::new().u16(0).offset(
        4,
        Table::new().u16s([2, 1, 1, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0]),
    );
    let strike = Table::new().u16s([16, 72]).u32s([24, 24, 40, 40, 56]);
    let sbix = Table::new()
        .u16s([1, 1])
        .u32(1)
        .offset(4, strike.bytes([SBIX_PICTURE; 2].concat()));
    for (tag, table) in [
        (b"COLR", layered),
        (b"COLR", painted),
        (b"SVG ", svg),
        (b"sbix", sbix),
    ] {
        assert_one_picture(|builder| builder.table(tag, table.clone()));
    }
}

#[test]
fn pictures_are_looked_for_in_256_strikes() {
    let is_found_in_strike = |number: u32| {
        let (blank, pictured) = (8 + 4 * number, 8 + 4 * number + 16);
        let offsets = (1..=number).map(|strike| if strike == number { pictured } else { blank });
        let strikes = Table::new()
            .u16s([16, 72])
            .u32s([16; 3])
            .u16s([16, 72])
            .u32s([16, 16, 32])
            .bytes(SBIX_PICTURE);
        let sbix = Table::new()
            .u16s([1, 1])
            .u32(number)
            .u32s(offsets)
            .bytes(strikes);
        let font = FontBuilder::new()
            .glyph(Glyph::empty())
            .table(b"sbix", sbix)
            .font();
        Renderer::new()
            .render(&font.strike(16.0).build().unwrap(), GlyphId::new(1))
            .is_err()
    };
    assert_eq!([256, 257].map(is_found_in_strike), [true, false]);
}

#[test]
fn bitmap_glyphs_are_not_taken_for_spaces_unless_they_are_blank() {
    // Glyphs 1 to 3, each with five bytes of metrics and one of pixels.
    let images = Table::new()
        .u32(0x2_0000)
        .bytes([[1; 6], [1, 1, 1, 1, 1, 0], [1; 6]].concat());
    let header = |format| Table::new().u16s([format, 1]).u32(4);
    for range in [
        header(1).u32s([0, 6, 12, 18]),
        header(2).u32(6).bytes([0; 8]),
        header(3).u16s([0, 6, 12, 18]),
        header(4).u32(3).u16s([1, 0, 2, 6, 3, 12, 0, 18]),
        header(5).u32(6).bytes([0; 8]).u32(3).u16s([1, 2, 3]),
    ] {
        let ranges = Table::new().u16s([1, 3]).offset(4, range);
        let places = Table::new()
            .u32s([0x2_0000, 1])
            .offset(4, ranges)
            .u32s([0, 1])
            .bytes([0; 36]);
        for (places_tag, images_tag) in [(b"EBLC", b"EBDT"), (b"CBLC", b"CBDT"), (b"bloc", b"bdat")]
        {
            assert_one_picture(|builder| {
                builder
                    .table(places_tag, places.clone())
                    .table(images_tag, images.clone())
            });
        }
    }
}
