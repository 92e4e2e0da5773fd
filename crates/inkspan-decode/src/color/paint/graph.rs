//! Decodes layers, paints, stops and clip boxes.

use core::f32::consts::PI;

use inkspan_outline::{Point, Transform};

use super::deltas::PaintWeights;
use super::node::{ColorLine, Paint, PaletteColor, Shape};
use crate::color::colr::{self, Colr, PaintId};
use crate::error::InTable;
use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, U24, read_at};
use crate::{Error, GlyphId};

/// Where the header keeps the offset and the count of the layers of version 0, the offset of the
/// layers of version 1, and that of the clip boxes.
const FLAT_LAYERS: usize = 8;
const FLAT_LAYER_COUNT: usize = 12;
const LAYERS: usize = 18;
const CLIPS: usize = 22;

/// The stored values of 1 in the two fixed-point formats.
const F2DOT14_ONE: f32 = 16_384.0;
const FIXED_ONE: f32 = 65_536.0;

/// The formats of paints. From `SOLID` on, each but `GLYPH`, `COLR_GLYPH` and `COMPOSITE` is followed
/// by a variable twin.
mod format {
    pub(super) const COLR_LAYERS: u8 = 1;
    pub(super) const SOLID: u8 = 2;
    pub(super) const LINEAR_GRADIENT: u8 = 4;
    pub(super) const RADIAL_GRADIENT: u8 = 6;
    pub(super) const SWEEP_GRADIENT: u8 = 8;
    pub(super) const GLYPH: u8 = 10;
    pub(super) const COLR_GLYPH: u8 = 11;
    pub(super) const TRANSFORM: u8 = 12;
    pub(super) const TRANSLATE: u8 = 14;
    pub(super) const SCALE: u8 = 16;
    pub(super) const SCALE_AROUND_CENTER: u8 = 18;
    pub(super) const SCALE_UNIFORM: u8 = 20;
    pub(super) const SCALE_UNIFORM_AROUND_CENTER: u8 = 22;
    pub(super) const ROTATE: u8 = 24;
    pub(super) const ROTATE_AROUND_CENTER: u8 = 26;
    pub(super) const SKEW: u8 = 28;
    pub(super) const SKEW_AROUND_CENTER: u8 = 30;
    pub(super) const COMPOSITE: u8 = 32;
}

/// `COLR` at one location. One budget covers the variations of all that is read from it.
#[derive(Debug)]
pub struct Graph<'a> {
    colr: Colr<'a>,
    weights: &'a PaintWeights,
    budget: Budget,
}

/// A paint, a stop or a clip box, partly read.
struct Record<'a> {
    cursor: Cursor<'a>,
    /// The record's place in the table, from which its offsets count.
    start: usize,
    is_variable: bool,
}

impl Record<'_> {
    fn offset(&mut self) -> Result<usize, Error> {
        Ok(self.start + u32::from(self.cursor.read::<U24>()?) as usize)
    }

    fn child(&mut self) -> Result<PaintId, Error> {
        self.offset().map(PaintId)
    }

    fn signed<const N: usize>(&mut self) -> Result<[f32; N], Error> {
        let mut fields = [0.0; N];
        for field in &mut fields {
            *field = self.cursor.read::<i16>()?.into();
        }
        Ok(fields)
    }
}

impl<'a> Graph<'a> {
    /// Starts to read one glyph's graph.
    pub fn new(colr: Colr<'a>, weights: &'a PaintWeights) -> Self {
        Self {
            colr,
            weights,
            budget: Budget::new(),
        }
    }

    /// Returns the glyph and the colour of a layer of version 0.
    pub fn flat_layer(&self, index: u32) -> Result<(GlyphId, PaletteColor), Error> {
        let read = || {
            let count: u16 = read_at(self.colr.0, FLAT_LAYER_COUNT)?;
            let layers: Array<(u16, u16)> = self.colr.follow(FLAT_LAYERS)?.1.array(count.into())?;
            layers.get(index as usize).ok_or_else(no_such_layer)
        };
        let (glyph, index) = read().in_table(colr::TAG)?;
        Ok((
            glyph.into(),
            PaletteColor {
                index,
                opacity: 1.0,
            },
        ))
    }

    /// Returns the paint of a layer of version 1.
    pub fn layer(&self, index: u32) -> Result<PaintId, Error> {
        let read = || {
            let (start, mut list) = self.colr.follow(LAYERS)?;
            let offsets: Array<u32> = list.long_counted_array()?;
            let offset = offsets.get(index as usize).ok_or_else(no_such_layer)?;
            Ok::<_, Error>(PaintId(start.saturating_add(offset as usize)))
        };
        read().in_table(colr::TAG)
    }

