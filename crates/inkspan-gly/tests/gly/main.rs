//! The format, from outside the crate.

#![cfg(feature = "write")]

mod by_hand;
mod damage;
mod drawing;
mod fixtures;
mod layout;
mod round_trip;
mod writing;

use inkspan_gly::{Canvas, Depth, Glyph, PackedGlyph, Packer, Packing, Rect, Storage};

/// Each storage, with the packer that asks for it.
fn packers() -> [(Storage, Packer); 4] {
    let packer = |depth, packing| Packer::new().depth(depth).packing(packing);
    [
        (Storage::BwMap, packer(Depth::Mono, Packing::Map)),
        (Storage::GrayMap, packer(Depth::Gray, Packing::Map)),
        (Storage::BwToggle, packer(Depth::Mono, Packing::Toggle)),
        (Storage::GrayToggle, packer(Depth::Gray, Packing::Toggle)),
    ]
}

/// What `glyph` draws inside `area`.
fn pixels_in(glyph: Glyph<'_>, area: Rect) -> Vec<u8> {
    let mut pixels = vec![0; (area.width * area.height) as usize];
    let mut canvas =
        Canvas::new(&mut pixels, area.width, area.height, area.width as usize).unwrap();
    glyph.draw(&mut canvas, -area.x, -area.y).unwrap();
    pixels
}

/// A glyph that stands on the baseline, from rows in which `#` is ink.
fn art(packer: Packer, character: char, advance: u32, rows: &[impl AsRef<str>]) -> PackedGlyph {
    let (width, height) = (rows[0].as_ref().len() as u32, rows.len() as u32);
    let cells = rows.iter().flat_map(|row| row.as_ref().bytes());
    let coverage: Vec<u8> = cells
        .map(|cell| if cell == b'#' { 255 } else { 0 })
        .collect();
    packer
        .pack(
            character,
            advance,
            Rect {
                x: 0,
                y: -(height as i32),
                width,
                height,
            },
            &coverage,
        )
        .unwrap()
}
