"""The commands that go through a refresh's steps without publishing."""

from pathlib import Path
from typing import Annotated

import typer

from kenndaten.cli.options import ReplaceOption, WorkspaceOption
from kenndaten.cli.output import progress_shown, say
from kenndaten.cli.running import importing
from kenndaten.errors import KenndatenError, counted, listed
from kenndaten.workspace.folder import Workspace


def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Files or folders.")],
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Show what would be read and rejected, storing nothing.

    With a workspace, the files are judged as if they were added to its inbox.
    """
    opened = Workspace.if_any(workspace)
    with importing():
        from kenndaten.flows import audit
        from kenndaten.publishing.summary import as_text, check_sections

    intake = audit.check(files, opened, replace)
    say(as_text(check_sections(intake)))
    if intake.problems:
        raise KenndatenError(f"A refresh would refuse these data.\n{listed(intake.problems)}")
    if not intake.ledger.holdings:
        raise KenndatenError("There is no table in these files, so a refresh would have no data.")
    say("A refresh would accept these data.")


def verify(
    version: Annotated[str | None, typer.Argument(help="Default: the highest version.")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Check a release's hashes, and rebuild it from the archive."""
    from kenndaten.publishing.provenance import recorded_release, require_equal

    opened = Workspace.open(workspace)
    release, record = recorded_release(opened, version)
    say(f"Release {release.version}: all {len(release.descriptor['resources'])} hashes hold.")
    with progress_shown():
        with importing():
            from kenndaten.flows import audit

        draft = audit.redraft(opened, record, release.descriptor["kenndaten"]["year"])
    likeness = require_equal(release, draft)
    files = counted(len(record.deliveries), "archived file")
    say(f"Rebuilt from {files}: its {len(release.table_names)} tables are {likeness}.")


def rebuild(workspace: WorkspaceOption = None) -> None:
    """Make a lost or damaged warehouse again from the archive."""
    opened = Workspace.open(workspace)
    with progress_shown():
        with importing():
            from kenndaten.flows import audit

        ledger = audit.rebuild(opened.root)
    rows = counted(sum(holding.rows for holding in ledger.holdings.values()), "row")
    say(f"Rebuilt {opened.warehouse}: {rows} from {counted(len(ledger.deliveries), 'file')}.")
