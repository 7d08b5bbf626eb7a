"""Draws the ageing curves over the damage rates of each age."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.report.kit.charts import Chart, Panel, make_linear_axis
from kenndaten.report.kit.columns import FEW_EVENTS, Columns, group_records
from kenndaten.report.kit.language import Language, is_blank

SERIES = ("subsystem", "location", "subtype", "stream")
_BY_LENGTH = (("cable", "cable"), ("cable", "all"), ("overhead_line", "all"))
_POINTS = 25
_MOST_UNDATED = 0.1  # A larger share gets a remark.

Row = dict[str, Any]


def draw_ageing_panels(
    ageing: pd.DataFrame, damage_rates: pd.DataFrame | None, columns: Columns
) -> list[Panel]:
    """Return a panel for each stream, with a chart for each item that has enough damages."""
    rates = {} if damage_rates is None else group_records(damage_rates, *SERIES)
    maintained = columns.sort_rows(ageing[ageing["scenario"] == "maintained"], ("stream", *SERIES))
    charts: dict[str, list[Chart]] = {}
    events: dict[str, int] = {}
    for series, rows in group_records(maintained, *SERIES).items():
        fits = {row["method"]: row for row in rows}
        fit = fits.get("likelihood")
        if fit and not is_blank(fit["oldest_age"]) and fit["n"] >= FEW_EVENTS:
            name = columns.label("stream", series[-1])
            chart = _draw_chart(fit, fits.get("least_squares"), rates.get(series, []), columns)
            charts.setdefault(name, []).append(chart)
            events[name] = events.get(name, 0) + (series[-1] == "with_disturbance")
    return [Panel(name, charts[name], events[name]) for name in charts]


def name_rate_unit(row: Row, language: Language) -> str:
    _ = language.gettext
    is_per_km = (row["subsystem"], row["location"]) in _BY_LENGTH and row["stream"] != "end_of_life"
    return _("per km and year") if is_per_km else _("per piece and year")


def _trace_solid_line(fit: Row, ages: np.ndarray) -> np.ndarray:
    """Return the curve a·exp(b·t) if the item was shown to age, and otherwise its mean rate."""
    return _evaluate_curve(fit, ages) if fit["ages"] else np.full(len(ages), fit["mean_rate_per_a"])


def _evaluate_curve(fit: Row, ages: np.ndarray) -> np.ndarray:
    with np.errstate(over="ignore", invalid="ignore"):
        return fit["a_per_a"] * np.exp(fit["b_per_a"] * ages)


def _draw_chart(
    fit: Row, least_squares: Row | None, rates: Sequence[Row], columns: Columns
) -> Chart:
    language, _ = columns.language, columns.language.gettext
    ages = np.linspace(0, fit["oldest_age"], _POINTS)
    planned = _trace_solid_line(fit, ages)
    # `rate_per_a` is not used: the study's equation 5 is too low for ages that a cohort has only
    # just reached.
    rates = [row for row in rates if not is_blank(row["rate_corrected_per_a"])]
    observed = np.array([row["rate_corrected_per_a"] for row in rates])
    middles = np.minimum([(r["age_from"] + r["age_to"]) / 2 for r in rates], fit["oldest_age"])
    unit = name_rate_unit(fit, language)
    is_few = np.array([row["n"] < FEW_EVENTS for row in rates], dtype=bool)
    # One damage on the last few pieces of an old cohort must not flatten the whole chart.
    heights = [*planned, *observed[~is_few]]
    y_axis = make_linear_axis([*heights, *observed[observed <= 3 * max(heights)]], unit, language)
    is_above = observed > y_axis.high
    chart = Chart(
        columns.label_equipment(*((name, fit[name]) for name in SERIES[:3])),
        make_linear_axis([fit["oldest_age"]], _("age in years"), language),
        y_axis,
        f"n = {language.format_number(fit['n'], 0)}; "
        f"{'; '.join(_list_remarks(fit, columns.language))}",
    )
    if least_squares and not is_blank(least_squares["b_per_a"]):
        curve = _evaluate_curve(least_squares, ages)
        chart.draw_line(ages, np.where(curve <= y_axis.high, curve, np.nan), "grey dashed")
    chart.draw_line(ages, planned, "orange" if fit["ages"] else "green")
    for is_shown, style in ((~is_few, "blue"), (is_few & ~is_above, "blue hollow")):
        chart.draw_dots(middles[is_shown], observed[is_shown], style)
    chart.draw_arrows(middles[is_above], "grey")
    return chart


def _list_remarks(fit: Row, language: Language) -> Iterator[str]:
    n_undated = 0 if is_blank(fit["n_undated"]) else fit["n_undated"]
    if n_undated > _MOST_UNDATED * (fit["n"] + n_undated):
        undated = language.format_number(n_undated, 0)
        yield language.translate("%(undated)s more without a build year", undated=undated)
    if not is_blank(fit.get("caveat")):
        yield language.gettext("the curve does not fit")
    elif fit["ages"]:
        years = language.format_number(math.log(2) / fit["b_per_a"], digits=2)
        yield language.translate("doubles in %(years)s years", years=years)
    else:
        yield language.gettext("no ageing shown")
