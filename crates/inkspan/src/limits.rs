//! The limits on arguments and effects, each with its reason.

/// The size of a strike, in pixels per em. No font has more units to the em, so a scale of 1 is
/// always allowed.
pub(crate) const MAX_SIZE: f32 = 65_535.0;

/// A glyph's offset, in pixels. Any bitmap at such an offset still has both edges within `i32`.
pub(crate) const MAX_OFFSET: f32 = (1 << 30) as f32;

/// The width of bold, a border or a distance range, in pixels. It is an eighth of the widest
/// bitmap.
pub(crate) const MAX_EFFECT_WIDTH: f32 = 4096.0;

/// The narrowest distance range, in pixels. In a narrower one, the outline may pass between two
/// saturated samples.
pub(crate) const MIN_DISTANCE_RANGE: f32 = 1.0;

/// Gamma lies between this and its reciprocal. Beyond, nearly all coverage is 0 or 255.
pub(crate) const MAX_GAMMA: f32 = 10.0;

/// The side of a cache's page, in pixels. It is the largest texture of most GPUs, and such a
/// page's bytes still fit 32 bits.
#[cfg(feature = "cache")]
pub(crate) const MAX_CACHE_PAGE_SIDE: u32 = 16_384;

/// A cache keeps one in so many of its pages' rows in reserve. By default that is one page, so that
/// there is room for any glyph.
#[cfg(feature = "cache")]
pub(crate) const CACHE_ROWS_PER_RESERVED_ROW: u64 = 4;

/// A tiny cache, whose reserve would have fewer rows than this, has none. It would hold no large
/// glyph, and ordinary ones would have the pages packed anew in most frames.
#[cfg(feature = "cache")]
pub(crate) const MIN_CACHE_RESERVED_ROWS: u64 = 64;

/// A cache holds one entry for so many pixels of its budget: fewer than a legible glyph takes.
#[cfg(feature = "cache")]
pub(crate) const CACHE_PIXELS_PER_ENTRY: u32 = 64;

/// A cache holds at least this many entries. In a tiny cache, spaces would otherwise crowd out
/// the glyphs that its page has room for.
#[cfg(feature = "cache")]
pub(crate) const MIN_CACHE_ENTRIES: usize = 256;

/// A cache keeps one byte of outlines for so many bytes of its budget. By default that is about a
/// thousand glyphs, or as many as its pages hold at a few sizes and positions each.
#[cfg(feature = "cache")]
pub(crate) const CACHE_BYTES_PER_OUTLINE_BYTE: usize = 4;

#[cfg(feature = "opentype")]
pub(crate) mod opentype {
    /// The scripts of `GSUB` or `GPOS` that are read. OpenType has registered under 200.
    pub(crate) const MAX_SCRIPTS: usize = 256;

    /// The features and lookups that all those scripts name together. Each script of a real font names
    /// a few hundred at most.
    pub(crate) const MAX_PLANNING_STEPS: usize = 1 << 18;

    /// The subtables that replace one glyph, and those that move one, in a script. All are searched
    /// for every character, and real fonts have a few dozen on at once.
    pub(crate) const MAX_SINGLE_SUBTABLES: usize = 256;

    /// The subtables that kern the pairs of a script. Searching them all takes well under a millisecond.
    pub(crate) const MAX_PAIR_SUBTABLES: usize = 4096;
}

#[cfg(feature = "color-svg")]
pub(crate) mod svg {
    /// The length of a document once it is unpacked. One that holds a whole emoji font has half as much.
    pub(crate) const MAX_DOCUMENT_BYTES: u64 = 32 << 20;

    /// The elements and texts of a document. They take about 100 MB.
    pub(crate) const MAX_DOCUMENT_NODES: u32 = 1 << 20;

    /// The length of one glyph's elements, each counted as often as it is used. References can make
    /// that exponential. The most detailed flags have a few hundred kilobytes.
    pub(crate) const MAX_GLYPH_BYTES: u64 = 4 << 20;

    /// The depth of elements within elements and references. This limit bounds the call stack.
    pub(crate) const MAX_NESTING: u64 = 64;

    /// The attributes and paints that a glyph's elements inherit. usvg reads or copies them again for
    /// each element, and the largest glyphs may inherit 500 bytes in every one.
    pub(crate) const MAX_INHERITED_BYTES: u64 = 32 << 20;

    /// The work of parsing a glyph's CSS, and of comparing its selectors with the elements: a few
    /// seconds at worst. It allows a style sheet or a `style` attribute of 64 KiB.
    pub(crate) const MAX_CSS_STEPS: u64 = 1 << 26;

