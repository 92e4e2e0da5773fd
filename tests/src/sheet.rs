//! Lays glyphs out as a contact sheet.

use inkspan::{Image, Renderer, Strike};

use crate::picture::{Picture, gray};

/// Lighter than a bitmap's empty pixels, so that its bounds show, and are checked too.
const BACKGROUND: [u8; 4] = gray(48);
const WIDTH: i32 = 640;
const GAP: i32 = 2;

struct Cell {
    picture: Picture,
    /// From the sheet's left edge.
    x: i32,
    /// From the baseline.
    y: i32,
}

/// Lines of glyphs on their baselines, each as far along as its advance or its bitmap needs.
#[derive(Default)]
pub struct Sheet {
    lines: Vec<Vec<Cell>>,
    pen: i32,
}

impl Sheet {
    /// A sheet without a line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts a line.
    pub fn new_line(&mut self) -> &mut Self {
        self.lines.push(Vec::new());
        self.pen = GAP;
        self
    }

    /// Adds an image to the line, or to a new one if it does not fit.
    pub fn add(&mut self, image: Image<'_>) -> &mut Self {
        let overhang = (-image.x()).max(0);
        let width =
            overhang + (image.x() + image.width() as i32).max(image.advance().ceil() as i32) + GAP;
        if self.lines.is_empty() || self.pen + width > WIDTH {
            self.new_line();
        }
        let cell = Cell {
            picture: Picture::from_image(image),
            x: self.pen + overhang + image.x(),
            y: image.y(),
        };
        self.lines
            .last_mut()
            .expect("a line was started")
            .push(cell);
        self.pen += width;
        self
    }

    /// Adds a new line with the glyph of each character, all of which the font must have.
    pub fn line(&mut self, renderer: &mut Renderer, strike: &Strike, text: &str) -> &mut Self {
        self.new_line();
        for character in text.chars() {
            let glyph = strike
                .font()
                .glyph(character)
                .unwrap_or_else(|| panic!("the font has no {character:?}"));
            self.add(
                renderer
                    .render(strike, glyph)
                    .unwrap_or_else(|error| panic!("{character:?}: {error}")),
            );
        }
        self
    }

    /// The picture of all the lines.
    pub fn finish(&self) -> Picture {
        let mut placed = Vec::new();
        let mut top = GAP;
        for line in &self.lines {
            let baseline = top - line.iter().map(|cell| cell.y).fold(0, i32::min);
            placed.extend(
                line.iter()
                    .map(|cell| (&cell.picture, cell.x as usize, (baseline + cell.y) as usize)),
            );
            top = baseline
                + line
                    .iter()
                    .map(|cell| cell.y + cell.picture.height as i32)
                    .fold(0, i32::max)
                + GAP;
        }
        let width = placed
            .iter()
            .map(|(picture, left, _)| left + picture.width)
            .fold(0, usize::max);
        let mut sheet = Picture::filled(width + GAP as usize, top as usize, BACKGROUND);
        for (picture, left, top) in placed {
            sheet.paste(picture, left, top);
        }
        sheet
    }
}
