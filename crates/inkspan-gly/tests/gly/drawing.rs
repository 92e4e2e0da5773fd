//! Strings, strides and far positions.

use inkspan_gly::{Canvas, Error, GlyFont, Packer, Rect, Writer};

use crate::{art, packers};

/// The box of the L reaches under the next glyph.
fn file(packer: Packer) -> Vec<u8> {
    let glyphs = [
        art(packer, 'L', 2, &["#..", "###"]),
        art(packer, 'T', 3, &["###", ".#."]),
        art(packer, ' ', 1, &["."]),
    ];
    Writer::new(2).write(glyphs).unwrap()
}

#[test]
fn a_string_is_measured_as_it_is_drawn() {
    for (_, packer) in packers() {
        let bytes = file(packer);
        let font = GlyFont::new(&bytes).unwrap();
        let extent = font.measure(" L?T ");
        assert_eq!((extent.advance, extent.missing), (7, 1));
        assert_eq!(
            extent.ink,
            Rect {
                x: 1,
                y: -2,
                width: 5,
                height: 2
            }
        );

        // The last column of each row lies beyond the canvas, and the last row stops short of it.
        let mut pixels = [9; 15];
        assert_eq!(
            font.draw(
                " L?T ",
                &mut Canvas::new(&mut pixels, 7, 2, 8).unwrap(),
                0,
                2
            ),
            Ok(7)
        );
        assert_eq!(pixels[..8], [9, 255, 9, 255, 255, 255, 9, 9]);
        assert_eq!(pixels[8..], [9, 255, 255, 255, 255, 9, 9]);
    }
}

#[test]
fn far_positions_draw_nothing() {
    for (_, packer) in packers() {
        let bytes = file(packer);
        let mut pixels = [0; 16];
        for (x, y) in [(i32::MAX, 2), (i32::MIN, 2), (0, i32::MAX), (0, i32::MIN)] {
            let mut canvas = Canvas::new(&mut pixels, 4, 4, 4).unwrap();
            assert_eq!(
                GlyFont::new(&bytes).unwrap().draw("LT", &mut canvas, x, y),
                Ok(x.saturating_add(5))
            );
        }
        assert_eq!(pixels, [0; 16]);
    }
}

#[test]
fn a_canvas_has_to_fit_its_buffer() {
    for (length, stride, fits) in [
        (10, 4, true),
        (9, 4, false),
        (10, 1, false),
        (10, usize::MAX, false),
    ] {
        let error = Canvas::new(&mut vec![0; length], 2, 3, stride).err();
        assert_eq!(error, (!fits).then_some(Error::BufferTooSmall));
    }
}
