//! Inkspan's rasterizer: contours to exact 8-bit coverage.
