//! The kinds of value that several options take.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PathBufValueParser, TypedValueParser};

/// A number that is neither infinite nor NaN.
pub(crate) fn finite(text: &str) -> Result<f32, String> {
    let number = text
        .trim()
        .parse::<f32>()
        .ok()
        .filter(|number| number.is_finite());
    number.ok_or_else(|| format!("'{text}' is not a number such as 12 or 0.5"))
}

/// A finite number that may end in `px`.
pub(crate) fn length(text: &str) -> Result<f32, String> {
    finite(text.strip_suffix("px").unwrap_or(text))
}

/// `N` finite numbers with commas between them.
pub(crate) fn numbers<const N: usize>(text: &str) -> Result<[f32; N], String> {
    let numbers = text
        .split(',')
        .map(finite)
        .collect::<Result<Vec<f32>, String>>()?;
    numbers
        .try_into()
        .map_err(|_| format!("expected {N} numbers with commas between them"))
}

/// Whole pixels above, on the right, below and on the left, from one to four numbers as in CSS.
pub(crate) fn sides<T: FromStr + Copy>(text: &str) -> Result<[T; 4], String> {
    match whole_numbers(text)?[..] {
        [all] => Ok([all; 4]),
        [vertical, horizontal] => Ok([vertical, horizontal, vertical, horizontal]),
        [top, horizontal, bottom] => Ok([top, horizontal, bottom, horizontal]),
        [top, right, bottom, left] => Ok([top, right, bottom, left]),
        _ => Err("expected one to four numbers: top, right, bottom, left".to_owned()),
    }
}

/// Whole pixels across and down, from one number or two.
pub(crate) fn across_and_down<T: FromStr + Copy>(text: &str) -> Result<[T; 2], String> {
    match whole_numbers(&text.replace(['x', 'X', '×'], ","))?[..] {
        [both] => Ok([both; 2]),
        [across, down] => Ok([across, down]),
        _ => Err("expected one number, or two: across and down".to_owned()),
    }
}

fn whole_numbers<T: FromStr>(text: &str) -> Result<Vec<T>, String> {
    let most = u64::MAX >> (64 - 8 * size_of::<T>());
    let number = |part: &str| {
        part.parse()
            .map_err(|_| format!("'{part}' is not a whole number from 0 to {most}"))
    };
    text.split([',', ' '])
        .filter(|part| !part.is_empty())
        .map(number)
        .collect()
}

/// `FIRST-LAST`, or one value that is both.
pub(super) fn range<T: PartialOrd + Copy>(
    text: &str,
    value: impl Fn(&str) -> Result<T, String>,
) -> Result<RangeInclusive<T>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let (first, last) = (value(first.trim())?, value(last.trim())?);
    if first <= last {
        Ok(first..=last)
    } else {
        Err("the range runs backwards".to_owned())
    }
}

/// The name of a PNG file to write.
pub(crate) fn png_file() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| check_png_name(&path).map(|()| path))
}

/// The name of a PNG may end in anything but the mark of another kind of picture.
pub(crate) fn check_png_name(path: &Path) -> Result<(), String> {
    const OTHER_KINDS: [&str; 10] = [
        "avif", "bmp", "gif", "jpeg", "jpg", "pdf", "svg", "tga", "tiff", "webp",
    ];
    match OTHER_KINDS.iter().find(|kind| ends_in(path, kind)) {
        Some(kind) => Err(format!(
            "the picture is a PNG, so its name must not end in .{kind}"
        )),
        None => Ok(()),
    }
}

/// Whether a file's name has this extension, in either case.
pub(crate) fn ends_in(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
