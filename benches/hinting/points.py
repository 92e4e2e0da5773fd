"""Prints how many hinted glyphs have FreeType's points and advance. Needs freetype-py.

python benches/hinting/points.py target/release/inkspan [--sizes 8,12] FONT[@TAG=VALUE,...]...

Every glyph of each font is compared, in both modes. The exit status is 1 if any differs.
"""

import argparse
import json
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import freetype

TARGETS = {"normal": freetype.FT_LOAD_TARGET_NORMAL, "mono": freetype.FT_LOAD_TARGET_MONO}

# Hinted points lie on 64ths of a pixel, so the points implied halfway between them lie on 128ths.
UNITS_PER_PIXEL = 128
UNITS_PER_64TH = UNITS_PER_PIXEL // 64

Point = tuple[int, int]
# A line has two points, and a quadratic curve has three.
Segment = tuple[Point, ...]


@dataclass
class Glyph:
    advance: int
    # The segments are counted, because the two libraries may start a contour at different points.
    segments: Counter[Segment]


def count(segments: Iterable[Segment]) -> Counter[Segment]:
    """Counts the segments, except those of no length, which a path may leave out."""
    return Counter(segment for segment in segments if len(set(segment)) > 1)


def path_segments(path: str) -> Iterator[Segment]:
    start = pen = (0, 0)
    for command, operands in re.findall(r"([MLQZ])([^MLQZ]*)", path):
        numbers = [round(float(number) * UNITS_PER_PIXEL) for number in operands.split()]
        points = [start] if command == "Z" else list(zip(numbers[::2], numbers[1::2], strict=True))
        if command == "M":
            start = points[0]
        else:
            yield (pen, *points)
        pen = points[-1]


def contour_segments(points: list[Point], on_curve: list[bool]) -> Iterator[Segment]:
    def curve_end(control: int, neighbour: int) -> Point:
        if on_curve[neighbour]:
            return points[neighbour]
        (x0, y0), (x1, y1) = points[control], points[neighbour]
        return (x0 + x1) // 2, (y0 + y1) // 2

    for index, point in enumerate(points):
        following = (index + 1) % len(points)
        if not on_curve[index]:
            yield curve_end(index, index - 1), point, curve_end(index, following)
        elif on_curve[following]:
            yield point, points[following]


def ours(inkspan: str, font: str, settings: list[str], size: int, mode: str) -> Iterator[tuple[int, Glyph]]:
    options = [f"--size={size}", f"--hinting={mode}", *(f"--var={setting}" for setting in settings)]
    command = [inkspan, "outline", font, f"--glyphs=0-{freetype.Face(font).num_glyphs - 1}", *options]
    for glyph in json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)["glyphs"]:
        advance = round(glyph["advance"] * UNITS_PER_PIXEL)
        yield glyph["glyph"], Glyph(advance, count(path_segments(glyph["path"])))


def theirs(face: freetype.Face, glyph: int, mode: str) -> Glyph:
    face.load_glyph(glyph, TARGETS[mode] | freetype.FT_LOAD_NO_AUTOHINT | freetype.FT_LOAD_NO_BITMAP)
    outline = face.glyph.outline
    points = [(x * UNITS_PER_64TH, y * UNITS_PER_64TH) for x, y in outline.points]
    on_curve = [bool(tag & freetype.FT_CURVE_TAG_ON) for tag in outline.tags]
    segments: list[Segment] = []
    start = 0
    for last in outline.contours:
        segments += contour_segments(points[start : last + 1], on_curve[start : last + 1])
        start = last + 1
    return Glyph(face.glyph.advance.x * UNITS_PER_64TH, count(segments))


def open_face(font: str, settings: list[str], size: int) -> freetype.Face:
    face = freetype.Face(font)
    if settings:
        values = dict(setting.split("=") for setting in settings)
        axes = face.get_variation_info().axes
        face.set_var_design_coords([float(values.get(axis.tag, axis.default)) for axis in axes])
    face.set_pixel_sizes(0, size)
    return face


def compare(inkspan: str, font_and_settings: str, sizes: list[int], mode: str) -> bool:
    """Prints a row of the table, and returns whether every glyph agrees."""
    font, _, location = font_and_settings.partition("@")
    settings = location.split(",") if location else []
    compared = 0
    differing: list[str] = []
    for size in sizes:
        face = open_face(font, settings, size)
        for glyph, hinted in ours(inkspan, font, settings, size, mode):
            compared += 1
            if hinted != theirs(face, glyph, mode):
                differing.append(f"{glyph} at {size} px")
    name = Path(font_and_settings).name
    print(f"| {name} | {mode} | {compared} | {len(differing)} | {', '.join(differing[:5])} |")
    return compared > 0 and not differing


def main() -> int:
    parser = argparse.ArgumentParser(description="Compares hinted outlines with FreeType's.")
    parser.add_argument("inkspan", help="the path of the command")
    parser.add_argument("fonts", nargs="+", metavar="FONT[@TAG=VALUE,...]")
    parser.add_argument("--sizes", default="8,11,12,16,23,40", help="in pixels (default: %(default)s)")
    arguments = parser.parse_args()
    sizes = [int(size) for size in arguments.sizes.split(",")]

    print(f"FreeType {'.'.join(map(str, freetype.version()))}\n")
    print("| font | hinting | glyphs compared | glyphs that differ | the first of them |")
    print("|---|---|---|---|---|")
    agreed = [compare(arguments.inkspan, font, sizes, mode) for font in arguments.fonts for mode in TARGETS]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
