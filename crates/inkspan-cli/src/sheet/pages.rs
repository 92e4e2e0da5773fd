//! Draws the pages of a sheet, and writes them as PNG files.

use std::io::Write;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use inkspan::Renderer;
use rayon::prelude::*;
use tiny_skia::{Color, Pixmap, Rect};

use super::layout::{Extent, Grid, Page, Row};
use super::lettering::Lettering;
use super::settings::{Arrangement, SheetSettings};
use crate::drawing::Drawn;
use crate::options::Engine;
use crate::output;
use crate::picture::{self, Channels, Effort};
use crate::report::{Progress, warn};

/// Viewers open no larger page.
const MOST_PIXELS: u64 = 1 << 29;
/// A pixel of the row of cells that is being drawn is held this many bytes' worth: in the cell, and
/// in the picture and the layers that are blended into it.
const BYTES_PER_ROW_PIXEL: u64 = 32;

/// What goes in one cell.
pub(crate) struct Item {
    pub extent: Extent,
    pub label: Vec<String>,
}

pub(crate) struct Sheet<'a, Draw> {
    settings: SheetSettings,
    engine: Engine,
    items: &'a [Item],
    /// Draws the picture of the item at an index.
    draw: Draw,
    labels: Lettering,
    title: Lettering,
    margin: u64,
    label_height: u64,
}

