//! Every limit of the rasterizer, with its reason.

/// The pixels that a bitmap may have unless the caller says otherwise: room for a glyph at 8,000
/// px.
pub const DEFAULT_MAX_PIXELS: u64 = 1 << 27;

/// The width and height of a bitmap. Beyond it, `f32` cannot place an edge within one grey value.
pub const MAX_SIDE: u32 = 1 << 15;

/// How far from the origin a bitmap may lie, in pixels. `f32` holds no fraction beyond it.
pub const MAX_COORDINATE: f32 = (1 << 23) as f32;

/// How often the contours of a monochrome bitmap may cross its rows and columns. A dense CJK glyph
/// at 8,000 px needs a tenth of it.
pub const MAX_MONO_CROSSINGS: u32 = 1 << 21;

/// The chords from which a distance field is measured. They take 16 MB.
pub const MAX_DISTANCE_CHORDS: u32 = 1 << 20;

/// The pairs of a pixel and a nearby chord in a distance field: about a second of work.
pub const MAX_DISTANCE_TESTS: u32 = 1 << 31;

/// The points of an outline. It is eight times as many as a glyph can have, because a border turns
/// each corner into an arc.
pub const MAX_POINTS: u32 = 1 << 19;

/// The chords, each under a pixel long, that an outline is cut into. A dense Chinese glyph at
/// 8,000 px takes about 100,000.
pub const MAX_CHORDS: u32 = 1 << 21;

/// How often an outline may cross itself. The glyphs of real fonts stay under a thousand.
pub const MAX_CROSSINGS: u32 = 1 << 18;

/// The comparisons between pieces of an outline while its overlaps are resolved: about a tenth of a
/// second of work.
pub const MAX_OVERLAP_STEPS: u32 = 1 << 23;

/// The lines and quadratics of an outline that gets bold or a border, each of which may become
/// several. The limit is twice the points that a glyph may have, since bold can double them before
/// a border is added.
pub const MAX_GROWN_SEGMENTS: u32 = 1 << 17;
