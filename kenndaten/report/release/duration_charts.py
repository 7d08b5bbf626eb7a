"""Presents the outage times: their means, and histograms with the fitted distribution."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.report.kit.charts import Axis, Chart, Panel, make_linear_axis
from kenndaten.report.kit.columns import (
    FEW_EVENTS,
    Columns,
    describe_release_columns,
    group_records,
)
from kenndaten.report.kit.language import Language, is_blank
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.schemas import load_release_tables

_ITEM = ("voltage_kv", "neutral", "component", "subtype")

Rows = Sequence[dict[str, Any]]


def draw_duration_panels(
    durations: pd.DataFrame, parameters: pd.DataFrame | None, language: Language
) -> list[Panel]:
    """Return a panel for each network class, with a chart for each component."""
    columns = describe_release_columns("durations", language)
    fits = {}
    if parameters is not None:
        fits = group_records(parameters[parameters["failure_model"] == "UNE"], *_ITEM)
    # Empty bins have no row, so the borders are gathered from the whole table.
    borders_h = np.unique([0, *durations["from_h"], *durations["to_h"].dropna(), np.inf])
    charts: dict[str, list[Chart]] = {}
    events: dict[str, int] = {}
    for item, bins in group_records(durations, *_ITEM).items():
        name = columns.label_network_class(*item[:2])
        chart = _draw_chart(bins, borders_h, _list_parts(fits.get(item, [])), columns)
        charts.setdefault(name, []).append(chart)
        events[name] = events.get(name, 0) + sum(row["n"] for row in bins)
    return [Panel(name, charts[name], events[name]) for name in charts]


def tabulate_durations(
    parameters: pd.DataFrame, planning: pd.DataFrame, columns: Columns
) -> Cells | None:
    """Return a table of all mean outage times, or None if no outage time was given."""
    _ = columns.language.gettext
    key = list(load_release_tables()["planning"].key)
    timed = parameters[parameters["duration_n"].fillna(0) > 0]
    if timed.empty:
        return None
    timed = timed.merge(planning, "left", key, suffixes=("_plain", ""))
    names = ["network_class", "failure_model", "component", "subtype"]
    fields = [
        *columns.make_fields(names, {"failure_model": "UNE"}),
        Field("duration_h", _("To plan with"), "h"),
        Field("duration_low_h", _("Low"), "95 %"),
        Field("duration_high_h", _("High"), "95 %"),
        Field("duration_h_plain", _("Plain mean"), "h"),
        Field("duration_n", "n", decimals=0),
        Field("duration_interrupting_h", _("With interruption"), "h"),
        Field("duration_interrupting_n", _("With interruption"), "n", decimals=0),
    ]
    is_thin = (timed["duration_n"] < FEW_EVENTS).tolist()
    return format_cells(columns.add_network_class(timed), fields, columns.language, is_thin)


def bin_shares(parts: Sequence[tuple[float, float]], borders_h: np.ndarray) -> np.ndarray:
    """Return each bin's share of a mixture of exponentials, whose parts are given as
    (share, mean).
    """
    surviving = sum(share * np.exp(-borders_h / mean_h) for share, mean_h in parts)
    return -np.diff(surviving)


def _list_parts(rows: Rows) -> list[tuple[float, float]]:
    """Return the share and mean of the short and the long part, or of the whole if it was not
    split.
    """
    parts = [row for row in rows if row["part"] != "all"] or rows
    if any(is_blank(row["duration_h"]) or row["duration_h"] <= 0 for row in parts):
        return []
    total = sum(row["n"] for row in parts)
    return [(row["n"] / total, row["duration_h"]) for row in parts]


def _draw_chart(
    bins: Rows, borders_h: np.ndarray, parts: list[tuple[float, float]], columns: Columns
) -> Chart:
    language, _ = columns.language, columns.language.gettext
    count_from = {row["from_h"]: row["n"] for row in bins}
    counts = [count_from.get(border, 0) for border in borders_h[:-1].tolist()]
    expected = (sum(counts) * bin_shares(parts, borders_h)).tolist() if parts else []
    # Bins are drawn with equal width, so the axis is logarithmic except for its two open ends.
    ticks = list(enumerate(map(language.format_plain, borders_h[:-1].tolist())))
    component, subtype = bins[0]["component"], bins[0]["subtype"]
    means = " + ".join(
        f"{language.format_percent(share)} × {language.format_number(mean_h)}\N{NO-BREAK SPACE}h"
        for share, mean_h in parts
    )
    chart = Chart(
        columns.label_equipment(("component", component), ("subtype", subtype)),
        Axis(0, len(counts), ticks, _("outage time in h")),
        make_linear_axis([*counts, *expected], _("events"), language),
        f"n = {language.format_number(sum(counts))}" + (f"; {means}" if means else ""),
    )
    chart.draw_bars(range(len(counts) + 1), counts)
    middles = [place + 0.5 for place in range(len(expected))]
    chart.draw_line(middles, expected, "orange")
    return chart
