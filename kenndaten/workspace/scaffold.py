"""Creates a new workspace, with commented settings and templates for operators to fill in."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError
from kenndaten.schemas import load_input_tables, load_tables
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.protocol_template import TEMPLATE_NAME, build_template
from kenndaten.workspace.settings import DEFAULT_RECLASSIFICATION, Settings

DEFAULT_DEPLOYMENTS = Path(__file__).parent / "prefect.yaml"
_CORRECTIONS = """\
# Edits to delivered data, each with its reason. The delivered files stay as they are.
# It is an error if a correction no longer finds the row or the value that it expects.
#
# - action: set
#   table: disturbances
#   record: {operator: Nord, year: 2024, disturbance_id: 17}
#   column: outage_h
#   expect: 600
#   value: 10
#   reason: Given in minutes, as the operator confirmed.
#
# - action: drop
#   table: interruptions
#   record: {operator: Nord, start: "2024-05-06 17:30", minutes: 10}
#   reason: A test entry.
#
# - action: withdraw
#   sha256: 3f9a61c2    # the start of the file's hash, from `kenndaten status --files`
#   reason: The operator withdrew the delivery.
"""


def create_workspace(folder: Path, settings: Mapping[str, Any] | None = None) -> Workspace:
    """Create a workspace in `folder`. Files that are already there are kept."""
    workspace = Workspace(folder.absolute())
    if workspace.settings.exists():
        raise KenndatenError(f"{folder} is a workspace already. Choose another folder.")
    if folder.is_file():
        raise KenndatenError(f"{folder} is a file. Name a folder.")
    templates = workspace.root / "templates"
    for subfolder in (workspace.inbox, workspace.layouts, templates):
        subfolder.mkdir(parents=True, exist_ok=True)
    for table in load_input_tables().values():
        headers = [name for name, column in table.columns.items() if not column.derived]
        # German Excel opens a file correctly on a double click if it has a byte-order mark and
        # semicolons.
        _write_new(templates / f"{table.name}.csv", "\ufeff" + ";".join(headers) + "\r\n")
    register = ";".join(load_tables("register")["operators"].columns)
    _write_new(templates / workspace.register.name, f"\ufeff{register}\r\n")
    _write_new(templates / TEMPLATE_NAME, build_template())
    _write_new(workspace.corrections, _CORRECTIONS)
    _write_new(workspace.deployments, DEFAULT_DEPLOYMENTS.read_text(encoding="utf-8"))
    _write_new(workspace.settings, _format_settings(settings or {}))
    return workspace


def _format_settings(chosen: Mapping[str, Any]) -> str:
    values: dict[str, Any] = Settings(**chosen).dump_for_ledger() | {"notify": []}
    rules = DEFAULT_RECLASSIFICATION.read_text(encoding="utf-8").splitlines()
    sections = []
    for name, field in Settings.model_fields.items():
        value = values[name]
        if name == "reclassification":
            line = "\n".join([f"{name}:", *(f"  {rule}" for rule in rules if rule.startswith("-"))])
        else:
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            line = f"{name}: {text}"
        # Defaults are written as comments, so that a key that the user adds does not appear twice.
        if name != "format_version" and name not in chosen:
            line = "\n".join(f"# {part}" for part in line.splitlines())
        sections.append(f"## {field.description}\n{line}\n")
    head = "## Settings of this workspace. To change a default, remove the # before it.\n"
    return "\n".join([head, *sections])


def _write_new(path: Path, content: str | bytes) -> None:
    if not path.exists():
        path.write_bytes(content.encode() if isinstance(content, str) else content)
