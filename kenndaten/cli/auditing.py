"""The commands that run the steps of a refresh without publishing."""

from pathlib import Path
from typing import Annotated

import typer

from kenndaten.cli.options import ReplaceOption, WorkspaceOption
from kenndaten.cli.output import say, show_progress
from kenndaten.cli.running import speed_up_imports
from kenndaten.errors import KenndatenError, format_count, format_list
from kenndaten.workspace.folder import Workspace


def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Files or folders.")],
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Show what would be read and rejected. Nothing is stored.

    With a workspace, the files are checked as if they were added to its inbox.
    """
    opened = Workspace.open_if_any(workspace)
    with speed_up_imports():
        from kenndaten.flows import inspection
        from kenndaten.intake.findings_file import list_open_findings

    intake, summary, would_stop = inspection.check(files, opened, replace)
    say(summary)
    if would_stop:
        lines = format_list(list_open_findings(intake.findings))
        raise KenndatenError(f"A refresh would refuse these data.\n{lines}")
    if not intake.ledger.counted:
        raise KenndatenError("There is no table in these files, so a refresh would have no data.")
    say("A refresh would accept these data.")


def verify(
    version: Annotated[str | None, typer.Argument(help="Default: the highest version.")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Check a release's hashes, and rebuild it from the archive."""
    from kenndaten.publishing.provenance import describe_match, open_recorded_release

    opened = Workspace.open(workspace)
    release, record = open_recorded_release(opened, version)
    say(f"Release {release.version}: all {len(release.descriptor['resources'])} hashes match.")
    with show_progress():
        with speed_up_imports():
            from kenndaten.flows import inspection

        draft, codes = inspection.redraft(opened, record, release.descriptor["kenndaten"]["year"])
    verdict = describe_match(release, draft, codes)
    files = format_count(len(record.list_counting_entries()), "archived file")
    say(f"Rebuilt from {files}: its {len(release.table_names)} tables are {verdict}")
    if release.retraction is not None:
        say(f"It was retracted: {release.retraction}")


def rebuild(
    accept_loss: Annotated[
        bool,
        typer.Option(
            "--accept-loss",
            help="Continue with an older archive, and give up the data that only a newer one had.",
        ),
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Rebuild the warehouse. A lost or outdated ledger is restored from its newest copy."""
    opened = Workspace.open(workspace)
    with show_progress():
        with speed_up_imports():
            from kenndaten.flows import inspection

        ledger = inspection.rebuild(opened.root, accept_loss)
    rows = format_count(sum(content.rows for content in ledger.counted.values()), "row")
    files = {file for content in ledger.counted.values() for file in content.files}
    say(f"Rebuilt {opened.warehouse}: {rows} from {format_count(len(files), 'file')}.")
