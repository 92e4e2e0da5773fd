//! Scratch memory in pages of columns.
//!
//! A stage reads and writes a dozen columns at the same index. Within a page they have a fixed size
//! and place, so one pointer and one bounds check serve them all. Nearly every glyph fits one page.
//!
//! Where an index is clamped or masked to a size that it cannot exceed, that spares even this check.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// The segments on a page. No vector at a round index straddles two.
pub(crate) const PAGE: usize = 256;

/// A list that only ever grows, and holds whatever was last written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pages<P>(Vec<P>);

impl<P: Default> Pages<P> {
    /// At least `count` pages.
    #[inline(always)]
    pub(crate) fn room(&mut self, count: usize) -> &mut [P] {
        if self.0.len() < count {
            self.grow(count);
        }
        &mut self.0
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize) {
        // Left to itself, a vector would start with room for several.
        self.0.reserve_exact((count + count / 4) - self.0.len());
        self.0.resize_with(count + count / 4, P::default);
    }
}

impl<P> Deref for Pages<P> {
    type Target = [P];

    #[inline(always)]
    fn deref(&self) -> &[P] {
        &self.0
    }
}

impl<P> DerefMut for Pages<P> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [P] {
        &mut self.0
    }
}
