"""Draws the README's chart from a comparison: each engine's time for a glyph, as a multiple of Inkspan's.

python3 benches/summary_chart.py target/comparison/results.json > docs/images/speed.svg
"""

import json
import sys
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

WIDTH = 760
MARGIN = 20
NAMES_WIDTH = 96
LONGEST_BAR = 560
LINE = 22
STYLE = (
    "text{font:13px system-ui,sans-serif;fill:#24292f}.heading{font-weight:600}"
    "text.ours{font-weight:600;fill:#0b5cd5}rect.ours{fill:#0b5cd5}rect.peer{fill:#a8b1bb}"
)

# Each engine's time, as a multiple of Inkspan's.
Race = dict[str, float]


def read_races(path: Path) -> dict[str, Race]:
    """Takes the geometric mean over the rows of text fonts that an engine could draw."""
    report = json.loads(path.read_text())
    first: dict[str, list[float]] = defaultdict(list)
    again: list[float] = []
    for row in report["rows"]:
        if row["is_dense"]:
            continue
        ours = next(level for level in row["levels"] if level["simd"] == report["simd"])
        for result in row["results"]:
            if result["engine"] != "Inkspan":
                first[result["engine"]].append(result["glyph_seconds"] / ours["glyph_seconds"])
        if row["fontdue_again_seconds"] is not None:
            again.append(row["fontdue_again_seconds"] / ours["again_seconds"])
    # fontdue decodes when it opens a font, so only the second race is like for like.
    del first["fontdue"]
    simd = report["simd"].upper()
    return {
        f"Time to decode and draw a glyph, with {simd} (shorter is better)": {
            name: geometric_mean(ratios) for name, ratios in first.items()
        },
        "Time to draw it again at another size": {"fontdue": geometric_mean(again)},
    }


def draw(races: dict[str, Race]) -> str:
    scale = LONGEST_BAR / max(max(race.values()) for race in races.values())
    left = MARGIN + NAMES_WIDTH
    elements = []
    y = 0
    for heading, race in races.items():
        y += LINE * 3 // 2
        elements.append(f"<text class='heading' x='{MARGIN}' y='{y}'>{heading}</text>")
        for name, time in [("Inkspan", 1.0), *sorted(race.items(), key=lambda entry: entry[1])]:
            y += LINE
            kind = "ours" if name == "Inkspan" else "peer"
            length = round(time * scale)
            elements += [
                f"<text class='{kind}' x='{MARGIN}' y='{y}'>{name}</text>",
                f"<rect class='{kind}' x='{left}' y='{y - 12}' width='{length}' height='15'/>",
                f"<text class='{kind}' x='{left + length + 6}' y='{y}'>{time:.1f}×</text>",
            ]
    return "\n".join(
        [
            f"<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{y + MARGIN}'>",
            f"<style>{STYLE}</style>",
            "<rect width='100%' height='100%' rx='6' fill='#fff'/>",
            *elements,
            "</svg>",
        ]
    )


if __name__ == "__main__":
    print(draw(read_races(Path(sys.argv[1]))))
