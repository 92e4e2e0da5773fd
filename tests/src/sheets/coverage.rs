//! Plain coverage of TrueType glyphs and of a caller's outlines.

use inkspan::{FillRule, Font, Renderer, Style, Transform};

use super::{sans, serif};
use crate::picture::Picture;
use crate::shapes;
use crate::sheet::Sheet;

fn lines(renderer: &mut Renderer, lines: &[(Font, f32, &str)]) -> Picture {
    let mut sheet = Sheet::new();
    for (font, size, text) in lines {
        sheet.line(renderer, &font.strike(*size).build().unwrap(), text);
    }
    sheet.finish()
}

pub(super) fn ascii(renderer: &mut Renderer) -> Picture {
    let text: String = (' '..='~').collect();
    lines(
        renderer,
        &[
            (sans(), 12.0, &text),
            (sans(), 32.0, &text),
            (serif(), 16.0, &text),
        ],
    )
}

pub(super) fn sizes(renderer: &mut Renderer) -> Picture {
    let sizes = [1.0, 3.0, 6.0, 9.0, 10.5, 13.25, 17.0, 24.0, 47.9];
    lines(
        renderer,
        &sizes.map(|size| (serif(), size, "Sphinx 38 &@%")),
    )
}

pub(super) fn large(renderer: &mut Renderer) -> Picture {
    lines(renderer, &[(serif(), 330.0, "g&"), (sans(), 180.0, "☃❄∮")])
}

/// Accents, some of which overlap their letters, and other scripts.
pub(super) fn composites(renderer: &mut Renderer) -> Picture {
    let text = "ÀÅÇçĄąĘęŞƠưǺǼǾḈệỰ½¾ΆΐЙҖҪشئڜ";
    lines(renderer, &[(sans(), 15.0, text), (sans(), 44.0, text)])
}

pub(super) fn offsets(renderer: &mut Renderer) -> Picture {
    let strike = sans().strike(14.0).build().unwrap();
    let quarters = [0.0, 0.25, 0.5, 0.75];
    let mut sheet = Sheet::new();
    for y in quarters {
        sheet.new_line();
        for glyph in "Hiae/"
            .chars()
            .map(|character| strike.font().glyph(character).unwrap())
        {
            for x in quarters {
                sheet.add(renderer.render_at(&strike, glyph, (x, y)).unwrap());
            }
        }
    }
    sheet.finish()
}

pub(super) fn fill_rules(renderer: &mut Renderer) -> Picture {
    let mut sheet = Sheet::new();
    for rule in [FillRule::NonZero, FillRule::EvenOdd, FillRule::Sum] {
        let style = Style::new()
            .fill_rule(rule)
            .transform(Transform::rotate(0.1));
        sheet.new_line();
        for outline in [
            shapes::star(30.0),
            shapes::crossing_bars(),
            shapes::ring(24.0, 12.0),
        ] {
            sheet.add(renderer.fill(&outline, &style).unwrap());
        }
    }
    sheet.finish()
}
