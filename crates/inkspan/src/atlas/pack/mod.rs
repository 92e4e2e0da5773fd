//! Gives each rectangle a place, and chooses the size of the page.
//!
//! Every rectangle, and the page too, is grown by the spacing on its right and bottom. That leaves
//! the spacing between rectangles, and none at the edges.

mod skyline;
mod stock;

use self::stock::{Preference, Stock};
use super::Baker;
use crate::error::check_limit;
use crate::limits::atlas::{MAX_PAGES, MAX_SIDE};
use crate::{Error, ErrorKind};

/// The rectangles that may be placed in the search for a smaller page. A small set gets hundreds of
/// tries; a large one packs tightly at the first, so the time stays near linear.
const SEARCH_EFFORT: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Size {
    pub(super) width: u32,
    pub(super) height: u32,
}

impl Size {
    pub(super) fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    fn max(self, other: Self) -> Self {
        Self {
            width: self.width.max(other.width),
            height: self.height.max(other.height),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    pub(super) page: usize,
    pub(super) x: u32,
    pub(super) y: u32,
}

pub(super) struct Packing {
    pub(super) page_size: Size,
    pub(super) page_count: usize,
    /// In the order of the rectangles.
    pub(super) places: Vec<Place>,
}

pub(super) fn pack(settings: &Baker, sizes: &[Size]) -> Result<Packing, Error> {
    let packer = Packer::new(sizes, settings.spacing);
    let limit = settings.max_pixels.min(isize::MAX as u64 / 4);
    check_limit("the area of the glyphs", packer.area, limit, "pixels")?;
    let largest = settings.page_size.unwrap_or(Size {
        width: MAX_SIDE,
        height: MAX_SIDE,
    });
    if packer.least.max(largest) != largest {
        let (Size { width, height }, page) = (packer.least, largest);
        return Err(no_room(format!(
            "the glyphs need pages of at least {width} × {height} pixels, not {} × {}",
            page.width, page.height
        )));
    }
    let packing = match settings.page_size {
        Some(size) => {
            let most_pages = if settings.format.is_bmfont() {
                MAX_PAGES
            } else {
                1
            };
            packer
                .onto_pages(size, most_pages)
                .ok_or_else(|| too_many_pages(size, most_pages))?
        }
        None if settings.power_of_two => packer
            .power_of_two()
            .ok_or_else(|| too_many_pages(largest, 1))?,
        None => packer
            .smallest()
            .ok_or_else(|| too_many_pages(largest, 1))?,
    };
    check_limit(
        "the atlas",
        packing.page_size.area() * packing.page_count as u64,
        limit,
        "pixels",
    )?;
    Ok(packing)
}

fn too_many_pages(Size { width, height }: Size, most_pages: usize) -> Error {
    let pages = if most_pages == 1 {
        "one page".to_owned()
    } else {
        format!("{most_pages} pages")
    };
    no_room(format!(
        "the glyphs do not fit the limit of {pages} of {width} × {height} pixels"
    ))
}

fn no_room(message: String) -> Error {
    Error::new(ErrorKind::LimitExceeded, message)
}

struct Packer<'a> {
    sizes: &'a [Size],
    spacing: [u32; 2],
    stock: Stock,
    /// No smaller page holds both the widest and the tallest rectangle.
    least: Size,
    /// Of all the rectangles, without spacing.
    area: u64,
}

impl<'a> Packer<'a> {
    fn new(sizes: &'a [Size], spacing: [u8; 2]) -> Self {
        let spacing = spacing.map(u32::from);
        let stock = Stock::new(sizes.iter().map(|&size| spaced(size, spacing)));
        let least = sizes.iter().copied().fold(
            Size {
                width: 1,
                height: 1,
            },
            Size::max,
        );
        Self {
            sizes,
            spacing,
            stock,
            least,
            area: sizes.iter().map(|size| size.area()).sum(),
        }
    }

    fn onto_pages(&self, page_size: Size, most_pages: usize) -> Option<Packing> {
        self.attempt(page_size, 1, Preference::Widest)
            .or_else(|| self.attempt(page_size, most_pages, Preference::Tallest))
    }

