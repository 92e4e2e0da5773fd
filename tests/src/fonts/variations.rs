//! The tables of variable fonts.

use super::Table;

/// A region's start, peak and end on one axis.
pub type Tent = [f32; 3];

/// An `fvar` of axes (tag, minimum, default and maximum) and of instances, each a value for every
/// axis. The names of axes count from 256, and those of instances from 300.
pub fn fvar(axes: &[(&[u8; 4], f32, f32, f32)], instances: &[&[f32]]) -> Table {
    let (axis_count, instance_count) = (axes.len() as u16, instances.len() as u16);
    let mut table = Table::new().u16s([
        1,
        0,
        16,
        2,
        axis_count,
        20,
        instance_count,
        4 + 4 * axis_count,
    ]);
    for (name, &(tag, min, default, max)) in (256..).zip(axes) {
        table = table
            .bytes(tag)
            .fixed(min)
            .fixed(default)
            .fixed(max)
            .u16s([0, name]);
    }
    for (name, values) in (300..).zip(instances) {
        table = values
            .iter()
            .copied()
            .fold(table.u16s([name, 0]), Table::fixed);
    }
    table
}

/// An item variation store. Each region has a tent for every axis, and the only subtable has
/// `rows` of a delta for every region.
pub fn item_store(regions: &[&[Tent]], rows: &[&[i16]]) -> Table {
    let count = regions.len() as u16;
    let subtable = Table::new()
        .uint(2, rows.len())
        .u16s([count, count])
        .u16s(0..count)
        .i16s(rows.concat());
    item_store_of(regions, [subtable])
}

/// An item variation store with the caller's own subtables.
pub fn item_store_of<const N: usize>(regions: &[&[Tent]], subtables: [Table; N]) -> Table {
    let axis_count = regions.first().map_or(0, |region| region.len());
    let list = Table::new()
        .uint(2, axis_count)
        .uint(2, regions.len())
        .f2dot14s(regions.concat().concat());
    Table::new()
        .u16(1)
        .offset(4, list)
        .uint(2, N)
        .offsets(4, subtables)
}

/// Run-length coded values, each run in the smallest form that holds them.
pub fn packed_values(values: &[i32]) -> Table {
    let size = |&value: &i32| match value {
        0 => 0,
        -0x80..0x80 => 1,
        -0x8000..0x8000 => 2,
        _ => 4,
    };
    let runs = values
        .chunk_by(|a, b| size(a) == size(b))
        .flat_map(|run| run.chunks(64));
    runs.fold(Table::new(), |table, run| {
        let size = size(&run[0]);
        let control = [0x80, 0x00, 0x40, 0, 0xC0][size] | (run.len() - 1) as u8;
        run.iter().fold(table.u8(control), |table, value| {
            table.bytes(&value.to_be_bytes()[4 - size..])
        })
    })
}

/// Run-length coded point numbers. None at all stands for every point.
pub fn packed_points(points: &[u16]) -> Table {
    let table = match points.len() {
        count @ ..128 => Table::new().uint(1, count),
        count => Table::new().uint(2, 0x8000 | count),
    };
    let steps: Vec<u16> = points
        .iter()
        .zip([0].iter().chain(points))
        .map(|(a, b)| a.wrapping_sub(*b))
        .collect();
    let runs = steps
        .chunk_by(|&a, &b| (a > 255) == (b > 255))
        .flat_map(|run| run.chunks(128));
    runs.fold(table, |table, run| match run[0] {
        ..256 => table
            .uint(1, run.len() - 1)
            .u8s(run.iter().map(|&step| step as u8)),
        _ => table
            .uint(1, 0x80 | (run.len() - 1))
            .u16s(run.iter().copied()),
    })
}

/// A region of `gvar`, and how far points move in it.
#[derive(Clone, Debug, Default)]
pub struct Tuple {
    peak: Vec<f32>,
    shared_peak: Option<u16>,
    start_and_end: Vec<f32>,
    points: Option<Vec<u16>>,
    deltas: Vec<(i32, i32)>,
}

impl Tuple {
    /// `deltas` for the glyph's shared points: without those, for every point and the four phantoms.
    pub fn new(peak: &[f32], deltas: &[(i32, i32)]) -> Self {
        Self {
            peak: peak.into(),
            deltas: deltas.into(),
            ..Self::default()
        }
    }

    /// The same, at one of the table's shared peaks.
    pub fn shared(peak: u16, deltas: &[(i32, i32)]) -> Self {
        Self {
            shared_peak: Some(peak),
            ..Self::new(&[], deltas)
        }
    }

    /// Gives the deltas to these points instead.
    pub fn points(self, points: &[u16]) -> Self {
        Self {
            points: Some(points.into()),
            ..self
        }
    }

    /// Makes it an intermediate region.
    pub fn between(self, start: &[f32], end: &[f32]) -> Self {
        Self {
            start_and_end: [start, end].concat(),
            ..self
        }
    }

    fn header_and_body(&self) -> (Vec<u8>, Vec<u8>) {
        let (x, y): (Vec<i32>, Vec<i32>) = self.deltas.iter().copied().unzip();
        let points = self
            .points
            .as_deref()
            .map(packed_points)
            .unwrap_or_default();
        let body = points
            .bytes(packed_values(&x))
            .bytes(packed_values(&y))
            .build();
        let flags = self.shared_peak.unwrap_or(0x8000)
            | u16::from(!self.start_and_end.is_empty()) << 14
            | u16::from(self.points.is_some()) << 13;
        let header = Table::new().uint(2, body.len()).u16(flags);
        (
            header
                .f2dot14s([&self.peak[..], &self.start_and_end].concat())
                .build(),
            body,
        )
    }
}

/// One glyph's entry in `gvar`.
pub fn glyph_variations(shared_points: &[u16], tuples: &[Tuple]) -> Table {
    let (headers, bodies): (Vec<_>, Vec<_>) = tuples.iter().map(Tuple::header_and_body).unzip();
    let data = packed_points(shared_points).bytes(bodies.concat());
    Table::new()
        .uint(2, 0x8000 | tuples.len())
        .offset(2, data)
        .bytes(headers.concat())
}

/// A `gvar` with an entry for each glyph from 1 on. An empty table is a glyph that does not vary.
pub fn gvar(
    axis_count: usize,
    shared_peaks: &[&[f32]],
    glyphs: impl IntoIterator<Item = Table>,
) -> Table {
    let (mut offsets, mut data) = (vec![0, 0], Vec::new());
    for glyph in glyphs {
        data.extend(glyph.build());
        offsets.push(data.len() as u32);
    }
    Table::new()
        .u16s([1, 0, axis_count as u16, shared_peaks.len() as u16])
        .offset(4, Table::new().f2dot14s(shared_peaks.concat()))
        .u16s([offsets.len() as u16 - 1, 1]) // The offsets are long.
        .offset(4, data)
        .u32s(offsets)
}
