//! `kern`, in both layouts and all four formats.

use super::Table;

/// A subtable's format, and its fields after the header.
pub type KernSubtable = (u8, Table);

/// The size of a subtable's header in Apple's layout, which format 2 counts in its offsets.
pub const APPLE_HEADER: u16 = 8;
/// The same in Microsoft's layout.
pub const MICROSOFT_HEADER: u16 = 6;

/// A table of horizontal subtables, whose headers have `header_size` bytes.
pub fn kern_table(header_size: u16, subtables: Vec<KernSubtable>) -> Table {
    let is_apple = header_size == APPLE_HEADER;
    let mut table = if is_apple {
        Table::new().u32(0x1_0000).uint(4, subtables.len())
    } else {
        Table::new().u16(0).uint(2, subtables.len())
    };
    for (format, fields) in subtables {
        let fields = fields.build();
        let length = usize::from(header_size) + fields.len();
        let header = if is_apple {
            Table::new().uint(4, length).u8s([0, format]).u16(0)
        } else {
            Table::new().u16(0).uint(2, length).u8s([format, 1])
        };
        table = table.bytes(header).bytes(fields);
    }
    table
}

/// Format 0, with the left glyph, right glyph and value of each pair in the order given.
pub fn pair_list(pairs: &[(u16, u16, i16)]) -> KernSubtable {
    let header = Table::new().u16s([pairs.len() as u16, 0, 0, 0]);
    let add = |list: Table, &(left, right, value): &_| list.u16s([left, right]).i16(value);
    (0, pairs.iter().fold(header, add))
}

/// Format 1, by which `right` moves by the even `value` when it follows `left`.
pub fn state_machine(left: u16, right: u16, value: i16) -> KernSubtable {
    const PUSH: u16 = 0x8000;
    const CLASS_COUNT: u16 = 6;
    const HEADER_SIZE: u16 = 10;
    let glyph_count = (left.max(right) + 1).next_multiple_of(2);
    let class = |glyph| match glyph {
        _ if glyph == left => 4,
        _ if glyph == right => 5,
        _ => 1,
    };
    let states = HEADER_SIZE + 4 + glyph_count;
    let after_left = states + 2 * CLASS_COUNT;
    let entries = after_left + CLASS_COUNT;
    let values = entries + 3 * 4;
    let table = Table::new()
        .u16s([CLASS_COUNT, HEADER_SIZE, states, entries, values])
        .u16s([0, glyph_count])
        .u8s((0..glyph_count).map(class))
        .u8s([0, 0, 0, 0, 1, 0]) // The start of the text.
        .u8s([0, 0, 0, 0, 1, 0]) // The start of a line.
        .u8s([0, 0, 0, 0, 1, 2]) // After the left glyph.
        .u16s([states, 0, after_left, 0, states, PUSH | values])
        .i16(value | 1);
    (1, table)
}

/// Format 2. Each glyph from 0 on has a row and a column of the square array of `values`.
pub fn class_array(header_size: u16, rows: &[u8], columns: &[u8], values: &[i16]) -> KernSubtable {
    let row_size = 2 * values.len().isqrt() as u16;
    let rows_offset = header_size + 8;
    let columns_offset = rows_offset + 4 + 2 * rows.len() as u16;
    let values_offset = columns_offset + 4 + 2 * columns.len() as u16;
    let row_offset = |&row: &u8| values_offset + u16::from(row) * row_size;
    let table = Table::new()
        .u16s([row_size, rows_offset, columns_offset, values_offset])
        .u16s([0, rows.len() as u16])
        .u16s(rows.iter().map(row_offset))
        .u16s([0, columns.len() as u16])
        .u16s(columns.iter().map(|&column| 2 * u16::from(column)))
        .i16s(values.iter().copied());
    (2, table)
}

/// Format 3, with the arguments of [`class_array`].
pub fn index_array(rows: &[u8], columns: &[u8], values: &[i16]) -> KernSubtable {
    let side = values.len().isqrt() as u8;
    let table = Table::new()
        .u16(rows.len() as u16)
        .u8s([values.len() as u8, side, side, 0])
        .i16s(values.iter().copied())
        .bytes(rows)
        .bytes(columns)
        .u8s(0..values.len() as u8);
    (3, table)
}
