//! Styles for tests of what must hold in all of them.

use inkspan::PixelFormat::{
    Distance, FillAndBorder, Gray, LcdBgr, LcdRgb, Mono, MonoBits, Msdf, Mtsdf, Rgba,
};
use inkspan::{Style, Transform};

/// Every format, plain and with every effect but a border.
pub fn styles_without_border() -> impl Iterator<Item = Style> {
    let effects = Style::new()
        .bold(1.0)
        .transform(Transform::rotate(0.2))
        .gamma(1.8);
    let formats = [
        Gray,
        Mono,
        MonoBits,
        LcdRgb,
        LcdBgr,
        Distance,
        FillAndBorder,
        Rgba,
        Msdf,
        Mtsdf,
    ];
    formats
        .into_iter()
        .flat_map(move |format| [Style::new().format(format), effects.clone().format(format)])
}

/// The same, each without and with a border.
pub fn every_style() -> impl Iterator<Item = Style> {
    styles_without_border().flat_map(|style| [style.clone(), style.border(1.5)])
}
