//! The one grow-only buffer, in which every stage keeps its scratch memory.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use crate::prefetch::CACHE_LINE;

/// The size of a buffer's first allocation. With less, a new renderer would grow each of its buffers
/// many times over its first glyphs.
const LEAST_BYTES: usize = 1024;

/// An array that only ever grows, so that no glyph pays for allocating or for zeroing it. Each item
/// holds whatever was last written to it, or else its default.
///
/// An array of numbers starts on a cache line, so that no vector at a round index straddles two.
#[derive(Clone, Debug)]
pub struct Buffer<T, const IS_ALIGNED: bool = true> {
    items: Vec<T>,
    /// The number of unused items before the first cache line.
    padding: usize,
}

/// A [`Buffer`] that starts anywhere, which makes it quicker to reach. It suits a short array, and one
/// whose vectors lie at any index.
pub type UnalignedBuffer<T> = Buffer<T, false>;

impl<T, const IS_ALIGNED: bool> Buffer<T, IS_ALIGNED> {
    /// Larger items are structs, which say for themselves how they are aligned.
    const IS_PADDED: bool = IS_ALIGNED && size_of::<T>() <= 8;

    #[inline(always)]
    fn start(&self) -> usize {
        if Self::IS_PADDED { self.padding } else { 0 }
    }
}

impl<T, const IS_ALIGNED: bool> Default for Buffer<T, IS_ALIGNED> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            padding: 0,
        }
    }
}

impl<T: Default, const IS_ALIGNED: bool> Buffer<T, IS_ALIGNED> {
    /// Grows the buffer if it is shorter than `length`, and returns its first `length` items.
    #[inline(always)]
    pub fn reserve(&mut self, length: usize) -> &mut [T] {
        let start = self.start();
        // Returning from each branch lets the usual one skip the bounds check.
        if self.items.len() < start + length {
            return &mut self.grow(length)[..length];
        }
        &mut self.items[start..start + length]
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, length: usize) -> &mut [T] {
        let length = (length + length / 2).max(LEAST_BYTES / size_of::<T>());
        let most_padding = if Self::IS_PADDED {
            CACHE_LINE / size_of::<T>()
        } else {
            0
        };
        let mut items: Vec<T> = Vec::with_capacity(length + most_padding);
        let bytes_to_cache_line = items.as_ptr().addr().wrapping_neg() % CACHE_LINE;
        let padding = most_padding.min(bytes_to_cache_line / size_of::<T>());
        items.resize_with(padding, T::default);
        items.extend(self.items.drain(self.start()..));
        items.resize_with(padding + length, T::default);
        *self = Self { items, padding };
        self
    }
}

impl<T, const IS_ALIGNED: bool> Deref for Buffer<T, IS_ALIGNED> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[self.start()..]
    }
}

impl<T, const IS_ALIGNED: bool> DerefMut for Buffer<T, IS_ALIGNED> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        let start = self.start();
        &mut self.items[start..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growing_keeps_the_items_and_the_alignment() {
        let mut buffer = Buffer::<i16>::default();
        buffer.reserve(3).copy_from_slice(&[1, 2, 3]);
        for length in [5, 700, 100_000] {
            let items = buffer.reserve(length);
            assert_eq!((items.len(), &items[..4]), (length, &[1, 2, 3, 0][..]));
            assert_eq!(items.as_ptr().addr() % CACHE_LINE, 0);
        }
    }
}
