//! Variable composites, in `glyf` format 1 and in `VARC`.

use super::variations::{Tent, packed_values};
use super::{Glyph, Table};

/// The fields of a component's transform, in stored order.
#[derive(Clone, Copy, Debug)]
#[allow(
    missing_docs,
    reason = "the fields have the names that the specification gives them"
)]
pub enum Field {
    TranslateX,
    TranslateY,
    Rotation,
    ScaleX,
    ScaleY,
    SkewX,
    SkewY,
    CenterX,
    CenterY,
}

/// A component of either format. Its values are as stored: 16384 is 1 on an axis, 1024 is a scale
/// of 1, and 4096 is half a turn.
#[derive(Clone, Debug, Default)]
pub struct VariableComponent {
    flags: u32,
    glyph: u32,
    axes: Vec<(u16, i16)>,
    fields: [Option<i16>; 9],
    condition: Option<u32>,
    axis_deltas: Option<u32>,
    transform_deltas: Option<u32>,
}

impl VariableComponent {
    /// In both formats, the glyph id takes three bytes.
    pub const GLYPH_IS_24_BITS: u32 = 0x1000;

    /// `glyph`, as it is.
    pub fn new(glyph: u32) -> Self {
        Self {
            glyph,
            ..Self::default()
        }
    }

    /// Sets flags that do not follow from the rest.
    pub fn flags(self, flags: u32) -> Self {
        Self {
            flags: self.flags | flags,
            ..self
        }
    }

    /// Sets an axis.
    pub fn axis(mut self, axis: u16, value: i16) -> Self {
        self.axes.push((axis, value));
        self
    }

    /// Sets a field of the transform.
    pub fn with(mut self, field: Field, value: i16) -> Self {
        self.fields[field as usize] = Some(value);
        self
    }

    /// Sets both fields of the translation.
    pub fn at(self, x: i16, y: i16) -> Self {
        self.with(Field::TranslateX, x).with(Field::TranslateY, y)
    }

    /// In `VARC`, draws it only under this condition.
    pub fn condition(self, index: u32) -> Self {
        Self {
            condition: Some(index),
            ..self
        }
    }

    /// In `VARC`, varies the axis values by this item.
    pub fn axis_deltas(self, index: u32) -> Self {
        Self {
            axis_deltas: Some(index),
            ..self
        }
    }

    /// In `VARC`, varies the transform by this item.
    pub fn transform_deltas(self, index: u32) -> Self {
        Self {
            transform_deltas: Some(index),
            ..self
        }
    }

    fn field_flags(&self, bits: [u32; 9]) -> u32 {
        self.fields
            .iter()
            .zip(bits)
            .filter(|(field, _)| field.is_some())
            .map(|(_, bit)| 1 << bit)
            .sum()
    }

    fn glyph_id(&self) -> Table {
        Table::new().uint(
            if self.flags & Self::GLYPH_IS_24_BITS != 0 {
                3
            } else {
                2
            },
            self.glyph as usize,
        )
    }

    fn glyf_record(&self) -> Table {
        let has_wide_axes = self.axes.iter().any(|&(axis, _)| axis > 255);
        let flags = self.flags
            | self.field_flags([3, 4, 5, 6, 7, 8, 9, 10, 11])
            | u32::from(has_wide_axes) << 1;
        let record = Table::new()
            .u16(flags as u16)
            .uint(1, self.axes.len())
            .bytes(self.glyph_id());
        let size = 1 + usize::from(has_wide_axes);
        let record = self
            .axes
            .iter()
            .fold(record, |record, &(axis, _)| record.uint(size, axis.into()));
        record
            .i16s(self.axes.iter().map(|&(_, value)| value))
            .i16s(self.fields.into_iter().flatten())
    }

    fn varc_record(&self, axis_lists: &mut Vec<Table>) -> Table {
        let (axes, values): (Vec<i32>, Vec<i32>) = self
            .axes
            .iter()
            .map(|&(a, v)| (i32::from(a), i32::from(v)))
            .unzip();
        let axis_list = (!axes.is_empty()).then_some(axis_lists.len() as u32);
        axis_lists.push(packed_values(&axes));
        let optional = [
            (axis_list, 1),
            (self.axis_deltas, 2),
            (self.transform_deltas, 3),
            (self.condition, 7),
        ];
        let flags = optional.iter().fold(self.flags, |flags, (value, bit)| {
            flags | u32::from(value.is_some()) << bit
        });
        Table::new()
            .bytes(varying_uint(Some(
                flags | self.field_flags([4, 5, 6, 8, 9, 13, 14, 10, 11]),
            )))
            .bytes(self.glyph_id())
            .bytes(varying_uint(self.condition))
            .bytes(varying_uint(axis_list))
            .bytes(packed_values(&values))
            .bytes(varying_uint(self.axis_deltas))
            .bytes(varying_uint(self.transform_deltas))
            .i16s(self.fields.into_iter().flatten())
            .bytes(
                varying_uint(Some(300))
                    .build()
                    .repeat((flags >> 15).count_ones() as usize),
            ) // Reserved.
    }
}

