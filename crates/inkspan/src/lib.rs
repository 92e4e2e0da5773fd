//! A fast, exact and safe CPU glyph rasterizer.
