"""Formats each operator's rejected rows, so that they can be sent to that operator."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache

import pandas as pd

from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.report.operators.discretion import Discretion, remove_stewards_part
from kenndaten.report.operators.operator_figures import group_rows_by_operator
from kenndaten.report.release.quality_summary import label_table

MOST_LISTED = 1000
_TEXTS = ["operator", "file", "sheet", "table", "column", "value", "reason"]


@dataclass(frozen=True)
class RejectedRows:
    cells: Cells  # The first `MOST_LISTED` rows.
    count: int


def tabulate_rejected_rows(
    rejected: pd.DataFrame, operators: Collection[str], language: Language
) -> Iterator[tuple[str, RejectedRows]]:
    """Yield each operator's rejected rows.

    The reasons must already be in `language`. A row without an operator is on no page.
    """
    if rejected.empty:
        return
    _ = language.gettext
    lines = rejected[_TEXTS].astype(object).where(rejected[_TEXTS].notna(), "").map(str)
    lines = lines.assign(row=rejected["row"].astype(float))[lines["operator"] != ""]
    # A misspelt name does not count as a second sender.
    known = lines["operator"].where(lines["operator"].isin(operators))
    senders = known.groupby(lines["file"]).transform("nunique")
    counts = lines["operator"].value_counts()
    lines = lines.assign(is_shared=senders > 1).groupby("operator").head(MOST_LISTED)

    discretion = Discretion({*operators, *counts.index})
    text, file_name = cache(discretion.redact), cache(discretion.redact_file_name)
    for_operator = cache(remove_stewards_part)
    shown = pd.DataFrame(
        [
            (
                # The name of a shared file could reveal the other operators.
                _("(a shared file)") if line.is_shared else file_name(line.file, line.operator),
                file_name(line.sheet, line.operator),
                label_table(line.table, language),
                line.row,
                text(line.column, line.operator),
                text(line.value, line.operator),
                text(for_operator(line.reason), line.operator) or _("It cannot be read."),
            )
            for line in lines.itertuples()
        ],
        columns=["file", "sheet", "table", "row", "column", "value", "reason"],
    )
    fields = [
        Field("file", _("File"), choice=True, wrap=True),
        *([Field("sheet", _("Sheet"))] if (shown["sheet"] != "").any() else []),
        Field("table", _("Table")),
        Field("row", _("Row"), show=language.format_plain),
        Field("column", _("Column"), choice=True),
        Field("value", _("Value"), wrap=True),
        Field("reason", _("Reason"), wrap=True),
    ]
    cells = format_cells(shown, fields, language)
    for operator, at in group_rows_by_operator(lines).items():
        yield operator, RejectedRows(cells.take(at.tolist()), int(counts[operator]))
