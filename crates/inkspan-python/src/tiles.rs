//! Fills an array with the tiles of many fonts, on all cores.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use inkspan::tiles::{Fit, TileSet, Tiler};
use inkspan::{GlyphId, Renderer, Transform};
use memmap2::Mmap;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::bitmap::{channels, with_renderer};
use crate::error::{unreadable, wrong_value};
use crate::face::Face;
use crate::request::{Finder, Request};
use crate::settings::{Settings, choose, matrix};

const FITS: &[(&str, Fit)] = &[("font", Fit::Font), ("glyph", Fit::Glyph), ("em", Fit::Em)];

/// The arguments that only tiles have, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Layout {
    width: u32,
    height: u32,
    padding: u32,
    fit: String,
    size: Option<f32>,
    invert: bool,
    threads: Option<usize>,
}

#[derive(FromPyObject)]
enum FontArgument {
    Open(Py<Face>),
    Path(PathBuf),
}

/// All that stays the same from one font to the next.
#[pyclass(frozen, module = "inkspan._native")]
pub(crate) struct TileJob {
    tiler: Tiler,
    settings: Settings,
    requests: Vec<Request>,
    /// The bytes of a tile without ink.
    blank: Vec<u8>,
    /// The threads to use in place of the process's own pool.
    pool: Option<ThreadPool>,
}

/// One font's part of the array.
struct Row<'a> {
    font: &'a FontArgument,
    /// The transform of each tile. There may be none.
    transforms: &'a [Transform],
    pixels: Share<'a>,
}

/// Whether each of a font's tiles has ink, and the first thing that went wrong.
type Outcome = (Vec<u8>, Option<PyErr>);

/// A part of the array that one job of a batch fills. A batch lends its jobs only by shared
/// reference, and no two jobs ever want the same lock.
struct Share<'a>(Mutex<&'a mut [u8]>);

