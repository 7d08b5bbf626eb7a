"""Whether a stored draft may be published, as far as hashes and the last findings tell."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError, listed
from kenndaten.files import sha256_of
from kenndaten.findings import Finding
from kenndaten.intake.findings_file import open_counts, open_lines, read_findings
from kenndaten.intake.ledger import Ledger
from kenndaten.reading.ignored import has_table_suffix
from kenndaten.releases.versions import DESCRIPTOR
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below
from kenndaten.workspace.settings import read_settings

_REMEDY = "Run `kenndaten draft`, review it, and publish that. Nothing was changed."


@dataclass(frozen=True)
class StoredDraft:
    year: int
    folder: Path
    chosen_year: int | None  # of the run that made it


def draft_details(ledger: Ledger, chosen_year: int | None) -> dict[str, Any]:
    """What a draft's descriptor keeps of its input."""
    in_inbox = list(filter(ledger.is_in_inbox, ledger.entries))
    own = [ledger.corrections, ledger.register, *{f for e in in_inbox for f in e.layouts}]
    return {
        "run": ledger.run,
        "chosen_year": chosen_year,
        "settings": ledger.settings,
        "inbox": [[entry.file.name, entry.file.sha256] for entry in in_inbox],
        "own_files": {Path(file.name).name: file.sha256 for file in own if file},
    }


def publishable_draft(workspace: Workspace, year: int | None) -> StoredDraft:
    """The year's draft, or else the newest. Raises if it is stale or a finding is open."""
    drafts = dict(filter(None, map(_read, workspace.drafts.glob(f"[0-9]*/{DESCRIPTOR}"))))
    if year is None and drafts:
        year = max(drafts, key=lambda each: (drafts[each]["run"], each))
    if year not in drafts:
        wanted = f" for {year}" if year else ""
        option = f" --year {year}" if year else ""
        raise KenndatenError(f"There is no draft{wanted}. Run `kenndaten draft{option}` first.")
    draft = StoredDraft(year, workspace.drafts / str(year), drafts[year]["chosen_year"])
    if changes := _changes(workspace, drafts[year]):
        raise stale(draft, f"the input has changed since it was made:\n{listed(changes)}")
    remedy = "Have the files mended, or decide with `kenndaten accept` or `kenndaten exclude`."
    require_nothing_open(read_findings(workspace), remedy)
    return draft


def require_nothing_open(findings: list[Finding], remedy: str) -> None:
    if counts := open_counts(findings):
        raise KenndatenError(
            f"Nothing was published, with {counts} open:\n{listed(open_lines(findings))}\n{remedy}"
        )


def stale(draft: StoredDraft, cause: str) -> KenndatenError:
    return KenndatenError(f"The draft for {draft.year} is stale: {cause}\n{_REMEDY}")


def _read(descriptor: Path) -> tuple[int, dict[str, Any]] | None:
    try:
        details = json.loads(descriptor.read_bytes())["kenndaten"]
        return details["year"], details["draft"]
    except (ValueError, LookupError, TypeError):
        return None


def _changes(workspace: Workspace, then: dict[str, Any]) -> list[str]:
    """Taking files out of the inbox is no change: those that count stay in the archive."""
    known = {sha256 for _, sha256 in then["inbox"]}
    changes = [
        f"{name} is new in the inbox"
        for name, path in files_below(workspace.inbox).items()
        if has_table_suffix(name) and not (path.is_file() and sha256_of(path) in known)
    ]
    # Layouts matter only to the files in the inbox.
    paths = [workspace.corrections, workspace.register, *workspace.layout_files() * bool(known)]
    own = {path.name: sha256_of(path) for path in paths if path.is_file()}
    differing = {name for name, _ in set(own.items()) ^ set(then["own_files"].items())}
    settings = read_settings(workspace).recorded() | {"review": then["settings"]["review"]}
    differing |= {workspace.settings.name} if settings != then["settings"] else set()
    return changes + [f"{name} has changed" for name in sorted(differing)]
