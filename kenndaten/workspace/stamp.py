"""Tells from hashes alone whether the input has changed, without reading a table.

A refresh with nothing new ends here before Prefect starts, and `publish` refuses a stale draft.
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
from kenndaten.files import sha256_of, write_atomically
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below, printable

_CODE_SUFFIXES = (".py", ".yaml", ".sql")


@dataclass(frozen=True)
class Snapshot:
    """The hashes of the files that a run takes in, by name."""

    inbox: Mapping[str, str] = field(default_factory=dict)
    own_files: Mapping[str, str] = field(default_factory=dict)


class Answer(NamedTuple):
    """How a refresh has ended."""

    version: str = ""  # the year's newest valid release
    refusal: str = ""  # what it said, if findings stopped it


def take_snapshot(workspace: Workspace) -> Snapshot:
    return Snapshot(_hash_files(files_below(workspace.inbox)), hash_own_files(workspace))


def hash_own_files(workspace: Workspace) -> dict[str, str]:
    paths = [workspace.corrections, workspace.register, *workspace.layout_files()]
    return _hash_files({printable(path.name): path for path in paths if path.exists()})


@cache
def code_sha256() -> str:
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
    return _digest(sorted(map(sha256_of, files)))


def input_stamp(workspace: Workspace, year: int | None, replace: bool = False) -> str:
    """Return a hash of all that a refresh's result depends on. Take it before the run starts."""
    further = _hash_files({"settings": workspace.settings, "decisions": workspace.decisions})
    today = date.today().year
    return _digest([vars(take_snapshot(workspace)), further, year, replace, today, code_sha256()])


def remember(workspace: Workspace, stamp: str, answer: Answer) -> None:
    content = {"input": stamp, "output": _output_stamp(workspace), "answer": answer}
    write_atomically(_path(workspace), json.dumps(content).encode())


def last_answer(workspace: Workspace, stamp: str) -> Answer | None:
    """Return how the last refresh ended, if neither its input nor what it wrote has changed."""
    try:
        last = json.loads(_path(workspace).read_bytes())
        if last["input"] == stamp and last["output"] == _output_stamp(workspace):
            return Answer(*last["answer"])
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def _hash_files(files: Mapping[str, Path]) -> dict[str, str]:
    return {name: sha256_of(path) if path.is_file() else "" for name, path in files.items()}


def _output_stamp(workspace: Workspace) -> str:
    paths = [workspace.warehouse, workspace.archive, *sorted(workspace.archive.glob("*.json"))]
    paths += sorted([*workspace.releases.rglob("*"), *workspace.drafts.rglob("*")])
    paths += sorted([*workspace.private.glob("*"), *workspace.private.glob("*/record.json")])
    there = [(printable(path.name), path.stat()) for path in paths if path.exists()]
    return _digest([str(workspace.root), *((name, s.st_size, s.st_mtime_ns) for name, s in there)])


def _path(workspace: Workspace) -> Path:
    return workspace.state / "last-refresh.json"


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
