//! Draws the table on all cores, a few fonts and a few megabytes at a time, so that memory does not
//! grow with the number of fonts.

use std::io::Write;
use std::sync::OnceLock;

use anyhow::{Context, Result};
use inkspan::tiles::{TileSet, Tiler};
use inkspan::{GlyphId, PixelFormat, Renderer, Strike, Style};
use rayon::prelude::*;

use super::columns::{self, Column};
use super::manifest::{Entry, Outcome, Tally};
use super::rows::Row;
use crate::file_names::{Facts, FontFacts, Template, UniqueNames};
use crate::memory::{MemoryLimit, bytes_per_pixel};
use crate::options::names::Icon;
use crate::options::{ColorOptions, Engine, StrikeOptions};
use crate::output::{Folder, GlyphList};
use crate::picture::{Channels, Effort, Picture};
use crate::report::Progress;

/// So many fonts are open for each thread. A web font is unpacked for as long as it is open.
const FONTS_PER_THREAD: usize = 4;
/// Each thread has about this much of a batch to fill, which stays in its cache until it is written.
const BYTES_PER_THREAD: usize = 1 << 20;
/// A tile's name and outcome take memory too, however small the tile.
const MOST_TILES_PER_THREAD: usize = 1024;
/// A glyph that overhangs its tile is drawn whole. The library lets it have so many times the pixels
/// of the tile, or else [`SMALL_TILE_OVERDRAW_PIXELS`].
const MOST_OVERDRAW: u64 = 16;
const SMALL_TILE_OVERDRAW_PIXELS: u64 = 1 << 22;

/// One size of tile.
pub(super) struct Shape {
    tiler: Tiler,
    width: u32,
    height: u32,
    channels: Channels,
    /// The bytes of a tile without ink.
    blank: Vec<u8>,
    /// What `{size}` stands for.
    pub(super) label: String,
}

/// All that stays the same throughout a run.
pub(super) struct Job<'a> {
    pub(super) engine: Engine,
    pub(super) memory: MemoryLimit,
    /// The pixels of the largest glyph that the memory holds.
    pub(super) most_pixels: u64,
    /// Whether the fit lets a glyph be larger than its tile.
    pub(super) may_overhang: bool,
    pub(super) strike: &'a StrikeOptions,
    pub(super) style: Style,
    pub(super) color_glyphs: &'a ColorOptions,
    pub(super) foreground: [u8; 4],
    pub(super) rows: &'a [Row<'a>],
    pub(super) columns: &'a [Column],
    pub(super) template: &'a Template,
    pub(super) progress: Progress,
}

/// Where tiles go, apart from the array.
pub(super) struct Sinks<'a, 'b> {
    pub(super) folder: Option<&'a Folder>,
    pub(super) manifest: Option<&'a mut GlyphList<'b>>,
    pub(super) taken: UniqueNames,
    pub(super) tally: Tally,
}

/// A row whose font is open and fitted.
struct OpenRow {
    strike: Strike,
    tiles: TileSet,
    /// The same tiles in RGBA, for the PNGs of colour glyphs. They are arranged when one is met.
    in_color: OnceLock<Result<TileSet, inkspan::Error>>,
    /// The glyph of each column.
    found: Vec<Option<Icon>>,
}

/// A tile that is about to be drawn.
struct Cell<'a> {
    row: &'a Row<'a>,
    open: Result<&'a OpenRow, &'a String>,
    column: usize,
    found: Option<Icon>,
    file: Option<String>,
}

impl Shape {
    pub(super) fn new(tiler: Tiler, width: u32, height: u32, style: &Style) -> Result<Self> {
        Ok(Self {
            blank: tiler.blank(style)?,
            channels: Channels::of(tiler.format(style))?,
            label: if width == height {
                width.to_string()
            } else {
                format!("{width}x{height}")
            },
            tiler,
            width,
            height,
        })
    }

    /// Refuses a tile that does not fit the memory even by itself.
    pub(super) fn check(&self, memory: MemoryLimit, style: &Style) -> Result<()> {
        let bytes = bytes_per_pixel(self.tiler.format(style), false);
        memory.reserve([self.width, self.height], bytes).map(drop)
    }

    /// Returns the lengths of the array. Channels come last, unless there is only one.
    pub(super) fn of_array(&self, rows: usize, columns: usize) -> Vec<usize> {
        let (height, width) = (self.height as usize, self.width as usize);
        let channels = self.blank.len() / (height * width);
        let mut lengths = vec![rows, columns, height, width];
        lengths.extend((channels > 1).then_some(channels));
        lengths
    }
}

