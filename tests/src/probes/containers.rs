//! Files that are converted when they are opened: web fonts, dfonts and bare CFF fonts.

use inkspan::{Font, GlyphId, Renderer};

use super::metadata::metadata;
use super::{has_ink, settings, style};
use crate::fonts::dfont::dfont;
use crate::fonts::web::Unpacked;

/// Opens any kind of file, asks it everything, and draws its first glyphs. Returns whether one drew.
pub fn container(bytes: &[u8]) -> bool {
    let strike =
        Font::new(bytes.to_vec()).and_then(|font| font.strike(16.0).style(style(0)).build());
    let (true, Ok(strike)) = (metadata(bytes), strike) else {
        return false;
    };
    let mut renderer = Renderer::new();
    let drawn = (0..4).filter(|&glyph| {
        let image = renderer.render(&strike, GlyphId::new(glyph));
        image.is_ok_and(|image| has_ink(image.pixels()))
    });
    drawn.count() > 0
}

/// Packs the tables of a font, whatever they hold, and probes the result as a [`container`].
///
/// Damage to a packed file is nearly always caught by its compression. Damage that is done before
/// packing reaches the code behind that, such as what rebuilds WOFF2's transformed `glyf`.
pub fn packed(bytes: &[u8]) -> bool {
    let Some(font) = Unpacked::parse(bytes) else {
        return false;
    };
    let [kind] = settings(bytes);
    container(&match kind % 4 {
        0 => font.woff(),
        1 => font.woff2(false),
        2 => font.woff2(true),
        _ => dfont(b"sfnt", &[bytes.to_vec(), bytes.to_vec()]),
    })
}
