//! A magnified picture of the errors, with a row for each engine and a column for each glyph.

use anyhow::Result;
use inkspan::{Bounds, Renderer, Strike};
use inkspan_benches::{Specimen, spread};

use crate::accuracy::{Difference, Pixel, Trial, positions, union};

/// The error, in levels, that gets the full colour.
const FULL_ERROR: f64 = 32.0;
const TOO_MUCH: [u8; 3] = [215, 25, 28];
const TOO_LITTLE: [u8; 3] = [20, 90, 220];
const INK: [u8; 3] = [222; 3];
const PAPER: [u8; 3] = [255; 3];

/// The height that a row is magnified to, roughly.
const ROW_HEIGHT: u32 = 150;
/// Columns are left out beyond this width.
const MOST_WIDTH: u32 = 1800;
const LEAST_WIDTH: u32 = 900;
const MOST_COLUMNS: usize = 10;
const LABELS_WIDTH: u32 = 130;
const HEADER_HEIGHT: u32 = 84;
const LINE_HEIGHT: u32 = 18;
const GAP: u32 = 16;

pub(crate) fn png(title: &str, trials: &[Trial]) -> Result<Vec<u8>> {
    let mut columns = columns(trials);
    let height = columns
        .iter()
        .map(|column| column.bounds.height)
        .fold(1, u32::max);
    let zoom = (ROW_HEIGHT / height).max(2);
    let mut right = LABELS_WIDTH;
    columns.retain_mut(|column| {
        column.left = right;
        let has_room = right < MOST_WIDTH;
        right += if has_room {
            (column.bounds.width * zoom).max(4 * GAP) + GAP
        } else {
            0
        };
        has_room
    });
    let top_of = |row: usize| HEADER_HEIGHT + row as u32 * ((height * zoom).max(3 * GAP) + GAP);

    let mut canvas = Canvas::new(right.max(LEAST_WIDTH), top_of(trials.len()))?;
    let legend = format!(
        "Red is too much ink and blue too little, in full at {FULL_ERROR} levels. Grey is the true shape."
    );
    canvas.write(
        GAP,
        10,
        &format!("{title}, magnified {zoom} times: each engine's worst glyph, then some others.\n{legend}"),
    )?;
    for column in &columns {
        let glyph = trials[0].glyphs[column.index].glyph;
        canvas.write(
            column.left,
            HEADER_HEIGHT - 24,
            &format!("#{}", glyph.get()),
        )?;
    }
    for (row, trial) in trials.iter().enumerate() {
        let score = trial.score();
        canvas.write(
            GAP,
            top_of(row),
            &format!(
                "{}\nmean {:.2}\nworst {:.1}",
                trial.engine, score.mean, score.worst
            ),
        )?;
        for column in &columns {
            canvas.magnify(&trial.glyphs[column.index], column, top_of(row), zoom);
        }
    }
    canvas.encode()
}

struct Column {
    /// Into each trial's glyphs.
    index: usize,
    /// Holds every engine's drawing.
    bounds: Bounds,
    left: u32,
}

fn columns(trials: &[Trial]) -> Vec<Column> {
    let all: Vec<usize> = (0..trials[0].glyphs.len()).collect();
    let worst = |trial: &Trial| {
        all.iter()
            .copied()
            .max_by(|&a, &b| trial.glyphs[a].worst().total_cmp(&trial.glyphs[b].worst()))
    };
    let mut columns: Vec<Column> = Vec::new();
    for index in trials
        .iter()
        .filter_map(worst)
        .chain(spread(&all, MOST_COLUMNS))
    {
        if columns.len() < MOST_COLUMNS && columns.iter().all(|column| column.index != index) {
            let bounds = trials
                .iter()
                .map(|trial| trial.glyphs[index].bounds)
                .fold(Bounds::default(), union);
            columns.push(Column {
                index,
                bounds,
                left: 0,
            });
        }
    }
    columns
}

fn color(pixel: Pixel) -> [u8; 3] {
    let shape = mix(PAPER, INK, f64::from(pixel.truth) / 255.0);
    let tint = if pixel.error() > 0.0 {
        TOO_MUCH
    } else {
        TOO_LITTLE
    };
    mix(shape, tint, pixel.error().abs() / FULL_ERROR)
}

fn mix(from: [u8; 3], to: [u8; 3], share: f64) -> [u8; 3] {
    let share = share.clamp(0.0, 1.0);
    std::array::from_fn(|index| {
        (f64::from(from[index]) * (1.0 - share) + f64::from(to[index]) * share).round() as u8
    })
}

struct Canvas {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 3]>,
    strike: Strike,
}

impl Canvas {
    fn new(width: u32, height: u32) -> Result<Self> {
        let strike = Specimen::embedded().strike(15.0)?.build()?;
        Ok(Self {
            width,
            height,
            pixels: vec![PAPER; width as usize * height as usize],
            strike,
        })
    }

    fn set(&mut self, x: u32, y: u32, color: [u8; 3]) {
        if x < self.width && y < self.height {
            self.pixels[y as usize * self.width as usize + x as usize] = color;
        }
    }

    fn write(&mut self, left: u32, top: u32, text: &str) -> Result<()> {
        for (number, line) in (0..).zip(text.lines()) {
            self.write_line(left, top + number * LINE_HEIGHT, line)?;
        }
        Ok(())
    }

    fn write_line(&mut self, left: u32, top: u32, text: &str) -> Result<()> {
        let strike = self.strike.clone();
        let mut renderer = Renderer::new();
        let baseline = top as f32 + strike.line_metrics().ascent.ceil();
        let mut pen = left as f32;
        for glyph in strike.font().glyphs(text) {
            let image = renderer.render_at(&strike, glyph.unwrap_or_default(), (pen, baseline))?;
            for ((x, y), &level) in positions(image.bounds()).zip(image.pixels()) {
                if level > 0 {
                    self.set(x as u32, y as u32, [255 - level; 3]);
                }
            }
            pen += image.advance();
        }
        Ok(())
    }

    fn magnify(&mut self, glyph: &Difference, column: &Column, top: u32, zoom: u32) {
        for ((x, y), &pixel) in positions(glyph.bounds).zip(&glyph.pixels) {
            let left = column.left + x.abs_diff(column.bounds.x) * zoom;
            let (top, color) = (top + y.abs_diff(column.bounds.y) * zoom, color(pixel));
            (0..zoom * zoom).for_each(|dot| self.set(left + dot % zoom, top + dot / zoom, color));
        }
    }

    fn encode(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(bytes)
    }
}
