//! Contact sheets: labelled pictures in a grid, written a row of cells at a time.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use inkspan::{Font, Renderer, Strike};
use rayon::prelude::*;
use tiny_skia::{Color, Pixmap, Rect};

use crate::drawing::Drawn;
use crate::options::Engine;
use crate::picture::{self, Channels, Colors, Effort, Picture};
use crate::report::Progress;

/// Viewers open nothing larger.
const MOST_PIXELS: u64 = 1 << 29;
/// A row of cells is held in memory.
const MOST_ROW_PIXELS: u64 = 1 << 26;

/// The room that the largest of some pictures needs, when all stand on one baseline.
#[derive(Clone, Copy, Default)]
pub(crate) struct Room {
    width: u32,
    above: u32,
    below: u32,
}

impl Room {
    /// Makes room for a picture whose top edge is `y` below the baseline.
    pub(crate) fn include(&mut self, y: i32, width: u32, height: u32) {
        self.width = self.width.max(width);
        self.above = self.above.max(y.min(0).unsigned_abs());
        self.below = self
            .below
            .max(y.saturating_add_unsigned(height).max(0).unsigned_abs());
    }
}

/// How the cells of a sheet are arranged.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrangement {
    /// Centred, in a grid that is roughly square.
    Grid,
    /// One below the other, flush left.
    List,
}

pub(crate) struct Sheet {
    colors: Colors,
    arrangement: Arrangement,
    labels: Strike,
    room: Room,
}

impl Sheet {
    /// For pictures that fit `room`, of a font at `size`.
    pub(crate) fn new(
        room: Room,
        size: f32,
        arrangement: Arrangement,
        colors: Colors,
    ) -> Result<Self> {
        let label_size = (size / 6.0).clamp(11.0, 64.0).round();
        let labels = Font::new(dejavu::sans::regular())?
            .strike(label_size)
            .build()?;
        Ok(Self {
            colors,
            arrangement,
            labels,
            room,
        })
    }

