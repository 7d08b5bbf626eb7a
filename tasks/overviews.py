"""The artifacts that show the state of the workspace: findings, decisions, releases and pages.

If `run.is_discreet` is set, they show no names, and no text that people have typed.
"""

from collections.abc import Sequence

from kenndaten.findings import Finding
from kenndaten.intake.decisions import STATE_AFTER, find_decisions_in_force, read_decisions
from kenndaten.intake.findings_file import describe_open_counts
from kenndaten.orchestration.pages import list_pages
from kenndaten.releases.index import PUBLISHED, REMOVED, RETRACTED, read_index
from kenndaten.tasks.run import Run, is_in_flow
from kenndaten.tasks.ui import escape, format_message, link_page, show_markdown

MOST_LINES = 500


def show_findings(run: Run, findings: Sequence[Finding]) -> None:
    """Show the open findings as a list, because the UI's tables cut long texts short."""
    if not is_in_flow():
        return
    lines = [
        f"`{finding.id}` **{finding.severity}** `{finding.code}`{_describe(run, finding)}"
        for finding in findings
        if finding.is_open
    ]
    counts = describe_open_counts(findings)
    head = "Nothing is open."
    if counts:
        head = f"Open: {counts}. Have the files corrected, or enter the ids in the form `decide`."
    text = _format_list(head, lines, "private/findings.csv")
    show_markdown(run, "findings", "What is open", text)


def show_decisions(run: Run) -> None:
    if not is_in_flow():
        return
    lines = []
    for each in sorted(
        find_decisions_in_force(read_decisions(run.workspace)).values(), key=lambda d: d.when
    )[::-1]:
        line = f"`{each.finding.id}` **{STATE_AFTER[each.action]}** on {each.when[:10]}"
        if not run.is_discreet:
            about = [each.finding.operator, each.finding.table, each.finding.year]
            line += f" by {escape(each.who)}: {escape(each.reason)}  \n  `{each.finding.code}` "
            line += escape(", ".join(map(str, filter(None, about))))
        lines.append(line)
    head = "To take a decision back, enter its id in the form `decide` and choose `undo`."
    text = _format_list(head if lines else "Nothing is decided.", lines, "archive/decisions.json")
    show_markdown(run, "decisions", "Who and why", text)


def show_releases(run: Run) -> None:
    if not is_in_flow():
        return
    index = read_index(run.workspace.releases)
    latest = [version for version, entry in index.items() if entry["state"] == PUBLISHED][-1:]
    lines = []
    for version, entry in reversed(index.items()):
        report = run.workspace.releases / version / "report.html"
        line = link_page(run, version, report) if report.exists() else version
        if entry["state"] == RETRACTED:
            line += f" **retracted** on {entry.get('retracted_at', '')[:10]}"
            line += "" if run.is_discreet else f": {escape(entry['reason'])}"
        lines.append(
            line + " **latest**" * (version in latest) + " removed" * (entry["state"] == REMOVED)
        )
    head = "If a release is wrong, enter its version in the form `retract`."
    text = _format_list(head if lines else "There is no release yet.", lines, "releases/")
    show_markdown(run, "releases", "All versions", text)


def show_pages(run: Run, draft_years: Sequence[int], versions: Sequence[str]) -> None:
    """Link to the reports of this run, to the feedback pages, and to the operators' pages."""
    if not is_in_flow():
        return
    workspace = run.workspace
    reports = {f"Draft for {year}": workspace.drafts / str(year) for year in draft_years}
    reports |= {f"Release {version}": workspace.releases / version for version in versions}
    links = [link_page(run, label, folder / "report.html") for label, folder in reports.items()]
    blocks = [_format_list("### Report", links, "private/summary.txt")] if links else []
    folders = {"Feedback for the operators": workspace.feedback}
    for version in versions[-1:]:
        folders[f"Operators' own figures in {version}"] = workspace.private / version / "operators"
    pages = list_pages(workspace).values()
    for title, folder in folders.items():
        place = folder.relative_to(workspace.root).as_posix()
        if links := [link_page(run, page.stem, page) for page in pages if page.parent == folder]:
            shown = [f"See {place}."] if run.is_discreet else links
            blocks.append(_format_list(f"### {title}", shown, place))
    show_markdown(run, "pages", "Report, feedback", "\n\n".join(blocks))


def _describe(run: Run, finding: Finding) -> str:
    if run.is_discreet:
        return ""
    effect = "" if finding.effect is None else f"moves its figure by {finding.effect:+.0%}"
    place = ", ".join(filter(None, [finding.operator, finding.place, effect]))
    return f" {escape(place)}: {format_message(finding.message(run.settings.language))}"


def _format_list(head: str, lines: Sequence[str], full_list: str) -> str:
    rest = [f"and {len(lines) - MOST_LINES:,} more in {full_list}"] * (len(lines) > MOST_LINES)
    return "\n".join([head, "", *(f"- {line}" for line in [*lines[:MOST_LINES], *rest])])
