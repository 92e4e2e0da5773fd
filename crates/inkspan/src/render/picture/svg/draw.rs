//! Has resvg draw a glyph at its final size, and loads the result into the resampler.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use inkspan_decode::color::cpal::Cpal;
use inkspan_outline::Transform;
use inkspan_paint::{Pixel, Resampler};
use inkspan_raster::limits::MAX_COORDINATE;
use resvg::tiny_skia::{self, Pixmap};
use resvg::usvg::{ImageHrefResolver, ImageKind, Options, Resolvers, Tree};

use super::document::{SvgGlyph, damaged};
use super::{cost, extract};
use crate::limits::svg::MAX_NESTING;
use crate::strike::PictureSettings;
use crate::{Error, Font};

/// usvg goes round a long cycle of `use` until it is this deep. It counts a `use` as two levels, and
/// the glyph's own document adds three.
const USVG_DEPTH: u32 = 2 * MAX_NESTING as u32 + 3;

/// Draws a glyph under a `transform` from font units to pixels, both with y up. Returns the transform
/// that puts the loaded picture in its place, which only moves it by whole pixels.
pub(in crate::render::picture) fn load(
    glyph: &SvgGlyph,
    font: &Font,
    settings: &PictureSettings,
    transform: Transform,
    max_pixels: u64,
    resampler: &mut Resampler,
) -> Result<Transform, Error> {
    let palette = Cpal::of(font.face())
        .palette(settings.palette)
        .unwrap_or_default();
    let text = extract::extract(glyph, font.units_per_em(), palette, settings.foreground)?;
    without_panics(|| paint(&text, transform, max_pixels, resampler))
}

/// Turns a panic in usvg, resvg or tiny-skia into the glyph's error. Nothing broken outlives it: their
/// state is dropped, and the resampler starts afresh with each picture.
fn without_panics<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(damaged("the SVG renderer failed on it")))
}

/// Does the work of [`load`] for the glyph's own document.
fn paint(
    text: &str,
    transform: Transform,
    max_pixels: u64,
    resampler: &mut Resampler,
) -> Result<Transform, Error> {
    let options = Options {
        max_depth: USVG_DEPTH,
        ..Options::default()
    };
    let tree = Tree::from_str(text, &options, &embedded_images_only()).map_err(damaged)?;
    // Both the document and the picture have y down.
    let Transform {
        xx,
        yx,
        xy,
        yy,
        dx,
        dy,
    } = transform;
    let to_pixels = tiny_skia::Transform::from_row(xx, -yx, -xy, yy, dx, -dy);
    let root = tree.root();
    let ink = root
        .layer_bounding_box()
        .and_then(|bounds| bounds.transform(to_pixels));
    let [left, top, right, bottom] = ink.map_or([0.0; 4], |ink| {
        [
            ink.left().floor(),
            ink.top().floor(),
            ink.right().ceil(),
            ink.bottom().ceil(),
        ]
    });
    if [left, top, right, bottom]
        .iter()
        .any(|edge| edge.abs() > MAX_COORDINATE)
    {
        return Err(inkspan_raster::Error::TooFar.into());
    }
    let (width, height) = ((right - left) as u32, (bottom - top) as u32);
    if u64::from(width) * u64::from(height) > max_pixels {
        return Err(inkspan_raster::Error::TooLarge {
            width,
            height,
            max_pixels,
        }
        .into());
    }
    let to_picture = to_pixels.post_translate(-left, -top);
    resampler.add_steps(cost::estimate(root, to_picture, width, height)?);
    let pixels = resampler.load(width, height)?.flatten();
    if let Some(mut pixmap) = Pixmap::new(width, height) {
        resvg::render(&tree, to_picture, &mut pixmap.as_mut());
        for (pixel, channels) in pixels.zip(pixmap.data().as_chunks::<4>().0) {
            *pixel = Pixel::from_le_bytes(channels.map(|channel| channel.min(channels[3])));
        }
    }
    Ok(Transform::translate(left, top).then(Transform::scale(1.0, -1.0)))
}

/// By default usvg would read any file that an `image` names. A font may only embed PNG and JPEG.
fn embedded_images_only() -> Resolvers<'static> {
    let resolve_data = |_: &str, data: Arc<Vec<u8>>, _: &Options, _: &Resolvers<'_>| match **data {
        [0x89, b'P', b'N', b'G', ..] => Some(ImageKind::PNG(data)),
        [0xFF, 0xD8, ..] => Some(ImageKind::JPEG(data)),
        _ => None,
    };
    // Another crate may turn on a feature of usvg that gives this struct more fields.
    let mut resolvers = Resolvers::default();
    let Resolvers { image_href, .. } = &mut resolvers;
    *image_href = ImageHrefResolver {
        resolve_data: Box::new(resolve_data),
        resolve_string: Box::new(|_, _, _| None),
    };
    resolvers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn a_panic_becomes_the_glyphs_error() {
        let error = without_panics::<()>(|| panic!("on purpose")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Malformed);
    }
}
