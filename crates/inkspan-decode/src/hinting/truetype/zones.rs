//! The points that a program works on: the glyph's, and those of the twilight zone.

use core::ops::{Index, IndexMut, Range};

use super::vector::Vector;

/// The points for a glyph's metrics, which follow its own.
pub(super) const PHANTOM_COUNT: usize = 4;

/// One point, with all that instructions ask about it in one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(crate) struct Node {
    /// Where instructions have put it.
    pub current: Vector,
    /// Where it was before the program ran.
    pub original: Vector,
    /// The same in font units, which measure more finely. Zero in the twilight zone.
    pub unscaled: Vector,
    /// Whether an instruction has placed it in x and in y, so that IUP leaves it alone.
    pub touched: [bool; 2],
}

impl Node {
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
    nodes: &'a mut [Node],
    glyph_start: usize,
    /// For each pointer, the number of the glyph's points, or 0 if it points to the twilight zone.
    glyph_reach: [usize; 3],
    in_twilight: [bool; 3],
    frozen_twilight: &'a [Node],
    twilight_len: usize,
    twilight_copied: &'a mut usize,
}

impl<'a> Zones<'a> {
    /// `nodes` holds the glyph's points from `glyph_start` on. Before them lies room for the
    /// twilight zone, of which `twilight_len` points may be used and `twilight_copied` are valid.
    #[inline]
    pub(super) fn new(
        nodes: &'a mut [Node],
        glyph_start: usize,
        frozen_twilight: &'a [Node],
        twilight_len: usize,
        twilight_copied: &'a mut usize,
    ) -> Self {
        let (glyph_reach, in_twilight) = ([nodes.len() - glyph_start; 3], [false; 3]);
        Self {
            nodes,
            glyph_start,
            glyph_reach,
            in_twilight,
            frozen_twilight,
            twilight_len,
            twilight_copied,
        }
    }

    /// SZP0, SZP1 and SZP2. A zone other than 0 and 1 changes nothing.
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

    /// The index of a point of the pointer's zone. Only the low 16 bits of its number count.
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

    /// Like [`Self::find`], for the instructions that do not shorten a number to 16 bits.
    #[inline(always)]
    pub(super) fn find_exactly(&mut self, pointer: Zp, number: i32) -> Option<usize> {
        self.find(pointer, u16::try_from(number).ok()?.into())
    }

    #[cold]
    fn copy_twilight(&mut self, end: usize) {
        for index in *self.twilight_copied..end {
            self.nodes[index] = self.frozen_twilight.get(index).copied().unwrap_or_default();
        }
        *self.twilight_copied = end.max(*self.twilight_copied);
    }

    /// The indices of all twilight points.
    pub(super) fn twilight(&mut self) -> Range<usize> {
        self.copy_twilight(self.twilight_len);
        0..self.twilight_len
    }

    /// The indices of a range of the glyph's points.
    pub(super) fn in_glyph(&self, points: Range<usize>) -> Range<usize> {
        self.glyph_start + points.start..self.glyph_start + points.end
    }

    /// The glyph's points, with the four phantom points last.
    #[inline]
    pub(super) fn glyph(&mut self) -> &mut [Node] {
        &mut self.nodes[self.glyph_start..]
    }
}

impl Index<usize> for Zones<'_> {
    type Output = Node;

    #[inline(always)]
    fn index(&self, index: usize) -> &Node {
        &self.nodes[index]
    }
}

impl IndexMut<usize> for Zones<'_> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut Node {
        &mut self.nodes[index]
    }
}
