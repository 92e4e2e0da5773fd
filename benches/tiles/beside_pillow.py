#!/usr/bin/env python3
"""Times the tiles of 100 fonts beside Pillow, to an array and to PNG files.

Needs a release build, and Pillow and the inkspan package in this Python.
Files go to the temporary folder, so set TMPDIR to measure another disk.
"""

import argparse
import os
import string
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import inkspan
import numpy as np
from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).parent
CHARS = string.ascii_letters + string.digits
SIDE = 64
PADDING = 4

# A job writes what it makes into an empty folder.
Job = Callable[[Path], object]


def choose_fonts(folders: list[str], count: int) -> list[str]:
    """Returns the first outline fonts that have every character, and that both libraries open."""
    chosen = []
    for path in (str(path) for folder in folders for path in inkspan.find_fonts(folder)):
        try:
            ImageFont.truetype(path, SIDE)
            if inkspan.tiles(path, CHARS, SIDE)[1].all():
                chosen.append(path)
        except (OSError, inkspan.Error):
            continue
        if len(chosen) == count:
            return chosen
    raise SystemExit(f"only {len(chosen)} of {count} fonts were found; name more folders, or lower --fonts")


def pillow_tiles(fonts: list[str]) -> Iterator[Image.Image]:
    """Pillow is given the lighter task: one size and one baseline for all fonts, with no fit."""
    for path in fonts:
        font = ImageFont.truetype(path, SIDE * 3 // 4, layout_engine=ImageFont.Layout.BASIC)
        for char in CHARS:
            tile = Image.new("L", (SIDE, SIDE))
            ImageDraw.Draw(tile).text((SIDE // 2, SIDE * 3 // 4), char, 255, font, "ms")
            yield tile


def pillow_array(fonts: list[str]) -> None:
    pixels = np.empty((len(fonts) * len(CHARS), SIDE, SIDE), np.uint8)
    for index, tile in enumerate(pillow_tiles(fonts)):
        pixels[index] = np.asarray(tile)


def pillow_files(fonts: list[str], folder: Path) -> None:
    for index, tile in enumerate(pillow_tiles(fonts)):
        # The least compression is the nearest to Inkspan's.
        tile.save(folder / f"{index}.png", compress_level=1)


def seconds(job: Job) -> float:
    with tempfile.TemporaryDirectory() as folder:
        # Or this run would pay for writing out the files of the one before.
        os.sync()
        start = time.perf_counter()
        job(Path(folder))
        return time.perf_counter() - start


def compare(title: str, jobs: dict[str, Job], runs: int) -> None:
    """The jobs take turns, and the first is the one that the others are measured by."""
    best = np.min([[seconds(job) for job in jobs.values()] for _ in range(runs)], axis=0)
    print(f"\n{title:36} {'ms':>8} {'times as fast':>14}")
    for name, own in zip(jobs, best, strict=True):
        print(f"{name:36} {own * 1000:8.0f} {best[0] / own:14.1f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", help="where to look for fonts")
    parser.add_argument("--fonts", type=int, default=100)
    parser.add_argument("--runs", type=int, default=5, help="the quickest of these counts")
    parser.add_argument("--inkspan", default=str(HERE / "../../target/release/inkspan"))
    arguments = parser.parse_args()
    fonts = choose_fonts(arguments.folders, arguments.fonts)

    def command(*options: str | Path) -> None:
        layout = [f"--chars={CHARS}", f"--tile={SIDE}", f"--padding={PADDING}"]
        subprocess.run(
            [arguments.inkspan, "tiles", *fonts, *layout, *options], check=True, capture_output=True
        )

    def package(threads: int | None) -> None:
        inkspan.tiles(fonts, CHARS, SIDE, padding=PADDING, threads=threads)

    print(f"{len(fonts)} fonts, {len(fonts) * len(CHARS)} tiles of {SIDE} × {SIDE}, {os.cpu_count()} cores")
    to_array: dict[str, Job] = {
        "Pillow": lambda _: pillow_array(fonts),
        "inkspan.tiles, one thread": lambda _: package(1),
        "inkspan.tiles": lambda _: package(None),
        "inkspan tiles --npy": lambda folder: command("--npy", folder / "tiles.npy"),
    }
    to_files: dict[str, Job] = {
        "Pillow": lambda folder: pillow_files(fonts, folder),
        "inkspan tiles --out, one thread": lambda folder: command("--out", folder, "--threads=1"),
        "inkspan tiles --out": lambda folder: command("--out", folder),
    }
    compare("To an array", to_array, arguments.runs)
    compare("To PNG files", to_files, arguments.runs)


if __name__ == "__main__":
    main()