    /// Writes a PNG with a cell for each item. One that cannot be drawn has only its label, in red.
    pub(crate) fn write<T: Sync>(
        &self,
        out: &mut dyn Write,
        engine: Engine,
        items: &[T],
        label: impl Fn(&T) -> String + Sync,
        draw: impl for<'r> Fn(&'r mut Renderer, &T) -> Result<Drawn<'r>> + Sync,
    ) -> Result<()> {
        let grid = self.grid(&mut engine.renderer(), items.iter().map(&label))?;
        let mut png = picture::png_writer(
            out,
            grid.width(),
            grid.height(),
            Channels::Rgba,
            Effort::Thorough,
        )?;
        let mut stream = png.stream_writer_with_size(1 << 16)?;
        let progress = Progress::new(items.len());
        for row in 0..grid.rows as usize {
            let items = items
                .chunks(grid.columns as usize)
                .nth(row)
                .unwrap_or_default();
            let cells = (0..grid.columns as usize).into_par_iter().map_init(
                || engine.renderer(),
                |renderer, column| {
                    let mut cell = self.blank_cell(grid)?;
                    if let Some(item) = items.get(column) {
                        let is_drawn = draw(renderer, item)
                            .map(|drawn| self.place(&mut cell, &drawn))
                            .is_ok();
                        self.label(&mut cell, renderer, &label(item), is_drawn)?;
                        progress.step();
                    }
                    picture::demultiply(&mut cell);
                    Ok(cell)
                },
            );
            let cells = cells.collect::<Result<Vec<Pixmap>>>()?;
            let stride = grid.cell_width as usize * 4;
            for y in 0..grid.cell_height as usize {
                cells
                    .iter()
                    .try_for_each(|cell| stream.write_all(&cell.data()[y * stride..][..stride]))?;
            }
        }
        stream.finish()?;
        Ok(png.finish()?)
    }

    fn margin(&self) -> u32 {
        self.labels.size() as u32 / 2
    }

    fn grid(
        &self,
        renderer: &mut Renderer,
        mut labels: impl ExactSizeIterator<Item = String>,
    ) -> Result<Grid> {
        let count = labels.len().max(1) as u64;
        let label_width = labels.try_fold(0, |widest, label| {
            self.label_width(renderer, &label)
                .map(|width| width.max(widest))
        })?;
        let margin = u64::from(self.margin());
        let cell_width = u64::from(self.room.width.max(label_width)) + 2 * margin;
        let cell_height = u64::from(self.room.above) + u64::from(self.room.below) + 5 * margin;
        let columns = match self.arrangement {
            Arrangement::List => 1,
            // A little wider than tall, like a screen.
            Arrangement::Grid => {
                ((count * cell_height * 3 / 2 / cell_width).isqrt() + 1).min(count)
            }
        };
        let rows = count.div_ceil(columns);
        let (width, height) = (columns * cell_width, rows * cell_height);
        ensure!(
            width.saturating_mul(height) <= MOST_PIXELS && width * cell_height <= MOST_ROW_PIXELS,
            "a sheet of {width} × {height} pixels is too large; choose fewer glyphs or a smaller size"
        );
        let [columns, rows, cell_width, cell_height] =
            [columns, rows, cell_width, cell_height].map(|n| n as u32);
        Ok(Grid {
            columns,
            rows,
            cell_width,
            cell_height,
        })
    }

    /// The background, with a rule along the right and bottom edges.
    fn blank_cell(&self, grid: Grid) -> Result<Pixmap> {
        let mut cell = Pixmap::new(grid.cell_width, grid.cell_height)
            .context("a cell of the sheet is too large")?;
        cell.fill(self.colors.background);
        let (width, height) = (grid.cell_width as f32, grid.cell_height as f32);
        let rules = [
            Rect::from_xywh(width - 1.0, 0.0, 1.0, height - 1.0),
            Rect::from_xywh(0.0, height - 1.0, width, 1.0),
        ];
        for rule in rules.into_iter().flatten() {
            picture::fill(&mut cell, rule, Color::from_rgba8(128, 128, 128, 64), None);
        }
        Ok(cell)
    }

    fn left_of(&self, cell: &Pixmap, width: u32) -> i32 {
        match self.arrangement {
            Arrangement::Grid => (cell.width() as i32 - width as i32) / 2,
            Arrangement::List => self.margin() as i32,
        }
    }

    fn place(&self, cell: &mut Pixmap, drawn: &Drawn<'_>) {
        let baseline = (self.margin() + self.room.above) as i32;
        drawn.picture.draw_on(
            cell,
            self.left_of(cell, drawn.picture.width),
            baseline + drawn.y,
            self.colors.ink,
        );
    }

    fn label(
        &self,
        cell: &mut Pixmap,
        renderer: &mut Renderer,
        text: &str,
        is_drawn: bool,
    ) -> Result<()> {
        let color = if is_drawn {
            Color::from_rgba8(120, 120, 120, 255)
        } else {
            Color::from_rgba8(224, 32, 32, 255)
        };
        let baseline = (cell.height() - self.margin() - 1) as i32;
        let mut pen = self.left_of(cell, self.label_width(renderer, text)?) as f32;
        for glyph in self.labels.font().glyphs(text).flatten() {
            let image = renderer.render_at(&self.labels, glyph, (pen, 0.0))?;
            let (width, height) = (image.width(), image.height());
            let picture = Picture {
                width,
                height,
                channels: Channels::Gray,
                pixels: image.pixels().into(),
            };
            picture.draw_on(cell, image.x(), baseline + image.y(), color);
            pen += image.advance();
        }
        Ok(())
    }

    fn label_width(&self, renderer: &mut Renderer, text: &str) -> Result<u32> {
        let glyphs = self.labels.font().glyphs(text).flatten();
        let advances = glyphs.map(|glyph| renderer.advance(&self.labels, glyph));
        Ok(advances.sum::<Result<f32, _>>()?.ceil() as u32)
    }
}

#[derive(Clone, Copy)]
struct Grid {
    columns: u32,
    rows: u32,
    cell_width: u32,
    cell_height: u32,
}

impl Grid {
    fn width(self) -> u32 {
        self.columns * self.cell_width
    }

    fn height(self) -> u32 {
        self.rows * self.cell_height
    }
}
