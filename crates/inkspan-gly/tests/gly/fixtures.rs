//! Files written by earlier versions, which every later one has to read. Add to them; change none.
//!
//! They hold " HIilé😀" of DejaVu Sans at 16 px.

use inkspan_gly::{GlyFont, Rect, Storage};

use crate::pixels_in;

pub(crate) const VERSION_0_1: [(Storage, &[u8]); 4] = [
    (
        Storage::BwMap,
        include_bytes!("../fixtures/v0.1-bw-map.gly"),
    ),
    (
        Storage::GrayMap,
        include_bytes!("../fixtures/v0.1-grey-map.gly"),
    ),
    (
        Storage::BwToggle,
        include_bytes!("../fixtures/v0.1-bw-toggle.gly"),
    ),
    (
        Storage::GrayToggle,
        include_bytes!("../fixtures/v0.1-grey-toggle.gly"),
    ),
];

/// The é in black and white and in grey, side by side, with a hexadecimal digit for each level.
const E_ACUTE: [[&str; 2]; 14] = [
    ["......FF.", ".....2C5."],
    [".....FF..", ".....C9.."],
    ["....FF...", "....8B..."],
    [".........", "....21..."],
    ["...FFFF..", "..2AEEB4."],
    ["..FF..FF.", ".2EB54AF3"],
    [".FF....FF", ".BC....BB"],
    [".F......F", ".F922228E"],
    [".FFFFFFFF", "2FFFFFFFE"],
    [".F.......", "1F7......"],
    [".FF......", ".CC......"],
    ["..FF....F", ".5F92.156"],
    ["...FFFFFF", "..5DFFFE7"],
    [".........", "....232.."],
];

/// The sum of each glyph's pixels, in black and white and in grey.
const TOTALS: [[u32; 7]; 2] = [
    [0, 7650, 3060, 2805, 3060, 10200, 22185],
    [0, 11271, 4556, 3791, 4335, 9894, 20366],
];

#[test]
fn files_of_version_0_1_are_read() {
    for (storage, bytes) in VERSION_0_1 {
        let font = GlyFont::new(bytes).unwrap();
        let meta = font.meta();
        assert_eq!(
            (meta.name(), meta.size(), meta.ascent(), meta.descent()),
            ("DejaVu Sans Book", 16, 15, 4)
        );
        let advances = font
            .glyphs()
            .map(|glyph| (glyph.character().unwrap(), glyph.advance()));
        assert!(advances.eq(" HIilé😀".chars().zip([5, 12, 5, 4, 4, 10, 17])));

        let depth = usize::from(matches!(storage, Storage::GrayMap | Storage::GrayToggle));
        let total = |glyph| {
            pixels_in(glyph, meta.ink())
                .into_iter()
                .map(u32::from)
                .sum::<u32>()
        };
        assert!(font.glyphs().map(total).eq(TOTALS[depth]));

        let digits = E_ACUTE.iter().flat_map(|row| row[depth].chars());
        let wanted: Vec<u8> = digits
            .map(|digit| digit.to_digit(16).unwrap_or(0) as u8 * 17)
            .collect();
        let glyph = font.glyph('é').unwrap();
        assert_eq!(glyph.storage(), storage);
        assert_eq!(
            pixels_in(
                glyph,
                Rect {
                    x: 0,
                    y: -13,
                    width: 9,
                    height: 14
                }
            ),
            wanted
        );
    }
}
