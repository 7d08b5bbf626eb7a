"""The two curves whose sum is an item's rate without maintenance."""

import pandas as pd

from kenndaten.report.columns import Columns
from kenndaten.report.contents import on_few_events
from kenndaten.report.tables import Cells, table_cells

TERMS = [f"{x}_{term}_per_a" for term in ("disturbing", "undisturbing") for x in ("a", "b")]


def unmaintained_cells(ageing: pd.DataFrame, columns: Columns) -> Cells | None:
    rows = ageing.dropna(subset=TERMS)
    if rows.empty:
        return None
    names = ["subsystem", "location", "subtype", "stream", "n", *TERMS]
    fields = columns.fields(names, {"stream": "with_disturbance"})
    return table_cells(rows, fields, columns.language, on_few_events(rows))
