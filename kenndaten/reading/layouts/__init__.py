"""Layouts: how a file's columns, codes and formats map to our tables. See docs/layouts.md."""

from kenndaten.reading.layouts.model import Layout, list_builtin_layouts, load_layout

__all__ = ["Layout", "list_builtin_layouts", "load_layout"]
