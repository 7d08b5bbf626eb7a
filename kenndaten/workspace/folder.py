"""The paths in a workspace. This module imports little, so that the quick commands start fast."""

import os
from dataclasses import dataclass
from pathlib import Path

from kenndaten.errors import KenndatenError

SETTINGS_NAME = "kenndaten.yaml"


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def locate(cls, folder: str | Path | None) -> "Workspace":
        """Return the workspace in `folder`, or else in KENNDATEN_WORKSPACE, or else in the current
        folder.
        """
        return cls(Path(folder or os.environ.get("KENNDATEN_WORKSPACE") or ".").absolute())

    @classmethod
    def open(cls, folder: str | Path | None) -> "Workspace":
        workspace = cls.locate(folder)
        if not workspace.settings.is_file():
            raise KenndatenError(
                f"{workspace.root} is not a workspace: it has no {SETTINGS_NAME}. Name one with "
                "--workspace DIR, or make one with `kenndaten init DIR`."
            )
        return workspace

    @classmethod
    def open_if_any(cls, folder: str | Path | None) -> "Workspace | None":
        """Open the named workspace, or else that in the current folder, or else return None."""
        is_named = folder or os.environ.get("KENNDATEN_WORKSPACE")
        return cls.open(folder) if is_named or cls.locate(None).settings.is_file() else None

    @property
    def settings(self) -> Path:
        return self.root / SETTINGS_NAME

    @property
    def corrections(self) -> Path:
        return self.root / "corrections.yaml"

    @property
    def register(self) -> Path:
        return self.root / "operators.csv"

    @property
    def deployments(self) -> Path:
        return self.root / "prefect.yaml"

    @property
    def inbox(self) -> Path:
        return self.root / "inbox"

    @property
    def layouts(self) -> Path:
        return self.root / "layouts"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    @property
    def ledger(self) -> Path:
        return self.archive / "ledger.json"

    @property
    def loaded_ledger(self) -> Path:
        """The ledger that the warehouse was loaded from. A stopped run writes only `ledger`."""
        return self.archive / "ledger-of-warehouse.json"

    @property
    def ledger_copy(self) -> Path:
        """A copy of `ledger` outside the archive. It shows when an older archive was restored."""
        return self.private / "ledger-copy.json"

    @property
    def decisions(self) -> Path:
        return self.archive / "decisions.json"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def releases(self) -> Path:
        return self.root / "releases"

    @property
    def private(self) -> Path:
        return self.root / "private"

    @property
    def rejected(self) -> Path:
        return self.private / "rejected.csv"

    @property
    def findings(self) -> Path:
        return self.private / "findings.csv"

    @property
    def findings_json(self) -> Path:
        return self.private / "findings.json"

    @property
    def feedback(self) -> Path:
        return self.private / "feedback"

    @property
    def drafts(self) -> Path:
        return self.private / "drafts"

    @property
    def validation(self) -> Path:
        return self.private / "validation.csv"

    @property
    def summary(self) -> Path:
        return self.private / "summary.txt"

    @property
    def state(self) -> Path:
        """The folder for locks, Prefect's history and other files whose loss does no harm to the
        data.
        """
        return self.root / ".kenndaten"

    @property
    def staging(self) -> Path:
        """The next warehouse, while a run fills and audits it."""
        return self.state / "staging" / "warehouse.duckdb"

    def record(self, version: str) -> Path:
        return self.private / version / "record.json"

    def locate_holdings(self, version: str) -> Path:
        return self.private / version / "holdings.zip"

    def list_kept_places(self) -> list[Path]:
        """Return the files and folders that contain input, history or releases."""
        files = [self.settings, self.corrections, self.register, self.deployments, self.warehouse]
        files += [self.findings, self.findings_json, self.ledger_copy]
        return [*files, self.inbox, self.layouts, self.archive, self.releases]

    def list_layout_files(self) -> list[Path]:
        files = self.layouts.glob("[!.]*")
        return sorted(path for path in files if path.suffix.lower() in (".yaml", ".yml"))
