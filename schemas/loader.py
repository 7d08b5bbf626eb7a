"""Loads the YAML files of this folder."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from kenndaten.schemas.model import Code, Column, Reference, Rule, Table

FOLDER = Path(__file__).parent
_SafeLoader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def load_yaml(path: Path) -> Any:
    return parse_yaml(path.read_text(encoding="utf-8"))


def parse_yaml(text: str) -> Any:
    return yaml.load(text, Loader=_SafeLoader)


def load_input_tables() -> dict[str, Table]:
    """Return the tables that operators deliver, each after those that it refers to."""
    return load_tables("tables")


def load_release_tables() -> dict[str, Table]:
    return load_tables("release")


@cache
def load_tables(subfolder: str) -> dict[str, Table]:
    tables = [
        _parse_table(path.stem, load_yaml(path)) for path in (FOLDER / subfolder).glob("*.yaml")
    ]
    return {table.name: table for table in sorted(tables, key=lambda t: (t.order, t.name))}


def load_code_list(name: str) -> dict[str, Code]:
    return load_code_lists()[name]


@cache
def load_code_lists() -> dict[str, dict[str, Code]]:
    return {
        name: {code: Code(code, **(details or {})) for code, details in codes.items()}
        for path in sorted((FOLDER / "codes").glob("*.yaml"))
        for name, codes in load_yaml(path).items()
    }


@cache
def _load_common_columns() -> dict[str, dict[str, Any]]:
    return load_yaml(FOLDER / "columns.yaml")


def _parse_table(name: str, content: dict[str, Any]) -> Table:
    parsed: dict[str, Any] = {
        "columns": {
            name: _parse_column(name, details) for name, details in content["columns"].items()
        },
        "rules": [Rule(**rule) for rule in content.get("rules", ())],
        "references": [Reference(**reference) for reference in content.get("references", ())],
    }
    return Table(name, **(content | parsed))


def _parse_column(name: str, details: dict[str, Any] | None) -> Column:
    """Parse a column.

    Without a `type`, it extends the one of its name, or `like`, in columns.yaml.
    """
    details = dict(details or {})
    if "type" not in details:
        details = _load_common_columns()[details.pop("like", name)] | details
    lists = details.get("codes", [])
    codes: dict[str, Code] = {}
    for list_name in [lists] if isinstance(lists, str) else lists:
        codes |= load_code_list(list_name)
    details["codes"] = codes
    return Column(name, **details)
