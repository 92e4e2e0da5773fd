"""Compares an engine's screenshot with what border.fnt and fill.fnt, which lie beside it, describe.

check_screenshot.py SCREENSHOT kerned|unkerned
"""

import re
import sys
from pathlib import Path

from PIL import Image, ImageChops

TEXT = "AVATAR, To Wave. Åçé 7.41"
LEFT, TOP = 16, 40
BACKGROUND = (0, 51, 102)
LAYERS = {"border.fnt": (0, 0, 0), "fill.fnt": (255, 255, 0)}
# The GPU rounds once for each layer, and again where two letters overlap.
TOLERANCE = 3


def records(descriptor: str, tag: str) -> list[dict[str, int]]:
    lines = re.findall(rf"^{tag} (.*)", descriptor, re.MULTILINE)
    return [{key: int(value) for key, value in re.findall(r"(\w+)=(-?\d+)", line)} for line in lines]


def draw(picture: Image.Image, atlas: Path, color: tuple[int, int, int], is_kerned: bool) -> None:
    descriptor = atlas.read_text()
    pages = [Image.open(atlas.parent / name) for name in re.findall(r'file="(.*)"', descriptor)]
    chars = {chr(char["id"]): char for char in records(descriptor, "char")}
    pairs = {
        (chr(pair["first"]), chr(pair["second"])): pair["amount"] for pair in records(descriptor, "kerning")
    }
    pen = LEFT
    for previous, letter in zip("\0" + TEXT, TEXT, strict=False):
        char = chars[letter]
        pen += pairs.get((previous, letter), 0) if is_kerned else 0
        box = (char["x"], char["y"], char["x"] + char["width"], char["y"] + char["height"])
        coverage = pages[char["page"]].crop(box).getchannel("A")
        picture.paste(color, (pen + char["xoffset"], TOP + char["yoffset"]), coverage)
        pen += char["xadvance"]


def worst_difference(screenshot: Path, is_kerned: bool) -> int:
    drawn = Image.open(screenshot).convert("RGB")
    described = Image.new("RGB", drawn.size, BACKGROUND)
    for name, color in LAYERS.items():
        draw(described, screenshot.parent / name, color, is_kerned)
    return int(max(ImageChops.difference(drawn, described).tobytes()))


def main() -> None:
    screenshot, is_kerned = Path(sys.argv[1]), sys.argv[2] == "kerned"
    worst = worst_difference(screenshot, is_kerned)
    if worst > TOLERANCE:
        sys.exit(f"{screenshot.name}: a pixel is {worst} levels off what the atlases describe")
    if worst_difference(screenshot, not is_kerned) <= TOLERANCE:
        sys.exit(f"{screenshot.name}: the text looks the same with and without kerning")
    print(f"{screenshot.name}: every pixel is within {worst} levels of what the atlases describe")


if __name__ == "__main__":
    main()
