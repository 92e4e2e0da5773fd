"""Tiles of one size from many fonts, in one array."""

import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import FontWarning
from ._font import Font, FontSource, at_least
from ._native import Face, TileJob
from ._options import Color, Options

_EXTENSIONS = {".cff", ".dfont", ".otb", ".otc", ".otf", ".ttc", ".ttf", ".woff", ".woff2"}

# Python notices Ctrl-C only between two calls of the compiled half, so each draws about this many tiles.
_TILES_PER_CALL = 1 << 15


def find_fonts(folder: str | os.PathLike[str]) -> list[Path]:
    """Returns the font files in a folder and below it, in the order in which `tiles` draws them."""
    return _search(Path(folder), ())


def tiles(
    fonts: Font | FontSource | Iterable[Font | FontSource],
    chars: Iterable[str | int],
    tile: int | tuple[int, int] = 64,
    *,
    padding: int = 0,
    fit: Literal["font", "glyph", "em"] = "font",
    size: float | None = None,
    invert: bool = False,
    background: Color | None = None,
    transforms: ArrayLike | None = None,
    offsets: ArrayLike | None = None,
    errors: Literal["raise", "warn"] = "raise",
    threads: int | None = None,
    **options: Unpack[Options],
) -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
    """Draws each character of each font on a tile. Glyphs are drawn to fit, and never resampled.

    Args:
        fonts: Paths, bytes or `Font`s, or one of them. A folder stands for `find_fonts(folder)`.
        chars: A string of characters, or a list of characters, glyph names and glyph ids.
        tile: The side of a tile in pixels, or its width and height.
        padding: Clear pixels on each side. The rest of the tile is the room.
        fit: "font" gives each font one size and one baseline, as large as all of `chars` allow. "glyph"
            makes each glyph as large as fits. "em" makes the em as tall as the room.
        size: Pixels per em, for fit="em".
        invert: Draws ink as 0 on 255, and not as 255 on 0.
        background: The colour behind the glyphs, which makes the tiles RGBA.
        transforms: 2 × 2 matrices that broadcast to (fonts, chars, 2, 2). Each turns or stretches its
            glyph after the fit, about the middle of the tile and with y up.
        offsets: Pixels right and down that broadcast to (fonts, chars, 2). They apply last.
        errors: With "warn", a broken font or glyph gives a `FontWarning` and tiles without ink.
        threads: The number of threads to draw with. By default, all cores are used where that pays.
        options: Variations, hinting, effects and colours; see `Options`. The fit counts their ink.

    Returns:
        The pixels, of shape (fonts, chars, height, width) with any channels last; and whether each tile
        has ink, of shape (fonts, chars). A character that a font lacks has none.
    """
    if errors not in ("raise", "warn"):
        raise ValueError(f"errors must be 'raise' or 'warn', not {errors!r}")
    width, height = tile if isinstance(tile, Iterable) else (tile, tile)
    layout = {
        "width": at_least(1, width, "tile"),
        "height": at_least(1, height, "tile"),
        "padding": at_least(0, padding, "padding"),
        "fit": fit,
        "size": size,
        "invert": invert,
        "threads": None if threads is None else at_least(1, threads, "threads"),
    }
    requests = list(chars)
    job = TileJob(requests, layout, {**options, "background": background})
    faces = _faces(fonts)
    table = (len(faces), len(requests))
    placements = _placements(table, transforms, offsets)
    channels = (job.channels(),) if job.channels() > 1 else ()
    pixels = np.empty((*table, height, width, *channels), np.uint8)
    present = bytearray()

    step = _TILES_PER_CALL // max(len(requests), 1) + 1
    for first in range(0, len(faces) if requests else 0, step):
        rows = slice(first, first + step)
        own_placements = None if placements is None else placements[rows]
        for has_ink, error in job.draw(faces[rows], own_placements, pixels[rows]):
            present += has_ink
            if error and errors == "raise":
                raise error
            if error:
                warnings.warn(str(error), FontWarning, stacklevel=2)
    return pixels, np.frombuffer(present, np.bool_).reshape(table)


def _faces(fonts: Font | FontSource | Iterable[Font | FontSource]) -> list[Face | str]:
    """A path stays a path, so that its file is opened only while it is drawn."""
    if isinstance(fonts, Font | str | os.PathLike | bytes | bytearray | memoryview):
        fonts = [fonts]
    faces: list[Face | str] = []
    for font in fonts:
        if isinstance(font, Font):
            faces.append(font._face)
        elif isinstance(font, bytes | bytearray | memoryview):
            faces.append(Font(font)._face)
        elif not os.path.isdir(path := os.fspath(font)):
            faces.append(path)
        elif found := find_fonts(path):
            faces.extend(map(str, found))
        else:
            raise FileNotFoundError(f"there is no font in the folder {path}")
    return faces


def _search(folder: Path, above: tuple[Path, ...]) -> list[Path]:
    # A link back up the tree leads to nothing new.
    if (real := folder.resolve()) in above:
        return []
    found = []
    for path in sorted(folder.iterdir(), key=os.fsencode):
        # Beside each font, macOS keeps a hidden file with the same extension.
        if path.name.startswith("."):
            continue
        if path.is_dir():
            found += _search(path, (*above, real))
        elif path.suffix.lower() in _EXTENSIONS:
            found.append(path)
    return found


def _placements(
    table: tuple[int, int], transforms: ArrayLike | None, offsets: ArrayLike | None
) -> NDArray[np.float32] | None:
    """Returns six numbers for each tile: its matrix row by row, and its offset."""
    if transforms is None and offsets is None:
        return None
    matrices = _broadcast(np.eye(2) if transforms is None else transforms, table, (2, 2), "transforms")
    moves = _broadcast((0, 0) if offsets is None else offsets, table, (2,), "offsets")
    return np.concatenate([matrices.reshape(*table, 4), moves], axis=-1)


def _broadcast(
    values: ArrayLike, table: tuple[int, int], item: tuple[int, ...], name: str
) -> NDArray[np.float32]:
    array = np.asarray(values, np.float32)
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must be finite")
    lengths = zip(array.shape[: -len(item)][::-1], table[::-1], strict=False)
    fits_table = array.ndim <= 2 + len(item) and all(own in (1, wanted) for own, wanted in lengths)
    if array.shape[-len(item) :] != item or not fits_table:
        raise ValueError(f"{name} of shape {array.shape} cannot be broadcast to {table + item}")
    return np.broadcast_to(array, table + item)
