"""Writes a release's tables, and the descriptor with their hashes (Data Package, version 2)."""

import json
import re
import shutil
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import parquet

from kenndaten.files import compute_sha256
from kenndaten.releases.tables import parse_release_csv
from kenndaten.releases.versions import DESCRIPTOR, FORMAT_VERSION
from kenndaten.schemas import Column, Table, load_release_tables
from kenndaten.version import VERSION

_PROFILE = "https://datapackage.org/profiles/2.0/{}.json"
_DIALECT = {"delimiter": ",", "lineTerminator": "\n", "doubleQuote": True}
_PARQUET = "apache-parquet"
_MEDIA_TYPES = {
    "csv": "text/csv",
    "parquet": "application/vnd.apache.parquet",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def write_package(
    folder: Path,
    csv_by_table: Mapping[str, bytes],
    *,
    version: str,
    title: str,
    details: Mapping[str, Any],
    properties: Mapping[str, Any] | None = None,
    schemas: Mapping[str, Table] | None = None,
) -> None:
    """Write each table as CSV and Parquet, and the descriptor.

    `details` go under the descriptor's key `kenndaten`; `properties` are the standard's own,
    such as `description` and `sources`. `schemas` default to those of a refresh.
    """
    resources = []
    for name, content in csv_by_table.items():
        table = (schemas or load_release_tables())[name]
        types = {column.name: column.type for column in table.columns.values()}
        (folder / f"{name}.csv").write_bytes(content)
        rows = parse_release_csv(content, types)
        with (folder / f"{name}.parquet").open("wb") as file:  # pyarrow would read a path as a URI.
            parquet.write_table(rows, file)
        resources += [
            _describe_file(folder / f"{name}.csv", name) | _describe_table(table, rows),
            _describe_file(folder / f"{name}.parquet", f"{name}-parquet"),
        ]
    descriptor = {
        "$schema": _PROFILE.format("datapackage"),
        "name": f"kenndaten-{version}",
        "title": title,
        "version": version,
        **(properties or {}),
        "kenndaten": {"format_version": FORMAT_VERSION, "code_version": VERSION, **details},
        "resources": resources,
    }
    _write_descriptor(folder, descriptor)


def describe_terms(publisher: str | None, licence: str | None) -> dict[str, Any]:
    """Return the standard's properties for the settings `publisher` and `licence`."""
    properties: dict[str, Any] = {}
    if publisher:
        properties["contributors"] = [{"title": publisher, "roles": ["publisher"]}]
    if licence:
        # The standard wants an identifier or an address. Terms in free text get a placeholder.
        if re.fullmatch(r"https?://\S+", licence):
            reference = {"path": licence}
        else:
            reference = {
                "name": licence if re.fullmatch(r"[-\w.]+", licence, re.ASCII) else "other"
            }
        properties["licenses"] = [reference | {"title": licence}]
    return properties


def read_terms(descriptor: Mapping[str, Any]) -> tuple[str, str]:
    """Return the publisher and the licence. Each is blank if the release does not give it."""
    publisher, licence = (
        "; ".join(entry.get("title", "") for entry in descriptor.get(name, ()))
        for name in ("contributors", "licenses")
    )
    return publisher, licence


def add_documents(folder: Path, names: list[str]) -> None:
    """List files that were made from the tables, such as the report, with their hashes."""
    descriptor = json.loads((folder / DESCRIPTOR).read_bytes())
    descriptor["resources"] += [
        _describe_file(folder / name, name.replace(".", "-")) for name in names
    ]
    _write_descriptor(folder, descriptor)


def copy_tables(folder: Path, source: Path, names: Collection[str], credit: str) -> None:
    """Add tables of the checked release in `source` as they are, each with `credit` as source."""
    descriptor = json.loads((folder / DESCRIPTOR).read_bytes())
    for resource in json.loads((source / DESCRIPTOR).read_bytes())["resources"]:
        path = source / Path(resource["path"]).name
        if resource["name"].removesuffix("-parquet") in names and path.is_file():
            shutil.copyfile(path, folder / path.name)
            renamed = {"format": _PARQUET} if path.suffix == ".parquet" else {}
            descriptor["resources"].append(resource | renamed | {"sources": [{"title": credit}]})
    _write_descriptor(folder, descriptor)


def _write_descriptor(folder: Path, descriptor: Mapping[str, Any]) -> None:
    text = json.dumps(descriptor, indent=2, ensure_ascii=False) + "\n"
    (folder / DESCRIPTOR).write_bytes(text.encode())


def _describe_file(path: Path, name: str) -> dict[str, Any]:
    extension = path.suffix.removeprefix(".")
    resource: dict[str, Any] = {
        "$schema": _PROFILE.format("dataresource"),
        "name": name,
        "path": path.name,
        "format": extension,
        "mediatype": _MEDIA_TYPES[extension],
        "bytes": path.stat().st_size,
        "hash": f"sha256:{compute_sha256(path)}",
    }
    # The validator `frictionless` opens both formats as tables. For Parquet it guesses the types
    # from the first rows, and refuses a later blank or fraction. With the format's full name it
    # checks the file's hash instead. It must also be told that the workbook is not a plain table.
    if extension == "parquet":
        resource["format"] = _PARQUET
    if extension == "xlsx":
        # Version 1 of the standard, which many tools still check, wants a delimiter in any dialect.
        resource["dialect"] = _DIALECT | {"header": False, "skipBlankRows": True}
        # The validator checks one sheet, which must be all text. That is the sheet on the release's
        # origin, which follows the planning sheet.
        planning = path.with_name("planning.csv")
        if planning.is_file() and planning.read_bytes().count(b"\n") > 1:
            resource["dialect"]["excel"] = {"sheet": 2}
    return resource


def _describe_table(table: Table, rows: pa.Table) -> dict[str, Any]:
    schema: dict[str, Any] = {
        "$schema": _PROFILE.format("tableschema"),
        "fields": [_describe_column(column) for column in table.columns.values()],
    }
    # The standard allows blanks in a unique key, but none in a primary key.
    if any(rows[name].null_count for name in table.key):
        schema["uniqueKeys"] = [list(table.key)]
    elif table.key:
        schema["primaryKey"] = list(table.key)
    return {
        "type": "table",
        "description": table.description,
        "encoding": "utf-8",
        "dialect": {"$schema": _PROFILE.format("tabledialect"), **_DIALECT},
        "schema": schema,
    }


def _describe_column(column: Column) -> dict[str, Any]:
    field: dict[str, Any] = {
        "name": column.name,
        "type": "string" if column.is_text else column.type,
        "description": column.description,
    }
    if column.unit:
        field["unit"] = column.unit
    if column.codes and not (column.open_codes or column.joined_by):
        field["constraints"] = {"enum": list(column.codes)}
    return field
