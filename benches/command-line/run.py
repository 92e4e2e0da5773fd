#!/usr/bin/env python3
"""Times whole-font runs of the command line, beside a C loop of FreeType and libpng.

Needs Linux, a release build, a C compiler, and FreeType and libpng where pkg-config finds them.
Files go to the temporary folder, so set TMPDIR to measure another disk.
"""

import argparse
import os
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent


@dataclass(order=True)
class Cost:
    wall_seconds: float
    cpu_seconds: float
    peak_megabytes: float


def measure(command: list[str]) -> Cost:
    # Or this run would pay for writing out the files of the one before.
    os.sync()
    start = time.perf_counter()
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    wall_seconds = time.perf_counter() - start
    if status:
        raise SystemExit(f"failed: {shlex.join(command)}")
    return Cost(wall_seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def build_peer(folder: str) -> str:
    program = f"{folder}/freetype_libpng"
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "freetype2", "libpng"], text=True)
    subprocess.check_call(["cc", "-O2", HERE / "freetype_libpng.c", "-o", program, *shlex.split(flags)])
    return program


def report(costs: dict[str, list[Cost]]) -> None:
    best = {name: min(runs) for name, runs in costs.items()}
    print(f"{'':20} {'wall s':>7} {'CPU s':>7} {'peak MB':>8}")
    for name, cost in best.items():
        print(f"{name:20} {cost.wall_seconds:7.2f} {cost.cpu_seconds:7.2f} {cost.peak_megabytes:8.1f}")
    ratio = best["FreeType and libpng"].wall_seconds / best["inkspan render"].wall_seconds
    print(f"render is {ratio:.1f} times as fast as the C loop, on {os.cpu_count()} cores", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("font")
    parser.add_argument("--size", default="32")
    parser.add_argument("--runs", type=int, default=3, help="the quickest of these counts")
    parser.add_argument("--inkspan", default=str(HERE / "../../target/release/inkspan"))
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        options = [arguments.font, "--all", "--size", arguments.size, "--out"]
        commands = {
            "FreeType and libpng": [build_peer(folder), arguments.font, arguments.size],
            "inkspan render": [arguments.inkspan, "render", *options],
            "inkspan atlas": [arguments.inkspan, "atlas", *options],
            "inkspan gly bake": [arguments.inkspan, "gly", "bake", *options],
        }
        costs: dict[str, list[Cost]] = {name: [] for name in commands}
        for run in range(arguments.runs):
            for name, command in commands.items():
                costs[name].append(measure([*command, f"{folder}/{name} {run}"]))
        report(costs)


if __name__ == "__main__":
    main()
