//! The limit on the work that a file can ask for.

/// How far the toggles of all glyphs may outnumber a file's bytes.
///
/// Glyphs may share toggles, and `GlyFont::validate` has no memory in which to notice that, so it
/// reads them again for each glyph. This limit lets every character of Unicode share one glyph of
/// 900 toggles, which takes under a second to read.
pub(crate) const MAX_SHARED_TOGGLES: u64 = 1 << 30;
