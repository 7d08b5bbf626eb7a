"""Writes the lines of a layout that a message offers for pasting."""

import glob
from collections.abc import Mapping
from textwrap import indent
from typing import Any

import yaml


def write_layout_lines(file_name: str | None, keys: Mapping[str, Any]) -> str:
    """Return `keys` as indented YAML for a message, starting with a line break.

    With a file name, the lines are a complete layout for that file.
    """
    layout = ({"files": glob.escape(file_name)} if file_name else {}) | dict(keys)
    text = yaml.safe_dump(layout, allow_unicode=True, sort_keys=False, width=1000)
    return "\n" + indent(text.rstrip(), "    ")


def write_layout_key(setting: Mapping[str, Any]) -> str:
    """Return one setting on one line, such as `drop_rows: {Status: [storniert]}`."""
    text = yaml.safe_dump(dict(setting), allow_unicode=True, default_flow_style=True, width=10**6)
    return text.strip()[1:-1]
