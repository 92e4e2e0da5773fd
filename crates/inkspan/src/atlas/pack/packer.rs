//! Searches for a page size at which all the rectangles fit.

use super::geometry::{Packing, Place, Size};
use super::skyline;
use super::stock::{Preference, Stock};
use crate::limits::atlas::MAX_SIDE;

/// The search for a smaller page may place this many rectangles in all. A small set gets hundreds
/// of tries; a large one packs tightly at the first, so the time stays near linear.
const SEARCH_EFFORT: usize = 1 << 16;

/// How many times the search lowers the page at each width and preference.
const SHRINKS_PER_WIDTH: usize = 4;

pub(super) struct Packer<'a> {
    sizes: &'a [Size],
    spacing: [u32; 2],
    stock: Stock,
    /// No smaller page holds both the widest and the tallest rectangle.
    pub(super) min_page: Size,
    /// The total area of the rectangles, without spacing.
    pub(super) area: u64,
}

impl<'a> Packer<'a> {
    pub(super) fn new(sizes: &'a [Size], spacing: [u8; 2]) -> Self {
        let spacing = spacing.map(u32::from);
        let stock = Stock::new(sizes.iter().map(|&size| size.with_spacing(spacing)));
        let min_page = sizes.iter().copied().fold(Size::square(1), Size::max);
        Self {
            sizes,
            spacing,
            stock,
            min_page,
            area: sizes.iter().map(|size| size.area()).sum(),
        }
    }

    /// Packs onto pages of a given size, and on just one of them if it can.
    pub(super) fn onto_pages(&self, page_size: Size, max_pages: usize) -> Option<Packing> {
        self.attempt(page_size, 1, Preference::Widest)
            .or_else(|| self.attempt(page_size, max_pages, Preference::Tallest))
    }

    fn attempt(
        &self,
        page_size: Size,
        max_pages: usize,
        preference: Preference,
    ) -> Option<Packing> {
        let spaced_page = page_size.with_spacing(self.spacing);
        let capacity = spaced_page.area() * max_pages as u64;
        if !self.min_page.fits_in(page_size) || capacity < self.stock.area() {
            return None;
        }
        let mut stock = self.stock.clone();
        let mut places = vec![Place::default(); self.sizes.len()];
        for page in 0..max_pages {
            skyline::fill(spaced_page, &mut stock, preference, |index, x, y| {
                places[index] = Place { page, x, y };
            });
            if stock.is_empty() {
                return Some(Packing {
                    page_size,
                    page_count: page + 1,
                    places,
                });
            }
        }
        None
    }

    /// Finds one page whose sides are powers of two, by doubling the shorter side until all fits.
    pub(super) fn power_of_two(&self) -> Option<Packing> {
        let mut size = Size {
            width: self.min_page.width.next_power_of_two(),
            height: self.min_page.height.next_power_of_two(),
        };
        while size.width <= MAX_SIDE && size.height <= MAX_SIDE {
            if let Some(packing) = self.onto_pages(size, 1) {
                return Some(packing);
            }
            if size.width <= size.height {
                size.width *= 2;
            } else {
                size.height *= 2;
            }
        }
        None
    }

    /// Finds one small page. The search starts from a square, and tries nearby widths at whatever
    /// height would be an improvement.
    pub(super) fn smallest(&self) -> Option<Packing> {
        let side = self.stock.area().isqrt().min(MAX_SIDE.into()) as u32;
        let cropped = |width, height, preference| {
            Some(self.crop(self.attempt(Size { width, height }, 1, preference)?))
        };
        let first_widths = [side.max(self.min_page.width), MAX_SIDE];
        let mut best = first_widths
            .into_iter()
            .find_map(|width| cropped(width, MAX_SIDE, Preference::Tallest))?;

        // The search reaches this far on each side of the square's width.
        let attempts = SEARCH_EFFORT / self.sizes.len().max(1);
        let reach = (attempts / Preference::ALL.len() / 2).min(side as usize / 4) as u32;
        let narrowest = (side - reach).max(self.min_page.width);
        let widest = (side + reach).min(MAX_SIDE);
        for width in narrowest..=widest {
            for preference in Preference::ALL {
                for _ in 0..SHRINKS_PER_WIDTH {
                    // This is the tallest page of this width that has less area than the best.
                    let height = (best.page_size.area() - 1) / u64::from(width);
                    let height = height.min(MAX_SIDE.into()) as u32;
                    let Some(better) = cropped(width, height, preference) else {
                        break;
                    };
                    best = better;
                }
            }
        }
        Some(best)
    }

    /// Shrinks the page to the rectangles on it.
    fn crop(&self, packing: Packing) -> Packing {
        let corner = |(place, size): (&Place, &Size)| Size {
            width: place.x + size.width,
            height: place.y + size.height,
        };
        Packing {
            page_size: packing
                .places
                .iter()
                .zip(self.sizes)
                .map(corner)
                .fold(self.min_page, Size::max),
            ..packing
        }
    }
}
