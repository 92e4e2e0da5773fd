//! Keeps decoded glyphs within a budget of bytes, and evicts those that have gone unused.
//!
//! It is a hash table with chaining. The entries lie side by side, and each bucket holds only an
//! index, so that spare buckets cost little. Eviction is by the clock algorithm: a hand goes round
//! the entries, and takes the first that has not been used since the hand last passed it. A hit
//! therefore only sets a flag.

use alloc::boxed::Box;
use alloc::vec::Vec;

use inkspan_decode::GlyphId;
use inkspan_outline::{Outline, RawPoints};
use inkspan_raster::Boundary;

use crate::strike::{Decoded, Identity};

/// The index that ends a chain. No entry has it.
const END: u32 = u32::MAX;

/// With this many buckets for each entry, few lookups have to visit a second entry.
const BUCKETS_PER_ENTRY: usize = 4;

/// The table's bytes for each entry that it has room for.
const SLOT_BYTES: usize = size_of::<Entry>() + BUCKETS_PER_ENTRY * size_of::<u32>();

/// The form in which a glyph is kept. One glyph may have several entries.
pub(super) enum Geometry {
    /// This is ready for the rasterizer's last stage.
    Boundary(Boundary),
    /// This is as the decoder gave it, and serves every style.
    Outline(Box<Outline>),
}

impl Geometry {
    fn heap_bytes(&self) -> usize {
        match self {
            Self::Boundary(boundary) => boundary.heap_bytes(),
            Self::Outline(outline) => {
                let points = outline.points();
                size_of::<Outline>()
                    + (points.x.capacity() + points.y.capacity()) * size_of::<f32>()
                    + points.flags.capacity()
                    + points.contour_ends.capacity() * size_of::<u32>()
            }
        }
    }
}

struct Entry {
    identity: Identity,
    glyph: GlyphId,
    /// The index of the next entry in the same bucket.
    next: u32,
    /// Whether there has been a hit since the hand last passed.
    is_used: bool,
    decoded: Decoded,
    geometry: Geometry,
}

impl Entry {
    fn heap_bytes(&self) -> usize {
        self.identity.heap_bytes() + self.geometry.heap_bytes()
    }
}

/// Decoded glyphs of any strikes. With a budget of 0, the default, it holds no memory.
#[derive(Default)]
pub(super) struct OutlineCache {
    budget: usize,
    /// The heap that the entries hold outside the table.
    held_bytes: usize,
    /// For each bucket, the index of its first entry.
    buckets: Vec<u32>,
    entries: Vec<Entry>,
    /// The index of the entry that eviction looks at next.
    hand: usize,
}

impl OutlineCache {
    #[inline(always)]
    pub(super) fn is_on(&self) -> bool {
        self.budget > 0
    }

    /// Changes the budget. A smaller one empties the cache, since its table never shrinks.
    pub(super) fn set_budget(&mut self, bytes: usize) {
        if bytes < self.budget {
            *self = Self::default();
        }
        self.budget = bytes;
    }

    /// Offers each entry of a glyph to `take`, until that gives a result.
    #[inline(always)]
    pub(super) fn find<R>(
        &mut self,
        identity: &Identity,
        glyph: GlyphId,
        mut take: impl FnMut(Decoded, &Geometry) -> Option<R>,
    ) -> Option<R> {
        let mut index = *self.buckets.get(self.bucket_of(identity, glyph))?;
        loop {
            let entry = self.entries.get_mut(index as usize)?;
            if entry.glyph == glyph
                && entry.identity == *identity
                && let Some(result) = take(entry.decoded, &entry.geometry)
            {
                entry.is_used = true;
                return Some(result);
            }
            index = entry.next;
        }
    }

    /// Adds an entry, and evicts others to make room. One that could never fit evicts nothing.
    pub(super) fn insert(
        &mut self,
        identity: &Identity,
        glyph: GlyphId,
        decoded: Decoded,
        geometry: Geometry,
    ) {
        let entry = Entry {
            identity: identity.clone(),
            glyph,
            next: END,
            is_used: false,
            decoded,
            geometry,
        };
        let bytes = entry.heap_bytes();
        if self.entries.len() == self.entries.capacity() {
            self.grow(bytes);
        }
        let room = self.budget - self.entries.capacity() * SLOT_BYTES;
        if bytes > room || self.entries.capacity() == 0 {
            return;
        }
        while self.held_bytes > room - bytes || self.entries.len() == self.entries.capacity() {
            self.evict();
        }
        self.held_bytes += bytes;
        self.entries.push(entry);
        self.link(self.entries.len() - 1);
    }

    /// Enlarges the full table, as far as the budget could fill it with entries like those so far
    /// and a new one of `bytes`.
    #[cold]
    fn grow(&mut self, bytes: usize) {
        let len = self.entries.len();
        let mean_bytes = (self.held_bytes + bytes) / (len + 1);
        // Blank glyphs must not take the whole budget for a table that inked ones cannot use.
        let affordable = self.budget / (SLOT_BYTES + mean_bytes.max(SLOT_BYTES));
        let capacity = (2 * len + 16)
            .min(affordable)
            .min(END as usize / BUCKETS_PER_ENTRY);
        // Growing by less would relink all entries too often.
        let is_worthwhile = capacity > len + len / 8;
        if !is_worthwhile || self.held_bytes + bytes > self.budget - capacity * SLOT_BYTES {
            return;
        }
        self.entries.reserve_exact(capacity - len);
        self.buckets = alloc::vec![END; capacity * BUCKETS_PER_ENTRY];
        for index in 0..len {
            self.link(index);
        }
    }

    /// Removes one entry. There must be one.
    fn evict(&mut self) {
        self.hand %= self.entries.len();
        while core::mem::take(&mut self.entries[self.hand].is_used) {
            self.hand = (self.hand + 1) % self.entries.len();
        }
        let last = self.entries.len() - 1;
        self.redirect(self.hand, self.entries[self.hand].next);
        if self.hand != last {
            self.redirect(last, self.hand as u32);
        }
        self.held_bytes -= self.entries.swap_remove(self.hand).heap_bytes();
        // The newest entry has filled the gap, and gets a whole turn of the hand.
        self.hand += 1;
    }

    /// Puts an entry at the start of its bucket's chain.
    fn link(&mut self, index: usize) {
        let entry = &self.entries[index];
        let bucket = self.bucket_of(&entry.identity, entry.glyph);
        self.entries[index].next = core::mem::replace(&mut self.buckets[bucket], index as u32);
    }

    /// Makes the link that leads to the entry at `index` lead to `target` instead.
    fn redirect(&mut self, index: usize, target: u32) {
        let entry = &self.entries[index];
        let bucket = self.bucket_of(&entry.identity, entry.glyph);
        let mut link = &mut self.buckets[bucket];
        while *link as usize != index {
            let next = *link as usize;
            link = &mut self.entries[next].next;
        }
        *link = target;
    }

    /// Scales the hash to the number of buckets, which uses its high bits and needs no division.
    #[inline(always)]
    fn bucket_of(&self, identity: &Identity, glyph: GlyphId) -> usize {
        let hash = identity.hash_with(glyph.get());
        ((u64::from(hash) * self.buckets.len() as u64) >> 32) as usize
    }
}
