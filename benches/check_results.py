"""Checks that a comparison drove every engine rightly: a wrong size or origin shows as a huge error.

python3 benches/check_results.py target/comparison/results.json
"""

import json
import sys
from pathlib import Path

RUST_ENGINES = {"Inkspan", "fontdue", "ab_glyph", "swash", "tiny-skia", "vello_cpu"}
C_ENGINES = {"FreeType", "stb_truetype"}

# In levels of 255. The roughest peer stays near 12, and a shift of half a pixel moves an edge by 128.
MOST_MEAN_ERROR = 24


def faults(path: Path) -> list[str]:
    report = json.loads(path.read_text())
    expected = RUST_ENGINES if report["wasm"] else RUST_ENGINES | C_ENGINES
    found = [f"{name} did not run" for name in expected - {engine["name"] for engine in report["engines"]}]
    peers = expected - {"Inkspan"}
    if {lead["over"] for lead in report["leads"]} != peers | {"the fastest peer of each row"}:
        found.append("the leads do not name every peer")
    for level in report["text_leads"]["levels"]:
        if None in (level["first"], level["again"]):
            found.append(f"a race was not run on {level['simd']}")
    for row in report["rows"]:
        for result in row["results"]:
            who = f"{result['engine']} on {row['font']}"
            if result["error"]["mean"] > MOST_MEAN_ERROR:
                found.append(f"{who} is off by {result['error']['mean']:.0f} levels on average")
            if result["heap_bytes"] == 0:
                found.append(f"the heap of {who} was not counted")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
