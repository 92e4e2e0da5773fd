//! Packs fonts as the resources of a Macintosh suitcase.

use super::Table;

/// A dfont with a resource of type `kind` for each of `files`, after one of another type.
pub fn dfont(kind: &[u8; 4], files: &[Vec<u8>]) -> Vec<u8> {
    const DATA_OFFSET: u32 = 256;
    const PURGEABLE: u8 = 0x20;
    let mut data = Vec::new();
    let mut references = Table::new();
    for (file, id) in [b"family".to_vec()].iter().chain(files).zip(128..) {
        references = references.u16s([id, 0xFFFF]).u8(PURGEABLE);
        references = references.uint(3, data.len()).u32(0);
        data.extend(Table::new().uint(4, file.len()).bytes(file.clone()).build());
    }
    // Counts are stored less one, and offsets count from the start of this list.
    let types = Table::new()
        .u16(1)
        .bytes(b"FOND")
        .u16s([0, 18])
        .bytes(kind)
        .u16s([files.len() as u16 - 1, 30])
        .bytes(references)
        .build();
    let lengths = [data.len() as u32, 28 + types.len() as u32];
    let header = Table::new()
        .u32s([DATA_OFFSET, DATA_OFFSET + lengths[0]])
        .u32s(lengths)
        .build();
    let map = Table::new()
        .bytes(header.clone())
        .bytes([0; 8])
        .u16s([28, lengths[1] as u16])
        .bytes(types);
    let padding = vec![0; DATA_OFFSET as usize - header.len()];
    [header, padding, data, map.build()].concat()
}
