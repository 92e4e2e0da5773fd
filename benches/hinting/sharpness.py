"""Draws text with Inkspan's light hinting and with FreeType's, and prints how sharp each is.

python benches/hinting/sharpness.py target/release/inkspan PICTURE.png LATIN ARABIC DEVANAGARI JAPANESE

The last four are font files. Needs freetype-py, numpy, pillow and uharfbuzz.

Sharpness is measured on the steps in grey from each pixel to the one below it. It is the sum of their
squares over their sum: 1 if every step is from white to black, and 0.5 if every edge is a row of half grey.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

import freetype
import numpy as np
import uharfbuzz as hb
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

# The top row comes first, and 1 is full ink.
Coverage = NDArray[np.float64]

TEXTS = {
    "Latin": "Every bar of E and e stays in régime",
    "Arabic": "الحروف الصغيرة تبقى واضحة على الشاشة",
    "Devanagari": "छोटे अक्षर भी पर्दे पर स्पष्ट दिखते हैं",
    "Japanese": "小さな文字も画面で鮮明に読める",
}
TITLES = ["Unhinted", "Inkspan, light", "FreeType, light"]
SIZES = range(10, 17)
MARGIN = 4
ZOOM = 2


def by_inkspan(inkspan: str, font: str, text: str, size: int, hinting: str) -> Coverage:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "line.png")
        options = [f"--text={text}", f"--size={size}", f"--hinting={hinting}", f"--out={path}"]
        colours = ["--color=white", "--background=black"]
        subprocess.run([inkspan, "text", font, *options, *colours], check=True, capture_output=True)
        return cropped(np.asarray(Image.open(path).convert("L")) / 255)


def by_freetype(font: str, text: str, size: int) -> Coverage:
    """Places the glyphs as Inkspan does: at fractional x, and on whole pixels in y."""
    shaper = hb.Font(hb.Face(hb.Blob.from_file_path(font)))
    scale = size / shaper.face.upem
    buffer = hb.Buffer()
    buffer.add_str(text)
    buffer.guess_segment_properties()
    hb.shape(shaper, buffer)

    face = freetype.Face(font)
    face.set_pixel_sizes(0, size)
    unchanged = freetype.Matrix(1 << 16, 0, 0, 1 << 16)
    canvas = np.zeros((4 * size, (len(text) + 4) * size))
    pen = 2.0 * size
    for info, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        x, sixty_fourths = divmod(round((pen + position.x_offset * scale) * 64), 64)
        face.set_transform(unchanged, freetype.Vector(sixty_fourths, 0))
        flags = freetype.FT_LOAD_TARGET_LIGHT | freetype.FT_LOAD_NO_BITMAP | freetype.FT_LOAD_RENDER
        face.load_glyph(info.codepoint, flags)
        bitmap = face.glyph.bitmap
        pixels = np.reshape(bitmap.buffer, (bitmap.rows, bitmap.pitch))[:, : bitmap.width]
        left = x + face.glyph.bitmap_left
        top = 2 * size - face.glyph.bitmap_top - round(position.y_offset * scale)
        canvas[top : top + bitmap.rows, left : left + bitmap.width] += pixels / 255
        pen += position.x_advance * scale
    return cropped(np.minimum(canvas, 1))


def cropped(coverage: Coverage) -> Coverage:
    rows, columns = np.nonzero(coverage)
    return coverage[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]


def sharpness(lines: list[Coverage]) -> float:
    steps = np.concatenate([np.diff(line, axis=0, prepend=0, append=0).ravel() for line in lines])
    return float(np.square(steps).sum() / np.abs(steps).sum())


def picture(rows: list[list[Coverage]]) -> Image.Image:
    """Sets the lines of each row side by side, in black on white, under the titles."""
    title_height = 14
    column_width = max(line.shape[1] for row in rows for line in row) + 2 * MARGIN
    heights = [max(line.shape[0] for line in row) + MARGIN for row in rows]
    canvas = np.zeros((title_height + sum(heights), column_width * len(TITLES)))
    top = title_height
    for row, height in zip(rows, heights, strict=True):
        for column, line in enumerate(row):
            left = column * column_width + MARGIN
            canvas[top : top + line.shape[0], left : left + line.shape[1]] = line
        top += height
    pixels = np.rint(255 * (1 - canvas)).astype(np.uint8)
    image = Image.fromarray(pixels.repeat(ZOOM, axis=0).repeat(ZOOM, axis=1))
    for column, title in enumerate(TITLES):
        place = (column * column_width + MARGIN) * ZOOM, 2
        ImageDraw.Draw(image).text(place, title, fill=0, font=ImageFont.load_default(18))
    return image


def main() -> None:
    parser = argparse.ArgumentParser(description="Compares light hinting with FreeType's.")
    parser.add_argument("inkspan", help="the command-line program")
    parser.add_argument("picture", help="the PNG file to write")
    parser.add_argument("fonts", nargs=len(TEXTS), help=f"a font each for {', '.join(TEXTS)}")
    arguments = parser.parse_args()

    print(f"| script | font | {' | '.join(TITLES)} |\n|---|---|--:|--:|--:|")
    all_rows = []
    for (script, text), font in zip(TEXTS.items(), arguments.fonts, strict=True):
        rows = [
            [
                by_inkspan(arguments.inkspan, font, text, size, "none"),
                by_inkspan(arguments.inkspan, font, text, size, "light"),
                by_freetype(font, text, size),
            ]
            for size in SIZES
        ]
        figures = [f"{sharpness(list(column)):.2f}" for column in zip(*rows, strict=True)]
        print(f"| {script} | {Path(font).stem} | {' | '.join(figures)} |")
        all_rows += rows
    picture(all_rows).save(arguments.picture, optimize=True)


if __name__ == "__main__":
    main()
