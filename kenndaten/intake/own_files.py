"""Chooses the steward's own files for a run: corrections.yaml, operators.csv and the layouts.

If one of them is lost, or is restored from an older backup, figures would change without a warning.
So its archived copy stays in force, with a doubt, until the steward accepts the change.
"""

from collections.abc import Collection, Mapping
from pathlib import Path

from kenndaten.findings import Finding
from kenndaten.intake.archive import ArchivedFile, hash_file
from kenndaten.intake.decisions import Decision
from kenndaten.intake.evidence import identify
from kenndaten.intake.ledger import Ledger
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.inbox import make_printable


def list_own_files(workspace: Workspace) -> dict[str, Path]:
    paths = [workspace.corrections, workspace.register, *workspace.list_layout_files()]
    names = (make_printable(path.relative_to(workspace.root).as_posix()) for path in paths)
    return {name: path for name, path in zip(names, paths, strict=True) if path.exists()}


def choose_own_files(
    workspace: Workspace, before: Ledger, decisions: Mapping[str, Decision], inbox: Collection[str]
) -> tuple[dict[str, Path], list[Finding]]:
    """Return the files for this run by name, and a doubt for each archived copy among them."""
    files, doubts = list_own_files(workspace), []
    # Layouts matter only to the files in the inbox.
    staying = [e for e in before.entries if before.is_in_inbox(e) and e.file.name in inbox]
    layouts = {layout for entry in staying if not entry.left_out_as for layout in entry.layouts}
    has_new_layout = any(
        name.startswith("layouts/") for name in files.keys() - {each.name for each in layouts}
    )
    for last in filter(None, [before.corrections, before.register, *sorted(layouts)]):
        copy = last.locate_in(workspace.archive)
        is_renamed = last in layouts and has_new_layout
        found = hash_file(last.name, files[last.name]) if last.name in files else None
        is_lost = not (found or is_renamed) and _has_content(copy)
        if is_lost or (found and _is_restored(found, files[last.name], last, workspace)):
            values = {"is_lost": is_lost, "copy": f"archive/{copy.name}"}
            doubt = Finding("own_file_lost", values, file=last.name)
            doubt = identify(doubt, [last.name, last.sha256, found and found.sha256])
            if doubt.id not in decisions or decisions[doubt.id].excludes:
                files[last.name] = copy
                doubts.append(doubt)
    return dict(sorted(files.items())), doubts


def _has_content(path: Path) -> bool:
    """Return whether the file has more than comments. If not, it does not matter if it is lost."""
    lines = path.read_bytes().splitlines() if path.exists() else []
    return any(line.strip() not in (b"", b"[]") and line.strip()[:1] != b"#" for line in lines)


def _is_restored(found: ArchivedFile, path: Path, last: ArchivedFile, workspace: Workspace) -> bool:
    """Return whether the file seems to be restored from a backup.

    It is then an earlier archived version, and was last saved before the last run.
    """
    is_archived = all(each.locate_in(workspace.archive).exists() for each in (found, last))
    return found != last and is_archived and path.stat().st_mtime < workspace.ledger.stat().st_mtime
