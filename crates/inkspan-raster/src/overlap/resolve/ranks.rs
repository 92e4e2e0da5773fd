//! Numbers the distinct values of a coordinate in ascending order.
//!
//! A pixel font has thousands of coordinates but few distinct ones. A hash table finds those, so
//! that only they are sorted.

use alloc::vec::Vec;

/// The most distinct values.
pub(super) const MOST_VALUES: usize = 4096;

/// The most slots that one search visits. It bounds the time for values that were chosen to collide.
const MOST_VISITS: usize = 48;

const EMPTY: u16 = u16::MAX;

/// The distinct values so far. Each has an *id*, which counts them in the order of their arrival.
#[derive(Clone, Debug, Default)]
pub(super) struct Ranks {
    /// The hash table, with the bits of a value and its id in each slot.
    slots: Vec<(u32, u16)>,
    /// Each value with its id. They are in ascending order once they are sorted.
    values: Vec<(f32, u16)>,
    rank_by_id: Vec<u16>,
}

impl Ranks {
    /// Starts on up to `count` values, which need not be distinct.
    pub(super) fn start(&mut self, count: usize) {
        let slots = (2 * count.min(MOST_VALUES)).next_power_of_two();
        self.slots.clear();
        self.slots.resize(slots, (0, EMPTY));
        self.values.clear();
    }

    /// The id of a finite `value`, or `None` if the table has no room for it.
    #[inline(always)]
    pub(super) fn id_of(&mut self, value: f32) -> Option<u16> {
        // Adding zero turns a negative zero into a positive one.
        let bits = (value + 0.0).to_bits();
        let hash = (u64::from(bits).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 51) as usize;
        let mask = self.slots.len() - 1;
        for visit in 0..MOST_VISITS {
            let slot = &mut self.slots[(hash + visit) & mask];
            if slot.1 == EMPTY {
                if self.values.len() == MOST_VALUES {
                    return None;
                }
                *slot = (bits, self.values.len() as u16);
                self.values.push((value, slot.1));
            }
            if slot.0 == bits {
                return Some(slot.1);
            }
        }
        None
    }

    /// Gives each value its rank.
    pub(super) fn sort(&mut self) {
        self.values.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        self.rank_by_id.resize(self.values.len(), 0);
        for (rank, &(_, id)) in self.values.iter().enumerate() {
            self.rank_by_id[usize::from(id)] = rank as u16;
        }
    }

    /// The number of distinct values.
    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    pub(super) fn rank_of(&self, id: u16) -> u16 {
        self.rank_by_id[usize::from(id)]
    }

    #[inline(always)]
    pub(super) fn value_at(&self, rank: usize) -> f32 {
        self.values[rank].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_values_share_a_rank() {
        let mut ranks = Ranks::default();
        ranks.start(5);
        let ids = [2.5, 0.0, -1.0, -0.0, 2.5].map(|value| ranks.id_of(value).unwrap());
        ranks.sort();
        assert_eq!(ids.map(|id| ranks.rank_of(id)), [2, 1, 0, 1, 2]);
        assert_eq!([0, 1, 2].map(|rank| ranks.value_at(rank)), [-1.0, 0.0, 2.5]);
    }

    #[test]
    fn the_last_value_has_room_and_no_more() {
        let mut ranks = Ranks::default();
        ranks.start(MOST_VALUES + 1);
        assert!((0..MOST_VALUES).all(|value| ranks.id_of(value as f32).is_some()));
        assert_eq!(ranks.id_of(7.0), Some(7));
        assert_eq!(ranks.id_of(-1.0), None);
    }
}
