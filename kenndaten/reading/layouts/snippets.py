"""Lines of a layout that a message offers for pasting."""

import glob
from collections.abc import Mapping
from textwrap import indent
from typing import Any

import yaml


def layout_lines(file_name: str | None, keys: Mapping[str, Any]) -> str:
    """Indented, and starting on a line of its own. With a file's name they are a whole layout."""
    layout = ({"files": glob.escape(file_name)} if file_name else {}) | dict(keys)
    text = yaml.safe_dump(layout, allow_unicode=True, sort_keys=False, width=1000)
    return "\n" + indent(text.rstrip(), "    ")
