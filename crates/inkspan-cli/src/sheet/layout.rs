//! Where the cells of a contact sheet go. Cells are sized for ordinary pictures. An unusually wide
//! one takes several cells, and an unusually tall one makes only its own row taller.

use std::num::NonZeroU32;
use std::ops::Range;

/// Unless told otherwise, a page stays within this many pixels each way, which any viewer shows.
const PAGE_SIDE: u64 = 4096;
/// The eye loses its row beyond this many columns.
const MOST_COLUMNS: u64 = 32;

/// The room that a picture needs, when it stands on a baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Extent {
    pub(super) width: u64,
    pub(super) above: u64,
    pub(super) below: u64,
}

impl Extent {
    /// For a picture whose top edge is `y` below the baseline.
    pub(crate) fn new(y: i32, width: u32, height: u32) -> Self {
        let top = i64::from(y);
        Self {
            width: width.into(),
            above: top.min(0).unsigned_abs(),
            below: (top + i64::from(height)).max(0).unsigned_abs(),
        }
    }
}

/// What decides a layout, besides the pictures.
pub(super) struct Grid {
    pub columns: Option<NonZeroU32>,
    pub rows_per_page: Option<NonZeroU32>,
    /// A length up to this is never unusual.
    pub ordinary_length: u64,
    /// What a cell adds to the width of its picture, and to the height.
    pub padding: [u64; 2],
}

pub(super) struct Row {
    /// The indices of the row's pictures.
    pub items: Range<usize>,
    /// The width of each of their cells.
    pub widths: Vec<u64>,
    /// The room for pictures above the baseline.
    pub above: u64,
    pub height: u64,
}

pub(super) struct Page {
    pub rows: Vec<Row>,
}

impl Page {
    pub(super) fn width(&self) -> u64 {
        let widths = self.rows.iter().map(|row| row.widths.iter().sum());
        widths.max().unwrap_or(0)
    }

    pub(super) fn height(&self) -> u64 {
        self.rows.iter().map(|row| row.height).sum()
    }
}

impl Grid {
    /// There is at least one page.
    pub(super) fn pages(&self, extents: &[Extent]) -> Vec<Page> {
        let mut pages = Vec::new();
        let mut page = Page { rows: Vec::new() };
        let mut height = 0;
        for row in self.rows(extents) {
            let is_full = match self.rows_per_page {
                Some(count) => page.rows.len() == count.get() as usize,
                None => height > 0 && height + row.height > PAGE_SIDE,
            };
            if is_full {
                pages.push(std::mem::replace(&mut page, Page { rows: Vec::new() }));
                height = 0;
            }
            height += row.height;
            page.rows.push(row);
        }
        pages.push(page);
        pages
    }

    fn rows(&self, extents: &[Extent]) -> Vec<Row> {
        let [across, down] = self.padding;
        let usual = |length: fn(&Extent) -> u64| self.longest_usual(extents.iter().map(length));
        let cell_width = usual(|extent| extent.width) + across;
        let (above, below) = (usual(|extent| extent.above), usual(|extent| extent.below));
        let columns = self.columns(extents.len() as u64, cell_width, above + below + down);
        let width_of = |extent: &Extent| (extent.width + across).next_multiple_of(cell_width);

        let mut rows = Vec::new();
        let mut start = 0;
        while start < extents.len() {
            let mut used = 0;
            let fitting = extents[start..].iter().take_while(|extent| {
                used += width_of(extent);
                used <= columns * cell_width
            });
            // A picture that is wider than all the columns has a row to itself.
            let items = start..start + fitting.count().max(1);
            let own = &extents[items.clone()];
            let above = own.iter().map(|extent| extent.above).fold(above, u64::max);
            let below = own.iter().map(|extent| extent.below).fold(below, u64::max);
            start = items.end;
            rows.push(Row {
                items,
                widths: own.iter().map(width_of).collect(),
                above,
                height: above + below + down,
            });
        }
        rows
    }

    /// A length is unusual if it is half as long again as nine in ten.
    fn longest_usual(&self, lengths: impl Iterator<Item = u64>) -> u64 {
        let mut lengths: Vec<u64> = lengths.collect();
        lengths.sort_unstable();
        let common = lengths
            .get(lengths.len().saturating_sub(1) * 9 / 10)
            .unwrap_or(&0);
        let limit = (common * 3 / 2).max(self.ordinary_length);
        lengths
            .into_iter()
            .rfind(|&length| length <= limit)
            .unwrap_or(0)
    }

    /// By default a page is a little wider than tall, like a screen.
    fn columns(&self, count: u64, cell_width: u64, cell_height: u64) -> u64 {
        let for_shape = (count * cell_height * 3 / 2 / cell_width).isqrt() + 1;
        let fitting = (PAGE_SIDE / cell_width).clamp(1, MOST_COLUMNS);
        self.columns
            .map_or(for_shape.min(fitting), |columns| columns.get().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LETTER: Extent = Extent {
        width: 20,
        above: 24,
        below: 6,
    };

    fn grid(columns: u32, rows_per_page: u32) -> Grid {
        Grid {
            columns: NonZeroU32::new(columns),
            rows_per_page: NonZeroU32::new(rows_per_page),
            ordinary_length: 40,
            padding: [10, 20],
        }
    }

    #[test]
    fn an_unusual_picture_changes_only_its_own_cell_and_row() {
        let mut extents = vec![LETTER; 20];
        extents[1].width = 75;
        extents[4].above = 300;
        extents[19].width = 1000;
        let [page] = &grid(5, 0).pages(&extents)[..] else {
            panic!("there is one page");
        };
        assert_eq!(page.rows[0].widths, [30, 90, 30]);
        assert_eq!(page.rows.last().unwrap().widths, [1020]);
        let heights: Vec<u64> = page.rows.iter().map(|row| row.height).collect();
        assert_eq!(heights, [50, 326, 50, 50, 50, 50]);
    }

    #[test]
    fn pages_hold_every_picture_once_and_stay_viewable() {
        let pages = grid(0, 0).pages(&vec![LETTER; 65_535]);
        assert!(
            pages
                .iter()
                .all(|page| page.width().max(page.height()) <= PAGE_SIDE)
        );
        let rows = pages.iter().flat_map(|page| &page.rows);
        assert!(rows.flat_map(|row| row.items.clone()).eq(0..65_535));
        assert_eq!(grid(4, 2).pages(&[LETTER; 17]).len(), 3);
    }
}
