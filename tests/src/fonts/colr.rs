//! `COLR`, `CPAL` and `SVG `. Each paint is a function that returns its table, with its children.

use super::Table;

/// The palette index of the foreground.
pub const FOREGROUND: u16 = 0xFFFF;

/// The extend mode that keeps the nearest stop's colour.
pub const PAD: u8 = 0;
/// The extend mode that repeats the stops.
pub const REPEAT: u8 = 1;
/// The extend mode that repeats them back and forth.
pub const REFLECT: u8 = 2;

/// An offset, a palette index and an alpha.
pub type Stop = (f32, u16, f32);

/// `CPAL`, from palettes of equal length whose colours are red, green, blue and alpha.
pub fn cpal(palettes: &[&[[u8; 4]]]) -> Table {
    let (count, length) = (palettes.len() as u16, palettes[0].len() as u16);
    let colors = palettes.concat().into_iter();
    let records = colors.flat_map(|[red, green, blue, alpha]| [blue, green, red, alpha]);
    Table::new()
        .u16s([0, length, count, count * length])
        .offset(4, records.collect::<Vec<u8>>())
        .u16s((0..count).map(|palette| palette * length))
}

/// `SVG `, from the first glyph, the last glyph and the bytes of each document.
pub fn svg(documents: &[(u16, u16, &[u8])]) -> Table {
    let list = documents.iter().fold(
        Table::new().u16(documents.len() as u16),
        |list, &(first, last, text)| {
            list.u16s([first, last])
                .offset(4, text)
                .u32(text.len() as u32)
        },
    );
    Table::new().u16(0).offset(4, list).u32(0)
}

/// `COLR`. Glyphs must be added in ascending order.
#[derive(Clone, Debug, Default)]
pub struct Colr {
    flat_glyphs: Vec<[u16; 3]>,
    flat_layers: Vec<[u16; 2]>,
    roots: Vec<(u16, Table)>,
    layers: Vec<Table>,
    clips: Vec<(u16, Table)>,
    store: Option<Table>,
}

impl Colr {
    /// A table without glyphs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a glyph of version 0, from the glyph and the palette index of each layer.
    pub fn flat(mut self, glyph: u16, layers: &[[u16; 2]]) -> Self {
        self.flat_glyphs
            .push([glyph, self.flat_layers.len() as u16, layers.len() as u16]);
        self.flat_layers.extend(layers);
        self
    }

    /// Adds a glyph of version 1.
    pub fn root(mut self, glyph: u16, paint: Table) -> Self {
        self.roots.push((glyph, paint));
        self
    }

    /// Appends to the layer list, which [`layers`] refers to.
    pub fn layer_list(mut self, paints: impl IntoIterator<Item = Table>) -> Self {
        self.layers.extend(paints);
        self
    }

    /// Gives a glyph a clip box: left, bottom, right and top.
    pub fn clip(self, glyph: u16, sides: [i16; 4]) -> Self {
        self.clip_table(glyph, Table::new().u8(1).i16s(sides))
    }

    /// Gives a glyph a clip box of any format.
    pub fn clip_table(mut self, glyph: u16, table: Table) -> Self {
        self.clips.push((glyph, table));
        self
    }

    /// Sets the item variation store. There is no index map.
    pub fn store(mut self, store: Table) -> Self {
        self.store = Some(store);
        self
    }
}

impl From<Colr> for Vec<u8> {
    fn from(colr: Colr) -> Self {
        let header = Table::new()
            .u16s([
                u16::from(!colr.roots.is_empty()),
                colr.flat_glyphs.len() as u16,
            ])
            .offset(4, Table::new().u16s(colr.flat_glyphs.concat()))
            .offset(4, Table::new().u16s(colr.flat_layers.concat()))
            .u16(colr.flat_layers.len() as u16);
        if colr.roots.is_empty() {
            return header.build();
        }
        let count = |items: usize| Table::new().u32(items as u32);
        let roots = count(colr.roots.len());
        let roots = colr.roots.into_iter().fold(roots, |list, (glyph, paint)| {
            list.u16(glyph).offset(4, paint)
        });
        let clips = Table::new().u8(1).u32(colr.clips.len() as u32);
        let clips = colr.clips.into_iter().fold(clips, |list, (glyph, clip)| {
            list.u16s([glyph, glyph]).offset(3, clip)
        });
        header
            .offset(4, roots)
            .offset(4, count(colr.layers.len()).offsets(4, colr.layers))
            .offset(4, clips)
            .u32(0)
            .optional_offset(4, colr.store)
            .build()
    }
}

/// `PaintColrLayers`.
pub fn layers(first: u32, count: u8) -> Table {
    Table::new().u8s([1, count]).u32(first)
}

/// `PaintSolid`.
pub fn solid(index: u16, alpha: f32) -> Table {
    Table::new().u8(2).u16(index).f2dot14(alpha)
}

/// A paint of `format` whose first field is the offset of `child`. The caller appends the others.
pub fn paint(format: u8, child: Table) -> Table {
    Table::new().u8(format).offset(3, child)
}

/// `ColorLine`.
pub fn color_line(extend: u8, stops: &[Stop]) -> Table {
    stops.iter().fold(
        Table::new().u8(extend).u16(stops.len() as u16),
        |line, &(offset, index, alpha)| line.f2dot14(offset).u16(index).f2dot14(alpha),
    )
}

/// `PaintLinearGradient`, from the x and the y of three points.
pub fn linear(line: Table, points: [i16; 6]) -> Table {
    paint(4, line).i16s(points)
}

/// `PaintRadialGradient`, from the x, the y and the radius of two circles.
pub fn radial(line: Table, circles: [i16; 6]) -> Table {
    paint(6, line).i16s(circles)
}

/// `PaintSweepGradient`, with its angles in degrees.
pub fn sweep(line: Table, center: [i16; 2], angles: [f32; 2]) -> Table {
    paint(8, line)
        .i16s(center)
        .f2dot14s(angles.map(|degrees| degrees / 180.0 - 1.0))
}

/// `PaintGlyph`.
pub fn glyph(outline: u16, fill: Table) -> Table {
    paint(10, fill).u16(outline)
}

/// `PaintColrGlyph`.
pub fn color_glyph(glyph: u16) -> Table {
    Table::new().u8(11).u16(glyph)
}

/// `PaintTransform`, from xx, yx, xy, yy, dx and dy.
pub fn transform(matrix: [f32; 6], child: Table) -> Table {
    paint(12, child).offset(3, matrix.into_iter().fold(Table::new(), Table::fixed))
}

/// `PaintTranslate`.
pub fn translate(dx: i16, dy: i16, child: Table) -> Table {
    paint(14, child).i16s([dx, dy])
}

/// `PaintComposite`.
pub fn composite(source: Table, mode: u8, backdrop: Table) -> Table {
    paint(32, source).u8(mode).offset(3, backdrop)
}
