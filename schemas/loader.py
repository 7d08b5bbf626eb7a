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


def input_tables() -> dict[str, Table]:
    """What operators deliver, each table after those it refers to."""
    return tables_in("tables")


def release_tables() -> dict[str, Table]:
    return tables_in("release")


@cache
def tables_in(subfolder: str) -> dict[str, Table]:
    tables = [_table(path.stem, load_yaml(path)) for path in (FOLDER / subfolder).glob("*.yaml")]
    return {table.name: table for table in sorted(tables, key=lambda t: (t.order, t.name))}


def code_list(name: str) -> dict[str, Code]:
    return code_lists()[name]


@cache
def code_lists() -> dict[str, dict[str, Code]]:
    return {
        name: {code: Code(code, **(details or {})) for code, details in codes.items()}
        for path in sorted((FOLDER / "codes").glob("*.yaml"))
        for name, codes in load_yaml(path).items()
    }


@cache
def _common_columns() -> dict[str, dict[str, Any]]:
    return load_yaml(FOLDER / "columns.yaml")


def _table(name: str, content: dict[str, Any]) -> Table:
    parsed: dict[str, Any] = {
        "columns": {name: _column(name, details) for name, details in content["columns"].items()},
        "rules": [Rule(**rule) for rule in content.get("rules", ())],
        "references": [Reference(**reference) for reference in content.get("references", ())],
    }
    return Table(name, **(content | parsed))


def _column(name: str, details: dict[str, Any] | None) -> Column:
    """A column without a `type` is one of columns.yaml with changes: its namesake, or `like`."""
    details = dict(details or {})
    if "type" not in details:
        details = _common_columns()[details.pop("like", name)] | details
    lists = details.get("codes", [])
    codes: dict[str, Code] = {}
    for list_name in [lists] if isinstance(lists, str) else lists:
        codes |= code_list(list_name)
    details["codes"] = codes
    return Column(name, **details)
