//! Reading and drawing gly files.

use std::hint::black_box;

use inkspan::gly::{Canvas, GlyFont};

use super::{has_ink, settings};

/// Opens a gly file, checks it, and draws from it near the canvas and far from it.
/// Returns whether any ink landed on the canvas.
pub fn gly(bytes: &[u8]) -> bool {
    const SIDE: u32 = 24;
    let Ok(font) = GlyFont::new(bytes) else {
        return false;
    };
    let meta = font.meta();
    black_box((
        meta.name(),
        meta.foundry(),
        meta.xlfd(),
        meta.ink(),
        meta.codes(),
        meta.advances(),
    ));
    black_box((
        meta.weight(),
        meta.slant(),
        meta.serif(),
        meta.line_height(),
        meta.xid(),
    ));
    let is_valid = font.validate().is_ok();
    let place = |choice: u8| [0, 12, -3, 23, i32::MAX, i32::MIN][usize::from(choice % 6)];
    let [x, y] = settings(bytes).map(place);
    let mut pixels = [0; (SIDE * (SIDE + 1)) as usize];
    let mut canvas =
        Canvas::new(&mut pixels, SIDE, SIDE, SIDE as usize + 1).expect("the buffer fits");
    for glyph in font.glyphs().take(64) {
        let drawn = glyph.draw(&mut canvas, x, y);
        assert_eq!(drawn, glyph.validate());
        let found = font.glyph_by_code(glyph.code()).map(|found| found.index());
        assert!(!is_valid || (drawn.is_ok() && found == Some(glyph.index())));
    }
    let text: String = font
        .glyphs()
        .take(16)
        .filter_map(|glyph| glyph.character())
        .collect();
    let (extent, end) = (font.measure(&text), font.draw(&text, &mut canvas, x, y));
    assert!(!is_valid || end == Ok(x.saturating_add(extent.advance)));
    assert!(
        pixels
            .chunks(SIDE as usize + 1)
            .all(|row| row[SIDE as usize] == 0),
        "ink between the rows"
    );
    has_ink(&pixels)
}
