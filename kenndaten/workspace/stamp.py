"""Finds out from hashes alone whether the input has changed, without reading a table.

A refresh with nothing new ends here before Prefect starts. `publish` uses the hashes to refuse a
draft that is out of date.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

import kenndaten
from kenndaten import schemas
from kenndaten.files import compute_sha256, write_atomically
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import list_files_below, make_printable

_CODE_SUFFIXES = (".py", ".yaml", ".sql")


@dataclass(frozen=True)
class Snapshot:
    """The hashes of the files that a run reads, by name."""

    inbox: Mapping[str, str] = field(default_factory=dict)
    own_files: Mapping[str, str] = field(default_factory=dict)


class Answer(NamedTuple):
    """The result of a refresh, which is stored and repeated while nothing changes."""

    version: str = ""  # the year's newest valid release
    refusal: str = ""  # The error message, if findings stopped the refresh.


def take_snapshot(workspace: Workspace) -> Snapshot:
    return Snapshot(_hash_files(list_files_below(workspace.inbox)), hash_own_files(workspace))


def hash_own_files(workspace: Workspace) -> dict[str, str]:
    paths = [workspace.corrections, workspace.register, *workspace.list_layout_files()]
    return _hash_files({make_printable(path.name): path for path in paths if path.exists()})


@cache
def hash_code() -> str:
    """Return a hash of the code, which can change while the version number stays the same."""
    library = Path(kenndaten.__file__).parent
    beside = schemas.FOLDER.resolve().parent  # the checkout, in an editable install
    folders = [
        library,
        *(beside / name for name in ("schemas", "expectations", "warehouse", "tasks", "flows")),
    ]
    files = {
        path.resolve()
        for folder in folders
        for path in folder.rglob("*")
        if path.suffix in _CODE_SUFFIXES
    }
    return _hash_content(sorted(map(compute_sha256, files)))


def hash_input(workspace: Workspace, year: int | None, replace: bool = False) -> str:
    """Return a hash of everything that a refresh's result depends on.

    Call it before the run starts.
    """
    further = _hash_files({"settings": workspace.settings, "decisions": workspace.decisions})
    today = date.today().year
    return _hash_content(
        [vars(take_snapshot(workspace)), further, year, replace, today, hash_code()]
    )


def remember(workspace: Workspace, stamp: str, answer: Answer) -> None:
    content = {"input": stamp, "output": _hash_output(workspace), "answer": answer}
    write_atomically(_locate_stamp(workspace), json.dumps(content).encode())


def recall_answer(workspace: Workspace, stamp: str) -> Answer | None:
    """Return the result of the last refresh, or None if its input or output has changed since."""
    try:
        last = json.loads(_locate_stamp(workspace).read_bytes())
        if last["input"] == stamp and last["output"] == _hash_output(workspace):
            return Answer(*last["answer"])
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def _hash_files(files: Mapping[str, Path]) -> dict[str, str]:
    return {name: compute_sha256(path) if path.is_file() else "" for name, path in files.items()}


def _hash_output(workspace: Workspace) -> str:
    paths = [workspace.warehouse, workspace.archive, *sorted(workspace.archive.glob("*.json"))]
    paths += sorted([*workspace.releases.rglob("*"), *workspace.drafts.rglob("*")])
    paths += sorted([*workspace.private.glob("*"), *workspace.private.glob("*/record.json")])
    there = [(make_printable(path.name), path.stat()) for path in paths if path.exists()]
    return _hash_content(
        [str(workspace.root), *((name, s.st_size, s.st_mtime_ns) for name, s in there)]
    )


def _locate_stamp(workspace: Workspace) -> Path:
    return workspace.state / "last-refresh.json"


def _hash_content(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
