"""The fonts of the tests: DejaVu Sans and Inter's variable font, which `.ci/run wheel` installs."""

import os
from pathlib import Path

import inkspan
import pytest


@pytest.fixture(scope="session")
def sans_path() -> Path:
    return Path(os.environ["INKSPAN_SANS"])


@pytest.fixture(scope="session")
def sans(sans_path: Path) -> inkspan.Font:
    return inkspan.Font(sans_path)


@pytest.fixture(scope="session")
def variable() -> inkspan.Font:
    return inkspan.Font(os.environ["INKSPAN_VARIABLE"])
