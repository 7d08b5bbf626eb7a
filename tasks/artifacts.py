"""The artifacts that show what a run took in and did. A discreet run shows only counts."""

from collections.abc import Collection, Sequence
from pathlib import Path

import pandas as pd

from kenndaten.intake.ledger import Delivery
from kenndaten.publishing.summary import Section, shorten_lines
from kenndaten.tasks import ui
from kenndaten.tasks.overviews import MOST_LINES
from kenndaten.tasks.run import Run

_MOST_REASONS = 10


def show_summary(run: Run, sections: Sequence[Section]) -> None:
    blocks = []
    for section in sections:
        is_withheld = run.is_discreet and section.names_operators
        lines = ["See private/summary.txt."] if is_withheld else shorten_lines(section.lines)
        blocks.append(f"### {ui.format_message(section.title)}")
        blocks.append("\n".join(f"- {_format_line(run, line)}" for line in lines))
    ui.show_markdown(run, "release-summary", "What this run did", "\n\n".join(blocks))


def show_rejected_rows(run: Run, rejected: pd.DataFrame, count: str) -> None:
    """Show the rejected rows. Their reasons are also above the table, whose cells do not wrap."""
    text = f"{count}. All are in private/rejected.csv.\n"
    examples = rejected.drop_duplicates("reason").head(0 if run.is_discreet else _MOST_REASONS)
    for line in examples.itertuples():
        place = ", ".join(filter(None, map(str, [line.file, f"row {line.row}", line.column])))
        text += f"\n- {ui.escape(place)}: {ui.escape(str(line.reason))}"
    _show_rows(run, "rejected-rows", text, rejected, ["table"])


def show_missing_deliveries(run: Run, missing: Collection[Delivery], count: str) -> None:
    lines = [(table, operator, str(year or "")) for table, operator, year in missing]
    rows = pd.DataFrame(sorted(lines), columns=Delivery._fields)
    _show_rows(run, "missing-deliveries", f"{count}.", rows, ["table", "year"])


def _format_line(run: Run, line: str) -> str:
    if line.startswith(f"Report: {run.workspace.root}"):
        return ui.link_page(run, "Report", Path(line.removeprefix("Report: ")))
    return ui.format_message(line)


def _show_rows(run: Run, key: str, text: str, rows: pd.DataFrame, harmless: list[str]) -> None:
    if run.is_discreet:
        rows = rows.groupby(harmless).size().reset_index(name="count")
    ui.show_table(run, key, text, rows.head(MOST_LINES).astype(str).to_dict("records"))
