"""Formats the tables and charts of operators' pages.

Doing this for many operators at once is far quicker.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.report.kit.charts import Chart
from kenndaten.report.kit.columns import Columns, group_records
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.report.release.contents import mark_few_events
from kenndaten.report.release.yearly_charts import INDICES, draw_index_chart, rank_row
from kenndaten.schemas import load_tables

_INDEX_KEY = ["year", "definition", "basis", "level"]


@dataclass(frozen=True)
class OperatorRates:
    cells: Cells
    events: float  # UNE events in the classes that have a pooled rate.
    expected: float  # The events that the pooled rates give on the same exposure.


@dataclass(frozen=True)
class OwnIndices:
    cells: Cells
    charts: list[Chart]
    last: dict[str, Any] | None  # the last row in the charts, with `label` for what they show


def tabulate_own_rates(
    rates: pd.DataFrame, language: Language, is_alone: bool
) -> Iterator[tuple[str, OperatorRates]]:
    columns = Columns(load_tables("private")["rates"], language)
    rates = columns.add_network_class(columns.sort_rows(rates))
    rates["own_weight"] = rates["own_weight"].round(2)
    _ = language.gettext
    names = ["network_class", "failure_model", "component", "subtype", "unit"]
    fields = [
        *columns.make_fields(names, {"failure_model": "UNE"}),
        Field("rate_blended_corrected_per_a", _("Rate to plan with"), _("1/a, last years")),
        Field("rate_blended_low_per_a", _("Low"), "95 %"),
        Field("rate_blended_high_per_a", _("High"), "95 %"),
        Field("rate_own_per_a", _("Own rate"), _("1/a, all years")),
        Field("rate_pool_per_a", _("Rate of all"), _("1/a, all years")),
        Field("own_weight", _("Own weight"), show=language.format_percent),
        *columns.make_fields(["n", "exposure"]),
    ]
    if is_alone:  # The pool would be the operator itself.
        fields = [each for each in fields if each.name not in ("rate_pool_per_a", "own_weight")]
    cells = format_cells(rates, fields, language, mark_few_events(rates))
    is_widest = (rates["subtype"] == "all") | (rates["component"] == "switchgear")
    counts = is_widest & (rates["failure_model"] == "UNE") & rates["rate_pool_per_a"].notna()
    events = np.where(counts, rates["n"], 0)
    expected = np.where(counts, rates["rate_pool_per_a"] * rates["exposure"], 0)
    for operator, at in group_rows_by_operator(rates).items():
        yield operator, OperatorRates(cells.take(at.tolist()), events[at].sum(), expected[at].sum())


def present_own_indices(
    indices: pd.DataFrame, pool: pd.DataFrame, language: Language
) -> Iterator[tuple[str, OwnIndices]]:
    """Yield each operator's indices.

    `pool` is the release's table, so a page shows only public figures of other operators.
    """
    columns = Columns(load_tables("private")["indices"], language)
    of_pool = pool[[*_INDEX_KEY, *INDICES]]
    indices = columns.sort_rows(
        indices.merge(of_pool, "left", _INDEX_KEY, suffixes=("", "_pool"))
        if len(pool)
        else indices.assign(**{f"{index}_pool": np.nan for index in INDICES})
    )
    fields = columns.make_fields([*_INDEX_KEY, "n"], {"definition": "enwg", "level": "all"})
    for index in INDICES:
        unit = columns.table.columns[index].unit
        fields += [
            columns.make_field(index),
            Field(f"{index}_pool", language.gettext("of all"), unit),
        ]
    cells = format_cells(indices, fields, language, mark_few_events(indices))

    charted = group_records(_select_charted(indices), "operator")
    pool_rows = group_records(_select_charted(pool), "basis")
    for operator, at in group_rows_by_operator(indices).items():
        rows = charted.get((operator,), [])
        last, charts = max(rows, key=rank_row, default=None), []
        if last:
            lines = {
                "grey": pool_rows.get((last["basis"],), []),
                "blue": [row for row in rows if row["basis"] == last["basis"]],
            }
            charts = [draw_index_chart(index, lines, columns) for index in INDICES]
            last["label"] = columns.label_equipment(
                ("definition", "enwg"), ("basis", last["basis"])
            )
        yield operator, OwnIndices(cells.take(at.tolist()), charts, last)


def group_rows_by_operator(frame: pd.DataFrame) -> dict[str, np.ndarray]:
    return frame.groupby("operator", observed=True, sort=False).indices


def _select_charted(indices: pd.DataFrame) -> pd.DataFrame:
    return indices[(indices["definition"] == "enwg") & (indices["level"] == "all")]
