//! Records which glyph is in which page, and evicts the least recently used.

use alloc::boxed::Box;
use alloc::vec::Vec;

use etagere::AllocId;
use lru::LruCache;

use super::key::Key;
use super::page::Page;
use super::{CacheOptions, CachedGlyph, Rect, Update};
use crate::strike::WeakStrike;
use crate::{Bitmap, Error, ErrorKind, Strike};

/// The result of drawing a key's glyph.
pub(super) enum Outcome {
    /// The glyph is placed for a pen at the origin. One without ink has no cell in any page.
    Drawn {
        glyph: CachedGlyph,
        cell: Option<AllocId>,
    },
    /// A failure is cached too. Otherwise a broken glyph would spend its whole work budget in
    /// every frame.
    Failed(Box<Error>),
}

impl Outcome {
    #[inline]
    pub(super) fn at(&self, (x, y): (i32, i32)) -> Result<CachedGlyph, Error> {
        match self {
            Self::Drawn { glyph, .. } => Ok(CachedGlyph {
                x: glyph.x + x,
                y: glyph.y + y,
                ..*glyph
            }),
            Self::Failed(error) => Err(Error::clone(error)),
        }
    }
}

struct Entry {
    outcome: Outcome,
    last_frame: u64,
    /// This reference stops a new strike from getting the address that is in the entry's key.
    _strike: WeakStrike,
}

/// Where a bitmap was put.
struct Placement {
    page: usize,
    /// The allocation, which includes the gutter.
    cell: AllocId,
    /// The glyph's own pixels.
    source: Rect,
}

/// This frame's glyphs leave no room.
struct Full;

pub(super) struct Store {
    options: CacheOptions,
    entries: LruCache<Key, Entry>,
    pages: Vec<Page>,
    frame: u64,
}

impl Store {
    pub(super) fn new(options: &CacheOptions) -> Self {
        Self {
            options: options.clone(),
            entries: LruCache::unbounded(),
            pages: Vec::new(),
            frame: 0,
        }
    }

    pub(super) fn begin_frame(&mut self) {
        self.frame += 1;
    }

    /// Finds an entry, and keeps it for this frame.
    #[inline]
    pub(super) fn touch(&mut self, key: Key) -> Option<&Outcome> {
        let entry = self.entries.get_mut(&key)?;
        entry.last_frame = self.frame;
        Some(&entry.outcome)
    }

    /// Adds an entry for a key that has none.
    pub(super) fn insert(
        &mut self,
        strike: &Strike,
        key: Key,
        bitmap: Result<Bitmap, Error>,
    ) -> Result<&Outcome, Error> {
        let full = |Full| {
            Error::new(
                ErrorKind::CacheFull,
                "the cache is full of this frame's glyphs",
            )
        };
        // The number of entries has its own limit, because entries without pixels never fill a
        // page.
        if self.entries.len() >= self.options.max_entries() {
            self.evict().map_err(full)?;
        }
        let outcome = match bitmap {
            Ok(bitmap) => self.keep(&bitmap).map_err(full)?,
            Err(error) => Outcome::Failed(Box::new(error)),
        };
        let entry = Entry {
            outcome,
            last_frame: self.frame,
            _strike: strike.downgrade(),
        };
        Ok(&self.entries.get_or_insert(key, || entry).outcome)
    }

    fn keep(&mut self, bitmap: &Bitmap) -> Result<Outcome, Full> {
        let glyph = CachedGlyph {
            x: bitmap.x(),
            y: bitmap.y(),
            advance: bitmap.advance(),
            ..Default::default()
        };
        if bitmap.is_empty() {
            return Ok(Outcome::Drawn { glyph, cell: None });
        }
        let Placement { page, cell, source } = self.place(bitmap)?;
        Ok(Outcome::Drawn {
            glyph: CachedGlyph {
                page: page as u32,
                source,
                ..glyph
            },
            cell: Some(cell),
        })
    }

    /// Copies a bitmap into a page. It tries the existing pages, then a new page, and then the room
    /// that each eviction leaves.
    fn place(&mut self, bitmap: &Bitmap) -> Result<Placement, Full> {
        let mut untried = 0..self.pages.len();
        loop {
            let page = match untried.next() {
                Some(page) => page,
                None if self.pages.len() < self.options.max_pages() => {
                    self.pages.push(Page::new(&self.options));
                    self.pages.len() - 1
                }
                None => match self.evict()? {
                    Some(page) => page,
                    None => continue,
                },
            };
            if let Some((cell, source)) = self.pages[page].add(bitmap) {
                return Ok(Placement { page, cell, source });
            }
        }
    }

    /// Drops the least recently used entry, and gives the page in which that made room, if any.
    fn evict(&mut self) -> Result<Option<usize>, Full> {
        let (_, oldest) = self.entries.peek_lru().ok_or(Full)?;
        if oldest.last_frame == self.frame {
            return Err(Full);
        }
        let (_, evicted) = self.entries.pop_lru().ok_or(Full)?;
        let Outcome::Drawn {
            glyph,
            cell: Some(cell),
        } = evicted.outcome
        else {
            return Ok(None);
        };
        self.pages[glyph.page as usize].remove(cell);
        Ok(Some(glyph.page as usize))
    }

    pub(super) fn next_update(&mut self) -> Option<Update<'_>> {
        self.pages
            .iter_mut()
            .zip(0..)
            .find_map(|(page, index)| page.next_update(index))
    }

    pub(super) fn pages(&self) -> &[Page] {
        &self.pages
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.pages.iter_mut().for_each(Page::clear);
    }
}
