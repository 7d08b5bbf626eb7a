"""Presents the two curves whose sum is an item's rate without maintenance."""

import pandas as pd

from kenndaten.report.kit.columns import Columns
from kenndaten.report.kit.tables import Cells, format_cells
from kenndaten.report.release.contents import mark_few_events

TERMS = [f"{x}_{term}_per_a" for term in ("disturbing", "undisturbing") for x in ("a", "b")]


def tabulate_unmaintained(ageing: pd.DataFrame, columns: Columns) -> Cells | None:
    rows = ageing.dropna(subset=TERMS)
    if rows.empty:
        return None
    names = ["subsystem", "location", "subtype", "stream", "n", *TERMS]
    fields = columns.make_fields(names, {"stream": "with_disturbance"})
    return format_cells(rows, fields, columns.language, mark_few_events(rows))
