//! A sheet for each effect, with a line for each setting.

use inkspan::{PixelFormat, Renderer, Style, Transform};

use super::{sans, serif};
use crate::picture::Picture;
use crate::sheet::Sheet;

/// Sharp apexes, small counters, dots, and accents that overlap their letters.
const TEXT: &str = "AWaeg8iÇę&";

fn styled(renderer: &mut Renderer, size: f32, styles: impl IntoIterator<Item = Style>) -> Picture {
    let mut sheet = Sheet::new();
    for (style, font) in styles.into_iter().zip([sans(), serif()].iter().cycle()) {
        sheet.line(
            renderer,
            &font.strike(size).style(style).build().unwrap(),
            TEXT,
        );
    }
    sheet.finish()
}

pub(super) fn transforms(renderer: &mut Renderer) -> Picture {
    let transforms = [
        Transform::skew(0.25, 0.0),
        Transform::rotate(0.5),
        Transform::scale(1.6, 0.7),
        Transform::scale(-1.0, 1.0),
        Transform::scale(0.6, 1.0).then(Transform::rotate(-2.0)),
    ];
    styled(
        renderer,
        32.0,
        transforms.map(|transform| Style::new().transform(transform)),
    )
}

pub(super) fn bold(renderer: &mut Renderer) -> Picture {
    let oblique = Style::new().bold(2.0).transform(Transform::skew(0.25, 0.0));
    let widths = [0.0, 0.5, 2.0, 2.0, 5.0, 5.0, 12.0].map(|width| Style::new().bold(width));
    styled(renderer, 48.0, widths.into_iter().chain([oblique]))
}

pub(super) fn borders(renderer: &mut Renderer) -> Picture {
    let colored = Style::new()
        .format(PixelFormat::Rgba)
        .color([255, 220, 60, 255])
        .border_color([150, 20, 40, 255]);
    let styles = [
        colored.clone().border(1.0),
        colored.clone().border(2.5),
        colored.clone().border(9.0),
        colored.border(1.5).bold(2.0).color([0; 4]),
        Style::new().border(3.0),
        Style::new().border(3.0).format(PixelFormat::FillAndBorder),
    ];
    styled(renderer, 48.0, styles)
}

pub(super) fn distance_fields(renderer: &mut Renderer) -> Picture {
    let field = |range| {
        Style::new()
            .format(PixelFormat::Distance)
            .distance_range(range)
    };
    styled(
        renderer,
        40.0,
        [field(2.0), field(8.0), field(24.0), field(8.0).border(2.0)],
    )
}

pub(super) fn lcd(renderer: &mut Renderer) -> Picture {
    let formats = [
        PixelFormat::LcdRgb,
        PixelFormat::LcdRgb,
        PixelFormat::LcdBgr,
        PixelFormat::LcdBgr,
    ];
    styled(
        renderer,
        15.0,
        formats.map(|format| Style::new().format(format)),
    )
}

pub(super) fn gamma(renderer: &mut Renderer) -> Picture {
    styled(
        renderer,
        15.0,
        [0.5, 0.5, 1.0, 1.0, 2.2, 2.2].map(|gamma| Style::new().gamma(gamma)),
    )
}
