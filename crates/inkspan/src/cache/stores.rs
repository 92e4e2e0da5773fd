//! Keeps a store for each pixel format, and numbers the pages of them all in one series.
//!
//! The first store has the cache's own format. A colour glyph is RGBA whatever its strike's format
//! is, so the first one in another format gets a store with a budget of its own. Emoji then never
//! evict letters, and a cache that sees none pays nothing.

use alloc::vec;
use alloc::vec::Vec;

use super::key::Key;
use super::store::{Full, Outcome, Store};
use super::{CacheOptions, CachedGlyph, Update};
use crate::{Bitmap, Error, PixelFormat};

pub(super) struct Stores {
    options: CacheOptions,
    stores: Vec<NumberedStore>,
    /// For each page of the cache, the index of its store and its index in that.
    pages: Vec<(usize, usize)>,
}

struct NumberedStore {
    format: PixelFormat,
    store: Store,
    /// The cache's number for each of the store's pages.
    numbers: Vec<u32>,
}

impl NumberedStore {
    fn new(options: &CacheOptions) -> Self {
        Self {
            format: options.format,
            store: Store::new(options),
            numbers: Vec::new(),
        }
    }
}

/// An entry that is in the cache. It borrows, so that the answer is built once and never copied.
pub(super) struct Hit<'a> {
    outcome: &'a Outcome,
    page_numbers: &'a [u32],
}

impl Hit<'_> {
    /// Returns the entry for a pen at the whole pixel `pen`.
    #[inline]
    pub(super) fn at(&self, (x, y): (i32, i32)) -> Result<CachedGlyph, Error> {
        match self.outcome {
            Outcome::Drawn { glyph, .. } => Ok(CachedGlyph {
                // A glyph without ink has no page.
                page: *self.page_numbers.get(glyph.page as usize).unwrap_or(&0),
                x: glyph.x + x,
                y: glyph.y + y,
                ..*glyph
            }),
            Outcome::Failed(error) => Err(Error::clone(error)),
        }
    }
}

impl Stores {
    pub(super) fn new(options: &CacheOptions) -> Self {
        Self {
            options: options.clone(),
            stores: vec![NumberedStore::new(options)],
            pages: Vec::new(),
        }
    }

    pub(super) fn begin_frame(&mut self) {
        for index in 0..self.stores.len() {
            self.stores[index].store.begin_frame();
            self.number_new_pages(index);
        }
    }

    /// Finds an entry, and keeps it for this frame.
    #[inline]
    pub(super) fn touch(&mut self, key: &Key) -> Option<Hit<'_>> {
        self.stores.iter_mut().find_map(|numbered| {
            Some(Hit {
                outcome: numbered.store.touch(key)?,
                page_numbers: &numbered.numbers,
            })
        })
    }

    /// Adds an entry for a key that has none.
    pub(super) fn insert(
        &mut self,
        key: Key,
        bitmap: Result<Bitmap, Error>,
    ) -> Result<Hit<'_>, Full> {
        let index = match &bitmap {
            Ok(bitmap) if bitmap.is_color() => self.store_for_color(bitmap.format()),
            _ => 0,
        };
        let added = self.stores[index].store.insert(key, bitmap);
        self.number_new_pages(index);
        added?;
        self.touch(&key).ok_or(Full)
    }

    fn store_for_color(&mut self, format: PixelFormat) -> usize {
        let existing = self
            .stores
            .iter()
            .position(|numbered| numbered.format == format);
        existing.unwrap_or_else(|| {
            self.stores
                .push(NumberedStore::new(&self.options.for_color(format)));
            self.stores.len() - 1
        })
    }

    fn number_new_pages(&mut self, index: usize) {
        let NumberedStore { store, numbers, .. } = &mut self.stores[index];
        for page in numbers.len()..store.pages().len() {
            numbers.push(self.pages.len() as u32);
            self.pages.push((index, page));
        }
    }

    /// Takes an update of the lowest page that has one, so that new pages come in order.
    pub(super) fn next_update(&mut self) -> Option<Update<'_>> {
        let has_changed =
            |&(store, page): &(usize, usize)| self.stores[store].store.pages()[page].has_changed();
        let number = self.pages.iter().position(has_changed)?;
        let update = self.stores[self.pages[number].0].store.next_update()?;
        Some(update.on_page(number as u32))
    }

    pub(super) fn page(&self, number: u32) -> Option<Update<'_>> {
        let &(store, page) = self.pages.get(number as usize)?;
        Some(self.stores[store].store.pages()[page].whole(number))
    }

    pub(super) fn page_count(&self) -> u32 {
        self.pages.len() as u32
    }

    pub(super) fn len(&self) -> usize {
        self.stores
            .iter()
            .map(|numbered| numbered.store.len())
            .sum()
    }

    pub(super) fn clear(&mut self) {
        for numbered in &mut self.stores {
            numbered.store.clear();
        }
    }
}
