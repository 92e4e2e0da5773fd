//! Faults in the use of memory that users of other rasterizers have met.

use allocation_counter::measure;
use inkspan::{ErrorKind, Font, Renderer};
use inkspan_tests::fonts::Glyph;
use inkspan_tests::one_glyph::{FIRST, draw, font_of, square, strike};
use inkspan_tests::styles::every_style;

/// Every glyph but the first is broken, so any pass over them would fail.
#[test]
fn opening_and_drawing_take_the_same_heap_for_any_number_of_glyphs() {
    let heap = |count: usize| {
        let file = font_of(square())
            .glyphs(vec![Glyph::raw(9, [0xFF]); count])
            .map('字', 1)
            .build();
        measure(|| {
            let font = Font::new(file).unwrap();
            assert_eq!(
                (font.glyph('字'), draw(&font, 2.0).pixels()),
                (Some(FIRST), &[255; 4][..])
            );
        })
    };
    let (few, many) = (heap(1), heap(65_000));
    assert_eq!(
        (many.count_total, many.bytes_total),
        (few.count_total, few.bytes_total)
    );
    assert!(many.bytes_total < 1 << 18, "{} bytes", many.bytes_total);
}

#[test]
fn sizes_are_checked_before_anything_is_allocated_for_them() {
    let font = font_of(square()).font();
    for style in every_style() {
        let strike = font.strike(0.0).style(style.clone()).build().unwrap();
        assert!(
            Renderer::new().render(&strike, FIRST).unwrap().is_empty(),
            "{style:?}"
        );
    }
    for size in [-1.0, f32::NAN, f32::INFINITY, 1e6, 65_536.0] {
        let refuse = || font.strike(size).build().unwrap_err();
        assert!(
            measure(|| drop(refuse())).bytes_total < 256,
            "only the message is allocated"
        );
        assert_eq!(refuse().kind(), ErrorKind::InvalidArgument);
        assert_eq!(
            refuse().to_string(),
            format!("the size must be from 0 to 65535, not {size}")
        );
    }
    let largest = Renderer::new()
        .render(&strike(&font, 65_535.0), FIRST)
        .map(drop);
    assert_eq!(largest.unwrap_err().kind(), ErrorKind::LimitExceeded);
}
