//! The groups of options that commands share. A command takes one with `#[command(flatten)]`.

pub(crate) mod characters;
mod effects;
mod engine;
mod font;
mod paint;
mod selection;
mod strike;
mod style;

pub(crate) use characters::{CharOptions, describe};
pub(crate) use effects::ShapeOptions;
pub(crate) use engine::{Engine, EngineOptions};
pub(crate) use font::FontOptions;
pub(crate) use paint::PaintOptions;
pub(crate) use selection::{Selected, Selection};
pub(crate) use strike::StrikeOptions;
pub(crate) use style::StyleOptions;

/// A number that is neither infinite nor NaN.
pub(crate) fn finite(text: &str) -> Result<f32, String> {
    let number = text.trim().parse::<f32>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| format!("'{text}' is not a number such as 12 or 0.5"))
}

/// `N` finite numbers with commas between them.
pub(crate) fn numbers<const N: usize>(text: &str) -> Result<[f32; N], String> {
    let numbers = text.split(',').map(finite).collect::<Result<Vec<f32>, String>>()?;
    numbers.try_into().map_err(|_| format!("expected {N} numbers with commas between them"))
}

/// `FIRST-LAST`, or one value that is both.
fn range<T: PartialOrd + Copy>(
    text: &str,
    value: impl Fn(&str) -> Result<T, String>,
) -> Result<std::ops::RangeInclusive<T>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let (first, last) = (value(first.trim())?, value(last.trim())?);
    if first <= last { Ok(first..=last) } else { Err("the range runs backwards".to_owned()) }
}
