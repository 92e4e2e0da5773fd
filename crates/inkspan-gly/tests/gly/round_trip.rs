//! Random glyphs through each storage.

use std::collections::BTreeMap;

use inkspan_gly::{Depth, GlyFont, Packer, Rect, Storage, Writer};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{packers, pixels_in};

#[derive(Clone, Debug)]
pub(crate) struct Drawn {
    advance: u32,
    pub(crate) bounds: Rect,
    coverage: Vec<u8>,
}

/// Noise, blank stretches, and runs longer than a black and white toggle holds.
fn drawn() -> impl Strategy<Value = Drawn> {
    let run = (
        prop_oneof![Just(0), Just(255), any::<u8>()],
        prop_oneof![1..4_usize, 1..400_usize],
    );
    let width = prop_oneof![0..12_u32, 120..300_u32];
    (
        0..4096_u32,
        -300..300,
        -300..300,
        width,
        0..9_u32,
        vec(run, 1..30),
    )
        .prop_map(|(advance, x, y, width, height, runs)| {
            let stream = runs
                .iter()
                .flat_map(|&(level, length)| std::iter::repeat_n(level, length))
                .cycle();
            let coverage = stream.take((width * height) as usize).collect();
            Drawn {
                advance,
                bounds: Rect {
                    x,
                    y,
                    width,
                    height,
                },
                coverage,
            }
        })
}

pub(crate) fn font() -> impl Strategy<Value = BTreeMap<char, Drawn>> {
    btree_map(any::<char>(), drawn(), 0..6)
}

pub(crate) fn write(glyphs: &BTreeMap<char, Drawn>, packer: Packer) -> Vec<u8> {
    let pack = |(&character, drawn): (&char, &Drawn)| {
        packer
            .pack(character, drawn.advance, drawn.bounds, &drawn.coverage)
            .unwrap()
    };
    Writer::new(16)
        .write(glyphs.iter().rev().map(pack))
        .unwrap()
}

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn reduced(coverage: &[u8], storage: Storage) -> Vec<u8> {
    let step = if matches!(storage, Storage::BwMap | Storage::BwToggle) {
        255.0
    } else {
        17.0
    };
    coverage
        .iter()
        .map(|&pixel| ((f32::from(pixel) / step).round() * step) as u8)
        .collect()
}

fn is_tight(pixels: &[u8], width: usize) -> bool {
    let rows: Vec<&[u8]> = pixels.chunks(width).collect();
    let row_has_ink = |row: usize| rows[row].iter().any(|&pixel| pixel != 0);
    let column_has_ink = |column: usize| rows.iter().any(|row| row[column] != 0);
    row_has_ink(0) && row_has_ink(rows.len() - 1) && column_has_ink(0) && column_has_ink(width - 1)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_storage_gives_back_its_glyphs(glyphs in font()) {
        for (storage, packer) in packers() {
            let bytes = write(&glyphs, packer);
            let font = GlyFont::new(&bytes).unwrap();
            font.validate().unwrap();
            prop_assert!(font.glyphs().map(|glyph| glyph.character().unwrap()).eq(glyphs.keys().copied()));
            for (&character, drawn) in &glyphs {
                let glyph = font.glyph(character).unwrap();
                prop_assert_eq!(u32::from(glyph.advance()), drawn.advance);
                prop_assert_eq!(pixels_in(glyph, drawn.bounds), reduced(&drawn.coverage, storage));
                if glyph.ink() != Rect::default() {
                    prop_assert_eq!(glyph.storage(), storage);
                    prop_assert!(is_tight(&pixels_in(glyph, glyph.ink()), glyph.ink().width as usize));
                }
            }
        }
    }

    #[test]
    fn auto_takes_the_smaller_storage(drawn in drawn()) {
        let glyphs = BTreeMap::from([('a', drawn)]);
        let [bw_map, grey_map, bw_toggle, grey_toggle] = packers().map(|(_, packer)| write(&glyphs, packer));
        for (depth, map, toggle) in [(Depth::Mono, bw_map, bw_toggle), (Depth::Gray, grey_map, grey_toggle)] {
            let smaller = if toggle.len() < map.len() { toggle } else { map };
            prop_assert_eq!(write(&glyphs, Packer::new().depth(depth)), smaller);
        }
    }

    #[test]
    fn a_clipped_glyph_is_a_part_of_the_whole(drawn in drawn(), right in -6..9, down in -6..9) {
        let bounds = drawn.bounds;
        let window = Rect { x: bounds.x + right, y: bounds.y + down, width: 7, height: 5 };
        for (storage, packer) in packers() {
            let whole = reduced(&drawn.coverage, storage);
            let at = |column: i32, row: i32| {
                let is_inside = (0..bounds.width as i32).contains(&column) && (0..bounds.height as i32).contains(&row);
                if is_inside { whole[(row * bounds.width as i32 + column) as usize] } else { 0 }
            };
            let wanted: Vec<u8> = (0..35).map(|pixel| at(right + pixel % 7, down + pixel / 7)).collect();
            let bytes = write(&BTreeMap::from([('a', drawn.clone())]), packer);
            prop_assert_eq!(pixels_in(GlyFont::new(&bytes).unwrap().glyph('a').unwrap(), window), wanted);
        }
    }
}
