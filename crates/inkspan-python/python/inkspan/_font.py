"""A font, and the pictures of its glyphs and texts."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias, Unpack

import numpy as np
from numpy.typing import NDArray

from ._errors import FontWarning
from ._native import Face, draw_text
from ._options import Color, Options

FontSource: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview


@dataclass(frozen=True, eq=False, kw_only=True)
class Bitmap:
    """The picture of a glyph or a text."""

    pixels: NDArray[np.uint8]
    """The rows from the top, of shape (height, width), or (height, width, channels) in colour."""
    x: int
    """The distance from the pen, or from the left of a text's box, to the left edge."""
    y: int
    """The distance down from the baseline, or from the top of a text's box, to the top edge."""
    advance: float
    """How far the pen moves after a glyph, or the width of a text's box."""
    is_color: bool
    """Whether this is a colour glyph, which is not to be tinted."""
    hinting_failed: bool
    """Whether hinting was asked for, but a glyph had to be drawn without it."""


@dataclass(frozen=True, kw_only=True)
class Axis:
    """The values that one axis of a variable font can take."""

    min: float
    default: float
    max: float


@dataclass(frozen=True, kw_only=True)
class LineMetrics:
    """The heights that text is laid out by, in pixels up from the baseline."""

    ascent: float
    descent: float
    line_gap: float


