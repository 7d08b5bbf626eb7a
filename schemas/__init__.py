"""The capture schemas, code lists and layouts, as YAML with a small loader."""

from kenndaten.schemas.loader import (
    FOLDER,
    code_list,
    input_tables,
    load_yaml,
    release_tables,
    tables_in,
)
from kenndaten.schemas.model import Code, Column, Reference, Rule, Table

__all__ = [
    "FOLDER",
    "Code",
    "Column",
    "Reference",
    "Rule",
    "Table",
    "code_list",
    "input_tables",
    "load_yaml",
    "release_tables",
    "tables_in",
]
