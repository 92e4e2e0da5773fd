"""Fonts, single glyphs and text."""

from pathlib import Path
from typing import Any

import inkspan
import numpy as np
import pytest
from inkspan import Font


def ink(bitmap: inkspan.Bitmap) -> int:
    return int(bitmap.pixels.sum())


def test_a_font_describes_itself(sans: Font, variable: Font) -> None:
    assert (sans.family, sans.style, sans.weight, sans.is_italic) == ("DejaVu Sans", "Book", 400, False)
    assert (sans.units_per_em, sans.face_count, sans.axes) == (2048, 1, {})
    assert len(sans.glyph_names()) == sans.glyph_count
    assert sans.line_metrics(2048) == inkspan.LineMetrics(ascent=1901, descent=-483, line_gap=0)
    assert variable.axes["wght"] == inkspan.Axis(min=100, default=400, max=900)
    assert variable.instances["Bold"]["wght"] == 700


def test_a_font_says_which_characters_it_has(sans: Font) -> None:
    assert "Smørrebrød" in sans and "a字" not in sans
    assert sans.missing("a字b字文") == "字文"
    assert sans.chars().startswith(' !"#')
    assert (sans.glyph("A"), sans.glyph("ampersand"), sans.glyph("字")) == (36, 9, None)


def test_a_glyph_comes_with_its_place(sans: Font) -> None:
    glyph = sans.render("A", size=16)
    assert (glyph.x, glyph.y, glyph.pixels.shape) == (0, -12, (12, 11)) and glyph.pixels.dtype == np.uint8
    assert glyph.advance == 1401 / 128
    assert glyph.pixels.flags.writeable
    assert np.array_equal(sans.render(36, 16).pixels, glyph.pixels)
    assert sans.render("A", 16, offset=(3, 2)).y == -10


def test_a_space_is_an_empty_array(sans: Font) -> None:
    space = sans.render(" ", 2048)
    assert (space.pixels.shape, space.advance) == ((0, 0), 651)


def test_coverage_is_the_area(sans: Font) -> None:
    # The hyphen is a rectangle of 539 by 164 font units.
    assert ink(sans.render("-", 64)) / 255 == pytest.approx(539 * 164 / 32**2, abs=0.2)


def test_keywords_change_the_glyph(sans: Font, variable: Font) -> None:
    bold = variable.render("H", variations={"wght": 700})
    assert ink(bold) > 1.4 * ink(variable.render("H"))
    assert np.array_equal(variable.render("H", instance="Bold").pixels, bold.pixels)
    plain = sans.render("H", 13)
    for hinting in ("light", "auto", "normal"):
        assert sans.render("H", 13, hinting=hinting).pixels[0].max() > plain.pixels[0].max()
    assert set(np.unique(sans.render("H", 13, format="mono").pixels)) == {0, 255}
    assert sans.render("H", 13, bold=1).advance == plain.advance + 1
    assert len(sans.render("H", 13, border=2).pixels) == len(plain.pixels) + 4
    assert sans.render("H", 13, format="lcd-rgb").pixels.shape[2] == 3
    turned = sans.render("H", 13, transform=[[0, -1], [1, 0]]).pixels
    assert np.abs(turned.astype(int) - np.rot90(plain.pixels)).max() <= 1


def test_features_darkening_and_fields(sans: Font) -> None:
    assert ink(sans.render("a", features={"salt": 1})) != ink(sans.render("a"))
    assert ink(sans.text("fi", features={"liga": 0})) != ink(sans.text("fi"))
    assert ink(sans.render("a", 10, stem_darkening=True)) > ink(sans.render("a", 10))
    field = sans.render("A", format="mtsdf", distance_range=4).pixels
    assert np.array_equal(field[..., :3], sans.render("A", format="msdf", distance_range=4).pixels)
    assert np.array_equal(field[..., 3], sans.render("A", format="distance", distance_range=4).pixels)


def test_a_colour_gives_rgba_with_straight_alpha(sans: Font) -> None:
    pixels = sans.render("H", color="teal").pixels
    assert (pixels[..., :3] == (0, 128, 128)).all()
    assert np.array_equal(pixels[..., 3], sans.render("H").pixels)
    assert np.array_equal(sans.render("H", color=(0, 128, 128)).pixels, pixels)


def test_text_is_kerned_and_wrapped(sans: Font) -> None:
    assert sans.text("AV").advance < sans.render("A").advance + sans.render("V").advance
    line = sans.text("one two", 20)
    wrapped = sans.text("one two", 20, width=50, margin=3, background="white")
    assert wrapped.pixels.shape[1:] == (56, 4)
    assert len(wrapped.pixels) > 1.9 * len(line.pixels)
    assert (wrapped.pixels[0] == 255).all() and wrapped.pixels.min() == 0


def test_letters_can_be_spaced(sans: Font) -> None:
    assert sans.text("HHH", letter_spacing=5).advance > sans.text("HHH").advance + 9


def test_a_plain_glyph_has_no_colours_or_faulty_hints(sans: Font) -> None:
    glyph = sans.render("H", color="teal", hinting="light")
    assert not glyph.is_color and not glyph.hinting_failed


def test_text_falls_back_or_warns(sans: Font, variable: Font) -> None:
    with pytest.warns(inkspan.FontWarning, match="lacks 'א'"):
        variable.text("א")
    hebrew = variable.text("א", fallbacks=[sans], variations={"wght": 700})
    assert ink(hebrew) == ink(sans.text("א"))


def test_a_file_that_is_no_font_is_named(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match="absent.ttf"):
        Font(tmp_path / "absent.ttf")
    (tmp_path / "page.ttf").write_text("<!DOCTYPE html>")
    with pytest.raises(inkspan.Error, match="page.ttf: this is an HTML page"):
        Font(tmp_path / "page.ttf")


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"glyph": "字"}, inkspan.MissingGlyphError, r"has no U\+5B57"),
        ({"glyph": "Hello"}, LookupError, 'called "Hello"'),
        ({"glyph": 99999}, LookupError, "glyph 99999"),
        ({"glyph": 1.5}, TypeError, "expected a character"),
        ({"size": float("nan")}, ValueError, "the size must be"),
        ({"size": 60000}, inkspan.Error, "limit"),
        ({"variations": {"wght": 700}}, ValueError, "not a variable font"),
        ({"hinting": "full"}, ValueError, "hinting must be one of 'none'"),
        ({"bold": "yes"}, TypeError, "bold: "),
        ({"color": "blurple"}, ValueError, "color: expected a colour"),
        ({"color": "red", "format": "mono"}, ValueError, "colours need"),
        ({"colour": "red"}, TypeError, "no keyword 'colour'"),
    ],
)
def test_errors_name_their_cause(
    sans: Font, arguments: dict[str, Any], error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        sans.render(**{"glyph": "A", **arguments})
