"""Tells, without reading a table or starting Prefect, that a refresh would change nothing."""

import hashlib
import json
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

import kenndaten
from kenndaten import schemas
from kenndaten.files import sha256_of, write_atomically
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below

_CODE_SUFFIXES = (".py", ".yaml", ".sql")


class Answer(NamedTuple):
    """How a refresh has ended."""

    version: str = ""  # the release that stands
    refusal: str = ""  # what it said, if findings stopped it


@cache
def code_sha256() -> str:
    """A hash of the code, which can change while the version number stays the same."""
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
    """A hash of all that a refresh's result depends on. Take it before the run starts."""
    own = [workspace.settings, workspace.corrections, workspace.register, workspace.decisions]
    own += workspace.layout_files()
    files = [*files_below(workspace.inbox).items(), *((path.name, path) for path in own)]
    hashes = [(name, sha256_of(path) if path.is_file() else None) for name, path in files]
    return _digest([hashes, year, replace, date.today().year, code_sha256()])


def remember(workspace: Workspace, stamp: str, answer: Answer) -> None:
    content = {"input": stamp, "output": _output_stamp(workspace), "answer": answer}
    write_atomically(_path(workspace), json.dumps(content).encode())


def last_answer(workspace: Workspace, stamp: str) -> Answer | None:
    """How the last refresh ended, if neither its input nor the files it wrote have changed."""
    try:
        last = json.loads(_path(workspace).read_bytes())
        if last["input"] == stamp and last["output"] == _output_stamp(workspace):
            return Answer(*last["answer"])
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def _output_stamp(workspace: Workspace) -> str:
    paths = [workspace.ledger, workspace.warehouse, workspace.archive]
    paths += [workspace.rejected, workspace.findings, workspace.feedback]
    paths += sorted([*workspace.releases.rglob("*"), *workspace.drafts.rglob("*")])
    there = [(path.name, path.stat()) for path in paths if path.exists()]
    return _digest([str(workspace.root), *((name, s.st_size, s.st_mtime_ns) for name, s in there)])


def _path(workspace: Workspace) -> Path:
    return workspace.state / "last-refresh.json"


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
