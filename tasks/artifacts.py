"""What a run shows in the Prefect UI. A discreet run shows counts, and names nobody."""

import re
from collections.abc import Sequence

import pandas as pd
from prefect.artifacts import create_markdown_artifact, create_table_artifact
from prefect.context import FlowRunContext

from kenndaten.errors import counted
from kenndaten.publishing.summary import Section, shortened
from kenndaten.tasks.run import Run

_MOST_ROWS = 500
_MARKUP = re.compile(r"[!-/:-@\[-`{-~]")


def show_summary(run: Run, sections: Sequence[Section]) -> None:
    if FlowRunContext.get() is None:
        return
    blocks = []
    for section in sections:
        blocks.append(f"### {_literal(section.title)}")
        is_withheld = run.is_discreet and section.names_operators
        lines = ["See private/summary.txt."] if is_withheld else shortened(section.lines)
        blocks.append("\n".join(f"- {_literal(line)}" for line in lines))
    create_markdown_artifact("\n\n".join(blocks), "release-summary", "What this run did")


def show_rejected_rows(run: Run, rejected: pd.DataFrame) -> None:
    text = f"{counted(len(rejected), 'rejected row')}. All are in private/rejected.csv."
    _show_table(run, "rejected-rows", text, rejected, ["table"])


def show_missing_deliveries(run: Run, missing: pd.DataFrame) -> None:
    text = f"Deliveries that are missing: {len(missing):,}."
    _show_table(run, "missing-deliveries", text, missing, ["table", "year"])


def _show_table(run: Run, key: str, text: str, rows: pd.DataFrame, harmless: list[str]) -> None:
    if FlowRunContext.get() is None:
        return
    if run.is_discreet:
        rows = rows.groupby(harmless).size().reset_index(name="count")
    create_table_artifact(rows.head(_MOST_ROWS).astype(str).to_dict("records"), key, text)


def _literal(text: str) -> str:
    """Text that Markdown shows as it is."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
