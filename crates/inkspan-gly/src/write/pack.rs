//! Coverage to one of the four kinds of storage.

use alloc::vec::Vec;

use crate::layout::{BW_TOGGLE, GREY_STEP, GREY_TOGGLE, record};
use crate::{Error, Rect, Storage};

/// How many bits of each pixel are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// One bit: ink where the coverage is at least half.
    Mono,
    /// Four bits: the nearest of 16 levels.
    #[default]
    Gray,
}

impl Depth {
    /// The level of a pixel that is all ink.
    fn full(self) -> u8 {
        if self == Self::Gray {
            u8::MAX / GREY_STEP
        } else {
            1
        }
    }
}

/// Whether pixels are stored one by one or as runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packing {
    /// Whichever is smaller, for each glyph.
    #[default]
    Auto,
    /// One by one.
    Map,
    /// As runs, but for a glyph with more of them than the format can count.
    Toggle,
}

/// Turns coverage into glyphs for a [`Writer`](crate::Writer).
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Packer {
    depth: Depth,
    packing: Packing,
}

/// A glyph that is ready to be written.
#[derive(Clone, Debug)]
pub struct PackedGlyph {
    pub(super) character: char,
    pub(super) advance: u16,
    pub(super) ink: Rect,
    pub(super) grey: bool,
    pub(super) toggles: u32,
    pub(super) data: Vec<u8>,
    /// The share of the box that is ink.
    pub(super) weight: f64,
}

impl PackedGlyph {
    /// The bytes that its pixels take in a file, unless another glyph has the same.
    pub fn byte_count(&self) -> usize {
        self.data.len()
    }

    pub(super) fn storage(&self) -> Storage {
        Storage::new(self.grey, self.toggles != 0)
    }
}

impl Packer {
    /// Four bits for each pixel, in whichever storage is smaller.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how many bits of each pixel are kept.
    pub fn depth(self, depth: Depth) -> Self {
        Self { depth, ..self }
    }

    /// Sets whether pixels are stored one by one or as runs.
    pub fn packing(self, packing: Packing) -> Self {
        Self { packing, ..self }
    }

    /// Packs the glyph whose 8-bit `coverage` fills `bounds`, top row first and with no padding.
    /// Blank rows and columns at the edges are dropped.
    pub fn pack(
        &self,
        character: char,
        advance: u32,
        bounds: Rect,
        coverage: &[u8],
    ) -> Result<PackedGlyph, Error> {
        let code = character.into();
        if advance > record::ADVANCE.max() {
            return Err(Error::AdvanceTooLarge { code });
        }
        let coverage = usize::try_from(bounds.area())
            .ok()
            .and_then(|area| coverage.get(..area));
        let (ink, levels) = trim(bounds, self.reduce(coverage.ok_or(Error::BufferTooSmall)?));
        if [ink.x, ink.y, ink.right(), ink.bottom()]
            .iter()
            .any(|edge| edge.unsigned_abs() > i16::MAX as u32)
        {
            return Err(Error::InkTooFar { code });
        }
        let (toggles, data) = self
            .toggles(&levels, ink.width)
            .unwrap_or_else(|| (0, self.map(&levels)));
        let total: u64 = levels.iter().copied().map(u64::from).sum();
        let weight = total as f64 / (ink.area() * u64::from(self.depth.full())).max(1) as f64;
        let grey = self.depth == Depth::Gray;
        Ok(PackedGlyph {
            character,
            advance: advance as u16,
            ink,
            grey,
            toggles,
            data,
            weight,
        })
    }

    fn reduce(&self, coverage: &[u8]) -> Vec<u8> {
        const STEP: u16 = GREY_STEP as u16;
        match self.depth {
            Depth::Mono => coverage.iter().map(|pixel| pixel >> 7).collect(),
            Depth::Gray => coverage
                .iter()
                .map(|&pixel| ((u16::from(pixel) + STEP / 2) / STEP) as u8)
                .collect(),
        }
    }

    fn map(&self, levels: &[u8]) -> Vec<u8> {
        match self.depth {
            Depth::Mono => pack_bits::<8>(levels),
            Depth::Gray => pack_bits::<2>(levels),
        }
    }

    /// The number of toggles and their bytes, unless the glyph is to be a map.
    fn toggles(&self, levels: &[u8], width: u32) -> Option<(u32, Vec<u8>)> {
        let (toggle, toggle_bytes, pixels_per_byte) = match self.depth {
            Depth::Mono => (BW_TOGGLE, 1, 8),
            Depth::Gray => (GREY_TOGGLE, 2, 2),
        };
        let countable_bytes = record::TOGGLES.max() as usize * toggle_bytes;
        let most_bytes = match self.packing {
            Packing::Map => return None,
            // A map wins a tie: it is clipped without being read.
            Packing::Auto => {
                countable_bytes.min(levels.len().div_ceil(pixels_per_byte).checked_sub(1)?)
            }
            Packing::Toggle => countable_bytes,
        };
        let mut data = Vec::new();
        // Runs end with their row, which suits both readings of the specification.
        for row in levels.chunks(width.max(1) as usize) {
            for run in row
                .chunk_by(u8::eq)
                .flat_map(|run| run.chunks(toggle.run.max() as usize))
            {
                let [low, high, ..] =
                    (toggle.value.put(run[0]) | toggle.run.put(run.len() as u32)).to_le_bytes();
                data.push(low);
                if toggle_bytes == 2 {
                    data.push(high);
                }
            }
            if data.len() > most_bytes {
                return None;
            }
        }
        Some(((data.len() / toggle_bytes) as u32, data))
    }
}

/// `N` levels to a byte, the first in the highest bits.
fn pack_bits<const N: usize>(levels: &[u8]) -> Vec<u8> {
    let pack = |levels: &[u8]| levels.iter().fold(0, |byte, level| byte << (8 / N) | level);
    let (whole, rest) = levels.as_chunks::<N>();
    let last = (!rest.is_empty()).then(|| pack(rest) << (8 / N * (N - rest.len())));
    whole
        .iter()
        .map(|levels| pack(levels))
        .chain(last)
        .collect()
}

/// The tight box of the ink in `levels`, and the levels inside it.
fn trim(bounds: Rect, mut levels: Vec<u8>) -> (Rect, Vec<u8>) {
    let stride = bounds.width as usize;
    let is_ink = |level: &u8| *level != 0;
    let (Some(first), Some(last)) = (
        levels.iter().position(is_ink),
        levels.iter().rposition(is_ink),
    ) else {
        return (Rect::default(), Vec::new());
    };
    let rows = first / stride..last / stride + 1;
    let has_ink = |&column: &usize| rows.clone().any(|row| levels[row * stride + column] != 0);
    let left = (0..stride).find(has_ink).unwrap_or(0);
    let width = (0..stride)
        .rfind(has_ink)
        .map_or(0, |right| right + 1 - left);
    for (kept, row) in rows.clone().enumerate() {
        let start = row * stride + left;
        levels.copy_within(start..start + width, kept * width);
    }
    levels.truncate(rows.len() * width);
    let ink = Rect {
        x: bounds.x.saturating_add_unsigned(left as u32),
        y: bounds.y.saturating_add_unsigned(rows.start as u32),
        width: width as u32,
        height: rows.len() as u32,
    };
    (ink, levels)
}