impl Job<'_> {
    /// Draws every tile of one size, and writes their bytes to `array` in order.
    pub(super) fn draw(
        &self,
        shape: &Shape,
        sinks: &mut Sinks<'_, '_>,
        array: &mut dyn Write,
    ) -> Result<()> {
        let threads = rayon::current_num_threads();
        let tile_bytes = shape.blank.len();
        let batch_length =
            threads * (BYTES_PER_THREAD / tile_bytes).clamp(1, MOST_TILES_PER_THREAD);
        let pixels_in_memory = self
            .memory
            .pixels(bytes_per_pixel(shape.tiler.format(&self.style), false));
        let tiles_in_memory = pixels_in_memory / u64::from(shape.width * shape.height);
        let batch_length = tiles_in_memory.clamp(1, batch_length as u64) as usize;
        let mut pixels = Vec::new();
        for rows in self.rows.chunks(threads * FONTS_PER_THREAD) {
            let open = |row| self.open(row, shape).map_err(|error| format!("{error:#}"));
            let opened: Vec<Result<OpenRow, String>> = rows.par_iter().map(open).collect();
            let facts = rows.iter().zip(&opened).map(|(row, open)| {
                let font = open.as_ref().ok().map(|open| open.strike.font());
                let font = font.filter(|_| sinks.folder.is_some());
                self.template
                    .font_facts(&row.label, font, row.variant_name())
            });
            let facts: Vec<FontFacts<'_>> = facts.collect();

            let count = rows.len() * self.columns.len();
            for first in (0..count).step_by(batch_length) {
                let cells = (first..count.min(first + batch_length)).map(|index| {
                    let row = index / self.columns.len();
                    let mut cell = Cell::new(&rows[row], &opened[row], index % self.columns.len());
                    // Names are given out here, in order, so that they never depend on the threads.
                    if sinks.folder.is_some() {
                        cell.file = self.file_name(&cell, &facts[row], shape, &mut sinks.taken);
                    }
                    cell
                });
                let cells: Vec<Cell<'_>> = cells.collect();
                pixels.resize(cells.len() * tile_bytes, 0);
                self.draw_batch(&cells, shape, &mut pixels, sinks)?;
                array.write_all(&pixels)?;
            }
        }
        Ok(())
    }

    fn open(&self, row: &Row<'_>, shape: &Shape) -> Result<OpenRow> {
        let strike = row.strike(self.strike, &self.style)?;
        let strike = self.color_glyphs.apply(strike, self.foreground);
        let strike = strike.with_context(|| row.file.name.clone())?;
        let found = columns::look_up(self.columns, &strike);
        let tiles = shape
            .tiler
            .arrange(&mut self.engine.renderer(), &strike, &glyphs(&found))
            .with_context(|| row.file.name.clone())?;
        Ok(OpenRow {
            strike,
            tiles,
            in_color: OnceLock::new(),
            found,
        })
    }

    fn file_name(
        &self,
        cell: &Cell<'_>,
        font: &FontFacts<'_>,
        shape: &Shape,
        taken: &mut UniqueNames,
    ) -> Option<String> {
        let Icon { glyph, character } = cell.found?;
        let facts = Facts {
            font,
            size: &shape.label,
            glyph,
            character,
            name: self.columns[cell.column].name(),
        };
        Some(self.template.file_name(&facts, taken))
    }

    /// Returns how many of `cells` can be drawn at once, if each glyph is as large as it may be.
    fn most_at_once(&self, cells: &[Cell<'_>], shape: &Shape) -> usize {
        let mut pixels = u64::from(shape.width * shape.height);
        if self.may_overhang {
            pixels = (MOST_OVERDRAW * pixels).max(SMALL_TILE_OVERDRAW_PIXELS);
        }
        let mut bytes = bytes_per_pixel(self.style.get_format(), false);
        // A colour glyph is drawn in RGBA, whatever the format of its tile.
        if cells
            .iter()
            .any(|cell| cell.open.is_ok_and(|open| open.strike.color_glyphs()))
        {
            bytes = bytes.max(bytes_per_pixel(PixelFormat::Rgba, false));
        }
        (self.memory.pixels(bytes) / pixels).clamp(1, cells.len() as u64) as usize
    }

    fn draw_batch(
        &self,
        cells: &[Cell<'_>],
        shape: &Shape,
        pixels: &mut [u8],
        sinks: &mut Sinks<'_, '_>,
    ) -> Result<()> {
        let folder = sinks.folder;
        // Each thread takes a whole part of the batch, so no more threads work than there are parts.
        let least_part = match self.most_at_once(cells, shape) {
            count if count < rayon::current_num_threads() => cells.len().div_ceil(count),
            _ => 1,
        };
        let tiles = cells
            .par_iter()
            .zip(pixels.par_chunks_mut(shape.blank.len()))
            .with_min_len(least_part);
        let outcomes = tiles.map_init(
            || self.engine.renderer(),
            |renderer, (cell, pixels)| {
                self.progress.step();
                cell.draw(self, renderer, shape, pixels, folder)
            },
        );
        for (cell, outcome) in cells.iter().zip(outcomes.collect::<Result<Vec<_>>>()?) {
            let column = &self.columns[cell.column];
            let tile = [shape.width, shape.height];
            let entry = Entry::new(cell.row, column, cell.found, tile, &outcome);
            sinks.tally.record(&entry, cell.column, &outcome);
            if let Some(manifest) = &mut sinks.manifest {
                manifest.push(&entry)?;
            }
        }
        Ok(())
    }
}

impl OpenRow {
    fn draw_in_color(
        &self,
        renderer: &mut Renderer,
        shape: &Shape,
        glyph: GlyphId,
    ) -> Result<Picture<'static>, inkspan::Error> {
        // Arranging may lend this thread to other tiles, which must not find the cell locked.
        if self.in_color.get().is_none() {
            let tiler = shape.tiler.background([0; 4]).invert(false);
            let _ = self
                .in_color
                .set(tiler.arrange(renderer, &self.strike, &glyphs(&self.found)));
        }
        let mut pixels = vec![0; 4 * shape.blank.len()];
        self.in_color
            .wait()
            .as_ref()
            .map_err(Clone::clone)?
            .draw(renderer, glyph, &mut pixels)?;
        Ok(Picture {
            width: shape.width,
            height: shape.height,
            channels: Channels::Rgba,
            pixels: pixels.into(),
        })
    }
}