class Font:
    """One face of a TrueType, OpenType or web font.

    It never changes, and threads can share it. It holds the font's bytes and no open file, so it can be
    pickled, and used in a forked worker.
    """

    def __init__(self, source: FontSource, index: int = 0) -> None:
        """Opens a font from a path or from bytes. `index` picks a face of a collection.

        Raises OSError if the file cannot be read, and `inkspan.Error` if it is no font.
        """
        if isinstance(source, bytes | bytearray | memoryview):
            self.__setstate__((bytes(source), index, "the font"))
        else:
            path = os.fspath(source)
            with open(path, "rb") as file:
                # The name of a file need not be Unicode, but a message must.
                self.__setstate__((file.read(), index, path.encode(errors="replace").decode()))

    def __getstate__(self) -> tuple[bytes, int, str]:
        return self._state

    def __setstate__(self, state: tuple[bytes, int, str]) -> None:
        self._state = state
        self._face = Face(*state)

    def __repr__(self) -> str:
        return f"<inkspan.Font {self.family!r} {self.style!r}>"

    def __contains__(self, text: str) -> bool:
        """Whether the font has every character of `text`."""
        return not self._face.missing(text)

    @property
    def family(self) -> str | None:
        """The name that all weights and slopes of the typeface share."""
        return self._face.family()

    @property
    def style(self) -> str | None:
        """The name of this face within its family, such as "Bold"."""
        return self._face.style()

    @property
    def weight(self) -> int:
        """The weight, from 1 to 1,000. Regular is 400, and bold is 700."""
        return self._face.weight()

    @property
    def is_italic(self) -> bool:
        """Whether the font says that it is italic or oblique."""
        return self._face.is_italic()

    @property
    def face_count(self) -> int:
        """The number of faces in the file, which is 1 unless it is a collection."""
        return self._face.face_count()

    @property
    def glyph_count(self) -> int:
        """The number of glyphs. Their ids start at 0."""
        return self._face.glyph_count()

    @property
    def units_per_em(self) -> int:
        """The number of font units to the em."""
        return self._face.units_per_em()

    @property
    def axes(self) -> dict[str, Axis]:
        """The axes of a variable font, by their tags."""
        axes = self._face.axes()
        return {tag: Axis(min=least, default=default, max=most) for tag, least, default, most in axes}

    @property
    def instances(self) -> dict[str, dict[str, float]]:
        """The named instances of a variable font, each with the values of its axes."""
        return dict(self._face.instances())

    def chars(self) -> str:
        """Returns every character that the font has, in ascending order."""
        return self._face.chars()

    def missing(self, text: str) -> str:
        """Returns the characters of `text` that the font lacks, each once."""
        return "".join(dict.fromkeys(self._face.missing(text)))

    def glyph(self, name: str) -> int | None:
        """Returns the glyph id of a character, or of a name such as "home", or None if there is none."""
        return self._face.glyph(name)

    def glyph_names(self) -> list[str | None]:
        """Returns each glyph's name, in the order of their ids. Many fonts have none."""
        return self._face.glyph_names()

    def line_metrics(self, size: float = 32, **options: Unpack[Options]) -> LineMetrics:
        """Returns the ascent, the descent and the gap between lines at `size` pixels per em."""
        ascent, descent, line_gap = self._face.line_metrics(size, options)
        return LineMetrics(ascent=ascent, descent=descent, line_gap=line_gap)

    def render(
        self,
        glyph: str | int,
        size: float = 32,
        *,
        offset: tuple[float, float] = (0, 0),
        **options: Unpack[Options],
    ) -> Bitmap:
        """Draws one glyph, cropped to its ink. A space gives an empty array and its advance.

        Args:
            glyph: A character, the name of a glyph or a ligature such as "home", or a glyph id.
            size: Pixels per em, which may be fractional.
            offset: Moves the glyph right and down, by fractions of a pixel.
            options: Variations, hinting, effects and colours; see `Options`.

        Raises:
            MissingGlyphError: The font has no such glyph.
            Error: The glyph is broken, or is over a limit.
        """
        return _bitmap(*self._face.render(glyph, size, offset, options))

    def text(
        self,
        text: str,
        size: float = 32,
        *,
        width: float | None = None,
        align: Literal["start", "end", "left", "center", "right", "justify"] = "start",
        direction: Literal["auto", "ltr", "rtl"] = "auto",
        language: str | None = None,
        line_spacing: float = 1,
        letter_spacing: float = 0,
        fallbacks: Iterable["Font"] = (),
        margin: int = 0,
        offset: tuple[float, float] = (0, 0),
        background: Color | None = None,
        **options: Unpack[Options],
    ) -> Bitmap:
        """Sets a text, with kerning, ligatures and both directions, and draws it.

        A character that no font has is drawn as the font's glyph 0, with a `FontWarning`.

        Args:
            text: The text, in which a newline starts a paragraph.
            size: Pixels per em, which may be fractional.
            width: The pixels at which lines wrap. By default they do not.
            align: Where each line goes in the width.
            direction: The main direction of each paragraph. By default, its first letter decides.
            language: A BCP 47 tag such as "sr", for the forms that a font has for that language.
            line_spacing: Multiplies the font's distance between baselines.
            letter_spacing: Pixels to add between characters. Any but 0 turns optional ligatures off.
            fallbacks: Fonts for the characters that this one lacks.
            margin: Clear pixels on each side.
            offset: Moves the text right and down, by fractions of a pixel.
            background: The colour behind the text, which makes it RGBA.
            options: Variations, hinting, effects and colours; see `Options`.
        """
        paragraph = {
            "size": size,
            "fallbacks": [font._face for font in fallbacks],
            "width": width,
            "align": align,
            "direction": direction,
            "language": language,
            "line_spacing": line_spacing,
            "letter_spacing": letter_spacing,
            "margin": at_least(0, margin, "margin"),
            "offset": offset,
        }
        parts, missing = draw_text(self._face, text, paragraph, {**options, "background": background})
        if missing:
            warnings.warn(f"{self._face.name} lacks {missing!r}", FontWarning, stacklevel=2)
        return _bitmap(*parts)


def at_least(least: int, value: int, name: str) -> int:
    """Checks a count. The compiled half would refuse a wrong one too, but without its name."""
    if not isinstance(value, int | np.integer):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return value


def _bitmap(
    data: bytearray, shape: list[int], x: int, y: int, advance: float, is_color: bool, hinting_failed: bool
) -> Bitmap:
    pixels = np.frombuffer(data, np.uint8).reshape(shape if shape[2] > 1 else shape[:2])
    return Bitmap(pixels=pixels, x=x, y=y, advance=advance, is_color=is_color, hinting_failed=hinting_failed)
