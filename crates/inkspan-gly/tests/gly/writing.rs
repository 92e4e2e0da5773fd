//! What the writer measures, shares and refuses.

use inkspan_gly::{Depth, Error, GlyFont, PackedGlyph, Packer, Packing, Rect, Storage, Writer};

use crate::{art, pixels_in};

fn write(glyphs: impl IntoIterator<Item = PackedGlyph>) -> Vec<u8> {
    Writer::new(16).write(glyphs).unwrap()
}

fn block(packer: Packer, advance: u32, bounds: Rect) -> Result<PackedGlyph, Error> {
    packer.pack(
        'A',
        advance,
        bounds,
        &vec![255; (bounds.width * bounds.height) as usize],
    )
}

#[test]
fn glyphs_with_the_same_pixels_share_them() {
    let ring = |character, advance| art(Packer::new(), character, advance, &["###", "#.#", "###"]);
    assert_eq!(
        write([ring('O', 4), ring('О', 5)]).len(),
        write([ring('O', 4)]).len() + 20
    );
}

#[test]
fn grey_toggles_start_at_even_offsets() {
    let one_byte = art(Packer::new().depth(Depth::Mono), 'a', 1, &["#"]);
    let bytes = write([
        one_byte,
        art(Packer::new().packing(Packing::Toggle), 'b', 1, &["#"]),
    ]);
    assert_eq!(bytes[300..304], 306_u32.to_le_bytes());
}

#[test]
fn slant_is_the_lean_of_a_stem() {
    for (direction, wanted) in [(1, 0.25), (0, 0.0), (-1, -0.25)] {
        let row = |row: i32| {
            format!(
                "{:.<20}",
                ".".repeat((8 - direction * (row / 4)) as usize) + "##"
            )
        };
        let bytes = write([art(
            Packer::new(),
            'l',
            5,
            &(0..32).map(row).collect::<Vec<_>>(),
        )]);
        let slant = GlyFont::new(&bytes).unwrap().meta().slant();
        assert!((slant - wanted).abs() < 0.02, "{slant} is not {wanted}");
    }
}

#[test]
fn serif_is_the_reach_of_the_ends_of_the_i() {
    for (end, wanted) in [("#####", 51.0 / 255.0), ("..#..", 0.0)] {
        let rows: Vec<&str> = (0..10)
            .map(|row| if row % 9 == 0 { end } else { "..#.." })
            .collect();
        let bytes = write([art(Packer::new(), 'I', 6, &rows)]);
        assert_eq!(GlyFont::new(&bytes).unwrap().meta().serif(), wanted);
    }
}

#[test]
fn monospaced_ignores_marks_that_do_not_advance() {
    for (advances, is_fixed) in [([5, 5, 0], true), ([5, 6, 0], false), ([0, 0, 0], false)] {
        let bytes = write(
            ('a'..)
                .zip(advances)
                .map(|(character, advance)| art(Packer::new(), character, advance, &["#"])),
        );
        assert_eq!(
            GlyFont::new(&bytes).unwrap().meta().is_monospaced(),
            is_fixed
        );
    }
}

#[test]
fn long_and_awkward_names_are_made_to_fit() {
    let bytes = Writer::new(u16::MAX)
        .foundry("A-*".repeat(60))
        .family("字".repeat(60))
        .write([])
        .unwrap();
    let meta = GlyFont::new(&bytes).unwrap().meta();
    assert_eq!(
        (meta.foundry().len(), meta.name()),
        (50, "字".repeat(16).as_str())
    );
    assert!(meta.xlfd().len() <= 101 && meta.xlfd().ends_with("-iso10646-1"));
    assert_eq!(meta.xlfd().matches('-').count(), 14);
}

#[test]
fn a_long_run_takes_several_toggles() {
    let bounds = Rect {
        x: 0,
        y: 0,
        width: 9000,
        height: 2,
    };
    let bytes = write([block(Packer::new().packing(Packing::Toggle), 1, bounds).unwrap()]);
    assert_eq!(bytes.len(), 284 + 2 * 3 * 2);
    assert_eq!(
        pixels_in(GlyFont::new(&bytes).unwrap().glyph('A').unwrap(), bounds),
        [255; 18000]
    );
}

#[test]
fn more_toggles_than_can_be_counted_become_a_map() {
    // Every pixel is a run, but for one pair in the first picture.
    for (first, storage) in [(0, Storage::BwToggle), (255, Storage::BwMap)] {
        let bounds = Rect {
            x: 0,
            y: 0,
            width: 1024,
            height: 512,
        };
        let mut coverage: Vec<u8> = (0..1 << 19)
            .map(|at| if (at + at / 1024) % 2 == 0 { 255 } else { 0 })
            .collect();
        coverage[0] = first;
        let packer = Packer::new().depth(Depth::Mono).packing(Packing::Toggle);
        let bytes = write([packer.pack('A', 1, bounds, &coverage).unwrap()]);
        let glyph = GlyFont::new(&bytes).unwrap().glyph('A').unwrap();
        assert_eq!(glyph.storage(), storage);
        assert!(pixels_in(glyph, bounds) == coverage);
    }
}

#[test]
fn what_does_not_fit_a_field_is_refused() {
    let (packer, code) = (Packer::new(), 65);
    let dot = |x, y| Rect {
        x,
        y,
        width: 1,
        height: 1,
    };
    assert!(block(packer, 4095, dot(32766, -32767)).is_ok());
    assert_eq!(
        block(packer, 4096, dot(0, 0)).err(),
        Some(Error::AdvanceTooLarge { code })
    );
    for far in [dot(32767, 0), dot(0, -32768), dot(i32::MIN, i32::MAX)] {
        assert_eq!(block(packer, 1, far).err(), Some(Error::InkTooFar { code }));
    }
    assert_eq!(
        packer.pack('A', 1, dot(0, 0), &[]).err(),
        Some(Error::BufferTooSmall)
    );
    let twice = [1, 2].map(|advance| block(packer, advance, dot(0, 0)).unwrap());
    assert_eq!(Writer::new(1).write(twice), Err(Error::Duplicate { code }));
}
