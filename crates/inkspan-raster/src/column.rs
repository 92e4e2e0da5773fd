use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// A scratch array that starts on a cache line, so that no vector at a round index straddles two.
/// It only ever grows, and holds whatever was last written, or zeros.
#[derive(Clone, Debug, Default)]
pub(crate) struct Column<T> {
    items: Vec<T>,
    /// The items before the cache line.
    skipped: usize,
}

impl<T: Copy + Default> Column<T> {
    /// The first `length` items.
    #[inline(always)]
    pub(crate) fn room(&mut self, length: usize) -> &mut [T] {
        if self.items.len() < self.skipped + length {
            self.grow(length);
        }
        &mut self.items[self.skipped..self.skipped + length]
    }

    #[cold]
    fn grow(&mut self, length: usize) {
        // Without a least size, a new renderer would grow each column many times over its first glyphs.
        let length = (length + length / 2).max(1024 / size_of::<T>());
        let mut items = alloc::vec![T::default(); length + CACHE_LINE / size_of::<T>()];
        let skipped = items.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        items[skipped..][..self.len()].copy_from_slice(self);
        *self = Self { items, skipped };
    }
}

impl<T> Deref for Column<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[self.skipped..]
    }
}

impl<T> DerefMut for Column<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[self.skipped..]
    }
}
