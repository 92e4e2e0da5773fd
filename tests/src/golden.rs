//! Compares the [`sheets`](crate::sheets) with their pictures in `golden-images/`, byte for byte,
//! on every SIMD level.
//!
//! A failure leaves what was drawn and a picture of the difference in `target/golden-failures/`.
//! With `INKSPAN_REGENERATE=1` the golden pictures are written anew; look at each one that changed.

use std::fs;
use std::path::{Path, PathBuf};

use inkspan::{Renderer, SimdLevel};

use crate::picture::{Picture, gray};

/// A picture whose bytes must never change by accident.
#[derive(Clone, Copy)]
pub struct Golden {
    /// The file in `golden-images/`, without `.png`.
    pub name: &'static str,
    /// Draws the picture. It reads no file, so that it also runs in WebAssembly.
    pub draw: fn(&mut Renderer) -> Picture,
}

/// The folder of golden pictures.
pub fn folder() -> PathBuf {
    in_workspace("golden-images")
}

fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("the tests are in a workspace")
        .join(path)
}

impl Golden {
    /// Panics unless every SIMD level of this CPU draws the golden picture.
    pub fn check(self) {
        let path = folder().join(format!("{}.png", self.name));
        let draw = |level| (self.draw)(&mut Renderer::with_simd(level).expect("a supported level"));
        let mut stored = fs::read(&path)
            .ok()
            .and_then(|bytes| Picture::from_png(&bytes).ok());
        if std::env::var_os("INKSPAN_REGENERATE").is_some_and(|value| value == "1") {
            let drawn = draw(SimdLevel::Scalar);
            if stored.as_ref() != Some(&drawn) {
                save(stored.insert(drawn), &path);
            }
        }
        let Some(expected) = stored else {
            panic!(
                "{} is missing or is no PNG; INKSPAN_REGENERATE=1 writes it",
                path.display()
            )
        };
        for level in SimdLevel::supported() {
            let actual = draw(level);
            if let Some(difference) = Difference::between(&expected, &actual) {
                let path = |kind| {
                    in_workspace(&format!(
                        "target/golden-failures/{}-{level}-{kind}.png",
                        self.name
                    ))
                };
                save(&actual, &path("actual"));
                save(&difference.picture, &path("difference"));
                panic!(
                    "{} on {level}: {}; see {}",
                    self.name,
                    difference.summary,
                    path("difference").display()
                );
            }
        }
    }
}

fn save(picture: &Picture, path: &Path) {
    let png = picture.to_png().expect("a sheet is not empty");
    let written =
        fs::create_dir_all(path.parent().expect("a folder")).and_then(|()| fs::write(path, png));
    written.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}

/// How two pictures differ.
pub struct Difference {
    /// In words.
    pub summary: String,
    /// Equal pixels are dimmed. The others are yellow if barely different, and red if very.
    pub picture: Picture,
}

impl Difference {
    /// None if the pictures are the same.
    pub fn between(expected: &Picture, actual: &Picture) -> Option<Self> {
        if expected == actual {
            return None;
        }
        let (width, height) = (
            expected.width.max(actual.width),
            expected.height.max(actual.height),
        );
        let mut picture = Picture::filled(width, height, gray(0));
        let (mut count, mut worst) = (0, 0);
        for (index, pixel) in picture.pixels.iter_mut().enumerate() {
            let (x, y) = (index % width, index / width);
            let at = |side: &Picture| {
                (x < side.width && y < side.height).then(|| side.pixels[y * side.width + x])
            };
            let levels = match (at(expected), at(actual)) {
                (Some(old), Some(new)) => old
                    .iter()
                    .zip(new)
                    .map(|(old, new)| old.abs_diff(new))
                    .fold(0, u8::max),
                _ => 255,
            };
            *pixel = match at(expected) {
                Some(same) if levels == 0 => gray(same[1] / 4),
                _ => [255, 255 - levels.saturating_mul(4), 0, 255],
            };
            (count, worst) = (count + usize::from(levels > 0), worst.max(levels));
        }
        let size = |side: &Picture| format!("{} × {}", side.width, side.height);
        let summary = match size(expected) == size(actual) {
            true => format!("{count} pixels differ, by up to {worst} levels"),
            false => format!("the size is {}, not {}", size(actual), size(expected)),
        };
        Some(Self { summary, picture })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_level_in_one_pixel_is_a_difference() {
        let expected = Picture::filled(3, 2, gray(100));
        let mut actual = expected.clone();
        assert!(Difference::between(&expected, &actual).is_none());
        actual.pixels[4][2] += 1;
        let difference = Difference::between(&expected, &actual).unwrap();
        assert_eq!(difference.summary, "1 pixels differ, by up to 1 levels");
        assert_eq!(
            difference.picture.pixels[3..5],
            [gray(25), [255, 251, 0, 255]]
        );
    }

    #[test]
    fn the_same_pixels_in_another_shape_are_a_difference() {
        let difference = Difference::between(
            &Picture::filled(3, 2, gray(0)),
            &Picture::filled(2, 3, gray(0)),
        );
        assert_eq!(difference.unwrap().summary, "the size is 2 × 3, not 3 × 2");
    }

    #[test]
    fn every_golden_picture_has_a_sheet() {
        for entry in fs::read_dir(folder()).unwrap() {
            let path = entry.unwrap().path();
            let has_sheet = crate::sheets::ALL
                .iter()
                .any(|golden| path.file_stem().unwrap() == golden.name);
            assert!(
                has_sheet || path.extension().is_none_or(|kind| kind != "png"),
                "{}",
                path.display()
            );
        }
    }
}
