"""Stores the steward's decisions in `archive/decisions.json`, including those that were undone."""

import getpass
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal

from kenndaten.errors import KenndatenError, refuse_newer_format
from kenndaten.files import write_atomically
from kenndaten.findings import Finding
from kenndaten.workspace.folder import Workspace

FORMAT_VERSION = 3
Action = Literal["accept", "exclude", "undo"]
STATE_AFTER = {"accept": "accepted", "exclude": "excluded", "undo": "open"}


@dataclass(frozen=True)
class Decision:
    """A decision applies to every finding with its id. `evidence.py` says when an id changes."""

    finding: Finding
    action: Action
    reason: str
    who: str
    when: str

    @classmethod
    def take_now(cls, finding: Finding, action: Action, reason: str, who: str = "") -> "Decision":
        when = datetime.now(UTC).isoformat(timespec="seconds")
        return cls(
            finding, action, _repair(reason), _repair(who.strip() or _get_login_name()), when
        )

    @property
    def excludes(self) -> bool:
        return self.action == "exclude"

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"finding": self.finding.as_json()}

    @classmethod
    def from_json(cls, item: dict[str, Any]) -> "Decision":
        reason, who = _repair(item["reason"]), _repair(item["who"])
        return cls(Finding.from_json(item["finding"]), item["action"], reason, who, item["when"])


def read_decisions(workspace: Workspace) -> list[Decision]:
    path = workspace.decisions
    if not path.exists():
        return []
    try:
        content = json.loads(path.read_bytes())
        refuse_newer_format(path, content["format_version"], FORMAT_VERSION)
        return list(map(Decision.from_json, content["decisions"]))
    except (ValueError, LookupError, TypeError) as error:
        raise KenndatenError(f"{path} is damaged ({error}). Restore it from a backup.") from None


def add_decisions(workspace: Workspace, new: Sequence[Decision]) -> None:
    """Append the decisions. Skip a decision if it repeats the last one on the same finding."""
    stored = read_decisions(workspace)
    last = {each.finding.id: (each.action, each.reason, each.who) for each in stored}
    if new := [d for d in new if last.get(d.finding.id) != (d.action, d.reason, d.who)]:
        items = [decision.as_json() for decision in (*stored, *new)]
        content = {"format_version": FORMAT_VERSION, "decisions": items}
        write_atomically(workspace.decisions, json.dumps(content, indent=1).encode())


def find_decisions_in_force(decisions: Iterable[Decision]) -> dict[str, Decision]:
    """Return the last decision for each finding's id.

    Leave out the ids whose decision was undone.
    """
    last = {decision.finding.id: decision for decision in decisions}
    return {id_: decision for id_, decision in last.items() if decision.action != "undo"}


def _repair(text: str) -> str:
    """Replace the bytes in `text` that are not UTF-8, so that it can be stored.

    Decode them as Windows-1252, which is the most likely encoding of such a terminal.
    """

    def decode(match: re.Match[str]) -> str:
        return match[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")

    return re.sub("[\udc80-\udcff]+", decode, text).encode(errors="replace").decode()


def _get_login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # A service account may have none.
        return "unknown"
