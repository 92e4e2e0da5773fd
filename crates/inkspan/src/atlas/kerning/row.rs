//! The kerning of one glyph against all others, summed over lookups.

use std::mem;

pub(super) struct Row {
    /// The kerning against each second character, in font units.
    sums: Vec<f32>,
    /// For each second character, the number of the last lookup that had a value for it.
    last_lookups: Vec<u64>,
    current_lookup: u64,
    /// The second characters that have had a value since the last drain, with repeats.
    touched: Vec<usize>,
}

impl Row {
    pub(super) fn new(character_count: usize) -> Self {
        Self {
            sums: vec![0.0; character_count],
            last_lookups: vec![0; character_count],
            current_lookup: 0,
            touched: Vec::new(),
        }
    }

    pub(super) fn start_lookup(&mut self) {
        self.current_lookup += 1;
    }

    /// Adds `units` to a pair. Within a lookup only the first value counts, even if it is 0.
    pub(super) fn offer(&mut self, second: usize, units: f32) {
        if self.last_lookups[second] != self.current_lookup {
            self.last_lookups[second] = self.current_lookup;
            self.sums[second] += units;
            self.touched.push(second);
        }
    }

    /// Yields each sum that is not 0, once. Running the iterator to its end leaves the row empty.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (usize, f32)> {
        self.touched
            .drain(..)
            .map(|second| (second, mem::take(&mut self.sums[second])))
            .filter(|&(_, units)| units != 0.0)
    }
}
