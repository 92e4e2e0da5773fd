//! The points that a program works on: those of the glyph zone, and those of the twilight zone,
//! which belong to no outline.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_graphics_state>

use core::ops::{Index, IndexMut, Range};

use super::vector::Vector;

/// This many phantom points follow a glyph's own points, and carry its metrics.
pub(super) const PHANTOM_COUNT: usize = 4;

/// One point of a zone. All that instructions ask about it lies in one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(crate) struct ZonePoint {
    /// Instructions have moved the point to this position.
    pub current: Vector,
    /// The point had this position before the program ran.
    pub original: Vector,
    /// The original position in font units gives finer distances. It is zero in the twilight zone.
    pub unscaled: Vector,
    /// An instruction has placed the point along these axes, so IUP leaves it alone there.
    pub touched: [bool; 2],
}

impl ZonePoint {
    #[inline(always)]
    pub(crate) fn new(position: Vector, unscaled: Vector) -> Self {
        Self {
            current: position,
            original: position,
            unscaled,
            touched: [false; 2],
        }
    }
}

/// One of the three zone pointers.
#[derive(Clone, Copy)]
pub(super) enum Zp {
    Zp0,
    Zp1,
    Zp2,
}

/// Both zones in one array, the twilight zone first.
///
/// The strike's twilight points are copied in only as far as a program reaches for them, so a glyph
/// that uses none pays nothing, and the next glyph starts afresh.
pub(super) struct Zones<'a> {
    nodes: &'a mut [ZonePoint],
    glyph_start: usize,
    /// Each pointer reaches this many of the glyph's points: all of them, or none if it points to
    /// the twilight zone. One comparison then finds a point of the glyph.
    glyph_reach: [usize; 3],
    in_twilight: [bool; 3],
    strike_twilight: &'a [ZonePoint],
    twilight_len: usize,
    twilight_copied: &'a mut usize,
}

impl<'a> Zones<'a> {
    /// `nodes` holds the glyph's points from `glyph_start` on. Before them lies space for the
    /// twilight zone, of which `twilight_len` points may be used and `twilight_copied` are valid.
    #[inline]
    pub(super) fn new(
        nodes: &'a mut [ZonePoint],
        glyph_start: usize,
        strike_twilight: &'a [ZonePoint],
        twilight_len: usize,
        twilight_copied: &'a mut usize,
    ) -> Self {
        let glyph_reach = [nodes.len() - glyph_start; 3];
        Self {
            nodes,
            glyph_start,
            glyph_reach,
            in_twilight: [false; 3],
            strike_twilight,
            twilight_len,
            twilight_copied,
        }
    }

    /// `SZP0, SZP1, SZP2: zone --` sets a zone pointer. A zone other than 0 and 1 changes nothing.
    #[inline]
    pub(super) fn point_to(&mut self, pointer: usize, zone: i32) {
        if let 0 | 1 = zone {
            self.in_twilight[pointer] = zone == 0;
            self.glyph_reach[pointer] = if zone == 0 {
                0
            } else {
                self.nodes.len() - self.glyph_start
            };
        }
    }

    #[inline(always)]
    pub(super) fn is_twilight(&self, pointer: Zp) -> bool {
        self.in_twilight[pointer as usize]
    }

    #[inline(always)]
    pub(super) fn any_is_twilight(&self) -> bool {
        self.in_twilight != [false; 3]
    }

    /// Returns the index of a point in the pointer's zone. Only the low 16 bits of its number
    /// count, as in FreeType.
    #[inline(always)]
    pub(super) fn find(&mut self, pointer: Zp, number: i32) -> Option<usize> {
        let number = usize::from(number as u16);
        if number < self.glyph_reach[pointer as usize] {
            return Some(self.glyph_start + number);
        }
        if !self.is_twilight(pointer) || number >= self.twilight_len {
            return None;
        }
        if number >= *self.twilight_copied {
            self.copy_twilight(number + 1);
        }
        Some(number)
    }

    /// Returns the index of a point, for the instructions in which all bits of its number count.
    #[inline(always)]
    pub(super) fn find_exactly(&mut self, pointer: Zp, number: i32) -> Option<usize> {
        self.find(pointer, u16::try_from(number).ok()?.into())
    }

    #[cold]
    fn copy_twilight(&mut self, end: usize) {
        for index in *self.twilight_copied..end {
            self.nodes[index] = self.strike_twilight.get(index).copied().unwrap_or_default();
        }
        *self.twilight_copied = end.max(*self.twilight_copied);
    }

    /// Returns the indices of all twilight points.
    pub(super) fn twilight(&mut self) -> Range<usize> {
        self.copy_twilight(self.twilight_len);
        0..self.twilight_len
    }

    /// Returns the indices of a range of the glyph's points.
    pub(super) fn in_glyph(&self, points: Range<usize>) -> Range<usize> {
        self.glyph_start + points.start..self.glyph_start + points.end
    }

    /// Returns the glyph's points, with the four phantom points last.
    #[inline]
    pub(super) fn glyph(&mut self) -> &mut [ZonePoint] {
        &mut self.nodes[self.glyph_start..]
    }
}

impl Index<usize> for Zones<'_> {
    type Output = ZonePoint;

    #[inline(always)]
    fn index(&self, index: usize) -> &ZonePoint {
        &self.nodes[index]
    }
}

impl IndexMut<usize> for Zones<'_> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut ZonePoint {
        &mut self.nodes[index]
    }
}
