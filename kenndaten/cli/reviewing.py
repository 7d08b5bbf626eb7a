"""The commands that lead from a draft to a release.

They show in the Prefect UI while `serve` runs, and never start a server themselves.
"""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING, Annotated

import typer

from kenndaten.cli.options import ReplaceOption, WorkspaceOption, year_option
from kenndaten.cli.output import say, show_progress
from kenndaten.cli.running import become_writer, run_step, say_summary, speed_up_imports
from kenndaten.errors import KenndatenError
from kenndaten.workspace.folder import Workspace

if TYPE_CHECKING:
    from kenndaten.findings import Finding
    from kenndaten.intake.decisions import Action

IdsArgument = Annotated[
    list[str], typer.Argument(metavar="ID...", help="The ids that `kenndaten findings` shows.")
]
ReasonOption = Annotated[
    str, typer.Option(metavar="TEXT", help="The reason for the decision. It is stored.")
]
_LINE_WIDTH = 100


def draft(
    year: Annotated[int | None, year_option("Default: the last year that has data.")] = None,
    replace: ReplaceOption = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Read the inbox and make a draft. Nothing is published.

    The exit status is 1 if there are open findings that would stop a refresh.
    """
    opened = Workspace.open(workspace)

    def make() -> None:
        with speed_up_imports():
            from kenndaten.flows.pipeline import make_draft

        make_draft(year, replace, opened.root)

    with show_progress(), become_writer(opened):
        run_step(opened, "draft", make, year, replace)
        say_summary(opened)


def findings(
    show_all: Annotated[
        bool, typer.Option("--all", help="Also list the notes, and what was decided.")
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """List the last run's open findings, the worst first."""
    from kenndaten.intake.consistency import are_findings_current
    from kenndaten.intake.findings_file import describe_open_counts, read_findings

    opened = Workspace.open(workspace)
    if not are_findings_current(opened):
        raise KenndatenError("The last run's findings are missing. Run `kenndaten draft`.")
    if not opened.findings_json.exists():
        say("No run has looked for findings yet. Run `kenndaten draft`.")
        return
    found = read_findings(opened)
    for finding in found:
        if show_all or finding.is_open:
            say(_described(finding))
    counts = describe_open_counts(found)
    others = sum(not finding.is_open for finding in found)
    rest = f" `--all` also lists the notes and what was decided: {others:,} more." * bool(
        others and not show_all
    )
    say((f"Open: {counts}." if counts else "Nothing is open.") + rest)


def accept(ids: IdsArgument, reason: ReasonOption, workspace: WorkspaceOption = None) -> None:
    """Accept these findings. Their deliveries then count as they are."""
    _decide(ids, "accept", reason, Workspace.open(workspace))


def exclude(ids: IdsArgument, reason: ReasonOption, workspace: WorkspaceOption = None) -> None:
    """Leave out the deliveries of these findings. Their earlier versions stay valid."""
    _decide(ids, "exclude", reason, Workspace.open(workspace))


def undo(
    ids: IdsArgument, reason: ReasonOption = "Undone.", workspace: WorkspaceOption = None
) -> None:
    """Undo the decisions on these findings. They are then open again."""
    _decide(ids, "undo", reason, Workspace.open(workspace))


def publish(
    year: Annotated[int | None, year_option("Default: the year of the last draft.")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Publish the draft as it is. No finding may be open, and the input must be unchanged."""
    opened = Workspace.open(workspace)

    def release() -> None:
        with speed_up_imports():
            from kenndaten.flows.pipeline import publish_reviewed
            from kenndaten.publishing.drafts import find_publishable_draft

        find_publishable_draft(opened, year)  # This refusal does not count as a failed run.
        publish_reviewed(year, opened.root)

    with show_progress(), become_writer(opened):
        run_step(opened, "publish", release, year)
        say_summary(opened)


def retract(
    version: Annotated[str, typer.Argument(help="Such as 2024.2.")],
    reason: Annotated[
        str,
        typer.Option(
            metavar="TEXT", help="The reason. Everyone who loads the release will see it."
        ),
    ],
    workspace: WorkspaceOption = None,
) -> None:
    """Mark a release as wrong. Its folder is kept, and LATEST moves to the newest valid one."""
    from kenndaten.releases import index

    opened = Workspace.open(workspace)

    def mark() -> str:
        index.retract(opened.releases, version, reason)
        return index.describe_retraction(opened.releases, version)

    with show_progress(), become_writer(opened):
        say(run_step(opened, "retract", mark, version, reason))


def _decide(ids: list[str], action: Action, reason: str, workspace: Workspace) -> None:
    from kenndaten.intake.findings_file import decide, describe_decision, read_findings

    def record() -> str:
        return describe_decision(decide(workspace, ids, action, reason), read_findings(workspace))

    with show_progress(), become_writer(workspace):
        say(run_step(workspace, "decide", record, " ".join(ids), action, reason))


def _described(finding: Finding) -> str:
    from kenndaten.findings import load_catalogue

    label = finding.severity if finding.state == "open" else f"{finding.severity}, {finding.state}"
    about = " ".join(map(str, filter(None, [finding.operator, finding.table, finding.year])))
    lines = [f"{finding.id}  {label}  {finding.code}  {about}".rstrip()]
    if finding.place:
        lines.append(f"    {finding.place}")
    for paragraph in finding.message().splitlines():
        lines += textwrap.wrap(
            paragraph, _LINE_WIDTH, initial_indent="    ", subsequent_indent="    "
        )
    if finding.effect is not None:
        lines.append(f"    Effect on this operator's figure: {finding.effect:+,.0%}.")
    elif finding.severity == "error" and finding.leaves_out:
        lines.append("    Effect on the results: none of its rows count until it is resolved.")
    elif load_catalogue()[finding.code].always_stops:
        lines.append(
            "    No release is published while this is open, whatever the setting `review` says."
        )
    elif finding.severity != "note":
        lines.append("    Effect on the results: unknown.")
    return "\n".join([*lines, ""])
