//! Records which glyph is in which page, and evicts the least recently used.

use alloc::boxed::Box;
use alloc::vec::Vec;

use etagere::AllocId;
use lru::LruCache;

use super::key::Key;
use super::page::Page;
use super::pages::{Ink, Pages, Placement};
use super::{CacheOptions, CachedGlyph, Update};
use crate::{Bitmap, Error, ErrorKind};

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
    fn placed(glyph: CachedGlyph, Placement { page, cell, source }: Placement) -> Self {
        Self::Drawn {
            glyph: CachedGlyph {
                page,
                source,
                ..glyph
            },
            cell: Some(cell),
        }
    }
}

struct Entry {
    outcome: Outcome,
    last_frame: u64,
}

/// This frame's glyphs leave no room.
pub(super) struct Full;

impl From<Full> for Error {
    fn from(_: Full) -> Self {
        Self::new(
            ErrorKind::CacheFull,
            "the cache is full of this frame's glyphs",
        )
    }
}

pub(super) struct Store {
    options: CacheOptions,
    entries: LruCache<Key, Entry>,
    pages: Pages,
    frame: u64,
}

impl Store {
    pub(super) fn new(options: &CacheOptions) -> Self {
        Self {
            options: options.clone(),
            entries: LruCache::unbounded(),
            pages: Pages::new(options),
            frame: 0,
        }
    }

    pub(super) fn begin_frame(&mut self) {
        if self.pages.is_reserve_open() && self.frame_is_light() {
            self.repack();
        }
        self.frame += 1;
    }

    /// Returns whether this frame's glyphs take fewer pixels than the reserve has. They are then
    /// sure to do without it, once they are packed together.
    fn frame_is_light(&self) -> bool {
        let newest_first = self.entries.iter().map(|(_, entry)| entry);
        let gutters = 2 * self.options.gutter;
        let reserve_area = self.pages.reserve_area();
        let mut area = 0;
        newest_first
            .take_while(|entry| entry.last_frame == self.frame)
            .all(|entry| {
                if let Outcome::Drawn {
                    glyph,
                    cell: Some(_),
                } = &entry.outcome
                {
                    area += u64::from(glyph.source.width + gutters)
                        * u64::from(glyph.source.height + gutters);
                }
                area < reserve_area
            })
    }

    /// Packs the glyphs anew, the most recently used first, and leaves the reserve empty. Those that
    /// find no room are evicted. None is drawn again.
    #[cold]
    fn repack(&mut self) {
        let old_pages = self.pages.take();
        let mut left_out = Vec::new();
        for (key, entry) in &mut self.entries {
            let Outcome::Drawn {
                glyph,
                cell: Some(_),
            } = entry.outcome
            else {
                continue;
            };
            match self.pages.add(&old_pages.ink(glyph.page, glyph.source)) {
                Some(placement) => entry.outcome = Outcome::placed(glyph, placement),
                None => left_out.push(*key),
            }
        }
        for key in left_out {
            self.entries.pop(&key);
        }
    }

    /// Finds an entry, and keeps it for this frame.
    ///
    /// The key is borrowed because a copy would read in one piece what was just written field by
    /// field. The CPU stalls on that for as long as the whole look-up takes.
    #[inline]
    pub(super) fn touch(&mut self, key: &Key) -> Option<&Outcome> {
        let entry = self.entries.get_mut(key)?;
        entry.last_frame = self.frame;
        Some(&entry.outcome)
    }

    /// Adds an entry for a key that has none.
    pub(super) fn insert(&mut self, key: Key, bitmap: Result<Bitmap, Error>) -> Result<(), Full> {
        // The number of entries has its own limit, because entries without pixels never fill a
        // page.
        if self.entries.len() >= self.options.max_entries() {
            self.evict()?;
        }
        let outcome = match bitmap {
            Ok(bitmap) => self.keep(&bitmap)?,
            Err(error) => Outcome::Failed(Box::new(error)),
        };
        let entry = Entry {
            outcome,
            last_frame: self.frame,
        };
        self.entries.put(key, entry);
        Ok(())
    }

    fn keep(&mut self, bitmap: &Bitmap) -> Result<Outcome, Full> {
        let glyph = CachedGlyph {
            x: bitmap.x(),
            y: bitmap.y(),
            advance: bitmap.advance(),
            format: bitmap.format(),
            is_color: bitmap.is_color(),
            ..Default::default()
        };
        if bitmap.is_empty() {
            return Ok(Outcome::Drawn { glyph, cell: None });
        }
        let ink = Ink {
            width: bitmap.width(),
            height: bitmap.height(),
            pixels: bitmap.pixels(),
            stride: bitmap.row_bytes(),
        };
        Ok(Outcome::placed(glyph, self.place(&ink)?))
    }

    /// Copies a glyph into a page. It tries the room that is free, and then that which each eviction
    /// leaves. The last frame's glyphs will mostly be wanted again, so it opens the reserve before
    /// it evicts one of those.
    fn place(&mut self, ink: &Ink<'_>) -> Result<Placement, Full> {
        let mut placement = self.pages.add(ink);
        loop {
            if let Some(placement) = placement {
                return Ok(placement);
            }
            let oldest = self.entries.peek_lru();
            let has_stale = oldest.is_some_and(|(_, entry)| entry.last_frame + 1 < self.frame);
            placement = if has_stale || !self.pages.has_closed_reserve() {
                self.evict()?.and_then(|page| self.pages.add_to(page, ink))
            } else {
                self.pages.open_reserve();
                self.pages.add(ink)
            };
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
        self.pages.remove(glyph.page, cell);
        Ok(Some(glyph.page as usize))
    }

    pub(super) fn next_update(&mut self) -> Option<Update<'_>> {
        self.pages.next_update()
    }

    pub(super) fn pages(&self) -> &[Page] {
        self.pages.all()
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.pages.clear();
    }
}
