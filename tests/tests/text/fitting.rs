//! Shrinking a label to fit a box.

use inkspan::text::Typesetter;
use inkspan::{ErrorKind, PixelFormat, Style};

use crate::{block_setter, blocks, blocks_with, lines, setter, tidy};

fn size_in(setter: &Typesetter, text: &str, room: (f32, f32)) -> f32 {
    let layout = setter.layout_to_fit(text, room, 1.0).unwrap();
    assert!(layout.fits(room));
    layout.strikes()[0].size()
}

#[test]
fn a_label_takes_the_largest_size_that_fits_and_never_grows() {
    let setter = block_setter();
    assert_eq!(size_in(&setter, "abab", (99.0, f32::INFINITY)), 10.0);
    assert_eq!(size_in(&setter, "abab", (20.0, 10.0)), 10.0);
    assert_eq!(size_in(&setter, "abab", (15.4, 10.0)), 7.5);
    assert_eq!(size_in(&setter, "a\na", (99.0, 10.0)), 5.0);

    let mono = crate::setter(
        &blocks().font(),
        10.0,
        Style::new().format(PixelFormat::Mono),
    );
    assert_eq!(size_in(&mono, "abab", (15.4, 10.0)), 6.0);
}

#[test]
fn a_wrapped_label_shrinks_rather_than_cut_a_word() {
    let text = "ab abab";
    let layout = block_setter()
        .width(99.0)
        .layout_to_fit(text, (16.0, 99.0), 1.0)
        .unwrap();
    assert_eq!(lines(&layout, text), ["ab ", "abab"]);
    assert_eq!((layout.strikes()[0].size(), layout.width()), (8.0, 16.0));
}

#[test]
fn fallbacks_and_letter_spacing_shrink_in_proportion() {
    let large = blocks_with("x").font().strike(20.0).build().unwrap();
    let setter = block_setter().fallback(&large).letter_spacing(1.0);
    let layout = setter.layout_to_fit("ax", (8.0, 99.0), 1.0).unwrap();
    assert_eq!(
        (layout.strikes()[1].size(), tidy(layout.width())),
        (10.0, 8.0)
    );
}

#[test]
fn shrinking_stops_at_the_smallest_size() {
    let layout = block_setter()
        .layout_to_fit("abab", (1.0, 1.0), 6.1)
        .unwrap();
    assert_eq!(layout.strikes()[0].size(), 6.1);
    assert!(!layout.fits((1.0, 1.0)));

    let tiny = setter(&blocks().font(), 0.0, Style::new());
    assert!(tiny.layout_to_fit("a", (0.0, 0.0), 0.0).is_ok());
    for (room, min_size) in [
        ((f32::NAN, 1.0), 1.0),
        ((1.0, -1.0), 1.0),
        ((1.0, 1.0), -1.0),
    ] {
        let refusal = block_setter()
            .layout_to_fit("a", room, min_size)
            .unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::InvalidArgument);
    }
}
