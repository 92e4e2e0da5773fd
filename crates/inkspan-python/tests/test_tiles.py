"""Tiles of many fonts in one array."""

import shutil
from pathlib import Path
from typing import Any

import inkspan
import numpy as np
import pytest
from inkspan import Font


def test_the_array_has_a_tile_for_each_font_and_character(sans_path: Path, variable: Font) -> None:
    pixels, present = inkspan.tiles([sans_path, variable], "Aא 字A", (20, 30), padding=2)
    assert pixels.shape == (2, 5, 30, 20) and pixels.dtype == np.uint8
    assert present.tolist() == [[True, True, False, False, True], [True, False, False, False, True]]
    assert np.array_equal(present, pixels.any(axis=(2, 3)))
    assert pixels[..., 2:-2, 2:-2].sum() == pixels.sum()


def test_a_font_is_a_path_or_bytes_or_open(sans_path: Path, sans: Font) -> None:
    pixels, _ = inkspan.tiles([sans_path, str(sans_path), sans_path.read_bytes(), sans], "g")
    assert (pixels == inkspan.tiles(sans_path, "g")[0]).all() and pixels.any()


def test_glyphs_are_asked_for_by_character_name_or_id(sans: Font) -> None:
    pixels, present = inkspan.tiles(sans, ["&", "ampersand", 9, "no-such-icon"])
    assert present.tolist() == [[True, True, True, False]]
    assert (pixels[0, :3] == pixels[0, 0]).all()


def test_the_fits_differ(sans: Font) -> None:
    def heights(**arguments: Any) -> list[int]:  # noqa: ANN401
        return [int(tile.any(axis=1).sum()) for tile in inkspan.tiles(sans, "Il.", 40, **arguments)[0][0]]

    assert heights(fit="glyph") == [40, 40, 40]
    assert heights(fit="font")[2] < 8
    assert heights(fit="em", size=20)[0] < 17 < heights(fit="em")[0]


def test_tiles_can_be_inverted_or_coloured(sans: Font) -> None:
    plain, _ = inkspan.tiles(sans, "A字")
    assert np.array_equal(inkspan.tiles(sans, "A字", invert=True)[0], 255 - plain)
    colored, _ = inkspan.tiles(sans, "A字", color="red", background="black")
    assert np.array_equal(colored[..., 0], plain) and (colored[..., 3] == 255).all()


def test_colour_glyphs_make_all_tiles_rgba(sans: Font) -> None:
    pixels, _ = inkspan.tiles(sans, "A", color_glyphs=True)
    assert np.array_equal(pixels[..., 3], inkspan.tiles(sans, "A")[0])
    with pytest.raises(ValueError, match="palette"):
        inkspan.tiles(sans, "A", palette=3)


def test_each_tile_has_a_transform_and_an_offset_of_its_own(sans: Font) -> None:
    plain = inkspan.tiles(sans, "F", padding=8)[0][0, 0]
    matrices = np.array([np.eye(2), [[0, -1], [1, 0]], np.eye(2), np.eye(2)])
    offsets = [(0, 0), (0, 0), (3, 5), (100, 0)]
    pixels, present = inkspan.tiles(sans, "FFFF", padding=8, transforms=matrices, offsets=offsets)
    wanted = np.array([plain, np.rot90(plain), np.roll(plain, (5, 3), (0, 1)), 0 * plain])
    assert np.abs(pixels[0].astype(int) - wanted).max() <= 1
    assert present.tolist() == [[True, True, True, False]]


def test_threads_and_the_number_of_fonts_change_no_byte(sans: Font, variable: Font) -> None:
    chars = sans.chars()[:3000]
    offsets = np.random.default_rng(1).uniform(-1, 1, (14, 3000, 2))
    many, _ = inkspan.tiles([sans, variable] * 7, chars, 8, offsets=offsets, threads=3)
    last, _ = inkspan.tiles(variable, chars, 8, offsets=offsets[-1], threads=1)
    assert np.array_equal(many[-1:], last)


def test_a_folder_is_searched_and_a_broken_font_is_named(sans_path: Path, tmp_path: Path) -> None:
    (tmp_path / "b").mkdir()
    shutil.copy(sans_path, tmp_path / "b" / "good.TTF")
    (tmp_path / "b" / "up").symlink_to(tmp_path)
    for name in ["a.ttf", "._hidden.ttf", "OFL.txt"]:
        (tmp_path / name).write_bytes(b"")
    assert [path.name for path in inkspan.find_fonts(tmp_path)] == ["a.ttf", "good.TTF"]
    with pytest.raises(inkspan.Error, match="a.ttf: the file is empty"):
        inkspan.tiles(tmp_path, "A")
    with pytest.warns(inkspan.FontWarning, match="a.ttf"):
        pixels, present = inkspan.tiles(tmp_path, "A", errors="warn", invert=True)
    assert present.tolist() == [[False], [True]] and (pixels[0] == 255).all()
    with pytest.raises(FileNotFoundError, match="absent.ttf"):
        inkspan.tiles(tmp_path / "absent.ttf", "A")


def test_nothing_to_draw_gives_empty_arrays(sans: Font) -> None:
    assert [array.shape for array in inkspan.tiles(sans, "", 8)] == [(1, 0, 8, 8), (1, 0)]
    assert [array.shape for array in inkspan.tiles([], "A", 8)] == [(0, 1, 8, 8), (0, 1)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"tile": 0}, "tile must be at least 1"),
        ({"tile": 4097}, "over the limit of 4096"),
        ({"padding": 32}, "leaves no room"),
        ({"border": 40}, "leave no room"),
        ({"fit": "box"}, "fit must be one of"),
        ({"size": 20}, "only with the fit 'em'"),
        ({"offsets": np.zeros((3, 2))}, r"cannot be broadcast to \(1, 2, 2\)"),
        ({"transforms": [[np.nan, 0], [0, 1]]}, "must be finite"),
    ],
)
def test_wrong_arguments_are_value_errors(sans: Font, arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        inkspan.tiles(sans, "AB", **arguments)
