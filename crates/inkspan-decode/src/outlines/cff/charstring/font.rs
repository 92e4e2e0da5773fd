//! What a charstring takes from its font: subroutines, and the weights for blending.

use core::hint::select_unpredictable;

use super::op::CALLSUBR;
use crate::outlines::cff::subfont::Subfont;
use crate::outlines::cff::table::Cff;
use crate::read::index::Index;

/// The font as one glyph's charstring sees it.
pub(in crate::outlines::cff) struct Font<'a> {
    pub cff: &'a Cff<'a>,
    pub subfont: &'a Subfont<'a>,
    /// The weight of each region of the variation store. Regions past the end count for nothing.
    pub region_weights: &'a [f32],
}

impl<'a> Font<'a> {
    /// Returns the subroutines that `operator` chooses from, which is `callsubr` or `callgsubr`.
    #[inline(always)]
    pub(super) fn subroutines(&self, operator: u8) -> &'a Index<'a> {
        select_unpredictable(
            operator == CALLSUBR,
            &self.subfont.subroutines,
            &self.cff.global_subroutines,
        )
    }
}

/// Returns the number that is added to a call's operand. The bias lets a font reach more subroutines
/// with its shortest operands, half of which are negative.
#[inline(always)]
pub(super) fn subroutine_bias(subroutines: &Index<'_>) -> i32 {
    match subroutines.len() {
        ..1240 => 107,
        1240..33900 => 1131,
        _ => 32768,
    }
}