fn glyphs(found: &[Option<Icon>]) -> Vec<GlyphId> {
    found.iter().flatten().map(|icon| icon.glyph).collect()
}

impl<'a> Cell<'a> {
    fn new(row: &'a Row<'a>, open: &'a Result<OpenRow, String>, column: usize) -> Self {
        Self {
            row,
            open: open.as_ref(),
            column,
            found: open.as_ref().ok().and_then(|open| open.found[column]),
            file: None,
        }
    }

    /// Fills `pixels`, and writes their PNG. Only a file that cannot be written is an error.
    fn draw(
        &self,
        job: &Job<'_>,
        renderer: &mut Renderer,
        shape: &Shape,
        pixels: &mut [u8],
        folder: Option<&Folder>,
    ) -> Result<Outcome> {
        let (Ok(open), Some(icon)) = (self.open, self.found) else {
            pixels.copy_from_slice(&shape.blank);
            let error = self.open.err().cloned();
            return Ok(error.map_or(Outcome::Missing, Outcome::BrokenFont));
        };
        let tile = match open.tiles.draw(renderer, icon.glyph, pixels) {
            Ok(tile) => tile,
            Err(error) => {
                let error = job.memory.explain(error, [job.most_pixels]);
                return Ok(Outcome::BrokenGlyph(error.to_string()));
            }
        };
        let file = self
            .file
            .clone()
            .filter(|_| tile.has_ink || tile.is_clipped);
        if let (Some(folder), Some(file)) = (folder, &file) {
            let picture = Picture {
                width: shape.width,
                height: shape.height,
                channels: shape.channels,
                pixels: (&*pixels).into(),
            };
            // An array has one kind of pixel, but a file can keep a colour glyph's colours.
            let has_lost_color = tile.is_color && shape.channels == Channels::Gray;
            let picture = if has_lost_color {
                match open.draw_in_color(renderer, shape, icon.glyph) {
                    Ok(picture) => picture,
                    Err(error) => return Ok(Outcome::BrokenGlyph(error.to_string())),
                }
            } else {
                picture
            };
            let mut png = Vec::with_capacity(2048);
            picture.write_png_with(Effort::Quick, &mut png)?;
            folder.write(file, &png)?;
        }
        Ok(Outcome::Drawn { tile, file })
    }
}
