"""Lines of a layout that a message offers for pasting."""

import glob
from collections.abc import Mapping
from textwrap import indent
from typing import Any

import yaml


def layout_lines(file_name: str, keys: Mapping[str, Any]) -> str:
    """A whole layout for one file, indented, and starting on a line of its own."""
    layout = {"files": glob.escape(file_name), **keys}
    text = yaml.safe_dump(layout, allow_unicode=True, sort_keys=False, width=1000)
    return "\n" + indent(text.rstrip(), "    ")
