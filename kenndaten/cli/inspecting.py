"""The commands that say what a workspace holds, and how two releases differ."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption, out_option
from kenndaten.cli.output import say, say_table
from kenndaten.errors import format_count
from kenndaten.workspace.folder import Workspace

if TYPE_CHECKING:
    import pandas as pd


def status(
    files: Annotated[
        bool,
        typer.Option(
            "--files", help="Also list the files, with the tables that each one provides."
        ),
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Show the last run, open findings, deliveries and releases."""
    from kenndaten.intake.consistency import are_findings_current, read_current_ledger
    from kenndaten.intake.findings_file import describe_open_counts, read_findings
    from kenndaten.orchestration.timetable import describe_schedule
    from kenndaten.publishing import overview
    from kenndaten.publishing.notify import read_send_warning
    from kenndaten.workspace.last_run import describe_last_run

    opened = Workspace.open(workspace)
    ledger = read_current_ledger(opened, opens_warehouse=False)
    say(describe_last_run(opened))
    if warning := read_send_warning(opened):
        say(warning)
    counts = describe_open_counts(read_findings(opened))
    if not are_findings_current(opened):
        say("The last run's findings are missing. Run `kenndaten draft` to see what is open.")
    else:
        say(f"Open: {counts}. `kenndaten findings` lists them." if counts else "Nothing is open.")
    for folder in sorted(opened.drafts.glob("[0-9]*")):
        say(f"Draft for {folder.name}: {folder / 'report.html'}")
    say(
        f"\nWorkspace {opened.root}{' (synthetic data)' * bool(ledger.settings.get('synthetic'))}\n"
    )
    if ledger.counted:
        say_table(*overview.tabulate_years(ledger))
    else:
        say("No files have been read yet.")
    if files and ledger.entries:
        say()
        say_table(*overview.tabulate_files(ledger))
    if waiting := overview.list_waiting_files(opened, ledger):
        say(f"\nIn the inbox, but not yet read: {format_count(len(waiting), 'file')}")
        say("\n".join(f"  {name}" for name in waiting))
    say()
    headers, releases = overview.tabulate_releases(opened)
    if releases:
        say_table(headers, releases)
    else:
        say("No release yet.")
    say("\n".join(["", *describe_schedule(opened)]))


def diff(
    old: Annotated[str, typer.Argument(help=RELEASE_NAMES)],
    new: Annotated[
        str, typer.Argument(help="The release to compare it with, named in the same way.")
    ],
    out: Annotated[
        Path | None, out_option("FILE.csv", "Also write each changed figure here.")
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Show what changed between two releases, and why."""
    from kenndaten.csv_output import write_csv
    from kenndaten.publishing.overview import (
        describe_data_changes,
        describe_method_changes,
        read_release_record,
    )
    from kenndaten.releases.change_overview import (
        name_unshared_tables,
        needs_summary,
        summarise_differences,
    )
    from kenndaten.releases.changes import COLUMNS, ROW_COUNT, tabulate_changes
    from kenndaten.releases.reader import load

    before, after = load(old, workspace=workspace), load(new, workspace=workspace)
    changes = tabulate_changes(before, after, with_whole_rows=True)
    if out:
        write_csv(changes[COLUMNS], out)
    shared = changes[changes["table"].isin({*before.table_names} & {*after.table_names})]
    lines = list(name_unshared_tables(before, after))
    if not needs_summary(before, after):
        lines += _list_figures(shared)
    elif len(shared):
        lines += summarise_differences(before, after, shared)
        lines += [] if out else ["This is a summary. --out writes each figure to a file."]
    if lines:
        say("\n".join(lines) + "\n")
    label = " (synthetic data)" if before.synthetic or after.synthetic else ""
    rows = format_count(len(shared[["table", "key"]].drop_duplicates()), "row")
    say(
        f"{before.version} -> {after.version}{label}: {format_count(len(shared), 'figure')} "
        f"changed in {rows}; {changes['left_interval'].eq(True).sum():,} left the old interval."
    )
    columns = changes["column"].mask(changes["is_whole_row"].astype(bool), ROW_COUNT)
    for line in describe_method_changes(
        before, after, set(zip(changes["table"], columns, strict=True))
    ):
        say(line)
    if causes := list(
        describe_data_changes(
            before, read_release_record(before), after, read_release_record(after)
        )
    ):
        say("\n  ".join(["Change of data or settings:", *causes]))
    else:
        say("The data and the settings are the same.")


def _list_figures(changes: "pd.DataFrame") -> Iterator[str]:
    row = None
    for change in changes.itertuples():
        if row != (row := (change.table, change.key)):
            yield f"{change.table}: {change.key}"
        left = "  (left the old interval)" if change.left_interval else ""
        yield f"    {change.column}: {_figure(change.old)} -> {_figure(change.new)}{left}"


def _figure(value: Any) -> str:
    return "none" if value is None else f"{value:.8g}" if isinstance(value, float) else str(value)
