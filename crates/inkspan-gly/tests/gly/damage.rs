//! Damaged files give the error that names the damage, and never a panic.

use inkspan_gly::{Canvas, Error, GlyFont};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::by_hand::{GlyphMeta, Structs};
use crate::{fixtures, packers, round_trip};

fn fault(bytes: &[u8]) -> Option<Error> {
    GlyFont::new(bytes).and_then(|font| font.validate()).err()
}

#[test]
fn every_cut_is_noticed() {
    for (_, bytes) in fixtures::VERSION_0_1 {
        let list_end = 264 + 20 * GlyFont::new(bytes).unwrap().glyph_count() as usize;
        for length in 0..bytes.len() {
            match (length, fault(&bytes[..length]).unwrap()) {
                (..4, Error::NotGly) | (4..264, Error::HeaderCutShort) => {}
                (264.., Error::GlyphListOutsideFile) if length < list_end => {}
                (_, Error::PixelsOutsideFile { .. }) if length >= list_end => {}
                unexpected => panic!("{unexpected:?}"),
            }
        }
    }
}

#[test]
fn a_damaged_header_is_named() {
    let patched = |at: usize, patch: [u8; 4]| {
        let mut bytes = Structs::plain(false, 1, &[GlyphMeta::default()]).bytes;
        bytes[at..at + 4].copy_from_slice(&patch);
        fault(&bytes)
    };
    assert_eq!(patched(0, *b"gly1"), Some(Error::NotGly));
    assert_eq!(patched(4, [2, 1, 4, 3]), Some(Error::UnknownByteOrder));
    for (at, value) in [
        (224, 2),
        (224, u32::MAX),
        (228, 8),
        (228, 265),
        (228, u32::MAX),
    ] {
        assert_eq!(
            patched(at, value.to_le_bytes()),
            Some(Error::GlyphListOutsideFile)
        );
    }
}

#[test]
fn toggles_have_to_fill_their_box_exactly() {
    let code = 65;
    for (gry, widths) in [(0, [1, 7]), (1, [4, 12])] {
        for (inkbox, rep, wanted) in [
            ([3, 2, 0, 0], 5, Some(Error::TogglesFallShort { code })),
            ([3, 2, 0, 0], 6, None),
            ([3, 2, 0, 0], 7, Some(Error::TogglesOverrun { code })),
            ([0, 2, 0, 0], 1, Some(Error::TogglesOverrun { code })),
            (
                [65535, 65535, 0, 0],
                100,
                Some(Error::TogglesFallShort { code }),
            ),
        ] {
            let mut file = Structs::plain(
                false,
                1,
                &[GlyphMeta {
                    inkbox,
                    logiwi: 0,
                    gry,
                    toggle: 1,
                    charno: 65,
                    data: 284,
                }],
            );
            file.bits(&[(widths[0], 1), (widths[1], rep)]);
            assert_eq!(fault(&file.bytes), wanted);
        }
    }
}

#[test]
fn shared_toggles_are_limited_before_any_is_read() {
    const SHARED: u64 = 1 << 18;
    let sharer = |charno| GlyphMeta {
        inkbox: [1, 1, 0, 0],
        toggle: SHARED,
        charno,
        data: 264,
        ..GlyphMeta::default()
    };
    let mut bytes = Structs::plain(false, 1, &Vec::from_iter((0..4098).map(sharer))).bytes;
    bytes.resize((4098 * SHARED - (1 << 30)) as usize, 0);
    assert_eq!(fault(&bytes), Some(Error::TogglesOverrun { code: 0 }));
    bytes.pop();
    assert_eq!(
        fault(&bytes).unwrap().to_string(),
        "the glyphs share more than the limit of 1073741824 toggles"
    );
}

#[test]
fn pixels_have_to_lie_after_the_header_and_inside_the_file() {
    for data in [0, 263, 284, u32::MAX.into()] {
        let glyph = GlyphMeta {
            inkbox: [1, 1, 0, 0],
            charno: 65,
            data,
            ..GlyphMeta::default()
        };
        assert_eq!(
            fault(&Structs::plain(true, 1, &[glyph]).bytes),
            Some(Error::PixelsOutsideFile { code: 65 })
        );
    }
}

#[test]
fn glyphs_have_to_ascend() {
    for codes in [[66, 65], [65, 65]] {
        let glyphs = codes.map(|charno| GlyphMeta {
            charno,
            ..GlyphMeta::default()
        });
        assert_eq!(
            fault(&Structs::plain(false, 1, &glyphs).bytes),
            Some(Error::OutOfOrder { code: 65 })
        );
    }
}

proptest! {
    #![proptest_config(round_trip::seeded())]

    #[test]
    fn drawing_fails_just_where_validation_does(
        glyphs in round_trip::font(),
        changes in proptest::collection::vec(any::<(Index, u8)>(), 1..20),
        pen in prop_oneof![any::<(i32, i32)>(), (-300..300, -300..300)],
    ) {
        for (_, packer) in packers() {
            let mut bytes = round_trip::write(&glyphs, packer);
            let body = &mut bytes[232..];
            for (at, byte) in &changes {
                *at.get_mut(body) = *byte;
            }
            let font = GlyFont::new(&bytes).unwrap();
            let mut pixels = [0; 64 * 64];
            let mut canvas = Canvas::new(&mut pixels, 64, 64, 64).unwrap();
            for glyph in font.glyphs() {
                prop_assert_eq!(glyph.draw(&mut canvas, pen.0, pen.1), glyph.validate());
            }
            let text: String = glyphs.keys().collect();
            prop_assert!(font.measure(&text).missing <= glyphs.len());
        }
    }
}
