"""Glyphs, text and fixed-size tiles from any font, as NumPy arrays.

    font = inkspan.Font("font.ttf")
    glyph = font.render("g", size=48)
    line = font.text("Hello, world", size=24)
    pixels, present = inkspan.tiles(["a.ttf", "b.otf"], "ABC", tile=64, padding=4)

Sizes are in pixels per em. A grey value is 255 times the share of the pixel that the ink covers.
"""

from ._errors import Error, FontWarning, MissingGlyphError
from ._font import Axis, Bitmap, Font, LineMetrics
from ._native import VERSION
from ._options import Color, Options
from ._tiles import find_fonts, tiles

__version__ = VERSION
__all__ = [
    "Axis",
    "Bitmap",
    "Color",
    "Error",
    "Font",
    "FontWarning",
    "LineMetrics",
    "MissingGlyphError",
    "Options",
    "find_fonts",
    "tiles",
]
