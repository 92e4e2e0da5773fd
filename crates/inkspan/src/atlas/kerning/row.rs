//! The kerning of one glyph against all others, summed over lookups.

pub(super) struct Row {
    /// In font units, by the place of the second character.
    sums: Vec<f32>,
    /// The last lookup that had a value for each.
    settled_by: Vec<u64>,
    lookup: u64,
    touched: Vec<usize>,
}

impl Row {
    pub(super) fn new(length: usize) -> Self {
        Self {
            sums: vec![0.0; length],
            settled_by: vec![0; length],
            lookup: 0,
            touched: Vec::new(),
        }
    }

    pub(super) fn start_lookup(&mut self) {
        self.lookup += 1;
    }

    /// Within a lookup only the first value for a pair counts, even if it is 0.
    pub(super) fn offer(&mut self, second: usize, units: f32) {
        if std::mem::replace(&mut self.settled_by[second], self.lookup) != self.lookup {
            self.sums[second] += units;
            self.touched.push(second);
        }
    }

    /// Each sum that is not 0, once. Running it to its end leaves the row empty.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = (usize, f32)> {
        let sums = self
            .touched
            .drain(..)
            .map(|second| (second, std::mem::take(&mut self.sums[second])));
        sums.filter(|&(_, units)| units != 0.0)
    }
}
