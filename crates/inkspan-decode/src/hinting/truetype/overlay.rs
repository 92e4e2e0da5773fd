//! Writable views of the control values and the storage area, which a strike shares among threads.
//!
//! A write goes to scratch memory, stamped with the number of the current glyph, and a read takes
//! it only if the stamp is current. Undoing all of a glyph's writes is then one increment.

use alloc::vec::Vec;

/// A written value, with the number of the glyph that wrote it.
#[derive(Clone, Copy, Debug, Default)]
struct Stamped {
    stamp: u32,
    value: i32,
}

/// The scratch memory behind an [`Overlay`].
#[derive(Clone, Debug, Default)]
pub(super) struct Writes {
    entries: Vec<Stamped>,
    stamp: u32,
}

impl Writes {
    /// Forgets every write. This must be called before the first call of [`Self::over`].
    #[inline]
    pub(super) fn undo(&mut self) {
        if self.stamp == u32::MAX {
            *self = Self::default();
        }
        self.stamp += 1;
    }

    /// Returns a view of `frozen` whose writes go to this memory.
    #[inline]
    pub(super) fn over<'a>(&'a mut self, frozen: &'a [i32]) -> Overlay<'a> {
        if self.entries.len() < frozen.len() {
            self.entries.resize(frozen.len(), Stamped::default());
        }
        Overlay {
            frozen,
            entries: &mut self.entries[..frozen.len()],
            stamp: self.stamp,
        }
    }

    /// Makes the writes permanent.
    pub(super) fn commit(&self, frozen: &mut [i32]) {
        for (value, entry) in frozen.iter_mut().zip(&self.entries) {
            if entry.stamp == self.stamp {
                *value = entry.value;
            }
        }
    }
}

/// A view of the strike's values, with the changes that the current glyph has made.
pub(super) struct Overlay<'a> {
    frozen: &'a [i32],
    entries: &'a mut [Stamped],
    stamp: u32,
}

impl Overlay<'_> {
    #[inline(always)]
    pub(super) fn get(&self, index: i32) -> Option<i32> {
        let entry = self.entries.get(index as usize)?;
        let frozen = *self.frozen.get(index as usize)?;
        Some(if entry.stamp == self.stamp {
            entry.value
        } else {
            frozen
        })
    }

    /// Writes a value. An index that is out of range is ignored.
    #[inline(always)]
    pub(super) fn set(&mut self, index: i32, value: i32) {
        if let Some(entry) = self.entries.get_mut(index as usize) {
            *entry = Stamped {
                stamp: self.stamp,
                value,
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Writes;

    #[test]
    fn a_write_does_not_come_back_when_the_stamps_run_out() {
        let mut writes = Writes::default();
        writes.undo();
        writes.over(&[5]).set(0, 6);
        assert_eq!(writes.over(&[5]).get(0), Some(6));
        writes.stamp = u32::MAX;
        writes.undo();
        assert_eq!((writes.stamp, writes.over(&[5]).get(0)), (1, Some(5)));
    }
}