fn varying_uint(value: Option<u32>) -> Table {
    let Some(value) = value else {
        return Table::new();
    };
    match (1..=4).find(|size| value >> (7 * size) == 0) {
        Some(size) => Table::new().uint(
            size,
            value as usize | (0xFF00 >> (size - 1) & 0xFF) << (8 * (size - 1)),
        ),
        None => Table::new().u8(0xF0).u32(value),
    }
}

/// A `glyf` entry with a contour count of -2.
pub fn glyf_composite(components: &[VariableComponent]) -> Glyph {
    Glyph::raw(
        -2,
        components.iter().fold(Table::new(), |body, component| {
            body.bytes(component.glyf_record())
        }),
    )
}

/// An INDEX as in `CFF2`.
pub fn index(items: impl IntoIterator<Item = Table>) -> Table {
    let (mut offsets, mut data) = (vec![1], Vec::new());
    for item in items {
        data.extend(item.build());
        offsets.push(data.len() as u32 + 1);
    }
    match offsets.len() - 1 {
        0 => Table::new().u32(0),
        count => Table::new().uint(4, count).u8(4).u32s(offsets).bytes(data),
    }
}

/// The two published layouts of the store in `VARC`.
#[derive(Clone, Copy, Debug)]
pub enum StoreLayout {
    /// Axes and items lie in line.
    Of2024,
    /// Axes and items are reached by offsets.
    Current,
}

/// A store whose regions list a tent for some axes. Each item holds its deltas region by region.
pub fn multi_item_store(
    layout: StoreLayout,
    regions: &[&[(u16, Tent)]],
    items: &[&[i32]],
) -> Table {
    let region = |axes: &&[(u16, Tent)]| {
        let records = axes
            .iter()
            .map(|&(axis, tent)| Table::new().u16(axis).f2dot14s(tent));
        match layout {
            StoreLayout::Of2024 => records.fold(Table::new().uint(2, axes.len()), Table::bytes),
            StoreLayout::Current => Table::new().uint(2, axes.len()).offsets(4, records),
        }
    };
    let items = index(items.iter().map(|item| packed_values(item)));
    let subtable = Table::new()
        .u8(1)
        .uint(2, regions.len())
        .u16s(0..regions.len() as u16);
    let (count_size, subtable) = match layout {
        StoreLayout::Of2024 => (2, subtable.bytes(items)),
        StoreLayout::Current => (4, subtable.offset(4, items)),
    };
    let list = Table::new()
        .uint(count_size, regions.len())
        .offsets(4, regions.iter().map(region));
    Table::new()
        .u16(1)
        .offset(4, list)
        .u16(1)
        .offset(4, subtable)
}

/// A `VARC` table.
#[derive(Clone, Debug, Default)]
pub struct Varc {
    /// Glyphs in ascending order, and their components.
    pub records: Vec<(u16, Vec<VariableComponent>)>,
    /// From [`multi_item_store`].
    pub store: Option<Table>,
    /// The conditions, by index.
    pub conditions: Vec<Table>,
    /// Whether the coverage is in format 2.
    pub has_ranges: bool,
}

impl From<Varc> for Vec<u8> {
    fn from(varc: Varc) -> Self {
        let glyphs: Vec<u16> = varc.records.iter().map(|record| record.0).collect();
        let coverage = if varc.has_ranges {
            let ranges: Vec<&[u16]> = glyphs.chunk_by(|a, b| a + 1 == *b).collect();
            let record = |range: &&[u16]| {
                [
                    range[0],
                    range[range.len() - 1],
                    glyphs.partition_point(|&g| g < range[0]) as u16,
                ]
            };
            Table::new()
                .u16(2)
                .uint(2, ranges.len())
                .u16s(ranges.iter().flat_map(record))
        } else {
            Table::new().u16(1).uint(2, glyphs.len()).u16s(glyphs)
        };
        let mut axis_lists = Vec::new();
        let records = index(varc.records.iter().map(|(_, components)| {
            components.iter().fold(Table::new(), |record, component| {
                record.bytes(component.varc_record(&mut axis_lists))
            })
        }));
        let conditions = Table::new()
            .uint(4, varc.conditions.len())
            .offsets(4, varc.conditions);
        let header = Table::new()
            .u16s([1, 0])
            .offset(4, coverage)
            .optional_offset(4, varc.store);
        header
            .offsets(4, [conditions, index(axis_lists), records])
            .build()
    }
}
