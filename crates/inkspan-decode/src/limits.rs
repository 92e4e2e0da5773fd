//! Every bound on what a font can make the decoder do. Each is well above what real fonts need.

pub use crate::error::Limit;
use crate::{Cause, Error};

/// The depth of composites within composites. This limit bounds the call stack. Real fonts stay under 10.
pub const NESTING: Limit = Limit {
    most: 32,
    what: "levels of nested components",
};

/// The depth of conditions within conditions. This limit bounds the call stack.
pub const CONDITION_NESTING: Limit = Limit {
    most: 32,
    what: "levels of nested conditions",
};

/// The transitions of a state machine in `kern` for one pair of glyphs, after which it stops. It needs
/// three, unless it looks at a glyph several times.
pub const KERN_TRANSITIONS: Limit = Limit {
    most: 16,
    what: "transitions for a pair of glyphs",
};

/// The subtables of `kern` that are read. Fonts have a handful, and each one costs a search for every pair.
pub const KERN_SUBTABLES: Limit = Limit {
    most: 256,
    what: "subtables of kerning",
};

/// The components of one glyph, at all depths. A limit on depth alone would not bound the work: if each
/// composite has two components, there are 2³⁰ at depth 30.
pub const COMPONENTS: Limit = Limit {
    most: 4096,
    what: "components in a glyph",
};

/// The points in one glyph. This limit bounds memory. A simple `glyf` glyph can store this many.
pub const POINTS: Limit = Limit {
    most: 1 << 16,
    what: "points in a glyph",
};

/// All the work on one glyph. A step is a point, a point's delta in one tuple, an axis of a region,
/// a charstring token or an instruction. They share one limit, because separate ones would multiply.
pub const WORK: Limit = Limit {
    most: 1 << 23,
    what: "steps of work for a glyph",
};

/// The bytecode of one glyph with its components, or of `fpgm`, or of `prep`. A step is a byte
/// of code that runs, or a point that it loops over. A glyph's steps also count as [`WORK`].
pub const BYTECODE_STEPS: Limit = Limit {
    most: 1 << 21,
    what: "steps of bytecode",
};

/// The depth of bytecode functions that call functions. Hinted fonts are made to stay within this depth,
/// because other interpreters have the same limit.
pub const BYTECODE_CALLS: Limit = Limit {
    most: 32,
    what: "nested bytecode calls",
};

/// The entries of `cvt `, which each strike keeps a scaled copy of. Real fonts have a few thousand.
pub const CONTROL_VALUES: Limit = Limit {
    most: 1 << 16,
    what: "control values",
};

/// The horizontal stem hints of a `CFF` or `CFF2` glyph. The specification allows 96 in both directions.
pub const STEM_HINTS: Limit = Limit {
    most: 128,
    what: "horizontal stem hints in a glyph",
};

/// The level edges that the autohinter compares with one another. The densest ideographs have under
/// 200, and a glyph with more is a texture that no grid can make sharper.
pub const LEVEL_EDGES: Limit = Limit {
    most: 512,
    what: "level edges in an autohinted glyph",
};

/// The heights that are read from a list of alignment zones. They make twice the seven zones that the
/// specification allows.
pub const ZONE_HEIGHTS: Limit = Limit {
    most: 2 * 2 * 7,
    what: "heights in a list of alignment zones",
};

/// The autohinter's passes over `GSUB`. Lookups mostly come in the order in which they apply, so one pass
/// finds the script of nearly every glyph. Each further pass follows a chain that runs against that order
/// by one more step.
pub const SUBSTITUTION_PASSES: Limit = Limit {
    most: 4,
    what: "passes over the substitutions",
};

/// The numbers on a charstring's stack. `CFF2` allows this many, and `CFF` only 48.
pub const CHARSTRING_OPERANDS: Limit = Limit {
    most: 513,
    what: "operands on a charstring's stack",
};

/// The depth of calls within calls in a charstring. The specification allows 10, and a few fonts go further.
pub const SUBROUTINE_NESTING: Limit = Limit {
    most: 16,
    what: "levels of nested subroutines",
};

/// The tokens of a charstring that are searched for its width, in a font without `hmtx`. The width
/// comes before the first full stack of 48 operands is used.
pub const WIDTH_TOKENS: Limit = Limit {
    most: 128,
    what: "tokens before a charstring's first hint or move",
};

/// The axes in `fvar`. Setting them all takes time by their square; real fonts have under 200.
pub const AXES: Limit = Limit {
    most: 4096,
    what: "variation axes",
};

/// The tables of a web font, once unpacked. The largest CJK collections have about 120 MB.
pub const UNPACKED_BYTES: Limit = Limit {
    most: 128 << 20,
    what: "bytes in an unpacked web font",
};

/// The paints that are visited for one colour glyph. A graph that shares its paints can be exponential
/// without any cycle. The most detailed flags visit about 6,700.
pub const PAINTS: Limit = Limit {
    most: 1 << 16,
    what: "paints in a colour glyph",
};

/// The depth of paints within paints. This limit bounds the call stack. Real fonts stay under 20.
pub const PAINT_NESTING: Limit = Limit {
    most: 64,
    what: "levels of nested paints",
};

/// The stops of all the gradients of one colour glyph. This limit bounds memory. A gradient can store
/// a quarter as many.
pub const GRADIENT_STOPS: Limit = Limit {
    most: 1 << 18,
    what: "gradient stops in a colour glyph",
};

/// The `dupe` and `flip` records that lead to one picture in `sbix`. Real fonts use one or two.
pub const BITMAP_ALIASES: Limit = Limit {
    most: 8,
    what: "aliases of a bitmap",
};

/// The bitmap strikes of a table that are read. A glyph is looked for in each of them, and real fonts
/// have a dozen.
pub const BITMAP_STRIKES: Limit = Limit {
    most: 256,
    what: "bitmap strikes",
};

impl Limit {
    /// Refuses a `count` above the limit.
    #[inline]
    pub fn check(&'static self, count: usize) -> Result<(), Error> {
        if count <= self.most {
            Ok(())
        } else {
            Err(self.exceeded())
        }
    }

    #[cold]
    pub(crate) fn exceeded(&'static self) -> Error {
        Error::new(Cause::Limit(self))
    }
}

/// Counts what one glyph has used of [`WORK`] and [`COMPONENTS`].
///
/// A caller that draws one glyph from several outlines passes the same budget to each load. With a
/// budget for each, the number of outlines would multiply the limits.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    steps: usize,
    components: usize,
}

impl Budget {
    /// Returns a budget of which nothing is spent.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Accounts for `steps` of work, before they are done.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.steps = self.steps.saturating_add(steps);
        WORK.check(self.steps)
    }

    /// Returns the steps of work so far.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Accounts for one more component, which lies within `depth` composites.
    #[inline]
    pub(crate) fn enter_component(&mut self, depth: usize) -> Result<(), Error> {
        self.components += 1;
        NESTING.check(depth)?;
        COMPONENTS.check(self.components)
    }

    /// Accounts for the dearer of two attempts at the same job, of which `other` paid for one.
    #[cfg(feature = "hinting")]
    pub(crate) fn spend_at_least(&mut self, other: &Self) {
        self.steps = self.steps.max(other.steps);
        self.components = self.components.max(other.components);
    }
}