impl Share<'_> {
    fn fill<T>(&self, work: impl FnOnce(&mut [u8]) -> T) -> T {
        work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[pymethods]
impl TileJob {
    #[new]
    fn new(requests: Vec<Request>, layout: Layout, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let settings = Settings::new(keywords)?;
        let mut tiler = Tiler::new(layout.width, layout.height)
            .padding(layout.padding)
            .fit(choose("fit", &layout.fit, FITS)?)
            .invert(layout.invert);
        tiler = layout.size.into_iter().fold(tiler, Tiler::em_size);
        // One array has one kind of pixel, so colour glyphs make all tiles RGBA.
        let clear = (settings.color_glyphs == Some(true)).then_some([0; 4]);
        tiler = settings
            .background
            .or(clear)
            .into_iter()
            .fold(tiler, Tiler::background);
        let start = |threads| ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = layout.threads.map(start).transpose();
        Ok(Self {
            blank: tiler.blank(&settings.style).map_err(wrong_value)?,
            pool: pool
                .map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?,
            tiler,
            settings,
            requests,
        })
    }

    fn channels(&self) -> u32 {
        channels(self.tiler.format(&self.settings.style))
    }

    /// Fills `pixels` with the tiles of `fonts`. `placements` holds, for each tile, the four numbers
    /// of a matrix and the two of an offset.
    fn draw(
        &self,
        py: Python<'_>,
        fonts: Vec<FontArgument>,
        placements: Option<PyBuffer<f32>>,
        pixels: PyBuffer<u8>,
    ) -> PyResult<Vec<Outcome>> {
        let numbers = placements.map(|buffer| buffer.to_vec(py)).transpose()?;
        let transforms: Vec<Transform> = (numbers.unwrap_or_default().as_chunks().0.iter())
            .map(|&[xx, xy, yx, yy, right, down]| matrix([[xx, xy], [yx, yy]], [right, down]))
            .collect();
        let row_bytes = self.requests.len() * self.blank.len();
        let is_usable = row_bytes > 0 && pixels.len_bytes() == fonts.len() * row_bytes;
        let Some(mut memory) = pixels
            .as_slice_ptr()
            .filter(|_| is_usable && !pixels.readonly())
        else {
            return Err(PyValueError::new_err("the array does not suit these tiles"));
        };
        // SAFETY: the buffer is writable and contiguous, and `pixels` keeps it alive until this call
        // returns. `inkspan.tiles` has only just made the array, so no other thread can reach it.
        let memory = unsafe { memory.as_mut() };

        let mut transforms = transforms.chunks(self.requests.len());
        let rows = fonts.iter().zip(memory.chunks_mut(row_bytes));
        let rows = rows.map(|(font, pixels)| Row {
            font,
            transforms: transforms.next().unwrap_or_default(),
            pixels: Share(Mutex::new(pixels)),
        });
        let rows: Vec<Row<'_>> = rows.collect();
        let draw_all = || {
            with_renderer(|renderer| {
                renderer.map_batch(&rows, |renderer, row| self.draw_row(renderer, row))
            })
        };
        Ok(py.detach(|| match &self.pool {
            Some(pool) => pool.install(draw_all),
            None => draw_all(),
        }))
    }
}

impl TileJob {
    fn draw_row(&self, renderer: &mut Renderer, row: &Row<'_>) -> Outcome {
        row.pixels.fill(|pixels| {
            let tiles = pixels.chunks_mut(self.blank.len());
            let (face, tile_set, glyphs) = match self.arrange(renderer, row.font) {
                Ok(arranged) => arranged,
                Err(error) => {
                    tiles.for_each(|tile| tile.copy_from_slice(&self.blank));
                    return (vec![0; self.requests.len()], Some(error));
                }
            };
            let shares = tiles.map(|tile| Share(Mutex::new(tile)));
            let jobs: Vec<(usize, Share<'_>)> = shares.enumerate().collect();
            let results = renderer.map_batch(&jobs, |renderer, (column, share)| {
                share.fill(|tile| {
                    let Some(glyph) = glyphs[*column] else {
                        tile.copy_from_slice(&self.blank);
                        return Ok(false);
                    };
                    let transform = row.transforms.get(*column).copied().unwrap_or_default();
                    let drawn = tile_set.draw_transformed(renderer, glyph, transform, tile);
                    drawn.map(|tile| tile.has_ink)
                })
            });
            let present = results.iter().map(|result| u8::from(result == &Ok(true)));
            let present = present.collect();
            let error = results.into_iter().find_map(Result::err);
            (present, error.map(|error| face.blame(error)))
        })
    }

    fn arrange(
        &self,
        renderer: &mut Renderer,
        font: &FontArgument,
    ) -> PyResult<(Face, TileSet, Vec<Option<GlyphId>>)> {
        let face = match font {
            FontArgument::Open(face) => face.get().clone(),
            FontArgument::Path(path) => open(path)?,
        };
        // The fit chooses the size.
        let strike = self.settings.strike(&face.font, 0.0);
        let strike = strike.map_err(|error| face.blame(error))?;
        let finder = Finder::new(&strike);
        let glyphs: Vec<_> = self
            .requests
            .iter()
            .map(|request| finder.find(request))
            .collect();
        let found: Vec<GlyphId> = glyphs.iter().flatten().copied().collect();
        let tile_set = self.tiler.arrange(renderer, &strike, &found);
        let tile_set = tile_set.map_err(|error| face.blame(error))?;
        Ok((face, tile_set, glyphs))
    }
}

/// Maps a font for the length of one row, since a few glyphs need only a small part of the file.
fn open(path: &Path) -> PyResult<Face> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(path, error))?;
    // SAFETY: the map is read-only, and is gone once the font's tiles are drawn. As with every mapped
    // file, no other program may change it in place meanwhile.
    match unsafe { Mmap::map(&file) } {
        Ok(map) => Face::open(map, 0, name),
        Err(_) => Face::open(
            fs::read(path).map_err(|error| unreadable(path, error))?,
            0,
            name,
        ),
    }
}
