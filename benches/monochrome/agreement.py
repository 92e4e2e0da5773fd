"""Prints how many monochrome pixels agree with FreeType's. Needs freetype-py and Pillow.

python benches/monochrome/agreement.py target/release/inkspan FONT...
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import freetype
from PIL import Image

SIZES = (8, 10, 12, 14, 16, 20, 24)
CHARACTERS = "U+21-7E,U+C0-FF"

Ink = set[tuple[int, int]]


def ink(image: Image.Image, left: int, top: int) -> Ink:
    width, height = image.size
    return {(left + x, top + y) for y in range(height) for x in range(width) if image.getpixel((x, y))}


def ours(inkspan: str, font: str, size: int, hinting: str) -> Iterator[tuple[int, Ink]]:
    with tempfile.TemporaryDirectory() as folder:
        options = [f"--size={size}", f"--hinting={hinting}", f"--unicodes={CHARACTERS}", f"--out={folder}"]
        subprocess.run([inkspan, "render", font, "--mono", *options], check=True, capture_output=True)
        for glyph in json.loads(Path(folder, "glyphs.json").read_text())["glyphs"]:
            image = Image.open(Path(folder, glyph["file"])) if glyph["file"] else Image.new("1", (0, 0))
            yield glyph["glyph"], ink(image, glyph["x"], glyph["y"])


def theirs(face: freetype.Face, glyph: int, hinting: str) -> Ink:
    flags = freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO | freetype.FT_LOAD_NO_BITMAP
    flags |= freetype.FT_LOAD_NO_HINTING if hinting == "none" else freetype.FT_LOAD_NO_AUTOHINT
    face.load_glyph(glyph, flags)
    bitmap = face.glyph.bitmap
    image = Image.frombytes("1", (bitmap.pitch * 8, bitmap.rows), bytes(bitmap.buffer))
    return ink(image, face.glyph.bitmap_left, -face.glyph.bitmap_top)


def box_area(pixels: Ink) -> int:
    columns, rows = [x for x, _ in pixels], [y for _, y in pixels]
    return (max(columns) - min(columns) + 1) * (max(rows) - min(rows) + 1) if pixels else 0


def main(inkspan: str, *fonts: str) -> None:
    print("| font | hinting | pixels that agree | glyphs that agree in every pixel |\n|---|---|---|---|")
    for font in fonts:
        face = freetype.Face(font)
        for hinting in ("mono", "none"):
            pairs: list[tuple[Ink, Ink]] = []
            for size in SIZES:
                face.set_pixel_sizes(0, size)
                pairs += [
                    (a, theirs(face, glyph, hinting)) for glyph, a in ours(inkspan, font, size, hinting)
                ]
            pixels = 1 - sum(len(a ^ b) for a, b in pairs) / sum(box_area(a | b) for a, b in pairs)
            glyphs = sum(a == b for a, b in pairs) / len(pairs)
            print(f"| {Path(font).stem} | {hinting} | {pixels:.2%} | {glyphs:.0%} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
