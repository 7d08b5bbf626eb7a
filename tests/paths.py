"""Where the tests find their data."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"


def reference_data(name):
    """A folder of third-party data that may not be committed. Skips the test without it."""
    folder = ROOT.parent / "shared" / "data" / name
    if not folder.is_dir():
        pytest.skip(f"the reference data '{name}' are not beside this checkout")
    return folder