impl<'a, Draw> Sheet<'a, Draw>
where
    Draw: for<'r> Fn(&'r mut Renderer, usize) -> Result<Drawn<'r>> + Sync,
{
    pub(crate) fn new(
        settings: SheetSettings,
        engine: Engine,
        items: &'a [Item],
        draw: Draw,
    ) -> Result<Self> {
        let label_size = (settings.size * settings.zoom as f32 / 6.0)
            .clamp(11.0, 64.0)
            .round();
        let labels = Lettering::new(label_size)?;
        let label_lines = items.iter().map(|item| item.label.len()).max().unwrap_or(0);
        Ok(Self {
            settings,
            engine,
            items,
            draw,
            title: Lettering::new((label_size * 1.4).round())?,
            margin: label_size as u64 / 2,
            label_height: label_lines as u64 * labels.line_height(),
            labels,
        })
    }

    /// Writes the first page to `path` and any others beside it, and returns their number. An item
    /// that cannot be drawn has only its label, in red.
    pub(crate) fn write(&self, path: &Path) -> Result<usize> {
        // A pipe or a device takes only one picture.
        let is_stream = path == "-" || path.metadata().is_ok_and(|file| !file.is_file());
        let pages = self.lay_out(is_stream)?;
        let row_limit = self.engine.memory.pixels(BYTES_PER_ROW_PIXEL);
        for page in &pages {
            let (width, height) = (page.width(), page.height());
            let tallest = page.rows.iter().map(|row| row.height).max().unwrap_or(0);
            ensure!(
                width.saturating_mul(height) <= MOST_PIXELS
                    && width.saturating_mul(tallest) <= row_limit,
                "a sheet of {width} × {height} pixels is too large; choose fewer glyphs, --columns or --rows, or a smaller size or --zoom"
            );
        }
        let progress = Progress::new(self.items.len());
        for (index, page) in pages.iter().enumerate() {
            let title = match (self.settings.title.as_str(), pages.len()) {
                (title, 1) | (title @ "", _) => title.to_owned(),
                (title, count) => format!("{title}, page {} of {count}", index + 1),
            };
            output::write_file(&page_path(path, index, pages.len()), |out| {
                self.write_page(out, page, &title, &progress)
            })?;
        }
        drop(progress);
        let next = page_path(path, pages.len(), pages.len());
        if !is_stream && next.exists() {
            warn(format_args!(
                "{} is left from before, and is no page of this sheet",
                next.display()
            ));
        }
        Ok(pages.len())
    }

    fn lay_out(&self, is_one_page: bool) -> Result<Vec<Page>> {
        let settings = &self.settings;
        let zoom = u64::from(settings.zoom);
        let mut renderer = self.engine.renderer();
        let mut extents = Vec::with_capacity(self.items.len());
        for Item { extent, label } in self.items {
            let mut width = extent.width * zoom;
            for line in label {
                width = width.max(self.labels.width(&mut renderer, line)?);
            }
            extents.push(Extent {
                width,
                above: extent.above * zoom,
                below: extent.below * zoom,
            });
        }
        let grid = Grid {
            columns: match settings.arrangement {
                Arrangement::Grid(columns) => columns,
                Arrangement::List => Some(NonZeroU32::MIN),
            },
            rows_per_page: is_one_page
                .then_some(NonZeroU32::MAX)
                .or(settings.rows_per_page),
            ordinary_length: match settings.arrangement {
                Arrangement::Grid(_) => (1.25 * settings.size) as u64 * zoom,
                Arrangement::List => u64::MAX,
            },
            padding: [2 * self.margin + 1, 3 * self.margin + self.label_height],
        };
        Ok(grid.pages(&extents))
    }

    fn write_page(
        &self,
        out: &mut dyn Write,
        page: &Page,
        title: &str,
        progress: &Progress,
    ) -> Result<()> {
        let title_width = self.title.width(&mut self.engine.renderer(), title)?;
        let width = page.width().max(title_width + 2 * self.margin);
        let title_height = match title {
            "" if page.height() > 0 => 0,
            _ => self.title.line_height() + 2 * self.margin,
        };
        let height = title_height + page.height();
        let mut png = picture::png_writer(
            out,
            width as u32,
            height as u32,
            Channels::Rgba,
            Effort::Thorough,
        )?;
        let mut stream = png.stream_writer_with_size(1 << 16)?;
        if title_height > 0 {
            stream.write_all(self.title_band(title, width, title_height)?.data())?;
        }
        let mut blank = self.blank(width, 1)?;
        picture::demultiply(&mut blank);
        for row in &page.rows {
            let cells = row.items.clone().into_par_iter().zip(&row.widths).map_init(
                || self.engine.renderer(),
                |renderer, (index, &width)| {
                    progress.step();
                    self.cell(renderer, index, width, row)
                },
            );
            let cells = cells.collect::<Result<Vec<Pixmap>>>()?;
            let filled = 4 * row.widths.iter().sum::<u64>() as usize;
            for y in 0..row.height as usize {
                for cell in &cells {
                    let stride = 4 * cell.width() as usize;
                    stream.write_all(&cell.data()[y * stride..][..stride])?;
                }
                stream.write_all(&blank.data()[filled..])?;
            }
        }
        stream.finish()?;
        Ok(png.finish()?)
    }

    fn title_band(&self, title: &str, width: u64, height: u64) -> Result<Pixmap> {
        let mut band = self.blank(width, height)?;
        rule(&mut band, [0, height - 1, width, 1]);
        let corner = [self.margin; 2];
        self.title.draw(
            &mut self.engine.renderer(),
            title,
            &mut band,
            corner,
            lettering_color(),
        )?;
        picture::demultiply(&mut band);
        Ok(band)
    }

    fn cell(&self, renderer: &mut Renderer, index: usize, width: u64, row: &Row) -> Result<Pixmap> {
        let mut cell = self.blank(width, row.height)?;
        rule(&mut cell, [width - 1, 0, 1, row.height - 1]);
        rule(&mut cell, [0, row.height - 1, width, 1]);
        let left_of = |own_width: u64| match self.settings.arrangement {
            Arrangement::Grid(_) => (width - 1).saturating_sub(own_width) / 2,
            Arrangement::List => self.margin,
        };
        let zoom = self.settings.zoom;
        let label_color = match (self.draw)(renderer, index) {
            Ok(drawn) => {
                let picture = drawn.picture.enlarged(zoom);
                let left = left_of(picture.width.into()) as i32;
                let top = (self.margin + row.above) as i32 + drawn.y * zoom as i32;
                picture.draw_on(&mut cell, left, top, self.settings.colors.ink);
                lettering_color()
            }
            Err(_) => Color::from_rgba8(224, 32, 32, 255),
        };
        let mut top = row.height - self.margin - self.label_height;
        for line in &self.items[index].label {
            let corner = [left_of(self.labels.width(renderer, line)?), top];
            self.labels
                .draw(renderer, line, &mut cell, corner, label_color)?;
            top += self.labels.line_height();
        }
        picture::demultiply(&mut cell);
        Ok(cell)
    }

    fn blank(&self, width: u64, height: u64) -> Result<Pixmap> {
        let mut pixmap =
            Pixmap::new(width as u32, height as u32).context("a cell of the sheet is too large")?;
        pixmap.fill(self.settings.colors.background);
        Ok(pixmap)
    }
}

/// This grey can be read on a light and on a dark background, and is not mistaken for a glyph.
fn lettering_color() -> Color {
    Color::from_rgba8(120, 120, 120, 255)
}

/// Draws a faint line, given as its left, top, width and height.
fn rule(pixmap: &mut Pixmap, area: [u64; 4]) {
    let [left, top, width, height] = area.map(|length| length as f32);
    if let Some(area) = Rect::from_xywh(left, top, width, height) {
        picture::fill(pixmap, area, Color::from_rgba8(128, 128, 128, 64), None);
    }
}

/// After sheet.png come sheet-2.png and so on, with as many digits as the last page has.
fn page_path(first: &Path, index: usize, count: usize) -> PathBuf {
    if index == 0 {
        return first.into();
    }
    let digits = count.to_string().len();
    let mut name = first.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{:0digits$}", index + 1));
    if let Some(extension) = first.extension() {
        name.push(".");
        name.push(extension);
    }
    first.with_file_name(name)
}
