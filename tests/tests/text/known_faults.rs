//! Faults in drawing text that users of other rasterizers have met.

use inkspan::text::{Frame, Typesetter};
use inkspan::{ErrorKind, Renderer};
use inkspan_tests::one_glyph::strike;
use inkspan_tests::sheets::sans;

#[test]
fn far_text_has_the_pixels_of_near_text() {
    let layout = Typesetter::new(&strike(&sans(), 13.3))
        .layout("Far away مرحبا")
        .unwrap();
    let at = |offset| layout.render(&mut Renderer::new(), &Frame::new().offset(offset));
    let (near, far) = (at((0.0, 0.0)).unwrap(), at((1e9, -1e9)).unwrap());
    assert_eq!(
        (far.x(), far.y(), far.pixels()),
        (1_000_000_000, -1_000_000_000, near.pixels())
    );
    assert_ne!(at((0.5, 0.0)).unwrap().pixels(), near.pixels());
    assert_eq!(
        at((f32::NAN, 0.0)).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}
