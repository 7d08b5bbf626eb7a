"""The capture schemas, code lists and layouts, as YAML with a small loader."""

from kenndaten.schemas.loader import (
    FOLDER,
    load_code_list,
    load_input_tables,
    load_release_tables,
    load_tables,
    load_yaml,
)
from kenndaten.schemas.model import Code, Column, Reference, Rule, Table

__all__ = [
    "FOLDER",
    "Code",
    "Column",
    "Reference",
    "Rule",
    "Table",
    "load_code_list",
    "load_input_tables",
    "load_release_tables",
    "load_tables",
    "load_yaml",
]
