"""The files that one run works on: the inbox's, and the archived ones that still count."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from kenndaten.reading.ignored import has_table_suffix
from kenndaten.workspace.archive import ArchivedFile, identify, require_whole, store
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import files_below, printable
from kenndaten.workspace.ledger import Delivery, Ledger
from kenndaten.workspace.settings import Settings
from kenndaten.yaml_input import validated


@dataclass(frozen=True)
class Consignment:
    settings: Settings
    before: Ledger
    fresh: Sequence[Delivery]  # in the inbox now
    held: Sequence[Delivery]  # only in the archive
    corrections: ArchivedFile | None
    paths: Mapping[ArchivedFile, Path]  # where to read each of the above, and the layouts
    skipped: Sequence[str] = field(default_factory=list)  # files of other types

    @property
    def deliveries(self) -> list[Delivery]:
        return [*self.fresh, *self.held]


def from_inbox(workspace: Workspace, settings: Settings, before: Ledger) -> Consignment:
    """Archive the inbox. From here on only the copies are read, which nobody edits meanwhile."""
    return _consign(workspace, settings, before, files_below(workspace.inbox), is_kept=True)


def on_trial(
    workspace: Workspace | None, settings: Settings, before: Ledger, files: Mapping[str, Path]
) -> Consignment:
    """What a run would work on if `files` were the inbox. Nothing is stored."""
    return _consign(workspace, settings, before, files, is_kept=False)


def from_ledger(ledger: Ledger, archive: Path) -> Consignment:
    """What an earlier run worked on, from the archive alone."""
    require_whole(ledger.archived_files(), archive)
    return Consignment(
        settings=validated(ledger.settings, Settings, "The recorded settings"),
        before=ledger,
        fresh=[],
        held=ledger.deliveries,
        corrections=ledger.corrections,
        paths={file: file.path_in(archive) for file in ledger.archived_files()},
    )


def _consign(
    workspace: Workspace | None,
    settings: Settings,
    before: Ledger,
    inbox: Mapping[str, Path],
    is_kept: bool,
) -> Consignment:
    paths: dict[ArchivedFile, Path] = {}

    def take(files: Mapping[str, Path]) -> tuple[ArchivedFile, ...]:
        if workspace and is_kept:
            taken = {f: f.path_in(workspace.archive) for f in store(files, workspace.archive)}
        else:
            taken = {identify(name, path): path for name, path in files.items()}
        paths.update(taken)
        return tuple(taken)

    tables = take({name: path for name, path in inbox.items() if has_table_suffix(name)})
    layouts: tuple[ArchivedFile, ...] = ()
    corrections = None
    if workspace:
        layouts = take({printable(f"layouts/{p.name}"): p for p in workspace.layout_files()})
        if workspace.corrections.exists():
            (corrections,) = take({workspace.corrections.name: workspace.corrections})
    held = [delivery for delivery in before.deliveries if delivery.file not in paths]
    if workspace:
        archived = [file for delivery in held for file in (delivery.file, *delivery.layouts)]
        require_whole(archived, workspace.archive)
        paths.update({file: file.path_in(workspace.archive) for file in archived})
    received = {delivery.file.sha256: delivery.received for delivery in before.deliveries}
    now = datetime.now(UTC).isoformat(timespec="seconds")
    run = max((delivery.last_run for delivery in before.deliveries), default=0) + 1
    fresh = [Delivery(file, layouts, received.get(file.sha256, now), run) for file in tables]
    skipped = [name for name in inbox if not has_table_suffix(name)]
    return Consignment(settings, before, fresh, held, corrections, paths, skipped)
