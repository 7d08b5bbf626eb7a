"""Charts over the years: rates with their trend, and the supply indices."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.report.kit.charts import Chart, Panel, make_linear_axis, make_year_axis
from kenndaten.report.kit.columns import Columns, describe_release_columns, group_records
from kenndaten.report.kit.language import Language

INDICES = ("frequency", "unavailability_min", "duration_min")
DEFINITION_STYLES = {"unplanned": "grey", "enwg": "orange", "disqual": "blue"}
_BY_LENGTH = ("overhead_line", "cable")

Rows = Sequence[dict[str, Any]]


def draw_trend_panels(
    yearly_rates: pd.DataFrame, trends: pd.DataFrame | None, language: Language
) -> list[Panel]:
    """Return a panel for each level and component, with a chart for each cause."""
    columns = describe_release_columns("yearly_rates", language)
    series = ("level", "component", "cause")
    trend_of = {} if trends is None else group_records(trends, *series)
    charts: dict[str, list[Chart]] = {}
    events: dict[str, int] = {}
    for key, rows in group_records(yearly_rates, *series).items():
        name = columns.label_equipment(*zip(series[:2], key, strict=False))
        chart = _draw_yearly_chart(rows, trend_of.get(key, [None])[0], columns)
        charts.setdefault(name, []).append(chart)
        events[name] = max(events.get(name, 0), sum(row["n"] for row in rows))
    return [Panel(name, charts[name], events[name]) for name in charts]


def trend_line(years: np.ndarray, n: np.ndarray, exposure: np.ndarray, slope: float) -> np.ndarray:
    """Return the rates c·exp(slope·year) that give the observed number of events on
    this exposure.
    """
    growth = np.exp(slope * (years - years.mean()))
    return growth * n.sum() / (exposure @ growth)


def _draw_yearly_chart(rows: Rows, trend: dict[str, Any] | None, columns: Columns) -> Chart:
    language, _ = columns.language, columns.language.gettext
    years, n, exposure, rates, lows, highs = (
        np.array([row[name] for row in rows])
        for name in ("year", "n", "exposure", "rate_per_a", "rate_low_per_a", "rate_high_per_a")
    )
    slopes = {"slope_per_a": "grey dashed", "applied_slope_per_a": "orange"} if trend else {}
    lines = {
        style: trend_line(years, n, exposure, trend[name]).tolist()
        for name, style in slopes.items()
        if trend
    }
    cause, by_length = rows[0]["cause"], rows[0]["component"] in _BY_LENGTH
    unit = _("per km and year") if by_length else _("per piece and year")
    heights = [*highs, *(rate for line in lines.values() for rate in line)]
    chart = Chart(
        _("all causes") if cause == "all" else columns.label("cause", cause),
        make_year_axis(years.tolist()),
        make_linear_axis(heights, unit, language),
        f"n = {language.format_number(n.sum(), 0)}"
        + (_describe_trend(trend, language) if trend else ""),
    )
    chart.draw_intervals(years.tolist(), lows.tolist(), highs.tolist())
    for style, line in lines.items():
        chart.draw_line(years.tolist(), line, style)
    chart.draw_dots(years.tolist(), rates.tolist(), "blue")
    return chart


def _describe_trend(trend: dict[str, Any], language: Language) -> str:
    fitted, applied = (
        language.format_percent(np.expm1(trend[name]), 1, signed=True)
        for name in ("slope_per_a", "applied_slope_per_a")
    )
    return "; " + language.translate(
        "fitted %(fitted)s a year, applied %(applied)s", fitted=fitted, applied=applied
    )


def draw_index_panels(indices: pd.DataFrame, language: Language) -> list[Panel]:
    """Return a panel for each basis, with a chart for each index over all levels."""
    columns = describe_release_columns("indices", language)
    panels = []
    for (basis,), rows in group_records(indices[indices["level"] == "all"], "basis").items():
        rows_by_style = {
            style: [row for row in rows if row["definition"] == definition]
            for definition, style in DEFINITION_STYLES.items()
        }
        charts = [draw_index_chart(index, rows_by_style, columns) for index in INDICES]
        panels.append(Panel(columns.label("basis", basis), charts))
    return panels


def choose_headline_index(indices: pd.DataFrame) -> dict[str, Any] | None:
    """Return the last year's row over all levels that is closest to the regulator's SAIDI."""
    return max(group_records(indices, "level").get(("all",), []), key=rank_row, default=None)


def rank_row(row: dict[str, Any]) -> tuple[int, bool, bool]:
    return row["year"], row["definition"] == "enwg", row["basis"] == "customers"


def draw_index_chart(index: str, rows_by_style: Mapping[str, Rows], columns: Columns) -> Chart:
    """Draw one index by year, with a line in each style. A year without a row leaves a gap."""
    values_by_style = {
        style: {row["year"]: row[index] for row in rows} for style, rows in rows_by_style.items()
    }
    known = [year for values in values_by_style.values() for year in values]
    years = range(min(known), max(known) + 1)
    heights = [value for values in values_by_style.values() for value in values.values()]
    y_axis = make_linear_axis(heights, columns.table.columns[index].unit, columns.language)
    chart = Chart(columns.format_header(index), make_year_axis(years), y_axis)
    for style, values in values_by_style.items():
        chart.draw_line(years, map(values.get, years), style)
        chart.draw_dots(values, values.values(), style)
    return chart
