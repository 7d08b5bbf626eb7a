"""What a run shows in the Prefect UI. A discreet run shows counts, and names nobody."""

import re
from collections.abc import Collection, Sequence

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake.findings_file import open_counts
from kenndaten.intake.ledger import Delivery
from kenndaten.publishing.summary import Section, shortened
from kenndaten.tasks.run import Run, is_in_flow

_MOST_ROWS = 500
_MARKUP = re.compile(r"[!-/:-@\[-`{-~]")


def show_summary(run: Run, sections: Sequence[Section]) -> None:
    if not is_in_flow():
        return
    blocks = []
    for section in sections:
        blocks.append(f"### {_literal(section.title)}")
        is_withheld = run.is_discreet and section.names_operators
        lines = ["See private/summary.txt."] if is_withheld else shortened(section.lines)
        blocks.append("\n".join(f"- {_literal(line)}" for line in lines))
    _show_markdown("\n\n".join(blocks), "release-summary", "What this run did")


def show_rejected_rows(run: Run, rejected: pd.DataFrame, count: str) -> None:
    text = f"{count}. All are in private/rejected.csv."
    _show_table(run, "rejected-rows", text, rejected, ["table"])


def show_missing_deliveries(run: Run, missing: Collection[Delivery], count: str) -> None:
    lines = [(table, operator, str(year or "")) for table, operator, year in missing]
    rows = pd.DataFrame(sorted(lines), columns=Delivery._fields)
    _show_table(run, "missing-deliveries", f"{count}.", rows, ["table", "year"])


def show_findings(run: Run, findings: Sequence[Finding]) -> None:
    """A list, as the UI's tables cut long texts short. A discreet run shows no details."""
    if not is_in_flow():
        return
    lines = [
        f"- `{finding.id}` **{finding.severity}** `{finding.code}`"
        + ("" if run.is_discreet else _details(finding, run.settings.language))
        for finding in findings
        if finding.is_open
    ]
    counts = open_counts(findings)
    head = (
        f"Open: {counts}. Give their ids to the deployment `decide`."
        if counts
        else "Nothing is open."
    )
    text = "\n".join([head, "", *lines[:_MOST_ROWS], "", "All are in private/findings.csv."])
    _show_markdown(text, "findings", "What is open, the worst first")


def _details(finding: Finding, language: str) -> str:
    effect = "" if finding.effect is None else f"moves its figure by {finding.effect:+.0%}"
    place = ", ".join(filter(None, [finding.operator, finding.place, effect]))
    return f" {_literal(place)}: {_literal(finding.message(language))}"


def _show_markdown(text: str, key: str, description: str) -> None:
    from prefect.artifacts import create_markdown_artifact

    create_markdown_artifact(text, key, description)


def _show_table(run: Run, key: str, text: str, rows: pd.DataFrame, harmless: list[str]) -> None:
    if not is_in_flow():
        return
    from prefect.artifacts import create_table_artifact

    if run.is_discreet:
        rows = rows.groupby(harmless).size().reset_index(name="count")
    create_table_artifact(rows.head(_MOST_ROWS).astype(str).to_dict("records"), key, text)


def _literal(text: str) -> str:
    """Text that Markdown shows as it is."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