    /// The parts of a selector, which are matched by recursion. This limit bounds the call stack.
    pub(crate) const MAX_SELECTOR_PARTS: u64 = 64;

    /// The attributes of an element, which the parser compares with one another. Editors write a few
    /// dozen at most.
    pub(crate) const MAX_ATTRIBUTES: u64 = 256;

    /// The namespace prefixes of a document. Each element that declares one gets a copy of all the
    /// others. Editors use about ten.
    pub(crate) const MAX_PREFIXES: u64 = 32;
}

#[cfg(any(feature = "color-png", feature = "color-svg"))]
pub(crate) mod color {
    /// The side of a PNG file in a font, which is checked before anything is allocated. The largest
    /// emoji have a few hundred pixels, and a picture of this size takes 16 MiB.
    pub(crate) const MAX_PNG_SIDE: u32 = 2048;
}

#[cfg(feature = "text")]
pub(crate) mod text {
    /// The length of a text. It is that of a short book, which takes about 100 MB to lay out.
    pub(crate) const MAX_BYTES: u64 = 1 << 20;

    /// The glyphs of a text. A font may turn one character into many glyphs, but none needs two for
    /// each byte throughout.
    pub(crate) const MAX_GLYPHS: u64 = 2 * MAX_BYTES;

    /// The text that is shaped at once. The shaper's own limits on work and memory are multiples of
    /// it.
    pub(crate) const MAX_RUN_BYTES: usize = 1 << 12;

    /// The line spacing. The limit keeps the height of the longest text well within what `f64`
    /// counts exactly.
    pub(crate) const MAX_LINE_SPACING: f32 = 100.0;

    /// The side of a picture, in pixels. At any offset, both of its edges are still within `i32`.
    pub(crate) const MAX_SIDE: u64 = 1 << 24;

    /// The points in all the outlines of a text. A million letters have as many, and take seconds.
    pub(crate) const MAX_POINTS: u64 = 1 << 25;

    /// The pixels in the boxes of all of a text's glyphs. Stacked marks and wide borders can cover
    /// a picture many times.
    pub(crate) const MAX_DRAWN_PIXELS: u64 = 1 << 30;

    /// The steps of work on a whole text, from shaping to drawing. They take five to ten seconds, and
    /// the longest text takes a part of them in an ordinary font.
    pub(crate) const MAX_WORK: u64 = 1 << 27;

    /// The colour and bitmap glyphs that are kept while a text is drawn: a thousand emoji at 64 px. Any
    /// more are painted anew for each use.
    pub(crate) const MAX_KEPT_PICTURE_BYTES: usize = 1 << 24;

    /// The glyphs that are filled as one shape: a long joined word with its marks.
    pub(crate) const MAX_GROUP_GLYPHS: usize = 32;

    /// The points of such a shape, which must stay far below the rasterizer's limits.
    pub(crate) const MAX_GROUP_POINTS: usize = 1 << 12;
}

#[cfg(feature = "atlas")]
pub(crate) mod atlas {
    /// The side of a page, in pixels. It is the largest texture that desktop GPUs all load.
    pub(crate) const MAX_SIDE: u32 = 1 << 14;

    /// The pages of an atlas. Binary BMFont numbers them in one byte.
    pub(crate) const MAX_PAGES: usize = 256;

    /// The pixels on all pages together, unless the caller says otherwise. They make one page of
    /// the largest size.
    pub(crate) const DEFAULT_MAX_PIXELS: u64 = 1 << 28;

    /// The kerning pairs of an atlas. They take 50 MB, and three times that in a descriptor.
    pub(crate) const MAX_KERNING_PAIRS: u64 = 1 << 22;

    /// The searches and values in one font's kerning tables. They take a second or two.
    pub(crate) const MAX_KERNING_STEPS: u64 = 1 << 27;
}

#[cfg(feature = "tiles")]
pub(crate) mod tiles {
    /// The side of a tile, in pixels. It is four times that of the largest app icon, and an RGBA
    /// tile of this size takes 64 MB on each thread.
    pub(crate) const MAX_SIDE: u32 = 1 << 12;

    /// A glyph that overhangs its tile is drawn whole and then cut, so its bitmap may have only so
    /// many times the pixels of the tile.
    pub(crate) const MAX_OVERDRAW: u64 = 16;

    /// However small the tile, a glyph's bitmap may have this many pixels: 2,048 squared.
    pub(crate) const MIN_GLYPH_PIXELS: u64 = 1 << 22;

    /// The sizes that a fit tries for bold or hinted glyphs. It usually needs two to four.
    pub(crate) const MAX_FIT_ROUNDS: usize = 24;
}
