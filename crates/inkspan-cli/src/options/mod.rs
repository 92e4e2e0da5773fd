//! The groups of options that commands share. A command takes one with `#[command(flatten)]`.

pub(crate) mod characters;
mod color;
pub(crate) mod effects;
mod engine;
mod fallback;
mod font;
mod forms;
pub(crate) mod names;
pub(crate) mod paint;
mod selection;
mod sheet;
mod size;
mod strike;
mod style;
mod style_sheet;
pub(crate) mod values;

pub(crate) use characters::{CharOptions, describe};
pub(crate) use color::ColorOptions;
pub(crate) use effects::ShapeOptions;
pub(crate) use engine::{Engine, EngineOptions};
pub(crate) use fallback::{FallbackOptions, Fonts};
pub(crate) use font::{
    DesignOptions, FontOptions, bare_name, outlines_only, refuse_bare_name, split_index,
};
pub(crate) use paint::PaintOptions;
pub(crate) use selection::{Selected, Selection};
pub(crate) use sheet::SheetOptions;
pub(crate) use strike::StrikeOptions;
pub(crate) use style::StyleOptions;
