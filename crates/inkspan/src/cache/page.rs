//! One page: its pixels, its free space, and what has changed in it.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use etagere::{AllocId, AtlasAllocator, size2};

use super::CacheOptions;
use crate::PixelFormat;

/// A rectangle of a page, in pixels from its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The left edge.
    pub x: u32,
    /// The top edge.
    pub y: u32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

impl Rect {
    fn union(self, other: Self) -> Self {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        let right = (self.x + self.width).max(other.x + other.width);
        let bottom = (self.y + self.height).max(other.y + other.height);
        Self {
            x,
            y,
            width: right - x,
            height: bottom - y,
        }
    }
}

/// A rectangle of a page with its pixels, to copy into a texture.
#[derive(Clone, Copy)]
pub struct Update<'a> {
    index: u32,
    page: &'a Page,
    rect: Rect,
}

impl<'a> Update<'a> {
    /// Returns the page, counted from 0. Make a texture when a number comes for the first time.
    pub fn page(&self) -> u32 {
        self.index
    }

    /// Returns what the page holds: the cache's format, or RGBA on a page of colour glyphs. A page
    /// never changes its format.
    pub fn format(&self) -> PixelFormat {
        self.page.format
    }

    pub(super) fn on_page(self, index: u32) -> Self {
        Self { index, ..self }
    }

    /// Returns where the pixels lie in the page.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// Returns the bytes from the rectangle's first pixel to its last, in rows that are
    /// [`stride`](Self::stride) apart.
    pub fn pixels(&self) -> &'a [u8] {
        &self.page.pixels[self.page.span(self.rect)]
    }

    /// Returns the bytes from one row to the next: a row of the whole page.
    pub fn stride(&self) -> usize {
        self.page.stride
    }

    /// Returns the rectangle's rows, from the top, for an API that takes no stride.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &'a [u8]> + use<'a> {
        let row_bytes = self.rect.width as usize * self.page.pixel_bytes;
        self.pixels()
            .chunks(self.stride())
            .map(move |row| &row[..row_bytes])
    }
}

impl fmt::Debug for Update<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Update")
            .field("page", &self.index)
            .field("rect", &self.rect)
            .finish_non_exhaustive()
    }
}

pub(super) struct Page {
    space: AtlasAllocator,
    pixels: Vec<u8>,
    format: PixelFormat,
    pixel_bytes: usize,
    stride: usize,
    gutter: u32,
    /// What has changed, as one rectangle for each of the allocator's shelves. That keeps uploads
    /// few, and bounds the list even if the caller never takes from it.
    changed: Vec<Rect>,
}

impl Page {
    pub(super) fn new(options: &CacheOptions) -> Self {
        let (width, height) = options.page_size;
        Self {
            space: AtlasAllocator::new(size2(width as i32, height as i32)),
            pixels: vec![0; options.page_bytes()],
            format: options.format,
            pixel_bytes: options.format.row_bytes(1),
            stride: options.format.row_bytes(width),
            gutter: options.gutter,
            changed: Vec::new(),
        }
    }

    /// Copies in a glyph that has ink, if there is room in the first `usable_rows`, and says where
    /// its pixels went. Each of `rows` may be longer than the glyph is wide.
    pub(super) fn add<'a>(
        &mut self,
        (ink_width, ink_height): (u32, u32),
        rows: impl Iterator<Item = &'a [u8]>,
        usable_rows: u32,
    ) -> Option<(AllocId, Rect)> {
        let width = ink_width + 2 * self.gutter;
        let height = ink_height + 2 * self.gutter;
        let allocation = self.space.allocate(size2(width as i32, height as i32))?;
        let x = allocation.rectangle.min.x as u32;
        let y = allocation.rectangle.min.y as u32;
        // The allocator fills a page from the top, so it goes lower only if there is no other room.
        if y + height > usable_rows {
            self.space.deallocate(allocation.id);
            return None;
        }
        let cell = Rect {
            x,
            y,
            width,
            height,
        };
        let ink = Rect {
            x: x + self.gutter,
            y: y + self.gutter,
            width: ink_width,
            height: ink_height,
        };
        // An evicted glyph's pixels may still lie where the gutter goes.
        for row in self.rows_mut(cell) {
            row.fill(0);
        }
        for (row, source) in self.rows_mut(ink).zip(rows) {
            row.copy_from_slice(&source[..row.len()]);
        }
        match self.changed.iter_mut().find(|shelf| shelf.y == y) {
            Some(shelf) => *shelf = shelf.union(cell),
            None => self.changed.push(cell),
        }
        Some((allocation.id, ink))
    }

    pub(super) fn remove(&mut self, id: AllocId) {
        self.space.deallocate(id);
    }

    pub(super) fn clear(&mut self) {
        self.space.clear();
        self.changed.clear();
    }

    pub(super) fn has_changed(&self) -> bool {
        !self.changed.is_empty()
    }

    pub(super) fn next_update(&mut self, index: u32) -> Option<Update<'_>> {
        self.changed.pop().map(|rect| Update {
            index,
            page: self,
            rect,
        })
    }

    pub(super) fn part(&self, index: u32, rect: Rect) -> Update<'_> {
        Update {
            index,
            page: self,
            rect,
        }
    }

    pub(super) fn whole(&self, index: u32) -> Update<'_> {
        let size = self.space.size();
        Update {
            index,
            page: self,
            rect: Rect {
                x: 0,
                y: 0,
                width: size.width as u32,
                height: size.height as u32,
            },
        }
    }

    /// Returns the range of bytes from a rectangle's first pixel to its last. The rectangle must
    /// not be empty.
    fn span(&self, rect: Rect) -> core::ops::Range<usize> {
        let offset = |x: u32, y: u32| y as usize * self.stride + x as usize * self.pixel_bytes;
        offset(rect.x, rect.y)..offset(rect.x + rect.width, rect.y + rect.height - 1)
    }

    fn rows_mut(&mut self, rect: Rect) -> impl Iterator<Item = &mut [u8]> {
        let span = self.span(rect);
        let row_bytes = rect.width as usize * self.pixel_bytes;
        self.pixels[span]
            .chunks_mut(self.stride)
            .map(move |row| &mut row[..row_bytes])
    }
}
