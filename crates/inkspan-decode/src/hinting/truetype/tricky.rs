//! Recognizes the CJK fonts of the 1990s whose glyphs are heaps of strokes until their programs
//! have scaled and placed each one.
//!
//! Nothing in such a font says so, and only a list can tell. FreeType calls these fonts tricky, and
//! the names and checksums in both lists are FreeType's.

use super::setup::FPGM;
use crate::Face;

/// A family whose name contains one of these is tricky.
#[rustfmt::skip]
const FAMILIES: &[&str] = &[
    "cpop", "DFGirl-W6-WIN-BF", "DFGothic-EB", "DFGyoSho-Lt", "DFHei", "DFHSGothic-W5", "DFHSMincho-W3",
    "DFKaiSho-SB", "DFKaiShu", "DFKai-SB", "DFMing", "DLC", "HuaTianKaiTi", "HuaTianSongTi",
    "Ming(for ISO10646)", "MingLiU", "MingMedium", "MingLi43",
];

/// The length and checksum of `fpgm` identify a tricky font that a PDF has stripped of its names.
#[rustfmt::skip]
const FONT_PROGRAMS: &[(usize, u32)] = &[
    (229, 0x33C4_1652), (229, 0x40C9_2555), (229, 0x85E4_7664), (321, 0x0D3D_E9CB),
    (358, 0xCD34_C604), (413, 0x2D89_1CFD), (413, 0x5DA7_5315), (413, 0x6DB1_651D),
    (450, 0xF055_FC48), (459, 0x40AA_774C), (496, 0x4A69_2698), (22698, 0xDBB4_306E),
    (26479, 0xD2E4_DCD4), (27214, 0x5CD5_957A), (28841, 0x7F10_919A), (29023, 0xF699_D160),
    (29869, 0xBA0A_8C30), (31040, 0xE86A_5D64), (32481, 0xA5AC_C982), (34203, 0x3D16_328A),
    (34727, 0xB680_EE64), (34756, 0x2823_3BF1), (35224, 0xA6E7_8C01), (36394, 0x40FE_7C90),
    (36963, 0x5A30_CA3B), (48261, 0xCE59_56E9), (48802, 0x9C9E_48B8), (49262, 0x9DB2_82B2),
    (97337, 0x0A5A_0483),
];

pub(super) fn is_tricky(face: &Face<'_>) -> bool {
    has_tricky_name(face) || face.table(FPGM).is_some_and(is_tricky_program)
}

fn has_tricky_name(face: &Face<'_>) -> bool {
    const FAMILY: u16 = 1;
    const TYPOGRAPHIC_FAMILY: u16 = 16;
    let Some(name) = face.name(TYPOGRAPHIC_FAMILY).or_else(|| face.name(FAMILY)) else {
        return false;
    };
    // Every strike runs this test, so it must not allocate. The names of tricky fonts are far
    // shorter than the buffer.
    let mut ascii = [0; 64];
    let mut length = 0;
    for (byte, letter) in ascii.iter_mut().zip(name.chars()) {
        *byte = u32::from(letter).min(0x7F) as u8;
        length += 1;
    }
    let name = &ascii[..length];
    FAMILIES.iter().any(|family| {
        name.windows(family.len())
            .any(|part| part.iter().eq(family.as_bytes()))
    })
}

fn is_tricky_program(fpgm: &[u8]) -> bool {
    FONT_PROGRAMS
        .iter()
        .any(|&(length, sum)| length == fpgm.len() && sum == checksum(fpgm))
}

/// Adds up a table as big-endian 32-bit words. The checksum that the font stores is of no use,
/// because subsetters leave it wrong.
fn checksum(table: &[u8]) -> u32 {
    let placed = |(index, &byte): (usize, &u8)| u32::from(byte) << (24 - 8 * (index % 4));
    table
        .iter()
        .enumerate()
        .map(placed)
        .fold(0, u32::wrapping_add)
}
