"""Reads a user's pandapower file as data, and adds columns to it.

Unpickling runs code. pandapower's JSON, Excel and SQL loaders import whichever module a file
names, and the JSON loader also opens paths that it names. So only JSON is taken, and pandapower
sees its plain tables alone: no controllers, characteristics or other objects.
"""

import json
import logging
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.exports.extras import import_extra

Document = dict[str, Any]  # a file's JSON, with nothing constructed from it
_SAVE_AS_JSON = 'Save the network with pandapower.to_json(net, "network.json").'
_PICKLE_SUFFIXES = (".p", ".pkl", ".pickle")
_PICKLE_START = b"\x80"
_FRAME_MODULES = ("pandas", "pandas.core.frame")
_NEEDED_COLUMNS = {
    "bus": ("vn_kv",),
    "line": ("from_bus", "to_bus", "length_km"),
    "trafo": ("hv_bus", "lv_bus"),
    "trafo3w": ("hv_bus", "mv_bus", "lv_bus"),
}


def load_network(path: Path) -> Any:
    """Load the file's tables and standard types as a pandapowerNet of the installed version."""
    return network_of(read_document(path), path)


def read_document(path: Path) -> Document:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise KenndatenError(f"{path} cannot be read: {error.strerror}.") from None
    if path.suffix.lower() in _PICKLE_SUFFIXES or content.startswith(_PICKLE_START):
        raise KenndatenError(
            f"{path} is a pickle, and opening one can run any code. {_SAVE_AS_JSON}"
        )
    try:
        document = json.loads(content)
        if isinstance(document.get("_object"), str):  # as pandapower 2.0 wrote it
            document["_object"] = json.loads(document["_object"])
        is_network = _is_frame(_entries(document)["bus"])
    except (ValueError, AttributeError, KeyError, TypeError, RecursionError):
        is_network = False
    if not is_network:
        raise KenndatenError(f"{path} is not a pandapower network in JSON. {_SAVE_AS_JSON}")
    return document


def network_of(document: Document, path: Path) -> Any:
    with _quiet():
        pandapower = import_extra("pandapower", "pandapower")
        try:
            entries = {name: _data_only(entry) for name, entry in _entries(document).items()}
            net = pandapower.from_json_string(
                json.dumps(
                    {
                        "_module": "pandapower.auxiliary",
                        "_class": "pandapowerNet",
                        "_object": {k: v for k, v in entries.items() if v is not None},
                    }
                ),
                convert=True,
            )
        except Exception as error:  # pandapower has no error type of its own for a bad file
            reason = f"{type(error).__name__}: {error}"[:300].rstrip(".")
            raise KenndatenError(
                f"pandapower cannot read {path} ({reason}). {_SAVE_AS_JSON}"
            ) from None
    for name, columns in _NEEDED_COLUMNS.items():
        table = net.get(name)
        if not isinstance(table, pd.DataFrame) or not set(columns) <= set(table.columns):
            raise KenndatenError(
                f"{path}: the table '{name}' needs the columns {', '.join(columns)}. Add them."
            )
        if not table.index.is_unique:
            twice = table.index[table.index.duplicated()][0]
            raise KenndatenError(f"{path}: '{name}' has the index {twice} twice. Renumber one.")
    return net


def with_columns(document: Document, columns: Mapping[str, pd.DataFrame]) -> bytes:
    """Return the file with these columns added to its tables or replaced.

    Everything else is unchanged.
    """
    entries = dict(_entries(document))
    for name, new in columns.items():
        table = json.loads(entries[name]["_object"])
        kept = [i for i, column in enumerate(table["columns"]) if column not in new.columns]
        cells = new.astype(object).where(new.notna(), None).loc[table["index"]].to_numpy().tolist()
        table["columns"] = [table["columns"][i] for i in kept] + list(new.columns)
        table["data"] = [
            [row[i] for i in kept] + added for row, added in zip(table["data"], cells, strict=True)
        ]
        dtypes = {c: "float64" if new[c].dtype.kind == "f" else "object" for c in new.columns}
        entries[name] = entries[name] | {
            "_object": json.dumps(table, separators=(",", ":")),
            "dtype": entries[name].get("dtype", {}) | dtypes,
        }
    whole = document | {"_object": entries} if "_object" in document else entries
    return json.dumps(whole, indent=2).encode("ascii")


def _entries(document: Document) -> dict[str, Any]:
    return document.get("_object", document)


def _is_frame(value: Any) -> bool:
    return value.get("_module") in _FRAME_MODULES and value.get("_class") == "DataFrame"


def _data_only(value: Any) -> Any:
    """Return `value` with None in place of each object that is not a table or a number."""
    if isinstance(value, list):
        return [_data_only(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "_module" not in value:
        return {key: _data_only(item) for key, item in value.items()}
    if _is_frame(value):
        table = json.loads(value["_object"])  # fails on a path
        if "object" in table.get("columns", ()):  # controllers and their like
            return None
        details = {key: _data_only(item) for key, item in value.items()}
        return details | {"_object": json.dumps(_data_only(table))}
    if value["_module"] in ("numpy", "builtins"):
        return _data_only(value.get("_object"))
    return None


@contextmanager
def _quiet() -> Iterator[None]:
    """Suppress pandapower's warnings about numba and its deprecations, which our users
    do not need.
    """
    logger = logging.getLogger("pandapower")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)
