//! Packs rectangles onto the pages that the settings ask for, within the limits.

use super::geometry::{Packing, Size};
use super::packer::Packer;
use crate::atlas::Baker;
use crate::error::check_limit;
use crate::limits::atlas::{MAX_PAGES, MAX_SIDE};
use crate::{Error, ErrorKind};

pub(in crate::atlas) fn pack(settings: &Baker, sizes: &[Size]) -> Result<Packing, Error> {
    let packer = Packer::new(sizes, settings.spacing);
    // The second bound keeps the bytes of an RGBA page within what one allocation can hold.
    let limit = settings.max_pixels.min(isize::MAX as u64 / 4);
    check_limit("the area of the glyphs", packer.area, limit, "pixels")?;
    let largest = settings.page_size.unwrap_or(Size::square(MAX_SIDE));
    if !packer.min_page.fits_in(largest) {
        let Size { width, height } = packer.min_page;
        return Err(no_room(format!(
            "the glyphs need pages of at least {width} × {height} pixels, not {} × {}",
            largest.width, largest.height
        )));
    }
    let packing = match settings.page_size {
        Some(size) => {
            let max_pages = if settings.format.is_bmfont() {
                MAX_PAGES
            } else {
                1
            };
            packer
                .onto_pages(size, max_pages)
                .ok_or_else(|| too_many_pages(size, max_pages))?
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

fn too_many_pages(Size { width, height }: Size, max_pages: usize) -> Error {
    let pages = if max_pages == 1 {
        "one page".to_owned()
    } else {
        format!("{max_pages} pages")
    };
    no_room(format!(
        "the glyphs do not fit the limit of {pages} of {width} × {height} pixels"
    ))
}

fn no_room(message: String) -> Error {
    Error::new(ErrorKind::LimitExceeded, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns sizes from 1 to `most`, in no order but always the same.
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
        let room = page_size.with_spacing(spacing);
        let mut taken = vec![false; room.area() as usize * page_count];
        for (place, &size) in places.iter().zip(sizes) {
            assert!(
                place.x + size.width <= page_size.width
                    && place.y + size.height <= page_size.height
            );
            let Size { width, height } = size.with_spacing(spacing);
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