    /// Returns the root of a glyph's graph, if it has one.
    pub fn root(&self, glyph: GlyphId) -> Option<PaintId> {
        self.colr.base_paint(glyph.to_u16()?)
    }

    /// Returns the least and the greatest corner of a glyph's clip box, if it has one.
    pub fn clip_box(&mut self, glyph: GlyphId) -> Result<Option<[Point; 2]>, Error> {
        self.read_clip_box(glyph.get()).in_table(colr::TAG)
    }

    fn read_clip_box(&mut self, glyph: u32) -> Result<Option<[Point; 2]>, Error> {
        let (start, mut list) = self.colr.follow(CLIPS)?;
        if list.read::<u8>() != Ok(1) {
            return Ok(None);
        }
        // A record holds the first glyph, the last glyph, and the offset of their box.
        let clips: Array<(u16, u16, U24)> = list.long_counted_array()?;
        let found = clips.search(|(_, last, _)| u32::from(last) < glyph);
        let Some((_, (.., offset))) = found.filter(|&(_, (first, ..))| u32::from(first) <= glyph)
        else {
            return Ok(None);
        };
        let mut record = self.record(start + u32::from(offset) as usize, false)?;
        record.is_variable = match record.cursor.read::<u8>()? {
            1 => false,
            2 => true,
            _ => return Ok(None),
        };
        let [left, bottom, right, top] = self.fields(&mut record)?;
        Ok(Some([Point::new(left, bottom), Point::new(right, top)]))
    }

    /// Calls `visit` with the offset and the colour of each stop, in stored order.
    pub fn stops(
        &mut self,
        line: ColorLine<'a>,
        mut visit: impl FnMut(f32, PaletteColor),
    ) -> Result<(), Error> {
        let mut record = Record {
            cursor: Cursor::new(line.stops),
            start: 0,
            is_variable: line.is_variable,
        };
        for _ in 0..line.stop_count {
            let stored = record.cursor.read::<(i16, u16, i16)>();
            let (offset, index, opacity) = stored.in_table(colr::TAG)?;
            let varied = self.vary(&mut record, [offset.into(), opacity.into()]);
            let [offset, opacity] = varied.in_table(colr::TAG)?.map(|value| value / F2DOT14_ONE);
            visit(offset, PaletteColor { index, opacity });
        }
        Ok(())
    }

