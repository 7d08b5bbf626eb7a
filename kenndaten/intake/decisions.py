"""The steward's decisions on findings. `archive/decisions.json` keeps all, the undone ones too."""

import getpass
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal

from kenndaten.errors import KenndatenError, refuse_newer_format
from kenndaten.files import write_atomically
from kenndaten.findings import Finding
from kenndaten.workspace.folder import Workspace

FORMAT_VERSION = 2
Action = Literal["accept", "exclude", "undo"]
STATE_AFTER = {"accept": "accepted", "exclude": "excluded", "undo": "open"}


@dataclass(frozen=True)
class Decision:
    """Applies only while the files stay the same, because the finding's id hashes their bytes."""

    finding: Finding
    action: Action
    reason: str
    who: str
    when: str

    @classmethod
    def now(cls, finding: Finding, action: Action, reason: str, who: str = "") -> "Decision":
        when = datetime.now(UTC).isoformat(timespec="seconds")
        return cls(finding, action, reason, who.strip() or _login_name(), when)

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"finding": self.finding.as_json()}

    @classmethod
    def from_json(cls, item: dict[str, Any]) -> "Decision":
        finding = Finding.from_json(item["finding"])
        return cls(finding, item["action"], item["reason"], item["who"], item["when"])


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
    if new:
        items = [decision.as_json() for decision in (*read_decisions(workspace), *new)]
        content = {"format_version": FORMAT_VERSION, "decisions": items}
        write_atomically(workspace.decisions, json.dumps(content, indent=1).encode())


def standing(decisions: Iterable[Decision]) -> dict[str, Decision]:
    """The last decision on each finding, by its id, unless that was undone."""
    last = {decision.finding.id: decision for decision in decisions}
    return {id_: decision for id_, decision in last.items() if decision.action != "undo"}


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # a service account may have none
        return "unknown"
