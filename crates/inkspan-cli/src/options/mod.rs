//! The groups of options that commands share. A command takes one with `#[command(flatten)]`.

pub(crate) mod characters;
pub(crate) mod effects;
mod engine;
mod fallback;
mod font;
pub(crate) mod names;
pub(crate) mod paint;
mod selection;
mod strike;
mod style;
pub(crate) mod values;

pub(crate) use characters::{CharOptions, describe};
pub(crate) use effects::ShapeOptions;
pub(crate) use engine::{Engine, EngineOptions};
pub(crate) use fallback::{FallbackOptions, Fonts};
pub(crate) use font::{FontOptions, outlines_only};
pub(crate) use paint::PaintOptions;
pub(crate) use selection::{Selected, Selection};
pub(crate) use strike::StrikeOptions;
pub(crate) use style::StyleOptions;
