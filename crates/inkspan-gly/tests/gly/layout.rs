//! Pins every byte of a file against structs laid out by hand.

use inkspan_gly::{Encoding, GlyFont, Rect, Storage, Writer};

use crate::by_hand::{GlyphMeta, Structs};
use crate::{packers, pixels_in};

const XLFD: &str = "-acme-test-bold-r-normal--9-90-72-72-p-46-iso10646-1";
const BOX: Rect = Rect {
    x: -1,
    y: -2,
    width: 3,
    height: 3,
};
const MONO: [u8; 9] = [255, 255, 0, 0, 0, 255, 255, 0, 255];
const GREY: [u8; 9] = [255, 255, 17, 17, 17, 170, 34, 0, 255];

/// A space, and one picture in each storage.
fn by_hand(big_endian: bool) -> Vec<u8> {
    let mut file = Structs::new(big_endian);
    file.text(4, "gly0").ints(4, &[0x0102_0304]);

    file.ints(4, &[-1]) // xid
        .text(102, XLFD)
        .text(51, "Acme") // foundry
        .text(51, "Test Bold") // style
        .ints(4, &[0x20, 0x1F600, 5, 264]) // firstchar, lastchar, cglyphs, glyphs
        .ints(2, &[0, 9, 11, 5, 8, 3]) // unused3, nomheight, fontheight, avgstride, fontabove, fontbelow
        .ints(2, &[2, -1, -1, 2, 7, 2]) // inkhighest, inklowest, inkleftest, inkrightest, maxstride, minstride
        .ints(1, &[72, 0, 128, 0, 0, 0, 0]) // resx, unused1, weight, slant, serif, beauty, usecount
        .bits(&[(3, 0), (1, 1), (1, 0), (1, 0), (2, 1)]); // unused2, bold, italic, equiwi, encoding
    assert_eq!(file.bytes.len(), 8 + 256);

    let inkbox = [3, 3, -1, 2];
    file.glyph(GlyphMeta {
        inkbox: [0; 4],
        logiwi: 2,
        gry: 0,
        toggle: 0,
        charno: 0x20,
        data: 0,
    })
    .glyph(GlyphMeta {
        inkbox,
        logiwi: 3,
        gry: 0,
        toggle: 0,
        charno: 0x61,
        data: 364,
    })
    .glyph(GlyphMeta {
        inkbox,
        logiwi: 5,
        gry: 1,
        toggle: 0,
        charno: 0x62,
        data: 366,
    })
    .glyph(GlyphMeta {
        inkbox,
        logiwi: 6,
        gry: 0,
        toggle: 7,
        charno: 0x63,
        data: 371,
    })
    .glyph(GlyphMeta {
        inkbox,
        logiwi: 7,
        gry: 1,
        toggle: 7,
        charno: 0x1F600,
        data: 378,
    });

    file.ints(1, &[0b1100_0110, 0b1000_0000])
        .ints(1, &[0xFF, 0x11, 0x1A, 0x20, 0xF0]);
    for (val, rep) in [(1, 2), (0, 1), (0, 2), (1, 1), (1, 1), (0, 1), (1, 1)] {
        file.bits(&[(1, val), (7, rep)]);
    }
    for (val, rep) in [(15, 2), (1, 1), (1, 2), (10, 1), (2, 1), (0, 1), (15, 1)] {
        file.bits(&[(4, val), (12, rep)]);
    }
    file.bytes
}

const GLYPHS: [(char, u16, [u8; 9]); 4] = [
    ('a', 3, MONO),
    ('b', 5, GREY),
    ('c', 6, MONO),
    ('😀', 7, GREY),
];

#[test]
fn the_writer_gives_these_bytes() {
    let space = packers()[0].1.pack(' ', 2, BOX, &[0; 9]).unwrap();
    let inked = GLYPHS
        .iter()
        .zip(packers())
        .map(|((character, advance, pixels), (_, packer))| {
            packer
                .pack(*character, (*advance).into(), BOX, pixels)
                .unwrap()
        });
    let writer = Writer::new(9)
        .line(8, 3)
        .foundry("Acme")
        .family("Test")
        .style("Bold")
        .bold(true);
    assert_eq!(writer.write(inked.chain([space])).unwrap(), by_hand(false));
}

#[test]
fn both_byte_orders_are_read_at_any_alignment() {
    for (big_endian, shift) in [(false, 0), (false, 1), (true, 0), (true, 3)] {
        let bytes = [vec![0; shift], by_hand(big_endian)].concat();
        let font = GlyFont::new(&bytes[shift..]).unwrap();
        font.validate().unwrap();
        for ((character, advance, pixels), (storage, _)) in GLYPHS.into_iter().zip(packers()) {
            let glyph = font.glyph(character).unwrap();
            assert_eq!(
                (glyph.advance(), glyph.ink(), glyph.storage()),
                (advance, BOX, storage)
            );
            assert_eq!(pixels_in(glyph, BOX), pixels);
        }

        let meta = font.meta();
        assert_eq!(
            (meta.xid(), meta.xlfd(), meta.foundry(), meta.name()),
            (None, XLFD, "Acme", "Test Bold")
        );
        assert_eq!(
            (
                meta.size(),
                meta.line_height(),
                meta.ascent(),
                meta.descent()
            ),
            (9, 11, 8, 3)
        );
        assert_eq!((meta.codes(), meta.ink()), (0x20..=0x1F600, BOX));
        assert_eq!(
            (meta.advances(), meta.average_advance(), meta.resolution()),
            (2..=7, 5, 72)
        );
        assert_eq!(
            (meta.is_bold(), meta.is_italic(), meta.is_monospaced()),
            (true, false, false)
        );
        assert_eq!(
            (meta.encoding(), meta.weight()),
            (Encoding::Unicode, 128.0 / 255.0)
        );
    }
}

#[test]
fn runs_may_cross_rows_or_be_empty() {
    let glyph = GlyphMeta {
        inkbox: [2, 3, 0, 3],
        toggle: 3,
        charno: 65,
        data: 284,
        ..GlyphMeta::default()
    };
    let mut file = Structs::plain(false, 1, &[glyph]);
    file.bits(&[(1, 1), (7, 5)])
        .bits(&[(1, 1), (7, 0)])
        .bits(&[(1, 0), (7, 1)]);
    let glyph = GlyFont::new(&file.bytes).unwrap().glyph('A').unwrap();
    assert_eq!(glyph.storage(), Storage::BwToggle);
    assert_eq!(pixels_in(glyph, glyph.ink()), [255, 255, 255, 255, 255, 0]);
}

#[test]
fn characters_follow_the_encoding() {
    let glyphs = [0xE9, 0x100].map(|charno| GlyphMeta {
        charno,
        ..GlyphMeta::default()
    });
    for (encoding, found) in [(1, [true, true]), (2, [true, false]), (0, [false, false])] {
        let file = Structs::plain(true, encoding, &glyphs);
        let font = GlyFont::new(&file.bytes).unwrap();
        assert_eq!(
            ['é', 'Ā'].map(|character| font.glyph(character).is_some()),
            found
        );
        assert_eq!(font.glyph_by_code(0x100).unwrap().index(), 1);
    }
}
