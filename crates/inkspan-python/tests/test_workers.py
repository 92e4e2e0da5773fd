"""What a data loader needs: pickling, forked workers, threads, and no open files."""

import multiprocessing
import os
import pickle
import shutil
import sys
import threading
from pathlib import Path

import inkspan
import numpy as np
import pytest
from inkspan import Font


def checksum(font: Font) -> int:
    """There is enough work here for the threads to be woken."""
    return int(inkspan.tiles([font] * 4, font.chars()[:1500], 32)[0].sum())


def test_a_font_outlives_its_file_and_can_be_pickled(sans_path: Path, tmp_path: Path) -> None:
    path = Path(shutil.copy(sans_path, tmp_path))
    font = Font(path)
    path.write_bytes(b"")
    glyph = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(font)).render("g")))
    assert np.array_equal(glyph.pixels, Font(sans_path).render("g").pixels)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_no_file_stays_open_or_mapped(sans_path: Path, tmp_path: Path) -> None:
    path = shutil.copy(sans_path, tmp_path / "watched.ttf")
    before = len(os.listdir("/proc/self/fd"))
    font = Font(path)
    assert inkspan.tiles([path, font], "A")[1].all()
    assert len(os.listdir("/proc/self/fd")) == before
    assert "watched.ttf" not in Path("/proc/self/maps").read_text()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot fork")
@pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
def test_a_worker_can_be_forked_after_the_threads_have_started(sans: Font) -> None:
    wanted = checksum(sans)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(checksum, [sans] * 2).get(timeout=120) == [wanted] * 2
        with pytest.raises(inkspan.MissingGlyphError):
            pool.apply_async(sans.render, ["字"]).get(timeout=120)


def test_other_threads_run_while_tiles_are_drawn(sans: Font) -> None:
    # With this interval, Python hands over to another thread only where the package lets it.
    interval = sys.getswitchinterval()
    chars = sans.chars()
    is_done = threading.Event()

    def draw() -> None:
        inkspan.tiles(sans, chars, 32, border=1)
        is_done.set()

    sys.setswitchinterval(1000)
    try:
        thread = threading.Thread(target=draw)
        thread.start()
        ran_meanwhile = not is_done.is_set()
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile and is_done.is_set()
