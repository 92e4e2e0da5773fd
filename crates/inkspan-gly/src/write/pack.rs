//! Encodes 8-bit coverage in one of the four kinds of storage.
//!
//! Coverage is first quantized to samples of 1 or 4 bits. See `docs/gly.md#pixels`.

use alloc::vec;
use alloc::vec::Vec;

use crate::layout::{BW_TOGGLE, GRAY_STEP, GRAY_TOGGLE, record};
use crate::{Error, Rect, Storage};

/// How many bits of each pixel are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// One bit: ink where the coverage is at least half.
    Mono,
    /// Four bits: the nearest of 16 grey values.
    #[default]
    Gray,
}

impl Depth {
    /// Returns the sample of a pixel that is all ink.
    fn full(self) -> u8 {
        if self == Self::Gray {
            u8::MAX / GRAY_STEP
        } else {
            1
        }
    }
}

/// Whether pixels are stored one by one or as runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packing {
    /// Each glyph is stored in whichever way is smaller.
    #[default]
    Auto,
    /// Pixels are stored one by one.
    Map,
    /// Pixels are stored as runs, except in a glyph with more of them than the format can count.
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
    pub(super) characters: Vec<char>,
    pub(super) advance: u16,
    pub(super) ink: Rect,
    pub(super) is_gray: bool,
    /// A glyph that is stored as a map has no toggles.
    pub(super) toggle_count: u32,
    pub(super) data: Vec<u8>,
    /// The share of the box that is ink.
    pub(super) weight: f64,
}

impl PackedGlyph {
    /// Returns the bytes that the glyph's pixels take in a file, unless another glyph has the same.
    pub fn byte_count(&self) -> usize {
        self.data.len()
    }

    /// Makes the glyph stand for more characters. They share its pixels, in memory and in the file.
    #[must_use]
    pub fn also_for(mut self, characters: impl IntoIterator<Item = char>) -> Self {
        self.characters.extend(characters);
        self
    }

    pub(super) fn storage(&self) -> Storage {
        Storage::new(self.is_gray, self.toggle_count != 0)
    }
}

impl Packer {
    /// Makes a packer that keeps four bits for each pixel, in whichever storage is smaller.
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
            .and_then(|area| coverage.get(..area))
            .ok_or(Error::BufferTooSmall)?;
        let (ink, samples) = trim(bounds, self.quantize(coverage));
        let edges = [ink.x, ink.y, ink.right(), ink.bottom()];
        if edges
            .iter()
            .any(|edge| edge.unsigned_abs() > i16::MAX as u32)
        {
            return Err(Error::InkTooFar { code });
        }
        let (toggle_count, data) = self
            .encode_toggles(&samples, ink.width)
            .unwrap_or_else(|| (0, self.encode_map(&samples)));
        let total: u64 = samples.iter().copied().map(u64::from).sum();
        let total_if_solid = ink.area() * u64::from(self.depth.full());
        Ok(PackedGlyph {
            characters: vec![character],
            advance: advance as u16,
            ink,
            is_gray: self.depth == Depth::Gray,
            toggle_count,
            data,
            weight: total as f64 / total_if_solid.max(1) as f64,
        })
    }

    fn quantize(&self, coverage: &[u8]) -> Vec<u8> {
        const STEP: u16 = GRAY_STEP as u16;
        match self.depth {
            Depth::Mono => coverage.iter().map(|pixel| pixel >> 7).collect(),
            Depth::Gray => coverage
                .iter()
                .map(|&pixel| ((u16::from(pixel) + STEP / 2) / STEP) as u8)
                .collect(),
        }
    }

    fn encode_map(&self, samples: &[u8]) -> Vec<u8> {
        match self.depth {
            Depth::Mono => pack_bits::<8>(samples),
            Depth::Gray => pack_bits::<2>(samples),
        }
    }

    /// Returns the number of toggles and their bytes, or `None` if the glyph is to be a map.
    fn encode_toggles(&self, samples: &[u8], width: u32) -> Option<(u32, Vec<u8>)> {
        let (toggle, toggle_bytes, pixels_per_byte) = match self.depth {
            Depth::Mono => (BW_TOGGLE, 1, 8),
            Depth::Gray => (GRAY_TOGGLE, 2, 2),
        };
        let countable_bytes = record::TOGGLES.max() as usize * toggle_bytes;
        let max_bytes = match self.packing {
            Packing::Map => return None,
            // A map wins a tie, because drawing can skip its clipped pixels without reading them.
            Packing::Auto => {
                let map_bytes = samples.len().div_ceil(pixels_per_byte);
                countable_bytes.min(map_bytes.checked_sub(1)?)
            }
            Packing::Toggle => countable_bytes,
        };
        let mut data = Vec::new();
        let max_run = toggle.run.max() as usize;
        // The specification does not say whether a run may cross the end of a row. Runs that end
        // with their row suit both readings.
        for row in samples.chunks(width.max(1) as usize) {
            for run in row.chunk_by(u8::eq).flat_map(|run| run.chunks(max_run)) {
                let word = toggle.value.put(run[0]) | toggle.run.put(run.len() as u32);
                let [low, high, ..] = word.to_le_bytes();
                data.push(low);
                if toggle_bytes == 2 {
                    data.push(high);
                }
            }
            if data.len() > max_bytes {
                return None;
            }
        }
        Some(((data.len() / toggle_bytes) as u32, data))
    }
}

/// Packs `N` samples into each byte, with the first in the highest bits.
fn pack_bits<const N: usize>(samples: &[u8]) -> Vec<u8> {
    let bits = 8 / N;
    let pack = |group: &[u8]| group.iter().fold(0, |byte, sample| (byte << bits) | sample);
    let (whole, rest) = samples.as_chunks::<N>();
    let padding_bits = bits * (N - rest.len());
    let last = (!rest.is_empty()).then(|| pack(rest) << padding_bits);
    whole
        .iter()
        .map(|samples| pack(samples))
        .chain(last)
        .collect()
}

/// Returns the tight box of the ink in `samples`, and the samples inside it.
fn trim(bounds: Rect, mut samples: Vec<u8>) -> (Rect, Vec<u8>) {
    let stride = bounds.width as usize;
    let is_ink = |sample: &u8| *sample != 0;
    let Some(first) = samples.iter().position(is_ink) else {
        return (Rect::default(), Vec::new());
    };
    let last = samples.iter().rposition(is_ink).unwrap_or(first);
    let rows = first / stride..last / stride + 1;
    let has_ink = |&column: &usize| rows.clone().any(|row| samples[row * stride + column] != 0);
    let left = (0..stride).find(has_ink).unwrap_or(0);
    let width = (0..stride)
        .rfind(has_ink)
        .map_or(0, |right| right + 1 - left);
    for (kept, row) in rows.clone().enumerate() {
        let start = row * stride + left;
        samples.copy_within(start..start + width, kept * width);
    }
    samples.truncate(rows.len() * width);
    let ink = Rect {
        x: bounds.x.saturating_add_unsigned(left as u32),
        y: bounds.y.saturating_add_unsigned(rows.start as u32),
        width: width as u32,
        height: rows.len() as u32,
    };
    (ink, samples)
}
