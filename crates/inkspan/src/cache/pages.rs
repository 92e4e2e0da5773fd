//! All the pages of a cache, of which a part is held in reserve.
//!
//! A frame's glyphs cannot be moved or evicted. In time they lie all over the pages, so that a few
//! small ones leave no room for a large one. So the last rows are kept empty, until a glyph finds no
//! room even among those that may be evicted. The store packs the pages anew after that.

use alloc::vec::Vec;
use core::mem;

use etagere::AllocId;

use super::page::Page;
use super::{CacheOptions, Rect, Update};
use crate::limits::{CACHE_ROWS_PER_RESERVED_ROW, MIN_CACHE_RESERVED_ROWS};

/// Where a glyph was put.
pub(super) struct Placement {
    pub(super) page: u32,
    /// The allocation, which includes the gutter.
    pub(super) cell: AllocId,
    /// The glyph's own pixels.
    pub(super) source: Rect,
}

/// A glyph's pixels on their way into a page.
pub(super) struct Ink<'a> {
    pub(super) width: u32,
    pub(super) height: u32,
    /// The rows, `stride` bytes apart.
    pub(super) pixels: &'a [u8],
    pub(super) stride: usize,
}

pub(super) struct Pages {
    options: CacheOptions,
    pages: Vec<Page>,
    is_reserve_open: bool,
}

impl Pages {
    pub(super) fn new(options: &CacheOptions) -> Self {
        Self {
            options: options.clone(),
            pages: Vec::new(),
            is_reserve_open: false,
        }
    }

    pub(super) fn all(&self) -> &[Page] {
        &self.pages
    }

    pub(super) fn is_reserve_open(&self) -> bool {
        self.is_reserve_open
    }

    /// Returns whether there are rows that are still being kept empty.
    pub(super) fn has_closed_reserve(&self) -> bool {
        !self.is_reserve_open && self.reserved_rows() > 0
    }

    /// Lets glyphs into the reserve, until the pages are cleared.
    pub(super) fn open_reserve(&mut self) {
        self.is_reserve_open = true;
    }

    /// Returns the pixels of the reserve.
    pub(super) fn reserve_area(&self) -> u64 {
        self.reserved_rows() * u64::from(self.options.page_size.0)
    }

    /// Returns the rows of all the pages that the budget allows.
    fn rows(&self) -> u64 {
        self.options.max_pages() as u64 * u64::from(self.options.page_size.1)
    }

    fn reserved_rows(&self) -> u64 {
        let rows = self.rows() / CACHE_ROWS_PER_RESERVED_ROW;
        if rows >= MIN_CACHE_RESERVED_ROWS {
            rows
        } else {
            0
        }
    }

    /// Returns how many of a page's rows, from its top, may be used now.
    fn usable_rows(&self, page: usize) -> u32 {
        let height = u64::from(self.options.page_size.1);
        let closed = if self.is_reserve_open {
            0
        } else {
            self.reserved_rows()
        };
        (self.rows() - closed)
            .saturating_sub(page as u64 * height)
            .min(height) as u32
    }

    /// Copies `ink` into the first page that has room, which may be a new one.
    pub(super) fn add(&mut self, ink: &Ink<'_>) -> Option<Placement> {
        let count = self.pages.len();
        (0..count)
            .find_map(|page| self.add_to(page, ink))
            .or_else(|| {
                (self.usable_rows(count) >= ink.height + 2 * self.options.gutter).then(|| {
                    self.pages.push(Page::new(&self.options));
                    self.add_to(count, ink)
                })?
            })
    }

    /// Copies `ink` into one page, if that has room.
    pub(super) fn add_to(&mut self, page: usize, ink: &Ink<'_>) -> Option<Placement> {
        let usable_rows = self.usable_rows(page);
        let rows = ink.pixels.chunks(ink.stride);
        let (cell, source) = self.pages[page].add((ink.width, ink.height), rows, usable_rows)?;
        Some(Placement {
            page: page as u32,
            cell,
            source,
        })
    }

    /// Returns the pixels of a glyph that was put in `page` at `source`.
    pub(super) fn ink(&self, page: u32, source: Rect) -> Ink<'_> {
        let part = self.pages[page as usize].part(page, source);
        Ink {
            width: source.width,
            height: source.height,
            pixels: part.pixels(),
            stride: part.stride(),
        }
    }

    pub(super) fn remove(&mut self, page: u32, cell: AllocId) {
        self.pages[page as usize].remove(cell);
    }

    pub(super) fn next_update(&mut self) -> Option<Update<'_>> {
        self.pages
            .iter_mut()
            .zip(0..)
            .find_map(|(page, index)| page.next_update(index))
    }

    pub(super) fn clear(&mut self) {
        self.pages.iter_mut().for_each(Page::clear);
        self.is_reserve_open = false;
    }

    /// Returns these pages, and leaves as many empty ones in their place.
    pub(super) fn take(&mut self) -> Self {
        let mut empty = Self::new(&self.options);
        empty
            .pages
            .resize_with(self.pages.len(), || Page::new(&self.options));
        mem::replace(self, empty)
    }
}