    /// Decodes a paint.
    pub fn paint(&mut self, id: PaintId) -> Result<Paint<'a>, Error> {
        self.read_paint(id).in_table(colr::TAG)
    }

    fn read_paint(&mut self, PaintId(start): PaintId) -> Result<Paint<'a>, Error> {
        let mut record = self.record(start, false)?;
        let stored_format: u8 = record.cursor.read()?;
        record.is_variable = stored_format % 2 == 1;
        let format = match stored_format {
            format::COLR_LAYERS | format::COLR_GLYPH | format::COMPOSITE.. => stored_format,
            _ => stored_format & !1,
        };
        Ok(match format {
            format::COLR_LAYERS => {
                let (count, first): (u8, u32) = record.cursor.read()?;
                Paint::Layers(first..first.saturating_add(count.into()))
            }
            format::SOLID => {
                let index = record.cursor.read()?;
                let [opacity] = self.fields(&mut record)?.map(|value| value / F2DOT14_ONE);
                Paint::Solid(PaletteColor { index, opacity })
            }
            format::LINEAR_GRADIENT..=format::SWEEP_GRADIENT => {
                let line = self.color_line(&mut record)?;
                Paint::Gradient(self.shape(format, &mut record)?, line)
            }
            format::GLYPH => {
                let child = record.child()?;
                Paint::Glyph(record.cursor.read::<u16>()?.into(), child)
            }
            format::COLR_GLYPH => Paint::ColorGlyph(record.cursor.read::<u16>()?.into()),
            format::TRANSFORM..=format::SKEW_AROUND_CENTER => {
                let child = record.child()?;
                Paint::Transform(self.transform(format, &mut record)?, child)
            }
            format::COMPOSITE => Paint::Composite {
                source: record.child()?,
                mode: record.cursor.read()?,
                backdrop: record.child()?,
            },
            _ => Paint::Unknown,
        })
    }

    fn color_line(&self, record: &mut Record<'a>) -> Result<ColorLine<'a>, Error> {
        let mut line = Cursor::at(self.colr.0, record.offset()?)?;
        let (extend, stop_count): (u8, u16) = line.read()?;
        Ok(ColorLine {
            extend,
            stop_count: stop_count.into(),
            stops: line.rest(),
            is_variable: record.is_variable,
        })
    }

    fn shape(&mut self, format: u8, record: &mut Record<'a>) -> Result<Shape, Error> {
        Ok(match format {
            format::LINEAR_GRADIENT => {
                let [x0, y0, x1, y1, x2, y2] = self.fields(record)?;
                Shape::Linear([Point::new(x0, y0), Point::new(x1, y1), Point::new(x2, y2)])
            }
            format::RADIAL_GRADIENT => {
                let (x0, y0, r0): (i16, i16, u16) = record.cursor.read()?;
                let (x1, y1, r1): (i16, i16, u16) = record.cursor.read()?;
                let stored = [
                    x0.into(),
                    y0.into(),
                    r0.into(),
                    x1.into(),
                    y1.into(),
                    r1.into(),
                ];
                let [x0, y0, r0, x1, y1, r1] = self.vary(record, stored)?;
                Shape::Radial([Point::new(x0, y0), Point::new(x1, y1)], [r0, r1])
            }
            _ => {
                let [x, y, start, end] = self.fields(record)?;
                // An angle is stored in half turns less one, so that a whole turn fits.
                let turns = [start, end].map(|angle| (angle / F2DOT14_ONE + 1.0) / 2.0);
                Shape::Sweep(Point::new(x, y), turns)
            }
        })
    }

    fn transform(&mut self, format: u8, record: &mut Record<'a>) -> Result<Transform, Error> {
        let radians = |angle: f32| angle / F2DOT14_ONE * PI;
        let scale = |x: f32, y: f32| Transform::scale(x / F2DOT14_ONE, y / F2DOT14_ONE);
        // Both angles run counter-clockwise, so a positive one leans stems to the left.
        let skew = |x: f32, y: f32| Transform::skew(-radians(x), radians(y));
        let around = |x: f32, y: f32, transform: Transform| {
            Transform::translate(-x, -y)
                .then(transform)
                .then(Transform::translate(x, y))
        };
        match format {
            format::TRANSFORM => self.affine(record),
            format::TRANSLATE => self
                .fields(record)
                .map(|[dx, dy]| Transform::translate(dx, dy)),
            format::SCALE => self.fields(record).map(|[across, up]| scale(across, up)),
            format::SCALE_AROUND_CENTER => self
                .fields(record)
                .map(|[across, up, x, y]| around(x, y, scale(across, up))),
            format::SCALE_UNIFORM => self.fields(record).map(|[both]| scale(both, both)),
            format::SCALE_UNIFORM_AROUND_CENTER => self
                .fields(record)
                .map(|[both, x, y]| around(x, y, scale(both, both))),
            format::ROTATE => self
                .fields(record)
                .map(|[angle]| Transform::rotate(radians(angle))),
            format::ROTATE_AROUND_CENTER => self
                .fields(record)
                .map(|[angle, x, y]| around(x, y, Transform::rotate(radians(angle)))),
            format::SKEW => self.fields(record).map(|[across, up]| skew(across, up)),
            _ => self
                .fields(record)
                .map(|[across, up, x, y]| around(x, y, skew(across, up))),
        }
    }

    fn affine(&mut self, paint: &mut Record<'a>) -> Result<Transform, Error> {
        let mut record = self.record(paint.offset()?, paint.is_variable)?;
        let mut stored = [0.0; 6];
        for field in &mut stored {
            *field = record.cursor.read::<i32>()? as f32;
        }
        let [xx, yx, xy, yy, dx, dy] = self
            .vary(&mut record, stored)?
            .map(|value| value / FIXED_ONE);
        Ok(Transform {
            xx,
            yx,
            xy,
            yy,
            dx,
            dy,
        })
    }

    fn record(&self, start: usize, is_variable: bool) -> Result<Record<'a>, Error> {
        Ok(Record {
            cursor: Cursor::at(self.colr.0, start)?,
            start,
            is_variable,
        })
    }

    /// Reads and varies the signed 16-bit fields with which a record ends.
    fn fields<const N: usize>(&mut self, record: &mut Record<'a>) -> Result<[f32; N], Error> {
        let stored = record.signed()?;
        self.vary(record, stored)
    }

    /// Varies the fields that were just read. A variable record has their base index next.
    fn vary<const N: usize>(
        &mut self,
        record: &mut Record<'a>,
        mut fields: [f32; N],
    ) -> Result<[f32; N], Error> {
        if record.is_variable {
            let base = record.cursor.read()?;
            self.weights
                .vary(self.colr, base, &mut fields, &mut self.budget)?;
        }
        Ok(fields)
    }
}

#[cold]
fn no_such_layer() -> Error {
    Error::malformed("a glyph names a layer that the table lacks")
}