    fn attempt(
        &self,
        page_size: Size,
        most_pages: usize,
        preference: Preference,
    ) -> Option<Packing> {
        let room = spaced(page_size, self.spacing);
        if self.least.max(page_size) != page_size
            || room.area() * (most_pages as u64) < self.stock.area()
        {
            return None;
        }
        let (mut stock, mut places) =
            (self.stock.clone(), vec![Place::default(); self.sizes.len()]);
        for page in 0..most_pages {
            skyline::fill(room, &mut stock, preference, |index, x, y| {
                places[index] = Place { page, x, y }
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

    /// Doubles the shorter side until all fits.
    fn power_of_two(&self) -> Option<Packing> {
        let mut size = Size {
            width: self.least.width.next_power_of_two(),
            height: self.least.height.next_power_of_two(),
        };
        while size.width <= MAX_SIDE && size.height <= MAX_SIDE {
            if let Some(packing) = self.onto_pages(size, 1) {
                return Some(packing);
            }
            *(if size.width <= size.height {
                &mut size.width
            } else {
                &mut size.height
            }) *= 2;
        }
        None
    }

    /// Starts from a square, and tries nearby widths at whatever height would be an improvement.
    fn smallest(&self) -> Option<Packing> {
        let side = self.stock.area().isqrt().min(MAX_SIDE.into()) as u32;
        let cropped = |width, height, preference| {
            Some(self.crop(self.attempt(Size { width, height }, 1, preference)?))
        };
        let first_widths = [side.max(self.least.width), MAX_SIDE];
        let mut best = first_widths
            .into_iter()
            .find_map(|width| cropped(width, MAX_SIDE, Preference::Tallest))?;

        let reach = (SEARCH_EFFORT / self.sizes.len().max(1) / Preference::ALL.len() / 2)
            .min(side as usize / 4);
        for width in
            (side - reach as u32).max(self.least.width)..=(side + reach as u32).min(MAX_SIDE)
        {
            for preference in Preference::ALL {
                let lower = |best: &Packing| {
                    ((best.page_size.area() - 1) / u64::from(width)).min(MAX_SIDE.into()) as u32
                };
                for _ in 0..4 {
                    let Some(better) = cropped(width, lower(&best), preference) else {
                        break;
                    };
                    best = better;
                }
            }
        }
        Some(best)
    }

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
                .fold(self.least, Size::max),
            ..packing
        }
    }
}

fn spaced(size: Size, [across, down]: [u32; 2]) -> Size {
    Size {
        width: size.width + across,
        height: size.height + down,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Sizes from 1 to `most`, in no order but always the same.
    fn scattered(count: u32, most: u32) -> Vec<Size> {
        let side = |seed: u32| 1 + (seed.wrapping_mul(0x9E37_79B9) >> 12) % most;
        (0..count)
            .map(|index| Size {
                width: side(index),
                height: side(index * 7 + 3),
            })
            .collect()
    }

    /// Panics unless every rectangle is on a page and keeps its distance. Gives the share in use.
    fn verify(settings: &Baker, sizes: &[Size]) -> f64 {
        let Packing {
            page_size,
            page_count,
            places,
        } = pack(settings, sizes).unwrap();
        let spacing = settings.spacing.map(u32::from);
        let room = spaced(page_size, spacing);
        let mut taken = vec![false; room.area() as usize * page_count];
        for (place, &size) in places.iter().zip(sizes) {
            assert!(
                place.x + size.width <= page_size.width
                    && place.y + size.height <= page_size.height
            );
            let Size { width, height } = spaced(size, spacing);
            for y in place.y..place.y + height {
                let start = place.page * room.area() as usize + (y * room.width + place.x) as usize;
                assert!(
                    !taken[start..][..width as usize].contains(&true),
                    "{place:?} overlaps"
                );
                taken[start..][..width as usize].fill(true);
            }
        }
        taken.iter().filter(|&&is_taken| is_taken).count() as f64 / taken.len() as f64
    }

    #[test]
    fn rectangles_keep_their_distance_on_every_kind_of_page() {
        for sizes in [scattered(1, 1), scattered(2, 60), scattered(300, 40)] {
            for settings in [
                Baker::new(),
                Baker::new().power_of_two(true),
                Baker::new().page_size(100, 60),
            ] {
                verify(&settings.clone().spacing([0, 0]), &sizes);
                verify(&settings.spacing([3, 1]), &sizes);
            }
        }
    }

    #[test]
    fn fifty_thousand_rectangles_pack_tightly() {
        assert!(verify(&Baker::new(), &scattered(50_000, 12)) > 0.98);
    }
}
