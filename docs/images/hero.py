"""Composes hero.png, the README's picture. The `inkspan` command draws every glyph in it.

    python3 docs/images/hero.py target/release/inkspan docs/images/hero.png /usr/share/fonts

It needs Pillow, and these Debian packages in the folders that it is given: fonts-inter-variable,
fonts-lobster, fonts-noto-cjk, fonts-noto-color-emoji and fonts-noto-core.
"""

import argparse
import io
import subprocess
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw

WIDTH, HEIGHT, MARGIN = 1200, 440, 44
PAPER, INK, DIM, GOLD = "#151a2d", "#f4f6fb", "#d5dbee", "#ffcf4a"
INTER = "Inter-roman.var.ttf"


@dataclass
class Poster:
    """A picture, with the command and the font folders that fill it."""

    command: str
    folders: list[Path]
    image: Image.Image

    def find(self, name: str) -> Path:
        """Finds a font by the name of its file."""
        for folder in self.folders:
            for path in folder.rglob(name):
                return path
        raise SystemExit(f"none of the folders has {name}")

    def draw(self, font: str, text: str, size: int, color: str, *options: str) -> Image.Image:
        """Has Inkspan set a text on a clear background, and crops it to its ink at the sides."""
        arguments = [self.command, "text", str(self.find(font)), "--text", text, "--size", str(size)]
        arguments += ["--color", color, "--background", "transparent", *options]
        png = subprocess.run(arguments, stdout=subprocess.PIPE, check=True).stdout
        picture = Image.open(io.BytesIO(png)).convert("RGBA")
        left, _, right, _ = picture.getbbox() or (0, 0, picture.width, 0)
        return picture.crop((left, 0, right, picture.height))

    def put(self, picture: Image.Image, left: int, middle: int) -> None:
        """Lays a picture over the poster, pixel for pixel."""
        self.image.alpha_composite(picture, (left, middle - picture.height // 2))

    def spread(self, pictures: list[Image.Image], left: int, middle: int) -> None:
        """Lays pictures in a row with equal gaps, up to the right margin."""
        spare = WIDTH - MARGIN - left - sum(picture.width for picture in pictures)
        for picture in pictures:
            self.put(picture, left, middle)
            left += picture.width + spare // (len(pictures) - 1)


def compose(poster: Poster) -> None:
    """Draws the title, the emoji, the weights, the scripts and the small text."""
    border = ["--border", "6", "--border-color", "#c2334d"]
    poster.put(poster.draw("lobster.otf", "Inkspan", 150, GOLD, *border), MARGIN, 108)
    poster.spread([poster.draw("NotoColorEmoji.ttf", emoji, 76, INK) for emoji in "🦀🎨🚀🦜🎮"], 610, 72)
    weights = [poster.draw(INTER, "a", 76, INK, "--var", f"wght={weight}") for weight in range(100, 901, 100)]
    poster.spread(weights, 614, 160)

    # The fonts differ in ascent and descent, so the last number moves each word down to the common baseline.
    scripts = [
        ("NotoSerif-Italic.ttf", "Glyph", INK, 0),
        ("NotoSerif-Regular.ttf", "Буква", "#8fd3ff", 0),
        ("NotoSerif-Regular.ttf", "Γράμμα", "#9be8b5", 0),
        ("NotoNaskhArabic-Regular.ttf", "حروف", GOLD, 3),
        ("NotoSerifDevanagari-Regular.ttf", "अक्षर", "#ffa9b8", 12),
        ("NotoSerifThai-Regular.ttf", "อักษร", "#cdb4ff", 7),
        ("NotoSerifCJK-Regular.ttc", "文字", INK, -2),
    ]
    words = [
        poster.draw(font, word, 48, color, "--margin", f"{max(2 * drop, 0)},0,{max(-2 * drop, 0)}")
        for font, word, color, drop in scripts
    ]
    poster.spread(words, MARGIN, 264)

    sentence = "Small text stays sharp at {} px, because light hinting fits its heights to the pixels."
    small = [
        poster.draw(INTER, sentence.format(size), size, DIM, "--hinting", "light", "--width", str(size * 17))
        for size in (18, 15, 13, 11)
    ]
    poster.spread(small, MARGIN, 368)


def main() -> None:
    """Reads the arguments and writes the picture."""
    parser = argparse.ArgumentParser(description="Composes the README's picture.")
    parser.add_argument("inkspan", help="the inkspan command")
    parser.add_argument("out", type=Path, help="the PNG file to write")
    parser.add_argument("folders", type=Path, nargs="+", help="where to look for the fonts")
    arguments = parser.parse_args()

    # The card has its own background, so that it reads the same on light and dark pages.
    mask = Image.new("L", (4 * WIDTH, 4 * HEIGHT))
    ImageDraw.Draw(mask).rounded_rectangle((0, 0, mask.width - 1, mask.height - 1), radius=64, fill=255)
    image = Image.new("RGBA", (WIDTH, HEIGHT), PAPER)
    image.putalpha(mask.reduce(4))
    compose(Poster(arguments.inkspan, arguments.folders, image))
    image.save(arguments.out, optimize=True)


if __name__ == "__main__":
    main()
