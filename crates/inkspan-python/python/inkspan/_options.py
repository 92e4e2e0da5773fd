"""The keywords that every drawing function takes."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, TypedDict

Color: TypeAlias = str | tuple[int, int, int] | tuple[int, int, int, int]
"""A CSS colour such as "teal" or "#f80", or red, green, blue and straight alpha from 0 to 255."""


class Options(TypedDict, total=False):
    """The keywords of `Font.render`, `Font.text` and `tiles`. Lengths are in pixels."""

    variations: dict[str, float] | None
    """The values of a variable font's axes, such as {"wght": 650}."""
    instance: str | None
    """A named instance, such as "Bold". `variations` overrides its axes."""
    features: dict[str, int] | None
    """OpenType features, such as {"tnum": 1, "liga": 0}. A higher value picks among alternates."""
    hinting: Literal["none", "light", "auto", "normal", "mono"]
    """How outlines are fitted to the pixel grid. The default is "none"."""
    stem_darkening: bool
    """Whether thin strokes get a little thicker at small sizes."""
    format: Literal[
        "gray", "mono", "lcd-rgb", "lcd-bgr", "distance", "msdf", "mtsdf", "fill-and-border", "rgba"
    ]
    """What the pixels hold. The default is "gray", or "rgba" once a colour is given."""
    bold: float
    """How much thicker every stem gets."""
    slant: float
    """The degrees by which glyphs lean to the right."""
    rotate: float
    """The degrees by which glyphs turn counter-clockwise."""
    transform: Sequence[Sequence[float]] | None
    """A 2 × 2 matrix with y up, which applies after the slant and the rotation."""
    border: float
    """The width of a border round each glyph."""
    gamma: float
    """Coverage is raised to the power 1 / gamma. Above 1, edges are heavier."""
    distance_range: float
    """The distance from value 0 to value 255 in a distance field. The default is 8."""
    fill_rule: Literal["non-zero", "even-odd", "sum"]
    """What is inside where contours overlap. The default is "non-zero"."""
    color: Color | None
    """The colour of the ink. The default is white, or black on a background that is not dark."""
    border_color: Color | None
    """The colour of the border. The default is black."""
    color_glyphs: bool | None
    """Whether glyphs that have colours of their own are drawn in those. By default, only those without an
    outline are. With True, all tiles are RGBA."""
    palette: int
    """The palette of a colour font. The default is 0."""
    max_pixels: int
    """A larger picture is refused. The default is 2**27."""
